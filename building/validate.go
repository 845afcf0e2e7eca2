package building

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// slack is the rounding, in metres, that Validate forgives.
const slack = 1e-4

// Validate checks the promises of a plan by measuring it, and returns the first that is broken.
//
//   - Rooms lie inside their floor's outline, with wall between them.
//   - A walker who keeps [Clearance] from walls, wells and furniture can get from
//     the main entrance to every room, without passing through a bathroom, a toilet or a cupboard.
//   - Doors are at least 0.85 m wide inside their frames. No opening is in a party wall, or meets another.
//   - Risers are at most 0.2 m, with 2 m of headroom. Unless a [FarStair] warning
//     says otherwise, each room on an upper floor is within 35 m of a stair.
func (b *Building) Validate() error {
	if err := b.check(); err != nil {
		// Checks that options share begin with the package too.
		return fault.Invalidf("building: %s", strings.ReplaceAll(err.Error(), "building: ", ""))
	}
	return nil
}

func (b *Building) check() error {
	if b == nil {
		return errors.New("the plan is nil")
	}
	if err := b.checkWhole(); err != nil {
		return err
	}
	// A floor's checks look at its neighbours, so all must be well formed first.
	for _, check := range []func(int) error{b.checkIndices, b.checkShapes, b.checkFloor} {
		for floor := range b.Floors {
			if err := check(floor); err != nil {
				return fmt.Errorf("floor %d: %w", floor, err)
			}
		}
	}
	if err := b.checkEntrances(); err != nil {
		return err
	}
	return b.checkReach()
}

// checkFloor measures a floor. One that repeats the floor below needs only what depends on its height.
func (b *Building) checkFloor(floor int) error {
	if !b.repeatsBelow(floor) {
		if err := b.checkRooms(floor); err != nil {
			return err
		}
		if err := b.checkOpenings(floor); err != nil {
			return err
		}
	}
	return firstError(b.checkPartyWalls(floor), b.checkStairs(floor))
}

// repeatsBelow reports whether a floor has the walls, openings, furniture, ways and wells of the one below.
func (b *Building) repeatsBelow(floor int) bool {
	if floor < 2 {
		return false
	}
	f, below := &b.Floors[floor], &b.Floors[floor-1]
	sameWell := func(s, t Stair) bool {
		return s.Rooms[0] == t.Rooms[1] && s.Rooms[1] == t.Rooms[1] && slices.Equal(s.Well, t.Well)
	}
	return f.Height == below.Height && equalPolygons(f.Outline, below.Outline) && slices.Equal(f.Openings, below.Openings) &&
		slices.EqualFunc(below.Stairs, b.Floors[floor-2].Stairs, sameWell) && (len(f.Stairs) == 0 || slices.EqualFunc(f.Stairs, below.Stairs, sameWell)) &&
		slices.EqualFunc(f.Rooms, below.Rooms, func(r, q Room) bool {
			return r.Spot == q.Spot && equalPolygons(r.Shape, q.Shape) && slices.Equal(r.Furniture, q.Furniture) && slices.EqualFunc(r.Ways, q.Ways, slices.Equal)
		})
}

func (b *Building) checkWhole() error {
	if len(b.Floors) == 0 || len(b.Floors) > maxFloors {
		return fmt.Errorf("the plan has %d floors, and must have from 1 to %d", len(b.Floors), maxFloors)
	}
	r := b.Roof
	if !portable.Finite(b.Base, b.Slab, r.Height, r.Overhang, r.Direction.X, r.Direction.Y) || b.Slab <= 0 || r.Height < 0 || r.Overhang < 0 {
		return fmt.Errorf("the base %v, the slab %v or the roof %v is out of range", b.Base, b.Slab, r)
	}
	if !(b.Base < b.Floors[0].Level) {
		return fmt.Errorf("the base, at %v m, is not below the ground floor", b.Base)
	}
	errs := []error{known(b.Use), known(r.Shape), b.checkSet(b.Outside)}
	for _, piece := range b.Pieces {
		errs = append(errs, piece.check())
	}
	for _, surface := range b.Surfaces {
		errs = append(errs, surface.check())
	}
	for _, wall := range b.PartyWalls {
		errs = append(errs, onPlane("a party wall", wall.From, wall.To, polygon.Point{X: wall.Top}))
	}
	if b.Profile != nil {
		errs = append(errs, b.Profile.Validate())
	}
	return firstError(errs...)
}

func (b *Building) checkSet(set SurfaceSet) error {
	for _, code := range set.codes() {
		if _, ok := b.Surface(*code); !ok {
			return fmt.Errorf("the surface %q is not in the plan", *code)
		}
	}
	return nil
}

