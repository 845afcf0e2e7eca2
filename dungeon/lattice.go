package dungeon

import (
	"fmt"
	"image"
	"iter"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// Rooms and corridors are laid out on a lattice of nodes. A node is a square of floor as
// wide as a corridor, with one line of wall between it and the next. Whatever takes whole
// nodes therefore has a wall around it, and a gap in that line is a proper doorway.
type lattice struct {
	*config
	pitch  int
	origin grid.Point      // the first cell of node (0, 0)
	ground grid.Grid[node] // free or barred; the outer ring is barred
	free   int

	least, most int // the sides of a room, in nodes
	count       int // rooms on a level
}

type node uint8

const (
	nodeFree node = iota
	nodeBarred
	nodeTemplate // in the box around one
	nodePorch
	nodeRoom
	nodeCorridor
)

func (n node) taken() bool { return n >= nodePorch }

func newLattice(c *config) *lattice {
	l := &lattice{config: c, pitch: c.width + 1}
	site, one := c.site(), grid.Point{X: 1, Y: 1}
	size := site.Size().Sub(one).Div(l.pitch)
	l.origin = site.Min.Add(site.Size().Sub(one).Sub(size.Mul(l.pitch)).Div(2)).Add(one.Mul(1 - l.pitch))
	open := grid.New[bool](size.X+2, size.Y+2)
	fill(open, open.Bounds().Inset(1), true)
	if c.mask.Cells != nil {
		for p, inner := range open.All() {
			open.Set(p.X, p.Y, inner && !holds(c.mask, l.cells(cellRect(p)).Inset(-1), false))
		}
		keepLargest(open)
	}
	l.ground = grid.New[node](open.Cols, open.Rows)
	for i, isOpen := range open.Cells {
		if isOpen {
			l.free++
		} else {
			l.ground.Cells[i] = nodeBarred
		}
	}
	return l
}

// cells returns the floor of a rectangle of nodes, with the wall lines between them.
func (l *lattice) cells(nodes image.Rectangle) image.Rectangle {
	return image.Rectangle{Min: nodes.Min.Mul(l.pitch), Max: nodes.Max.Mul(l.pitch).Sub(grid.Point{X: 1, Y: 1})}.Add(l.origin)
}

// planRooms settles the number and the sizes of rooms, and refuses what cannot fit.
func (l *lattice) planRooms() error {
	l.least, l.most = max(2, (l.leastSide+l.pitch)/l.pitch), maxSide
	if l.mostSide > 0 {
		l.most = (l.mostSide + 1) / l.pitch
	}
	side := l.least*l.pitch - 1
	if l.least > l.most {
		return fault.Invalidf("dungeon: WithRoomSize: with corridors %d wide no room has a side of %d to %d cells; the next is %d", l.width, l.leastSide, l.mostSide, side)
	}
	fit, stamped := l.capacity(), make([]int, l.levels)
	most := 0
	for _, p := range l.templates {
		stamped[p.level]++
		most = max(most, stamped[p.level])
	}
	// The side, in nodes, of the square that a room has to itself by default. It was
	// fitted by eye: a mean room, and about 5 cells for the corridors around it.
	plot := min(float64(l.least)+1.6+6/float64(l.pitch), float64(l.most)+2.6)
	if l.count = l.rooms; l.rooms == automatic {
		l.count = max(int(math.Round(float64(l.free)/(plot*plot))), min(fit/4, 4), most+min(fit/16, 2), 1)
	}
	switch {
	case fit == 0:
		return fault.Impossiblef("dungeon: no room fits %s (the least takes %d×%[2]d with its walls)", l.space(), side+2)
	case l.count > fit:
		return fault.Impossiblef("dungeon: %d rooms do not fit %s (at most %d do, of %d×%[4]d)", l.count, l.space(), fit, side)
	case l.levels > 1 && l.most*l.pitch-1 < l.stairLength()+2:
		return fault.Impossiblef("dungeon: WithRoomSize: a stair does not fit rooms of %d cells a side (it needs %d)", l.most*l.pitch-1, l.stairLength()+2)
	case l.count < most:
		return fault.Impossiblef("dungeon: WithRooms: %d is fewer than the %d templates on one level", l.count, most)
	case l.locks > max(0, l.count*l.levels-l.spareRooms()):
		return fault.Impossiblef("dungeon: %d locks do not fit %d rooms (at most %d do)", l.locks, l.count*l.levels, max(0, l.count*l.levels-l.spareRooms()))
	}
	return nil
}

// spareRooms counts the rooms that hold no key: the goal's, and the start's if it lies in one.
func (c *config) spareRooms() int {
	if c.entrance != nil {
		return 1
	}
	return 2
}

// space names the map in an error.
func (c *config) space() string {
	if c.mask.Cells != nil {
		return fmt.Sprintf("the mask of %d×%d cells", c.cols, c.rows)
	}
	return fmt.Sprintf("%d×%d cells", c.cols, c.rows)
}

// slots yields as many of the least rooms as fit side by side.
func (l *lattice) slots(nodes grid.Grid[node]) iter.Seq[image.Rectangle] {
	return func(yield func(image.Rectangle) bool) {
		for y := 1; y+l.least < nodes.Rows; y += l.least {
			for x := 1; x+l.least < nodes.Cols; x += l.least {
				if slot := image.Rect(x, y, x+l.least, y+l.least); all(nodes, slot, nodeFree) && !yield(slot) {
					return
				}
			}
		}
	}
}

// capacity counts the slots of an empty level.
func (l *lattice) capacity() (n int) {
	if l.mask.Cells == nil {
		return (l.ground.Cols - 2) / l.least * ((l.ground.Rows - 2) / l.least)
	}
	for range l.slots(l.ground) {
		n++
	}
	return n
}

// A layout is one level in the making.
type layout struct {
	*lattice
	*draft
	r      *random.Stream
	nodes  grid.Grid[node]
	owners grid.Grid[int32]  // of each node that is taken: a room, or past the rooms a corridor
	boxes  []image.Rectangle // the nodes of each room; the templates come first
	network
}

func (l *lattice) newLayout(r *random.Stream, level int) (*layout, error) {
	layout := &layout{
		lattice: l, draft: &draft{tiles: grid.New[Tile](l.cols, l.rows), labels: grid.New[int32](l.cols, l.rows)}, r: r,
		nodes: l.ground.Clone(), owners: grid.New[int32](l.ground.Cols, l.ground.Rows),
		boxes: make([]image.Rectangle, 0, l.count),
	}
	return layout, layout.stampTemplates(level)
}

func (l *layout) addRoom(box image.Rectangle, kind node) {
	fill(l.nodes, box, kind)
	fill(l.owners, box, int32(len(l.boxes)))
	if kind == nodeRoom {
		fill(l.tiles, l.cells(box), TileFloor)
	}
	l.boxes = append(l.boxes, box)
}

// complete gives a level whose rooms are joined its entrance, its ornaments and its walls.
func (l *layout) complete(level int) (*draft, error) {
	if level == 0 && l.entrance != nil {
		if err := l.digEntrance(*l.entrance); err != nil {
			return nil, err
		}
	}
	for _, box := range l.boxes[len(l.stamps):] {
		if min(box.Dx(), box.Dy()) >= ornamentNodes && l.r.Chance(l.ornament) {
			l.adorn(box)
		}
	}
	raiseWalls(l.tiles)
	return l.draft, nil
}

// ornamentNodes is the least side of a room with space for ornament.
const ornamentNodes = 4

// adorn gives a room the plan of a cross or an octagon, or two rows of pillars.
// One with a door too near a corner gets pillars or nothing.
func (l *layout) adorn(box image.Rectangle) {
	floor, style := l.cells(box), l.r.IntN(3)
	depth := min(floor.Dx(), floor.Dy()) / 4
	if style == 0 {
		depth = l.pitch
	} else if depth == 1 {
		depth = 2
	}
	corners := [4]grid.Point{floor.Min, {X: floor.Max.X - 1, Y: floor.Min.Y}, {X: floor.Min.X, Y: floor.Max.Y - 1}, floor.Max.Sub(grid.Point{X: 1, Y: 1})}
	for _, corner := range corners {
		if cut := cellRect(corner).Inset(1 - depth).Intersect(floor).Inset(-1); holds(l.tiles, cut, TileDoor) || holds(l.tiles, cut, TileOpening) {
			style = 2 + l.r.IntN(2)
		}
	}
	if style > 2 {
		return
	}
	if style < 2 {
		for i, corner := range corners {
			for k := range depth * depth {
				if x, y := k%depth, k/depth; style == 0 || x+y < depth {
					l.tiles.Set(corner.X+x*(1-i%2*2), corner.Y+y*(1-i/2*2), TileRock)
				}
			}
		}
		return
	}
	// Pillars stand where wall lines cross, so they face no door and leave a corridor's width.
	for y := box.Min.Y + 1; y < box.Max.Y; y++ {
		for x := box.Min.X + 1; x < box.Max.X; x++ {
			along, length, across, width := x-box.Min.X, box.Dx(), y-box.Min.Y, box.Dy()
			if width > length {
				along, length, across, width = across, width, along, length
			}
			if (across == 1 || across == width-1) && (length > width || along == 1 || along == length-1) {
				l.tiles.Set(l.origin.X+x*l.pitch-1, l.origin.Y+y*l.pitch-1, TileRock)
			}
		}
	}
}
