package level

import (
	"math"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Evidence is counted in natural logs of odds. The numbers in slope and lean come from a
// logistic regression on 230 sheets drawn from real ground, in which the true reading
// competed with every turn of it.
const (
	certain    = 1e6 // what the caller has said
	indexProof = 4   // what the weights of two neighbours' pens say
	nestProof  = 8   // that a ring is a hill, if it holds lines or all lines are plain rings
	doubtful   = 1.5 // a reading that is less than this ahead of another is reported
)

// slope returns the evidence that a glance runs up or down a slope, and not across a valley,
// a ridge or a pass. On a slope, lines are parallel and evenly spaced.
func (g glance) slope() float64 {
	evidence := 1.32 - float64(1.36*g.skew)
	if g.broken {
		return evidence - max(g.open, 0) // uneven spacing may only mean that a line was lost
	}
	for _, wider := range g.wider {
		if wider > 0 {
			evidence -= float64(0.65 * wider)
		}
	}
	if uneven := math.Abs(g.wider[0] + g.wider[1]); uneven > 0 {
		evidence -= float64(0.36 * uneven)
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

// tempered discounts a sum over some observations, which are less independent the more there are.
func tempered(sum, count float64) float64 { return sum / math.Sqrt(1+float64(math.Abs(count)/4)) }

// lean returns the evidence, from a line alone, that its right side is uphill. Rings are
// summits, lines curl round high ground, their sharpest bends point up valleys, and open ground is low.
func (s *survey) lean(line int) float64 {
	var curl, sharpness, openness float64
	stations := s.stations[line]
	for k, st := range stations {
		turn := stations[max(k-1, 0)].along.Cross(st.along)
		curl, sharpness = curl+turn, sharpness+float64(turn*turn*turn)
		for _, side := range [2]int8{-1, 1} {
			if v := st.views[viewIndex(side)]; !v.blocked {
				openness += float64(side) * min(v.Distance/s.spacing, 4) * s.steps[line] / s.spacing
			}
		}
	}
	evidence := float64(-0.95*tempered(sharpness, sharpness)) - float64(0.06*tempered(openness, openness))
	path := s.index.Path(line)
	if sight.Closed(path) {
		const least = 0.5 // however the ring is shaped
		in, size := float64(inside(path)), math.Sqrt(polygon.Ring(path).Area())/s.spacing
		return float64(in * max(float64(in*evidence)+2.54+float64(0.57*min(size, 3)), least))
	}
	if s.broken[line] {
		evidence = float64(evidence/4) - s.broadSharpness(line) // its finest bends may be slips of the tracing
	}
	return evidence + float64(0.2*min(max(curl, -3), 3))
}

// broadSharpness sums the cubes of a line's turns to the right over a spacing of the lines.
func (s *survey) broadSharpness(line int) (sum float64) {
	stations := s.stations[line]
	lag := int(min(s.spacing/s.steps[line], float64(len(stations))))/2 + 1
	for k := lag; k+lag < len(stations); k++ {
		at := stations[k].at
		turn := at.Sub(stations[k-lag].at).Unit().Cross(stations[k+lag].at.Sub(at).Unit())
		sum += turn * turn * turn / float64(lag)
	}
	return sum
}
