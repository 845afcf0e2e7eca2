package biome

import "math"

// A Habitat is the places that lie in all three of its bands.
type Habitat struct {
	Height   Band // in metres
	Slope    Band // as rise over run
	Moisture Band // from 0 to 1
}

// A Band is the values from Min up to Max, which may be infinite. Each end blends over
// a width of Fade, and wanders by about as much. The zero Band holds every value.
type Band struct{ Min, Max, Fade float64 }

// Above returns the band from lowest up.
func Above(lowest, fade float64) Band { return Band{lowest, math.Inf(1), fade} }

// Below returns the band up to highest.
func Below(highest, fade float64) Band { return Band{math.Inf(-1), highest, fade} }

func (h Habitat) valid() bool { return h.Height.valid() && h.Slope.valid() && h.Moisture.valid() }

func (b Band) valid() bool { return b == Band{} || b.Min < b.Max && between(b.Fade, 0, farthest) }

// A niche is a habitat made ready for testing: a ramp for each band that is set.
type niche []ramp

// The measures of a site that a band can test.
const (
	byHeight = iota
	bySlope
	byMoisture
	measureCount
)

// A ramp is a band from the outer end of one fade to that of the other.
type ramp struct {
	measure      int
	lo, hi, fade float64
	sway         float64 // how far the ends move for each fade of wander
}

func (h Habitat) niche() niche {
	var n niche
	for measure, b := range [measureCount]Band{byHeight: h.Height, bySlope: h.Slope, byMoisture: h.Moisture} {
		r := ramp{measure, b.Min - float64(b.Fade/2), b.Max + float64(b.Fade/2), b.Fade, b.Fade}
		if measure == bySlope {
			r.sway /= 2 // slopes are ragged enough by themselves
		}
		if b != (Band{}) {
			n = append(n, r)
		}
	}
	return n
}

// misses reports whether a site lies wholly outside the first band. Most do, and this is quick.
func (n niche) misses(s *site, wander float64) bool {
	if len(n) == 0 {
		return false
	}
	value := s.measures[n[0].measure] + float64(wander*n[0].sway)
	return value < n[0].lo || value >= n[0].hi
}

// fit returns how well a site suits the niche, from 0 to 1.
func (n niche) fit(s *site, wander float64) float64 {
	fit := 1.0
	for i := range n {
		r := &n[i]
		value := s.measures[r.measure] + float64(wander*r.sway)
		fromLo, toHi := value-r.lo, r.hi-value
		if !(fromLo >= 0 && toHi > 0) {
			return 0
		}
		if fromLo < r.fade || toHi < r.fade {
			t := min(fromLo, toHi) / r.fade
			fit *= t * t * (3 - (t + t))
		}
	}
	return float64(fit)
}
