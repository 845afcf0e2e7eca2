package building

import (
	"math"
	"strconv"

	"github.com/worldsmith-go/worldsmith/building/internal/joinery"
	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/internal/texture"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// A partRole is one of the meshes that an opening needs.
type partRole uint8

const (
	cutterPart partRole = iota
	nichePart
	framePart // this and the rest are seen as they are
	windowPart
	leafPart
)

// A partKey holds all that the mesh of a part depends on.
type partKey struct {
	role                 partRole
	shape                OpeningShape
	width, height, depth float64
	doorway, outer       bool
	hinge                int
	material             *mesh.Material
}

func isDoorway(o Opening) bool { return o.Kind == Door || o.Kind == Passage }

func openingFrame(o Opening) mesh.Mat4 { return facingFrame(o.At, o.Sill, o.Normal) }

// measure returns an opening to the nearest millimetre, so that rounding does not make equal parts differ.
func (m *modeller) measure(o Opening) joinery.Opening {
	round := func(metres float64) float64 { return math.Round(metres*1000) / 1000 }
	return joinery.Opening{Width: round(o.Width), Height: round(o.Height), Depth: round(o.Depth), Doorway: isDoorway(o), Outer: o.Rooms[1] == NoRoom}
}

// part returns the mesh that build makes for the first opening of this size, or nil if that failed.
func (m *modeller) part(key partKey, o Opening, build func(joinery.Opening) (*mesh.Mesh, error)) *mesh.Mesh {
	j := m.measure(o)
	key.shape, key.width, key.height, key.depth, key.doorway, key.outer = o.Shape, j.Width, j.Height, j.Depth, j.Doorway, j.Outer
	if part, ok := m.parts[key]; ok {
		return part
	}
	switch o.Shape {
	case Rectangular:
		j.Profile = joinery.Square()
	case Arched:
		j.Profile = joinery.Arch(min(j.Width/2, j.Height/4) / j.Height)
	case Profiled:
		j.Profile = m.Profile
	}
	var part *mesh.Mesh
	err := j.Profile.Validate()
	if err == nil {
		part, err = build(j)
	}
	if err != nil {
		m.warn("a %v %v of %v by %v m is left out: %v", o.Shape, o.Kind, j.Width, j.Height, err)
	}
	if key.role >= framePart {
		m.shaded(part, ownAxis, 0)
	}
	m.parts[key] = part
	return part
}

// cut takes from the walls of floor i the cutter of each opening.
func (m *modeller) cut(walls *mesh.Mesh, i int, openings []Opening, cutter func(Opening) *mesh.Mesh) *mesh.Mesh {
	cutters := make([]*mesh.Mesh, 0, len(openings))
	for _, o := range openings {
		if c := cutter(o); c != nil {
			placed := *c // only the positions move
			placed.Positions = make([]mesh.Vec3, len(c.Positions))
			frame := openingFrame(o)
			for k, p := range c.Positions {
				placed.Positions[k] = frame.Apply(p)
			}
			cutters = append(cutters, &placed)
		}
	}
	return solid.Cut(walls, cutters, func(k int, err error) {
		at := cutters[k].Bounds().Centre()
		m.warn("the opening at (%.2f, %.2f) on floor %d is left shut: %v", at[0], at[2], i, err)
	})
}

func (m *modeller) cutter(f *Floor, o Opening) *mesh.Mesh {
	reveal := m.painted(joineryPaint)
	if o.Rooms[0] != NoRoom {
		reveal = m.glowing(f.Rooms[o.Rooms[0]].Surfaces.Reveal, roomGlow)
	}
	return m.part(partKey{role: cutterPart, material: reveal}, o, func(j joinery.Opening) (*mesh.Mesh, error) { return j.Cutter(reveal) })
}

func (m *modeller) niche(o Opening) *mesh.Mesh {
	return m.part(partKey{role: nichePart}, o, func(j joinery.Opening) (*mesh.Mesh, error) {
		panel, plain := texture.Panel(joinery.Lights(j.Width)-1), panePaint
		if j.Doorway {
			panel, plain = texture.FirstDoor+texture.Panel(m.doorColour()), m.frontDoorPaint()
		} else if j.Width >= joinery.PlateGlass {
			panel = texture.ShopFront
		}
		if m.plain {
			return j.Niche(m.painted(plain), m.painted(joineryPaint), nil)
		}
		return j.Niche(m.painted(picturePaint), nil, panel.UV)
	})
}

func (m *modeller) frontDoorPaint() paint {
	return paint{"front door", doorColours[m.doorColour()], 0}
}

// addFittings adds the frames, windows and door leaves of floor i.
func (m *modeller) addFittings(floor *mesh.Node, i int) {
	if m.collision || len(m.Floors[i].Rooms) == 0 {
		return
	}
	white := m.painted(joineryPaint)
	for k, o := range m.Floors[i].Openings {
		node := &mesh.Node{Name: "frame", Placement: openingFrame(o)}
		if o.Kind == Window {
			node.Name = "window"
			node.Mesh = m.part(partKey{role: windowPart}, o, func(j joinery.Opening) (*mesh.Mesh, error) { return j.Window(white, m.painted(glassPaint)) })
		} else {
			node.Mesh = m.part(partKey{role: framePart}, o, func(j joinery.Opening) (*mesh.Mesh, error) { return j.Frame(white) })
		}
		floor.Add(node)
		if o.Kind == Door {
			floor.Add(m.leaf(o, i, k))
		}
	}
}

// leaf returns the node of a door, opening k of floor i. Its extra "swing" is the sign of the turn about Y that opens it.
func (m *modeller) leaf(o Opening, i, k int) *mesh.Node {
	hinge := 1
	if o.Hinge < 0 {
		hinge = -1
	}
	leaf := m.part(partKey{role: leafPart, hinge: hinge}, o, func(j joinery.Opening) (*mesh.Mesh, error) {
		face, panel := leafPaint, panelPaint
		if j.Outer {
			face = m.frontDoorPaint()
			panel = lighter(face)
		}
		return j.Leaf(float64(hinge), m.painted(face), m.painted(panel), m.painted(metalPaint))
	})
	swing := mesh.Rotation(mesh.Vec3{0, 1, 0}, float64(hinge)*m.doorAngle)
	return &mesh.Node{
		Name: "door " + strconv.Itoa(i) + "." + strconv.Itoa(k), Mesh: leaf,
		Extras:    map[string]any{"kind": "door", "floor": i, "opening": k, "swing": hinge},
		Placement: swing.Then(mesh.Translation(m.measure(o).Hinge(float64(hinge)))).Then(openingFrame(o)),
	}
}
