package flight

import (
	"math"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Sizes of a railing, in metres.
const (
	railWidth, railHeight = 0.05, 0.045
	panelWidth            = 0.024
	postWidth             = 0.036 // at ends and corners
	balusterWidth         = 0.02
	balusterPitch         = 0.14
	footing               = 0.015 // how far a railing is let into what it stands on
)

// A Railing stands on a line.
type Railing struct {
	path   polygon.Path
	feet   []float64
	above  float64
	treads []Tread
}

// NewRailing returns the railing whose top is so far above its feet, one for each point of its
// path. It stands on the treads, if there are any. There is none on a path without length.
func NewRailing(path polygon.Path, feet []float64, above float64, treads []Tread) (r Railing, ok bool) {
	r = Railing{above: above, treads: treads}
	for i, p := range path {
		if i == 0 || p.Distance(r.path[len(r.path)-1]) > railWidth/10 {
			r.path, r.feet = append(r.path, p), append(r.feet, feet[i])
		}
	}
	return r, len(r.path) > 1
}

// Handrail adds the rail along the top.
func (r Railing) Handrail(b *solid.Builder, material *mesh.Material) {
	b.Ribbon(r.path, -railWidth/2, railWidth/2, func(i int) (low, high float64) {
		return r.feet[i] + r.above - railHeight, r.feet[i] + r.above
	}, material)
}

// Panel adds a sheet that fills the space under the handrail.
func (r Railing) Panel(b *solid.Builder, material *mesh.Material) {
	sunk := footing
	if len(r.treads) > 0 { // the feet follow the nosings, and the treads fall away behind those
		sunk += r.treads[0].Top
	}
	b.Ribbon(r.path, -panelWidth/2, panelWidth/2, func(i int) (low, high float64) {
		return r.feet[i] - sunk, r.feet[i] + r.above - railHeight
	}, material)
}

// Posts adds balusters that end in the handrail, or at the height reach where that is higher.
func (r Railing) Posts(b *solid.Builder, reach float64, material *mesh.Material) {
	const setBack = postWidth * 0.6 // from an end, so that the handrail covers the post
	last := len(r.path) - 1
	for i, from := range r.path[:last] {
		to := r.path[i+1]
		along, length := to.Sub(from).Unit(), from.Distance(to)
		post := func(share, width float64) {
			at, foot := from.Lerp(to, share), portable.Lerp(r.feet[i], r.feet[i+1], share)
			b.Post(at, along, width, r.standing(at, foot)-footing, max(foot+r.above-railHeight/2, reach), material)
		}
		if i == 0 {
			post(min(setBack/length, 0.5), postWidth)
		} else {
			post(0, postWidth)
		}
		bays := math.Round(length / balusterPitch)
		for k := 1.0; k < bays; k++ {
			post(k/bays, balusterWidth)
		}
		if i+1 == last && length > 3*postWidth {
			post(1-setBack/length, postWidth)
		}
	}
}

// standing returns the height of the tread at a point, or else foot.
func (r Railing) standing(at polygon.Point, foot float64) float64 {
	for _, t := range r.treads {
		if t.Shape.Contains(at) {
			return t.Top
		}
	}
	return foot
}

// Parapets adds a low wall, from a base up, on each side of a straight flight of
// rectangular steps that ends in a landing. A flight of a few steps gets none.
func Parapets(b *solid.Builder, treads []Tread, base float64, material *mesh.Material) {
	const fewest, thickness, height = 6, 0.16, 0.85
	if len(treads) < fewest {
		return
	}
	first, landing := treads[0], treads[len(treads)-1]
	if len(first.Shape) != 4 || len(landing.Shape) != 4 {
		return
	}
	span := func(i int) (low, high float64) {
		return base, [...]float64{first.Top, landing.Top, landing.Top}[i] + height
	}
	b.Ribbon(polygon.Path{first.Shape[0].Lerp(first.Shape[3], 0.5), landing.Shape[0], landing.Shape[3]}, -footing, thickness, span, material)
	b.Ribbon(polygon.Path{first.Shape[1].Lerp(first.Shape[2], 0.5), landing.Shape[1], landing.Shape[2]}, -thickness, footing, span, material)
}
