package erosion

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Validate checks that every river runs only downhill, never narrows, and ends where it
// says: in the sea, on the edge of the map, in a lake, or on an earlier river. So all of
// them reach the sea, a lake or the edge.
func (d *Drainage) Validate() error {
	if d == nil {
		return fault.Invalidf("erosion: the drainage is nil")
	}
	if err := d.Water.Validate(); err != nil {
		return wrap(err)
	}
	for n, r := range d.Rivers {
		problem := r.check()
		if problem == "" && !d.reaches(n) {
			problem = fmt.Sprintf("ends at %v, which is not the %v that it names", r.Path[len(r.Path)-1], r.Mouth)
		}
		if problem != "" {
			return fault.Invalidf("erosion: river %d %s", n, problem)
		}
	}
	return nil
}

// check says what is wrong with a river by itself, if anything.
func (r River) check() string {
	if len(r.Path) < 2 || len(r.Heights) != len(r.Path) || len(r.Widths) != len(r.Path) {
		return fmt.Sprintf("has %d points, %d heights and %d widths", len(r.Path), len(r.Heights), len(r.Widths))
	}
	for i, p := range r.Path {
		switch {
		case !portable.Finite(p.X, p.Y) || !(math.Abs(r.Heights[i]) <= tallest && r.Widths[i] > 0 && r.Widths[i] <= math.MaxFloat32):
			return fmt.Sprintf("has height %g m and width %g m at %v", r.Heights[i], r.Widths[i], p)
		case i > 0 && r.Heights[i] > r.Heights[i-1]:
			return fmt.Sprintf("runs uphill at %v", p)
		case i > 0 && r.Widths[i] < r.Widths[i-1]:
			return fmt.Sprintf("narrows at %v", p)
		}
	}
	return ""
}

// reaches reports whether river n ends in what it names.
func (d *Drainage) reaches(n int) bool {
	r := d.Rivers[n]
	end, height := r.Path[len(r.Path)-1], r.Heights[len(r.Path)-1]
	switch r.Mouth {
	case AtSea:
		return height == d.SeaLevel
	case AtEdge:
		b := d.Water.Bounds()
		return end.X == b.Min.X || end.X == b.Max.X || end.Y == b.Min.Y || end.Y == b.Max.Y
	case AtLake:
		return r.Into >= 0 && r.Into < len(d.Lakes) && height == d.Lakes[r.Into].Level && d.Lakes[r.Into].Outline.Contains(end)
	case AtRiver:
		if r.Into >= 0 && r.Into < n {
			i := slices.Index(d.Rivers[r.Into].Path, end)
			return i >= 0 && d.Rivers[r.Into].Heights[i] == height
		}
	}
	return false
}
