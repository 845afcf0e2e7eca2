package building

// A Use is what a building is for.
type Use uint8

// The values of [Use].
const (
	House        Use = iota // one dwelling
	Flats                   // flats off a shared stair and corridor
	Offices                 // offices off corridors
	ShopAndFlats            // shops on the first floor, flats above
	OpenHall                // one room to a floor: a shed, a garage, a church
)

var useNames = names[Use]{"use", []string{"house", "flats", "offices", "shop", "hall"}}

// String returns the name that UnmarshalText reads.
func (u Use) String() string { return useNames.name(u) }

// MarshalText returns the name.
func (u Use) MarshalText() ([]byte, error) { return useNames.marshal(u) }

// UnmarshalText reads a name, in any letter case.
func (u *Use) UnmarshalText(text []byte) error { return useNames.unmarshal(u, text) }

// A Layout is a method of dividing a floor into rooms.
type Layout uint8

// The values of [Layout].
const (
	CorridorFirst Layout = iota // corridors, then flats, then rooms, each cut along the outline's own axes
	SeedAndGrow                 // rooms grow from seeds, and a corridor is cut along their walls; for houses
)

var layoutNames = names[Layout]{"layout", []string{"corridor", "grow"}}

// String returns the name that UnmarshalText reads.
func (l Layout) String() string { return layoutNames.name(l) }

// MarshalText returns the name.
func (l Layout) MarshalText() ([]byte, error) { return layoutNames.marshal(l) }

// UnmarshalText reads a name, in any letter case.
func (l *Layout) UnmarshalText(text []byte) error { return layoutNames.unmarshal(l, text) }

// A StairKind is the shape of a stair in plan.
type StairKind uint8

// The values of [StairKind].
const (
	UStair        StairKind = iota // two flights and a half landing
	StraightStair                  // one flight
	LStair                         // two flights and a quarter landing
	SpiralStair                    // three quarters of a turn round a newel
)

var stairKindNames = names[StairKind]{"stair", []string{"u", "straight", "l", "spiral"}}

// String returns the name that UnmarshalText reads.
func (s StairKind) String() string { return stairKindNames.name(s) }

// MarshalText returns the name.
func (s StairKind) MarshalText() ([]byte, error) { return stairKindNames.marshal(s) }

// UnmarshalText reads a name, in any letter case.
func (s *StairKind) UnmarshalText(text []byte) error { return stairKindNames.unmarshal(s, text) }

// A RailingKind is the build of a railing.
type RailingKind uint8

// The values of [RailingKind].
const (
	Posts     RailingKind = iota // posts under a handrail
	Panels                       // a solid panel
	TallPosts                    // posts up to the ceiling
)

var railingKindNames = names[RailingKind]{"railing", []string{"posts", "panels", "tall-posts"}}

// String returns the name that UnmarshalText reads.
func (r RailingKind) String() string { return railingKindNames.name(r) }

// MarshalText returns the name.
func (r RailingKind) MarshalText() ([]byte, error) { return railingKindNames.marshal(r) }

// UnmarshalText reads a name, in any letter case.
func (r *RailingKind) UnmarshalText(text []byte) error { return railingKindNames.unmarshal(r, text) }

// An OpeningKind is what fills an opening.
type OpeningKind uint8

// The values of [OpeningKind].
const (
	Door    OpeningKind = iota // a frame without a sill, and a leaf
	Passage                    // a doorway without a leaf
	Window                     // a frame and glass
	Hatch                      // an empty frame between two rooms
)

var openingKindNames = names[OpeningKind]{"opening", []string{"door", "passage", "window", "hatch"}}

// String returns the name that UnmarshalText reads.
func (o OpeningKind) String() string { return openingKindNames.name(o) }

// MarshalText returns the name.
func (o OpeningKind) MarshalText() ([]byte, error) { return openingKindNames.marshal(o) }

// UnmarshalText reads a name, in any letter case.
func (o *OpeningKind) UnmarshalText(text []byte) error { return openingKindNames.unmarshal(o, text) }

// An OpeningShape is the outline of an opening, seen from the front.
type OpeningShape uint8

// The values of [OpeningShape].
const (
	Rectangular OpeningShape = iota
	Arched                   // the top is half an ellipse that rises by Width/2, or Height/4 if that is less
	Profiled                 // Building.Profile, stretched to Width and Height
)

var openingShapeNames = names[OpeningShape]{"opening shape", []string{"rectangular", "arched", "profiled"}}

// String returns the name that UnmarshalText reads.
func (o OpeningShape) String() string { return openingShapeNames.name(o) }

