package grid_test

import (
	"errors"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

var everyNeighbourhood = []grid.Neighbourhood{grid.Four, grid.Eight, grid.Hex}

func identity[T any](v T) T { return v }

// speckled returns a small grid in which up to the given share of the cells are true.
func speckled(rng *rand.Rand, share float64) grid.Grid[bool] {
	g := grid.New[bool](1+rng.IntN(14), 1+rng.IntN(14))
	share *= rng.Float64()
	for i := range g.Cells {
		g.Cells[i] = rng.Float64() < share
	}
	return g
}

func anyCell[T any](rng *rand.Rand, g grid.Grid[T]) grid.Point {
	return grid.Point{X: rng.IntN(g.Cols), Y: rng.IntN(g.Rows)}
}

func sketch(g grid.Grid[bool]) string {
	return grid.ASCII(g, func(set bool) rune { return map[bool]rune{true: '#', false: '.'}[set] })
}

// touches decides from the distance between two cells' centres.
func touches(n grid.Neighbourhood, a, b grid.Point) bool {
	dx, dy := float64(a.X-b.X), float64(a.Y-b.Y)
	if n == grid.Hex {
		dx, dy = dx+float64(a.Y&1-b.Y&1)/2, dy*math.Sqrt(3)/2
	}
	return a != b && math.Hypot(dx, dy) < map[bool]float64{true: 1.5, false: 1.1}[n == grid.Eight]
}

// relaxed finds cheapest costs by trying every pair of cells until nothing improves.
func relaxed(cols, rows int, from grid.Point, n grid.Neighbourhood, cost grid.Cost) grid.Grid[float64] {
	d := grid.New[float64](cols, rows)
	d.Fill(math.Inf(1))
	d.Set(from.X, from.Y, 0)
	for changed := true; changed; {
		changed = false
		for a, here := range d.All() {
			for i := range 9 {
				b := a.Add(image.Pt(i%3-1, i/3-1))
				if b.In(d.Bounds()) && touches(n, a, b) && here+cost(a, b) < d.At(b.X, b.Y) {
					d.Set(b.X, b.Y, here+cost(a, b))
					changed = true
				}
			}
		}
	}
	return d
}

func TestRegionsHoldWhatCanBeReached(t *testing.T) {
	rng := testkit.Rand(1)
	for round := range 300 {
		g, n := speckled(rng, 1), everyNeighbourhood[round%3]
		start := anyCell(rng, g)
		g.Set(start.X, start.Y, true)
		want := grid.Convert(relaxed(g.Cols, g.Rows, start, n, func(_, to grid.Point) float64 {
			return map[bool]float64{false: math.Inf(1)}[g.At(to.X, to.Y)]
		}), func(d float64) bool { return d == 0 })
		var region grid.Region
		for p, in := range want.All() {
			if in {
				if region.Size++; region.Size == 1 {
					region.First = p
				}
				region.Bounds = region.Bounds.Union(image.Rect(p.X, p.Y, p.X+1, p.Y+1))
			}
		}
		labels, regions := grid.Regions(g, n, identity)
		own := labels.At(start.X, start.Y)
		labelled := grid.Convert(labels, func(label int) bool { return label == own })
		if flooded := grid.Flood(g, start, n, identity); sketch(flooded) != sketch(want) || sketch(labelled) != sketch(want) || regions[own] != region {
			t.Fatalf("%v from %v in\n%s\nflooded\n%s\nlabelled as %v\n%s", n, start, sketch(g), sketch(flooded), regions[own], sketch(labelled))
		}
	}
}

func TestDistanceTransformIsExact(t *testing.T) {
	rng := testkit.Rand(2)
	for range 300 {
		g := speckled(rng, 0.2)
		for p, got := range grid.DistanceTransform(g, identity).All() {
			want := math.Inf(1)
			for q, source := range g.All() {
				if d := q.Sub(p); source {
					want = min(want, math.Sqrt(float64(d.X*d.X+d.Y*d.Y)))
				}
			}
			if got != want {
				t.Fatalf("at %v: got %v, want %v in\n%s", p, got, want, sketch(g))
			}
		}
	}
}

func TestRoutesAreCheapest(t *testing.T) {
	rng := testkit.Rand(3)
	for round := range 300 {
		walls, n, least := speckled(rng, 0.5), everyNeighbourhood[round%3], float64(round%2)
		from, to := anyCell(rng, walls), anyCell(rng, walls)
		cost := func(a, b grid.Point) float64 {
			if walls.At(b.X, b.Y) {
				return math.Inf(1)
			}
			return least + float64((a.X*7+b.Y*3+b.X)%4)
		}
		want := relaxed(walls.Cols, walls.Rows, from, n, cost)
		if field, err := grid.DistanceField(walls.Cols, walls.Rows, []grid.Point{from}, n, cost); err != nil || !slices.Equal(field.Cells, want.Cells) {
			t.Fatalf("%v from %v: wrong field (%v) in\n%s", n, from, err, sketch(walls))
		}
		path, total, err := grid.CheapestPath(walls.Cols, walls.Rows, from, to, n, cost, grid.WithLeastCost(least))
		if errors.Is(err, grid.ErrImpossible) && math.IsInf(want.At(to.X, to.Y), 1) {
			continue
		}
		walked := 0.0
		for i := 1; i < len(path); i++ {
			if walked += cost(path[i-1], path[i]); !touches(n, path[i-1], path[i]) {
				t.Fatalf("%v: %v jumps", n, path)
			}
		}
		if err != nil || path[0] != from || path[len(path)-1] != to || total != want.At(to.X, to.Y) || walked != total {
			t.Fatalf("%v from %v to %v: %v costs %v (%v), want %v", n, from, to, path, total, err, want.At(to.X, to.Y))
		}
	}
}

func TestBadSearchesAreRefused(t *testing.T) {
	search := func(cols int, to grid.Point, n grid.Neighbourhood, price float64, opts ...grid.PathOption) error {
		_, _, err := grid.CheapestPath(cols, 4, grid.Point{}, to, n, func(_, _ grid.Point) float64 { return price }, opts...)
		return err
	}
	goal := image.Pt(3, 3)
	for want, err := range map[string]error{
		"0×4":               search(0, goal, grid.Four, 1),
		"at most":           search(math.MaxInt, goal, grid.Four, 1),
		"(9,0) lies":        search(4, image.Pt(9, 0), grid.Four, 1),
		"Neighbourhood(7)":  search(4, goal, 7, 1),
		"costs -1":          search(4, goal, grid.Four, -1),
		"costs NaN":         search(4, goal, grid.Four, math.NaN()),
		"want 2 or more":    search(4, goal, grid.Four, 1, grid.WithLeastCost(2)),
		"WithLeastCost(-1)": search(4, goal, grid.Four, 1, grid.WithLeastCost(-1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestSightIsSymmetricAndAgreesWithTheFieldOfView(t *testing.T) {
	rng := testkit.Rand(4)
	for range 500 {
		g := speckled(rng, 0.4)
		eye := anyCell(rng, g)
		for p, seen := range grid.FieldOfView(g, eye, math.Inf(1), identity).All() {
			there, back := grid.LineOfSight(g, eye, p, identity), grid.LineOfSight(g, p, eye, identity)
			if there != back || there && !seen || !there && seen && !g.At(p.X, p.Y) {
				t.Fatalf("from %v to %v: there %v, back %v, seen %v in\n%s", eye, p, there, back, seen, sketch(g))
			}
		}
	}
}

func TestCropTakesWhatIsInside(t *testing.T) {
	v := grid.NewVolume[int](4, 3, 2)
	for p := range v.All() {
		v.Set(p.X, p.Y, p.Z, 100*p.Z+10*p.Y+p.X)
	}
	part := v.Crop(grid.Point3{X: 2, Y: -5, Z: 1}, grid.Point3{X: 9, Y: 2, Z: 9})
	if part.Cols != 2 || part.Rows != 2 || part.Layers != 1 || !slices.Equal(part.Cells, []int{102, 103, 112, 113}) {
		t.Errorf("got %+v", part)
	}
}

func TestDrawingsReadAlikeHoweverSaved(t *testing.T) {
	for _, drawing := range []string{"#é\n #", "\ufeff#é\r\n #\r\n", "\n\t\t#\xe9\n\t\t #\n\t"} {
		if g, err := grid.ReadASCII(strings.NewReader(drawing)); err != nil || grid.ASCII(g, identity) != "#é\n #\n" {
			t.Errorf("%q: got %v, %v", drawing, g, err)
		}
	}
	if _, err := grid.ReadASCII(strings.NewReader("##\n##\n#")); !errors.Is(err, grid.ErrFormat) || !strings.Contains(err.Error(), "line 3") {
		t.Errorf("a ragged drawing gave %v", err)
	}
}

func FuzzReadASCII(f *testing.F) {
	f.Add("#.\r\n.#")
	f.Fuzz(func(t *testing.T, drawing string) {
		if g, err := grid.ReadASCII(strings.NewReader(drawing)); err == nil && len(g.Cells) != g.Cols*g.Rows {
			t.Errorf("%d cells in %d×%d", len(g.Cells), g.Cols, g.Rows)
		}
	})
}

func TestGoldenPositionHash(t *testing.T) {
	testkit.Golden(t, "f705f84817cef20b", grid.Hash(1, -2, 1<<40), grid.RandAt(1, 2, 3).IntN(1000), grid.RandFor(1, "rivers").Float64())
}

func TestALayerSharesItsCellsAndAConversionDoesNot(t *testing.T) {
	v := grid.NewVolume[int](2, 1, 3)
	v.Layer(1).Set(1, 0, 7)
	doubled := grid.ConvertVolume(v, func(n int) int { return 2 * n })
	if !slices.Equal(v.Cells, []int{0, 0, 0, 7, 0, 0}) || doubled.At(1, 0, 1) != 14 || doubled.Layers != 3 {
		t.Errorf("got %v and, doubled, %v", v, doubled)
	}
}
