package wfc

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

// Connected asks that every walkable cell can be reached from every other.
func Connected(walk Walk) Constraint { return connection{walk: walk.clone(), everything: true} }

// Linked asks that the points are walkable, and can be reached from each other.
// Other walkable cells may be cut off.
func Linked(walk Walk, points ...grid.Point3) Constraint {
	return connection{walk: walk.clone(), points: slices.Clone(points)}
}

type connection struct {
	walk       Walk
	everything bool
	points     []grid.Point3
	exempt     Region // cells that do not count as walkable, whatever they hold
}

func (c connection) String() string {
	if c.everything {
		return fmt.Sprintf("Connected(%s)", quoted(c.walk.names()))
	}
	return fmt.Sprintf("Linked(%s, %d points)", quoted(c.walk.names()), len(c.points))
}

func (c connection) Start(w *Wave) (Check, error) {
	exits, err := c.walk.exits(w.rules)
	if err != nil {
		return nil, err
	}
	if !c.everything && len(c.points) == 0 {
		return nil, fault.Invalidf("wfc: there are no points to link")
	}
	opening := func(sides uint8) *Group {
		g := w.group()
		for v, open := range exits {
			if open&sides != 0 {
				g.variants.Add(v)
			}
		}
		return g
	}
	n := &network{connection: c, wave: w, geometry: w.rules.shape.geometry(), walkable: opening(math.MaxUint8), nodes: make([]node, w.box.Len())}
	for side := range n.sides {
		n.open = append(n.open, opening(1<<side))
	}
	for _, p := range c.points {
		if err := w.checkCell(p); err != nil {
			return nil, err
		}
		w.Keep(p, n.walkable)
		n.require(w.index(p), true)
	}
	return n.check, nil
}

// A network follows the graph of the steps that are still possible, and keeps the
// required cells in one component of it.
//
// To search the whole graph at each step would take quadratic time. But a component
// can only come apart where an edge was lost, so the network floods outward from the
// ends of the changed edges, all at one pace. Floods that meet become one, and nearly
// always they all meet within a few cells. A flood that runs dry has found a component.
type network struct {
	connection
	*geometry
	wave     *Wave
	walkable *Group
	open     []*Group // for each side, the variants that are open on it

	nodes    []node
	around   [search.Places]surroundings
	required int
	seeds    []int32 // where edges have changed since the graph was last found sound

	floods []flood
	queue  []int32 // every cell that the floods have reached, in order
}

type node struct {
	flood    int32 // counted from 1; 0 outside a search
	exits    uint8 // the sides that may be open
	place    uint8
	required bool
	seed     bool
	revived  bool // it was not walkable when the graph was last found sound
}

// The surroundings of a cell follow from its place in the lattice.
type surroundings struct {
	known bool
	hops  [search.MaxSides]int32 // to the neighbour's index
	back  [search.MaxSides]uint8 // the neighbour's exit toward the cell; 0 if there is no neighbour
}

type flood struct {
	parent   int32
	waiting  int32 // cells in the queue
	required int
	anchored bool // it holds a cell of the graph as that was when last found sound
}

func (n *network) check(w *Wave) {
	for p := range w.Changed() {
		if n.exempt == nil || !n.exempt(p) {
			n.update(p)
		}
	}
	if n.required == 0 || len(n.seeds) == 0 {
		return
	}
	n.spread()
	sound := n.judge()
	for _, i := range n.queue {
		n.nodes[i].flood = 0
	}
	if sound {
		for _, i := range n.seeds {
			n.nodes[i].seed, n.nodes[i].revived = false, false
		}
		n.seeds = n.seeds[:0]
	}
}

func (n *network) require(i int, required bool) {
	if node := &n.nodes[i]; node.required != required {
		if node.required = required; required {
			n.required++
		} else {
			n.required--
		}
	}
}

// update brings the node of p up to date, and sows seeds at the ends of its changed edges.
func (n *network) update(p grid.Point3) {
	w, i := n.wave, n.wave.index(p)
	var exits uint8
	for side, g := range n.open {
		if w.May(p, g) {
			exits |= 1 << side
		}
	}
	if n.everything {
		n.require(i, w.Must(p, n.walkable))
	}
	was := n.nodes[i].exits
	if exits == was {
		return
	}
	n.nodes[i].exits, n.nodes[i].place = exits, n.survey(coordinates(p))
	n.nodes[i].revived = n.nodes[i].revived || was == 0
	n.sow(i)
	for side := range n.sides {
		if (exits^was)>>side&1 != 0 {
			if j, ok := n.facing(i, side); ok {
				n.sow(j)
			}
		}
	}
}

