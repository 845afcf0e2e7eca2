package stroke

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// heavyFrom returns the weight of ink from which a line is an index line,
// or +Inf if the lines do not fall into a light and a heavy kind.
func (n *network) heavyFrom() float64 {
	const (
		heavier   = 0.35 // the least log of the ratio between the two kinds
		explained = 0.8  // the least share of the variance that lies between them
	)
	var pens []pen
	for _, p := range n.pieces {
		if p.pen.weight() > 0 {
			pens = append(pens, p.pen)
		}
	}
	slices.SortStableFunc(pens, func(a, b pen) int { return cmp.Compare(a.weight(), b.weight()) })
	var count, sum, squares float64
	for _, p := range pens {
		v := portable.Log(p.weight())
		count, sum, squares = count+p.count, sum+float64(p.count*v), squares+float64(p.count*v*v)
	}
	from, best := math.Inf(1), float64(explained*(squares-sum*sum/count))
	var lightCount, lightSum float64
	for i := 1; i < len(pens); i++ {
		p := pens[i-1]
		lightCount, lightSum = lightCount+p.count, lightSum+float64(p.count*portable.Log(p.weight()))
		apart := (sum-lightSum)/(count-lightCount) - lightSum/lightCount
		if between := apart * apart * lightCount * (count - lightCount) / count; apart > heavier && 2*lightCount > count && between > best {
			from, best = math.Sqrt(p.weight()*pens[i].weight()), between
		}
	}
	return from
}
