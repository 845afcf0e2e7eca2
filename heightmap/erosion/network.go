package erosion

import (
	"iter"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
)

// bandRows is the height of a band. Its first and last rows are seams.
const bandRows = 128

// A network is where all the water on a grid goes.
//
// Most slopes drain only a few samples, so the grid is cut into bands that workers can take
// apart. What lies on a seam between bands, or downstream of one, is left to the trunk.
// The bands do not depend on the number of workers, so neither do the sums.
type network struct {
	cols    int
	courses []course
	area    []float32 // how many samples drain through each
	waiting []uint8   // scratch: how many courses into a sample have yet to be followed

	// These list the samples that have a course, each before those that it feeds.
	bands [][]int32
	trunk []int32
}

func newNetwork(cols, rows int) *network {
	n := &network{cols: cols, courses: make([]course, cols*rows), area: make([]float32, cols*rows), waiting: make([]uint8, cols*rows)}
	for top := 0; top < rows; top += bandRows {
		n.bands = append(n.bands, make([]int32, 0, cols*min(bandRows, rows-top)))
	}
	return n
}

// inside returns the range of samples between the seams of a band. The map's own edge is no seam.
func (n *network) inside(band int) (from, to int) {
	from, to = (band*bandRows+min(band, 1))*n.cols, ((band+1)*bandRows-1)*n.cols
	if band == len(n.bands)-1 {
		to = len(n.courses)
	}
	return from, to
}

// seams yields the samples that are inside no band.
func (n *network) seams() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for band := 1; band < len(n.bands); band++ {
			for i := (band*bandRows - 1) * n.cols; i < (band*bandRows+1)*n.cols; i++ {
				if !yield(int32(i)) {
					return
				}
			}
		}
	}
}

// route finds the courses over g, and their order and areas.
func (j job) route(n *network, g grid.Grid[float32], outlet []bool) {
	around := compass(g.Cols)
	j.rows(g.Cols, g.Rows, func(y int) {
		for i := y * g.Cols; i < (y+1)*g.Cols; i++ {
			n.area[i], n.waiting[i] = 1, 0
			if !outlet[i] {
				n.courses[i] = steepest(g.Cells, int32(i), &around)
			}
		}
	})
	for i := range n.seams() {
		n.announce(i)
		n.waiting[i]++ // until the bands are done
	}
	parallel.For(j.workers, len(n.bands), func(band int) { j.routeBand(n, band) })
	n.trunk = n.trunk[:0]
	for i := range n.seams() {
		if n.waiting[i]--; n.waiting[i] == 0 {
			n.trunk = j.descend(n, n.trunk, i)
		}
	}
}

func (j job) routeBand(n *network, band int) {
	if j.stopped() {
		return
	}
	from, to := n.inside(band)
	for i := from; i < to; i++ {
		n.announce(int32(i))
	}
	order := n.bands[band][:0]
	for i := from; i < to && !j.stoppedAt(i); i++ {
		if n.waiting[i] == 0 {
			order = j.descend(n, order, int32(i))
		}
	}
	n.bands[band] = order
}

// announce makes the samples that i feeds wait for it. One with no course waits for itself, for ever.
func (n *network) announce(i int32) {
	c := &n.courses[i]
	n.waiting[i+c.straight]++
	n.waiting[i+c.diagonal]++
}

// descend follows the water from a source for as long as all that feeds it is known,
// and appends the samples that it passes to order.
func (j job) descend(n *network, order []int32, source int32) []int32 {
	const followed = math.MaxUint8
	k := len(order)
	for order = append(order, source); k < len(order) && !j.stoppedAt(k); k++ {
		i := order[k]
		c := n.courses[i]
		n.waiting[i] = followed
		c.pour(n.area, i, n.area[i])
		for _, next := range [2]int32{i + c.straight, i + c.diagonal} {
			if n.waiting[next]--; n.waiting[next] == 0 {
				order = append(order, next)
			}
		}
	}
	return order
}

// downstream calls visit with lists of samples, to be taken in order, so that each sample comes
// before those that it feeds. Calls may be concurrent; visit may write to a sample and to those.
func (j job) downstream(n *network, visit func(order []int32)) {
	follow := func(order []int32) {
		for start := 0; start < len(order) && !j.stopped(); start += stride {
			visit(order[start:min(start+stride, len(order))])
		}
	}
	parallel.For(j.workers, len(n.bands), func(band int) { follow(n.bands[band]) })
	follow(n.trunk)
}

// upstream is the reverse of downstream: visit must take each list from its end.
// It may write to a sample, and read those that it feeds.
func (j job) upstream(n *network, visit func(order []int32)) {
	climb := func(order []int32) {
		for end := len(order); end > 0 && !j.stopped(); end -= stride {
			visit(order[max(end-stride, 0):end])
		}
	}
	climb(n.trunk)
	parallel.For(j.workers, len(n.bands), func(band int) { climb(n.bands[band]) })
}
