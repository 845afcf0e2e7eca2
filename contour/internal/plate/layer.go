package plate

import (
	"context"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The weights of the plate's energies, beside a weight of one for bending.
// Lengths are in mean spacings of the lines.
const (
	lineGrip = 32.0 // of a line, for each sample of its length
	spotGrip = 128.0
	// reach is the length beyond which the plate acts as a membrane, and so cannot swing far.
	reach = 6.0
	// ease is the length over which curvature resists change, which carries the flanks of a ridge
	// or a valley on into its crest or floor. Only coarse layers, which are cheap, take it on.
	ease, mostEasing, easedDepth = 0.25, 4.0, 2
	// draw pulls open ground toward the share aim of its interval, which gives a lone ring its hill.
	draw, aim = 0.3, 0.85
	// clearance is the share of an interval by which ground far from any line keeps off the levels.
	clearance = 0.2
)

// A rule is what a band asks of the samples in it.
type rule struct{ least, most, aim, draw, interval float32 }

// A pin holds the plate to a height at a point between four samples.
type pin struct {
	sample       int32      // to its north-west
	shares       [4]float32 // of those four, row by row
	height, grip float32
}

// A layer is the plate on a lattice that is 2^depth times coarser than the problem's.
type layer struct {
	cols, rows int
	heights    []float32
	labels     []int32
	rules      []rule
	pins       []pin
	easing     float32
	curvature  []float32
	tension    float32
	workers    int
}

func coarser(n, depth int) int { return (n-2)>>depth + 2 }

func (p *Problem) layer(depth int, labels []int32, bands []band, spacing float64) *layer {
	l := &layer{cols: coarser(p.Cols, depth), rows: coarser(p.Rows, depth), labels: labels, workers: p.Workers}
	cell := float64(int(1) << depth)
	fineness := min(cell/spacing, 1)
	l.tension = float32(fineness * fineness / (reach * reach))
	if easing := ease * ease / (fineness * fineness); depth >= easedDepth && easing < 4*mostEasing && min(l.cols, l.rows) > 3 {
		l.easing, l.curvature = float32(min(easing, mostEasing)), make([]float32, 2*l.cols*(l.rows+1))
	}
	for _, b := range bands {
		r := rule{least: b.floor, most: b.ceiling}
		if b.open() {
			r = rule{least: -inf, most: inf, aim: b.lowest + float32(aim*b.span()), draw: float32(draw * fineness * fineness * fineness * fineness)}
			if b.span() > 0 {
				r.least = b.floor
			} else {
				r.most = b.ceiling
			}
		}
		r.interval = b.ceiling - b.floor
		l.rules = append(l.rules, r)
	}
	if depth > 0 {
		l.rules = append(l.rules, rule{least: -inf, most: inf}) // for samples past the edge
		l.labels = make([]int32, 0, l.cols*l.rows)
		for y := 0; y < l.rows<<depth; y += 1 << depth {
			for x := 0; x < l.cols<<depth; x += 1 << depth {
				label := int32(len(bands))
				if x < p.Cols && y < p.Rows {
					label = labels[y*p.Cols+x]
				}
				l.labels = append(l.labels, label)
			}
		}
	}
	for _, line := range p.Lines {
		length := line.Path.Length() / cell
		n := int(length) + 3
		sight.Spread(line.Path, n, func(at polygon.Point, _ int) {
			l.pin(at.Scale(1/cell), line.Height, lineGrip*(1+float64(4*l.easing))*length/float64(n))
		})
		if !sight.Closed(line.Path) { // where it leaves the lattice, no later pin holds it
			l.pin(line.Path[1].Scale(1/cell), line.Height, lineGrip)
			l.pin(line.Path[len(line.Path)-2].Scale(1/cell), line.Height, lineGrip)
		}
	}
	for _, s := range p.Spots {
		l.pin(s.At.Scale(1/cell), s.Height, spotGrip)
	}
	if depth >= easedDepth {
		l.keepClear(cell / spacing)
	}
	return l
}

// keepClear gives each sample a rule of its own, which is the narrower the farther it is from
// the lines. Otherwise a slope that runs out onto a plain would lie flat along the plain's floor.
func (l *layer) keepClear(fineness float64) {
	pinned := grid.New[bool](l.cols, l.rows)
	for _, p := range l.pins {
		for _, step := range [4]int{0, 1, l.cols, l.cols + 1} {
			pinned.Cells[int(p.sample)+step] = true
		}
	}
	rules := make([]rule, len(l.labels))
	for i, cells := range grid.DistanceTransform(pinned, func(p bool) bool { return p }).Cells {
		r, d := l.rules[l.labels[i]], float64(min(cells, 1e9)*fineness)
		margin := float32(float64(r.interval) * clearance * d / (d + 1))
		r.least, r.most = r.least+margin, r.most-margin
		rules[i], l.labels[i] = r, int32(i)
	}
	l.rules = rules
}

func (l *layer) pin(at polygon.Point, height float32, grip float64) {
	if at.X < 0 || at.Y < 0 || at.X > float64(l.cols-1) || at.Y > float64(l.rows-1) {
		return
	}
	x, y := min(int(at.X), l.cols-2), min(int(at.Y), l.rows-2)
	u, v := float32(at.X-float64(x)), float32(at.Y-float64(y))
	l.pins = append(l.pins, pin{int32(y*l.cols + x), [4]float32{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v}, height, float32(grip)})
}

// eachRow shares out the rows of a lattice, unless it is too small to be worth it.
func eachRow(ctx context.Context, workers, cols, rows int, job func(y int)) error {
	grain := 1<<14/cols + 1
	return parallel.Try(ctx, workers, (rows+grain-1)/grain, func(i int) error {
		for y := i * grain; y < min((i+1)*grain, rows); y++ {
			job(y)
		}
		return nil
	})
}

// inherit starts the layer from the next coarser one, by cubic interpolation.
func (l *layer) inherit(ctx context.Context, coarse *layer) error {
	l.heights = make([]float32, l.cols*l.rows)
	err := eachRow(ctx, l.workers, l.cols, (l.rows+1)/2, func(y int) {
		for x := range l.cols {
			l.heights[2*y*l.cols+x] = halfway(coarse.heights[y*coarse.cols:], 1, coarse.cols, x)
		}
	})
	if err != nil {
		return err
	}
	return eachRow(ctx, l.workers, l.cols, l.rows/2, func(half int) {
		y := 2*half + 1
		for x := range l.cols {
			if y+3 < l.rows {
				l.heights[y*l.cols+x] = halfway(l.heights[x:], 2*l.cols, (l.rows+1)/2, y)
				continue
			}
			var column [4]float32 // the last rows need coarse ones that lie past this layer
			first := max(coarse.rows-len(column), 0)
			for k := first; k < coarse.rows; k++ {
				column[k-first] = halfway(coarse.heights[k*coarse.cols:], 1, coarse.cols, x)
			}
			l.heights[y*l.cols+x] = halfway(column[:], 1, coarse.rows-first, y-2*first)
		}
	})
}

// halfway returns the value at twice/2 in a series of n that lie stride apart.
func halfway(v []float32, stride, n, twice int) float32 {
	i := twice / 2
	if twice%2 == 0 {
		return v[i*stride]
	}
	a, b := v[i*stride], v[(i+1)*stride]
	if i == 0 || i+2 >= n {
		return (a + b) / 2
	}
	return (float32(9*(a+b)) - v[(i-1)*stride] - v[(i+2)*stride]) / 16
}
