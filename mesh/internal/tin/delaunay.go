package tin

// A point is a sample of the grid, with its height.
type point struct {
	x, y uint16
	z    float32
}

// A halfedge is four times a triangle's number, plus the corner that it starts from.
type halfedge = int32

const outside halfedge = -1

// A triangle has positive shoelace area.
type triangle struct {
	corner [3]int32
	twin   [3]halfedge
	worstX uint16 // with worstY, the sample that is furthest from the triangle
	worstY uint16
	bucket uint16 // where it is queued; zero if it is close enough
}

// A network is a Delaunay triangulation of samples. Their coordinates are small
// integers, so its predicates are exact in int64.
type network struct {
	points    []point
	triangles []triangle
	suspects  []int32 // triangles at the newest point whose far edge is yet to be tested
	star      []int32 // all the triangles at the newest point
}

func next(corner int32) int32 { return 0b001001 >> (2 * corner) & 3 }

func previous(corner int32) int32 { return 0b010010 >> (2 * corner) & 3 }

func orient(a, b, c point) int64 {
	return (int64(b.x)-int64(a.x))*(int64(c.y)-int64(a.y)) - (int64(b.y)-int64(a.y))*(int64(c.x)-int64(a.x))
}

// inCircle reports whether p is strictly inside the circle through a, b and c.
func inCircle(a, b, c, p point) bool {
	ax, ay := int64(a.x)-int64(p.x), int64(a.y)-int64(p.y)
	bx, by := int64(b.x)-int64(p.x), int64(b.y)-int64(p.y)
	cx, cy := int64(c.x)-int64(p.x), int64(c.y)-int64(p.y)
	return (ax*ax+ay*ay)*(bx*cy-by*cx)+(bx*bx+by*by)*(cx*ay-cy*ax)+(cx*cx+cy*cy)*(ax*by-ay*bx) > 0
}

// start makes the network the two triangles of a rectangle.
func (n *network) start(nw, ne, se, sw point) {
	n.points = append(n.points, nw, ne, se, sw)
	n.triangles = append(n.triangles,
		triangle{corner: [3]int32{0, 1, 2}, twin: [3]halfedge{outside, outside, 4}},
		triangle{corner: [3]int32{0, 2, 3}, twin: [3]halfedge{2, outside, outside}})
}

// locate walks from triangle t to one that holds p.
func (n *network) locate(t int32, p point) int32 {
	for corner := int32(0); corner < 3; corner++ {
		tri := &n.triangles[t]
		if orient(n.points[tri.corner[corner]], n.points[tri.corner[next(corner)]], p) < 0 {
			t, corner = tri.twin[corner]>>2, -1
		}
	}
	return t
}

// A spoke is a corner of the polygon around a new point, with the halfedge
// beyond the polygon's side that starts there.
type spoke struct {
	corner int32
	beyond halfedge
}

func (t *triangle) spoke(corner int32) spoke { return spoke{t.corner[corner], t.twin[corner]} }

// insert adds p, which lies in triangle t or on one of its edges, and leaves the
// triangles that changed in n.star. If p is a corner of t, none do.
func (n *network) insert(t int32, p point) {
	n.star = n.star[:0]
	tri := n.triangles[t]
	on := int32(-1)
	for corner := range int32(3) {
		if orient(n.points[tri.corner[corner]], n.points[tri.corner[next(corner)]], p) == 0 {
			if on >= 0 {
				return
			}
			on = corner
		}
	}
	n.points = append(n.points, p)
	switch {
	case on < 0:
		n.fan([]int32{t, n.grow(), n.grow()}, []spoke{tri.spoke(0), tri.spoke(1), tri.spoke(2)})
	case tri.twin[on] == outside:
		n.fan([]int32{t, n.grow()}, []spoke{tri.spoke(next(on)), tri.spoke(previous(on)), tri.spoke(on)})
	default:
		u, back := tri.twin[on]>>2, tri.twin[on]&3
		other := n.triangles[u]
		n.fan([]int32{t, n.grow(), u, n.grow()},
			[]spoke{tri.spoke(next(on)), tri.spoke(previous(on)), other.spoke(next(back)), other.spoke(previous(back))})
	}
	n.legalise(p)
}

func (n *network) grow() int32 {
	n.triangles = append(n.triangles, triangle{})
	return int32(len(n.triangles) - 1)
}

// fan fills the slots with triangles from each spoke to the next, whose last
// corner is the newest point. With a spoke to spare, the fan is open: that point
// is on the border.
func (n *network) fan(slots []int32, spokes []spoke) {
	newest, last := int32(len(n.points)-1), len(slots)-1
	before, after, end := 4*slots[last]+1, 4*slots[0]+2, spokes[0].corner
	if len(spokes) > len(slots) {
		before, after, end = outside, outside, spokes[last+1].corner
	}
	for i, t := range slots {
		to, ahead := end, after
		if i < last {
			to, ahead = spokes[i+1].corner, 4*slots[i+1]+2
		}
		tri := &n.triangles[t]
		tri.corner, tri.twin = [3]int32{spokes[i].corner, to, newest}, [3]halfedge{spokes[i].beyond, ahead, before}
		n.link(spokes[i].beyond, 4*t)
		before = 4*t + 1
		n.suspects = append(n.suspects, t)
	}
}

func (n *network) link(from, to halfedge) {
	if from != outside {
		n.triangles[from>>2].twin[from&3] = to
	}
}

// legalise flips the far edges of the triangles at p, the newest point, until all are Delaunay.
func (n *network) legalise(p point) {
	for len(n.suspects) > 0 {
		t := n.suspects[len(n.suspects)-1]
		near := &n.triangles[t]
		if near.twin[0] != outside {
			u, back := near.twin[0]>>2, near.twin[0]&3
			far := &n.triangles[u]
			a, b, apex := near.corner[0], near.corner[1], far.corner[previous(back)]
			if inCircle(n.points[a], n.points[b], p, n.points[apex]) {
				fromA, toB, fromB := far.twin[next(back)], far.twin[previous(back)], near.twin[1]
				far.corner, far.twin = [3]int32{apex, b, near.corner[2]}, [3]halfedge{toB, fromB, 4*t + 1}
				near.corner[1], near.twin[0], near.twin[1] = apex, fromA, 4*u+2
				n.link(fromA, 4*t)
				n.link(toB, 4*u)
				n.link(fromB, 4*u+1)
				n.suspects = append(n.suspects, u)
				continue
			}
		}
		n.suspects = n.suspects[:len(n.suspects)-1]
		n.star = append(n.star, t)
	}
}
