package building

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// doorstep is the height, in metres, of the ground floor over the highest ground.
const doorstep = 0.15

// mass settles all that shapes the silhouette: outlines, levels and the roof.
func (g *generator) mass(outline polygon.Polygon) error {
	outline, err := g.clean("the outline", outline)
	if err != nil {
		return err
	}
	g.tiers = []tier{{outline: outline}}
	slices.SortStableFunc(g.setbacks, func(a, b setback) int { return cmp.Compare(a.floor, b.floor) })
	for _, s := range g.setbacks {
		if err := g.stepBack(s); err != nil {
			return err
		}
	}
	lowest, err := g.survey(outline)
	if err != nil {
		return err
	}
	floors, storey, err := g.heights()
	if err != nil {
		return err
	}
	if last := g.tiers[len(g.tiers)-1].first; last >= floors {
		if err := g.settle(ChangedHeight, "floor %d cannot step back in a building of %d floors", last, floors); err != nil {
			return err
		}
		g.tiers = slices.DeleteFunc(g.tiers, func(t tier) bool { return t.first >= floors })
	}
	const footing = 0.3 // how far the plinth goes into the ground
	level := g.groundLevel + g.minHeight + doorstep
	if g.b.Base = lowest - footing; g.minHeight > 0 {
		g.b.Base = g.groundLevel + g.minHeight
	}
	g.b.Floors = make([]Floor, floors)
	for i := range g.tiers {
		t := &g.tiers[i]
		if t.floors = floors - t.first; i+1 < len(g.tiers) {
			t.floors = g.tiers[i+1].first - t.first
		}
		for f := t.first; f < t.first+t.floors; f++ {
			g.b.Floors[f] = Floor{Level: level + float64(float64(f)*storey), Height: storey - g.slab, Outline: clonePolygon(t.outline)}
		}
	}
	return g.checkOpeningHeights(storey - g.slab)
}

func clonePolygon(p polygon.Polygon) polygon.Polygon {
	p.Outer, p.Holes = slices.Clone(p.Outer), slices.Clone(p.Holes)
	for i := range p.Holes {
		p.Holes[i] = slices.Clone(p.Holes[i])
	}
	return p
}

// clean returns a valid, oriented copy of an outline.
func (g *generator) clean(what string, outline polygon.Polygon) (polygon.Polygon, error) {
	points := 0
	for _, ring := range outline.Rings() {
		if err := onPlane(what, ring...); err != nil {
			return outline, err
		}
		points += len(ring)
	}
	if len(outline.Outer) < 3 {
		return outline, fault.Invalidf("building: %s has %d points, and needs three or more", what, len(outline.Outer))
	}
	if size := outline.Bounds().Size(); points > maxPoints || max(size.X, size.Y) > maxExtent {
		return outline, fault.Limitf("building: %s has %d points and is %.0f m across; the limits are %d and %d m",
			what, points, max(size.X, size.Y), maxPoints, maxExtent)
	}
	outline = clonePolygon(outline.Oriented())
	outline.Outer = withoutRepeats(outline.Outer)
	for i, hole := range outline.Holes {
		outline.Holes[i] = withoutRepeats(hole)
	}
	if len(outline.Holes) == 0 {
		outline.Holes = nil
	}
	flaw := outline.Validate()
	if flaw == nil {
		return outline, nil
	}
	if g.nearest {
		pieces, err := polygon.Fill(polygon.NonZero, outline.Rings()...)
		if largest, ok := cell.Largest(pieces); ok && err == nil {
			g.warn(ChangedOutline, "%s is not a valid polygon, so its largest piece is built (%v)", what, flaw)
			return largest, nil
		}
	}
	return outline, fault.Invalidf("building: %s is not a valid polygon: %w", what, flaw)
}

func withoutRepeats(ring polygon.Ring) polygon.Ring {
	if ring = slices.Compact(ring); len(ring) > 1 && ring[0] == ring[len(ring)-1] {
		return ring[:len(ring)-1]
	}
	return ring
}

