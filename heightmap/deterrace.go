package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

const (
	// widestTerrace is the largest blur that is tried, in spacings.
	widestTerrace = 128

	// strayLimit is the mean distance, in steps, by which a blur may leave the band
	// around the input before it counts as erasing real ground. A blur that is off
	// by b steps strays by b²/2 on average, so this allows a tenth of a step.
	strayLimit = 0.005
)

// Deterrace smooths away the stairs of heights that were rounded to multiples of step
// metres, such as those of an 8-bit picture. No sample moves by more than half a step.
//
// Each place gets the widest blur that still rounds to the input around it, so broad
// terraces become slopes while rough ground keeps its detail.
func (m *Map) Deterrace(step float64) (*Map, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if !(step > 0) || math.IsInf(step, 0) {
		return nil, fault.Invalidf("heightmap: terrace step %g m is not positive and finite", step)
	}
	half := float64(step / 2)
	out, stray := m.Clone(), blank(m.Lattice())
	for sigma := 1; sigma <= min(widestTerrace, max(m.Cols, m.Rows)); sigma *= 2 {
		smooth := m.twiced(float64(sigma))
		for i, h := range m.Cells {
			stray.Cells[i] = 0
			if excess := math.Abs(float64(smooth.Cells[i])-float64(h)) - half; excess > 0 {
				stray.Cells[i] = float32(min(excess/step, 1))
			}
		}
		blur(stray.Grid, float64(2*sigma))
		for i, h := range m.Cells {
			if trust := 1 - float64(stray.Cells[i])/strayLimit; trust > 0 && !isVoid(h) {
				out.Cells[i] = within(portable.Lerp(float64(out.Cells[i]), float64(smooth.Cells[i]), trust), h, half)
			}
		}
	}
	return validated(out)
}

// twiced blurs the map and adds back a blur of what that removed (Tukey's twicing),
// which keeps hilltops at their height.
func (m *Map) twiced(sigma float64) *Map {
	once := m.blurred(sigma)
	for i, twice := range once.blurred(sigma).Cells {
		once.Cells[i] += once.Cells[i] - twice
	}
	return once
}

// within returns the float32 nearest to h that is no farther than reach from centre.
func within(h float64, centre float32, reach float64) float32 {
	c := float64(centre)
	near := float32(min(max(h, c-reach), c+reach))
	if math.Abs(float64(near)-c) > reach {
		return math.Nextafter32(near, centre)
	}
	return near
}
