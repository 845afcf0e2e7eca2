package heightmap_test

import (
	"errors"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var nan = math.NaN()

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func lattice(cols, rows int, spacing float64) heightmap.Lattice {
	return heightmap.Lattice{Spacing: spacing, Cols: cols, Rows: rows}
}

func plane(x, y float64) float64 { return 10 + float64(0.25*x) - float64(0.5*y) }

func hills(x, y float64) float64 {
	return float64(30*portable.Sin(x/37)*portable.Cos(y/29)) + float64(8*portable.Sin((x+y)/13))
}

func sample(f heightmap.Func, l heightmap.Lattice) *heightmap.Map {
	return must(heightmap.Sample(f, l))
}

// rough returns independent heights from 0 to 10 on an offset lattice.
func rough(seed uint64, cols, rows int) *heightmap.Map {
	rng := testkit.Rand(seed)
	l := heightmap.Lattice{Origin: polygon.Point{X: -7.3, Y: 11.1}, Spacing: 1.7, Cols: cols, Rows: rows}
	return sample(func(_, _ float64) float64 { return 10 * rng.Float64() }, l)
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s = %v, want %v ± %v", what, got, want, tolerance)
	}
}

// worst returns the largest distance of m's samples from f.
func worst(m *heightmap.Map, f heightmap.Func) float64 {
	most := 0.0
	for p, h := range m.All() {
		at := m.Lattice().Point(p.X, p.Y)
		most = max(most, math.Abs(float64(h)-f(at.X, at.Y)))
	}
	return most
}

func TestWindowsShareTheirSamples(t *testing.T) {
	for _, k := range []float64{0, -37, 1 << 31, 1e12} {
		window := func(first float64, cols int) heightmap.Lattice {
			return heightmap.Lattice{Origin: polygon.Point{X: (k + first) * 0.1}, Spacing: 0.1, Cols: cols, Rows: 1}
		}
		whole, _ := window(0, 32).Axes()
		left, _ := window(0, 16).Axes()
		right, _ := window(16, 16).Axes()
		if !slices.Equal(whole, append(left, right...)) {
			t.Errorf("from sample %v: one window is at %v, two at %v and %v", k, whole, left, right)
		}
	}
}

