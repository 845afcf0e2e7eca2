package csg

import (
	"math/bits"
	"slices"
)

// A tree is a hierarchy of bounding boxes, split along a Morton curve.
type tree struct {
	boxes []box    // the items' boxes, as they were added
	ids   []int32  // what the caller calls each
	keys  []uint64 // Morton code above, index into boxes below; in the order of the leaves
	spare []uint64
	nodes []treeNode
}

// A treeNode is a leaf of count items from keys[first], or else has the children first and first+1.
type treeNode struct {
	box
	first, count int32
}

const (
	leafSize = 4
	// maxDepth bounds the height of a tree: each level uses up a bit of the code or halves the items.
	maxDepth = 64
)

func (t *tree) add(id int32, b box) { t.boxes, t.ids = append(t.boxes, b), append(t.ids, id) }

// plant makes t a tree of the triangles of s whose boxes, grown by pad, overlap region.
func (t *tree) plant(s *surface, pad float64, region box) {
	margin := vec{1, 1, 1}.scale(pad)
	boxOf := func(i int32) box {
		a, b, c := s.corners(s.points, i)
		return box{lowest(a, lowest(b, c)).sub(margin), highest(a, highest(b, c)).add(margin)}
	}
	// Choosing first and boxing after spares a large tree the copies of a growing slice.
	t.ids, t.nodes = t.ids[:0], t.nodes[:0]
	for i := range s.triangles() {
		if bounds := boxOf(i); bounds.overlaps(&region) {
			t.ids = append(t.ids, i)
		}
	}
	t.boxes = resized(t.boxes, len(t.ids))
	for i, id := range t.ids {
		t.boxes[i] = boxOf(id)
	}
	t.build()
}

// item returns the id and box that a key stands for.
func (t *tree) item(key uint64) (int32, *box) { return t.ids[uint32(key)], &t.boxes[uint32(key)] }

func (t *tree) leaf(n *treeNode) []uint64 { return t.keys[n.first : n.first+n.count] }

func (t *tree) build() {
	if len(t.boxes) == 0 {
		return
	}
	t.sortKeys()
	t.nodes = append(slices.Grow(t.nodes, len(t.keys)*3/4), treeNode{count: int32(len(t.keys))})
	for i := 0; i < len(t.nodes); i++ {
		if n := &t.nodes[i]; n.count > leafSize {
			first, count, left := n.first, n.count, split(t.leaf(n))
			n.first, n.count = int32(len(t.nodes)), 0
			t.nodes = append(t.nodes, treeNode{first: first, count: left}, treeNode{first: first + left, count: count - left})
		}
	}
	for i := len(t.nodes) - 1; i >= 0; i-- {
		n := &t.nodes[i]
		if n.count == 0 {
			n.box = t.nodes[n.first].box
			n.cover(&t.nodes[n.first+1].box)
			continue
		}
		n.box = noBox()
		for _, key := range t.leaf(n) {
			n.cover(&t.boxes[uint32(key)])
		}
	}
}

// split returns how many of the sorted keys come before the highest bit of their codes changes.
func split(keys []uint64) int32 {
	last := keys[len(keys)-1]
	bit := bits.Len64(keys[0]^last) - 1
	if bit < 32 {
		return int32(len(keys) / 2)
	}
	at, _ := slices.BinarySearch(keys, last>>bit<<bit)
	return int32(at)
}

