package footprint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/osm"
)

// An element is a way, a relation or a feature, with its positions looked up.
type element struct {
	id           string
	tags         tags
	outer, inner [][]position
	warnings     []Warning
}

func (e *element) warn(format string, args ...any) {
	e.warnings = append(e.warnings, Warning{ID: e.id, Reason: fmt.Sprintf(format, args...)})
}

// lose replaces the element's warnings by one, which says why it is left out.
func (e *element) lose(reason string) {
	for _, w := range e.warnings {
		reason += "; " + w.Reason
	}
	e.warnings = []Warning{{ID: e.id, Reason: reason, Lost: true}}
}

// elements returns the ways, then the relations, then the features that a place has a use for.
func (s *source) elements() ([]element, error) {
	var related []element
	claimed := map[int64]string{} // ways that a relation stands for
	for _, r := range s.relations {
		if err := s.ctx.Err(); err != nil {
			return nil, err
		}
		if e := s.resolve(r, claimed); classify(e.tags) != unwanted {
			related = append(related, e)
		}
	}
	var all []element
	for i := range s.ways {
		w := &s.ways[i]
		if classify(w.tags) == unwanted {
			continue
		}
		e := element{id: elementID(osm.TypeWay, w.id), tags: w.tags}
		if owner, taken := claimed[w.id]; taken {
			e.lose("it is the outline of " + owner + ", which stands for it")
			s.warnings = append(s.warnings, e.warnings...)
			continue
		}
		e.outer = [][]position{s.line(w)}
		all = append(all, e)
		if err := s.ctx.Err(); err != nil {
			return nil, err
		}
	}
	all = slices.Concat(all, related, s.features)
	return slices.DeleteFunc(all, func(e element) bool { return classify(e.tags) == unwanted }), nil
}

// resolve joins a relation's ways into rings. The result has no tags if the relation is not an area.
func (s *source) resolve(r relation, claimed map[int64]string) element {
	e := element{id: elementID(osm.TypeRelation, r.id)}
	kind := value(r.tags, "type")
	if kind != "multipolygon" && value(r.tags, "building") == "" {
		return e
	}
	var outerWays []*way
	missing := 0
	for _, m := range r.members {
		role := strings.ToLower(m.role)
		if role != "inner" && role != "outer" && role != "outline" && role != "" {
			continue
		}
		line := m.inline
		if i, found := s.wayAt[m.ref]; found && len(line) == 0 {
			if line = s.line(&s.ways[i]); role != "inner" {
				outerWays = append(outerWays, &s.ways[i])
			}
		}
		switch {
		case len(line) < 2:
			missing++
		case role == "inner":
			e.inner = append(e.inner, line)
		default:
			e.outer = append(e.outer, line)
		}
	}
	// The older way to map a courtyard leaves the tags on the outer way.
	if e.tags = r.tags; len(r.tags) == 1 && len(outerWays) == 1 && len(e.inner) > 0 {
		e.tags = outerWays[0].tags
	}
	if !classify(e.tags).isArea() {
		return element{}
	}
	if missing > 0 {
		e.warn("the file lacks %d of its ways", missing)
	}
	e.outer, e.inner = e.joinRings(e.outer), e.joinRings(e.inner)
	if len(outerWays) == 1 && len(e.outer) > 0 && classify(outerWays[0].tags) == classify(e.tags) {
		claimed[outerWays[0].id] = e.id
	}
	return e
}

// joinRings joins lines end to end, in either direction, and drops those that never close.
func (e *element) joinRings(lines [][]position) (rings [][]position) {
	for _, chain := range joinLines(lines, true) {
		if first, last := chain[0], chain[len(chain)-1]; first == last || len(lines) == 1 && len(e.warnings) == 0 {
			rings = append(rings, chain)
		} else if len(e.warnings) < 2 {
			e.warn("a ring does not close")
		}
	}
	return rings
}

// joinLines makes chains as long as it can of lines that share their ends. None may be empty.
func joinLines[P comparable](lines [][]P, mayReverse bool) (chains [][]P) {
	ends := map[P][]int{}
	for i, line := range lines {
		ends[line[0]] = append(ends[line[0]], i)
		ends[line[len(line)-1]] = append(ends[line[len(line)-1]], i)
	}
	used := make([]bool, len(lines))
	extend := func(chain []P, backward bool) []P {
		for tip := chain[len(chain)-1]; tip != chain[0]; tip = chain[len(chain)-1] {
			ends[tip] = slices.DeleteFunc(ends[tip], func(i int) bool { return used[i] })
			k := slices.IndexFunc(ends[tip], func(i int) bool { return mayReverse || (lines[i][0] == tip) != backward })
			if k < 0 {
				break
			}
			next := slices.Clone(lines[ends[tip][k]])
			if used[ends[tip][k]] = true; next[0] != tip {
				slices.Reverse(next)
			}
			chain = append(chain, next[1:]...)
		}
		return chain
	}
	for i, line := range lines {
		if !used[i] {
			used[i] = true
			chain := extend(slices.Clone(line), false)
			slices.Reverse(chain)
			chain = extend(chain, true)
			slices.Reverse(chain)
			chains = append(chains, chain)
		}
	}
	return chains
}
