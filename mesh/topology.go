package mesh

import (
	"iter"
	"math"
	"slices"
)

// absent is an index that names nothing.
const absent = math.MaxUint32

// A halfedge h is the side of triangle h/3 that starts at corner h%3. It also stands for that corner.
type halfedge int32

const noHalfedge halfedge = -1

func (h halfedge) next() halfedge {
	if h%3 == 2 {
		return h - 2
	}
	return h + 1
}

func (h halfedge) previous() halfedge {
	if h%3 == 0 {
		return h + 2
	}
	return h - 1
}

// ends returns the positions that h runs from and to.
func (h halfedge) ends(triangles [][3]uint32) (from, to uint32) {
	t := &triangles[h/3]
	return t[h%3], t[(h+1)%3]
}

// A side is a halfedge below the higher-numbered of its ends, so that it sorts by that end.
type side uint64

func (s side) halfedge() halfedge { return halfedge(uint32(s)) }

// edges yields, for each edge, the sides of all the triangles that lie on it.
func edges(triangles [][3]uint32, positions int) iter.Seq[[]side] {
	return func(yield func([]side) bool) {
		// A counting sort by the lower end leaves only short runs to be sorted by the higher.
		ends := make([]uint32, positions+1)
		for _, t := range triangles {
			ends[min(t[0], t[1])+1]++
			ends[min(t[1], t[2])+1]++
			ends[min(t[2], t[0])+1]++
		}
		for i := range positions {
			ends[i+1] += ends[i]
		}
		sides := make([]side, 3*len(triangles))
		for h := range halfedge(len(sides)) {
			from, to := h.ends(triangles)
			low := min(from, to)
			sides[ends[low]] = side(max(from, to))<<32 | side(h)
			ends[low]++
		}
		start := uint32(0)
		for _, end := range ends[:positions] {
			run := sides[start:end]
			start = end
			slices.Sort(run)
			for len(run) > 0 {
				n := 1
				for n < len(run) && run[n]>>32 == run[0]>>32 {
					n++
				}
				if !yield(run[:n]) {
					return
				}
				run = run[n:]
			}
		}
	}
}

// twins returns, for each halfedge, the one that runs back along it. There is
// none on a border, nor on an edge that has other than two opposed sides.
func (m *Mesh) twins() []halfedge {
	twins := slices.Repeat([]halfedge{noHalfedge}, 3*len(m.Triangles))
	for sides := range edges(m.Triangles, len(m.Positions)) {
		if len(sides) != 2 {
			continue
		}
		g, h := sides[0].halfedge(), sides[1].halfedge()
		if m.Triangles[g/3][g%3] != m.Triangles[h/3][h%3] {
			twins[g], twins[h] = h, g
		}
	}
	return twins
}

// fans numbers the fans of corners: two corners at a position are in one fan
// if a chain of twins leads from one to the other.
func fans(twins []halfedge) (fanOf [][3]uint32, count int) {
	fanOf = slices.Repeat([][3]uint32{{absent, absent, absent}}, len(twins)/3)
	for first := range halfedge(len(twins)) {
		if fanOf[first/3][first%3] != absent {
			continue
		}
		for h := first; h != noHalfedge && fanOf[h/3][h%3] == absent; h = twins[h.previous()] {
			fanOf[h/3][h%3] = uint32(count)
		}
		for h := first; twins[h] != noHalfedge; {
			if h = twins[h].next(); fanOf[h/3][h%3] != absent {
				break
			}
			fanOf[h/3][h%3] = uint32(count)
		}
		count++
	}
	return fanOf, count
}

// unpinch gives each fan its own copy of its point, so that parts which touch
// only there share nothing. The twins stay true.
func unpinch[P any](triangles [][3]uint32, points []P, twins []halfedge) ([][3]uint32, []P) {
	fanOf, count := fans(twins)
	copies := make([]P, count)
	for t, corners := range triangles {
		for c, i := range corners {
			copies[fanOf[t][c]] = points[i]
		}
	}
	return fanOf, copies
}

// border returns the ends of the halfedges that have no twin.
func (m *Mesh) border(twins []halfedge) [][2]uint32 {
	border := make([][2]uint32, 0, min(len(m.Triangles)+2, 1<<10))
	for h, twin := range twins {
		if twin == noHalfedge {
			from, to := halfedge(h).ends(m.Triangles)
			border = append(border, [2]uint32{from, to})
		}
	}
	return border
}

// addQuad adds the two triangles of a quadrilateral, less any that repeats a position.
func (m *Mesh) addQuad(a, b, c, d uint32) {
	for _, t := range [...][3]uint32{{a, b, c}, {a, c, d}} {
		if !collapsed(t) {
			m.Triangles = append(m.Triangles, t)
		}
	}
}

func collapsed(t [3]uint32) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] }