// survey returns the place of p, whose surroundings are then known.
func (n *network) survey(p [3]int) uint8 {
	box := &n.wave.box
	place := box.Place(p)
	if around := &n.around[place]; !around.known {
		around.known = true
		for side := range n.sides {
			if q, ok := box.Neighbour(p, side); ok {
				around.hops[side], around.back[side] = int32(box.Index(q)-box.Index(p)), 1<<n.opposite(side)
			}
		}
	}
	return place
}

func (n *network) sow(i int) {
	if !n.nodes[i].seed {
		n.nodes[i].seed = true
		n.seeds = append(n.seeds, int32(i))
	}
}

// facing returns the neighbour on a side of cell i, if it may be open toward that cell.
func (n *network) facing(i, side int) (int, bool) {
	around := &n.around[n.nodes[i].place]
	j := i + int(around.hops[side])
	return j, n.nodes[j].exits&around.back[side] != 0
}

// spread floods from the seeds until at most one flood is running, and that is in the old graph.
func (n *network) spread() {
	n.floods, n.queue = append(n.floods[:0], flood{}), n.queue[:0]
	for _, i := range n.seeds {
		if n.nodes[i].exits != 0 {
			f := int32(len(n.floods))
			n.floods = append(n.floods, flood{parent: f})
			n.reach(i, f)
		}
	}
	running := len(n.floods) - 1
	for head := 0; head < len(n.queue) && !n.wave.solver.Poll(); head++ {
		i := n.queue[head]
		f := n.root(n.nodes[i].flood)
		if running == 1 && (n.floods[f].anchored || !n.everything) {
			return
		}
		for exits := n.nodes[i].exits; exits != 0; exits &= exits - 1 {
			j, ok := n.facing(int(i), bits.TrailingZeros8(exits))
			if !ok {
				continue
			}
			if n.nodes[j].flood == 0 {
				n.reach(int32(j), f)
			} else if other := n.root(n.nodes[j].flood); other != f {
				f = n.merge(f, other)
				running--
			}
		}
		if n.floods[f].waiting--; n.floods[f].waiting == 0 {
			running--
		}
	}
}

func (n *network) reach(i, f int32) {
	node, flood := &n.nodes[i], &n.floods[f]
	node.flood = f
	n.queue = append(n.queue, i)
	flood.waiting++
	flood.anchored = flood.anchored || !node.revived
	if node.required {
		flood.required++
	}
}

func (n *network) root(f int32) int32 {
	for n.floods[f].parent != f {
		n.floods[f].parent = n.floods[n.floods[f].parent].parent
		f = n.floods[f].parent
	}
	return f
}

func (n *network) merge(f, g int32) int32 {
	into, from := &n.floods[min(f, g)], &n.floods[max(f, g)]
	from.parent = into.parent
	into.waiting += from.waiting
	into.required += from.required
	into.anchored = into.anchored || from.anchored
	return into.parent
}

// judge acts on the components that the floods found, and reports whether there was no need to.
func (n *network) judge() (sound bool) {
	w := n.wave
	at := func(i int32) grid.Point3 { return point(w.box.Position(int(i))) }
	main := int32(0)                     // a flood that ran dry with every required cell in it
	cut, fewest := int32(-1), n.required // a cell of the smallest part of them
	for _, i := range n.queue {
		f := n.root(n.nodes[i].flood)
		switch flood := n.floods[f]; {
		case flood.waiting > 0 || flood.required == 0:
		case flood.required == n.required:
			main = f
		case flood.required < fewest:
			cut, fewest = i, flood.required
		}
	}
	if cut >= 0 {
		w.Fail(at(cut))
		return false
	}
	if !n.everything {
		return true
	}
	sound = true
	strand := func(i int32) {
		w.Ban(at(i), n.walkable)
		sound = false
	}
	if main != 0 {
		for i, node := range n.nodes {
			if node.exits != 0 && n.root(node.flood) != main {
				strand(int32(i))
			}
		}
		return sound
	}
	for _, i := range n.queue {
		if n.floods[n.root(n.nodes[i].flood)].waiting == 0 {
			strand(i)
		}
	}
	return sound
}