// stepBack adds the tier of a setback.
func (g *generator) stepBack(s setback) error {
	below := g.tiers[len(g.tiers)-1]
	if s.floor == below.first {
		return fault.Invalidf("building: floor %d steps back twice", s.floor)
	}
	outline, err := g.clean("the outline of a setback", s.outline)
	if err != nil {
		return err
	}
	if !liesWithin(outline, below.outline) {
		return fault.Invalidf("building: the outline of floor %d overhangs the floor below", s.floor)
	}
	g.tiers = append(g.tiers, tier{first: s.floor, outline: outline})
	return nil
}

func liesWithin(inner, outer polygon.Polygon) bool {
	const rounding = 1e-4 // m²
	beyond, err := polygon.Difference(polygon.Set{inner}, polygon.Set{outer})
	return err == nil && beyond.Area() < rounding
}

// survey finds the highest ground under the outline, and returns the lowest.
func (g *generator) survey(outline polygon.Polygon) (lowest float64, err error) {
	if g.ground == nil {
		return 0, nil
	}
	c := cell.New(outline, 0)
	spacing := max(1, math.Sqrt(outline.Bounds().Area()/4000))
	points, _ := c.Samples(spacing)
	for _, e := range slices.Concat(c...) {
		for s := 0.0; s < e.Len; s += spacing {
			points = append(points, e.At(s))
		}
	}
	lowest, g.groundLevel = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		h := g.ground.HeightAt(p.X, p.Y)
		if !(math.Abs(h) <= maxCoordinate) {
			return 0, fault.Invalidf("building: the height of the ground at (%.1f, %.1f) is %v", p.X, p.Y, h)
		}
		lowest, g.groundLevel = min(lowest, h), max(g.groundLevel, h)
	}
	return lowest, nil
}

// groundAt returns the height of the ground, or fallback where it has none.
func (g *generator) groundAt(p polygon.Point, fallback float64) float64 {
	if g.ground == nil {
		return 0
	}
	if h := g.ground.HeightAt(p.X, p.Y); portable.Finite(h) {
		return h
	}
	return fallback
}

// heights sets the roof, and returns the number of floors and the height from one to the next.
func (g *generator) heights() (floors int, storey float64, err error) {
	g.b.Roof = g.chooseRoof()
	roof, least := &g.b.Roof, minRoomHeight+g.slab
	storey = cmp.Or(g.roomHeight, max(g.usualRoomHeight(), g.door.height+lintel, g.window.sill+g.window.height+lintel)) + g.slab
	if g.height == 0 {
		return cmp.Or(g.floors, g.usualFloors()), storey, nil
	}
	total := g.height - g.minHeight - doorstep
	if g.roomHeight > 0 {
		least = storey
	}
	// A roof of no given height yields to the floors, but keeps some pitch.
	if g.roof == nil || g.roof.Height == 0 {
		roof.Height = max(min(roof.Height, 0.4*total, total-float64(float64(max(g.floors, 1))*least)), min(roof.Height, 0.12*total), 0.05)
	} else if spare := max(total-least, 0.3*total, 0.05); roof.Height > spare {
		if err := g.settle(ChangedHeight, "a roof of %.4g m leaves no floor under a height of %.4g m (one of %.2g m does)", roof.Height, g.height, spare); err != nil {
			return 0, 0, err
		}
		roof.Height = spare
	}
	walls := total - roof.Height
	most := min(int((walls+1e-9)/least), maxFloors)
	floors = cmp.Or(g.floors, max(min(int(math.Round(walls/storey)), most), 1))
	if g.use == OpenHall && g.floors == 0 && g.roomHeight == 0 {
		floors = 1
	}
	const tallest = 7 // metres: a storey above this is more likely several
	switch {
	case most < 1:
		const lowestShed = 1.8
		err = g.settle(ChangedHeight, "a height of %.4g m is too low for a room (%.3g m would do)", g.height, g.height-walls+least)
		if g.minHeight > 0 || g.height < lowestShed {
			return 1, max(walls, g.slab+0.05), err
		}
		return 1, least, err
	case floors > most:
		err = g.settle(ChangedHeight, "%d floors do not fit a height of %.4g m (%d do)", floors, g.height, most)
		floors = most
	case g.nearest && g.use != OpenHall && g.roomHeight == 0 && walls/float64(floors) > tallest && floors < maxFloors:
		more := min(int(walls/(1.3*storey)), maxFloors)
		g.warn(ChangedHeight, "%d floors would each be %.1f m tall, so there are %d", floors, walls/float64(floors), more)
		floors = more
	}
	if spare := walls - float64(float64(floors)*storey); g.roomHeight > 0 && err == nil {
		if g.roof == nil || g.roof.Height == 0 {
			roof.Height += spare
		} else if math.Abs(spare) > 0.01 {
			err = g.settle(ChangedHeight, "%d rooms of %.4g m and the roof come to %.4g m, not %.4g m", floors, g.roomHeight, g.height-spare, g.height)
		}
		return floors, storey, err
	}
	return floors, walls / float64(floors), err
}

