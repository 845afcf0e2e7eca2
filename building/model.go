package building

import (
	"fmt"
	"math"
	"strconv"

	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A ModelOption changes what [Building.Model] builds.
type ModelOption func(*modelConfig) error

type modelConfig struct {
	detail           int
	collision, plain bool
	unlit            bool
	doorAngle        float64
}

// WithDetail sets the level of detail: 0, the default, has the interior; 1 is the hull with
// its doors and windows; 2 is the hull and the roof alone. All three have one silhouette.
func WithDetail(level int) ModelOption {
	return func(c *modelConfig) error { c.detail = level; return within("the level of detail", level, 0, 2) }
}

// WithCollision builds what a physics engine needs in place of what is seen: slabs, walls with
// their doorways, the roof, ramps for steps and plain sheets for railings, without materials.
// The markers stay. At details 1 and 2 the building is solid.
func WithCollision() ModelOption {
	return func(c *modelConfig) error { c.collision = true; return nil }
}

// WithoutTextures gives the materials plain colours and the meshes no UVs, which makes smaller files.
func WithoutTextures() ModelOption {
	return func(c *modelConfig) error { c.plain = true; return nil }
}

// WithoutIndoorLight is for engines that light the rooms themselves. By default, indoor materials
// glow a little and carry soft shading in their vertex colours, so that rooms are bright
// and their corners show even under a sun and a sky alone.
func WithoutIndoorLight() ModelOption {
	return func(c *modelConfig) error { c.unlit = true; return nil }
}

// WithDoorAngle opens every door leaf by an angle from 0, the default, to π/2.
func WithDoorAngle(radians float64) ModelOption {
	return func(c *modelConfig) error {
		c.doorAngle = radians
		return within("the angle of the doors", radians, 0, math.Pi/2)
	}
}

// A modeller builds one model.
type modeller struct {
	*Building
	modelConfig
	grain     polygon.Point // the direction that floorboards run in
	materials map[materialKey]*mesh.Material
	parts     map[partKey]*mesh.Mesh
	furniture []*mesh.Mesh // by piece
	warnings  []string
}

// Model builds the plan as a scene, in the plan's own coordinates. No chance is involved.
//
// The root has the extra "kind": "building". At detail 0 its children are of these kinds:
//
//   - "floor", one for each, with the slab under it, its walls, stairs and fittings. Hiding those above a
//     player, and the roof, opens the view into the rooms. Among a floor's children, each "door" is a leaf
//     whose origin is its hinge, each "room" is an empty node at [Room.Spot], each "furniture" is one
//     piece, and "decor" holds the curtains, pictures and rugs.
//   - "roof", with the last slab.
//   - "entrance", an empty node at [Entrance.Outside].
//
// Every mesh is closed. Floors that repeat, and equal doors, windows and furniture, share a mesh. The
// pictures of the built-in patterns are shared by all models, and must not be changed.
//
// An opening or a roof that cannot be built does not lose the building: it is left shut, or made flat,
// and the root's extra "warnings", a []string, says why. The error is for options out of range, and for a
// plan that is malformed.
func (b *Building) Model(opts ...ModelOption) (*mesh.Node, error) {
	m := &modeller{Building: b}
	if err := option.Apply("building", &m.modelConfig, opts); err != nil {
		return nil, err
	}
	if err := m.checkPlan(); err != nil {
		return nil, err
	}
	m.plain, m.unlit = m.plain || m.collision, m.unlit || m.collision || m.detail > 0
	m.grain = longestSide(b.Floors[0].Outline.Outer)
	m.materials, m.parts = map[materialKey]*mesh.Material{}, map[partKey]*mesh.Mesh{}

	root := &mesh.Node{Name: "building", Extras: map[string]any{"kind": "building"}}
	build := m.addBlocks
	switch {
	case m.detail == 0 && m.hasRooms():
		build = m.addInterior
	case m.detail < 2 && !m.collision:
		build = m.addFacades
	}
	if err := build(root); err != nil {
		return nil, fmt.Errorf("building: making the model: %w", err)
	}
	for i, e := range b.Entrances {
		root.Add(&mesh.Node{
			Name: "entrance " + strconv.Itoa(i), Extras: map[string]any{"kind": "entrance"},
			Placement: facingFrame(e.Outside, b.Floors[0].Level, b.Floors[0].Openings[e.Opening].Normal.Scale(-1)),
		})
	}
	if len(m.warnings) > 0 {
		root.Extras["warnings"] = m.warnings
	}
	return root, nil
}

func (m *modeller) hasRooms() bool {
	for i := range m.Floors {
		if len(m.Floors[i].Rooms) > 0 {
			return true
		}
	}
	return false
}

func (m *modeller) warn(format string, args ...any) {
	m.warnings = append(m.warnings, fmt.Sprintf(format, args...))
}

// longestSide returns the direction of the longest edge of a ring.
func longestSide(ring polygon.Ring) polygon.Point {
	var longest polygon.Point
	for p, q := range ring.Edges() {
		if side := q.Sub(p); side.Dot(side) > longest.Dot(longest) {
			longest = side
		}
	}
	return longest.Unit()
}

// facingFrame returns the placement at a point whose +Z is a direction on the plane.
func facingFrame(at polygon.Point, height float64, facing polygon.Point) mesh.Mat4 {
	z := facing.Unit()
	return mesh.Axes(mesh.Vec3{z.Y, 0, -z.X}, mesh.Vec3{0, 1, 0}, mesh.Lift(z, 0), mesh.Lift(at, height))
}

// floorNode returns the node of a floor, whose origin is at its level.
func (m *modeller) floorNode(i int) *mesh.Node {
	return &mesh.Node{
		Name: "floor " + strconv.Itoa(i), Extras: map[string]any{"kind": "floor", "floor": i},
		Placement: mesh.Translation(mesh.Vec3{0, m.Floors[i].Level, 0}),
	}
}

// addMesh gives parent a child with the mesh, if there is one.
func addMesh(parent *mesh.Node, name string, m *mesh.Mesh) {
	if m != nil {
		parent.Add(&mesh.Node{Name: name, Mesh: m})
	}
}
