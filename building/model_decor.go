package building

import (
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/decor"
	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// schemes hold the colours of a room's cloth and pictures.
var schemes = [...]struct{ cloth, light, dark uint32 }{
	{0xa8503c, 0xe9d3a8, 0x55683f},
	{0x4f7391, 0xc9dde6, 0x35524a},
	{0xc49a45, 0xf0dcc0, 0x7a4a36},
	{0x66855f, 0xdfe3c8, 0x3d4f63},
}

// decorate returns the skirting boards of floor i, and its curtains, pictures and rugs. Either may be nil.
func (m *modeller) decorate(i int) (trim, soft *mesh.Mesh) {
	if m.collision {
		return nil, nil
	}
	var boards, things solid.Builder
	for k, room := range m.undressed(i) {
		kind, rings := m.Floors[i].Rooms[k].Kind, room.Walls()
		for _, ring := range rings {
			decor.Skirting(&boards, ring, m.painted(joineryPaint))
		}
		scheme := schemes[(k+m.doorColour())%len(schemes)]
		dyed := func(rgb uint32) *mesh.Material { return m.painted(paint{"decor", rgb, roomGlow}) }
		pictures := 1
		switch kind {
		case LivingRoom, DiningRoom, Bedroom, Study:
			pictures = 2
			room.Curtains(&things, rings[0], dyed(scheme.cloth), m.painted(handrailPaint))
			if !slices.ContainsFunc(room.Obstacles, func(o decor.Obstacle) bool { return o.Top == room.Height }) {
				room.Rug(&things, dyed(scheme.cloth), dyed(scheme.light))
			}
		case Hall, Office, MeetingRoom:
		default:
			continue
		}
		room.Pictures(&things, rings[0], pictures, decor.Palette{
			Frame: m.painted(handrailPaint), Mount: m.painted(joineryPaint), Sky: dyed(scheme.light), Far: dyed(scheme.cloth), Near: dyed(scheme.dark),
		})
	}
	if soft = things.Mesh(); soft != nil && m.unlit {
		soft.Colours = mesh.Attribute[color.NRGBA]{}
	}
	return boards.Mesh(), soft
}

// undressed returns the rooms of floor i with what is in the way in each.
func (m *modeller) undressed(i int) []decor.Room {
	f := &m.Floors[i]
	rooms := make([]decor.Room, len(f.Rooms))
	for k, room := range f.Rooms {
		rooms[k] = decor.Room{Shape: room.Shape, Height: f.Height}
		for _, item := range room.Furniture {
			piece := &m.Pieces[item.Piece]
			footprint := polygon.RotatedRect{Centre: item.At, Axis: item.Facing, Length: piece.Depth, Width: piece.Width}
			rooms[k].Obstacles = append(rooms[k].Obstacles, decor.Obstacle{Footprint: footprint.Ring(), Top: piece.Height})
		}
	}
	for _, o := range f.Openings {
		for _, k := range o.Rooms {
			if k >= 0 && k < len(rooms) {
				rooms[k].Openings = append(rooms[k].Openings, decor.Opening{
					At: o.At, Normal: o.Normal, Width: o.Width, Depth: o.Depth, Sill: o.Sill, Top: o.Sill + o.Height, Window: o.Kind == Window,
				})
			}
		}
	}
	for end := range min(i+1, 2) { // the stairs that start here, and those that arrive
		for _, stair := range m.Floors[i-end].Stairs {
			if k := stair.Rooms[end]; k >= 0 && k < len(rooms) {
				rooms[k].Obstacles = append(rooms[k].Obstacles, decor.Obstacle{Footprint: stair.Well, Top: f.Height})
			}
		}
	}
	return rooms
}

// lamps returns the lamps of floor i, measured from the top of the slab that they hang on, or nil.
func (m *modeller) lamps(i int) *mesh.Mesh {
	const radius, depth, sides = 0.18, 0.06, 8 // metres
	if i < 0 || m.collision {
		return nil
	}
	var b solid.Builder
	for _, room := range m.Floors[i].Rooms {
		spots := slices.DeleteFunc(decor.LampGrid(room.Shape), func(at polygon.Point) bool {
			nearWell := func(s Stair) bool { return polygon.Polygon{Outer: s.Well}.SignedDistance(at) < 2*radius }
			return room.Shape.SignedDistance(at) > -2*radius || slices.ContainsFunc(m.Floors[i].Stairs, nearWell)
		})
		if len(spots) == 0 {
			spots = append(spots, room.Spot)
		}
		for _, at := range spots {
			if shade, err := polygon.Circle(at, radius, sides); err == nil {
				b.Prism(shade, -m.Slab-depth, -m.Slab*0.9, m.painted(lampPaint), m.painted(lampPaint))
			}
		}
	}
	return b.Mesh()
}
