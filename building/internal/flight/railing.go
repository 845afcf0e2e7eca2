package flight

import (
	"math"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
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
	post := func(at, along polygon.Point, width, foot float64) {
		b.Post(at, along, width, r.standing(at, foot)-footing, max(foot+r.above-railHeight/2, reach), material)
	}
	last := len(r.path) - 1
	for i, from := range r.path[:last] {
		to := r.path[i+1]
		along, length := to.Sub(from).Unit(), from.Distance(to)
		if i == 0 {
			from = from.Add(along.Scale(postWidth * 0.6))
		}
		post(from, along, postWidth, r.feet[i])
		bays := math.Round(length / balusterPitch)
		for k := 1.0; k < bays; k++ {
			post(from.Lerp(to, k/bays), along, balusterWidth, r.feet[i]+float64((r.feet[i+1]-r.feet[i])*(k/bays)))
		}
		if i+1 == last && length > 3*postWidth {
			post(to.Sub(along.Scale(postWidth*0.6)), along, postWidth, r.feet[last])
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
