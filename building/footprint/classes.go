package footprint

import (
	"slices"
	"strings"
)

// A class is the list of a [Place] that an element goes to.
type class int

const (
	unwanted class = iota
	road
	stream
	coast
	wholeBuilding
	buildingPart
	water
	green
)

func (c class) isArea() bool  { return c >= wholeBuilding }
func (c class) isBuilt() bool { return c == wholeBuilding || c == buildingPart }

// classRules are tried in order. A rule without values takes any but "no".
var classRules = []struct {
	key    string
	values []string
	class  class
}{
	{"building", nil, wholeBuilding},
	{"building:part", nil, buildingPart},
	{"natural", []string{"coastline"}, coast},
	{"natural", []string{"water"}, water},
	{"waterway", []string{"riverbank", "dock"}, water},
	{"landuse", []string{"reservoir", "basin"}, water},
	{"leisure", []string{"swimming_pool"}, water},
	{"waterway", []string{"river", "stream", "canal", "ditch", "drain"}, stream},
	{"natural", []string{"wood", "scrub", "grassland", "heath", "wetland"}, green},
	{"landuse", []string{
		"forest", "grass", "meadow", "village_green", "recreation_ground", "orchard",
		"vineyard", "allotments", "cemetery", "flowerbed", "farmland",
	}, green},
	{"leisure", []string{"park", "garden", "pitch", "golf_course", "common"}, green},
}

// roadWidths holds the usual width, in metres, of each kind of highway that is read.
var roadWidths = map[string]float64{
	"motorway": 11, "trunk": 10, "primary": 9, "secondary": 8, "tertiary": 7,
	"motorway_link": 5, "trunk_link": 5, "primary_link": 5, "secondary_link": 5, "tertiary_link": 5,
	"residential": 6, "unclassified": 5.5, "road": 5.5, "living_street": 5, "pedestrian": 5, "busway": 5, "raceway": 9,
	"service": 3.5, "track": 3, "footway": 2, "cycleway": 2, "steps": 2, "bridleway": 2, "path": 1.5,
}

var streamWidths = map[string]float64{"river": 12, "canal": 8, "stream": 2, "ditch": 1, "drain": 1}

// laneWidth is the width of one lane of traffic, in metres.
const laneWidth = 3.25

// value returns a tag's value in lower case, without the spaces about it.
func value(t tags, key string) string { return strings.ToLower(strings.TrimSpace(t[key])) }

// affirmed reports whether a tag is present and does not say no.
func affirmed(t tags, key string) bool {
	v := value(t, key)
	return v != "" && v != "no" && v != "false"
}

func classify(t tags) class {
	c, _ := classAndKind(t)
	return c
}

func classAndKind(t tags) (class, string) {
	if len(t) == 0 {
		return unwanted, ""
	}
	for _, rule := range classRules {
		if v := value(t, rule.key); rule.values == nil && affirmed(t, rule.key) || slices.Contains(rule.values, v) {
			return rule.class, v
		}
	}
	if v := value(t, "highway"); roadWidths[v] > 0 {
		return road, v
	}
	return unwanted, ""
}

// lineWidth returns the width of a road or a stream of the given kind.
func (e *element) lineWidth(kind string) float64 {
	if width := e.length("width"); width > 0 {
		return width
	}
	if lanes := e.count("lanes"); lanes > 0 {
		return float64(lanes) * laneWidth
	}
	return max(roadWidths[kind], streamWidths[kind])
}
