package dungeon

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/queue"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	spotsPerSpawn = 10  // cells that could be one; a quarter of the floor could
	hallArea      = 1.4 // times the mean
)

// distances holds the steps from one cell to all others, with every lock open.
type distances struct {
	cols    int
	steps   [][]int32 // on each level, from where the way comes onto it
	arrival []int     // what to add to those
}

func (d distances) at(c Cell) int { return d.arrival[c.Level] + int(d.steps[c.Level][c.Y*d.cols+c.X]) }

// measure starts on the first level. It needs one search for each level, because one stair joins each two.
func (b *builder) measure(from Cell) distances {
	d := distances{cols: b.cfg.cols, steps: make([][]int32, len(b.Levels)), arrival: make([]int, len(b.Levels))}
	arrive := func(c Cell, steps int) {
		d.steps[c.Level], d.arrival[c.Level] = stepsFrom(b.Levels[c.Level].Tiles, c.Point()), steps-1
	}
	arrive(from, 0)
	for _, s := range b.Stairs {
		arrive(s.Foot(), d.at(s.Head)+s.Length+1)
	}
	return d
}

// A way leads through a door or down a stair to another zone, whose middle is about so many steps off.
type way struct{ zone, steps int32 }

func (b *builder) findWays() {
	b.ways = emptyLists[way](len(b.anchors), b.doorZones)
	add := func(from, to int, via Cell) {
		steps := int32(1 + grid.Four.Steps(b.anchors[from].Point(), via.Point()) + grid.Four.Steps(via.Point(), b.anchors[to].Point()))
		b.ways[from] = append(b.ways[from], way{int32(to), steps})
		b.ways[to] = append(b.ways[to], way{int32(from), steps})
	}
	for i, zones := range b.doorZones {
		add(zones[0], zones[1], b.Doors[i].Cell)
	}
	for _, s := range b.Stairs {
		add(b.RoomAt(s.Head), b.RoomAt(s.Foot()), s.Head)
	}
}

// estimate returns about how many steps lead from a cell's zone to each other one.
func (b *builder) estimate(from Cell) []int {
	steps := slices.Repeat([]int{math.MaxInt32}, len(b.anchors))
	var open queue.Min[int]
	steps[b.RoomAt(from)] = 0
	for open.Push(b.RoomAt(from), 0); open.Len() > 0; {
		if zone, so := open.Pop(); int(so) == steps[zone] {
			for _, w := range b.ways[zone] {
				if total := steps[zone] + int(w.steps); total < steps[w.zone] {
					steps[w.zone] = total
					open.Push(int(w.zone), float64(total))
				}
			}
		}
	}
	return steps
}

// farthest returns the centre of the farthest room on a level, if it can one that has no role from a template.
func (b *builder) farthest(level int, steps []int) Cell {
	best, most := Cell{}, -1
	for i, room := range b.Rooms {
		if merit := steps[i] + maxCells*count(room.Role == RoleChamber); room.Centre.Level == level && merit > most {
			best, most = room.Centre, merit
		}
	}
	return best
}

// centreOf returns the centre of the room to which a template gives a role.
func (b *builder) centreOf(role Role) (centre Cell, ok bool) {
	if i := slices.IndexFunc(b.Rooms, func(r Room) bool { return r.Role == role }); i >= 0 {
		return b.Rooms[i].Centre, true
	}
	return b.Rooms[len(b.Rooms)-1].Centre, false
}

// chooseEnds puts the start in the room farthest from the last room, and the goal in the
// room farthest from that, unless the entrance or a template has settled them.
func (b *builder) chooseEnds() error {
	start, hasStart := b.centreOf(RoleStart)
	goal, hasGoal := b.centreOf(RoleGoal)
	if b.Entrance != nil {
		start = Cell{middle(b.Entrance.Span).X, middle(b.Entrance.Span).Y, 0}
	} else if !hasStart {
		start = b.farthest(0, b.estimate(goal))
	}
	if b.fromStart = b.estimate(start); !hasGoal {
		goal = b.farthest(len(b.Levels)-1, b.fromStart)
	}
	if goal == start { // there is one room to choose from
		steps := b.measure(start)
		for p, tile := range b.Levels[0].Tiles.All() {
			if c := (Cell{p.X, p.Y, 0}); tile == TileFloor && steps.at(c) > steps.at(goal) {
				goal = c
			}
		}
	}
	if b.Start, b.Goal = start, goal; goal == start {
		return setback("there was no space for both a start and a goal")
	}
	return nil
}

