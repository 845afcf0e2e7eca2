package building

import (
	"cmp"
	"maps"
	"slices"
	"sort"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// DefaultSurfaces returns a copy of the catalogue that [Generate] uses unless [WithSurfaces] replaces it.
//
//	01 floor     01 planks, 02 tiles, 03 stone, 04 carpet
//	02 wall      01 plaster, 02 tiles, 03 brick, 04 paint
//	03 ceiling   01 plaster, 02 boards
//	04 facade    01 render, 02 brick, 03 boards
//	05 roof      01 tiles, 02 felt, 03 metal
//	06 steps     01 wood, 02 stone
//	07 reveal    01 plaster
//	08 well      01 plaster
func DefaultSurfaces() []Surface { return slices.Clone(defaultSurfaces) }

// shades returns the surfaces of one subtype.
func shades(kind, subtype uint8, name string, pattern Pattern, colours ...uint32) []Surface {
	list := make([]Surface, len(colours))
	for i, colour := range colours {
		code := SurfaceCode{kind, subtype, uint8(i + 1)}
		list[i] = Surface{Code: code, Name: name + " " + code.String(), Pattern: pattern, Colour: rgb(colour)}
	}
	return list
}

var defaultSurfaces = slices.Concat(
	shades(1, 1, "floorboards", Planks, 0xc49a68, 0x9a6b43, 0xd6b88c),
	shades(1, 2, "floor tiles", Tiles, 0xd8d4ca, 0xb5795a, 0x98a2a6),
	shades(1, 3, "stone floor", Tiles, 0xaaa69d, 0xc2b9a6),
	shades(1, 4, "carpet", Plaster, 0x76828f, 0x9a9284),
	shades(2, 1, "plaster", Plaster, 0xf1ede4, 0xeee2c8, 0xdbe4d8, 0xdae2ea),
	shades(2, 2, "wall tiles", Tiles, 0xeff2f1, 0xc8dde0),
	shades(2, 3, "bare brick", Brick, 0xb98a70),
	shades(2, 4, "paint", Plaster, 0xc3d2b4, 0xb9cddd, 0xecd39e, 0xe3bfae, 0xeee2c8),
	shades(3, 1, "ceiling", Plaster, 0xf7f5f0),
	shades(3, 2, "ceiling boards", Planks, 0xd6b88c),
	shades(4, 1, "render", Plaster, 0xeee6d3, 0xe6cf9c, 0xdfb79c, 0xd3d6cc, 0xf2efe8, 0xc5cfb6),
	shades(4, 2, "brick", Brick, 0xa85c44, 0xc49a6c, 0x8a4e3e),
	shades(4, 3, "weatherboards", Planks, 0x8f6a48, 0xdfdcd2),
	shades(5, 1, "roof tiles", RoofTiles, 0xb05a3c, 0x96483a, 0xbd7048, 0x585c63),
	shades(5, 2, "roofing felt", Plaster, 0x7d7d7a, 0x96938b),
	shades(5, 3, "sheet metal", Plain, 0x6fa290, 0x80878e),
	shades(6, 1, "wooden steps", Planks, 0xb08455),
	shades(6, 2, "stone steps", Plaster, 0xb3afa6),
	shades(7, 1, "reveal", Plaster, 0xf4f1ea),
	shades(8, 1, "stair well", Plaster, 0xf1ede4),
)

// wardrobe is the generator's state for dressing surfaces.
type wardrobe struct {
	worn []bool // for each surface of the catalogue, whether the plan uses it
}

// draw returns the index of one of the surfaces that a code covers, and whether there is any.
func (g *generator) draw(code SurfaceCode, seed random.Seed) (int, bool) {
	// The catalogue is in order, so they stand together.
	first := sort.Search(len(g.surfaces), func(i int) bool { return g.surfaces[i].Code.number() >= code.number() })
	n := 0
	for first+n < len(g.surfaces) && code.covers(g.surfaces[first+n].Code) {
		n++
	}
	return first + int(seed.Float()*float64(n)), n > 0
}

// resolve makes the codes of a set exact. Where asked has none it takes that of
// usual or, if the catalogue lacks that, any of the right type.
func (g *generator) resolve(asked, usual SurfaceSet, seeds func(i int) random.Seed) SurfaceSet {
	for i, code := range asked.codes() {
		at, ok := g.draw(cmp.Or(*code, *usual.codes()[i]), seeds(i))
		if !ok {
			at, _ = g.draw(SurfaceCode{Type: uint8(i + 1)}, seeds(i))
		}
		*code, g.worn[at] = g.surfaces[at].Code, true
	}
	return asked
}

// checkCodes makes sure that the catalogue has something for every code that may be asked of it.
func (g *generator) checkCodes() error {
	sets := []SurfaceSet{g.outside}
	for _, kind := range slices.Sorted(maps.Keys(g.sets)) {
		sets = append(sets, g.sets[kind])
	}
	for _, set := range sets {
		for i, code := range set.codes() {
			if err := code.check(); err != nil {
				return err
			}
			for _, wanted := range [2]SurfaceCode{*code, {Type: uint8(i + 1)}} {
				if _, ok := g.draw(wanted, 0); !ok {
					return fault.Invalidf("building: the catalogue has no surface with the code %q", wanted)
				}
			}
		}
	}
	return nil
}

// dressOutside picks the surfaces of the facade and the roof.
func (g *generator) dressOutside() error {
	if err := g.checkCodes(); err != nil {
		return err
	}
	g.worn = make([]bool, len(g.surfaces))
	seed := g.seed.Named("outside")
	usual := SurfaceSet{SurfaceCode{1, 3, 0}, SurfaceCode{2, 1, 0}, SurfaceCode{3, 1, 0}, SurfaceCode{4, 1, 0},
		SurfaceCode{5, 1, 0}, SurfaceCode{6, 2, 0}, SurfaceCode{7, 1, 0}, SurfaceCode{8, 1, 0}}
	switch taste := seed.Float(); {
	case g.wallColour != nil:
	case taste < 0.25:
		usual.Facade.Subtype = 2
	case taste > 0.85 && len(g.b.Floors) <= 2 && g.tiers[0].outline.Area() < 120 && len(g.partyWalls) == 0:
		usual.Facade.Subtype = 3
	}
	switch g.b.Roof.Shape {
	case FlatRoof:
		usual.Roof.Subtype = 2
	case DomeRoof, RoundRoof:
		usual.Roof.Subtype = 3
	default:
	}
	g.b.Outside = g.resolve(g.outside, usual, func(i int) random.Seed { return seed.Index(int64(i)) })
	return nil
}

// dress picks the surfaces of a room. The floors of one unit match; its walls may differ.
func (g *generator) dress(kind RoomKind, unit, floor, room int) SurfaceSet {
	usual := g.b.Outside
	usual.Floor, usual.Wall = SurfaceCode{1, 1, 0}, SurfaceCode{2, 1, 0}
	switch kind {
	case Bathroom, Toilet:
		usual.Floor.Subtype, usual.Wall.Subtype = 2, 2
	case LivingRoom, DiningRoom, Bedroom:
		usual.Wall.Subtype = 4
	case Kitchen, Shop:
		usual.Floor.Subtype = 2
	case Corridor, Store, OpenSpace:
		usual.Floor.Subtype, usual.Wall.Exact = 3, 1
	case Office, MeetingRoom:
		usual.Floor.Subtype, usual.Wall.Exact = 4, 1
	case Hall:
		usual.Steps, usual.Wall.Exact = SurfaceCode{6, 1, 0}, 1
	default:
	}
	seed := g.seed.Named("rooms").Index(int64(unit))
	asked, custom := g.sets[kind]
	return g.resolve(asked, usual, func(i int) random.Seed {
		if i == 0 && !custom {
			return seed
		}
		return seed.At(int64(floor), int64(room)).Index(int64(i))
	})
}

// usedSurfaces returns the surfaces that the plan names, in the colours that were asked for.
func (g *generator) usedSurfaces() []Surface {
	list := make([]Surface, 0, 24)
	for i, s := range g.surfaces {
		if !g.worn[i] {
			continue
		}
		s.Picture = slices.Clone(s.Picture)
		if s.Code == g.b.Outside.Facade && g.wallColour != nil {
			s.Colour, s.Picture = *g.wallColour, nil
		}
		if s.Code == g.b.Outside.Roof && g.roofColour != nil {
			s.Colour, s.Picture = *g.roofColour, nil
		}
		list = append(list, s)
	}
	return list
}
