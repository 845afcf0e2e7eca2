package footprint

import (
	"cmp"
	"math"
	"strings"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Heights in metres.
const (
	usualStorey  = 3.0
	lowestStorey = 2.0 // levels that would be lower contradict the height
	roofStorey   = 2.5
	usualEaves   = 0.4
)

var roofShapes = map[string]building.RoofShape{
	"flat": building.FlatRoof, "hipped": building.HippedRoof, "gabled": building.GabledRoof,
	"halfhipped": building.HalfHippedRoof, "pyramidal": building.PyramidalRoof, "skillion": building.SkillionRoof,
	"mansard": building.MansardRoof, "gambrel": building.GambrelRoof, "round": building.RoundRoof, "dome": building.DomeRoof,
}

// roofLikenesses gives the nearest shape for a tag that contains a word, tried in order.
var roofLikenesses = [][2]string{
	{"half", "halfhipped"}, {"quadruple", "mansard"}, {"mansard", "mansard"}, {"double", "gambrel"}, {"hip", "hipped"},
	{"gable", "gabled"}, {"saltbox", "gabled"}, {"pitch", "gabled"}, {"onion", "dome"}, {"dome", "dome"},
	{"con", "pyramidal"}, {"pyramid", "pyramidal"}, {"spire", "pyramidal"}, {"lean", "skillion"}, {"shed", "skillion"},
	{"saw", "skillion"}, {"arch", "round"}, {"barrel", "round"}, {"flat", "flat"}, {"butterfly", "flat"}, {"", "hipped"},
}

// describe reads the tags of a building or a part. It leaves Levels zero if no tag implies it.
func (e *element) describe(outline polygon.Polygon) Footprint {
	f := Footprint{ID: e.id, Tags: e.tags, Outline: outline}
	f.WallColour, _ = read(e, parseColour, "building:colour", "building:color", "colour")
	f.RoofColour, _ = read(e, parseColour, "roof:colour", "roof:color")
	f.Height = e.length("height", "building:height", "est_height")
	f.MinHeight = e.length("min_height", "building:min_height")
	f.Levels = e.count("building:levels", "levels")
	f.MinLevel = e.count("building:min_level", "min_level")
	f.Roof = e.roof(outline)
	e.reconcile(&f)
	return f
}

func mappedRoof(t tags) string {
	return cmp.Or(value(t, "roof:shape"), value(t, "building:roof:shape"))
}

func (e *element) roof(outline polygon.Polygon) building.Roof {
	roof := building.Roof{Across: value(e.tags, "roof:orientation") == "across", Height: e.length("roof:height")}
	roof.Direction, _ = read(e, parseBearing, "roof:direction", "roof:slope:direction")
	name := strings.Join(strings.FieldsFunc(mappedRoof(e.tags), isSeparator), "")
	shape, known := roofShapes[name]
	for i := 0; !known && name != ""; i++ {
		if like := roofLikenesses[i]; strings.Contains(name, like[0]) {
			shape, known = roofShapes[like[1]]
			e.warn("roof:shape=%.40q is built as %v", mappedRoof(e.tags), shape)
		}
	}
	if roof.Shape = shape; shape == building.FlatRoof {
		return roof
	}
	roof.Overhang = usualEaves
	if degrees, _ := read(e, parseNumber, "roof:angle"); roof.Height == 0 && degrees > 0 && degrees < 85 {
		run := polygon.SmallestRectangle(outline.Outer).Width
		if shape != building.SkillionRoof {
			run /= 2
		}
		roof.Height = run * portable.Tan(degrees*(math.Pi/180))
	}
	if roof.Height == 0 {
		roof.Height = float64(e.count("roof:levels")) * roofStorey
	}
	return roof
}

// reconcile makes heights and levels agree. A height is trusted over a count of levels.
func (e *element) reconcile(f *Footprint) {
	if f.MinLevel > 0 && f.Levels > 0 && f.Levels <= f.MinLevel {
		e.warn("building:levels=%d does not pass building:min_level=%d, so it is counted from there", f.Levels, f.MinLevel)
		f.Levels += f.MinLevel
	}
	if f.MinHeight == 0 && f.MinLevel > 0 {
		storey := usualStorey
		if f.Height > f.Roof.Height && f.Levels > 0 {
			storey = (f.Height - f.Roof.Height) / float64(f.Levels)
		}
		f.MinHeight = float64(storey * float64(f.MinLevel))
	}
	if f.MinLevel == 0 {
		f.MinLevel = int(f.MinHeight / usualStorey)
	}
	if f.Height > 0 && f.Height <= f.MinHeight {
		e.warn("its height of %.4g m does not pass its underside at %.4g m, so it is counted from there", f.Height, f.MinHeight)
		f.Height += f.MinHeight
	}
	if f.Height > 0 {
		body := f.Height - f.MinHeight
		f.Roof.Height = min(f.Roof.Height, body)
		floors := f.Levels - f.MinLevel
		if floors > 1 && body/float64(floors) < lowestStorey {
			e.warn("%d levels do not fit a height of %.4g m; the height is kept", floors, body)
			floors = 0
		}
		if floors < 1 {
			floors = min(int((body-f.Roof.Height)/usualStorey), largestCount)
		}
		f.Levels = f.MinLevel + max(floors, 1)
	}
	if f.Levels > 0 {
		f.Levels = max(f.Levels, f.MinLevel+1)
	}
}

// Top returns the height from the ground to the top of the roof: Height if that is
// mapped, and otherwise an estimate from the levels.
func (f *Footprint) Top() float64 {
	if f.Height > 0 {
		return f.Height
	}
	return f.MinHeight + float64(float64(f.Levels-f.MinLevel)*usualStorey) + f.Roof.Height
}
