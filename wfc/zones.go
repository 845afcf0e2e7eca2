package wfc

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

const (
	maxZones = 62 // so that a word has a bit for each, and two more
	maxSeam  = 16 // cells

	// The two more bits, in the set of zones whose tiles a cell may hold.
	spareTiles    = 1 << maxZones // those of no zone
	corridorTiles = spareTiles << 1
)

// A Zone is a part of a map with a character of its own.
type Zone struct {
	Name    string
	Tiles   []string           // the tiles that it may hold; none means all
	Weights map[string]float64 // factors on the weights of the named tiles

	// Decoration and Interior, if there are any, take the place of those in a [Mending].
	Decoration, Interior []string
}

// A Zoning divides a map into zones, for generation on two levels.
type Zoning struct {
	Zones []Zone

	// Layout is stretched over the map, through all its layers, so it may be as coarse
	// or as fine as you like. Each cell is an index into Zones, or −1 for no zone.
	Layout grid.Grid[int]
	// Rules, if not nil, are those that Layout was solved with. Each cell is then one of
	// their variants, and stands for the zone that has its tile's name.
	Rules *Rules

	// Seam is how many cells on each side of a boundary may hold the tiles of
	// both zones, and those of no zone: room for a shore between land and sea.
	Seam int

	// Corridor, if not nil, links the middle of every zone to all the others, on the
	// lowest layer. Its tiles may cross any zone along the way.
	Corridor Walk
}

// WithZones gives each zone of the map its own tiles and weights.
// To solve one zone again, hand [Zoning.Region] to [Resolve].
func WithZones(z Zoning) Option {
	return newOption("WithZones", z.problem(), func(c *config) { c.zones = &z })
}

func (z *Zoning) problem() string {
	kinds := len(z.Zones)
	if z.Rules != nil {
		kinds = len(z.Rules.variants)
	}
	if count, ok := cellCount([3]int{z.Layout.Cols, z.Layout.Rows, 1}); !ok || count != len(z.Layout.Cells) {
		return fmt.Sprintf("the layout is %d×%d and has %d cells", z.Layout.Cols, z.Layout.Rows, len(z.Layout.Cells))
	}
	for p, cell := range z.Layout.All() {
		if cell < -1 || cell >= kinds {
			return fmt.Sprintf("cell %v of the layout holds %d, and there are %d zones or variants", p, cell, kinds)
		}
		if cell >= 0 && z.zoneOf(cell) < 0 {
			return fmt.Sprintf("the layout holds tile %q, and no zone has that name", z.Rules.variants[cell].Name)
		}
	}
	return cmp.Or(
		unless(len(z.Zones) >= 1 && len(z.Zones) <= maxZones, fmt.Sprintf("there must be from 1 to %d zones", maxZones)),
		unless(z.Seam >= 0 && z.Seam <= maxSeam, fmt.Sprintf("the seam must be from 0 to %d cells", maxSeam)))
}

// zoneOf reads a cell of the layout.
func (z *Zoning) zoneOf(cell int) int {
	if z.Rules == nil || cell < 0 {
		return cell
	}
	return slices.IndexFunc(z.Zones, func(zone Zone) bool { return zone.Name == z.Rules.variants[cell].Name })
}

// stretch returns the zone of each cell of a map.
func (z *Zoning) stretch(cols, rows int) grid.Grid[int8] {
	coarse := grid.Convert(z.Layout, z.zoneOf)
	zones := grid.New[int8](cols, rows)
	for p := range zones.All() {
		zones.Set(p.X, p.Y, int8(coarse.At(scale(p.X, cols, coarse.Cols), scale(p.Y, rows, coarse.Rows))))
	}
	return zones
}

func scale(i, from, to int) int { return int(int64(i) * int64(to) / int64(from)) }

// Region returns the cells of the named zone in a map of the given size.
func (z Zoning) Region(name string, cols, rows int) (Region, error) {
	zone := slices.IndexFunc(z.Zones, func(zone Zone) bool { return zone.Name == name })
	if problem := cmp.Or(z.problem(), unless(zone >= 0, fmt.Sprintf("no zone is named %q", name))); problem != "" {
		return nil, fault.Invalidf("wfc: %s", problem)
	}
	if err := checkSize([3]int{cols, rows, 1}); err != nil {
		return nil, err
	}
	zones := z.stretch(cols, rows)
	return func(p grid.Point3) bool { return zones.Contains(p.X, p.Y) && int(zones.At(p.X, p.Y)) == zone }, nil
}

