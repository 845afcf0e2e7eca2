package building

import (
	"encoding"
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// An Option changes what [Generate] plans.
type Option func(*config) error

// Limits on what may be asked for.
const (
	maxFloors     = 200
	maxRooms      = 2000
	maxCoordinate = 1e7 // metres from the origin
	maxHeight     = 1000
	maxExtent     = 2000      // metres across an outline
	maxPoints     = 5000      // in an outline
	maxArea       = 100_000   // m² of a floor that has an interior
	maxFloorArea  = 2_000_000 // m² of all its floors
	maxGrownArea  = 1500      // m² of a floor that is laid out by SeedAndGrow
	maxGrownRooms = 60        // on such a floor
)

// config is what the options ask for. A zero count or height is one that was not given.
type config struct {
	use       Use
	layout    Layout
	floors    int
	rooms     int
	programme []RoomSpec
	setbacks  []setback
	nearest   bool
	shell     bool

	height, minHeight float64
	roomHeight        float64
	roof              *Roof
	ground            heightmap.Surface
	partyWalls        []partyLine
	entrances         []polygon.Point
	street            *polygon.Point
	style             EntranceStyle

	wall, partition, slab float64
	riser                 float64
	stair                 *StairKind
	railing               RailingKind

	door, window                     openingSize
	windowRate                       float64
	hatches                          bool
	doorShape, windowShape           OpeningShape
	profile                          polygon.Ring
	doorFit, windowFit, furnitureFit Fit

	pieces                 []Piece
	surfaces               []Surface
	sets                   map[RoomKind]SurfaceSet
	outside                SurfaceSet
	wallColour, roofColour *color.RGBA
}

type setback struct {
	floor   int
	outline polygon.Polygon
}

type partyLine struct {
	path   polygon.Path
	height float64
}

type openingSize struct{ width, height, sill float64 }

// within refuses a value outside [lo, hi], and NaN.
func within[N int | float64](what string, value, lo, hi N) error {
	if value >= lo && value <= hi {
		return nil
	}
	return fault.Invalidf("building: %s is %v, and must be from %v to %v", what, value, lo, hi)
}

// known refuses a value of an enumeration that has no name.
func known[E encoding.TextMarshaler](value E) error {
	_, err := value.MarshalText()
	return err
}

// onPlane refuses points that are not finite, or too far out to plan to a fraction of a millimetre.
func onPlane(what string, points ...polygon.Point) error {
	for _, p := range points {
		if !(max(p.X, -p.X, p.Y, -p.Y) <= maxCoordinate) {
			return fault.Invalidf("building: %s has the point (%v, %v), which is not within %v m of the origin", what, p.X, p.Y, maxCoordinate)
		}
	}
	return nil
}

// WithUse says what the building is for. The default is [House].
func WithUse(use Use) Option {
	return func(c *config) error { c.use = use; return known(use) }
}

// WithLayout picks the method that divides the floors. The default is [CorridorFirst].
// [SeedAndGrow] takes floors of up to 1,500 m² and 60 rooms.
func WithLayout(layout Layout) Option {
	return func(c *config) error { c.layout = layout; return known(layout) }
}

// WithFloors sets the number of floors, up to 200. By default it follows from
// [WithHeight], or else from the use and the size of the outline.
func WithFloors(n int) Option {
	return func(c *config) error { c.floors = n; return within("the number of floors", n, 1, maxFloors) }
}

// WithRooms sets the number of rooms in the building, not counting halls and
// corridors. They are dealt evenly over the floors, from the bottom: 14 on 3
// gives 5, 5 and 4. In a block of flats it is the number of rooms in each flat.
// By default the number follows from the floor area.
func WithRooms(n int) Option {
	return func(c *config) error { c.rooms = n; return within("the number of rooms", n, 1, maxRooms) }
}

// WithProgramme lists the rooms themselves, from the bottom floor up. They are
// dealt out as by [WithRooms].
func WithProgramme(rooms ...RoomSpec) Option {
	return func(c *config) error {
		for i, room := range rooms {
			if room.Kind == "" || room.Kind == Hall || room.Kind == Corridor {
				return fault.Invalidf("building: room %d of the programme is of kind %q: it needs a kind, and halls and corridors are added as needed", i+1, room.Kind)
			}
			if err := within("the area of a room", room.Area, 0, 1e5); err != nil {
				return err
			}
		}
		c.programme = slices.Clone(rooms)
		return within("the number of rooms in the programme", len(rooms), 1, maxRooms)
	}
}

// WithSetback gives a floor, counted from 0, and those above it an outline of
// their own, which must lie within that of the floor below. It may be repeated.
func WithSetback(floor int, outline polygon.Polygon) Option {
	return func(c *config) error {
		c.setbacks = append(c.setbacks, setback{floor, outline})
		return within("the floor of a setback", floor, 1, maxFloors-1)
	}
}

// WithNearest makes wishes of the other options, as suits facts from a map.
// Where one cannot be met, the building gets the nearest thing that works, down
// to a solid shell, and a [Warning] says why. Without it that is an error.
// Values out of range are errors either way.
func WithNearest() Option {
	return func(c *config) error { c.nearest = true; return nil }
}

// WithoutInterior plans the outside alone, for a building that is seen but
// never entered: solid floors with a door and evenly spaced windows. The
// silhouette is the same as with an interior.
func WithoutInterior() Option {
	return func(c *config) error { c.shell = true; return nil }
}

// WithHeight sets the height from the highest ground under the building to the top of its roof.
func WithHeight(metres float64) Option {
	return func(c *config) error { c.height = metres; return within("the height", metres, 0.1, maxHeight) }
}

// WithMinHeight raises the underside off the ground, as for a bridge or the
// upper part of a tower. No door reaches such a part, so it has no interior.
// [WithHeight] still counts from the ground, and [WithFloors] counts only the floors that are built.
func WithMinHeight(metres float64) Option {
	return func(c *config) error { c.minHeight = metres; return within("the minimum height", metres, 0, maxHeight) }
}

// WithRoof sets the roof. A Height of zero stands for one that suits the shape
// and the outline. By default the shape suits the use, with an overhang of 0.4 m.
func WithRoof(roof Roof) Option {
	return func(c *config) error {
		c.roof = &roof
		return firstError(known(roof.Shape), within("the height of the roof", roof.Height, 0, maxHeight),
			within("the overhang of the eaves", roof.Overhang, 0, 3), onPlane("the direction of the roof", roof.Direction))
	}
}

// WithGround stands the building on terrain. The ground floor lies a step above
// the highest ground under it, a plinth goes down to the lowest, and steps lead
// to each entrance. By default the ground is level, at height 0.
func WithGround(ground heightmap.Surface) Option {
	return func(c *config) error {
		// One map serves a whole town, so its samples are not all read for each building.
		if m, isMap := ground.(*heightmap.Map); isMap && (m == nil || m.Lattice().Validate() != nil || len(m.Cells) != m.Cols*m.Rows) {
			return fault.Invalidf("building: the ground: %w", m.Validate())
		}
		if f, isFunc := ground.(heightmap.Func); ground == nil || isFunc && f == nil {
			return fault.Invalidf("building: the ground is nil")
		}
		c.ground = ground
		return nil
	}
}

// WithPartyWalls marks the stretches of the outline that run along the given
// lines, to within 0.3 m, as shared with a neighbour. They get no openings.
func WithPartyWalls(walls ...polygon.Path) Option { return WithPartyWallsUpTo(maxHeight, walls...) }

// WithPartyWallsUpTo is like [WithPartyWalls] for a neighbour of some height over
// the ground, above which there may be windows. Both may be repeated.
func WithPartyWallsUpTo(metres float64, walls ...polygon.Path) Option {
	return func(c *config) error {
		for i, wall := range walls {
			if len(wall) < 2 {
				return fault.Invalidf("building: party wall %d has %d points, and needs two or more", i+1, len(wall))
			}
			if err := onPlane("a party wall", wall...); err != nil {
				return err
			}
			c.partyWalls = append(c.partyWalls, partyLine{slices.Clone(wall), metres})
		}
		return within("the height of a party wall", metres, 0, maxHeight)
	}
}

// WithEntrances puts a door at each of the points, which lie on or near the
// outline; the first is the main door. A door shifts by up to 1.5 m to clear a corner.
func WithEntrances(points ...polygon.Point) Option {
	return func(c *config) error { c.entrances = slices.Clone(points); return onPlane("an entrance", points...) }
}

// WithStreet turns the main door toward a point on the street, unless [WithEntrances] places it.
func WithStreet(point polygon.Point) Option {
	return func(c *config) error { c.street = &point; return onPlane("the street", point) }
}

// WithEntranceStyle says what the front door of a house opens into. The default is [European].
func WithEntranceStyle(style EntranceStyle) Option {
	return func(c *config) error { c.style = style; return known(style) }
}

func firstError(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}
