package dungeon

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/graphview"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A builder turns levels that have been dug into a dungeon. It works on zones, which are
// the rooms and then the corridors, and until it finishes each level's Rooms holds those.
type builder struct {
	*Dungeon
	cfg       *config
	anchors   []Cell   // the middle of each zone
	doorZones [][2]int // the zones on either side of each door

	ways [][]way // out of each zone

	fromStart, fromGoal []int     // to each zone, as the crow flies from door to door
	steps               distances // from the start, once the locks are in
}

// survey finds the rooms, corridors and doors in the tiles.
func survey(cfg *config, drafts []*draft, stairs []Stair) *builder {
	b := &builder{cfg: cfg, Dungeon: &Dungeon{Method: cfg.method, CellSize: cfg.cellSize, LevelHeight: cfg.levelHeight, Stairs: stairs}}
	zonings := make([]zoning, len(drafts))
	rooms, zones := 0, 0
	for i, d := range drafts {
		level := Level{Tiles: d.tiles, Rooms: d.labels, Partitions: d.partitions}
		zonings[i] = zonesOf(d.tiles)
		for _, region := range zonings[i].regions {
			rooms += count(d.tiles.At(region.First.X, region.First.Y) == TileFloor)
		}
		b.Levels, zones = append(b.Levels, level), zones+len(zonings[i].regions)
	}
	b.Rooms, b.anchors = make([]Room, 0, rooms), make([]Cell, zones)
	b.Doors, b.doorZones = slices.Grow(b.Doors, (zones-1)*3/2), slices.Grow(b.doorZones, (zones-1)*3/2)
	b.Corridors = slices.Grow(b.Corridors, zones-rooms)
	for i, d := range drafts {
		first := len(b.Rooms)
		b.addZones(i, zonings[i], rooms)
		b.findCentres(i, first)
		for _, s := range d.stamps {
			room := &b.Rooms[b.RoomAt(Cell{s.inside.X, s.inside.Y, i})]
			room.Template, room.Role = s.Name, s.Role
		}
	}
	b.findWays()
	if mouth := drafts[0].mouth; !mouth.Empty() {
		edge := mouth.Min.Add(mouth.Max).Add(cfg.entrance.Step())
		position := polygon.Point{X: float64(edge.X), Y: float64(edge.Y)}.Scale(cfg.cellSize / 2)
		b.Entrance = &Entrance{Side: *cfg.entrance, Span: mouth, Position: position}
	}
	return b
}

// addZones records a level's rooms, corridors and doors, and numbers its zones through the dungeon.
func (b *builder) addZones(level int, z zoning, rooms int) {
	tiles, zones, cells := b.Levels[level].Tiles, make([]int32, len(z.regions)), 0
	for _, region := range z.regions {
		cells += region.Size * count(tiles.At(region.First.X, region.First.Y) != TileFloor)
	}
	store := make([]grid.Point, cells)
	for i, region := range z.regions {
		if tiles.At(region.First.X, region.First.Y) == TileFloor {
			zones[i] = int32(len(b.Rooms))
			b.Rooms = append(b.Rooms, Room{Bounds: region.Bounds, Area: region.Size})
		} else {
			zones[i] = int32(rooms + len(b.Corridors))
			b.Corridors, store = append(b.Corridors, Corridor{Level: level, Cells: store[:0:region.Size]}), store[region.Size:]
			b.anchors[zones[i]] = Cell{middle(region.Bounds).X, middle(region.Bounds).Y, level}
		}
	}
	label(b.Levels[level].Rooms, z.runs, zones)
	for _, r := range z.runs {
		for i, x := int(zones[r.region])-rooms, r.lo; i >= 0 && x < r.hi; x++ {
			b.Corridors[i].Cells = append(b.Corridors[i].Cells, grid.Point{X: int(x), Y: int(r.y)})
		}
	}
	for x, y := range z.doors.all() {
		if !tiles.At(x-1, y).portal() && !tiles.At(x, y-1).portal() {
			b.addDoor(Cell{x, y, level})
		}
	}
}

// A zoning is what lies between the doors of a level.
type zoning struct {
	doors   bitmap
	runs    []run
	regions []grid.Region
}

func zonesOf(tiles grid.Grid[Tile]) zoning {
	z, open := zoning{doors: packTiles(tiles, TileOpening, TileLockedDoor)}, packTiles(tiles, TileFloor, TileStairsUp)
	open.remove(z.doors)
	z.runs, z.regions = open.regions()
	return z
}

// addDoor records the door or opening whose first cell is given.
func (b *builder) addDoor(first Cell) {
	door := Door{Across: South, Lock: -1}
	if east := b.Tile(first.plus(East.Step())); b.Tile(first.plus(South.Step())).portal() || east.Walkable() && !east.portal() {
		door.Across = East
	}
	ahead, crossings := door.Across.Step(), 0
	for c := first; b.Tile(c).portal(); c = c.plus(door.Across.aside()) {
		door.Span = door.Span.Union(cellRect(c.Point()))
		if !b.Tile(c.plus(ahead)).Walkable() || !b.Tile(c.plus(ahead.Mul(-1))).Walkable() {
			continue
		}
		if crossings == 0 {
			door.Cell = c
		} else if crossings%2 == 0 { // keep to the middle
			door.Cell = door.Cell.plus(door.Across.aside())
		}
		crossings++
	}
	b.Doors = append(b.Doors, door)
	b.doorZones = append(b.doorZones, [2]int{b.RoomAt(door.Cell.plus(ahead.Mul(-1))), b.RoomAt(door.Cell.plus(ahead))})
}

