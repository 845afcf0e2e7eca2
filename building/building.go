package building

import (
	"image/color"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Building is a finished plan: all chance has been spent on it.
//
// Positions on the plane are in the frame of the outline it was made from.
// Base, [Floor.Level] and the heights of entrance steps are absolute. All
// other heights count from the level of their own floor, so floors that repeat
// are equal in everything but Level.
type Building struct {
	Use    Use     `json:"use"`
	Floors []Floor `json:"floors"` // from the bottom up; at least one
	Roof   Roof    `json:"roof"`   // over the outline of the top floor

	// Base is the height of the underside. From there to the level of the ground
	// floor the outline is solid: a plinth that reaches below the lowest ground,
	// or just a slab if the building is raised off the ground.
	Base float64 `json:"base"`
	// Slab is the thickness of the slab over each floor.
	Slab float64 `json:"slab"`

	Entrances  []Entrance  `json:"entrances,omitempty"` // the main one first
	PartyWalls []PartyWall `json:"partyWalls,omitempty"`

	// Outside dresses what belongs to no room: the facade, the roof, terraces
	// (Floor) and entrance steps.
	Outside SurfaceSet `json:"outside"`
	// Surfaces holds each surface that the plan names, in order of code.
	Surfaces []Surface `json:"surfaces"`
	// Pieces is what [Furniture.Piece] indexes.
	Pieces []Piece `json:"pieces,omitempty"`
	// Profile is the shape of [Profiled] openings in the unit square: X runs
	// across the opening and Y up from its sill.
	Profile polygon.Ring `json:"profile,omitempty"`

	Dwellings         int `json:"dwellings"` // how many houses and flats there are
	CompleteDwellings int `json:"complete"`  // how many of them have every room of their programme

	// Warnings says where the plan differs from what was asked, and why.
	Warnings []Warning `json:"warnings,omitempty"`
}

// A PartyWall is a straight stretch of an outline that a neighbour stands against.
// No opening in it has its sill below Top, an absolute height.
type PartyWall struct {
	From polygon.Point `json:"from"`
	To   polygon.Point `json:"to"`
	Top  float64       `json:"top"`
}

// A Floor is one storey.
//
// Its walls are what is left of Outline once its rooms are taken away, from
// Level up by Height. On them lies a slab over all of Outline, less the wells
// of the floor's stairs, and the top of that slab is the next floor's Level.
// Where the next floor steps back, the slab is a terrace.
//
// A floor without rooms is solid. It may still have windows and entrances,
// which lead to [NoRoom].
type Floor struct {
	Level    float64         `json:"level"`   // of the walking surface
	Height   float64         `json:"height"`  // from there to the ceiling
	Outline  polygon.Polygon `json:"outline"` // the outer face of the walls; within that of the floor below
	Rooms    []Room          `json:"rooms,omitempty"`
	Openings []Opening       `json:"openings,omitempty"`
	Stairs   []Stair         `json:"stairs,omitempty"` // those that start here and end on the next floor
	// Guards are level railings round the wells of the stairs that arrive here.
	Guards []Railing `json:"guards,omitempty"`
}

// A Room is a space that a player can stand in. Halls and corridors are rooms too.
type Room struct {
	Kind RoomKind `json:"kind"`
	// Unit numbers the flats and shops of a floor from 1. It is 0 for what they
	// share, and in buildings that are not divided.
	Unit int `json:"unit,omitempty"`
	// Shape is the floor inside the walls, stair wells included. It is a valid
	// polygon that touches neither another room nor the outline.
	Shape polygon.Polygon `json:"shape"`
	// Spot is a place to stand, with [Clearance] all round it.
	Spot polygon.Point `json:"spot"`
	// Ways lead from Spot to the front of each door and each end of a stair in
	// the room. They keep [Clearance] from walls, wells and furniture.
	Ways      []polygon.Path `json:"ways,omitempty"`
	Surfaces  SurfaceSet     `json:"surfaces"`
	Furniture []Furniture    `json:"furniture,omitempty"`
}

// A RoomID names Floors[Floor].Rooms[Room].
type RoomID struct {
	Floor int `json:"floor"`
	Room  int `json:"room"`
}

// NoRoom stands for the open air, or the inside of a solid floor, where the index of a room is due.
const NoRoom = -1

// Clearance is the free space, in metres, on each side of a walker's path.
const Clearance = 0.4

// frameWidth is the most, in metres, that a frame may take from each side and the top of an opening.
const frameWidth = 0.04

// An Opening is a hole through a wall.
//
// It is its shape, Width by Height, pushed along Normal from At − Normal·Depth/2
// to At + Normal·Depth/2. Both faces of the wall lie within that depth, and
// exactly at its ends where they are flat and parallel. A cutter may be up to
// 0.02 m longer at each end without meeting anything else, and a frame may take
// 0.04 m from each side and the top. Openings do not touch each other, the
// ceiling or the side walls of their rooms.
type Opening struct {
	Kind  OpeningKind  `json:"kind"`
	Shape OpeningShape `json:"shape"`
	// Rooms are the rooms behind and in front of the opening, as indices on its
	// floor: Normal points from the first to the second. In an outer wall Normal
	// points out, and the second is NoRoom.
	Rooms  [2]int        `json:"rooms"`
	At     polygon.Point `json:"at"`     // the middle of the opening and of the wall
	Normal polygon.Point `json:"normal"` // of length one
	Width  float64       `json:"width"`
	Depth  float64       `json:"depth"`
	Sill   float64       `json:"sill,omitempty"` // 0 for doors and passages
	Height float64       `json:"height"`         // from the sill to the highest point
	// Hinge is +1 if a door hangs on the jamb at At + Normal.Perp()·Width/2, −1 if
	// on the other one, and 0 for all else. A door swings into Rooms[0].
	Hinge int `json:"hinge,omitempty"`
}

// An Entrance is a door from the open air to the ground floor.
type Entrance struct {
	Opening int `json:"opening"` // an index into Floors[0].Openings
	// Outside lies on the top step, 0.8 m in front of the door.
	Outside polygon.Point `json:"outside"`
	// Steps go down from the door to the ground, each solid down to Base. The
	// first is a landing at the level of the floor, which starts at the outer end of
	// the opening's depth.
	Steps []Tread `json:"steps"`
	Base  float64 `json:"base"`
}

// A Stair joins a room to one on the next floor.
type Stair struct {
	Kind  StairKind `json:"kind"`
	Rooms [2]int    `json:"rooms"` // its room on this floor, and on the next
	// Treads go up in order, landings among them. Each is one riser above the one
	// before and shares an edge with it; the next floor is one riser above the
	// last. To leave headroom, nothing of a stair may hang lower than 0.3 m below a tread's top.
	Treads []Tread `json:"treads"`
	// Well covers the treads, and is cut from the slab above. It lies inside
	// both rooms and does not touch their walls.
	Well polygon.Ring `json:"well"`
	// Walk is the walking line: a place to stand on this floor, the middle of
	// each tread, and a place to stand on the next.
	Walk     polygon.Path `json:"walk"`
	Railings []Railing    `json:"railings,omitempty"` // on the sides that have no wall
}

// stairDepth is the thickness, in metres, that is allowed for under the top of a tread.
const stairDepth = 0.3

// A Tread is a step or a landing.
type Tread struct {
	// Shape is convex, with positive area. Its first edge is the one that a
	// walker crosses to step on to it from the tread before.
	Shape polygon.Ring `json:"shape"`
	Top   float64      `json:"top"`
}

// A Railing stands on a line, and may be up to 0.05 m thick about it.
type Railing struct {
	Kind   RailingKind  `json:"kind"`
	Path   polygon.Path `json:"path"`
	Feet   []float64    `json:"feet"`   // the height of its foot at each point of Path
	Height float64      `json:"height"` // of the handrail over the foot
}

// Furniture is a piece put in a room.
type Furniture struct {
	Piece int           `json:"piece"` // an index into Building.Pieces
	At    polygon.Point `json:"at"`    // the middle of its footprint
	// Facing is the unit vector from its back to its front: the piece's own +Z.
	// Its own +X is then (Facing.Y, −Facing.X).
	Facing polygon.Point `json:"facing"`
}

// A Roof stands on the slab over the top floor.
type Roof struct {
	Shape RoofShape `json:"shape"`
	// Height is the rise from the top of the last slab to the ridge, or to the top of a flat roof's parapet.
	Height float64 `json:"height"`
	// Overhang is how far the eaves reach past walls other than party walls.
	Overhang float64 `json:"overhang,omitempty"`
	// Direction is the way the main slope faces, downhill, with the ridge at right
	// angles to it. If it is zero, the ridge follows the long side of the
	// outline, or the short side if Across is set.
	Direction polygon.Point `json:"direction,omitzero"`
	Across    bool          `json:"across,omitempty"`
}

// A Piece is an entry in a catalogue of furniture.
type Piece struct {
	Name string `json:"name"`
	// Width, Height and Depth are its size along its own X, Y and Z. It stands
	// on Y = 0, centred on the other two axes, with its front toward +Z.
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Depth  float64 `json:"depth"`
	// Blocks are its looks, within that size. With none it is one plain block.
	Blocks []Block `json:"blocks,omitempty"`

	Rooms   []RoomKind `json:"rooms"`             // where it belongs
	MinArea float64    `json:"minArea,omitempty"` // m² of the smallest room that gets it
	Every   float64    `json:"every,omitempty"`   // m² of room for each copy, up to 60; 0 for one copy
	Group   string     `json:"group,omitempty"`   // of the pieces of one group, a room gets the first that fits

	// Freestanding pieces stand in the open, and all others against a wall.
	Freestanding bool `json:"freestanding,omitempty"`
	// Front is the metres to keep free of other pieces in front of it, or all round if it is freestanding.
	Front float64 `json:"front,omitempty"`
	// Beside or Before ties it to an earlier piece, by that one's Name or Group. It then
	// stands next to that piece or faces it, and is left out where it cannot.
	Beside string `json:"beside,omitempty"`
	Before string `json:"before,omitempty"`
}

// A Block is a box of one colour, in the frame of its [Piece].
type Block struct {
	Min    [3]float64 `json:"min"`
	Max    [3]float64 `json:"max"`
	Colour color.RGBA `json:"colour"`
}

// A Warning records one way in which a plan differs from what was asked.
type Warning struct {
	Kind   WarningKind `json:"kind"`
	Reason string      `json:"reason"`
}

// String returns the reason.
func (w Warning) String() string { return w.Reason }

// Eaves returns the height of the top of the last slab, where the roof starts.
func (b *Building) Eaves() float64 {
	if len(b.Floors) == 0 {
		return b.Base
	}
	top := b.Floors[len(b.Floors)-1]
	return top.Level + top.Height + b.Slab
}
