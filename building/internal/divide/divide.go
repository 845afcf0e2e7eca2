// Package divide cuts cells into rooms.
//
// [Bisect] cuts a cell in two, and each half again, always square to one of
// its walls or in line with one. At each step it tries the cuts that suit the
// wanted areas, with each way of sharing the rooms between the halves, and
// searches the most promising by branch and bound.
package divide

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A Piece is a cell that was cut out for a want.
type Piece struct {
	Cell  cell.Cell
	Shape Shape
	Want  int
}

// smallSet is the most wants whose every subset is tried.
const smallSet = 7

// A Divider holds the storage that cutting needs. It serves one goroutine.
type Divider struct {
	DoorSpan float64 // the length of wall that a door takes

	wants   []Want
	chance  *random.Stream
	retries int
	subsets [1 << smallSet]needs
	a, b    cell.Loop
	walls   []cell.Edge
	chords  []cell.Chord
}

// Bisect cuts zones into one piece for each want, if it can. There must be no
// fewer wants than zones. It scales the wants' areas, in place, to fill the zones.
// It gives up, and returns nil, as soon as the pieces look like costing more than limit.
func (d *Divider) Bisect(zones []cell.Cell, wants []Want, limit float64, chance *random.Stream) []Piece {
	Scale(wants, cell.TotalArea(zones))
	d.wants, d.chance = wants, chance
	set := make([]int, len(wants))
	for i := range set {
		set[i] = i
	}
	chance.Shuffle(len(set), func(i, j int) { set[i], set[j] = set[j], set[i] })
	parts := make([]Piece, len(zones))
	for i, zone := range zones {
		parts[i] = Piece{Cell: zone, Shape: d.Measure(zone)}
	}
	slices.SortStableFunc(parts, func(a, b Piece) int { return cmp.Compare(a.Shape.Area, b.Shape.Area) })
	shares, estimates := make([][]int, len(parts)), make([]float64, len(parts))
	for i, part := range parts {
		mine := set
		if rest := parts[i+1:]; len(rest) > 0 {
			d.tabulate(set)
			choice, _ := d.share(&part.Shape, together(rest), set, len(rest))
			mine, set = choice.apply(set)
		}
		shares[i] = mine
		sum := d.sum(mine)
		estimates[i] = part.Shape.cost(&sum)
		limit -= estimates[i]
	}
	pieces := make([]Piece, 0, len(wants))
	for i, part := range parts {
		if limit < 0 {
			return nil
		}
		if len(shares[i]) > 1 {
			part.Cell = opened(part.Cell)
		}
		var cost float64
		d.retries = len(shares[i])
		if pieces, cost = d.solve(pieces, part.Cell, part.Shape, shares[i], limit+estimates[i]); math.IsInf(cost, 1) {
			return nil
		}
		limit += estimates[i] - cost
	}
	return pieces
}

// sum returns the needs of a set of wants.
func (d *Divider) sum(set []int) (n needs) {
	for _, want := range set {
		n.add(&d.wants[want])
	}
	return n
}

// Scale makes the wants' areas add up to total. Small rooms grow less than large ones.
func Scale(wants []Want, total float64) {
	const small = 7.0 // m²
	sum, large := 0.0, 0.0
	for _, w := range wants {
		sum += w.Area
		if w.Area > small {
			large += w.Area
		}
	}
	forSmall, forLarge := total/sum, total/sum
	if total > sum && large > 0 {
		forSmall = math.Sqrt(forSmall)
		forLarge = (total - float64((sum-large)*forSmall)) / large
	}
	for i := range wants {
		if wants[i].Area > small {
			wants[i].Area *= forLarge
		} else {
			wants[i].Area *= forSmall
		}
	}
}

// Measure returns the shape of a cell.
func (d *Divider) Measure(c cell.Cell) Shape {
	s := Measure(c[0], d.DoorSpan)
	for _, hole := range c[1:] {
		h := Measure(hole, d.DoorSpan)
		s.Area, s.Light, s.Doors = s.Area+h.Area, s.Light+h.Light, s.Doors+h.Doors
	}
	return s
}

// together returns a shape that stands for several parts at once.
func together(parts []Piece) *Shape {
	if len(parts) == 1 {
		return &parts[0].Shape
	}
	all := Shape{Fill: 1}
	for _, p := range parts {
		all.Area, all.Light, all.Doors = all.Area+p.Shape.Area, all.Light+p.Shape.Light, all.Doors+p.Shape.Doors
		all.Width, all.Entry = max(all.Width, p.Shape.Width), all.Entry || p.Shape.Entry
	}
	return &all
}

// opened joins a cell's holes to its outer loop by walls.
func opened(c cell.Cell) cell.Cell {
	for edge := 0; len(c) > 1 && edge < len(c[1]); edge++ {
		e := &c[1][edge]
		chord, ok := c.Chord(cell.Place{Loop: 1, Edge: edge, Along: e.Len / 2}, e.Dir.Perp())
		if ok && chord.To.Loop != 1 {
			if joined := c.Cut(chord); len(joined) == 1 {
				c, edge = joined[0], -1
			}
		}
	}
	return c
}

// A choice says which wants go to the first of two halves: a subset of a small
// set, or the start of a large one.
type choice struct{ subset, prefix int }

