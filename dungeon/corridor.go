package dungeon

import (
	"image"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/queue"
)

// What a corridor is charged, in steps from node to node.
const (
	bendCost      = 3
	offCentreCost = 1  // for each node that a door lies from the middle of its wall
	cornerCost    = 5  // for a door at the very end of a wall
	stubCost      = 4  // for a bend right outside a door
	parallelCost  = 2  // for each node with a corridor two nodes to its side
	scrapeCost    = 12 // for each wall that it shares, which only a detour may do
)

// box returns the nodes from which a corridor can leave a room for a place.
func (l *layout) box(room int, toward grid.Point) image.Rectangle {
	if room >= len(l.stamps) {
		return l.boxes[room]
	}
	return cellRect(slices.MinFunc(l.stamps[room].ports, func(a, b port) int {
		return grid.Four.Steps(a.porch.Add(a.out.Step()), toward) - grid.Four.Steps(b.porch.Add(b.out.Step()), toward)
	}).porch)
}

// A lane is a row or a column by which a corridor may leave a room.
type lane struct{ at, cost int }

// lanes returns the likeliest lanes out of the range from lo to hi toward another range.
func lanes(store *[5]lane, lo, hi, otherLo, otherHi int) []lane {
	list, mid := store[:0], (lo+hi-1)/2
	shared := max(lo, min((max(lo, otherLo)+min(hi, otherHi)-1)/2, hi-1))
	for i, at := range [...]int{mid, mid + 1, mid - 1, shared, (otherLo + otherHi - 1) / 2} {
		if at < lo || at >= hi || i >= 3 && max(at-mid, mid-at) <= 1 {
			continue
		}
		list = append(list, lane{at, laneCost(at, lo, hi)})
	}
	return list
}

func laneCost(at, lo, hi int) int {
	cost := offCentreCost * max(2*at-(lo+hi-1), lo+hi-1-2*at) / 2
	if hi-lo > 2 && (at == lo || at == hi-1) {
		cost += cornerCost
	}
	return cost
}

// join digs the best straight or L-shaped corridor from room a to room b that touches
// nothing on its way, if there is one. Unless it makes a loop, it may set out from or
// end at anything that is already joined to a or b.
func (l *layout) join(a, b int) bool {
	boxA, boxB := l.box(a, middle(l.boxes[b])), l.box(b, middle(l.boxes[a]))
	nearest := nearestIn(boxA, boxB.Min)
	least, gap := math.MaxInt, grid.Four.Steps(nearest, nearestIn(boxB, nearest))
	for range 2 { // along a row of a and a column of b, then the other way round
		var rowStore, columnStore [5]lane
		columns := lanes(&columnStore, boxB.Min.X, boxB.Max.X, boxA.Min.X, boxA.Max.X)
		for _, row := range lanes(&rowStore, boxA.Min.Y, boxA.Max.Y, boxB.Min.Y, boxB.Max.Y) {
			for _, column := range columns {
				if row.cost+column.cost+gap >= least {
					continue
				}
				bend := grid.Point{X: column.at, Y: row.at}
				from, to := nearestIn(boxA, bend), nearestIn(boxB, bend)
				cost := row.cost + column.cost + bendCost
				if from == bend {
					from = nearestIn(boxA, to)
					bend, cost = from, column.cost+laneCost(bend.X, boxA.Min.X, boxA.Max.X)
				} else if to == bend {
					to = nearestIn(boxB, from)
					bend, cost = to, row.cost+laneCost(bend.Y, boxB.Min.Y, boxB.Max.Y)
				} else if min(grid.Four.Steps(from, bend), grid.Four.Steps(bend, to)) == 1 {
					cost += stubCost
				}
				if cost += grid.Four.Steps(from, to); cost >= least {
					continue
				}
				if route, extra := l.inspect(l.trace(from, bend, to), a, b); route != nil && cost+extra < least {
					l.best, least = append(l.best[:0], route...), cost+extra
				}
			}
		}
		a, b, boxA, boxB = b, a, boxB, boxA
	}
	if least < math.MaxInt {
		l.dig(l.best)
	}
	return least < math.MaxInt
}