func TestCoverReachesEverySide(t *testing.T) {
	got := must(heightmap.Cover(polygon.Rect{Min: polygon.Point{X: -3, Y: 4}, Max: polygon.Point{X: 5, Y: 8}}, 2))
	if want := (heightmap.Lattice{Origin: polygon.Point{X: -4, Y: 4}, Spacing: 2, Cols: 6, Rows: 3}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestQueriesAreExactOnAPlane(t *testing.T) {
	m, rng := sample(plane, lattice(9, 7, 2)), testkit.Rand(1)
	for range 200 {
		x, y := 16*rng.Float64(), 12*rng.Float64()
		near(t, "bilinear", m.HeightAt(x, y), plane(x, y), 1e-6)
		near(t, "bicubic", m.BicubicAt(x, y), plane(x, y), 1e-6)
		near(t, "mesh", m.MeshHeightAt(x, y), plane(x, y), 1e-6)
		near(t, "slope", m.SlopeAt(x, y), math.Hypot(0.25, 0.5), 1e-9)
		n := m.NormalAt(x, y)
		near(t, "normal east", n[0]/n[1], -0.25, 1e-9)
		near(t, "normal south", n[2]/n[1], 0.5, 1e-9)
	}
	near(t, "beyond a corner", m.HeightAt(math.Inf(-1), 1e300), plane(0, 12), 0)
}

func TestBicubicIsExactOnAParabola(t *testing.T) {
	bowl := func(x, y float64) float64 { return x*x + x*y - 2*y*y }
	near(t, "height", sample(bowl, lattice(6, 6, 1)).BicubicAt(2.3, 1.6), bowl(2.3, 1.6), 1e-9)
}

func TestMeshHeightSplitsFromNorthWestToSouthEast(t *testing.T) {
	m := must(heightmap.New(lattice(2, 2, 1)))
	m.Set(1, 0, 8)
	near(t, "on the diagonal", m.MeshHeightAt(0.5, 0.5), 0, 0)
	near(t, "north-east of it", m.MeshHeightAt(0.75, 0.25), 4, 0)
	near(t, "south-west of it", m.MeshHeightAt(0.25, 0.75), 0, 0)
}

func TestAVoidSpoilsOnlyItsOwnCells(t *testing.T) {
	m := rough(1, 7, 7)
	m.Set(3, 3, float32(nan))
	for p, h := range m.All() {
		at := m.Lattice().Point(p.X, p.Y)
		for _, query := range []heightmap.Func{m.HeightAt, m.BicubicAt, m.MeshHeightAt} {
			if got := query(at.X, at.Y); got != float64(h) && p != image.Pt(3, 3) {
				t.Fatalf("sample %v reads %v, not %v", p, got, h)
			}
		}
	}
	at := m.Lattice().Point(3, 3)
	if !math.IsNaN(m.HeightAt(at.X+1, at.Y)) || !math.IsNaN(m.HeightAt(nan, 0)) || m.Voids() != 1 {
		t.Error("a void or a NaN position has a height")
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	m, inf := rough(1, 4, 4), math.Inf(1)
	short, empty, endless := m.Clone(), m.Clone(), m.Clone()
	short.Cells = short.Cells[1:]
	empty.Fill(float32(nan))
	endless.Set(1, 2, float32(inf))
	var none *heightmap.Map
	line := polygon.Path{{}, {X: 5}}
	second := func(_ any, err error) error { return err }
	for i, c := range []struct {
		err  error
		text string
	}{
		{second(heightmap.New(lattice(0, 3, 1))), "0×3"},
		{second(heightmap.New(lattice(3, 3, 0))), "spacing 0"},
		{second(heightmap.New(lattice(3, 3, nan))), "spacing NaN"},
		{second(heightmap.New(heightmap.Lattice{Origin: polygon.Point{Y: nan}, Spacing: 1, Cols: 1, Rows: 1})), "origin"},
		{second(heightmap.Cover(polygon.Rect{Max: polygon.Point{X: nan}}, 1)), "empty"},
		{second(heightmap.Sample(nil, m.Lattice())), "nil"},
		{second(heightmap.Sample(none, m.Lattice())), "nil"},
		{second(heightmap.Sample(heightmap.Func(nil), m.Lattice())), "nil"},
		{second(heightmap.Sample(heightmap.Func(func(_, _ float64) float64 { return 1e39 }), m.Lattice())), "infinite"},
		{second(heightmap.FromImage(nil, 1, 0, 1)), "nil"},
		{short.Validate(), "15 samples"},
		{endless.Validate(), "(1, 2)"},
		{second(none.Blur(1)), "nil"},
		{second(m.Blur(-1)), "blur"},
		{second(m.Blur(inf)), "blur"},
		{second(m.Deterrace(0)), "step"},
		{second(empty.FillVoids()), "nothing to fill"},
		{second(m.Crop(image.Rect(2, 2, 5, 3))), "crop"},
		{second(m.Combine(m, nil)), "nil"},
		{second(m.Resample(heightmap.Lattice{})), "empty"},
		{second(m.Grey(2, 1)), "range"},
		{second(m.Hillshade(heightmap.WithSun(0, 2))), "WithSun"},
		{second(m.Hillshade(heightmap.WithExaggeration(nan))), "WithExaggeration"},
		{second(m.Hillshade(heightmap.WithAtlasTint(1, 1))), "WithAtlasTint"},
		{second(m.Hillshade(heightmap.WithTint(nil))), "WithTint"},
		{second(short.NormalMap()), "samples"},
		{second(m.Section(line[:1], 200, 100)), "no length"},
		{second(m.Section(line, 0, 100)), "smaller"},
		{second(empty.Section(line, 200, 100)), "only voids"},
		{m.LevelPath(nil, nil, 1, 1), "no points"},
		{m.LevelPath(line, []float64{1}, 1, 1), "1 heights"},
		{m.LevelPath(line, nil, -1, 1), "width"},
		{empty.LevelPath(line, nil, 1, 1), "NaN"},
		{m.LevelPolygon(nil, nan, 1), "height"},
		{m.LevelPolygon(polygon.Set{{Outer: polygon.Ring{{X: inf}}}}, 0, 1), "point 0"},
		{heightmap.WriteBinary(nil, m), "nil"},
		{second(heightmap.ReadBinary(nil)), "nil"},
	} {
		if !errors.Is(c.err, heightmap.ErrInvalid) || !strings.Contains(c.err.Error(), c.text) {
			t.Errorf("case %d: got %v, want ErrInvalid with %q", i, c.err, c.text)
		}
	}
	for i, err := range []error{
		second(heightmap.New(lattice(math.MaxInt, math.MaxInt, 1))),
		second(heightmap.Cover(polygon.Rect{Max: polygon.Point{X: inf}}, 1)),
		second(heightmap.New(heightmap.Lattice{Origin: polygon.Point{X: 1e17}, Spacing: 1, Cols: 2, Rows: 2})),
		second(m.Section(line, 1<<20, 100)),
	} {
		if !errors.Is(err, heightmap.ErrLimit) {
			t.Errorf("limit %d: got %v", i, err)
		}
	}
}

func TestGoldenFiltersAndPictures(t *testing.T) {
	m := sample(hills, lattice(24, 20, 5))
	road := polygon.Path{{X: 3, Y: 8}, {X: 70, Y: 41}, {X: 20, Y: 90}}
	if err := m.LevelPath(road, nil, 6, 12); err != nil {
		t.Fatal(err)
	}
	for x := range 9 {
		m.Set(x+4, 7+x%2, float32(nan))
	}
	hit, _ := m.Raycast([3]float64{0, 90, 0}, [3]float64{1, -1, 0.9})
	testkit.Golden(t, "d2750131c034c9da", hit, must(m.FillVoids()), must(m.Blur(9)), must(m.Deterrace(2)),
		must(m.Resample(lattice(9, 9, 11))), must(m.Resample(lattice(9, 9, 3))),
		must(m.Hillshade(heightmap.WithAtlasTint(0, 40), heightmap.WithSun(1, 0.5))).Pix, must(m.Section(road, 128, 64)).Pix)
}
