package level

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// An anchor says how high a line or the band before one of its faces lies.
type anchor struct {
	face          // with no side for the line itself
	level float64 // in intervals
}

// offset returns what must be added to all levels to meet the anchor.
func (a anchor) offset(uphill []int8, levels []int) int {
	up := int(a.side * uphill[a.line])
	level := int(math.Floor(a.level))
	switch {
	case up == 0:
		level = int(math.Round(a.level))
	case up < 0 || float64(level) == a.level:
		level -= up // a spot at a round height lies a whole interval from its line
	}
	return level - levels[a.line]
}

// A reading is a choice of uphill sides, and all that it can be judged by.
type reading struct {
	uphill  []int8
	levels  []int
	leans   []float64
	bonds   []bond
	tree    []branch
	anchors []anchor
	heavy   []bool
	stakes  []float64 // what it costs for each line to be out of step with the index lines
	periods []int     // at which index lines may recur
}

// cost returns the evidence against the reading. It updates the levels.
func (r *reading) cost() float64 {
	sum := 0.0
	for i, lean := range r.leans {
		sum += max(float64(-lean*float64(r.uphill[i])), 0)
	}
	for _, b := range r.bonds {
		sum += max(float64(-b.evidence*float64(r.uphill[b.a]*r.uphill[b.b])), 0)
	}
	climb(r.tree, r.uphill, r.levels)
	offset := r.offset()
	for _, a := range r.anchors {
		const perInterval = 30
		sum += float64(perInterval * math.Sqrt(math.Abs(float64(a.offset(r.uphill, r.levels)-offset))))
	}
	_, _, misfit := r.rhythm()
	return sum + misfit
}

// offset returns the median of what the anchors would add to all levels.
func (r *reading) offset() int {
	if len(r.anchors) == 0 {
		return -slices.Min(r.levels)
	}
	offsets := make([]int, len(r.anchors))
	for i, a := range r.anchors {
		offsets[i] = a.offset(r.uphill, r.levels)
	}
	slices.Sort(offsets)
	return offsets[(len(offsets)-1)/2]
}

// rhythm returns the period and phase that suit the index lines best, and the stakes that are lost.
func (r *reading) rhythm() (period, phase int, misfit float64) {
	for _, n := range r.periods {
		lost, heavy := make([]float64, n), 0.0
		for i, level := range r.levels {
			stake := r.stakes[i]
			if r.heavy[i] {
				heavy, stake = heavy+stake, -stake
			}
			lost[(level%n+n)%n] += stake
		}
		if least := slices.Min(lost); period == 0 || heavy+least < misfit {
			period, phase, misfit = n, slices.Index(lost, least), heavy+least
		}
	}
	return period, phase, misfit
}

// A turn swaps uphill and downhill for a stretch of the tree, or for all but that stretch.
type turn struct {
	from, to int
	rest     bool
}

func (r *reading) apply(t turn) {
	for _, b := range r.tree[t.from:t.to] {
		r.uphill[b.b.line] *= -1
	}
	if t.rest {
		for i := range r.uphill {
			r.uphill[i] *= -1
		}
	}
}

// turns lists the changes that are worth trying, from the weakest links up.
func (r *reading) turns() []turn {
	const budget = 20_000_000 // lines and bonds to be weighed in one round
	order := make([]int, len(r.tree))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(r.tree[i].slope), math.Abs(r.tree[j].slope)) })
	turns := []turn{{rest: true}}
	for _, i := range order {
		for _, to := range slices.Compact([]int{i + 1, r.tree[i].beyond, r.tree[i].end}) {
			if to-i < len(r.tree) {
				turns = append(turns, turn{i, to, false}, turn{i, to, true})
			}
		}
	}
	return turns[:min(len(turns), 1+budget/(len(r.tree)+len(r.bonds)+8*len(r.anchors)))]
}

// review makes every turn that improves the reading. It returns the lines at which another
// reading is nearly as good, and whether the same holds of the whole upside down.
func (r *reading) review(ctx context.Context) (unsure []int, invertible bool, err error) {
	const mostRounds = 8
	turns, least := r.turns(), r.cost()
	for round, improved := 0, true; improved && round < mostRounds; round++ {
		unsure, invertible, improved = nil, false, false
		for _, t := range turns {
			if err := ctx.Err(); err != nil {
				return nil, false, err
			}
			r.apply(t)
			switch cost := r.cost(); {
			case cost < least-1e-6:
				least, improved = cost, true
				continue
			case cost >= least+doubtful:
			case t.from == t.to:
				invertible = true
			case !t.rest || !invertible:
				unsure = append(unsure, r.tree[t.from].b.line)
			}
			r.apply(t)
		}
	}
	climb(r.tree, r.uphill, r.levels)
	for _, b := range r.bonds {
		const plain = 3 // evidence that should not be overruled in silence
		if against := float64(-b.evidence * float64(r.uphill[b.a]*r.uphill[b.b])); against > plain {
			unsure = append(unsure, b.b)
		}
	}
	slices.Sort(unsure)
	return slices.Compact(unsure), invertible, nil
}
