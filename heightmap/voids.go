package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Voids are filled by solving Laplace's equation over them with conjugate gradients,
// preconditioned by a multigrid cycle that merges unknowns in blocks of 2×2. The count
// of iterations barely depends on the size of a void.
const (
	fillTolerance  = 1e-7 // share of the first residual at which a fill is done
	fillIterations = 100  // several times what any fill has been seen to need

	// overshoot scales a coarse correction, which blocks of equal values make too timid
	// (Braess, 1995).
	overshoot = 1.6
)

// FillVoids returns the map with a membrane stretched over every void: each filled sample
// is the mean of its neighbours, so it lies within the heights around its void.
// Other samples are unchanged. A map with no data at all is an error.
func (m *Map) FillVoids() (*Map, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	lowest, highest := m.Range()
	if math.IsNaN(lowest) {
		return nil, fault.Invalidf("heightmap: all %d samples are void, so there is nothing to fill them from", len(m.Cells))
	}
	out := m.Clone()
	if m.Voids() == 0 {
		return out, nil
	}
	net, pull := newMembrane(m, lowest)
	for i, h := range net.solve(pull) {
		knot := net.knots[i]
		out.Set(int(knot.x), int(knot.y), float32(min(max(lowest+h, lowest), highest)))
	}
	return out, nil
}

// A membrane is a net of unknown heights, tied to each other and to fixed ones.
type membrane struct {
	knots      []knot
	coarse     *membrane
	pull, move []float64 // the problem that a finer membrane hands down, and its answer
}

type knot struct {
	x, y      int32
	block     int32      // the knot of the coarse membrane that holds this one
	neighbour [4]int32   // west, east, north, south
	tie       [4]float32 // strength of the tie to each; zero where there is none
	anchor    float32    // strength of the ties to fixed heights
}

// newMembrane returns a net over the voids of m, and the pull of the known heights,
// counted from base, on each knot.
func newMembrane(m *Map, base float64) (*membrane, []float64) {
	net := &membrane{knots: make([]knot, 0, m.Voids())}
	index := make([]int32, len(m.Cells))
	for i, h := range m.Cells {
		if isVoid(h) {
			index[i] = int32(len(net.knots))
			net.knots = append(net.knots, knot{x: int32(i % m.Cols), y: int32(i / m.Cols)})
		}
	}
	pull := make([]float64, len(net.knots))
	for i := range net.knots {
		k := &net.knots[i]
		for side, d := range [4][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			x, y := int(k.x)+d[0], int(k.y)+d[1]
			switch {
			case !m.Contains(x, y):
			case isVoid(m.At(x, y)):
				k.neighbour[side], k.tie[side] = index[y*m.Cols+x], 1
			default:
				k.anchor++
				pull[i] += float64(m.At(x, y)) - base
			}
		}
	}
	for level, cols, rows := net, m.Cols, m.Rows; len(level.knots) > 1; level = level.coarse {
		cols, rows = (cols+1)/2, (rows+1)/2
		level.coarsen(index[:cols*rows], cols)
	}
	return net, pull
}

// coarsen builds the next membrane on a grid of the given width, with index as scratch.
func (net *membrane) coarsen(index []int32, cols int) {
	clear(index)
	var blocks []knot
	for i := range net.knots {
		k := &net.knots[i]
		slot := &index[int(k.y/2)*cols+int(k.x/2)]
		if *slot == 0 {
			blocks = append(blocks, knot{x: k.x / 2, y: k.y / 2})
			*slot = int32(len(blocks))
		}
		k.block = *slot - 1
	}
	for _, k := range net.knots {
		block := &blocks[k.block]
		block.anchor += k.anchor
		for side, tie := range k.tie {
			if other := net.knots[k.neighbour[side]].block; tie > 0 && other != k.block {
				block.neighbour[side] = other
				block.tie[side] += tie
			}
		}
	}
	net.coarse = &membrane{knots: blocks, pull: make([]float64, len(blocks)), move: make([]float64, len(blocks))}
}

// ties returns the total strength of k's ties, and the pull of its neighbours' heights.
func (k *knot) ties(heights []float64) (strength, pull float64) {
	strength = float64(k.anchor)
	for side, tie := range k.tie {
		strength += float64(tie)
		pull += float64(float64(tie) * heights[k.neighbour[side]])
	}
	return strength, pull
}

// tension returns the pull that would hold knot i where it is.
func (net *membrane) tension(i int, heights []float64) float64 {
	strength, pull := net.knots[i].ties(heights)
	return float64(strength*heights[i]) - pull
}

func (net *membrane) relax(i int, heights, pull []float64) {
	strength, others := net.knots[i].ties(heights)
	heights[i] = (pull[i] + others) / strength
}

// cycle sets heights to an estimate of where the net comes to rest under pull.
func (net *membrane) cycle(heights, pull []float64) {
	clear(heights)
	for i := range heights {
		net.relax(i, heights, pull)
	}
	coarse := net.coarse
	if coarse == nil {
		return
	}
	clear(coarse.pull)
	for i := range heights {
		coarse.pull[net.knots[i].block] += pull[i] - net.tension(i, heights)
	}
	coarse.cycle(coarse.move, coarse.pull)
	for i := range heights {
		heights[i] += float64(overshoot * coarse.move[net.knots[i].block])
	}
	for i := len(heights) - 1; i >= 0; i-- {
		net.relax(i, heights, pull)
	}
}

// solve returns the heights at which the net rests under pull, which it uses up.
func (net *membrane) solve(pull []float64) []float64 {
	n := len(pull)
	heights, direction, work := make([]float64, n), make([]float64, n), make([]float64, n)
	net.cycle(direction, pull)
	energy := dot(pull, direction)
	goal := energy * (fillTolerance * fillTolerance)
	for step := 0; step < fillIterations && energy > goal; step++ {
		for i := range work {
			work[i] = net.tension(i, direction)
		}
		length := energy / dot(direction, work)
		for i := range heights {
			heights[i] += float64(length * direction[i])
			pull[i] -= float64(length * work[i])
		}
		net.cycle(work, pull)
		previous := energy
		energy = dot(pull, work)
		for i := range direction {
			direction[i] = work[i] + float64(energy/previous*direction[i])
		}
	}
	return heights
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i, v := range a {
		sum += float64(v * b[i])
	}
	return sum
}