// lintel is the least wall, in metres, over an opening.
const lintel = 0.08

// checkOpeningHeights makes sure that doors and windows fit under the ceiling.
func (g *generator) checkOpeningHeights(room float64) error {
	if room < minRoomHeight-1e-6 {
		return nil
	}
	if top := max(g.door.height, g.window.sill+g.window.height); top+lintel > room+1e-9 {
		if err := g.settle(ChangedHeight, "an opening whose top is at %.4g m does not fit a room of %.4g m (one at %.3g m does)", top, room, room-lintel); err != nil {
			return err
		}
		g.door.height, g.window = min(g.door.height, room-lintel), openingSize{}
	}
	return nil
}

func (g *generator) usualRoomHeight() float64 {
	switch g.use {
	case House:
		return 2.6
	case Flats:
		return 2.7
	case OpenHall:
		return min(max(math.Round(3*math.Sqrt(g.tiers[0].outline.Area()))/10, 2.4), 7)
	default:
		return 3
	}
}

func (g *generator) usualFloors() int {
	area, floors := g.tiers[0].outline.Area(), 1
	switch {
	case g.use == OpenHall || area < 40:
	case g.use == House && g.rooms > 0:
		floors = min(1+int(float64(g.rooms)*13/area), g.rooms, maxFloors)
	case g.use == House || area < 80:
		floors = 2
	default:
		floors = 4
	}
	return max(floors, g.tiers[len(g.tiers)-1].first+1)
}

// chooseRoof fills in what the options leave open about the roof.
func (g *generator) chooseRoof() Roof {
	outline := g.tiers[len(g.tiers)-1].outline
	// The width of the rectangle with the same area and perimeter is that of a typical wing.
	area, quarter := outline.Area(), float64(outline.Perimeter()/4)
	span := min(quarter-math.Sqrt(max(float64(quarter*quarter)-area, 0)), math.Sqrt(area))
	roof := Roof{Overhang: 0.4}
	switch {
	case g.roof != nil:
		roof = *g.roof
		roof.Direction = roof.Direction.Unit()
	case g.use == Offices || span > 20 || g.floors > 7 || g.height > 28:
		roof = Roof{}
	case g.use == OpenHall || len(g.partyWalls) > 0 || g.use == House && g.seed.Named("roof").Float() < 0.6:
		roof.Shape = GabledRoof
	default:
		roof.Shape = HippedRoof
	}
	if roof.Height > 0 {
		return roof
	}
	switch roof.Shape {
	case FlatRoof:
		roof.Height = min(0.1*span, 0.5)
	case SkillionRoof:
		roof.Height = min(0.2*span, 3)
	case DomeRoof:
		roof.Height = min(0.5*span, 20)
	case MansardRoof, GambrelRoof, RoundRoof, PyramidalRoof:
		roof.Height = min(0.42*span, 5.5)
	default:
		roof.Height = min(0.34*span, 5)
	}
	return roof
}
