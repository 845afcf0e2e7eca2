package control

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// PinPoint gives the terrain an exact height at p, and blends that into the ground
// within margin metres. Beyond the margin nothing changes. A map holds the
// exact height only if one of its samples lies at p.
//
// Pins belong after other methods, and where they overlap the last prevails.
func PinPoint(p polygon.Point, height, margin float64) Method {
	if err := cmp.Or(checkPoints("PinPoint", p), checkHeight("PinPoint's height", height)); err != nil {
		return invalid{err}
	}
	return newPin("PinPoint", polygon.Rect{Min: p, Max: p}, margin, func(q polygon.Point) (float64, float64) {
		return height, p.Distance(q)
	})
}

// PinPath is [PinPoint] for a strip of the given width, such as a road. There is a
// height for each point of the path; between them, the strip rises evenly.
func PinPath(path polygon.Path, heights []float64, width, margin float64) Method {
	if err := cmp.Or(checkPoints("PinPath", path...), checkLength("PinPath's width", width)); err != nil {
		return invalid{err}
	}
	if len(heights) != len(path) {
		return invalid{fault.Invalidf("control: PinPath has %d heights for %d points", len(heights), len(path))}
	}
	for _, h := range heights {
		if err := checkHeight("PinPath's height", h); err != nil {
			return invalid{err}
		}
	}
	r := road{newStretch(path), slices.Clone(heights), float64(width / 2), margin}
	return newPin("PinPath", path.Bounds().Grow(r.halfWidth), margin, r.nearest)
}

// PinPolygon is [PinPoint] for level ground over a region.
// Each sample near it takes time in proportion to the number of its points.
func PinPolygon(region polygon.Set, height, margin float64) Method {
	err := checkHeight("PinPolygon's height", height)
	if len(region) == 0 {
		err = fault.Invalidf("control: PinPolygon's region is empty")
	}
	own := func(r polygon.Ring) polygon.Ring {
		err = cmp.Or(err, checkPoints("a ring of PinPolygon", r...))
		return slices.Clone(r)
	}
	copied := make(polygon.Set, len(region))
	for i, p := range region {
		copied[i].Outer = own(p.Outer)
		for _, hole := range p.Holes {
			copied[i].Holes = append(copied[i].Holes, own(hole))
		}
	}
	if err != nil {
		return invalid{err}
	}
	return newPin("PinPolygon", copied.Bounds(), margin, func(q polygon.Point) (float64, float64) {
		return height, copied.SignedDistance(q)
	})
}

// A pin pulls the ground toward its height, fully on the pin and not at all beyond
// its margin. Finer levels do not inherit the pull, which would draw stars.
type pin struct {
	reach   polygon.Rect
	margin  float64
	nearest func(q polygon.Point) (height, distance float64)
}

func newPin(name string, core polygon.Rect, margin float64, nearest func(polygon.Point) (height, distance float64)) Method {
	return checked(&pin{core.Grow(margin), margin, nearest}, checkLength(name+"'s margin", margin))
}

func (p *pin) Steer(s *Sample) error {
	if q := s.At; q.X < p.reach.Min.X || q.X > p.reach.Max.X || q.Y < p.reach.Min.Y || q.Y > p.reach.Max.Y {
		return nil
	}
	height, distance := p.nearest(s.At)
	if distance > 0 {
		if distance >= p.margin {
			return nil
		}
		height = portable.Lerp(height, s.Height, portable.Smoothstep(0, p.margin, distance))
	}
	pull := height - s.Height
	s.Height, s.Mean, s.pinned = height, s.Mean+pull, s.pinned+pull
	return nil
}

// PinnedArea tells package fractal where the pin acts, so that it can apply it once, at the end.
func (p *pin) PinnedArea() polygon.Rect { return p.reach }

type road struct {
	path              *stretch
	heights           []float64
	halfWidth, margin float64
}

// nearest returns the distance from q to the strip, and the height to pull q toward. On the
// centre line that is the path's own. Away from it, pieces that are nearly as close as the
// closest have a say too, or there would be a step along the bisector inside each bend.
func (r road) nearest(q polygon.Point) (height, distance float64) {
	beyond := float64(2*(r.halfWidth+r.margin)) + 1
	closest := r.path.distance(q, beyond)
	if distance = closest - r.halfWidth; !(distance <= r.margin) {
		return 0, math.Inf(1)
	}
	total, reach := 0.0, float64(closest*blendReach)
	r.path.around(q, reach, func(i int, piece polygon.Segment) {
		foot, weight := piece.Nearest(q), 1.0
		if away := foot.Distance(q); away > closest {
			if away >= reach {
				return
			}
			weight -= portable.Smoothstep(closest, reach, away)
		}
		share := math.Min(1, piece.A.Distance(foot)/math.Max(piece.Length(), math.SmallestNonzeroFloat64))
		height += float64(weight * portable.Lerp(r.heights[i], r.heights[min(i+1, len(r.heights)-1)], share))
		total += weight
	})
	return height / total, distance
}

// blendReach is how many times farther than the closest piece of a path another may be and still count.
const blendReach = 1.25
