package plate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A band is a connected piece of ground between lines.
type band struct {
	floor, ceiling  float32 // the levels that it lies between
	lowest, highest float32 // of the lines and spots that it touches
}

// include widens the band to take in the ground beside a line.
func (b *band) include(l *Line, uphill bool) {
	floor, ceiling := l.Below, l.Height
	if uphill {
		floor, ceiling = l.Height, l.Above
	}
	*b = band{min(b.floor, floor), max(b.ceiling, ceiling), min(b.lowest, l.Height), max(b.highest, l.Height)}
}

// A cut is where a line passes between a sample and the next one to its east or south.
type cut struct {
	sample, line int32
	along        float32
	uphillAhead  bool
}

// cuts returns where the lines cross the rows of samples, or the columns, in order.
func (p *Problem) cuts(columns bool) []cut {
	var cuts []cut
	span, lanes, forward, sideways := p.Cols, p.Rows, 1, p.Cols
	if columns {
		span, lanes, forward, sideways = p.Rows, p.Cols, p.Cols, 1
	}
	// Lines are nudged off the samples, so that rows and columns agree on the side of each.
	turn := func(q polygon.Point) polygon.Point {
		if q = q.Add(polygon.Point{X: 1.31e-6, Y: 0.73e-6}); columns {
			return polygon.Point{X: q.Y, Y: q.X}
		}
		return q
	}
	for i, l := range p.Lines {
		for k := 1; k < len(l.Path); k++ {
			a, b := turn(l.Path[k-1]), turn(l.Path[k])
			ahead := (a.Y > b.Y) != columns == (l.Uphill > 0)
			for lane := max(int(math.Ceil(min(a.Y, b.Y))), 0); lane < lanes && float64(lane) < max(a.Y, b.Y); lane++ {
				if x := portable.Lerp(a.X, b.X, (float64(lane)-a.Y)/(b.Y-a.Y)); x >= 0 && x < float64(span-1) {
					cuts = append(cuts, cut{int32(lane*sideways + int(x)*forward), int32(i), float32(x - math.Floor(x)), ahead})
				}
			}
		}
	}
	slices.SortFunc(cuts, func(a, b cut) int {
		return cmp.Or(cmp.Compare(a.sample, b.sample), cmp.Compare(a.along, b.along), cmp.Compare(a.line, b.line))
	})
	return cuts
}

// bands returns the number of the band that each sample lies in, and the bands. Where a line is
// broken, the ground on its two sides is one band that spans more than an interval.
func (p *Problem) bands(ctx context.Context) (labels []int32, bands []band, err error) {
	cuts := [2][]cut{p.cuts(false), p.cuts(true)}
	parted := make([]uint8, p.Cols*p.Rows)
	for axis := range cuts {
		for _, c := range cuts[axis] {
			parted[c.sample] |= 1 << axis
		}
	}
	labels = make([]int32, len(parted))
	runs := int32(0) // along rows
	for y := range p.Rows {
		for i := y * p.Cols; i < (y+1)*p.Cols; i++ {
			labels[i] = runs
			runs += int32(parted[i] & 1)
		}
		runs++
	}
	joined := disjoint.New(int(runs))
	for y := range p.Rows - 1 {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		last := [2]int32{-1, -1}
		for i := y * p.Cols; i < (y+1)*p.Cols; i++ {
			if pair := [2]int32{labels[i], labels[i+p.Cols]}; parted[i]&2 == 0 && pair != last {
				joined.Union(int(pair[0]), int(pair[1]))
				last = pair
			}
		}
	}
	numbers := make([]int32, runs)
	for run := range numbers {
		if first := joined.Find(run); first == run {
			numbers[run], bands = int32(len(bands)), append(bands, band{inf, -inf, inf, -inf})
		} else {
			numbers[run] = numbers[first]
		}
	}
	for i, run := range labels {
		labels[i] = numbers[run]
	}
	p.bound(bands, labels, cuts)
	if bands[0].floor == inf { // every line slips between the samples
		for i := range p.Lines {
			bands[0].include(&p.Lines[i], true)
			bands[0].include(&p.Lines[i], false)
		}
	}
	for _, s := range p.Spots {
		b := &bands[labels[int(s.At.Y+0.5)*p.Cols+int(s.At.X+0.5)]]
		b.include(&Line{Height: s.Height, Above: s.Height}, true)
	}
	return labels, bands, nil
}

// bound sets each band's levels from the lines that it touches. A little of a line's other side
// does not count: that is a kink in the line, where a gap would show both sides alike.
func (p *Problem) bound(bands []band, labels []int32, cuts [2][]cut) {
	const kink = 20 // times less than the rest
	type touch struct {
		band, line int32
		uphill     bool
	}
	touches := map[touch]int{}
	for axis, step := range [2]int{1, p.Cols} {
		for k, c := range cuts[axis] {
			if k == 0 || cuts[axis][k-1].sample != c.sample {
				touches[touch{labels[c.sample], c.line, !c.uphillAhead}]++
			}
			if k == len(cuts[axis])-1 || cuts[axis][k+1].sample != c.sample {
				touches[touch{labels[int(c.sample)+step], c.line, c.uphillAhead}]++
			}
		}
	}
	for t, n := range touches {
		if kink*n > touches[touch{t.band, t.line, !t.uphill}] {
			bands[t.band].include(&p.Lines[t.line], t.uphill)
		}
	}
}

var inf = float32(math.Inf(1))

// open reports whether lines border the band on one side only, with nothing to say how far it goes.
func (b band) open() bool {
	return b.lowest == b.highest && (b.lowest == b.floor || b.lowest == b.ceiling)
}

// span returns the way from an open band's line to the next level.
func (b band) span() float32 { return b.floor - b.lowest + (b.ceiling - b.lowest) }

// limit bends a height in an open band away from the next level, where a cut would leave a flat top.
func (b band) limit(height float32) float32 {
	t := float64(max((height-b.lowest)/b.span(), 0))
	square := t * t
	return b.lowest + float32(b.span()*float32(t/math.Sqrt(math.Sqrt(math.Sqrt(1+float64(square*square*(square*square)))))))
}
