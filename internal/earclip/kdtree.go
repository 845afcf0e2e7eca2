package earclip

// A kdTree finds the corners of a face that may lie in a triangle.
type kdTree struct {
	sites []site
	cells []cell
	stack []int32

	// sides bound the triangle of a search: ab, bc and ca. Its callback may tighten them.
	sides [3]bound
}

type site struct {
	point
	corner int32
}

// A cell is a leaf of count sites from first, or else has the children first and first+1.
type cell struct {
	lo, hi       point
	first, count int32
}

const leafSize = 12

func (t *kdTree) build(corners []corner) {
	t.sites = t.sites[:0]
	for i, c := range corners {
		t.sites = append(t.sites, site{c.point, int32(i)})
	}
	t.cells = append(t.cells[:0], cell{count: int32(len(corners))})
	for i := 0; i < len(t.cells); i++ {
		c := &t.cells[i]
		first, count := c.first, c.count
		sites := t.sites[first : first+count]
		c.lo, c.hi = sites[0].point, sites[0].point
		for _, s := range sites {
			c.lo, c.hi = widen(c.lo, c.hi, s.point)
		}
		if count <= leafSize {
			continue
		}
		if left := partition(sites, c.lo, c.hi); left > 0 && left < count {
			c.first, c.count = int32(len(t.cells)), 0
			t.cells = append(t.cells, cell{first: first, count: left}, cell{first: first + left, count: count - left})
		}
	}
}

// widen returns the box from lo to hi, grown to hold p.
func widen(lo, hi, p point) (point, point) {
	if p.x < lo.x {
		lo.x = p.x
	}
	if p.x > hi.x {
		hi.x = p.x
	}
	if p.y < lo.y {
		lo.y = p.y
	}
	if p.y > hi.y {
		hi.y = p.y
	}
	return lo, hi
}

// partition moves the sites in the lower half of the box's longer side to the front, and counts them.
func partition(sites []site, lo, hi point) (left int32) {
	wide := hi.x-lo.x > hi.y-lo.y
	for i, s := range sites {
		if wide && s.x-lo.x < hi.x-s.x || !wide && s.y-lo.y < hi.y-s.y {
			sites[i], sites[left] = sites[left], s
			left++
		}
	}
	return left
}

// A bound is the half-plane left of a line, and a margin to the right of it.
type bound struct {
	from, along point
	margin      float64 // times the length of along
}

func newBound(a, b point, margin float64) bound {
	return bound{a, point{b.x - a.x, b.y - a.y}, float64(margin * span(a, b))}
}

// reaches reports whether the half-plane holds any of the box from lo to hi.
func (b *bound) reaches(lo, hi point) bool {
	if b.along.y < 0 {
		lo.x = hi.x
	}
	if b.along.x > 0 {
		lo.y = hi.y
	}
	return float64(b.along.x*(lo.y-b.from.y))-float64(b.along.y*(lo.x-b.from.x)) >= -b.margin
}

// search calls found for the corners within margin of the counter-clockwise triangle
// a, b, c, and for some others, until it returns true. It reports whether that happened.
func (t *kdTree) search(a, b, c point, margin float64, found func(corner int32) bool) bool {
	lo, hi := widen(a, a, b)
	lo, hi = widen(lo, hi, c)
	lo, hi = point{lo.x - margin, lo.y - margin}, point{hi.x + margin, hi.y + margin}
	ab, bc, ca := &t.sides[0], &t.sides[1], &t.sides[2]
	*ab, *bc, *ca = newBound(a, b, margin), newBound(b, c, margin), newBound(c, a, margin)
	for t.stack = append(t.stack[:0], 0); len(t.stack) > 0; {
		n := &t.cells[t.stack[len(t.stack)-1]]
		t.stack = t.stack[:len(t.stack)-1]
		if n.lo.x > hi.x || n.hi.x < lo.x || n.lo.y > hi.y || n.hi.y < lo.y {
			continue
		}
		if n.count == 0 {
			if ca.reaches(n.lo, n.hi) && ab.reaches(n.lo, n.hi) && bc.reaches(n.lo, n.hi) {
				near, far := n.first, n.first+1
				if second := t.cells[far].lo; a.x >= second.x && a.y >= second.y {
					near, far = far, near
				}
				t.stack = append(t.stack, far, near)
			}
			continue
		}
		for _, s := range t.sites[n.first : n.first+n.count] {
			if s.x >= lo.x && s.x <= hi.x && s.y >= lo.y && s.y <= hi.y && ca.reaches(s.point, s.point) && found(s.corner) {
				return true
			}
		}
	}
	return false
}
