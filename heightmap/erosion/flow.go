package erosion

import (
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
)

// A course is the steepest way down from a sample over the eight triangles around it
// (Tarboton's D∞). It meets the far side of one triangle a share of the way from its
// straight neighbour to its diagonal one, so it can point in any direction.
type course struct {
	straight, diagonal int32 // steps in index; equal if one takes all, and zero if none is lower
	share              float32
}

// steepest returns the course from sample i, which must not be on the edge.
func steepest(heights []float32, i int32, around *[8]int32) course {
	var best course
	here, most := heights[i], float32(0) // most is the square of the best slope so far
	for side := 0; side < 8; side += 2 {
		straight, diagonal := around[side], around[side+1]
		if other := around[(side+7)%8]; heights[i+other] < heights[i+diagonal] {
			diagonal = other
		}
		ahead, across := here-heights[i+straight], heights[i+straight]-heights[i+diagonal]
		switch fall := here - heights[i+diagonal]; {
		case across <= 0:
			if slope := ahead * ahead; ahead > 0 && slope > most {
				best, most = course{straight, straight, 0}, slope
			}
		case across < ahead:
			if slope := float32(ahead*ahead) + float32(across*across); slope > most {
				best, most = course{straight, diagonal, across / ahead}, slope
			}
		default:
			if slope := fall * fall / 2; fall > 0 && slope > most {
				best, most = course{diagonal, diagonal, 1}, slope
			}
		}
	}
	return best
}

// length returns how far the course runs, in spacings.
func (c course) length() float32 { return sqrt(1 + float32(c.share*c.share)) }

// read returns the value of a field where the course from sample i ends.
func (c course) read(field []float32, i int32) float32 {
	return lerp(field[i+c.straight], field[i+c.diagonal], c.share)
}

// pour adds an amount to a field where the course from sample i ends.
func (c course) pour(field []float32, i int32, amount float32) {
	part := float32(amount * c.share)
	field[i+c.straight] += amount - part
	field[i+c.diagonal] += part
}

// A network is where all the water on a grid goes.
type network struct {
	courses []course
	order   []int32   // the samples that have a course, each before those that it feeds
	area    []float32 // how many samples drain through each
	waiting []uint8   // scratch: how many courses into a sample have yet to be followed
	stack   []int32
}

func newNetwork(samples int) *network {
	return &network{
		courses: make([]course, samples), order: make([]int32, 0, samples),
		area: make([]float32, samples), waiting: make([]uint8, samples),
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
	n.order = n.order[:0]
	if j.stopped() {
		return
	}
	for i, c := range n.courses {
		n.waiting[int32(i)+c.straight]++ // a sample with no course waits for itself, for ever
		n.waiting[int32(i)+c.diagonal]++
	}
	for i := range n.courses {
		if j.stoppedAt(i) {
			return
		}
		if n.waiting[i] == 0 {
			n.descend(int32(i))
		}
	}
}

// descend follows the water from a source for as long as all that feeds it is known.
// Going depth first keeps neighbours together in the order, and so in the cache.
func (n *network) descend(source int32) {
	const followed = math.MaxUint8
	stack := append(n.stack, source)
	for len(stack) > 0 {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		c := n.courses[i]
		n.order, n.waiting[i] = append(n.order, i), followed
		c.pour(n.area, i, n.area[i])
		for _, next := range [2]int32{i + c.straight, i + c.diagonal} {
			if n.waiting[next]--; n.waiting[next] == 0 {
				stack = append(stack, next)
			}
		}
	}
	n.stack = stack
}
