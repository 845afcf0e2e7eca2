package search

// A Lattice is a box of cells, numbered along x, then y, then z.
type Lattice struct {
	Size [3]int
	Wrap [3]bool
	// Steps holds the offset to the neighbour on each side, for even rows and for odd ones.
	Steps [2][][3]int
}

// Len returns the number of cells.
func (l *Lattice) Len() int { return l.Size[0] * l.Size[1] * l.Size[2] }

// Index returns the number of the cell at p.
func (l *Lattice) Index(p [3]int) int { return (p[2]*l.Size[1]+p[1])*l.Size[0] + p[0] }

// Position is the inverse of [Lattice.Index].
func (l *Lattice) Position(i int) [3]int {
	row := i / l.Size[0]
	return [3]int{i % l.Size[0], row % l.Size[1], row / l.Size[1]}
}

// Fold brings p into the box along the axes that wrap, and reports whether it is then inside.
func (l *Lattice) Fold(p [3]int) ([3]int, bool) {
	for axis, n := range l.Size {
		if uint(p[axis]) >= uint(n) {
			if !l.Wrap[axis] {
				return p, false
			}
			p[axis] = (p[axis]%n + n) % n
		}
	}
	return p, true
}

// Neighbour returns the cell on a side of p, if there is one.
func (l *Lattice) Neighbour(p [3]int, side int) ([3]int, bool) {
	step := l.Steps[p[1]&1][side]
	return l.Fold([3]int{p[0] + step[0], p[1] + step[1], p[2] + step[2]})
}

// Places is the number of values of [Lattice.Place].
const Places = 1 << 7

// Place says which faces of the box a cell touches, and whether its row is odd.
// Cells of one place find their neighbours at the same differences of index.
func (l *Lattice) Place(p [3]int) uint8 {
	place := uint8(p[1]&1) << 6
	for axis, n := range l.Size {
		if p[axis] == 0 {
			place |= 1 << (2 * axis)
		}
		if p[axis] == n-1 {
			place |= 2 << (2 * axis)
		}
	}
	return place
}

// around calls visit once for each cell within radius of centre along every axis.
func (l *Lattice) around(centre [3]int, radius int, visit func(i int)) {
	var lo, count [3]int
	for axis, n := range l.Size {
		if l.Wrap[axis] {
			lo[axis], count[axis] = ((centre[axis]-radius)%n+n)%n, min(2*radius+1, n)
		} else {
			lo[axis] = max(centre[axis]-radius, 0)
			count[axis] = min(centre[axis]+radius+1, n) - lo[axis]
		}
	}
	for z := range count[2] {
		for y := range count[1] {
			row := l.Index([3]int{0, (lo[1] + y) % l.Size[1], (lo[2] + z) % l.Size[2]})
			for x := lo[0]; x < lo[0]+count[0]; x++ {
				if x < l.Size[0] {
					visit(row + x)
				} else {
					visit(row + x - l.Size[0])
				}
			}
		}
	}
}
