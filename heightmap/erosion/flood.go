package erosion

import (
	"image"
	"math/bits"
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
	spots, around := j.shores(g, outlet), compass(g.Cols)
	// Each outlet spills onto the samples beside it once the water stands that high.
	front := newFrontier(g.Cells)
	for i, s := range spots {
		if s.state == shore {
			front.push(max(s.height, g.Cells[int32(i)+around[s.source]]), int32(i))
		}
	}
	for front.size > 0 && !j.stoppedAt(len(f.order)) {
		i := front.pop()
		if spots[i].state == flooded {
			continue
		}
		spots[i].state, f.order = flooded, append(f.order, i)
		var open uint8 // a bit for each neighbour, since a processor cannot guess which are still to be reached
		for way, step := range &around {
			open |= uint8(spots[i+step].state-reached) >> 7 << way
		}
		for ; open != 0; open &= open - 1 {
			way := uint8(bits.TrailingZeros8(open))
			n := i + around[way]
			s := &spots[n]
			if s.state == dry || spots[n+around[s.source]].height > s.height {
				s.source = way ^ 4
				front.push(s.height, n)
			}
			s.state = reached
		}
	}
	j.samples(len(spots), func(from, to int) {
		for i := from; i < to; i++ {
			if f.from[i] = -1; !outlet[i] {
				f.from[i] = int32(i) + around[spots[i].source]
			}
		}
	})
	return f
}

// A spot is all that a flood knows of a sample. The water jumps about the map, so that is kept in one place.
type spot struct {
	height float32
	state  wetness
	source uint8 // the point of the compass from which the water comes
}

// shores returns the spots before a flood. Those beside outlets have the lowest of them as their source.
func (j job) shores(g grid.Grid[float32], outlet []bool) []spot {
	spots, around := make([]spot, len(g.Cells)), compass(g.Cols)
	j.samples(len(spots), func(from, to int) {
		for i := int32(from); i < int32(to); i++ {
			s := &spots[i]
			if s.height = g.Cells[i]; outlet[i] {
				s.state = flooded
				continue
			}
			for way, step := range &around {
				if outlet[i+step] && (s.state == dry || g.Cells[i+step] < g.Cells[i+around[s.source]]) {
					s.source, s.state = uint8(way), shore
				}
			}
		}
	})
	return spots
}

// A wetness is how far a flood has come with one sample.
type wetness uint8

const (
	dry     wetness = iota
	shore           // beside an outlet, and in the frontier at that one's height if not its own
	reached         // in the frontier at its own height
	flooded
)

// byRows reorders the flood so that it keeps to the map's rows as far as it can, with each
// sample still after the one that fed it. Passes over it then stay within the processor's cache.
func (f flood) byRows() flood {
	listed := make([]bool, len(f.from))
	f.order = f.order[:0]
	for i := 0; i < len(f.from) && !f.stoppedAt(i); i++ {
		start := len(f.order)
		for at := int32(i); !listed[at] && f.from[at] >= 0; at = f.from[at] {
			listed[at], f.order = true, append(f.order, at)
		}
		slices.Reverse(f.order[start:])
	}
	return f
}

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
