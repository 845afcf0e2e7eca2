package fractal

import (
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A refiner subdivides one tile. It finds the few samples of each coarser level on which
// the tile depends, sets the coarsest, and doubles them level by level, a row at a time.
type refiner struct {
	scheme   scheme
	steering *steering
	planes   int // in use

	levels   []patch                 // the samples needed, coarsest first
	memory   [2][maxPlanes][]float32 // lent to the levels in turn
	keys     []uint32                // of the coarse level's columns
	centres  [2]strip                // of the cells north and south of a coarse row
	sides    strip
	sample   control.Sample
	finisher finisher
}

// A sample has one value, unless methods steer it. Then what it passes on to
// finer levels comes first, and its height second.
const maxPlanes = 2

// A strip is a row of samples, in each plane.
type strip [maxPlanes][]float32

// from returns the strip without its first n samples.
func (s strip) from(n, planes int) strip {
	for p := range planes {
		s[p] = s[p][n:]
	}
	return s
}

// A sheet is a level's samples, in each plane. Planes that nobody will read have no cells.
type sheet [maxPlanes]patch

func (s *sheet) row(j int) (row strip) {
	for p := range s {
		if s[p].cells != nil {
			row[p] = s[p].row(j)
		}
	}
	return row
}

func (r *refiner) paint(s *Subdivision, tiers []tier, tile *patch) error {
	r.scheme, r.steering, r.planes = s.scheme, &s.cfg.steering, 1
	if r.steering.perSample != nil {
		r.planes = maxPlanes
	}
	r.finisher.start(r.steering, tile)
	last := len(tiers) - 1
	r.levels = resize(r.levels, last+1)
	r.levels[last] = *tile
	for n := last; n > 0; n-- {
		r.levels[n-1] = parents(&r.levels[n])
	}
	r.reserve()
	coarse := r.sheet(0)
	err := r.scatter(&tiers[0], &coarse)
	for n := 1; n <= last && err == nil; n++ {
		fine := r.sheet(n)
		err = r.refine(&tiers[n], &coarse, &fine)
		coarse = fine
	}
	return err
}

// parents returns the samples of the next coarser level on which those of p depend.
func parents(p *patch) patch {
	x, y := (p.x-1)>>1, (p.y-1)>>1
	cols, rows := int((p.x+int64(p.cols)-1)>>1-x)+2, int((p.y+int64(p.rows)-1)>>1-y)+2
	return patch{x: x, y: y, cols: cols, rows: rows, spacing: 2 * p.spacing, stride: cols}
}

// reserve makes room for the levels and for the widest row.
func (r *refiner) reserve() {
	var sizes [2]int
	widest := 0
	for n, l := range r.levels[:len(r.levels)-1] {
		sizes[n%2], widest = max(sizes[n%2], l.cols*l.rows), max(widest, l.cols)
	}
	widest = max(widest, r.levels[0].cols)
	r.keys = resize(r.keys, widest)
	for p := range r.planes {
		for i := range 2 {
			r.memory[i][p], r.centres[i][p] = resize(r.memory[i][p], sizes[i]), resize(r.centres[i][p], widest)
		}
		r.sides[p] = resize(r.sides[p], widest)
	}
}

// sheet returns where level n is written. The finest goes straight into the tile.
func (r *refiner) sheet(n int) (s sheet) {
	for p := range s {
		s[p] = r.levels[n]
		if n < len(r.levels)-1 {
			s[p].cells = r.memory[n%2][p]
		} else if p != r.planes-1 {
			s[p].cells = nil
		}
	}
	return s
}

// done is called when a row of a level is written.
func (r *refiner) done(t *tier, j int) error {
	if t.sides.number < len(r.levels)-1 {
		return nil
	}
	return r.finisher.finish(j)
}

func (r *refiner) hashColumns(t *tier, p *patch) {
	family := t.keys(columnKeys)
	for i := range p.cols {
		r.keys[i] = t.key(family, p.x+int64(i))
	}
}

// scatter sets the coarsest level, whose samples have no parents.
func (r *refiner) scatter(t *tier, s *sheet) error {
	p, family := &s[0], t.keys(northKeys)
	r.hashColumns(t, p)
	zeros := r.centres[0][0][:p.cols]
	clear(zeros)
	for j := range p.rows {
		step := noise.Step{Parents: [4][]float32{zeros, zeros, zeros, zeros}, Cols: r.keys, Row: t.key(family, p.y+int64(j))}
		if err := r.set(r.sides, &step, &t.sides, run{p.x, p.y + int64(j), 1, p.cols, p.spacing}, false); err != nil {
			return err
		}
		for plane, row := range s.row(j) {
			copy(row, r.sides[plane])
		}
		if err := r.done(t, j); err != nil {
			return err
		}
	}
	return nil
}

// refine sets a level from the one before. Each row of coarse cells gives two fine rows: corners
// woven with the middles of northern sides, then the middles of western sides woven with centres.
func (r *refiner) refine(t *tier, coarse, fine *sheet) error {
	c, f := &coarse[0], &fine[0]
	r.hashColumns(t, c)
	centreFamily, northFamily, westFamily := t.keys(centreKeys), t.keys(northKeys), t.keys(westKeys)
	for j := range c.rows - 1 {
		r.centres[0], r.centres[1] = r.centres[1], r.centres[0]
		north, south, above, centres := c.row(j), c.row(j+1), r.centres[0][0], r.centres[1][0]
		cell := c.y + int64(j)
		step := noise.Step{Parents: [4][]float32{north, south[1:], north[1:], south}, Cols: r.keys, Row: t.key(centreFamily, cell)}
		if err := r.set(r.centres[1], &step, &t.centres, run{2*c.x + 1, 2*cell + 1, 2, c.cols - 1, f.spacing}, true); err != nil {
			return err
		}
		for y := max(2*cell, f.y); y < min(2*cell+2, f.y+int64(f.rows)); y++ {
			// Fine columns begin at the first odd one, so the even ones skip the coarse level's first.
			odds, evens, samples := r.sides, coarse.row(j).from(1, r.planes), run{2*c.x + 1, y, 2, c.cols - 1, f.spacing}
			step = noise.Step{Parents: [4][]float32{north, north[1:], above, centres}, Cols: r.keys, Row: t.key(northFamily, cell)}
			if y&1 == 1 {
				odds, evens, samples = r.centres[1], r.sides, run{2*c.x + 2, y, 2, c.cols - 2, f.spacing}
				step = noise.Step{Parents: [4][]float32{north[1:], south[1:], centres, centres[1:]}, Cols: r.keys[1:], Row: t.key(westFamily, cell)}
			}
			if err := r.set(r.sides, &step, &t.sides, samples, false); err != nil {
				return err
			}
			r.weave(fine, int(y-f.y), &odds, &evens)
			if err := r.done(t, int(y-f.y)); err != nil {
				return err
			}
		}
	}
	return nil
}

// weave writes row j of a level from the samples of its odd and its even columns.
func (r *refiner) weave(fine *sheet, j int, odds, evens *strip) {
	for plane := range r.planes {
		switch p := &fine[plane]; {
		case p.cells == nil:
		case p.x&1 == 1:
			noise.Interleave(p.row(j), odds[plane], evens[plane])
		default:
			noise.Interleave(p.row(j), evens[plane], odds[plane][1:])
		}
	}
}

// A run says where a row of new samples lies, in the numbers of its own level.
type run struct {
	x, y, step int64
	n          int
	spacing    float64
}

// set computes a run of new samples. The first two parents of each lie on opposite sides of it.
func (r *refiner) set(dst strip, step *noise.Step, l *level, at run, centres bool) error {
	values := dst[0][:at.n]
	if r.planes == 1 {
		step.Amplitude = float32(l.amplitude)
	}
	if r.scheme == midpoint && !centres {
		step.Parents[2], step.Parents[3] = step.Parents[0], step.Parents[1]
	}
	if r.scheme == triangles {
		step.FromThree(values, centres)
	} else {
		step.FromFour(values)
	}
	if r.planes == 1 {
		r.steering.confine(values)
		return nil
	}
	y := float64(at.y) * at.spacing
	for i, mean := range values {
		r.sample.At = polygon.Point{X: float64(at.x+int64(i)*at.step) * at.spacing, Y: y}
		if err := r.steering.steer(&r.sample, l, float64(mean), float64(step.Draw(i))); err != nil {
			return err
		}
		values[i], dst[1][i] = float32(r.sample.Inherited()), float32(r.sample.Height)
	}
	return nil
}