func (t *tree) sortKeys() {
	const (
		cells      = 1 << 10 // along each axis, so that a code has three digits in this base
		radixAbove = 512
	)
	centres := noBox()
	for i := range t.boxes {
		centres.include(t.boxes[i].lo.add(t.boxes[i].hi))
	}
	scale := (cells - 1) / greater(centres.width(), 0x1p-500)
	t.keys = resized(t.keys, len(t.boxes))
	for i := range t.boxes {
		p := t.boxes[i].lo.add(t.boxes[i].hi).sub(centres.lo).scale(scale)
		t.keys[i] = (spread(p.x)<<2|spread(p.y)<<1|spread(p.z))<<32 | uint64(i)
	}
	if len(t.keys) < radixAbove {
		slices.Sort(t.keys)
		return
	}
	t.spare = resized(t.spare, len(t.keys))
	for shift := 32; shift < 62; shift += 10 {
		var starts [cells + 1]int32
		for _, key := range t.keys {
			starts[key>>shift%cells+1]++
		}
		for i := range cells {
			starts[i+1] += starts[i]
		}
		for _, key := range t.keys {
			t.spare[starts[key>>shift%cells]] = key
			starts[key>>shift%cells]++
		}
		t.keys, t.spare = t.spare, t.keys
	}
}

// spread puts two zero bits between each two of the ten bits of a cell's number.
func spread(cell float64) uint64 {
	n := uint64(int32(cell))
	n = (n | n<<16) & 0x030000ff
	n = (n | n<<8) & 0x0300f00f
	n = (n | n<<4) & 0x030c30c3
	return (n | n<<2) & 0x09249249
}

// search calls found for each item whose box overlaps region.
func (t *tree) search(region *box, found func(id int32)) {
	var store [maxDepth]int32
	for stack := store[:min(1, len(t.nodes))]; len(stack) > 0; {
		n := &t.nodes[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		switch {
		case !n.overlaps(region):
		case n.count == 0:
			stack = append(stack, n.first, n.first+1)
		default:
			for _, key := range t.leaf(n) {
				if id, b := t.item(key); b.overlaps(region) {
					found(id)
				}
			}
		}
	}
}

// descend calls visit for the items in order of the least distance of their nodes, roughly.
// It passes over boxes whose distance is more than *limit, which visit may lower.
func (t *tree) descend(distance func(*box) float64, limit *float64, visit func(id int32)) {
	type entry struct {
		node     int32
		distance float64
	}
	var store [maxDepth]entry
	for stack := store[:min(1, len(t.nodes))]; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch n := &t.nodes[top.node]; {
		case top.distance > *limit:
		case n.count == 0:
			near := entry{n.first, distance(&t.nodes[n.first].box)}
			far := entry{n.first + 1, distance(&t.nodes[n.first+1].box)}
			if far.distance < near.distance {
				near, far = far, near
			}
			stack = append(stack, far, near)
		default:
			for _, key := range t.leaf(n) {
				if id, b := t.item(key); distance(b) <= *limit {
					visit(id)
				}
			}
		}
	}
}

// overlapping calls found for each item of t and item of u whose boxes overlap,
// for as long as it returns true, and reports whether it always did.
func (t *tree) overlapping(u *tree, found func(i, j int32) bool) bool {
	var store [2 * maxDepth]struct{ p, q int32 }
	for stack := store[:min(1, len(t.nodes), len(u.nodes))]; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		p, q := &t.nodes[top.p], &u.nodes[top.q]
		other := top
		switch {
		case !p.overlaps(&q.box):
		case p.count > 0 && q.count > 0:
			if !t.overlappingLeaves(u, p, q, found) {
				return false
			}
		case q.count > 0 || p.count == 0 && p.hi.sub(p.lo).taxicab() > q.hi.sub(q.lo).taxicab():
			top.p, other.p = p.first, p.first+1
			stack = append(stack, other, top)
		default:
			top.q, other.q = q.first, q.first+1
			stack = append(stack, other, top)
		}
	}
	return true
}

func (t *tree) overlappingLeaves(u *tree, p, q *treeNode, found func(i, j int32) bool) bool {
	for _, key := range t.leaf(p) {
		i, b := t.item(key)
		if !b.overlaps(&q.box) {
			continue
		}
		for _, key := range u.leaf(q) {
			if j, c := u.item(key); b.overlaps(c) && !found(i, j) {
				return false
			}
		}
	}
	return true
}
