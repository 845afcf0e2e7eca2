package building

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/storey"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// checkStairs checks the stairs that start on a floor.
func (b *Building) checkStairs(floor int) error {
	f := &b.Floors[floor]
	for i := range f.Stairs {
		if err := b.checkStair(floor, &f.Stairs[i]); err != nil {
			return fmt.Errorf("stair %d: %w", i, err)
		}
	}
	if floor == 0 || slices.ContainsFunc(b.Warnings, func(w Warning) bool { return w.Kind == FarStair }) {
		return nil
	}
	if room := farFromStairs(f, b.Floors[floor-1].Stairs); room >= 0 {
		return fmt.Errorf("room %d is more than %d m from a stair", room, storey.StairReach)
	}
	return nil
}

// farFromStairs returns a room that is out of reach of the stairs that arrive on its floor, or −1.
func farFromStairs(f *Floor, stairs []Stair) int {
	return slices.IndexFunc(f.Rooms, func(r Room) bool {
		return !slices.ContainsFunc(stairs, func(s Stair) bool { return s.Walk[len(s.Walk)-1].Distance(r.Spot) <= storey.StairReach })
	})
}

func (b *Building) checkStair(floor int, s *Stair) error {
	f, next := &b.Floors[floor], &b.Floors[floor+1]
	rise, height := next.Level-f.Level, 0.0
	if err := firstError(known(s.Kind), checkRailings(s.Railings)); err != nil {
		return err
	}
	if rise-stairDepth < minHeadroom-slack {
		return fmt.Errorf("it has %.2f m of headroom", rise-stairDepth)
	}
	well := polygon.Polygon{Outer: s.Well}
	for i, tread := range s.Treads {
		if step := tread.Top - height; !(step > 0 && step <= maxRiser+slack) || i == len(s.Treads)-1 && !(math.Abs(rise-tread.Top-step) <= slack) {
			return fmt.Errorf("the riser of tread %d is %.3f m, or the next floor is not one riser above the last", i, step)
		}
		height = tread.Top
		if tread.Shape.Validate() != nil || !tread.Shape.Contains(s.Walk[i+1]) || tread.Shape[0].Distance(tread.Shape[1]) < 2*Clearance {
			return fmt.Errorf("tread %d is not valid, is too narrow, or is off the walking line", i)
		}
		if slices.ContainsFunc(tread.Shape, func(p polygon.Point) bool { _, d := well.Nearest(p); return d > slack && !well.Contains(p) }) {
			return fmt.Errorf("tread %d is not under the well", i)
		}
		if i > 0 && !ringsMeet(tread.Shape[:2], s.Treads[i-1].Shape, slack) {
			return fmt.Errorf("tread %d does not follow on from the one before", i)
		}
	}
	for end, room := range [2]*Room{&f.Rooms[s.Rooms[0]], &next.Rooms[s.Rooms[1]]} {
		p, tread := s.Walk[end*(len(s.Walk)-1)], s.Treads[end*(len(s.Treads)-1)]
		if _, d := tread.Shape.Nearest(p); !(d < 2*Clearance) || room.wayEndingAt(p) == nil {
			return fmt.Errorf("no way leads to its %s", [2]string{"foot", "head"}[end])
		}
		if !encloses(room.Shape, s.Well, slack) {
			return fmt.Errorf("its well is not clear of the walls of its room")
		}
	}
	return nil
}
