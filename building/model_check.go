package building

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// checkPlan refuses a plan whose indices or numbers a model cannot be made from. It
// is far cheaper than Validate, and looks only at what the level of detail reads.
func (m *modeller) checkPlan() error {
	if m.Building == nil || len(m.Floors) == 0 {
		return fault.Invalidf("building: a model needs a plan with at least one floor")
	}
	const far = maxCoordinate
	err := firstError(within("the base", m.Base, -far, m.Floors[0].Level), within("the slab", m.Slab, 0.01, maxHeight),
		within("the number of floors", len(m.Floors), 1, maxFloors), known(m.Roof.Shape))
	for _, s := range m.Surfaces {
		err = firstError(err, s.check())
	}
	for _, e := range m.Entrances {
		err = firstError(err, within("the opening of an entrance", e.Opening, 0, len(m.Floors[0].Openings)-1),
			onPlane("an entrance", e.Outside), within("the base of an entrance", e.Base, -far, far), checkTreads(e.Steps))
		if err == nil {
			err = m.checkOpening(&m.Floors[0], &m.Floors[0].Openings[e.Opening])
		}
	}
	for i := 0; i < len(m.Pieces) && m.detail == 0; i++ {
		err = firstError(err, m.Pieces[i].check())
	}
	for i := 0; i < len(m.Floors) && err == nil; i++ {
		if err = m.checkFloor(&m.Floors[i]); err != nil {
			return fmt.Errorf("%w, on floor %d", err, i)
		}
	}
	return err
}

func (m *modeller) checkFloor(f *Floor) error {
	err := firstError(within("the level", f.Level, -maxCoordinate, maxCoordinate), within("the height", f.Height, 1e-3, 2*maxHeight),
		checkRings("the outline", f.Outline.Rings()...))
	for i := 0; i < len(f.Openings) && m.detail < 2; i++ {
		err = firstError(err, m.checkOpening(f, &f.Openings[i]))
	}
	if m.detail > 0 {
		return err
	}
	for _, room := range f.Rooms {
		err = firstError(err, checkRings("a room", room.Shape.Rings()...), onPlane("a room's spot", room.Spot))
		for _, item := range room.Furniture {
			err = firstError(err, within("the piece of some furniture", item.Piece, 0, len(m.Pieces)-1), onPlane("furniture", item.At),
				within("the length of the way that furniture faces", item.Facing.Length(), 0.5, 2))
		}
	}
	for _, stair := range f.Stairs {
		err = firstError(err, within("the room of a stair", stair.Rooms[0], 0, len(f.Rooms)-1), checkRings("a stair well", stair.Well),
			within("the number of treads", len(stair.Treads), 1, 1e4), checkTreads(stair.Treads), checkRailingSizes(stair.Railings))
	}
	return firstError(err, checkRailingSizes(f.Guards))
}

func (m *modeller) checkOpening(f *Floor, o *Opening) error {
	return firstError(known(o.Kind), known(o.Shape), onPlane("an opening", o.At),
		within("the room behind an opening", o.Rooms[0], NoRoom, len(f.Rooms)-1),
		within("the length of an opening's normal", o.Normal.Length(), 0.5, 2), within("the hinge of a door", o.Hinge, -1, 1),
		within("the width of an opening", o.Width, 0.01, maxHeight), within("the height of an opening", o.Height, 0.01, maxHeight),
		within("the depth of an opening", o.Depth, 0.01, maxHeight), within("the sill of an opening", o.Sill, 0, maxHeight))
}

func checkRings(what string, rings ...polygon.Ring) error {
	for _, ring := range rings {
		if len(ring) < 3 {
			return fault.Invalidf("building: %s has a ring of %d points", what, len(ring))
		}
		if err := onPlane(what, ring...); err != nil {
			return err
		}
	}
	return nil
}

func checkTreads(treads []Tread) (err error) {
	for _, t := range treads {
		err = firstError(err, checkRings("a tread", t.Shape), within("the top of a tread", t.Top, -maxCoordinate, maxCoordinate))
	}
	return err
}

func checkRailingSizes(railings []Railing) (err error) {
	for _, r := range railings {
		err = firstError(err, known(r.Kind), onPlane("a railing", r.Path...),
			within("the length of a railing", r.Path.Length(), 0, 1e4), within("the height of a railing", r.Height, 0.1, maxHeight),
			within("the number of a railing's feet", len(r.Feet), len(r.Path), len(r.Path)))
		for _, foot := range r.Feet {
			err = firstError(err, within("the foot of a railing", foot, -maxHeight, maxHeight))
		}
	}
	return err
}
