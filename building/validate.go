package building

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/storey"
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
	if b == nil {
		return fault.Invalidf("building: the plan is nil")
	}
	if err := b.checkWhole(); err != nil {
		return fault.Invalidf("building: %w", err)
	}
	// A floor's checks look at its neighbours, so all must be well formed first.
	for _, check := range []func(int) error{b.checkIndices, b.checkRooms, b.checkOpenings, b.checkStairs} {
		for floor := range b.Floors {
			if err := check(floor); err != nil {
				return fault.Invalidf("building: floor %d: %w", floor, err)
			}
		}
	}
	if err := firstError(b.checkEntrances(), b.checkReach()); err != nil {
		return fault.Invalidf("building: %w", err)
	}
	return nil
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
		return fmt.Errorf("the base, at %v m, is not below the first floor", b.Base)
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

// checkIndices checks a floor's outline and level, and that all it refers to exists.
func (b *Building) checkIndices(floor int) error {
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
		if !slices.EqualFunc(f.Outline.Rings(), below.Outline.Rings(), slices.Equal) && !liesWithin(f.Outline, below.Outline) {
			return fmt.Errorf("it overhangs the floor below")
		}
	}
	for i, r := range f.Rooms {
		if err := firstError(r.Shape.Validate(), b.checkSet(r.Surfaces)); err != nil {
			return fmt.Errorf("room %d: %w", i, err)
		}
		if slices.ContainsFunc(r.Furniture, func(item Furniture) bool { return item.Piece < 0 || item.Piece >= len(b.Pieces) }) {
			return fmt.Errorf("room %d has furniture that is not among the pieces", i)
		}
	}
	for i, o := range f.Openings {
		if min(o.Rooms[0], o.Rooms[1]) < NoRoom || max(o.Rooms[0], o.Rooms[1]) >= len(f.Rooms) || o.Rooms[0] == NoRoom && len(f.Rooms) > 0 {
			return fmt.Errorf("opening %d joins the rooms %v, which are not there", i, o.Rooms)
		}
	}
	for i, s := range f.Stairs {
		if floor+1 == len(b.Floors) || min(s.Rooms[0], s.Rooms[1]) < 0 || s.Rooms[0] >= len(f.Rooms) || s.Rooms[1] >= len(b.Floors[floor+1].Rooms) {
			return fmt.Errorf("stair %d joins the rooms %v, which are not there", i, s.Rooms)
		}
		if err := s.Well.Validate(); err != nil || len(s.Treads) == 0 || len(s.Walk) != len(s.Treads)+2 {
			return fmt.Errorf("stair %d lacks a valid well, treads, or a walking line over them", i)
		}
	}
	return checkRailings(f.Guards)
}

func checkRailings(railings []Railing) error {
	for _, r := range railings {
		if len(r.Path) < 2 || len(r.Feet) != len(r.Path) || !portable.Finite(r.Feet...) {
			return fmt.Errorf("a railing has %d points and the heights %v", len(r.Path), r.Feet)
		}
		if err := firstError(known(r.Kind), onPlane("a railing", r.Path...), within("the height of a railing", r.Above, 0.3, 3)); err != nil {
			return err
		}
	}
	return nil
}

// checkOpenings checks that each opening goes through a wall, from and to where it says.
func (b *Building) checkOpenings(floor int) error {
	f := &b.Floors[floor]
	for i := range f.Openings {
		o := &f.Openings[i]
		if err := b.checkOpening(f, o); err != nil {
			return fmt.Errorf("opening %d (%v): %w", i, o.Kind, err)
		}
		for j := range i {
			other := &f.Openings[j]
			if d, reach := o.At.Sub(other.At), o.Width+o.Depth+other.Width+other.Depth; 4*d.Dot(d) < reach*reach &&
				ringsMeet(o.footprint(), other.footprint(), slack) {
				return fmt.Errorf("openings %d and %d meet", j, i)
			}
		}
	}
	return nil
}

func (b *Building) checkOpening(f *Floor, o *Opening) error {
	const beyond = 0.01 // how far past a face to look
	if err := firstError(known(o.Kind), known(o.Shape), onPlane("it", o.At),
		within("its width", o.Width, 0.1, 100), within("its depth", o.Depth, 0.01, 10), within("its sill", o.Sill, 0, f.Height),
		within("its height", o.Height, 0.1, f.Height-o.Sill-slack), within("its hinge", o.Hinge, -1, 1),
		within("the length of its normal", o.Normal.Length(), 1-1e-6, 1+1e-6)); err != nil {
		return err
	}
	if o.Shape == Profiled && (b.Profile == nil || o.walkable() && !letsThrough(polygon.Polygon{Outer: b.Profile}.Oriented(), o.Width, o.Height)) {
		return fmt.Errorf("the plan has no profile, or one too tight for it")
	}
	if o.walkable() && (o.Width < minDoorWidth-slack || o.Height < minHeadroom+frameWidth-slack || o.Sill != 0) {
		return fmt.Errorf("at %v by %v m with a sill of %v m, it cannot be walked through", o.Width, o.Height, o.Sill)
	}
	for side, room := range o.Rooms {
		outward := o.Normal.Scale(float64(2*side - 1))
		face, jamb := o.At.Add(outward.Scale(o.Depth/2+beyond)), o.Normal.Perp().Scale(o.Width/2)
		for _, p := range [3]polygon.Point{face, face.Add(jamb), face.Sub(jamb)} {
			if room != NoRoom && !f.Rooms[room].Shape.Contains(p) {
				return fmt.Errorf("it does not open into room %d", room)
			}
			if room == NoRoom && f.Outline.Contains(p) == (side == 1) {
				return fmt.Errorf("it does not go through the outer wall")
			}
		}
		if room != NoRoom && o.walkable() && f.Rooms[room].wayTo(o, outward) == nil {
			return fmt.Errorf("no way leads to it in room %d", room)
		}
	}
	for _, wall := range b.PartyWalls {
		if o.Rooms[1] == NoRoom && f.Level+o.Sill < wall.Top-slack && (polygon.Segment{A: wall.From, B: wall.To}).Distance(o.At) < o.Width+o.Depth &&
			ringsMeet(o.footprint(), polygon.Ring{wall.From, wall.To}, slack) {
			return fmt.Errorf("it is in a party wall")
		}
	}
	return nil
}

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
