package dungeon

import (
	"fmt"
	"math"
	"slices"
)

const (
	roomsPerLock = 4
	// lockedDoorCost, times the root of a lock's number of doors, weighs against
	// its distance from an even spread, in spacings between locks.
	lockedDoorCost = 0.7
)

// A threshold is a place for a lock: a ring of doors around the goal.
type threshold struct {
	depth int // the zones that are at least so deep lie before it
	doors int
	rooms int // that lie before it and could hold a key
}

// lock closes rings of doors around the goal, one within the other, and hides the key to
// each between it and the ring before. A ring is a whole cut, so no loop can bypass it.
func (b *builder) lock() error {
	n := b.cfg.locks
	if n == automatic {
		n = min(len(b.Rooms)/roomsPerLock, len(b.Levels)+1, maxLocks)
	}
	if n == 0 {
		return nil
	}
	b.fromGoal = b.estimate(b.Goal)
	depths := b.depths()
	places := b.thresholds(depths)
	if len(places) < n && b.cfg.locks != automatic {
		return setback(fmt.Sprintf("%d locks did not fit between the start and the goal (%d did)", n, len(places)))
	}
	chosen := choose(places, min(n, len(places)), len(b.Rooms))
	stages := make([]int, len(depths)) // how many locks lie before each zone
	for zone, depth := range depths {
		for _, t := range chosen {
			stages[zone] += count(depth < t.depth)
		}
	}
	b.Locks = append(b.Locks, make([]Lock, len(chosen))...)
	b.hideKeys(stages)
	for i, zones := range b.doorZones {
		if before, behind := stages[zones[0]], stages[zones[1]]; before != behind {
			door, lock := &b.Doors[i], max(before, behind)-1
			tiles := b.Levels[door.Cell.Level].Tiles
			fill(tiles, door.Span, TileWall)
			tiles.Set(door.Cell.X, door.Cell.Y, TileLockedDoor)
			door.Span, door.Lock = cellRect(door.Cell.Point()), lock
			b.Locks[lock].Doors = append(b.Locks[lock].Doors, i)
		}
	}
	return nil
}

// depths ranks the zones by their distance from the goal, and returns for each the highest
// rank that a way to it from the start need not fall below. The zones of at least any one
// depth are therefore connected, hold the start, and leave out the goal.
func (b *builder) depths() []int {
	order := make([]int, len(b.anchors))
	for i := range order {
		order[i] = i
	}
	order = sortedBy(order, func(zone int) int { return b.fromGoal[zone] })
	const closed, open = -2, -1
	depths := slices.Repeat([]int{closed}, len(order))
	var pending []int
	start := b.RoomAt(b.Start)
	for rank, zone := range slices.Backward(order) {
		reached := zone == start || slices.ContainsFunc(b.ways[zone], func(w way) bool { return depths[w.zone] >= 0 })
		if depths[zone] = open; reached {
			depths[zone], pending = rank, append(pending, zone)
		}
		for len(pending) > 0 {
			last := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			for _, w := range b.ways[last] {
				if depths[w.zone] == open {
					depths[w.zone], pending = rank, append(pending, int(w.zone))
				}
			}
		}
	}
	return depths
}

// thresholds lists the places for a lock from the start on, each with a room more
// before it than the last, and with the fewest doors that allows.
func (b *builder) thresholds(depths []int) []threshold {
	change := make([]struct{ doors, stairs, rooms int }, len(depths)) // as the threshold passes each depth
	for _, zones := range b.doorZones {
		change[max(depths[zones[0]], depths[zones[1]])].doors++
		change[min(depths[zones[0]], depths[zones[1]])].doors--
	}
	for _, s := range b.Stairs {
		head, foot := depths[b.RoomAt(s.Head)], depths[b.RoomAt(s.Foot())]
		change[max(head, foot)].stairs++
		change[min(head, foot)].stairs--
	}
	for room := range b.Rooms {
		change[depths[room]].rooms += count(room != b.RoomAt(b.Start))
	}
	var places []threshold
	t, stairs := threshold{}, 0
	for t.depth = len(depths) - 1; t.depth > depths[b.RoomAt(b.Goal)]; t.depth-- {
		c := change[t.depth]
		t.doors, t.rooms, stairs = t.doors+c.doors, t.rooms+c.rooms, stairs+c.stairs
		switch last := len(places) - 1; {
		case stairs > 0 || t.rooms == 0:
		case last < 0 || t.rooms > places[last].rooms:
			places = append(places, t)
		case t.doors <= places[last].doors:
			places[last] = t
		}
	}
	return places
}

// choose takes n of the places, spread evenly over the rooms but drawn to those with few doors.
func choose(places []threshold, n, rooms int) []threshold {
	chosen, passed := make([]threshold, 0, n), 0
	for left := n; left > 0; left-- {
		spacing := float64(rooms-passed) / (float64(left) + 0.5) // the part behind the last lock is the smallest
		best, least := 0, math.Inf(1)
		for i, t := range places[:len(places)-left+1] {
			if cost := math.Abs(float64(t.rooms-passed)/spacing-1) + float64(lockedDoorCost*math.Sqrt(float64(t.doors))); cost < least {
				best, least = i, cost
			}
		}
		chosen, passed, places = append(chosen, places[best]), places[best].rooms, places[best+1:]
	}
	return chosen
}

// hideKeys puts each key in the room of its stage that lies farthest off the way from start to goal.
func (b *builder) hideKeys(stages []int) {
	longest := make([]int, len(b.Locks))
	for i, room := range b.Rooms {
		detour := b.fromStart[i] + b.fromGoal[i]
		if lock := stages[i]; lock < len(b.Locks) && i != b.RoomAt(b.Start) && detour > longest[lock] {
			b.Locks[lock].Key, longest[lock] = room.Centre, detour
		}
	}
}
