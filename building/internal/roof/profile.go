package roof

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A profile is the section of a slope from the eaves at (0, 0) up to the ridge: X is depth and Y is rise.
type profile polygon.Path

// archSides is the number of flats in a quarter circle.
const archSides = 6

// usualPitch returns the pitch of a shape for which none is given.
func usualPitch(shape Shape) float64 {
	const degree = math.Pi / 180
	switch shape {
	case Skillion:
		return 12 * degree
	case Mansard, Gambrel, Round, Dome:
		return 45 * degree
	}
	return 35 * degree
}

func riseFor(pitch, run float64) float64 { return float64(run * portable.Tan(pitch)) }

func newProfile(shape Shape, run, rise float64) profile {
	ridge := polygon.Point{X: run, Y: rise}
	// knuckled climbs a share of the rise at the given slope, but within a share of the run.
	knuckled := func(riseShare, slope, runShare float64) profile {
		return profile{{}, {X: min(riseShare*rise/slope, runShare*run), Y: riseShare * rise}, ridge}
	}
	switch shape {
	case Mansard:
		return knuckled(0.7, 2.75, 0.3) // 70°
	case Gambrel:
		return knuckled(0.65, 1.9, 0.35) // 62°
	case Round, Dome:
		arch := make(profile, archSides+1)
		for i := 1; i < archSides; i++ {
			turn := polygon.Direction(float64(i) * (math.Pi / 2 / archSides))
			arch[i] = polygon.Point{X: (1 - turn.X) * run, Y: turn.Y * rise}
		}
		arch[archSides] = ridge
		return arch
	}
	return profile{{}, ridge}
}

// bends returns the depths at which the slope changes.
func (p profile) bends() (depths []float64) {
	for _, bend := range p[1 : len(p)-1] {
		depths = append(depths, bend.X)
	}
	return depths
}

// at returns the rise at a depth, and the distance there from the eaves up
// a slope on which the depth grows by steepness for each metre on plan.
func (p profile) at(depth, steepness float64) (rise, climb float64) {
	for i := 1; ; i++ {
		step := p[i].Sub(p[i-1])
		last := i == len(p)-1 || depth <= p[i].X
		if last {
			step = step.Scale(max(depth-p[i-1].X, 0) / step.X)
		}
		if climb += (polygon.Point{X: step.X / steepness, Y: step.Y}).Length(); last {
			return p[i-1].Y + step.Y, climb
		}
	}
}