// trace lists the nodes from one to another: along a row to the bend, then along its column.
func (l *layout) trace(from, bend, to grid.Point) []int {
	cols := l.nodes.Cols
	at := from.Y*cols + from.X
	route := append(l.route[:0], at)
	for _, leg := range [2][2]int{{bend.X - from.X, 1}, {to.Y - bend.Y, cols}} {
		steps, stride := leg[0], leg[1]
		if steps < 0 {
			steps, stride = -steps, -stride
		}
		for range steps {
			at += stride
			route = append(route, at)
		}
	}
	l.route = route
	return route
}

// inspect returns the part of a route that has to be dug, with its ends, and what its
// surroundings add to its cost. It returns nil if that part is not clear.
func (l *layout) inspect(route []int, a, b int) (part []int, cost int) {
	nodes, cols := l.nodes.Cells, l.nodes.Cols
	groupA, groupB := l.joined.Find(a), l.joined.Find(b)
	first, last := 0, len(route)-1
	for i := 1; i < last; i++ {
		switch at := route[i]; {
		case nodes[at] == nodeFree:
		case !nodes[at].taken() || groupA == groupB:
			return nil, 0
		case l.group(at) == groupA:
			first = i
		case l.group(at) == groupB:
			last = i
		default:
			return nil, 0
		}
	}
	for i := first + 1; i < last; i++ {
		at := route[i]
		for _, step := range [4]int{1, -1, cols, -cols} {
			if beside := at + step; beside == route[i-1] || beside == route[i+1] {
				continue
			} else if nodes[beside].taken() {
				return nil, 0
			} else if nodes[beside] == nodeFree && nodes[beside+step] == nodeCorridor {
				cost += parallelCost
			}
		}
	}
	return route[first : last+1], cost
}

// shortCorridor is the most nodes of a corridor that has a door at one end only, and an archway at the other.
const shortCorridor = 2

// dig carves a route whose two ends are taken and whose other nodes are free.
func (l *layout) dig(route []int) {
	owner := l.link(int(l.owners.Cells[route[0]]), int(l.owners.Cells[route[len(route)-1]]))
	var before image.Rectangle
	for i, at := range route {
		block := l.enter(at, owner)
		switch {
		case i == 0:
		case l.nodes.Cells[at] != nodeRoom && l.nodes.Cells[route[i-1]] != nodeRoom:
			l.breach(before, block, TileCorridor)
		case i > 1 && i <= shortCorridor+1 && l.nodes.Cells[route[0]] == nodeRoom:
			l.breach(before, block, TileOpening)
		default:
			l.breach(before, block, TileDoor)
		}
		before = block
	}
}

// enter makes a node part of a corridor if it is free or a porch, and returns its cells.
func (l *layout) enter(at int, owner int32) image.Rectangle {
	p := grid.Point{X: at % l.nodes.Cols, Y: at / l.nodes.Cols}
	block := l.cells(cellRect(p))
	switch l.nodes.Cells[at] {
	case nodeFree:
		l.nodes.Cells[at], l.owners.Cells[at] = nodeCorridor, owner
		fill(l.tiles, block, TileCorridor)
	case nodePorch:
		ports := l.stamps[l.owners.Cells[at]].ports
		l.openPort(ports[slices.IndexFunc(ports, func(port port) bool { return port.porch == p })])
	default:
	}
	return block
}

// breach opens the wall between two neighbouring nodes: all of it for a corridor, or else its middle.
func (l *layout) breach(a, b image.Rectangle, tile Tile) {
	if p := middle(a.Union(b)); tile != TileCorridor {
		l.tiles.Set(p.X, p.Y, tile)
	} else {
		fill(l.tiles, a.Union(b), TileCorridor)
	}
}

