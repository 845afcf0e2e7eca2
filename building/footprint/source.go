package footprint

import (
	"context"
	"math"
	"strconv"

	"github.com/paulmach/osm"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A position is a longitude and a latitude, in degrees.
type position struct{ lon, lat float64 }

// nowhere stands for a position that the file does not give.
func nowhere() position { return position{math.NaN(), math.NaN()} }

func (p position) known() bool { return math.Abs(p.lon) <= 180 && math.Abs(p.lat) <= 90 }

type tags = map[string]string

// A source gathers a file's contents, in whatever order they come.
type source struct {
	ctx       context.Context
	nodes     map[int64]position
	ways      []way
	wayAt     map[int64]int
	relations []relation
	related   map[int64]int
	doors     []door
	features  []element // those that came with their geometry
	warnings  []Warning
	points    int
}

type way struct {
	id     int64
	tags   tags
	refs   []int64
	inline []position // where the file gives positions in place of, or beside, references
}

type relation struct {
	id      int64
	tags    tags
	members []member // the ways among them
}

type member struct {
	ref    int64
	role   string
	inline []position
}

type door struct {
	at   position
	main bool
}

func newSource(ctx context.Context) *source {
	return &source{ctx: ctx, nodes: map[int64]position{}, wayAt: map[int64]int{}, related: map[int64]int{}}
}

func elementID(kind osm.Type, id int64) string { return string(kind) + "/" + strconv.FormatInt(id, 10) }

// count charges for an element of n points, and is where reading stops with its context.
func (s *source) count(n int) error {
	if s.points += n; s.points > maxPoints {
		return fault.Limitf("the map has more than %d points; cut out a smaller area", maxPoints)
	}
	return s.ctx.Err()
}

func (s *source) addNode(id int64, at position, t tags) error {
	if at.known() {
		s.nodes[id] = at
		s.addDoor(at, t)
	}
	return s.count(1)
}

func (s *source) addDoor(at position, t tags) {
	switch value(t, "entrance") {
	case "", "no", "room", "garage", "emergency", "exit":
	case "main":
		s.doors = append(s.doors, door{at, true})
	default:
		s.doors = append(s.doors, door{at, false})
	}
}

// addWay keeps the last copy of a way that has tags: Overpass repeats ways without them.
func (s *source) addWay(w way) error {
	if i, seen := s.wayAt[w.id]; !seen {
		s.wayAt[w.id] = len(s.ways)
		s.ways = append(s.ways, w)
	} else if len(w.tags) > 0 {
		s.ways[i] = w
	}
	return s.count(1 + max(len(w.refs), len(w.inline)))
}

func (s *source) addRelation(r relation) error {
	if i, seen := s.related[r.id]; !seen {
		s.related[r.id] = len(s.relations)
		s.relations = append(s.relations, r)
	} else if len(r.tags) > 0 {
		s.relations[i] = r
	}
	return s.count(1 + len(r.members))
}

func (s *source) addObject(object osm.Object) error {
	switch o := object.(type) {
	case *osm.Node:
		return s.addNode(int64(o.ID), position{o.Lon, o.Lat}, tagMap(o.Tags))
	case *osm.Way:
		w := way{id: int64(o.ID), tags: tagMap(o.Tags), refs: make([]int64, len(o.Nodes)), inline: inlinePositions(o.Nodes)}
		for i, node := range o.Nodes {
			w.refs[i] = int64(node.ID)
		}
		return s.addWay(w)
	case *osm.Relation:
		r := relation{id: int64(o.ID), tags: tagMap(o.Tags)}
		for _, m := range o.Members {
			if m.Type == osm.TypeWay {
				r.members = append(r.members, member{m.Ref, m.Role, inlinePositions(m.Nodes)})
			}
		}
		return s.addRelation(r)
	}
	return nil
}

func tagMap(list osm.Tags) tags {
	if len(list) == 0 {
		return nil
	}
	return list.Map()
}

// inlinePositions returns nil unless the nodes carry positions, which package osm leaves zero.
func inlinePositions(nodes osm.WayNodes) []position {
	if len(nodes) == 0 || nodes[0].Lon == 0 && nodes[0].Lat == 0 {
		return nil
	}
	line := make([]position, len(nodes))
	for i, node := range nodes {
		if line[i] = (position{node.Lon, node.Lat}); line[i] == (position{}) {
			line[i] = nowhere()
		}
	}
	return line
}

// line returns the positions of a way, with [nowhere] for each node that the file lacks.
func (s *source) line(w *way) []position {
	line := make([]position, max(len(w.refs), len(w.inline)))
	for i := range line {
		line[i] = nowhere()
		if i < len(w.inline) {
			line[i] = w.inline[i]
		}
		if i < len(w.refs) && !line[i].known() {
			if at, found := s.nodes[w.refs[i]]; found {
				line[i] = at
			}
		}
	}
	return line
}