// findCentres gives each room from first on the middle of its largest square of floor,
// and of equal squares the one nearest the middle of its bounds.
func (b *builder) findCentres(level, first int) {
	tiles, zones := b.Levels[level].Tiles, b.Levels[level].Rooms
	store := make([]int32, tiles.Cols)
	for i := first; i < len(b.Rooms); i++ {
		bounds := b.Rooms[i].Bounds
		centre := middle(bounds)
		if b.Rooms[i].Area < bounds.Dx()*bounds.Dy() || len(b.Stairs) > 0 {
			squares, widest, nearest := store[:bounds.Dx()], int32(1), math.MaxInt
			clear(squares)
			for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
				side := growSquares(squares, tiles.Row(y)[bounds.Min.X:], zones.Row(y)[bounds.Min.X:], int32(i))
				if side < widest {
					continue
				}
				for x, square := range squares {
					if square < side {
						continue
					}
					p := grid.Point{X: bounds.Min.X + x - int(side/2), Y: y - int(side/2)}
					if off := grid.Four.Steps(p, middle(bounds)); side > widest || off < nearest {
						centre, widest, nearest = p, side, off
					}
				}
			}
		}
		b.Rooms[i].Centre = Cell{centre.X, centre.Y, level}
		b.anchors[i] = b.Rooms[i].Centre
	}
}

// growSquares takes the side of the largest square of a room's floor that ends
// in each cell of a row, moves them on to the next row, and returns the greatest.
func growSquares(squares []int32, tiles []Tile, zones []int32, room int32) (widest int32) {
	var west, northWest int32
	tiles, zones = tiles[:len(squares)], zones[:len(squares)]
	for x, north := range squares {
		west = (min(north, northWest, west) + 1) * int32(count(zones[x] == room)&count(tiles[x] == TileFloor))
		squares[x], northWest, widest = west, north, max(widest, west)
	}
	return widest
}

// finish fills in what refers to other parts, and leaves only rooms in each level's Rooms.
func (b *builder) finish() *Dungeon {
	b.connect()
	b.assignRoles()
	for i := range b.Rooms {
		b.Rooms[i].Distance = b.steps.at(b.Rooms[i].Centre)
	}
	for _, corridor := range b.Corridors {
		for _, p := range corridor.Cells {
			b.Levels[corridor.Level].Rooms.Set(p.X, p.Y, -1)
		}
	}
	for i, room := range b.Rooms {
		if tree := b.Levels[room.Centre.Level].Partitions; tree != nil && room.Template == "" {
			leaf := &tree[0]
			for leaf.Children[0] >= 0 {
				leaf = &tree[leaf.Children[count(room.Bounds.In(tree[leaf.Children[1]].Bounds))]]
			}
			leaf.Room = i
		}
	}
	return b.Dungeon
}

// connect lists the doors of each zone and the neighbours of each room.
func (b *builder) connect() {
	rooms := len(b.Rooms)
	doors := b.doorsByZone()
	links := make([][2]int, 0, len(b.Doors)+len(b.Stairs))
	for i, zones := range b.doorZones {
		for side, zone := range zones {
			b.Doors[i].Rooms[side] = zone | -count(zone >= rooms)
		}
		links = append(links, b.Doors[i].Rooms)
	}
	for i := range b.Corridors {
		b.Corridors[i].Doors = doors[rooms+i]
		for k, door := range doors[rooms+i] {
			for _, other := range doors[rooms+i][:k] {
				links = append(links, [2]int{slices.Max(b.Doors[door].Rooms[:]), slices.Max(b.Doors[other].Rooms[:])})
			}
		}
	}
	for _, s := range b.Stairs {
		links = append(links, [2]int{b.RoomAt(s.Head), b.RoomAt(s.Foot())})
	}
	for i, neighbours := range graphview.Lists(rooms, links) {
		if b.Rooms[i].Doors = doors[i]; len(neighbours) > 0 {
			b.Rooms[i].Neighbours = neighbours
		}
	}
}

func (b *builder) doorsByZone() [][]int {
	doors := emptyLists[int](len(b.anchors), b.doorZones)
	for i, zones := range b.doorZones {
		doors[zones[0]] = append(doors[zones[0]], i)
		doors[zones[1]] = append(doors[zones[1]], i)
	}
	return doors
}

// emptyLists returns a list for each zone, with space for the links that end in it, or nil if none does.
func emptyLists[T any](zones int, links [][2]int) [][]T {
	counts := make([]int32, zones)
	for _, ends := range links {
		counts[ends[0]]++
		counts[ends[1]]++
	}
	lists, store := make([][]T, zones), make([]T, 2*len(links))
	for zone, n := range counts {
		if n > 0 {
			lists[zone], store = store[:0:n], store[n:]
		}
	}
	return lists
}