// detour digs the cheapest way of any shape from a room to whatever is nearest and not
// yet joined to it (Dijkstra's search). It reports false if the room is shut in.
func (l *layout) detour(room int) bool {
	type visit struct{ at, from int }
	var open queue.Min[visit]
	nodes, cols, group := l.nodes.Cells, l.nodes.Cols, l.joined.Find(room)
	cameFrom := map[int]int{}
	setOut := func(room int) {
		box := l.boxes[room]
		for k := range box.Dx() * box.Dy() {
			if at := (box.Min.Y+k/box.Dx())*cols + box.Min.X + k%box.Dx(); nodes[at].taken() {
				open.Push(visit{at, at}, 0)
			}
		}
	}
	setOut(room)
	for open.Len() > 0 {
		v, cost := open.Pop()
		if _, seen := cameFrom[v.at]; seen {
			continue
		}
		cameFrom[v.at] = v.from
		if nodes[v.at].taken() && l.group(v.at) != group {
			route := []int{v.at, v.from}
			for at := v.from; nodes[at] == nodeFree; at = cameFrom[at] {
				route = append(route, cameFrom[at])
			}
			l.dig(route)
			return true
		}
		if nodes[v.at] == nodePorch && v.at != v.from { // the template's other porches are joined too
			setOut(int(l.owners.Cells[v.at]))
		}
		for _, step := range [4]int{1, cols, -1, -cols} {
			if next := v.at + step; next != v.from && (nodes[next] == nodeFree || nodes[next].taken()) {
				open.Push(visit{next, v.at}, cost+float64(l.stepCost(v.from, v.at, next)))
			}
		}
	}
	return false
}

// stepCost is the price of passing through a node on the way from one neighbour to another.
func (l *layout) stepCost(from, at, to int) int {
	cost := 1
	if l.nodes.Cells[at] != nodeFree {
		return cost
	}
	if to-at != at-from {
		cost += bendCost
	}
	for _, beside := range [4]int{at + 1, at - 1, at + l.nodes.Cols, at - l.nodes.Cols} {
		if beside != from && beside != to && l.nodes.Cells[beside].taken() {
			cost += scrapeCost
		}
	}
	return cost
}

// digEntrance runs a straight passage from the edge of the map to the first thing in its
// way, where that is short, near the middle of the side, and ends in a room.
func (l *layout) digEntrance(side Direction) error {
	inner, out, aside := l.nodes.Bounds().Inset(1), side.Step(), side.aside()
	centre := nearestIn(inner, middle(inner).Add(out.Mul(maxSide)))
	at := func(p grid.Point) node { return l.nodes.At(p.X, p.Y) }
	end, least := grid.Point{}, math.MaxInt
	for p := nearestIn(inner, centre.Sub(aside.Mul(maxSide))); p.In(inner); p = p.Add(aside) {
		q, cost := p, grid.Four.Steps(p, centre)/2
		for ; q.In(inner) && at(q) <= nodeBarred; q = q.Sub(out) {
			if cost++; at(q.Add(aside)).taken() || at(q.Sub(aside)).taken() {
				cost += scrapeCost
			}
		}
		if at(q) != nodeRoom || at(q.Add(aside)) != nodeRoom || at(q.Sub(aside)) != nodeRoom {
			cost += cornerCost
		}
		if at(q).taken() && cost < least {
			end, least = q, cost
		}
	}
	if least == math.MaxInt {
		return setback("nothing could be reached from the " + side.String() + " side")
	}
	last := l.enter(end.Y*l.nodes.Cols+end.X, 0)
	outer := last.Add(out.Mul(l.pitch))
	if at(end) == nodeRoom {
		l.breach(last, outer, TileDoor)
	} else {
		l.breach(last, outer, TileCorridor)
	}
	l.digPassage(outer, side)
	return nil
}

// digPassage digs from a block of cells straight out through a side of the map.
func (d *draft) digPassage(block image.Rectangle, side Direction) {
	bounds := d.tiles.Bounds()
	passage := block.Union(block.Add(side.Step().Mul(maxSide))).Intersect(bounds)
	fill(d.tiles, passage, TileCorridor)
	edge := passage.Max.Sub(grid.Point{X: 1, Y: 1})
	d.mouth = cellRect(nearestIn(bounds, passage.Min.Add(side.Step().Mul(maxSide)))).
		Union(cellRect(nearestIn(bounds, edge.Add(side.Step().Mul(maxSide)))))
}
