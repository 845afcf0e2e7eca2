package dungeon

import (
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Validate plays the dungeon on its tiles. From the start it walks wherever it can, picks
// up keys and opens their locks, and must reach the goal and every walkable cell without
// getting behind a locked door some other way. It also checks that walls enclose all floor,
// that each door stands in a wall and is listed, and that stairs line up.
func (d *Dungeon) Validate() error {
	for _, check := range []func() error{d.checkShape, d.checkDoors, d.checkStairs, d.checkTiles, d.checkSpots, d.play} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// checkShape makes sure that every size, cell and index is in range.
func (d *Dungeon) checkShape() error {
	if d == nil || len(d.Levels) == 0 {
		return fault.Invalidf("dungeon: there are no levels")
	}
	if !(d.CellSize >= minCellSize && d.CellSize <= maxCellSize && d.LevelHeight >= minLevelHeight && d.LevelHeight <= maxLevelHeight) || d.Method > MethodDrunkard {
		return fault.Invalidf("dungeon: the method %v, the cell size of %v m or the level height of %v m is out of range", d.Method, d.CellSize, d.LevelHeight)
	}
	cols, rows := d.Levels[0].Tiles.Cols, d.Levels[0].Tiles.Rows
	bounds := image.Rect(0, 0, cols, rows)
	for i, l := range d.Levels {
		if min(cols, rows) < 1 || max(cols, rows) > maxSide || l.Tiles.Bounds() != bounds || l.Rooms.Bounds() != bounds || len(l.Tiles.Cells) != cols*rows || len(l.Rooms.Cells) != cols*rows {
			return fault.Invalidf("dungeon: the grids of level %d do not have %d×%d cells, 1 to %d a side", i, cols, rows, maxSide)
		}
		if slices.Max(l.Tiles.Cells) > TileStairsUp || !within(l.Rooms.Cells, -1, len(d.Rooms)) {
			return fault.Invalidf("dungeon: level %d names a tile or a room that does not exist", i)
		}
	}
	inMap := func(r image.Rectangle) bool { return !r.Empty() && r.In(bounds) }
	for _, part := range []struct {
		name  string
		stray int
	}{
		{"level", slices.IndexFunc(d.Levels, func(l Level) bool {
			return slices.ContainsFunc(l.Partitions, func(p Partition) bool {
				return !within(p.Children[:], -1, len(l.Partitions)) || p.Room < -1 || p.Room >= len(d.Rooms)
			})
		})},
		{"room", slices.IndexFunc(d.Rooms, func(r Room) bool {
			return !d.contains(r.Centre) || !inMap(r.Bounds) || r.Role > RoleStart || !within(r.Doors, 0, len(d.Doors)) || !within(r.Neighbours, 0, len(d.Rooms))
		})},
		{"corridor", slices.IndexFunc(d.Corridors, func(c Corridor) bool {
			return !within(c.Doors, 0, len(d.Doors)) || slices.ContainsFunc(c.Cells, func(p grid.Point) bool { return !d.contains(Cell{p.X, p.Y, c.Level}) })
		})},
		{"door", slices.IndexFunc(d.Doors, func(door Door) bool {
			return !d.contains(door.Cell) || !inMap(door.Span) || door.Across > South || !within(door.Rooms[:], -1, len(d.Rooms)) || door.Lock < -1 || door.Lock >= len(d.Locks)
		})},
		{"stair", slices.IndexFunc(d.Stairs, func(s Stair) bool {
			return s.Down > North || s.Length < 1 || s.Length > maxSide || !d.contains(s.Head) || !d.contains(s.Foot())
		})},
		{"lock", slices.IndexFunc(d.Locks, func(l Lock) bool { return !d.contains(l.Key) || !within(l.Doors, 0, len(d.Doors)) })},
		{"spawn", slices.IndexFunc(d.Spawns, func(s Spawn) bool { return !d.contains(s.Cell) || s.Room < 0 || s.Room >= len(d.Rooms) })},
	} {
		if part.stray >= 0 {
			return fault.Invalidf("dungeon: %s %d lies outside the map, or names something that does not exist", part.name, part.stray)
		}
	}
	if !d.contains(d.Start) || !d.contains(d.Goal) || d.Entrance != nil && (!inMap(d.Entrance.Span) || d.Entrance.Side > North) {
		return fault.Invalidf("dungeon: the start, the goal or the entrance lies outside the map")
	}
	return nil
}

func within[T int | int32](indices []T, lo, hi int) bool {
	return len(indices) == 0 || int(slices.Min(indices)) >= lo && int(slices.Max(indices)) < hi
}

func (d *Dungeon) checkDoors() error {
	listed := 0
	for i, door := range d.Doors {
		tile, ahead, aside := d.Tile(door.Cell), door.Across.Step(), door.Across.aside()
		first, width := Cell{door.Span.Min.X, door.Span.Min.Y, door.Cell.Level}, door.Span.Dx()*door.Span.Dy()
		sides := [2]Cell{door.Cell.plus(ahead.Mul(-1)), door.Cell.plus(ahead)}
		if !tile.portal() || !door.Cell.Point().In(door.Span) || width > 1 && tile != TileOpening {
			return fault.Invalidf("dungeon: door %d at %v does not match its tile, which is %v", i, door.Cell, tile)
		}
		if d.Tile(first.plus(aside.Mul(-1))) != TileWall || d.Tile(first.plus(aside.Mul(width))) != TileWall {
			return fault.Invalidf("dungeon: door %d at %v does not reach from wall to wall", i, door.Cell)
		}
		for k := range width {
			if c := first.plus(aside.Mul(k)); d.Tile(c) != tile || d.Tile(c.plus(ahead)).portal() {
				return fault.Invalidf("dungeon: door %d is broken, or stands beside another, at %v", i, c)
			}
		}
		for k, c := range sides {
			if t, room := d.Tile(c), d.RoomAt(c); t != TileFloor && t != TileCorridor {
				return fault.Invalidf("dungeon: door %d at %v opens on %v", i, door.Cell, t)
			} else if room != door.Rooms[k] || room >= 0 && !slices.Contains(d.Rooms[room].Doors, i) {
				return fault.Invalidf("dungeon: door %d at %v and room %d do not list each other", i, door.Cell, room)
			}
		}
		if (tile == TileLockedDoor) != (door.Lock >= 0) || door.Lock >= 0 && !slices.Contains(d.Locks[door.Lock].Doors, i) {
			return fault.Invalidf("dungeon: door %d at %v, its tile and its lock disagree", i, door.Cell)
		}
		listed += width
	}
	if found := d.countTiles(Tile.portal); found != listed {
		return fault.Invalidf("dungeon: %d cells are doors or openings, but %d are listed", found, listed)
	}
	return nil
}

func (d *Dungeon) countTiles(is func(Tile) bool) (n int) {
	for _, level := range d.Levels {
		for _, tile := range level.Tiles.Cells {
			n += count(is(tile))
		}
	}
	return n
}

func (d *Dungeon) checkStairs() error {
	listed := 0
	for i, s := range d.Stairs {
		aligned := d.Tile(s.Head) == TileFloor && d.Tile(s.Foot()) == TileFloor
		for k := 1; k <= s.Length; k++ {
			c := s.Head.plus(s.Down.Step().Mul(k))
			aligned = aligned && d.Tile(c) == TileStairsDown && d.Tile(Cell{c.X, c.Y, c.Level + 1}) == TileStairsUp
		}
		if !aligned {
			return fault.Invalidf("dungeon: stair %d from %v does not line up with the tiles of its two levels", i, s.Head)
		}
		listed += 2 * s.Length
	}
	if found := d.countTiles(func(t Tile) bool { return t >= TileStairsDown }); found != listed {
		return fault.Invalidf("dungeon: %d cells are stairs, but %d are listed", found, listed)
	}
	return nil
}

// checkTiles looks for holes in the walls, and for ways into a room that are not doors.
func (d *Dungeon) checkTiles() error {
	for i, level := range d.Levels {
		for p, tile := range level.Tiles.All() {
			room := int(level.Rooms.At(p.X, p.Y))
			if inRoom := tile == TileFloor || tile >= TileStairsDown; inRoom != (room >= 0) {
				return fault.Invalidf("dungeon: the %v at %v is given to room %d", tile, Cell{p.X, p.Y, i}, room)
			}
			if !tile.Walkable() {
				continue
			}
			c, around := Cell{p.X, p.Y, i}, cellRect(p).Inset(-1)
			if i == 0 && d.Entrance != nil && p.In(d.Entrance.Span) {
				around = around.Intersect(level.Tiles.Bounds())
			}
			if !around.In(level.Tiles.Bounds()) || holds(level.Tiles, around, TileRock) {
				return fault.Invalidf("dungeon: the %v at %v has no wall around it", tile, c)
			}
			for _, next := range [2]Cell{c.plus(East.Step()), c.plus(South.Step())} {
				if other := d.Tile(next); other.Walkable() && !tile.portal() && !other.portal() && d.RoomAt(next) != room {
					return fault.Invalidf("dungeon: there is an unlisted opening between %v and %v", c, next)
				}
			}
		}
	}
	return nil
}

func (d *Dungeon) checkSpots() error {
	for i, room := range d.Rooms {
		if d.RoomAt(room.Centre) != i || d.Tile(room.Centre) != TileFloor {
			return fault.Invalidf("dungeon: the centre of room %d at %v is not on its floor", i, room.Centre)
		}
	}
	for i, s := range d.Spawns {
		if d.RoomAt(s.Cell) != s.Room || d.Tile(s.Cell) != TileFloor {
			return fault.Invalidf("dungeon: spawn %d at %v is not on the floor of room %d", i, s.Cell, s.Room)
		}
	}
	if !d.Tile(d.Start).flat() {
		return fault.Invalidf("dungeon: the start at %v is %v", d.Start, d.Tile(d.Start))
	}
	return nil
}

// A player has been to some cells.
type player struct {
	*Dungeon
	been   []grid.Grid[bool]
	stairs map[Cell][]Cell // from each end to the other
	opened map[Cell]bool   // the locked doors that no longer are
}

func (p *player) reached(c Cell) bool { return p.been[c.Level].At(c.X, c.Y) }

func (p *player) explore(from Cell) {
	pending := []Cell{from}
	for len(pending) > 0 {
		c := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if tile := p.Tile(c); !tile.flat() || p.reached(c) || tile == TileLockedDoor && !p.opened[c] {
			continue
		}
		p.been[c.Level].Set(c.X, c.Y, true)
		for way := range North + 1 {
			next := c.plus(way.Step())
			if p.Tile(next) >= TileStairsDown {
				pending = append(pending, p.stairs[c]...)
			}
			pending = append(pending, next)
		}
	}
}

func (d *Dungeon) play() error {
	p := &player{Dungeon: d, stairs: map[Cell][]Cell{}, opened: map[Cell]bool{}}
	for _, level := range d.Levels {
		p.been = append(p.been, grid.New[bool](level.Tiles.Cols, level.Tiles.Rows))
	}
	for _, s := range d.Stairs {
		p.stairs[s.Head], p.stairs[s.Foot()] = append(p.stairs[s.Head], s.Foot()), append(p.stairs[s.Foot()], s.Head)
	}
	p.explore(d.Start)
	for i, lock := range d.Locks {
		if !p.reached(lock.Key) {
			return fault.Invalidf("dungeon: the key to lock %d at %v cannot be reached with the keys before it", i, lock.Key)
		}
		if p.reached(d.Goal) {
			return fault.Invalidf("dungeon: lock %d can be bypassed on the way to the goal", i)
		}
		var reachable []Cell
		for _, index := range lock.Doors {
			door := d.Doors[index]
			before, behind := p.reached(door.Cell.plus(door.Across.Step().Mul(-1))), p.reached(door.Cell.plus(door.Across.Step()))
			if before && behind {
				return fault.Invalidf("dungeon: the door of lock %d at %v can be bypassed", i, door.Cell)
			}
			if p.opened[door.Cell] = door.Lock == i; before || behind {
				reachable = append(reachable, door.Cell)
			}
		}
		for _, c := range reachable {
			p.explore(c)
		}
	}
	for i, level := range d.Levels {
		for at, tile := range level.Tiles.All() {
			if c := (Cell{at.X, at.Y, i}); (tile.flat() || c == d.Goal) && !p.reached(c) {
				return fault.Invalidf("dungeon: the %v at %v cannot be reached from the start", tile, c)
			}
		}
	}
	return nil
}
