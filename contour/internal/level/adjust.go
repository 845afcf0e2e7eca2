package level

import (
	"context"
	"math"
	"slices"
)

// adjust spreads the misfit of links that contradict each other, as they do where lines are
// broken, and leaves levels that agree with them all alone. It returns the lines that still
// disagree with most of their neighbours.
//
// It is least squares, reweighted a few times so that a link which is far out loses its say.
func adjust(ctx context.Context, links []link, uphill []int8, levels []int) (misfits []int, err error) {
	x := make([]float64, len(levels))
	for i, level := range levels {
		x[i] = float64(level)
	}
	misfit := func(l link) float64 { return x[l.b.line] - x[l.a.line] - float64(l.rise(uphill)) }
	if !slices.ContainsFunc(links, func(l link) bool { return misfit(l) != 0 }) {
		return nil, nil
	}
	weights := make([]float64, len(links))
	for _, tolerance := range []float64{math.Inf(1), 1, 0.5, 0.25, 0.1} {
		pull := make([]float64, len(x))
		for k, l := range links {
			weights[k] = l.weight / (1 + math.Abs(misfit(l))/tolerance)
			force := float64(weights[k] * misfit(l))
			pull[l.a.line] += force
			pull[l.b.line] -= force
		}
		if err := relax(ctx, links, weights, pull, x); err != nil {
			return nil, err
		}
	}
	surest := slices.MaxFunc(links, func(a, b link) int { return int(math.Copysign(1, a.weight-b.weight)) })
	for i, origin := 0, x[surest.a.line]; i < len(x); i++ {
		x[i] = math.Round(x[i] - origin)
		levels[i] = int(x[i])
	}
	discord := make([]float64, len(x))
	for _, l := range links {
		vote := float64(l.weight * (min(math.Abs(misfit(l)), 1) - 0.25))
		discord[l.a.line] += vote
		discord[l.b.line] += vote
	}
	for line, d := range discord {
		if d > 0 {
			misfits = append(misfits, line)
		}
	}
	return misfits, nil
}

// relax moves x until springs along the links balance the pull on it, by conjugate gradients.
func relax(ctx context.Context, links []link, weights, pull, x []float64) error {
	const mostSteps, settled = 500, 1e-8
	stiffness, way, force := make([]float64, len(x)), make([]float64, len(x)), make([]float64, len(x))
	for k, l := range links {
		stiffness[l.a.line] += weights[k]
		stiffness[l.b.line] += weights[k]
	}
	before := math.Inf(1)
	for range mostSteps {
		left := 0.0
		for i, p := range pull {
			left += p * p / (stiffness[i] + settled)
		}
		if left < settled || ctx.Err() != nil {
			break
		}
		for i, p := range pull {
			way[i], force[i] = p/(stiffness[i]+settled)+left*way[i]/before, 0
		}
		work := 0.0
		for k, l := range links {
			stretch := way[l.a.line] - way[l.b.line]
			f := float64(weights[k] * stretch)
			force[l.a.line] += f
			force[l.b.line] -= f
			work += float64(f * stretch)
		}
		if work == 0 {
			break
		}
		for i := range x {
			x[i] += left * way[i] / work
			pull[i] -= left * force[i] / work
		}
		before = left
	}
	return ctx.Err()
}
