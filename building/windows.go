package building

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/facade"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// glazing is a list of bays, with the room that each belongs to and the size of its windows.
type glazing struct {
	bays  []facade.Bay
	rooms []RoomID
	sizes []openingSize
}

// glaze gives every floor its windows.
func (g *generator) glaze() {
	if g.windowRate == 0 || g.b.Floors[0].Height < minRoomHeight-1e-6 {
		return
	}
	glazier := facade.Glazier{Fit: cell.Fit(g.windowFit), Chance: g.seed.Named("windows").Stream()}
	for _, e := range g.b.Entrances {
		door := g.b.Floors[0].Openings[e.Opening]
		glazier.Align(door.At.Sub(door.Normal.Scale(door.Depth/2)), door.Normal.Perp(), door.Width)
	}
	// The upper floors come first: their rooms are smaller, and so have less choice.
	n := 3 * len(g.b.Floors[0].Rooms)
	all := glazing{make([]facade.Bay, 0, n), make([]RoomID, 0, n), make([]openingSize, 0, n)}
	for floor := len(g.b.Floors) - 1; floor >= 0; floor-- {
		if !g.repeats(floor) {
			g.addBays(&all, floor)
		}
	}
	glazier.Glaze(all.bays)
	var holes []cell.Box // through the outer walls of one floor
	for i, bay := range all.bays {
		if floor := all.rooms[i].Floor; i == 0 || floor != all.rooms[i-1].Floor {
			holes = holes[:0]
			for k := 0; floor == 0 && k < len(g.b.Entrances); k++ {
				door := &g.b.Floors[0].Openings[g.b.Entrances[k].Opening]
				holes = append(holes, hole(door.At, door.Normal, door.Width, door.Depth))
			}
		}
		f, size := &g.b.Floors[all.rooms[i].Floor], all.sizes[i]
		for _, w := range bay.Windows {
			// Where a thick wall bends inward, the holes from either side of the bend may cross.
			box := hole(w.At, w.Normal, w.Width, w.Depth)
			if slices.ContainsFunc(holes, func(other cell.Box) bool { return box.Overlaps(&other) }) {
				continue
			}
			holes = append(holes, box)
			f.Openings = append(f.Openings, Opening{Kind: Window, Shape: g.windowShape, Rooms: [2]int{all.rooms[i].Room, NoRoom},
				At: w.At, Normal: w.Normal, Width: w.Width, Depth: w.Depth, Sill: size.sill, Height: size.height})
		}
	}
}

// hole returns the box of an opening, with a margin.
func hole(at, normal polygon.Point, width, depth float64) cell.Box {
	const margin = 0.03
	half := polygon.Point{X: depth, Y: width}.Scale(0.5)
	return cell.Box{Origin: at, Axis: normal, Min: half.Scale(-1), Max: half}.Grow(margin)
}

// addBays lists the outer walls of a floor's rooms or, if it is solid, of the whole floor.
func (g *generator) addBays(all *glazing, floor int) {
	const pitch = 0.35 // m² of room behind each metre of a solid floor's wall, over the rate of windows
	f, t := &g.b.Floors[floor], g.tierOf(floor)
	add := func(room int, kind RoomKind, spans []cell.Edge, count float64) {
		if size := g.windowSize(kind, f.Height); len(spans) > 0 {
			all.bays = append(all.bays, facade.Bay{Facade: t.facade, Spans: spans, Count: max(int(math.Round(count)), 1), Width: size.width, Sill: f.Level + size.sill})
			if room != NoRoom {
				all.bays[len(all.bays)-1].Room = f.Rooms[room].Shape
			}
			all.rooms, all.sizes = append(all.rooms, RoomID{floor, room}), append(all.sizes, size)
		}
	}
	plan := g.planned(floor)
	if plan == nil {
		kind := LivingRoom
		if g.use == OpenHall {
			kind = OpenSpace
		} else if g.use == ShopAndFlats && floor == 0 {
			kind = Shop
		}
		for _, span := range g.freeSpans(floor, t.region, nil) {
			if span.Len > 1 {
				add(NoRoom, kind, []cell.Edge{span}, span.Len*g.windowRate/pitch)
			}
		}
		return
	}
	for i := range plan.Rooms {
		r := &plan.Rooms[i]
		if kind := RoomKind(r.Kind); kind != Cupboard {
			spans, length := g.freeSpans(floor, r.Cell, r.Obstacles), 0.0
			for _, span := range spans {
				length += span.Len
			}
			// A deep room gets no more windows than one of ordinary depth would.
			const ordinary = 4.5
			add(i, kind, spans, min(r.Shape.Area(), ordinary*length)*g.windowRate)
		}
	}
}

// freeSpans returns the stretches of a cell's outer walls that have no neighbour, stair or door.
func (g *generator) freeSpans(floor int, c cell.Cell, stairs []cell.Box) []cell.Edge {
	if !slices.ContainsFunc(c, func(l cell.Loop) bool {
		return slices.ContainsFunc(l, func(e cell.Edge) bool { return e.Tag&cell.Outer != 0 })
	}) {
		return nil
	}
	c = g.tierOf(floor).facade.Shade(c, g.b.Floors[floor].Level, cell.Outer)
	for _, box := range stairs {
		c = c.Retag(box, 0, cell.Outer)
	}
	for i := 0; floor == 0 && i < len(g.b.Entrances); i++ {
		door := g.b.Floors[0].Openings[g.b.Entrances[i].Opening]
		half := polygon.Point{X: door.Width / 2, Y: float64(door.Depth/2) + g.partition}
		c = c.RetagAlong(cell.Box{Origin: door.At, Axis: door.Normal.Perp(), Min: half.Scale(-1), Max: half}, 0, cell.Outer)
	}
	return facade.Spans(c, g.partition/2)
}

// windowSize returns the size of the windows of a room of some kind and height.
func (g *generator) windowSize(kind RoomKind, room float64) openingSize {
	if g.window.width > 0 {
		return g.window
	}
	head := min(max(room-0.4, g.door.height), float64(0.75*room)+0.5, room-lintel)
	size := openingSize{width: 1.05 + float64(0.1*math.Floor(4*g.seed.Named("window width").Float())), sill: 0.9}
	switch kind {
	case Bathroom, Toilet, Store:
		size.width, size.sill = 0.7, 1.3
	case Kitchen:
		size.sill = 1
	case Shop:
		size.width, size.sill = 2, 0.4
	case OpenSpace:
		size.sill = max(1.1, 0.25*room)
	default:
	}
	size.height = head - size.sill
	return size
}
