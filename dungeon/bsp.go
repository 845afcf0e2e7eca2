package dungeon

import (
	"image"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/queue"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	leastCut  = 0.32 // of a partition's side, on either side of a cut
	leastFill = 0.6  // of a leaf's side that its room takes
)

// BSP cuts the map in two again and again, the largest part first, and puts a room in each
// part. It joins the two halves of every cut by the nearest rooms that allow it, and adds
// a few loops. The tree is in each level's Partitions.
func BSP(rng *rand.Rand, cols, rows int, opts ...Option) (*Dungeon, error) {
	cfg, err := configure(rng, MethodBSP, cols, rows, opts)
	if err != nil {
		return nil, err
	}
	lattice := newLattice(cfg)
	if err := lattice.planRooms(); err != nil {
		return nil, err
	}
	return generate(rng, cfg, lattice.bsp)
}

// A branch is a partition of the lattice.
type branch struct {
	nodes, space  image.Rectangle // all of it, and the largest free rectangle if a room fits that
	parent, depth int
	children      [2]int
}

func (l *lattice) bsp(r *random.Stream, level int) (*draft, error) {
	layout, err := l.newLayout(r, level)
	if err != nil {
		return nil, err
	}
	tree, ok := layout.partition(1)
	if !ok {
		if tree, ok = layout.partition(0); !ok {
			return nil, setback("the templates left too little space for the other rooms")
		}
	}
	leaves := make([]int, len(layout.boxes), l.count) // templates hang from the root
	layout.partitions = make([]Partition, len(tree))
	for i, b := range tree {
		bounds := l.cells(b.nodes)
		bounds.Max = bounds.Max.Add(grid.Point{X: 1, Y: 1})
		layout.partitions[i] = Partition{Bounds: bounds, Children: b.children, Room: -1}
		if b.children[0] < 0 && !b.space.Empty() && len(leaves) < l.count {
			layout.addRoom(layout.roomIn(b.space), nodeRoom)
			leaves = append(leaves, i)
		}
	}
	links, err := delaunayLinks(layout.boxes)
	if err != nil {
		return nil, err
	}
	layout.network = newNetwork(len(layout.boxes))
	others := layout.span(sortedBy(links, func(link [2]int) int { // the smallest cuts first
		a, b := leaves[link[0]], leaves[link[1]]
		for a != b {
			a, b = min(a, b), tree[max(a, b)].parent
		}
		return len(tree) - tree[a].depth
	}))
	if err := layout.joinRest(others); err != nil {
		return nil, err
	}
	layout.addLoops(len(others), others)
	return layout.complete(level)
}

// partition cuts until enough leaves have space for a room, with a gap of so many nodes
// between rooms. With no gap, it cuts only between the slots of the least rooms, so as
// not to waste one.
func (l *layout) partition(gap int) (tree []branch, ok bool) {
	var leaves queue.Min[int]
	tree = make([]branch, 0, 2*l.count)
	lacking, inner := l.count-len(l.stamps), l.nodes.Bounds().Inset(1)
	add := func(nodes image.Rectangle, parent, depth int) int {
		// The gap lies along a leaf's east and south, except at the edge of the map.
		space := image.Rectangle{Min: nodes.Min, Max: nodes.Max.Sub(grid.Point{X: gap, Y: gap})}.Intersect(inner)
		tree = append(tree, branch{nodes: nodes.Intersect(inner), space: l.largestFree(space, gap), parent: parent, depth: depth, children: [2]int{-1, -1}})
		if !tree[len(tree)-1].space.Empty() {
			lacking--
			leaves.Push(len(tree)-1, float64(-nodes.Dx()*nodes.Dy()))
		}
		return len(tree) - 1
	}
	padded := func(nodes image.Rectangle) image.Rectangle {
		if nodes.Max.X == inner.Max.X {
			nodes.Max.X += gap
		}
		if nodes.Max.Y == inner.Max.Y {
			nodes.Max.Y += gap
		}
		return nodes
	}
	add(padded(inner), 0, 0)
	for lacking > 0 && leaves.Len() > 0 {
		i, _ := leaves.Pop()
		if first, second, ok := l.cut(padded(tree[i].nodes), gap); ok {
			lacking++
			children := [2]int{add(first, i, tree[i].depth+1), add(second, i, tree[i].depth+1)}
			tree[i].children = children
		}
	}
	return tree, lacking <= 0
}

// cut divides a rectangle across its longer side, if both parts can hold a room.
func (l *layout) cut(r image.Rectangle, gap int) (first, second image.Rectangle, ok bool) {
	length, least, unit := max(r.Dx(), r.Dy()), l.least+gap, 1
	if length < 2*least {
		return first, second, false
	}
	if gap == 0 {
		length, least, unit = length/least, 1, least
	}
	least = max(least, int(leastCut*float64(length)))
	at := unit * (least + l.r.IntN(length-2*least+1))
	first, second = r, r
	if r.Dx() >= r.Dy() {
		first.Max.X, second.Min.X = r.Min.X+at, r.Min.X+at
	} else {
		first.Max.Y, second.Min.Y = r.Min.Y+at, r.Min.Y+at
	}
	return first, second, true
}

// largestFree returns the largest rectangle in r that a room can take, with a gap to
// any template, or an empty one if there is none.
func (l *layout) largestFree(r image.Rectangle, gap int) image.Rectangle {
	var best image.Rectangle
	if min(r.Dx(), r.Dy()) < l.least {
		return best
	}
	if l.mask.Cells == nil && len(l.stamps) == 0 {
		return r
	}
	heights := make([]int, r.Dx()+1) // of the free nodes above each of this row, and a zero to end it
	var rising []int
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := range r.Dx() {
			at := grid.Point{X: r.Min.X + x, Y: y}
			if heights[x]++; l.nodes.At(at.X, at.Y) != nodeFree || len(l.stamps) > 0 && holds(l.nodes, cellRect(at).Inset(-gap), nodeTemplate) {
				heights[x] = 0
			}
		}
		rising = append(rising[:0], -1)
		for x, height := range heights {
			for ; len(rising) > 1 && heights[rising[len(rising)-1]] >= height; rising = rising[:len(rising)-1] {
				h, left := heights[rising[len(rising)-1]], rising[len(rising)-2]+1
				if min(h, x-left) >= l.least && h*(x-left) > best.Dx()*best.Dy() {
					best = image.Rect(r.Min.X+left, y+1-h, r.Min.X+x, y+1)
				}
			}
			rising = append(rising, x)
		}
	}
	return best
}

// roomIn returns a room that fills much of a space, and is at most twice as long as wide.
func (l *layout) roomIn(space image.Rectangle) image.Rectangle {
	side := func(most int) int {
		least := max(l.least, min(int(math.Ceil(leastFill*float64(most))), l.most))
		return least + l.r.IntN(min(most, l.most)-least+1)
	}
	x, y := side(space.Dx()), side(space.Dy())
	size := grid.Point{X: min(x, 2*y), Y: min(y, 2*x)}
	slack := space.Size().Sub(size)
	return image.Rectangle{Max: size}.Add(space.Min).Add(grid.Point{X: l.r.IntN(slack.X + 1), Y: l.r.IntN(slack.Y + 1)})
}