// checkIndices checks that all that a floor refers to exists.
func (b *Building) checkIndices(floor int) error {
	f := &b.Floors[floor]
	for i := range f.Rooms {
		if slices.ContainsFunc(f.Rooms[i].Furniture, func(item Furniture) bool { return item.Piece < 0 || item.Piece >= len(b.Pieces) }) {
			return fmt.Errorf("room %d has furniture that is not among the pieces", i)
		}
	}
	for i := range f.Openings {
		rooms := f.Openings[i].Rooms
		if min(rooms[0], rooms[1]) < NoRoom || max(rooms[0], rooms[1]) >= len(f.Rooms) || rooms[0] == NoRoom && len(f.Rooms) > 0 {
			return fmt.Errorf("opening %d joins the rooms %v, which are not there", i, rooms)
		}
	}
	for i, s := range f.Stairs {
		if floor+1 == len(b.Floors) || min(s.Rooms[0], s.Rooms[1]) < 0 || s.Rooms[0] >= len(f.Rooms) || s.Rooms[1] >= len(b.Floors[floor+1].Rooms) {
			return fmt.Errorf("stair %d joins the rooms %v, which are not there", i, s.Rooms)
		}
		if len(s.Treads) == 0 || len(s.Walk) != len(s.Treads)+2 {
			return fmt.Errorf("stair %d lacks treads, or a walking line over them", i)
		}
	}
	return nil
}

// checkShapes checks a floor's level, and that its polygons are valid.
func (b *Building) checkShapes(floor int) error {
	f := &b.Floors[floor]
	if err := firstError(f.Outline.Validate(), onPlane("the outline", f.Outline.Outer...)); err != nil {
		return fmt.Errorf("the outline is not valid: %w", err)
	}
	if !portable.Finite(f.Level, f.Height) || f.Height <= 0 || len(f.Rooms) > 0 && f.Height < minRoomHeight-slack {
		return fmt.Errorf("the level %v or the height %v is out of range", f.Level, f.Height)
	}
	if floor > 0 {
		below := &b.Floors[floor-1]
		if math.Abs(below.Level+below.Height+b.Slab-f.Level) > slack {
			return fmt.Errorf("it is at %v m, not on the slab below", f.Level)
		}
		if !equalPolygons(f.Outline, below.Outline) && !liesWithin(f.Outline, below.Outline) {
			return fmt.Errorf("it overhangs the floor below")
		}
	}
	for i := range f.Rooms {
		r := &f.Rooms[i]
		if err := firstError(r.Shape.Validate(), b.checkSet(r.Surfaces)); err != nil {
			return fmt.Errorf("room %d: %w", i, err)
		}
	}
	for i, s := range f.Stairs {
		if err := s.Well.Validate(); err != nil {
			return fmt.Errorf("the well of stair %d: %w", i, err)
		}
	}
	return checkRailings(f.Guards)
}

func checkRailings(railings []Railing) error {
	for _, r := range railings {
		if len(r.Path) < 2 || len(r.Feet) != len(r.Path) || !portable.Finite(r.Feet...) {
			return fmt.Errorf("a railing has %d points and the heights %v", len(r.Path), r.Feet)
		}
		if err := firstError(known(r.Kind), onPlane("a railing", r.Path...), within("the height of a railing", r.Height, 0.3, 3)); err != nil {
			return err
		}
	}
	return nil
}

func (b *Building) checkEntrances() error {
	f := &b.Floors[0]
	for i, e := range b.Entrances {
		if e.Opening < 0 || e.Opening >= len(f.Openings) || !f.Openings[e.Opening].walkable() || f.Openings[e.Opening].Rooms[1] != NoRoom {
			return fmt.Errorf("entrance %d is not a door in an outer wall", i)
		}
		if len(e.Steps) == 0 || !(math.Abs(e.Steps[0].Top-f.Level) <= slack) || !e.Steps[0].Shape.Contains(e.Outside) || !(f.Outline.SignedDistance(e.Outside) >= Clearance) {
			return fmt.Errorf("entrance %d has no place to stand before it", i)
		}
		for k, step := range e.Steps {
			if drop := e.Steps[max(k-1, 0)].Top - step.Top; step.Shape.Validate() != nil || !(drop >= 0 && drop <= maxRiser+slack && step.Top > e.Base) || math.IsInf(e.Base, 0) {
				return fmt.Errorf("step %d of entrance %d is not valid, or is too steep", k, i)
			}
		}
	}
	return nil
}

// checkReach walks from the main entrance through doors and up stairs.
func (b *Building) checkReach() error {
	ids, edges := b.links()
	if len(ids) == 0 {
		return nil
	}
	if len(b.Entrances) == 0 || len(b.Floors[0].Rooms) == 0 {
		return fmt.Errorf("it has rooms and no way in")
	}
	neighbours := make([][]int, len(ids))
	for _, e := range edges {
		neighbours[e[0]], neighbours[e[1]] = append(neighbours[e[0]], e[1]), append(neighbours[e[1]], e[0])
	}
	reached, queue := make([]bool, len(ids)), []int{b.Floors[0].Openings[b.Entrances[0].Opening].Rooms[0]}
	for reached[queue[0]] = true; len(queue) > 0; queue = queue[1:] {
		if kind := b.room(ids[queue[0]]).Kind; kind == Bathroom || kind == Toilet || kind == Cupboard {
			continue
		}
		for _, n := range neighbours[queue[0]] {
			if !reached[n] {
				reached[n], queue = true, append(queue, n)
			}
		}
	}
	if lost := slices.Index(reached, false); lost >= 0 {
		return fmt.Errorf("floor %d: room %d (%s) cannot be reached, or only through a bathroom, a toilet or a cupboard",
			ids[lost].Floor, ids[lost].Room, b.room(ids[lost]).Kind)
	}
	return nil
}
