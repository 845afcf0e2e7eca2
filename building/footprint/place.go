package footprint

import (
	"image/color"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Credit is the notice that OpenStreetMap's licence asks for wherever its data is shown.
const Credit = "© OpenStreetMap contributors, ODbL"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid    = fault.ErrInvalid    // an argument or an option is out of range
	ErrLimit      = fault.ErrLimit      // the file is past a documented limit
	ErrFormat     = fault.ErrFormat     // the file is cut short, malformed or of another format
	ErrImpossible = fault.ErrImpossible // a building cannot be planned as asked
)

// A Place is what a map holds, in metres. Each list is in the order of the file.
type Place struct {
	Frame     polygon.Frame // by default, its origin lies amid the buildings
	Buildings []Footprint
	Roads     []Line // paths and steps too
	Streams   []Line // the middle lines of rivers, canals and ditches
	Coasts    []Line // with the sea on their right; see [Place.Sea]
	Waters    []Area
	Greens    []Area // woods, parks, grass and fields
	Warnings  []Warning
}

// A Footprint is a building, or a part of one. An element made of several
// separate outlines gives one footprint for each, all with its ID.
//
// Where Tags does not give the use, the levels or the roof, they are guessed from
// the type and size of the building and from those about it.
type Footprint struct {
	ID      string // as in "way/42"
	Tags    map[string]string
	Outline polygon.Polygon // valid

	// Parts, if there are any, stand in place of the whole. No two fill the same space.
	Parts []Footprint

	Use       building.Use
	Levels    int     // above the ground and below the roof, those skipped by MinLevel among them
	MinLevel  int     // how many levels lie below the underside
	Height    float64 // from the ground to the top of the roof; 0 if it is not mapped
	MinHeight float64 // from the ground to the underside
	Roof      building.Roof

	WallColour, RoofColour color.RGBA // zero if they are not mapped; plain names such as "red" are toned down

	Entrances  []polygon.Point // the main one first
	PartyWalls []PartyWall
	Street     *polygon.Point // the spot on a road that the building faces, or nil

	Worship bool // it is a church or the like, or part of one; as an open hall it gets pews
}

// A PartyWall is a stretch of an outline with a neighbour against it.
type PartyWall struct {
	Path   polygon.Path
	Height float64 // the neighbour's, from the ground
}

// A Line is a road, a stream or a coast.
type Line struct {
	ID    string
	Tags  map[string]string
	Kind  string // the value of its highway, waterway or natural tag
	Path  polygon.Path
	Width float64 // as mapped, or else usual for its kind and lanes

	Bridge, Tunnel bool
}

// An Area is a stretch of water or of green.
type Area struct {
	ID    string
	Tags  map[string]string
	Kind  string // the value of its natural, landuse, leisure or waterway tag
	Shape polygon.Set
}

// A Warning tells of an element that was repaired or left out, or a tag that was not understood.
type Warning struct {
	ID     string // of the element; empty if the warning concerns the whole file
	Reason string
	Lost   bool // the element is not in the [Place]
}

// String returns the warning as one line.
func (w Warning) String() string {
	switch {
	case w.ID == "":
		return w.Reason
	case w.Lost:
		return w.ID + " is left out: " + w.Reason
	}
	return w.ID + ": " + w.Reason
}

// Bounds returns the smallest rectangle about the buildings. Roads often reach far beyond it.
func (p *Place) Bounds() polygon.Rect {
	var bounds polygon.Rect
	for i := range p.Buildings {
		bounds = bounds.Union(p.Buildings[i].Outline.Bounds())
	}
	return bounds
}

// Solids returns what there is to build: the parts, or the footprint itself if it has none.
func (f *Footprint) Solids() []Footprint {
	if len(f.Parts) > 0 {
		return f.Parts
	}
	return []Footprint{*f}
}