// spots lists the cells of a level that could be spawns: floor that is beside no door or stair, outside
// the start's room, and neither a centre nor the goal. They lie on every second row and column, so that no two touch.
func (b *builder) spots(level int) []int32 {
	tiles, zones, safe := b.Levels[level].Tiles, b.Levels[level].Rooms, int32(b.RoomAt(b.Start))
	spots := make([]int32, 0, len(tiles.Cells)/8)
	for y := 1; y < tiles.Rows-1; y += 2 {
		row := tiles.Row(y)
		north, south, rooms := tiles.Row(y - 1)[:len(row)], tiles.Row(y + 1)[:len(row)], zones.Row(y)[:len(row)]
		for x := 1; x < len(row)-1; x += 2 {
			if row[x] != TileFloor || max(int(row[x-1]), int(row[x+1]), int(north[x]), int(south[x])) > int(TileFloor) {
				continue
			}
			if c := (Cell{x, y, level}); rooms[x] != safe && c != b.anchors[rooms[x]] && c != b.Goal {
				spots = append(spots, int32(y*len(row)+x))
			}
		}
	}
	return spots
}

// spawn deals the spots into equal runs, and takes one from each.
func (b *builder) spawn(r *random.Stream) error {
	for level := range b.Levels {
		spots, cols := b.spots(level), b.cfg.cols
		n := b.cfg.spawns
		if n == automatic {
			n = len(spots) / spotsPerSpawn
		} else if n > len(spots) {
			return setback(fmt.Sprintf("%d spawn spots did not fit a level (%d did)", n, len(spots)))
		}
		b.Spawns = slices.Grow(b.Spawns, n)
		for i := range int64(n) {
			lo, hi := int(i*int64(len(spots))/int64(n)), int((i+1)*int64(len(spots))/int64(n))
			at := int(spots[lo+r.IntN(hi-lo)])
			c := Cell{at % cols, at / cols, level}
			b.Spawns = append(b.Spawns, Spawn{Cell: c, Room: b.RoomAt(c), Distance: b.steps.at(c)})
		}
	}
	return nil
}

func (b *builder) assignRoles() {
	roles, area := make([]Role, len(b.Rooms)), 0
	for _, room := range b.Rooms {
		area += room.Area
	}
	for i, room := range b.Rooms {
		if len(room.Doors) == 1 {
			roles[i] = RoleTreasure
		} else if float64(room.Area) > hallArea*float64(area)/float64(len(b.Rooms)) {
			roles[i] = RoleHall
		}
	}
	for _, s := range b.Stairs {
		roles[b.RoomAt(s.Head)], roles[b.RoomAt(s.Foot())] = RoleStairs, RoleStairs
	}
	for _, lock := range b.Locks {
		roles[b.RoomAt(lock.Key)] = RoleKey
	}
	roles[b.RoomAt(b.Goal)] = RoleGoal
	roles[b.firstRoom()] = RoleStart
	for i, role := range roles {
		if b.Rooms[i].Role == RoleChamber {
			b.Rooms[i].Role = role
		}
	}
}

// firstRoom returns the room that holds the start, or the nearest on the start's corridor.
func (b *builder) firstRoom() int {
	zone := b.RoomAt(b.Start)
	if zone < len(b.Rooms) {
		return zone
	}
	door := b.Doors[slices.MinFunc(b.Corridors[zone-len(b.Rooms)].Doors, func(i, j int) int {
		return b.steps.at(b.Doors[i].Cell) - b.steps.at(b.Doors[j].Cell)
	})]
	return max(door.Rooms[0], door.Rooms[1])
}
