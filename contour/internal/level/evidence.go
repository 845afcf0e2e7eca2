package level

import (
	"math"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Evidence is counted roughly in natural logs of odds.
const (
	certain    = 1e6 // what the caller has said
	indexProof = 4   // what the weights of two neighbours' pens say
	doubtful   = 1   // a reading that is less than this ahead of another is reported
)

// slope returns the evidence that a glance runs up or down a slope, and not across a valley,
// a ridge or a pass. On a slope, lines are parallel and evenly spaced.
func (g glance) slope() float64 {
	evidence := 1.6 - float64(2.4*g.skew)
	for _, wider := range g.wider {
		if math.IsNaN(wider) {
			evidence -= 0.1
		} else {
			evidence -= float64(0.9*max(wider, 0)) + float64(0.3*max(-wider, 0))
		}
	}
	return evidence
}

// trust returns how likely it is that no line has been lost between the two of a glance.
func (g glance) trust() float64 {
	trust := 1.01 - float64(g.skew*g.skew)
	for _, wider := range g.wider {
		if wider > 0 {
			trust /= 1 + float64(4*wider*wider)
		}
	}
	return trust
}

// tempered discounts a sum of glances, which are less independent the more there are.
func tempered(sum float64) float64 { return sum / math.Sqrt(1+float64(math.Abs(sum)/4)) }

// lean returns the evidence, from a line alone, that its right side is uphill.
func (s *survey) lean(line int) float64 {
	path := s.index.Path(line)
	if sight.Closed(path) {
		// A ring is a summit far more often than a hollow, the more so if it is large.
		area := polygon.Ring(path).SignedArea()
		return math.Copysign(1+min(math.Sqrt(math.Abs(area))/s.spacing, 2), area)
	}
	// Slopes ease toward their foot, and open ground is low.
	sum := 0.0
	for _, st := range s.stations[line] {
		if left, right := st.views[0].Distance, st.views[1].Distance; left+right > 0 {
			sum += (left - right) / (left + right) * s.steps[line] / s.spacing
		}
	}
	return float64(0.1 * tempered(sum))
}
