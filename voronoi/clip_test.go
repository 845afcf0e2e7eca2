package voronoi

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestClippedCellsTileAConcaveRegion(t *testing.T) {
	region := polygon.Set{{Outer: polygon.Ring{pt(0, 0), pt(1, 0.1), pt(0.5, 0.5), pt(1, 1), pt(0, 0.9)}, Holes: []polygon.Ring{box(0.1, 0.3, 0.3, 0.6)}}}
	sites := uniform(1, 120)
	d, err := checkTiling(t, sites, region.Bounds()).Clip(region)
	if err != nil {
		t.Fatal(err)
	}
	if err := d.Validate(); err != nil {
		t.Error(err)
	}
	area := 0.0
	for _, cell := range d.Cells {
		area += cell.Shape.Area()
	}
	if math.Abs(area-region.Area()) > 1e-6 {
		t.Errorf("cells cover %v of %v", area, region.Area())
	}
	tri := triangulate(t, sites)
	for _, p := range uniform(2, 500) {
		if d.Cells[tri.Nearest(p)].Shape.Contains(p) != region.Contains(p) {
			t.Fatalf("%v is not in the cell of its nearest site", p)
		}
	}
}

func TestAGapInTheRegionPartsNeighbours(t *testing.T) {
	whole := checkTiling(t, []polygon.Point{pt(1, 1), pt(3, 1)}, rect(0, 0, 4, 2))
	for _, c := range []struct {
		region polygon.Set
		border float64
	}{
		{polygon.Set{{Outer: box(0, 0, 1.9, 2)}, {Outer: box(2.1, 0, 4, 2)}}, 0},
		{polygon.Set{{Outer: box(0, 0, 2, 2)}, {Outer: box(2.1, 0, 4, 2)}}, 0},
		{polygon.Set{{Outer: box(0, 0, 4, 2), Holes: []polygon.Ring{box(1.5, 0.25, 2.5, 1.5)}}}, 0.75},
	} {
		d, err := whole.Clip(c.region)
		if err != nil {
			t.Fatal(err)
		}
		length := 0.0
		for _, b := range d.Borders {
			length += b.From.Distance(b.To)
		}
		if length != c.border || slices.Contains(d.Cells[0].Neighbours, 1) != (c.border > 0) {
			t.Errorf("in %v the border is %v long, and the neighbours are %v", c.region, length, d.Cells[0].Neighbours)
		}
	}
}

func TestRelaxingSpreadsSitesEvenly(t *testing.T) {
	square := rect(0, 0, 4, 4).Set()
	sites := []polygon.Point{pt(0.1, 0.1), pt(0.3, 0.1), pt(0.1, 0.3), pt(0.3, 0.3)}
	got, err := Relax(sites, square, 30)
	if err != nil || sites[0] != pt(0.1, 0.1) {
		t.Fatal(err, sites)
	}
	for i, want := range []polygon.Point{pt(1, 1), pt(3, 1), pt(1, 3), pt(3, 3)} {
		if got[i].Distance(want) > 1e-4 {
			t.Errorf("site %d ends at %v, want %v", i, got[i], want)
		}
	}
	for _, err := range []error{failure(Relax(sites, square, -1)), failure(Relax(sites, nil, 1)), failure((*Diagram)(nil).Clip(square))} {
		if !errors.Is(err, ErrInvalid) {
			t.Errorf("got %v, want an invalid value", err)
		}
	}
}

func BenchmarkRelax(b *testing.B) {
	coast := circle(2000)
	for i, p := range coast {
		coast[i] = p.Scale(0.4 + 0.1*math.Sin(float64(i)/20)).Add(pt(0.5, 0.5))
	}
	sites := uniform(1, 1e4)
	for b.Loop() {
		if _, err := Relax(sites, polygon.Set{{Outer: coast}}, 1); err != nil {
			b.Fatal(err)
		}
	}
}
