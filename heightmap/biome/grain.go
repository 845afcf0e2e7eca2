package biome

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	// The coarsest grain has this wavelength in metres, and each finer octave is a little stronger.
	grainSize, grainGain = 8, 1.2

	// Beds of rock are this many metres thick, or two pixels if that is more, and the tone of
	// the ground bends them up and down by up to bedFolds of them.
	bedThickness, bedFolds = 2.5, 12

	// Beds begin to show at the first slope, and show fully at the second.
	bedsAppear, bedsBare = 0.7, 1.4

	bedTone = 0.4 // beside the broad tone of the ground
)

// coarserThan returns the first octaves of the grain, down to the size of a pixel, made as strong
// as the whole. Finer ones would only alias.
func coarserThan(sum *noise.Sum, pixel float64) *noise.Sum {
	n := 1
	for n < len(sum.Terms) && math.Ldexp(grainSize, -n) >= pixel {
		n++
	}
	terms := slices.Clone(sum.Terms[:n])
	for i, weight := range noise.Weights(n, grainGain) {
		terms[i].Weight = float32(weight)
	}
	return &noise.Sum{Terms: terms}
}

// strata are level beds of lighter and darker rock. They give a cliff the detail that a
// picture laid on from above would stretch out of it.
type strata struct {
	seed     random.Seed
	perMetre float64
}

func newStrata(seed random.Seed, pixel float64) strata {
	return strata{seed, 1 / max(bedThickness, 2*pixel)}
}

// at returns what the beds add to the mottling of a site.
func (t strata) at(s *site) float32 {
	if s.slope() < bedsAppear || !(math.Abs(s.height()) <= farthest) {
		return 0
	}
	depth := float64(s.height()*t.perMetre) + float64(bedFolds*float64(s.noise[toneField]))
	bed := math.Floor(depth)
	tone := portable.Lerp(t.seed.Index(int64(bed)).Float(), t.seed.Index(int64(bed)+1).Float(), depth-bed)
	return float32(bedTone * (tone + tone - 1) * portable.Smoothstep(bedsAppear, bedsBare, s.slope()))
}