func (c choice) apply(set []int) (first, second []int) {
	if c.prefix > 0 {
		return set[:c.prefix], set[c.prefix:]
	}
	sorted := make([]int, len(set))
	n := bits.OnesCount(uint(c.subset))
	first, second = sorted[:0:n], sorted[n:n]
	for i, want := range set {
		if c.subset>>i&1 == 1 {
			first = append(first, want)
		} else {
			second = append(second, want)
		}
	}
	return first, second
}

// tabulate sums the needs of each subset of a small set.
func (d *Divider) tabulate(set []int) {
	for subset := 1; len(set) <= smallSet && subset < 1<<len(set); subset++ {
		d.subsets[subset] = d.subsets[subset&(subset-1)]
		d.subsets[subset].add(&d.wants[set[bits.TrailingZeros(uint(subset))]])
	}
}

// share returns the best way to share a tabulated set between two shapes, of
// which the second gets at least reserve, and an estimate of its cost.
func (d *Divider) share(a, b *Shape, set []int, reserve int) (choice, float64) {
	part := a.Area / (a.Area + b.Area)
	if len(set) > smallSet {
		var first, second needs
		for _, want := range set {
			second.area += d.wants[want].Area
		}
		due := second.area * part
		second.area = 0
		for i, want := range set {
			w := &d.wants[want]
			if i == 0 || second.count == 0 && i < len(set)-reserve && first.area+float64(w.Area/2) < due {
				first.add(w)
			} else {
				second.add(w)
			}
		}
		return choice{prefix: first.count}, a.cost(&first) + b.cost(&second)
	}
	all := 1<<len(set) - 1
	due := float64(d.subsets[all].area * part)
	tolerance := 0.45 * min(due, d.subsets[all].area-due)
	best, least := 0, math.Inf(1)
	for ; best == 0; tolerance = float64(4*tolerance) + 1 {
		for subset := 1; subset < all; subset++ {
			if math.Abs(d.subsets[subset].area-due) > tolerance || d.subsets[all^subset].count < reserve {
				continue
			}
			if cost := a.cost(&d.subsets[subset]); cost < least {
				if cost += b.cost(&d.subsets[all^subset]); cost < least {
					best, least = subset, cost
				}
			}
		}
	}
	return choice{subset: best}, least
}

// A cut is a candidate for the next wall.
type cut struct {
	chord    cell.Chord
	choice   choice
	a, b     Shape
	estimate float64
}

// solve appends the pieces that it cuts a cell into, and returns their cost.
// That is infinite, with nothing appended, if it finds no way under limit.
func (d *Divider) solve(pieces []Piece, c cell.Cell, shape Shape, set []int, limit float64) ([]Piece, float64) {
	const (
		missing = 20  // the cost of a room for which no cut is found
		gain    = 1.5 // the least improvement that is worth another try
	)
	if len(set) == 1 {
		return append(pieces, Piece{c, shape, set[0]}), shape.Cost(&d.wants[set[0]])
	}
	start, least, cuttable := len(pieces), math.Inf(1), false
	var shortlist [3]cut
	for i, next := range d.promising(shortlist[:0], c, shape, set) {
		if cuttable && (d.retries <= 0 || len(set) > smallSet) || len(set) <= smallSet && next.estimate > min(least-gain, limit) {
			cuttable = true
			break
		}
		d.retries -= min(i, 1)
		halves := c.Cut(next.chord)
		if len(halves) != 2 {
			continue
		}
		cuttable = true
		first, second := next.choice.apply(set)
		end, bound := len(pieces), min(least, limit)
		var costA, costB float64
		if pieces, costA = d.solve(pieces, halves[0], next.a, first, bound); costA < bound {
			pieces, costB = d.solve(pieces, halves[1], next.b, second, bound-costA)
		}
		if costA+costB < bound {
			least, pieces = costA+costB, slices.Delete(pieces, start, end)
		} else {
			pieces = pieces[:end]
		}
	}
	if !cuttable {
		return append(pieces, Piece{c, shape, set[0]}), missing * float64(len(set))
	}
	return pieces, least
}

// promising fills the capacity of list with the cuts that look best, the best first.
func (d *Divider) promising(list []cut, c cell.Cell, shape Shape, set []int) []cut {
	const whim = 0.4 // points of chance, so that seeds differ
	d.tabulate(set)
	for _, chord := range d.candidates(c, shape, set) {
		d.a, d.b = c.Halves(chord, d.a, d.b)
		if len(d.a) < 3 || len(d.b) < 3 {
			continue
		}
		next := cut{chord: chord, a: Measure(d.a, d.DoorSpan)}
		if next.a.Width < 0.9 {
			continue
		}
		if next.b = Measure(d.b, d.DoorSpan); next.b.Width < 0.9 {
			continue
		}
		next.choice, next.estimate = d.share(&next.a, &next.b, set, 1)
		next.estimate += d.chance.Range(0, whim)
		if len(set) > smallSet {
			// Short walls and even halves keep a long search shallow.
			next.estimate += d.a[len(d.a)-1].Len/math.Sqrt(shape.Area/float64(len(set))) + math.Abs(next.a.Area-next.b.Area)/shape.Area
		}
		at := len(list)
		for at > 0 && list[at-1].estimate > next.estimate {
			at--
		}
		if at < cap(list) {
			list = slices.Insert(list[:min(len(list), cap(list)-1)], at, next)
		}
	}
	return list
}
