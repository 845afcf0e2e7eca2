package voronoi

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func rect(x0, y0, x1, y1 float64) polygon.Rect { return polygon.Rect{Min: pt(x0, y0), Max: pt(x1, y1)} }

// checkTiling holds a diagram to the definition: convex cells that fill the bounds,
// no corner nearer to another site, and neighbours that really share a border.
func checkTiling(t *testing.T, sites []polygon.Point, bounds polygon.Rect) *Diagram {
	t.Helper()
	d, err := NewDiagram(sites, bounds)
	if err != nil {
		t.Fatal(err)
	}
	if err := d.Validate(); err != nil {
		t.Fatal(err)
	}
	size, area := bounds.Max.Sub(bounds.Min), 0.0
	for i, cell := range d.Cells {
		area += cell.Shape.Area()
		for _, shape := range cell.Shape {
			ring := shape.Outer
			for k, p := range ring {
				if orient(p, ring[(k+1)%len(ring)], ring[(k+2)%len(ring)]) < 0 {
					t.Fatalf("cell %d is concave", i)
				}
				own := p.Distance(sites[i]) - 1e-8*size.Length()
				if len(sites) < 200 && slices.ContainsFunc(sites, func(s polygon.Point) bool { return p.Distance(s) < own }) {
					t.Fatalf("corner %v of cell %d is nearer another of %v", p, i, sites)
				}
			}
		}
		for _, n := range cell.Neighbours {
			if !slices.Contains(d.Cells[n].Neighbours, i) || len(cell.Shape) == 0 {
				t.Fatalf("cells %d and %d disagree on being neighbours", i, n)
			}
		}
	}
	if len(sites) > 0 && math.Abs(area/(size.X*size.Y)-1) > 1e-8 {
		t.Fatalf("cells cover %v of %v in %v, for %v", area, size.X*size.Y, bounds, sites[:min(len(sites), 20)])
	}
	return d
}

func TestDegenerateSitesTileTheBounds(t *testing.T) {
	line := generate(9, func(i int) polygon.Point { return pt(0.1*float64(i), 0.07*float64(i)) })
	twins := []polygon.Point{pt(0.3, 0.3), pt(math.Nextafter(0.3, 1), 0.3), pt(0.3, math.Nextafter(0.3, 1))}
	for _, sites := range [][]polygon.Point{
		nil, {pt(0, 0)}, {pt(9, 9)}, {pt(0, 1), pt(1, 0)}, {pt(1, 1), pt(1, 1)}, twins, twins[:2], line,
		circle(4), circle(50), turnedGrid(6, 0.5), uniform(1, 150), clusters(150),
	} {
		for _, bounds := range []polygon.Rect{rect(-2, -2, 2, 2), rect(0, 0, 1, 1), rect(0.2, -7, 0.3, 9), rect(50, 50, 51, 52)} {
			checkTiling(t, sites, bounds)
		}
	}
}

func TestSitesOnWholeNumbersTileBoundsOnHalves(t *testing.T) {
	for seed := range uint64(testkit.Rounds(1500, 300000)) {
		rng := testkit.Rand(seed)
		half := func(n int) float64 { return float64(rng.IntN(n)) / 2 }
		x, y := half(8), half(8)
		sites := generate(1+rng.IntN(9), func(int) polygon.Point { return pt(2*half(6), 2*half(6)) })
		checkTiling(t, sites, rect(x, y, x+0.5+half(8), y+0.5+half(8)))
	}
}

func TestNearlyDegenerateSetsTileTheirBounds(t *testing.T) {
	for name, points := range hardPointSets(t) {
		t.Run(name, func(t *testing.T) { checkTiling(t, points, polygon.Ring(points).Bounds()) })
	}
}

func TestSquaresOfATurnedGridHaveFourNeighbours(t *testing.T) {
	for _, angle := range []float64{0, 0.3, math.Pi / 4} {
		d := checkTiling(t, turnedGrid(5, angle), rect(-9, -9, 9, 9))
		if got := d.Cells[12].Neighbours; !slices.Equal(got, []int{7, 11, 13, 17}) {
			t.Errorf("at %v rad the middle cell has neighbours %v", angle, got)
		}
	}
}

func TestNeighboursShareABorderWithinTheBounds(t *testing.T) {
	// The outer sites' cells meet only below y = −12.
	sites := []polygon.Point{pt(-5, 0), pt(0, 1), pt(5, 0)}
	if checkTiling(t, sites, rect(-9, -9, 9, 9)).Graph().HasEdgeBetween(0, 2) {
		t.Error("cells that meet outside the bounds are neighbours")
	}
	if !checkTiling(t, sites, rect(-9, -13, 9, 9)).Graph().HasEdgeBetween(0, 2) {
		t.Error("cells that meet inside the bounds are not neighbours")
	}
}

func TestValidateFindsDamageToADiagram(t *testing.T) {
	for name, damage := range map[string]func(*Diagram){
		"moved site":     func(d *Diagram) { d.Sites[3] = d.Sites[3].Add(pt(0.01, 0)) },
		"lost border":    func(d *Diagram) { d.Borders = d.Borders[1:] },
		"lost cell":      func(d *Diagram) { d.Cells = d.Cells[1:] },
		"swapped shapes": func(d *Diagram) { d.Cells[0].Shape, d.Cells[1].Shape = d.Cells[1].Shape, d.Cells[0].Shape },
	} {
		d := checkTiling(t, uniform(8, 30), rect(0, 0, 1, 1))
		if damage(d); !errors.Is(d.Validate(), ErrInvalid) {
			t.Errorf("%s passes", name)
		}
	}
}

func BenchmarkNewDiagram(b *testing.B) {
	sites := uniform(1, 1e5)
	for b.Loop() {
		if _, err := NewDiagram(sites, rect(0, 0, 1, 1)); err != nil {
			b.Fatal(err)
		}
	}
}
