package building

import "github.com/worldsmith-go/worldsmith/internal/enum"

// A Use is what a building is for.
type Use int

// The values of [Use].
const (
	House        Use = iota // one dwelling
	Flats                   // flats off a shared stair and corridor
	Offices                 // offices off corridors
	ShopAndFlats            // shops on the ground floor, flats above
	OpenHall                // one room to a floor: a shed, a garage, a church
)

var useNames = enum.New[Use]("building", "use", "house", "flats", "offices", "shop", "hall")

// String returns the name that UnmarshalText reads.
func (u Use) String() string { return useNames.String(u) }

// MarshalText returns the name.
func (u Use) MarshalText() ([]byte, error) { return useNames.Marshal(u) }

// UnmarshalText reads a name, in any letter case.
func (u *Use) UnmarshalText(text []byte) error { return useNames.Unmarshal(u, text) }

// A Layout is a method of dividing a floor into rooms.
type Layout int

// The values of [Layout].
const (
	CorridorFirst Layout = iota // corridors, then flats, then rooms, each cut along the outline's own axes
	SeedAndGrow                 // rooms grow from seeds, and a corridor is cut along their walls; for houses and offices
)

var layoutNames = enum.New[Layout]("building", "layout", "corridor", "grow")

// String returns the name that UnmarshalText reads.
func (l Layout) String() string { return layoutNames.String(l) }

// MarshalText returns the name.
func (l Layout) MarshalText() ([]byte, error) { return layoutNames.Marshal(l) }

// UnmarshalText reads a name, in any letter case.
func (l *Layout) UnmarshalText(text []byte) error { return layoutNames.Unmarshal(l, text) }

// A StairKind is the shape of a stair in plan.
type StairKind int

// The values of [StairKind].
const (
	UStair        StairKind = iota // two flights and a half landing
	StraightStair                  // one flight
	LStair                         // two flights and a quarter landing
	SpiralStair                    // three quarters of a turn round a newel
)

var stairKindNames = enum.New[StairKind]("building", "stair", "u", "straight", "l", "spiral")

// String returns the name that UnmarshalText reads.
func (s StairKind) String() string { return stairKindNames.String(s) }

// MarshalText returns the name.
func (s StairKind) MarshalText() ([]byte, error) { return stairKindNames.Marshal(s) }

// UnmarshalText reads a name, in any letter case.
func (s *StairKind) UnmarshalText(text []byte) error { return stairKindNames.Unmarshal(s, text) }

// A RailingKind is the build of a railing.
type RailingKind int

// The values of [RailingKind].
const (
	Posts     RailingKind = iota // posts under a handrail
	Panels                       // a solid panel
	TallPosts                    // posts up to the ceiling
)

var railingKindNames = enum.New[RailingKind]("building", "railing", "posts", "panels", "tall-posts")

// String returns the name that UnmarshalText reads.
func (r RailingKind) String() string { return railingKindNames.String(r) }

// MarshalText returns the name.
func (r RailingKind) MarshalText() ([]byte, error) { return railingKindNames.Marshal(r) }

// UnmarshalText reads a name, in any letter case.
func (r *RailingKind) UnmarshalText(text []byte) error { return railingKindNames.Unmarshal(r, text) }

// An OpeningKind is what fills an opening.
type OpeningKind int

// The values of [OpeningKind].
const (
	Door    OpeningKind = iota // a frame without a sill, and a leaf
	Passage                    // a doorway without a leaf
	Window                     // a frame and glass
	Hatch                      // an empty frame between two rooms
)

var openingKindNames = enum.New[OpeningKind]("building", "opening", "door", "passage", "window", "hatch")

// String returns the name that UnmarshalText reads.
func (o OpeningKind) String() string { return openingKindNames.String(o) }

// MarshalText returns the name.
func (o OpeningKind) MarshalText() ([]byte, error) { return openingKindNames.Marshal(o) }

// UnmarshalText reads a name, in any letter case.
func (o *OpeningKind) UnmarshalText(text []byte) error { return openingKindNames.Unmarshal(o, text) }

// An OpeningShape is the outline of an opening, seen from the front.
type OpeningShape int

// The values of [OpeningShape].
const (
	Rectangular OpeningShape = iota
	Arched                   // the top is half an ellipse that rises by Width/2, or Height/4 if that is less
	Profiled                 // Building.Profile, stretched to Width and Height
)

var openingShapeNames = enum.New[OpeningShape]("building", "opening shape", "rectangular", "arched", "profiled")

// String returns the name that UnmarshalText reads.
func (o OpeningShape) String() string { return openingShapeNames.String(o) }

// MarshalText returns the name.
func (o OpeningShape) MarshalText() ([]byte, error) { return openingShapeNames.Marshal(o) }

