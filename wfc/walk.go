package wfc

import (
	"maps"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A Walk says which tiles can be walked on. For each name it lists the sides by which the
// unturned tile can be left; with none listed, every side is open. A step between two
// cells needs an open side in both, and all the open sides of a tile lead to each other.
type Walk map[string][]Side

// Floors returns the walk over the named tiles, each open on every side.
func Floors(names ...string) Walk {
	walk := Walk{}
	for _, name := range names {
		walk[name] = nil
	}
	return walk
}

func (w Walk) names() []string { return slices.Sorted(maps.Keys(w)) }

func (w Walk) clone() Walk {
	out := Walk{}
	for name, sides := range w {
		out[name] = slices.Clone(sides)
	}
	return out
}

// exits returns a bit for each open side of each variant.
func (w Walk) exits(r *Rules) ([]uint8, error) {
	if len(w) == 0 {
		return nil, fault.Invalidf("wfc: the walk names no tile")
	}
	g, exits := r.shape.geometry(), make([]uint8, len(r.variants))
	for _, name := range w.names() {
		variants, err := r.Named(name)
		if err != nil {
			return nil, err
		}
		sides := w[name]
		if len(sides) == 0 {
			sides = g.sides
		}
		for _, side := range sides {
			d, err := r.shape.index(side)
			if err != nil {
				return nil, err
			}
			for _, v := range variants {
				exits[v] |= 1 << g.move(d, r.variants[v].Transform)
			}
		}
	}
	return exits, nil
}
