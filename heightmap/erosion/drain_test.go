package erosion_test

import (
	"errors"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// drown fills hollows slowly: it floods everything, and lets water off wherever a neighbour is lower.
func drown(m *heightmap.Map, seaLevel float32) []float32 {
	water := m.Clone()
	inner := func(p image.Point) bool { return p.In(m.Grid.Bounds().Inset(1)) && m.At(p.X, p.Y) > seaLevel }
	for p := range m.All() {
		if inner(p) {
			water.Set(p.X, p.Y, math.MaxFloat32)
		}
	}
	for changed := true; changed; {
		changed = false
		for p, level := range water.All() {
			for k := 0; k < 9 && inner(p); k++ {
				if lower := max(water.At(p.X+k%3-1, p.Y+k/3-1), m.At(p.X, p.Y)); lower < level {
					level, changed = lower, true
					water.Set(p.X, p.Y, level)
				}
			}
		}
	}
	return water.Cells
}

// awkward returns small maps, half of them with wide flats and many ties.
func awkward(seed uint64) *heightmap.Map {
	rng := testkit.Rand(seed)
	m := hills(seed, 1+rng.IntN(40), 1+rng.IntN(40))
	if seed%2 == 0 {
		for i, h := range m.Cells {
			m.Cells[i] = 15 * float32(math.Round(float64(h)/15+rng.Float64()))
		}
	}
	return m
}

func TestFillIsTheLowestGroundThatDrains(t *testing.T) {
	for seed := range uint64(testkit.Rounds(100, 5000)) {
		m := awkward(seed)
		if !slices.Equal(must(erosion.FillDepressions(background, m, erosion.WithSeaLevel(-25))).Cells, drown(m, -25)) {
			t.Fatalf("seed %d differs from slow draining", seed)
		}
	}
}

func TestEveryRiverReachesTheSeaALakeOrTheEdge(t *testing.T) {
	mouths := map[erosion.Mouth]int{}
	for seed := range uint64(testkit.Rounds(200, 10000)) {
		m := awkward(seed)
		d := must(erosion.Drain(background, m, erosion.WithSeaLevel(-25), erosion.WithLakeArea(float64(seed%5*200)), erosion.WithRiverArea(float64(seed%7*200))))
		if err := d.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, r := range d.Rivers {
			mouths[r.Mouth]++
		}
		left := 0.0
		for p, area := range d.Area.All() {
			if m.At(p.X, p.Y) <= -25 || !p.In(m.Grid.Bounds().Inset(1)) {
				left += float64(area)
			}
		}
		if left != 100*float64(len(m.Cells)) {
			t.Fatalf("seed %d: rain on %d m² leaves as %v", seed, 100*len(m.Cells), left)
		}
		for _, lake := range d.Lakes {
			if err := lake.Outline.Validate(); err != nil || m.HeightAt(lake.Outflow.X, lake.Outflow.Y) != lake.Level {
				t.Fatalf("seed %d: a lake at %v m spills at %v m (%v)", seed, lake.Level, m.HeightAt(lake.Outflow.X, lake.Outflow.Y), err)
			}
		}
	}
	if len(mouths) != 4 {
		t.Errorf("the sweep met only %v", mouths)
	}
}

func TestValidateFindsABrokenRiver(t *testing.T) {
	for text, spoil := range map[string]func(*erosion.River){
		"uphill":       func(r *erosion.River) { r.Heights[1] = 1000 },
		"narrows":      func(r *erosion.River) { r.Widths[0] = 1000 },
		"not the sea":  func(r *erosion.River) { r.Heights[len(r.Heights)-1] = -1 },
		"not the lake": func(r *erosion.River) { r.Mouth = erosion.AtLake },
		"not the edge": func(r *erosion.River) { r.Mouth = erosion.AtEdge },
	} {
		d := must(erosion.Drain(background, cone(31, 0), sea))
		spoil(&d.Rivers[0])
		if err := d.Validate(); !errors.Is(err, erosion.ErrInvalid) || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want %q", err, text)
		}
	}
}

func TestRiversRunStraightDownAPlaneAtAnyAngle(t *testing.T) {
	down := polygon.Direction(0.3)
	m := sample(150, 150, func(x, y float64) float64 { return -down.Dot(polygon.Point{X: x, Y: y}) / 10 })
	var sum polygon.Point
	for _, r := range must(erosion.Drain(background, m)).Rivers {
		sum = sum.Add(r.Path[len(r.Path)-1].Sub(r.Path[0]))
	}
	if math.Abs(sum.Angle()-0.3) > 0.03 {
		t.Errorf("rivers run at %v radians, not 0.3", sum.Angle())
	}
}

func TestCarvedBedsLieUnderTheWater(t *testing.T) {
	valley := sample(41, 60, func(x, y float64) float64 { return math.Abs(x-200)/20 - y/100 })
	r := erosion.River{Path: polygon.Path{{X: 200}, {X: 200, Y: 590}}, Heights: []float64{0, -5.9}, Widths: []float64{40, 40}}
	carved := must(erosion.Carve(valley, []erosion.River{r}))
	for x, want := range map[float64]float64{200: -8, 220: -3, 180: -3, 250: -0.5} {
		if got := carved.HeightAt(x, 300); math.Abs(got-want) > 1e-5 {
			t.Errorf("at x = %v the ground is %v m, want %v", x, got, want)
		}
	}
	if got := must(erosion.Carve(valley, []erosion.River{r}, erosion.WithBedDepth(0.25))).HeightAt(200, 300); got != -13 {
		t.Errorf("a bed a quarter as deep as it is wide lies at %v m, want -13", got)
	}
	if left, right := r.Banks(); left[0] != (polygon.Point{X: 220}) || right[1] != (polygon.Point{X: 180, Y: 590}) {
		t.Errorf("flowing south, the left bank is %v and the right %v", left, right)
	}
}

func TestMouthsReadBack(t *testing.T) {
	for _, want := range []erosion.Mouth{erosion.AtSea, erosion.AtEdge, erosion.AtLake, erosion.AtRiver} {
		var got erosion.Mouth
		if err := got.UnmarshalText(must(want.MarshalText())); err != nil || got != want {
			t.Errorf("%v reads as %v, %v", want, got, err)
		}
	}
}

func BenchmarkDrain(b *testing.B) {
	m := hills(1, 1025, 1025)
	for b.Loop() {
		must(erosion.Drain(background, m))
	}
}
