package biome

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// wanderFades is how many fades the end of a band moves for a unit of noise, of which
	// a quarter is typical.
	wanderFades = 4

	// The most moisture that ground gains by falling to the north, and by lying in a hollow.
	northernDamp, hollowDamp = 0.1, 0.08

	defaultStep = 2 // metres
)

// weights holds a share for each biome.
type weights [maxBiomes]float64

// A site is what is known of one point.
type site struct {
	x, y     float64
	measures [measureCount]float64
	hollow   float64 // from −1 on a sharp crest to 1 in a gully
	noise    [fieldCount]float32
	weights  weights
	parts    []part // of the textures, once they are mingled
}

func (s *site) height() float64 { return s.measures[byHeight] }
func (s *site) slope() float64  { return s.measures[bySlope] }

// slopeStep returns how far to each side of a point its slope is measured.
func (l *Landscape) slopeStep() float64 {
	if l.step > 0 {
		return l.step
	}
	if m, ok := l.ground.(*heightmap.Map); ok {
		return m.Spacing
	}
	return defaultStep
}

// visit fills in the site at one point, but for the noise of textures.
func (l *Landscape) visit(s *site, x, y float64) error {
	s.x, s.y = x, y
	for field, sum := range l.fields[:biomeFields] {
		if sum != nil {
			s.noise[field] = sum.At(x, y)
		}
	}
	at, step := l.ground.HeightAt, l.slopeStep()
	s.survey(at(x, y), at(x-step, y), at(x+step, y), at(x, y-step), at(x, y+step), 1/step)
	return l.weigh(s)
}

// survey finds the lie of the land from its height and those a step to each side.
func (s *site) survey(here, west, east, north, south, perStep float64) {
	gradient := polygon.Point{X: east - west, Y: south - north}.Scale(perStep / 2)
	bend := float64((west + east + north + south - float64(4*here)) * perStep)
	if !(math.Abs(bend) <= farthest) {
		gradient, bend = polygon.Point{X: rise(west, here, east), Y: rise(north, here, south)}.Scale(perStep), 0
	}
	slope, hollow := gradient.Length(), bend/(0.5+math.Abs(bend))
	s.hollow, s.measures[byHeight], s.measures[bySlope] = hollow, here, slope
	s.measures[byMoisture] = 0.5 + float64(s.noise[wetField]) + northernDamp*gradient.Y/(0.25+slope) + float64(hollowDamp*hollow)
}

// rise returns the gain in height per step, one-sided beside a void.
func rise(before, here, after float64) float64 {
	for _, rise := range [...]float64{(after - before) / 2, after - here, here - before} {
		if math.Abs(rise) <= farthest {
			return rise
		}
	}
	return 0
}

// weigh finds the weights at a surveyed site. It works from the top down: water, overlays,
// paint and the other biomes each take their share of what is left.
func (l *Landscape) weigh(s *site) error {
	clear(s.weights[:len(l.biomes)])
	if math.IsNaN(s.height()) {
		s.weights[l.base] = 1
		return nil
	}
	if l.moisture != nil {
		if s.measures[byMoisture] = l.moisture.HeightAt(s.x, s.y); math.IsNaN(s.measures[byMoisture]) {
			return fault.Invalidf("biome: the moisture is NaN at (%g, %g)", s.x, s.y)
		}
	}
	for _, i := range l.waters {
		if s.height() < l.biomes[i].Level {
			s.weights[i] = 1
			return nil
		}
	}
	left := s.settle(l.overlays, 1)
	if len(l.coats) > 0 {
		if left = l.paint(s, &s.weights, left, false); math.IsNaN(left) {
			return fault.Invalidf("biome: a mask is NaN at (%g, %g)", s.x, s.y)
		}
	}
	left = s.settle(l.underlays, left)
	s.weights[l.base] += left
	return nil
}

// A claim is one biome's habitats.
type claim struct {
	biome  int
	niches []niche
}

// findClaims lists the biomes by the way that they take ground, the topmost first.
func (l *Landscape) findClaims() {
	for i := len(l.biomes) - 1; i >= 0; i-- {
		b, c := &l.biomes[i], claim{biome: i}
		for _, h := range b.Habitats {
			c.niches = append(c.niches, h.niche())
		}
		if b.Water {
			l.waters = append(l.waters, i)
		}
		if b.Overlay {
			l.overlays = append(l.overlays, c)
		} else {
			l.underlays = append(l.underlays, c)
		}
	}
}

// settle gives each claim its part of the weight that is left, and returns the rest.
func (s *site) settle(claims []claim, left float64) float64 {
	wander := float64(wanderFades * float64(s.noise[wanderField]))
	for i := 0; i < len(claims) && left > 0; i++ {
		c, best := &claims[i], 0.0
		for k := range c.niches {
			if n := c.niches[k]; !n.misses(s, wander) {
				best = max(best, n.fit(s, wander))
			}
		}
		if best > 0 {
			taken := float64(best * left)
			s.weights[c.biome] += taken
			left -= taken
		}
	}
	return left
}

// strongest returns the first biome with the most weight.
func (l *Landscape) strongest(s *site) int {
	best, most := 0, 0.0
	for i, weight := range s.weights[:len(l.biomes)] {
		if weight > most {
			best, most = i, weight
		}
	}
	return best
}
