package grid

import (
	"iter"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const maxDirections = 8

// A Chain is a Markov chain over the directions of a neighbourhood, which are
// numbered as [Neighbourhood.Around] yields them: from the east toward the south.
type Chain struct {
	Neighbourhood Neighbourhood
	// Weights[i][j] is the relative chance of a step in direction j after one in direction i.
	Weights [][]float64
}

// Turning returns the chain of a walker with no favourite direction: it keeps on, turns
// to one of its sides or turns right round with the given relative chances.
func Turning(n Neighbourhood, ahead, aside, back float64) Chain {
	chain := Chain{Neighbourhood: n}
	if !n.valid() {
		return chain
	}
	count := len(n.offsets(0))
	for from := range count {
		row := make([]float64, count)
		for to := range row {
			row[to] = aside / float64(count-2)
		}
		row[from], row[(from+count/2)%count] = ahead, back
		chain.Weights = append(chain.Weights, row)
	}
	return chain
}

// Validate reports a chain that lacks a weight, has one that is negative or not
// finite, or has a direction that nothing can follow.
func (c Chain) Validate() error {
	if !c.Neighbourhood.valid() {
		return fault.Invalidf("grid: there is no %v", c.Neighbourhood)
	}
	count := len(c.Neighbourhood.offsets(0))
	if len(c.Weights) != count {
		return fault.Invalidf("grid: the chain has %d rows of weights for %d directions", len(c.Weights), count)
	}
	for from, row := range c.Weights {
		total, least := 0.0, 0.0
		for _, w := range row {
			total, least = total+w, min(least, w)
		}
		if len(row) != count || least < 0 || !(total > 0 && total <= math.MaxFloat64) {
			return fault.Invalidf("grid: row %d of the chain needs %d finite weights, none negative and not all zero", from, count)
		}
	}
	return nil
}

// Walk returns a random walk: start, then each cell that the walker steps to. It never
// steps where open is false, and a nil open allows the whole plane. If all the steps that
// the chain allows are closed, it takes any open one. The walk ends only where there is
// none, so the caller breaks out of it. Each pass over it gives the same cells.
func Walk(rng *rand.Rand, start Point, chain Chain, open func(Point) bool) (iter.Seq[Point], error) {
	if rng == nil {
		return nil, fault.Invalidf("grid: rng is nil")
	}
	if err := chain.Validate(); err != nil {
		return nil, err
	}
	if open == nil {
		open = func(Point) bool { return true }
	}
	// limits[i][j] is the chance, in 2⁻³², that direction i leads to one of 0 to j.
	count := len(chain.Weights)
	weights, limits := make([][maxDirections]float64, count), make([][maxDirections]int64, count)
	for from, row := range chain.Weights {
		copy(weights[from][:], row)
		var sums [maxDirections + 1]float64
		for to, w := range weights[from] {
			sums[to+1] = sums[to] + w
		}
		for to := range row {
			limits[from][to] = int64(sums[to+1] / sums[maxDirections] * (1 << 32))
		}
	}
	seed, n := random.From(rng), chain.Neighbourhood
	return func(yield func(Point) bool) {
		r, around := seed.Stream(), [2][]Point{n.offsets(0), n.offsets(1)}
		for p, heading := start, r.IntN(count); yield(p); {
			steps, draw, next := around[p.Y&1], int64(r.Uint64()>>32), 0
			for _, limit := range limits[heading][:count-1] {
				next -= int((limit - 1 - draw) >> 63)
			}
			if !open(p.Add(steps[next])) {
				if next = swerve(r, weights[heading], p, steps, open); next < 0 {
					return
				}
			}
			p, heading = p.Add(steps[next]), next
		}
	}, nil
}

// swerve draws again among the open steps. It returns −1 if there is none.
func swerve(r *random.Stream, weights [maxDirections]float64, p Point, steps []Point, open func(Point) bool) int {
	var even [maxDirections]float64
	for i, step := range steps {
		if even[i] = 1; !open(p.Add(step)) {
			even[i], weights[i] = 0, 0
		}
	}
	if next := r.Weighted(weights[:]); next >= 0 {
		return next
	}
	return r.Weighted(even[:])
}
