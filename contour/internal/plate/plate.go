// Package plate lays a surface through contour lines.
//
// The surface is a thin plate under slight tension, pinned along the lines and held in each
// band between the two levels that bound it. It is solved by cascadic multigrid: first on a
// lattice of a few samples, then on finer and finer ones, each starting from the last, so that
// the finest needs only a few rounds and the cost is linear in the samples.
package plate

import (
	"context"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Line is a contour of some length.
type Line struct {
	Path                 polygon.Path
	Height, Below, Above float32 // its own level and the next ones
	Uphill               int8    // +1 for its right, −1 for its left
}

// A Spot is a known height at a point of the lattice's area.
type Spot struct {
	At     polygon.Point
	Height float32
}

// A Problem is at least one line, over a lattice of at least 2×2 samples that lie at whole
// coordinates from zero. Lines that leave it must go on a little past its edge.
type Problem struct {
	Cols, Rows int
	Lines      []Line
	Spots      []Spot
	Workers    int
	Progress   func(done float64)
}

// rounds returns how long a layer settles. A coarser one has a quarter of the samples,
// so it can take many more rounds at little cost.
func (p *Problem) rounds(depth int) int {
	const most, cheap = 300, 1 << 19 // rounds; rounds times samples
	return min(max([...]int{6, 16, 70, 180, most}[min(depth, 4)], cheap/p.samples(depth)), most)
}

func (p *Problem) samples(depth int) int { return coarser(p.Cols, depth) * coarser(p.Rows, depth) }

// Smooth returns the heights of the plate, row by row.
func (p *Problem) Smooth(ctx context.Context) ([]float32, error) {
	labels, bands, err := p.bands(ctx)
	if err != nil {
		return nil, err
	}
	length, mean := 0.0, 0.0
	for _, l := range p.Lines {
		length += l.Path.Length()
		mean += float64(l.Height) / float64(len(p.Lines))
	}
	spacing := min(float64(p.Cols*p.Rows)/length, float64(max(p.Cols, p.Rows))/6)
	const coarsest = 8 // samples along a side
	depth, work, done := 0, len(labels)*p.rounds(0), 0
	for max(coarser(p.Cols, depth), coarser(p.Rows, depth)) > coarsest {
		depth++
		work += p.samples(depth) * p.rounds(depth)
	}
	s := scratch{make([]float32, len(labels)), make([]float32, len(labels)), make([]float32, len(labels))}
	var last *layer
	for ; depth >= 0; depth-- {
		l := p.layer(depth, labels, bands, spacing)
		if last == nil {
			l.heights = make([]float32, l.cols*l.rows)
			for i := range l.heights {
				l.heights[i] = float32(mean)
			}
		} else if err := l.inherit(ctx, last); err != nil {
			return nil, err
		}
		err := l.settle(ctx, s, p.rounds(depth), func(samples int) {
			done += samples
			p.Progress(float64(done) / float64(work))
		})
		if err != nil {
			return nil, err
		}
		last = l
	}
	return last.heights, eachRow(ctx, p.Workers, p.Cols, p.Rows, func(y int) {
		for i := y * p.Cols; i < (y+1)*p.Cols; i++ {
			if b := &bands[labels[i]]; b.open() {
				last.heights[i] = b.limit(last.heights[i])
			}
		}
	})
}

// Steps returns each band level at its middle height, after some passes of a 3×3 box blur.
func (p *Problem) Steps(ctx context.Context, passes int) ([]float32, error) {
	labels, bands, err := p.bands(ctx)
	if err != nil {
		return nil, err
	}
	heights, blurred := make([]float32, len(labels)), make([]float32, len(labels))
	for i, label := range labels {
		heights[i] = (bands[label].floor + bands[label].ceiling) / 2
	}
	for pass := range passes {
		err := eachRow(ctx, p.Workers, p.Cols, p.Rows, func(y int) {
			above, row, below := heights[max(y-1, 0)*p.Cols:], heights[y*p.Cols:], heights[min(y+1, p.Rows-1)*p.Cols:]
			column := func(x int) float32 { return above[x] + row[x] + below[x] }
			for x := range p.Cols {
				blurred[y*p.Cols+x] = (column(max(x-1, 0)) + column(x) + column(min(x+1, p.Cols-1))) / 9
			}
		})
		if err != nil {
			return nil, err
		}
		heights, blurred = blurred, heights
		p.Progress(float64(pass+1) / float64(passes))
	}
	return heights, nil
}
