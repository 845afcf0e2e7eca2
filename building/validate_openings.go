package building

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// checkOpenings checks that each opening goes through a wall, from and to where it says.
func (b *Building) checkOpenings(floor int) error {
	f, earlier := &b.Floors[floor], spatial.NewIndex(roomSpan)
	for i := range f.Openings {
		o := &f.Openings[i]
		if err := b.checkOpening(f, o); err != nil {
			return fmt.Errorf("opening %d (%v): %w", i, o.Kind, err)
		}
		hole := o.footprint()
		for _, j := range earlier.Near(hole.Bounds().Grow(slack)) {
			if ringsMeet(hole, f.Openings[j].footprint(), slack) {
				return fmt.Errorf("openings %d and %d meet", j, i)
			}
		}
		earlier.Add(hole.Bounds())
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
		face, jamb := o.At.Add(outward.Scale(float64(o.Depth/2)+beyond)), o.Normal.Perp().Scale(o.Width/2)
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
	return nil
}

// checkPartyWalls checks that no opening of a floor is in one.
func (b *Building) checkPartyWalls(floor int) error {
	f := &b.Floors[floor]
	for i := range f.Openings {
		o := &f.Openings[i]
		if o.Rooms[1] != NoRoom {
			continue
		}
		hole := o.footprint()
		for _, wall := range b.PartyWalls {
			if f.Level+o.Sill < wall.Top-slack && segmentNear(wall.From, wall.To, hole, slack) {
				return fmt.Errorf("opening %d (%v) is in a party wall", i, o.Kind)
			}
		}
	}
	return nil
}
