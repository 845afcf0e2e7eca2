package polygon

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// maxResampled bounds the points of a resampled path.
const maxResampled = 1 << 24

// Resample returns points evenly spread along p, at most spacing apart, with its two ends.
func (p Path) Resample(spacing float64) (Path, error) {
	length := p.Length()
	switch {
	case !(spacing > 0):
		return nil, fault.Invalidf("polygon: cannot resample at a spacing of %v m", spacing)
	case !portable.Finite(length):
		return nil, fault.Invalidf("polygon: the path has a point that is not finite")
	case length/spacing > maxResampled:
		return nil, fault.Limitf("polygon: a path of %g m has more than %d points at a spacing of %g m", length, maxResampled, spacing)
	case length == 0:
		return slices.Clone(p[:min(len(p), 1)]), nil
	}
	steps := max(int(math.Ceil(length/spacing)), 1)
	even := append(make(Path, 0, steps+1), p[0])
	passed := 0.0
	for i := 1; i < len(p); i++ {
		edge := p[i-1].Distance(p[i])
		for len(even) < steps {
			along := length*float64(len(even))/float64(steps) - passed
			if along >= edge {
				break
			}
			even = append(even, p[i-1].Lerp(p[i], along/edge))
		}
		passed += edge
	}
	return append(even, p[len(p)-1]), nil
}

// Smooth returns p with its bends eased and its ends in place. Each pass moves every inner
// point halfway to the middle of its neighbours, so a bend spreads over about √passes points.
func (p Path) Smooth(passes int) Path {
	smooth := slices.Clone(p)
	for pass := 0; pass < passes && len(p) > 2; pass++ {
		before := smooth[0]
		for i := 1; i < len(smooth)-1; i++ {
			before, smooth[i] = smooth[i], smooth[i].Lerp(before.Lerp(smooth[i+1], 0.5), 0.5)
		}
	}
	return smooth
}
