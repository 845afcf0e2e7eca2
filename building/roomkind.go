package building

// A RoomKind says what a room is for. A programme may bring kinds of its own,
// which are planned like a study.
type RoomKind string

// The kinds of room that the built-in programmes use.
const (
	Hall        RoomKind = "hall"     // inside a dwelling; it holds the stair of a house
	Corridor    RoomKind = "corridor" // shared; it holds the stairs of a block
	LivingRoom  RoomKind = "living room"
	DiningRoom  RoomKind = "dining room"
	Kitchen     RoomKind = "kitchen"
	Bedroom     RoomKind = "bedroom"
	Study       RoomKind = "study"
	Bathroom    RoomKind = "bathroom"
	Toilet      RoomKind = "toilet"
	Cupboard    RoomKind = "cupboard"
	Store       RoomKind = "store"
	Office      RoomKind = "office"
	MeetingRoom RoomKind = "meeting room"
	Shop        RoomKind = "shop"
	OpenSpace   RoomKind = "open space" // the one room of an OpenHall
)

// A RoomSpec asks for one room of a programme.
type RoomSpec struct {
	Kind RoomKind
	// Area is its share of the floor, as m² before all rooms are scaled to fill
	// it. Zero stands for the usual size of its kind.
	Area float64
}