// UnmarshalText reads a name, in any letter case.
func (o *OpeningShape) UnmarshalText(text []byte) error { return openingShapeNames.Unmarshal(o, text) }

// An EntranceStyle is the room that the front door of a house opens into.
type EntranceStyle int

// The values of [EntranceStyle].
const (
	European EntranceStyle = iota // the hall
	American                      // the living room
)

var entranceStyleNames = enum.New[EntranceStyle]("building", "entrance style", "european", "american")

// String returns the name that UnmarshalText reads.
func (e EntranceStyle) String() string { return entranceStyleNames.String(e) }

// MarshalText returns the name.
func (e EntranceStyle) MarshalText() ([]byte, error) { return entranceStyleNames.Marshal(e) }

// UnmarshalText reads a name, in any letter case.
func (e *EntranceStyle) UnmarshalText(text []byte) error {
	return entranceStyleNames.Unmarshal(e, text)
}

// A Fit is a rule that picks one of the free places for a door, a window or a piece of furniture.
type Fit int

// The values of [Fit].
const (
	BestFit   Fit = iota // doors by a corner, windows evenly spread, furniture where it is snug
	FirstFit             // the first, going round the room
	LastFit              // the last
	RandomFit            // any
)

var fitNames = enum.New[Fit]("building", "placement rule", "best", "first", "last", "random")

// String returns the name that UnmarshalText reads.
func (f Fit) String() string { return fitNames.String(f) }

// MarshalText returns the name.
func (f Fit) MarshalText() ([]byte, error) { return fitNames.Marshal(f) }

// UnmarshalText reads a name, in any letter case.
func (f *Fit) UnmarshalText(text []byte) error { return fitNames.Unmarshal(f, text) }

// A RoofShape is the form of a roof.
type RoofShape int

// The values of [RoofShape].
const (
	FlatRoof RoofShape = iota // with a parapet
	HippedRoof
	GabledRoof
	HalfHippedRoof
	PyramidalRoof
	SkillionRoof
	MansardRoof
	GambrelRoof
	RoundRoof
	DomeRoof
)

var roofShapeNames = enum.New[RoofShape]("building", "roof shape", "flat", "hipped", "gabled", "half-hipped", "pyramidal", "skillion", "mansard", "gambrel", "round", "dome")

// String returns the name that UnmarshalText reads.
func (r RoofShape) String() string { return roofShapeNames.String(r) }

// MarshalText returns the name.
func (r RoofShape) MarshalText() ([]byte, error) { return roofShapeNames.Marshal(r) }

// UnmarshalText reads a name, in any letter case.
func (r *RoofShape) UnmarshalText(text []byte) error { return roofShapeNames.Unmarshal(r, text) }

// A Pattern is a texture drawn in code.
type Pattern int

// The values of [Pattern].
const (
	Plain Pattern = iota // one colour
	Plaster
	Brick
	Planks
	Tiles     // square, for floors and walls
	RoofTiles // in overlapping courses
)

var patternNames = enum.New[Pattern]("building", "pattern", "plain", "plaster", "brick", "planks", "tiles", "roof-tiles")

// String returns the name that UnmarshalText reads.
func (p Pattern) String() string { return patternNames.String(p) }

// MarshalText returns the name.
func (p Pattern) MarshalText() ([]byte, error) { return patternNames.Marshal(p) }

// UnmarshalText reads a name, in any letter case.
func (p *Pattern) UnmarshalText(text []byte) error { return patternNames.Unmarshal(p, text) }

// A WarningKind is what a [Warning] is about.
type WarningKind int

// The values of [WarningKind].
const (
	NoInterior     WarningKind = iota // the building has no rooms
	SealedFloors                      // no stair reaches the upper floors, which are solid
	FewerRooms                        // a dwelling lacks part of its programme
	ChangedHeight                     // heights and floors contradicted each other
	ChangedStair                      // the stair is of another kind than was asked for
	MovedEntrance                     // a door could not be put where it was asked for
	ChangedOutline                    // the outline was not a valid polygon, or gave up a yard for its door
	FarStair                          // a room is more than 35 m from a stair
	IgnoredOption                     // an option does not apply to this building
)

var warningKindNames = enum.New[WarningKind]("building", "warning", "no-interior", "sealed-floors", "fewer-rooms", "changed-height", "changed-stair", "moved-entrance", "changed-outline", "far-stair", "ignored-option")

// String returns the name that UnmarshalText reads.
func (w WarningKind) String() string { return warningKindNames.String(w) }

// MarshalText returns the name.
func (w WarningKind) MarshalText() ([]byte, error) { return warningKindNames.Marshal(w) }

// UnmarshalText reads a name, in any letter case.
func (w *WarningKind) UnmarshalText(text []byte) error { return warningKindNames.Unmarshal(w, text) }