// MarshalText returns the name.
func (o OpeningShape) MarshalText() ([]byte, error) { return openingShapeNames.marshal(o) }

// UnmarshalText reads a name, in any letter case.
func (o *OpeningShape) UnmarshalText(text []byte) error { return openingShapeNames.unmarshal(o, text) }

// An EntranceStyle is the room that the front door of a house opens into.
type EntranceStyle uint8

// The values of [EntranceStyle].
const (
	European EntranceStyle = iota // the hall
	American                      // the living room
)

var entranceStyleNames = names[EntranceStyle]{"entrance style", []string{"european", "american"}}

// String returns the name that UnmarshalText reads.
func (e EntranceStyle) String() string { return entranceStyleNames.name(e) }

// MarshalText returns the name.
func (e EntranceStyle) MarshalText() ([]byte, error) { return entranceStyleNames.marshal(e) }

// UnmarshalText reads a name, in any letter case.
func (e *EntranceStyle) UnmarshalText(text []byte) error {
	return entranceStyleNames.unmarshal(e, text)
}

// A Fit is a rule that picks one of the free places for a door, a window or a piece of furniture.
type Fit uint8

// The values of [Fit].
const (
	BestFit   Fit = iota // doors by a corner, windows evenly spread, furniture where it is snug
	FirstFit             // the first, going round the room
	LastFit              // the last
	RandomFit            // any
)

var fitNames = names[Fit]{"placement rule", []string{"best", "first", "last", "random"}}

// String returns the name that UnmarshalText reads.
func (f Fit) String() string { return fitNames.name(f) }

// MarshalText returns the name.
func (f Fit) MarshalText() ([]byte, error) { return fitNames.marshal(f) }

// UnmarshalText reads a name, in any letter case.
func (f *Fit) UnmarshalText(text []byte) error { return fitNames.unmarshal(f, text) }

// A RoofShape is the form of a roof.
type RoofShape uint8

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

var roofShapeNames = names[RoofShape]{"roof shape", []string{"flat", "hipped", "gabled", "half-hipped", "pyramidal", "skillion", "mansard", "gambrel", "round", "dome"}}

// String returns the name that UnmarshalText reads.
func (r RoofShape) String() string { return roofShapeNames.name(r) }

// MarshalText returns the name.
func (r RoofShape) MarshalText() ([]byte, error) { return roofShapeNames.marshal(r) }

// UnmarshalText reads a name, in any letter case.
func (r *RoofShape) UnmarshalText(text []byte) error { return roofShapeNames.unmarshal(r, text) }

// A Pattern is a texture drawn in code.
type Pattern uint8

// The values of [Pattern].
const (
	Plain Pattern = iota // one colour
	Plaster
	Brick
	Planks
	Tiles     // square, for floors and walls
	RoofTiles // in overlapping courses
)

var patternNames = names[Pattern]{"pattern", []string{"plain", "plaster", "brick", "planks", "tiles", "roof-tiles"}}

// String returns the name that UnmarshalText reads.
func (p Pattern) String() string { return patternNames.name(p) }

// MarshalText returns the name.
func (p Pattern) MarshalText() ([]byte, error) { return patternNames.marshal(p) }

// UnmarshalText reads a name, in any letter case.
func (p *Pattern) UnmarshalText(text []byte) error { return patternNames.unmarshal(p, text) }

// A WarningKind is what a [Warning] is about.
type WarningKind uint8

// The values of [WarningKind].
const (
	NoInterior      WarningKind = iota // the building has no rooms
	SealedFloors                       // no stair reaches the upper floors, which are solid
	FewerRooms                         // a dwelling lacks part of its programme
	ChangedHeight                      // heights and floors contradicted each other
	ChangedStair                       // the stair is of another kind than was asked for
	MovedEntrance                      // a door could not be put where it was asked for
	RepairedOutline                    // the outline crossed or touched itself
	FarStair                           // a room is more than 35 m from a stair
)

var warningKindNames = names[WarningKind]{"warning", []string{"no-interior", "sealed-floors", "fewer-rooms", "changed-height", "changed-stair", "moved-entrance", "repaired-outline", "far-stair"}}

// String returns the name that UnmarshalText reads.
func (w WarningKind) String() string { return warningKindNames.name(w) }

// MarshalText returns the name.
func (w WarningKind) MarshalText() ([]byte, error) { return warningKindNames.marshal(w) }

// UnmarshalText reads a name, in any letter case.
func (w *WarningKind) UnmarshalText(text []byte) error { return warningKindNames.unmarshal(w, text) }
