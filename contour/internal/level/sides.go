package level

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/queue"
)

// A bond is evidence that two lines have their uphill sides on the same hand, if positive,
// or on opposite hands.
type bond struct {
	a, b     int
	evidence float64
}

// chooseSides returns an uphill side for each line that suits most of the evidence. It joins
// lines into groups, always by the greatest sum of evidence between two groups, so that many
// weak bonds outvote one strong one. What lines say alone binds them to a fixed extra member.
func chooseSides(ctx context.Context, leans []float64, bonds []bond) ([]int8, error) {
	fixed := len(leans)
	between := make([]map[int]float64, fixed+1)
	for i := range between {
		between[i] = map[int]float64{}
	}
	var strongest queue.Min[[2]int]
	add := func(a, b int, evidence float64) {
		sum := between[a][b] + evidence
		between[a][b], between[b][a] = sum, sum
		strongest.Push([2]int{a, b}, -math.Abs(sum))
	}
	for i, lean := range leans {
		add(i, fixed, lean)
	}
	for _, b := range bonds {
		add(b.a, b.b, b.evidence)
	}
	var joins []bond // a joined b, and agrees with it if the evidence is 1
	for strongest.Len() > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pair, was := strongest.Pop()
		small, large := pair[0], pair[1]
		sum, current := between[small][large]
		if !current || math.Abs(sum) != -was {
			continue
		}
		if small == fixed || large != fixed && len(between[small]) > len(between[large]) {
			small, large = large, small
		}
		sign := math.Copysign(1, sum)
		for _, other := range slices.Sorted(maps.Keys(between[small])) {
			delete(between[other], small)
			if other != large {
				add(large, other, float64(sign*between[small][other]))
			}
		}
		between[small], joins = nil, append(joins, bond{small, large, sign})
	}
	sides := make([]int8, fixed+1)
	sides[fixed] = 1
	for _, j := range slices.Backward(joins) {
		sides[j.a] = sides[j.b] * int8(j.evidence)
	}
	return sides[:fixed], nil
}