// zoned is the constraint that a zoning makes.
type zoned struct{ *Zoning }

func (zoned) String() string { return "the zoning" }

func (z zoned) Start(w *Wave) (Check, error) {
	size := w.Size()
	if z.Layout.Cols > size.X || z.Layout.Rows > size.Y {
		return nil, fault.Invalidf("wfc: the layout of %d×%d is finer than the map", z.Layout.Cols, z.Layout.Rows)
	}
	zones := z.stretch(size.X, size.Y)
	members, err := z.members(w.rules)
	if err != nil {
		return nil, err
	}
	if err := z.weigh(w, zones); err != nil {
		return nil, err
	}
	allowed := z.allowed(w, zones)
	var hubs []grid.Point3
	if z.Corridor != nil {
		hubs = layCorridors(&w.View, zones, allowed)
	}
	groups := map[uint64]*Group{}
	for p := range w.Cells() {
		mix := allowed.At(p.X, p.Y)
		if groups[mix] == nil {
			groups[mix] = w.group()
			for v, of := range members {
				if of&mix != 0 {
					groups[mix].variants.Add(v)
				}
			}
		}
		w.Keep(p, groups[mix])
	}
	if len(hubs) == 0 {
		return nil, nil
	}
	return connection{walk: z.Corridor, points: hubs}.Start(w)
}

// members returns the set of zones that each variant belongs to.
func (z zoned) members(r *Rules) ([]uint64, error) {
	members, listed := make([]uint64, len(r.variants)), search.NewBits(len(r.variants))
	var everywhere uint64
	for i, zone := range z.Zones {
		variants, err := r.Named(zone.Tiles...)
		if err != nil {
			return nil, err
		}
		if len(variants) == 0 {
			everywhere |= 1 << i
		}
		for _, v := range variants {
			members[v] |= 1 << i
			listed.Add(v)
		}
	}
	corridor, err := r.Named(z.Corridor.names()...)
	for _, v := range corridor {
		members[v] |= corridorTiles
		listed.Add(v)
	}
	for v := range members {
		if members[v] |= everywhere; !listed.Has(v) {
			members[v] |= spareTiles
		}
	}
	return members, err
}

// allowed returns for each cell the set of zones whose tiles it may hold.
func (z zoned) allowed(w *Wave, zones grid.Grid[int8]) grid.Grid[uint64] {
	allowed := grid.Convert(zones, func(zone int8) uint64 {
		if zone < 0 {
			return ^uint64(0)
		}
		return 1 << zone
	})
	for axis := 0; axis < 2 && z.Seam > 0; axis++ {
		own := allowed.Clone()
		for p, mix := range own.All() {
			for step := -z.Seam; step <= z.Seam && !w.solver.Poll(); step++ {
				q := [3]int{p.X, p.Y}
				q[axis] += step
				if q, ok := w.box.Fold(q); ok && own.At(q[0], q[1]) != mix {
					allowed.Row(p.Y)[p.X] |= own.At(q[0], q[1]) | spareTiles
				}
			}
		}
	}
	return allowed
}

// weigh has the solver use each zone's weights within it.
func (z zoned) weigh(w *Wave, zones grid.Grid[int8]) error {
	r := w.rules
	weights := [][]float64{r.model.Weights} // for no zone, and then for each
	for _, zone := range z.Zones {
		factors := slices.Repeat([]float64{1}, len(r.variants))
		for _, name := range slices.Sorted(maps.Keys(zone.Weights)) {
			variants, err := r.Named(name)
			if err := cmp.Or(err, checkWeight(name, zone.Weights[name])); err != nil {
				return err
			}
			for _, v := range variants {
				factors[v] = zone.Weights[name]
			}
		}
		own := slices.Clone(r.model.Weights)
		for state := range own {
			own[state] *= factors[r.variantAt(state, 0)]
		}
		weights = append(weights, own)
	}
	w.solver.Weights = func(cell int) []float64 {
		p := w.solver.Position(cell)
		return weights[zones.At(p[0], p[1])+1]
	}
	return nil
}
