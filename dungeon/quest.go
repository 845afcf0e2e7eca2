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

// crossings calls visit for each way out of a zone, with the zone beyond and about how far that is.
func (b *builder) crossings(zone int, visit func(other, steps int)) {
	via := func(c Cell, other int) {
		visit(other, 1+grid.Four.Steps(b.anchors[zone].Point(), c.Point())+grid.Four.Steps(c.Point(), b.anchors[other].Point()))
	}
	for _, door := range b.zoneDoors[zone] {
		via(b.Doors[door].Cell, b.doorZones[door][0]+b.doorZones[door][1]-zone)
	}
	level := b.anchors[zone].Level
	for _, s := range b.Stairs[max(level-1, 0):min(level+1, len(b.Stairs))] {
		if head, foot := b.RoomAt(s.Head), b.RoomAt(s.Foot()); head == zone || foot == zone {
			via(s.Head, head+foot-zone)
		}
	}
}

// estimate returns about how many steps lead from a cell's zone to each other one.
func (b *builder) estimate(from Cell) []int {
	steps := slices.Repeat([]int{math.MaxInt32}, len(b.anchors))
	var open queue.Min[int]
	steps[b.RoomAt(from)] = 0
	for open.Push(b.RoomAt(from), 0); open.Len() > 0; {
		if zone, so := open.Pop(); int(so) == steps[zone] {
			b.crossings(zone, func(other, more int) {
				if steps[zone]+more < steps[other] {
					steps[other] = steps[zone] + more
					open.Push(other, float64(steps[other]))
				}
			})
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

// spawn deals the spots that could be spawns into equal runs, and takes one from each.
// They lie on every second row and column, so that no two touch.
func (b *builder) spawn(r *random.Stream) error {
	safe := int32(b.RoomAt(b.Start))
	for level, l := range b.Levels {
		spots := make([]int32, 0, len(l.Tiles.Cells)/8)
		tiles, cols := l.Tiles.Cells, l.Tiles.Cols
		for y := 1; y < l.Tiles.Rows-1; y += 2 {
			for at := y*cols + 1; at < (y+1)*cols-1; at += 2 {
				if tiles[at] != TileFloor || max(tiles[at-1], tiles[at+1], tiles[at-cols], tiles[at+cols]) > TileFloor {
					continue
				}
				if room, c := l.Rooms.Cells[at], (Cell{at - y*cols, y, level}); room != safe && c != b.Rooms[room].Centre && c != b.Goal {
					spots = append(spots, int32(at))
				}
			}
		}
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
