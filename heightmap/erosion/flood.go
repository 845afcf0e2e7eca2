package erosion

import (
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
)

// A flood is the order in which water rising from the outlets reaches each sample, always
// going on from the lowest one at its front: the priority flood of Barnes and others (2014).
// Following from leads any sample to an outlet over the lowest pass there is, and through
// a hollow along its floor.
type flood struct {
	job
	order []int32 // every sample but the outlets
	from  []int32 // the neighbour that the water came from, or −1 at an outlet
}

// flood needs every sample on the edge of g to be an outlet.
func (j job) flood(g grid.Grid[float32], outlet []bool) flood {
	f := flood{job: j, order: make([]int32, 0, len(g.Cells)), from: make([]int32, len(g.Cells))}
	state, around := make([]wetness, len(g.Cells)), compass(g.Cols)
	j.samples(len(state), func(from, to int) {
		for i := from; i < to; i++ {
			if f.from[i] = -1; outlet[i] {
				state[i] = flooded
				continue
			}
			for _, step := range around {
				if n := int32(i) + step; outlet[n] && (f.from[i] < 0 || g.Cells[n] < g.Cells[f.from[i]]) {
					f.from[i], state[i] = n, shore
				}
			}
		}
	})
	// Each outlet spills onto the samples beside it once the water stands that high.
	front := newFrontier(g.Cells)
	for i, s := range state {
		if s == shore {
			front.push(max(g.Cells[i], g.Cells[f.from[i]]), int32(i))
		}
	}
	for front.size > 0 && !j.stoppedAt(len(f.order)) {
		i := front.pop()
		if state[i] == flooded {
			continue
		}
		state[i] = flooded
		f.order = append(f.order, i)
		for _, step := range around {
			n := i + step
			if state[n] >= reached {
				continue
			}
			if state[n] == dry || g.Cells[f.from[n]] > g.Cells[n] {
				f.from[n] = i
				front.push(g.Cells[n], n)
			}
			state[n] = reached
		}
	}
	return f
}

// A wetness is how far a flood has come with one sample.
type wetness uint8

const (
	dry     wetness = iota
	shore           // beside an outlet, and in the frontier at that one's height if not its own
	reached         // in the frontier at its own height
	flooded
)

// levels returns the height of the water on each sample once every hollow has filled.
func (f flood) levels(heights []float32) []float32 {
	levels := slices.Clone(heights)
	for k := 0; k < len(f.order) && !f.stoppedAt(k); k++ {
		i := f.order[k]
		levels[i] = max(levels[i], levels[f.from[i]])
	}
	return levels
}

// A basin is a hollow that holds water.
type basin struct {
	level, bottom float32
	samples       int
	box           image.Rectangle
	spill         int32 // the sample over which it overflows
}

func (b basin) depth() float64 { return float64(b.level) - float64(b.bottom) }

// basins numbers the hollows under the water of levels. Dry samples have the number −1.
func (f flood) basins(g grid.Grid[float32], levels []float32) (number []int32, basins []basin) {
	number = slices.Repeat([]int32{-1}, len(levels))
	around := compass(g.Cols)
	var stack []int32
	for k, first := range f.order {
		if f.stoppedAt(k) {
			break
		}
		if number[first] >= 0 || levels[first] == g.Cells[first] {
			continue
		}
		b := basin{level: levels[first], bottom: g.Cells[first], spill: f.from[first]}
		number[first], stack = int32(len(basins)), append(stack, first)
		for len(stack) > 0 && !f.stoppedAt(b.samples+1) {
			i := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			x, y := int(i)%g.Cols, int(i)/g.Cols
			b.bottom, b.samples, b.box = min(b.bottom, g.Cells[i]), b.samples+1, b.box.Union(image.Rect(x, y, x+1, y+1))
			for _, step := range around {
				if n := i + step; number[n] < 0 && levels[n] > g.Cells[n] {
					number[n], stack = number[first], append(stack, n)
				}
			}
		}
		basins = append(basins, b)
	}
	return number, basins
}
