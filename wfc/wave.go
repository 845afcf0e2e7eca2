package wfc

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

// A View shows a map while it is being solved. It is good only during the call that is given it.
type View struct {
	rules  *Rules
	box    search.Lattice // the map's cells
	masked []bool         // nil if none is
	// The solver's lattice is smaller than box where patterns overlap:
	// the last whole pattern in a row also decides the cells after its first.
	solver *search.Solver
}

// A Wave is a [View] that a constraint can narrow.
// Its methods pass over cells that are masked or outside the map.
type Wave struct {
	View
	rng     *rand.Rand
	changed []int32
	groups  map[string]*Group

	checks []Check
	owners []Constraint // of the checks
	acting Constraint   // the one whose Start or Check is running
	blame  Constraint   // the last that narrowed the wave or failed
}

// A Group is a set of variants, ready for use on the wave that made it.
type Group struct {
	variants search.Bits
	states   []search.Bits // for each cell of a pattern, those with a member there; made when first needed
}

func coordinates(p grid.Point3) [3]int { return [3]int{p.X, p.Y, p.Z} }
func point(p [3]int) grid.Point3       { return grid.Point3{X: p[0], Y: p[1], Z: p[2]} }

// Rules returns the rules of the map.
func (v *View) Rules() *Rules { return v.rules }

// Size returns the columns, rows and layers of the map.
func (v *View) Size() grid.Point3 { return point(v.box.Size) }

// Contains reports whether p is in the map and not masked.
func (v *View) Contains(p grid.Point3) bool {
	size := &v.box.Size
	return uint(p.X) < uint(size[0]) && uint(p.Y) < uint(size[1]) && uint(p.Z) < uint(size[2]) &&
		(v.masked == nil || !v.masked[v.index(p)])
}

func (v *View) index(p grid.Point3) int { return v.box.Index(coordinates(p)) }

// Cells yields the cells that are not masked, in the order of a volume's cells.
// It ends early if the solve has been cancelled.
func (v *View) Cells() iter.Seq[grid.Point3] {
	return func(yield func(grid.Point3) bool) {
		for row := range v.box.Size[1] * v.box.Size[2] {
			p := grid.Point3{Y: row % v.box.Size[1], Z: row / v.box.Size[1]}
			for ; p.X < v.box.Size[0]; p.X++ {
				if v.solver.Poll() || v.Contains(p) && !yield(p) {
					return
				}
			}
		}
	}
}

// Neighbour returns the cell on a side of p, if there is one. It follows wrapping borders.
func (v *View) Neighbour(p grid.Point3, side Side) (grid.Point3, bool) {
	d := slices.Index(v.rules.shape.geometry().sides, side)
	if d < 0 {
		return p, false
	}
	q, ok := v.box.Neighbour(coordinates(p), d)
	return point(q), ok && v.Contains(point(q))
}

// locate returns the solver's cell that decides p, and the place of p in its pattern.
func (v *View) locate(p grid.Point3) (cell, offset int) {
	size, window := &v.solver.Size, &v.rules.window
	x, y, z := min(p.X, size[0]-1), min(p.Y, size[1]-1), min(p.Z, size[2]-1)
	return (z*size[1]+y)*size[0] + x, ((p.Z-z)*window[1]+p.Y-y)*window[0] + p.X - x
}

// Possible yields each variant that cell p may yet hold, with its weight.
// Under overlapping rules a variant comes once for each pattern that would put it there.
func (v *View) Possible(p grid.Point3) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		if !v.Contains(p) {
			return
		}
		cell, offset := v.locate(p)
		for state := range v.solver.States(cell).All() {
			if !yield(v.rules.variantAt(state, offset), v.rules.model.Weights[state]) {
				return
			}
		}
	}
}

// At returns the variant in cell p, or −1 if there is not exactly one left.
func (v *View) At(p grid.Point3) int {
	only := -1
	for variant := range v.Possible(p) {
		if only >= 0 && only != variant {
			return -1
		}
		only = variant
	}
	return only
}

