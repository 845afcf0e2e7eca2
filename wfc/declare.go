package wfc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A Tile declares one kind of cell.
type Tile struct {
	Name     string
	Weight   float64 // how strongly each variant is favoured; 0 stands for 1
	Symmetry Symmetry

	// Sockets says what lies on each side of the unturned tile, in the order of
	// [Shape.Sides]. It may be empty, or hold "" for a side, where pairs say what fits.
	//
	// A socket is a word, or several with spaces between. Around the tile they
	// are read clockwise, seen from above, so "grass" fits "grass", and "land sea"
	// fits "sea land". Up and Down have one word, or four for the corners,
	// clockwise from the north-west and both seen from above; they fit their equals.
	Sockets []string
}

// A Pair lets tile B lie on a Side of tile A, and likewise when the two are turned
// and mirrored together, as far as both may be. A bare name means the unturned
// tile, and "road 1" another variant, counted as in [Rules.Named].
type Pair struct {
	A    string
	Side Side
	B    string
}

// Declare makes rules from tiles. Two may lie together if their sockets fit, or if a pair says so.
func Declare(shape Shape, tiles []Tile, pairs ...Pair) (*Rules, error) {
	if !shape.valid() {
		return nil, fault.Invalidf("wfc: %v is not a shape", shape)
	}
	d := declaration{geometry: shape.geometry(), shape: shape, orbits: map[string]orbit{}}
	for _, tile := range tiles {
		if err := d.add(tile); err != nil {
			return nil, err
		}
	}
	adjacent, err := newAdjacency(shape, len(d.variants))
	if err != nil {
		return nil, err
	}
	d.joinSockets(adjacent)
	for _, pair := range pairs {
		if err := d.joinPair(adjacent, pair); err != nil {
			return nil, err
		}
	}
	return newRules(shape, d.variants).setPairs(adjacent), nil
}

type declaration struct {
	*geometry
	shape    Shape
	variants []Variant
	sockets  [][]string // of each variant
	orbits   map[string]orbit
}

// An orbit finds a tile's variants.
type orbit struct {
	first int
	gives map[Transform]int
}

func (d *declaration) add(tile Tile) error {
	if err := d.check(tile); err != nil {
		return err
	}
	transforms, gives := d.orbit(tile.Symmetry)
	d.orbits[tile.Name] = orbit{len(d.variants), gives}
	for _, t := range transforms {
		d.variants = append(d.variants, Variant{tile.Name, t, cmp.Or(tile.Weight, 1)})
		d.sockets = append(d.sockets, d.turnSockets(tile.Sockets, t))
	}
	return nil
}

func (d *declaration) check(tile Tile) error {
	_, taken := d.orbits[tile.Name]
	switch {
	case tile.Name == "":
		return fault.Invalidf("wfc: tile %d has no name", len(d.orbits)+1)
	case taken:
		return fault.Invalidf("wfc: two tiles are named %q", tile.Name)
	case tile.Symmetry < Fixed || tile.Symmetry > SymmetryF:
		return fault.Invalidf("wfc: tile %q: %v is not a symmetry", tile.Name, tile.Symmetry)
	case len(tile.Sockets) != 0 && len(tile.Sockets) != len(d.sides):
		return fault.Invalidf("wfc: tile %q has %d sockets, and %v cells have %d sides", tile.Name, len(tile.Sockets), d.shape, len(d.sides))
	}
	for side, socket := range tile.Sockets {
		if n := len(strings.Fields(socket)); side >= d.turns && n > 1 && n != d.turns {
			return fault.Invalidf("wfc: tile %q has %d words on side %v: give one, or one for each corner", tile.Name, n, d.sides[side])
		}
	}
	plain := d.turnSockets(tile.Sockets, Transform{})
	for _, t := range d.invariants(tile.Symmetry) {
		if turned := d.turnSockets(tile.Sockets, t); !slices.Equal(plain, turned) {
			return fault.Invalidf("wfc: tile %q lacks symmetry %v, under which its sockets %q would also be %q", tile.Name, tile.Symmetry, plain, turned)
		}
	}
	return checkWeight(tile.Name, cmp.Or(tile.Weight, 1))
}

// turnSockets returns a tile's sockets after a transform, with single spaces.
func (g *geometry) turnSockets(sockets []string, t Transform) []string {
	turned := make([]string, len(g.sides))
	for side, socket := range sockets {
		words := strings.Fields(socket)
		if side >= g.turns && len(words) == g.turns {
			words = slices.Concat(words[t.Turns:], words[:t.Turns])
			if t.Mirror {
				words[0], words[1], words[2], words[3] = words[1], words[0], words[3], words[2]
			}
		} else if t.Mirror {
			slices.Reverse(words)
		}
		turned[g.move(side, t)] = strings.Join(words, " ")
	}
	return turned
}

func (d *declaration) joinSockets(adjacent *adjacency) {
	for side := range d.sides {
		facing := map[string][]int{}
		for w, sockets := range d.sockets {
			words := strings.Fields(sockets[d.opposite(side)])
			if side < d.turns {
				slices.Reverse(words)
			}
			socket := strings.Join(words, " ")
			facing[socket] = append(facing[socket], w)
		}
		delete(facing, "")
		for v, sockets := range d.sockets {
			for _, w := range facing[sockets[side]] {
				adjacent.allow(v, side, w)
			}
		}
	}
}

func (d *declaration) joinPair(adjacent *adjacency, pair Pair) error {
	side, err := d.shape.index(pair.Side)
	if err != nil {
		return err
	}
	a, startA, err := d.find(pair.A)
	if err != nil {
		return err
	}
	b, startB, err := d.find(pair.B)
	if err != nil {
		return err
	}
	for _, t := range d.transforms() {
		v, okA := a.gives[d.then(startA, t)]
		w, okB := b.gives[d.then(startB, t)]
		if okA && okB {
			adjacent.allow(a.first+v, d.move(side, t), b.first+w)
		}
	}
	return nil
}

// find reads one half of a pair. A number past the tile's variants counts on through
// the transforms, as the classic tilesets expect: "wall 3" is "wall 1" if the wall is an I.
func (d *declaration) find(name string) (orbit, Transform, error) {
	if o, ok := d.orbits[name]; ok {
		return o, Transform{}, nil
	}
	tile, number, _ := cutNumber(name)
	if o, ok := d.orbits[tile]; ok && number < 2*d.turns {
		t := d.transforms()[number]
		if _, ok := o.gives[t]; ok {
			return o, t, nil
		}
	}
	return orbit{}, Transform{}, fault.Invalidf("wfc: a pair names %q, which is no tile or variant", name)
}
