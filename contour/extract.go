package contour

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// maxLevels is the most levels that Extract draws.
const maxLevels = 1 << 16

// Extract returns the contour lines of a map at every multiple of interval, from the lowest up.
// Each has the higher ground on its right, and is closed unless it reaches the edge of the map
// or a void. No two lines touch. A sample that lies exactly on a level counts as above it.
//
// It takes [WithBase], [WithIndexEvery], [WithWorkers] and [WithProgress].
func Extract(ctx context.Context, m *heightmap.Map, interval float64, opts ...Option) (*Sheet, error) {
	c, err := begin(ctx, "Extract", opts, optBase, optIndexEvery)
	if err != nil {
		return nil, err
	}
	if !c.has(optIndexEvery) {
		c.indexEvery = 5
	}
	if err := checkStep("interval", interval); err != nil {
		return nil, err
	}
	if err := m.Validate(); err != nil {
		return nil, fmt.Errorf("contour: %w", err)
	}
	s := &Sheet{Interval: interval, Bounds: m.Bounds()}
	lowest, highest := m.Range()
	if min(m.Cols, m.Rows) < 2 || !inRange(lowest, highest) || m.Spacing < finest/keepOff {
		return nil, fault.Invalidf("contour: a map of %d×%d samples, %g m apart, with heights from %g to %g, has no contours", m.Cols, m.Rows, m.Spacing, lowest, highest)
	}
	first, last := math.Floor((lowest-c.base)/interval), math.Floor((highest-c.base)/interval)+1
	if last-first > maxLevels {
		return nil, fault.Limitf("contour: an interval of %g m makes more than %d levels from %g to %g m", interval, maxLevels, lowest, highest)
	}
	var levels []float64
	for k := first; k <= last; k++ {
		levels = append(levels, c.base+float64(k*interval))
	}
	squares, err := crossedSquares(ctx, m, levels)
	if err != nil {
		return nil, err
	}
	c.progress(0.5)
	lines := make([][]Line, len(levels))
	err = parallel.Try(ctx, c.workers, len(levels), func(k int) error {
		for _, path := range march(m, levels[k], squares[k]) {
			lines[k] = append(lines[k], Line{Path: path, Height: levels[k], Uphill: Right, Index: math.Mod(first+float64(k), float64(c.indexEvery)) == 0})
		}
		return nil
	})
	if err != nil {
		return nil, stopped(err)
	}
	s.Lines = slices.Concat(lines...)
	if err := s.check(); err != nil {
		return nil, err
	}
	c.progress(1)
	return s, nil
}

// crossedSquares lists, for each level, the squares that it crosses, by their north-west samples.
func crossedSquares(ctx context.Context, m *heightmap.Map, levels []float64) ([][]int32, error) {
	squares := make([][]int32, len(levels))
	k, points := 0, 0 // k is the first level above the lowest corner, which changes slowly
	for y := range m.Rows - 1 {
		if err := ctx.Err(); err != nil {
			return nil, stopped(err)
		}
		north, south := m.Row(y), m.Row(y+1)
		for x := range m.Cols - 1 {
			lo, hi := float64(min(north[x], north[x+1], south[x], south[x+1])), float64(max(north[x], north[x+1], south[x], south[x+1]))
			if k > 0 && levels[k-1] > lo || k < len(levels) && levels[k] <= lo {
				k, _ = slices.BinarySearch(levels, math.Nextafter(lo, math.Inf(1)))
			}
			for j := k; j < len(levels) && levels[j] <= hi; j++ {
				squares[j] = append(squares[j], int32(y*m.Cols+x))
				if points++; points > maxPoints {
					return nil, fault.Limitf("contour: the lines have more than %d points: use a larger interval", maxPoints)
				}
			}
		}
	}
	return squares, nil
}

// keepOff is how near to a sample a line may pass, in spacings, so that lines never share a point.
const keepOff = 1e-3

// march joins the crossings of one level into lines, by marching squares. The side from
// sample i to its east is numbered 2i, and that to its south 2i+1.
func march(m *heightmap.Map, level float64, squares []int32) []polygon.Path {
	next, entered := make(map[int]int, len(squares)), make(map[int]bool, len(squares))
	var starts []int
	for _, square := range squares {
		i := int(square)
		corners := [4]int{i, i + 1, i + 1 + m.Cols, i + m.Cols}
		sides := [4]int{2 * i, 2*(i+1) + 1, 2 * (i + m.Cols), 2*i + 1}
		above := func(k int) bool { return float64(m.Cells[corners[k%4]]) >= level }
		sum := 0.0
		for _, corner := range corners {
			sum += float64(m.Cells[corner])
		}
		turn := 3 // round the high corners, unless the middle of a saddle is high too
		if sum/4 >= level {
			turn = 1
		}
		for from := range 4 {
			if !above(from) || above(from+1) {
				continue
			}
			to := from
			for above(to) || !above(to+1) {
				to = (to + turn) % 4
			}
			next[sides[from]], entered[sides[to]] = sides[to], true
			starts = append(starts, sides[from])
		}
	}
	var paths []polygon.Path
	for _, rings := range [2]bool{false, true} {
		for _, side := range starts {
			if _, unused := next[side]; !unused || !rings && entered[side] {
				continue
			}
			var path polygon.Path
			for more := true; more; {
				path = append(path, crossing(m, level, side))
				here := side
				side, more = next[here]
				delete(next, here)
			}
			paths = append(paths, path)
		}
	}
	return paths
}

// crossing returns where a level crosses a side of a square.
func crossing(m *heightmap.Map, level float64, side int) polygon.Point {
	x, y, south := side/2%m.Cols, side/2/m.Cols, side%2
	a, b := float64(m.At(x, y)), float64(m.At(x+1-south, y+south))
	// Squeezed, not clamped, so that the levels on one side stay apart and in order.
	t := keepOff + (1-2*keepOff)*(level-a)/(b-a)
	l := m.Lattice()
	return l.Point(x, y).Lerp(l.Point(x+1-south, y+south), t)
}