// Rand returns the source of any chance that a constraint needs.
func (w *Wave) Rand() *rand.Rand { return w.rng }

// Changed yields, during a [Check], the cells that have lost or regained
// possibilities since the last one. In the first it yields them all.
func (w *Wave) Changed() iter.Seq[grid.Point3] {
	return func(yield func(grid.Point3) bool) {
		for _, cell := range w.changed {
			lo := w.solver.Position(int(cell))
			hi := lo
			for axis, n := range w.solver.Size {
				if lo[axis] == n-1 {
					hi[axis] = w.box.Size[axis] - 1
				}
			}
			for z := lo[2]; z <= hi[2]; z++ {
				for y := lo[1]; y <= hi[1]; y++ {
					for x := lo[0]; x <= hi[0]; x++ {
						if p := (grid.Point3{X: x, Y: y, Z: z}); w.solver.Poll() || w.Contains(p) && !yield(p) {
							return
						}
					}
				}
			}
		}
	}
}

// Group returns the group of the variants that the names stand for, as in [Rules.Named].
func (w *Wave) Group(names ...string) (*Group, error) {
	if len(names) == 0 {
		return nil, fault.Invalidf("wfc: no tile is named")
	}
	key := strings.Join(names, "\x00")
	if w.groups[key] == nil {
		variants, err := w.rules.Named(names...)
		if err != nil {
			return nil, err
		}
		w.groups[key] = w.group(variants...)
	}
	return w.groups[key], nil
}

func (w *Wave) group(variants ...int) *Group {
	g := &Group{variants: search.NewBits(len(w.rules.variants)), states: make([]search.Bits, w.rules.area())}
	for _, v := range variants {
		g.variants.Add(v)
	}
	return g
}

// resolve returns the solver's cell for p, and the states that put a member of g at p.
func (w *Wave) resolve(p grid.Point3, g *Group) (int, search.Bits) {
	cell, offset := w.locate(p)
	if g.states[offset] == nil {
		states := search.NewBits(len(w.rules.model.Weights))
		for state := range w.rules.states() {
			if g.variants.Has(w.rules.variantAt(state, offset)) {
				states.Add(state)
			}
		}
		g.states[offset] = states
	}
	return cell, g.states[offset]
}

// May reports whether cell p may yet hold a member of g.
func (w *Wave) May(p grid.Point3, g *Group) bool {
	return w.Contains(p) && w.solver.May(w.resolve(p, g))
}

// Must reports whether cell p can hold nothing but members of g.
func (w *Wave) Must(p grid.Point3, g *Group) bool {
	return w.Contains(p) && w.solver.Must(w.resolve(p, g))
}

// Keep leaves cell p only the members of g. To leave it nothing is to [Wave.Fail].
func (w *Wave) Keep(p grid.Point3, g *Group) {
	if w.Contains(p) && !w.Must(p, g) {
		w.accuse()
		w.solver.Keep(w.resolve(p, g))
	}
}

// Ban takes the members of g from cell p. To leave it nothing is to [Wave.Fail].
func (w *Wave) Ban(p grid.Point3, g *Group) {
	if w.May(p, g) {
		w.accuse()
		w.solver.Ban(w.resolve(p, g))
	}
}

// Suggest asks that the solver's next choice be a member of g for cell p.
// Unlike [Wave.Keep] it is only a try, and is taken back if it leads nowhere.
func (w *Wave) Suggest(p grid.Point3, g *Group) {
	if w.Contains(p) {
		w.solver.Suggest(w.resolve(p, g))
	}
}

// Fail says that no map can come of the wave as it stands, because of something at or near p.
func (w *Wave) Fail(p grid.Point3) {
	size := w.Size()
	cell, _ := w.locate(grid.Point3{X: min(max(p.X, 0), size.X-1), Y: min(max(p.Y, 0), size.Y-1), Z: min(max(p.Z, 0), size.Z-1)})
	w.accuse()
	w.solver.Fail(cell)
}

func (w *Wave) accuse() {
	if _, failed := w.solver.Trouble(); !failed {
		w.blame = w.acting
	}
}
