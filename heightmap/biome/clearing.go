package biome

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A PlantOption leaves some plants out. Those that remain are where they would have been.
type PlantOption func(*planting) error

type planting struct {
	share     float64
	kinds     []string // nil for all
	clearings []clearing
}

type clearing struct {
	area   polygon.Set
	margin float64
}

// WithKinds keeps only the plants of these kinds.
func WithKinds(kinds ...string) PlantOption {
	return func(p *planting) error {
		if len(kinds) == 0 {
			return fault.Invalidf("biome: WithKinds names no kind")
		}
		p.kinds = append(p.kinds, kinds...)
		return nil
	}
}

// WithThinning keeps only a share of the plants, from 0 to 1, as for distant ground.
// A larger share keeps all that a smaller one does.
func WithThinning(share float64) PlantOption {
	return func(p *planting) error {
		if p.share = share; !between(share, 0, 1) {
			return fault.Invalidf("biome: WithThinning(%g) is not from 0 to 1", share)
		}
		return nil
	}
}

// WithClearing keeps plants out of an area, such as buildings and roads, and margin metres
// away from it. Its polygons may overlap. It may be given many times.
func WithClearing(area polygon.Set, margin float64) PlantOption {
	return func(p *planting) error {
		if !between(margin, 0, farthest) {
			return fault.Invalidf("biome: WithClearing has a margin of %g m", margin)
		}
		p.clearings = append(p.clearings, clearing{area, margin})
		return checkSet(area)
	}
}

// The edges of clearings are sorted into at most maxBands strips from north to south, and
// into so few that an edge lies in about bandsPerFence.
const maxBands, bandsPerFence = 4096, 4

// clearings answers whether a point of one rectangle is cleared, from the edges near its latitude.
type clearings struct {
	area  polygon.Rect
	bands [][]fence
}

// A fence is one edge of a clearing.
type fence struct {
	polygon.Segment
	margin float64
}

func newClearings(list []clearing, area polygon.Rect) *clearings {
	if len(list) == 0 {
		return nil
	}
	var fences []fence
	height, covered := area.Max.Y-area.Min.Y, 0.0
	for _, cleared := range list {
		for _, p := range cleared.area {
			b := p.Bounds().Grow(cleared.margin)
			if b.Max.X < area.Min.X || b.Min.X > area.Max.X || b.Max.Y < area.Min.Y || b.Min.Y > area.Max.Y {
				continue
			}
			for _, ring := range (polygon.Set{p.Oriented()}).Rings() {
				for i, a := range ring {
					f := fence{polygon.Segment{A: a, B: ring[(i+1)%len(ring)]}, cleared.margin}
					fences, covered = append(fences, f), covered+min((math.Abs(f.A.Y-f.B.Y)+f.margin+f.margin)/height, 1)
				}
			}
		}
	}
	bands := maxBands
	if fitting := bandsPerFence * float64(len(fences)) / covered; fitting < maxBands {
		bands = int(fitting)
	}
	c := &clearings{area, make([][]fence, bands)}
	for _, f := range fences {
		c.add(f)
	}
	return c
}

func (c *clearings) add(f fence) {
	for band := c.band(min(f.A.Y, f.B.Y) - f.margin); band <= c.band(max(f.A.Y, f.B.Y)+f.margin); band++ {
		c.bands[band] = append(c.bands[band], f)
	}
}

func (c *clearings) band(y float64) int {
	return int(min(max((y-c.area.Min.Y)/(c.area.Max.Y-c.area.Min.Y)*float64(len(c.bands)), 0), float64(len(c.bands)-1)))
}

func (c *clearings) contains(p polygon.Point) bool {
	if c == nil {
		return false
	}
	winding := 0
	for _, f := range c.bands[c.band(p.Y)] {
		if f.A.X+f.margin < p.X && f.B.X+f.margin < p.X {
			continue
		}
		if (f.A.X-f.margin <= p.X || f.B.X-f.margin <= p.X) && f.Distance(p) <= f.margin {
			return true
		}
		switch side := f.B.Sub(f.A).Cross(p.Sub(f.A)); {
		case f.A.Y <= p.Y && p.Y < f.B.Y && side > 0:
			winding++
		case f.B.Y <= p.Y && p.Y < f.A.Y && side < 0:
			winding--
		}
	}
	return winding != 0
}
