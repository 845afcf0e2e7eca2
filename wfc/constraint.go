package wfc

import (
	"fmt"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

// A Constraint asks more of a map than its rules do. One value may serve many solves
// at once, so it keeps the state of each in the Check that it returns.
// If it is a [fmt.Stringer], errors call it by that name.
//
// An endless world takes only those that are [Local].
type Constraint interface {
	// Start is called once, before any choice is made. It narrows the wave where it
	// can, and returns a Check, or nil if it needs none. An error ends the solve.
	Start(w *Wave) (Check, error)
}

// A Check is called whenever cells have changed and the rules have nothing more to say.
// It must narrow the wave or fail if the map, once decided, would break the constraint,
// and the sooner it does, the faster the search. It must rule out no map that keeps it.
//
// A Check need not undo anything. When the solver takes a choice back or clears a zone,
// the cells regain possibilities and come up in [Wave.Changed] like any others.
type Check func(w *Wave)

// A Local constraint only forbids tiles, alone or together with others that are at
// most Reach columns and rows away, and does so alike in every column of the map.
type Local interface {
	Constraint
	Reach() int
}

func describe(c Constraint) string {
	if s, ok := c.(fmt.Stringer); ok {
		return s.String()
	}
	return fmt.Sprintf("%T", c)
}

// Pin fixes cell p to one of the named tiles. Here and in the other
// constraints, the name of a tile covers its variants, as in [Rules.Named].
func Pin(p grid.Point3, names ...string) Constraint { return pin{p, slices.Clone(names)} }

type pin struct {
	at    grid.Point3
	names []string
}

func (c pin) String() string { return fmt.Sprintf("Pin(%s, %s)", cellName(c.at), quoted(c.names)) }

func (c pin) Start(w *Wave) (Check, error) {
	g, err := w.Group(c.names...)
	if err != nil {
		return nil, err
	}
	w.Keep(c.at, g)
	return nil, w.checkCell(c.at)
}

func (v *View) checkCell(p grid.Point3) error {
	if !v.Contains(p) {
		return fault.Invalidf("wfc: cell %s is masked, or outside the map of %s", cellName(p), sizeName(v.box.Size))
	}
	return nil
}

// Within allows only the named tiles in a region.
func Within(region Region, names ...string) Constraint {
	return regional{"Within", region, slices.Clone(names), (*Wave).Keep}
}

// Exclude keeps the named tiles out of a region.
func Exclude(region Region, names ...string) Constraint {
	return regional{"Exclude", region, slices.Clone(names), (*Wave).Ban}
}

type regional struct {
	verb   string
	region Region
	names  []string
	narrow func(*Wave, grid.Point3, *Group)
}

func (c regional) String() string { return fmt.Sprintf("%s(region, %s)", c.verb, quoted(c.names)) }

func (c regional) Start(w *Wave) (Check, error) {
	if c.region == nil {
		return nil, fault.Invalidf("wfc: the region is nil")
	}
	g, err := w.Group(c.names...)
	if err != nil {
		return nil, err
	}
	for p := range w.Cells() {
		if c.region(p) {
			c.narrow(w, p, g)
		}
	}
	return nil, nil
}

// Border allows only the named tiles in the cells that have no neighbour on a side:
// those at that edge of the map, or of its mask. For Up and Down it is [Local].
func Border(side Side, names ...string) Constraint {
	return localIfUpright(edge{side: side, names: slices.Clone(names)})
}

// Beyond makes the cells that have no neighbour on a side fit one of the named tiles, as if
// it lay there. So no road runs off a map that has grass beyond it. For Up and Down it is [Local].
func Beyond(side Side, names ...string) Constraint {
	return localIfUpright(edge{side: side, names: slices.Clone(names), outside: true})
}

type edge struct {
	side    Side
	names   []string
	outside bool
}

type uprightEdge struct{ edge }

func (uprightEdge) Reach() int { return 0 }

func localIfUpright(c edge) Constraint {
	if c.side == Up || c.side == Down {
		return uprightEdge{c}
	}
	return c
}

func (c edge) String() string {
	if c.outside {
		return fmt.Sprintf("Beyond(%v, %s)", c.side, quoted(c.names))
	}
	return fmt.Sprintf("Border(%v, %s)", c.side, quoted(c.names))
}

func (c edge) Start(w *Wave) (Check, error) {
	r := w.rules
	d, err := r.shape.index(c.side)
	if err != nil {
		return nil, err
	}
	g, err := w.Group(c.names...)
	if err != nil {
		return nil, err
	}
	if c.outside {
		if r.overlapping() {
			return nil, fault.Invalidf("wfc: overlapping patterns end with the map: use Border")
		}
		var fitting []int
		for v := range g.variants.All() {
			fitting = slices.AppendSeq(fitting, r.model.Beside(v, r.shape.geometry().opposite(d)).All())
		}
		g = w.group(fitting...)
	}
	found := false
	for p := range w.Cells() {
		if _, ok := w.Neighbour(p, c.side); !ok {
			w.Keep(p, g)
			found = true
		}
	}
	if !found && w.masked == nil && w.solver.Err() == nil {
		return nil, fault.Invalidf("wfc: the map wraps, and has no %v edge", c.side)
	}
	return nil, nil
}

// kept pins the cells of a solved map that lie outside a part.
type kept struct {
	tiles grid.Volume[int]
	part  Region
}

func (kept) String() string { return "the part of the map that is kept" }

func (c kept) Start(w *Wave) (Check, error) {
	groups := make([]*Group, len(w.rules.variants))
	for p := range w.Cells() {
		if v := c.tiles.At(p.X, p.Y, p.Z); v >= 0 && !c.part(p) {
			if groups[v] == nil {
				groups[v] = w.group(v)
			}
			w.Keep(p, groups[v])
		}
	}
	return nil, nil
}

// ground keeps the rules' ground at the bottom, and only there.
type ground struct{}

func (ground) String() string { return "the sample's ground" }

func (ground) Start(w *Wave) (Check, error) {
	r, s := w.rules, w.solver
	soil := search.NewBits(len(r.model.Weights))
	for _, state := range r.ground {
		soil.Add(state)
	}
	w.accuse()
	for row := 0; row < s.Size[1]*s.Size[2] && !s.Poll(); row++ {
		narrow := s.Ban
		if r.shape.atBottom(s.Position(row*s.Size[0]), s.Size) {
			narrow = s.Keep
		}
		for x := range s.Size[0] {
			narrow(row*s.Size[0]+x, soil)
		}
	}
	return nil, nil
}
