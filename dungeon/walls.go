package dungeon

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	wallRelief   = 0.11 // cells that a cave wall recedes at most; it bulges by half that
	creaseCosine = 0.36 // a bend of more than about 70° is shaded as an edge
	joints       = 5    // of a cave wall, from its foot to its top
)

// walls builds the wall tiles as one solid. Masonry is upright. Rock is made of several
// bands, whose joints move in and out.
func (m *modeller) walls(level int) *mesh.Mesh {
	shape, ground := m.shape(level, func(c Cell, _ Tile) bool { return m.solidWall(c) }), m.floorHeight(level)
	if m.Method.natural() {
		return m.rockWalls(shape, ground)
	}
	solid := m.prism(shape, ground-slab, ground+m.headroom(), m.masonry)
	solid.Paint(func(t int) *mesh.Material {
		if solid.FaceNormal(t)[1] != 0 {
			return m.core
		}
		return m.masonry
	})
	return solid
}

// A cliff is the walls of a cave in the making. Over each point of their outline stands a
// post, with a position at each joint. A shade is a normal and a UV, which have one index.
type cliff struct {
	*mesh.Mesh
	heights [joints]float64 // above the floor
}

// The materials of a cliff.
const (
	cliffRock uint32 = iota
	cliffMasonry
	cliffCore
)

// rockWalls holds most of a cave's triangles, so it shades them itself, from their order along the wall.
func (m *modeller) rockWalls(shape polygon.Set, ground float64) *mesh.Mesh {
	points, caps, err := polygon.Triangulate(shape)
	if m.check(err); err != nil {
		return &mesh.Mesh{}
	}
	c := m.newCliff(len(points), len(caps))
	const below, above = 0, 1 // the shades of the caps
	c.Normals.Values = append(c.Normals.Values, mesh.Vec3{0, -1, 0}, mesh.Vec3{0, 1, 0})
	c.UVs.Values = append(c.UVs.Values, mesh.Vec2{}, mesh.Vec2{})
	for _, ring := range shape.Rings() {
		first := len(c.Positions)
		for i, p := range ring {
			inward := ring[(i+1)%len(ring)].Sub(ring[(i+len(ring)-1)%len(ring)]).Unit().Perp()
			for joint, h := range c.heights {
				c.Positions = append(c.Positions, mesh.Lift(p.Add(inward.Scale(m.relief(p, joint))), ground+h))
			}
		}
		m.clad(c, ring, first)
	}
	for _, t := range caps {
		c.face(cliffCore, [3]uint32{t[0] * joints, t[1] * joints, t[2] * joints}, [3]uint32{below, below, below})
		c.face(cliffCore, [3]uint32{(t[0]+1)*joints - 1, (t[2]+1)*joints - 1, (t[1]+1)*joints - 1}, [3]uint32{above, above, above})
	}
	c.UVs.Index = slices.Clone(c.Normals.Index)
	return c.Mesh
}

func (m *modeller) newCliff(posts, caps int) *cliff {
	triangles, shades := 2*(joints-1)*posts+2*caps, joints*(posts+posts/8) // a few posts are shaded twice
	return &cliff{
		heights: [joints]float64{-slab, 0, float64(0.3 * m.headroom()), float64(0.65 * m.headroom()), m.headroom()},
		Mesh: &mesh.Mesh{
			Positions:     make([]mesh.Vec3, 0, joints*posts),
			Triangles:     make([][3]uint32, 0, triangles),
			Normals:       mesh.Attribute[mesh.Vec3]{Values: make([]mesh.Vec3, 0, shades), Index: make([][3]uint32, 0, triangles)},
			UVs:           mesh.Attribute[mesh.Vec2]{Values: make([]mesh.Vec2, 0, shades)},
			Materials:     []*mesh.Material{cliffRock: m.rock, cliffMasonry: m.masonry, cliffCore: m.core},
			MaterialIndex: make([]uint32, 0, triangles),
		},
	}
}

// clad joins the posts of a ring, whose positions begin at first. The faces on either side
// of a post share its shades, unless the wall has an edge there or the texture starts again.
func (m *modeller) clad(c *cliff, ring polygon.Ring, first int) {
	n := len(ring)
	post := func(i int) uint32 { return uint32(first + (i+n)%n*joints) }
	smooth := func(i int) bool {
		p := ring[i%n]
		return p.Sub(ring[(i+n-1)%n]).Unit().Dot(ring[(i+1)%n].Sub(p).Unit()) > creaseCosine
	}
	along, shared, from := 0.0, false, uint32(0)
	for i, p := range ring {
		q, a, b := ring[(i+1)%n], post(i), post(i+1)
		if !shared {
			from = c.shade(post(i-count(smooth(i))), a, b, along)
		}
		along, shared = along-p.Distance(q), smooth(i+1)
		to, material := c.shade(a, b, post(i+1+count(shared)), along), cliffRock
		if m.onCorner(p) && m.onCorner(q) {
			material = cliffMasonry
		}
		for k := range uint32(joints - 1) {
			c.face(material, [3]uint32{a + k, a + k + 1, b + k + 1}, [3]uint32{from + k, from + k + 1, to + k + 1})
			c.face(material, [3]uint32{a + k, b + k + 1, b + k}, [3]uint32{from + k, to + k + 1, to + k})
		}
		from = to
	}
}

// shade adds a shade for each joint of a post, facing as the wall does between two posts
// that are beside it or are itself. It returns the first.
func (c *cliff) shade(before, post, after uint32, along float64) uint32 {
	first, own := uint32(len(c.UVs.Values)), c.Positions[post:]
	for k, h := range c.heights {
		up, ahead := own[min(k+1, joints-1)].Sub(own[max(k-1, 0)]), c.Positions[after:][k].Sub(c.Positions[before:][k])
		c.Normals.Values, c.UVs.Values = append(c.Normals.Values, up.Cross(ahead).Unit()), append(c.UVs.Values, mesh.Vec2{along, -h})
	}
	return first
}

func (c *cliff) face(material uint32, corners, shades [3]uint32) {
	c.Triangles = append(c.Triangles, corners)
	c.Normals.Index = append(c.Normals.Index, shades)
	c.MaterialIndex = append(c.MaterialIndex, material)
}

// onCorner reports whether smoothing has left a point of an outline on a corner of the cells.
func (m *modeller) onCorner(p polygon.Point) bool {
	return polygon.Point{X: math.Round(p.X / m.CellSize), Y: math.Round(p.Y / m.CellSize)}.Scale(m.CellSize) == p
}

// relief returns how far the given joint of a cave wall lies behind its foot, in metres.
func (m *modeller) relief(p polygon.Point, joint int) float64 {
	if joint < 2 || joint == joints-1 || m.onCorner(p) {
		return 0
	}
	// Points near one corner of the cells move alike, so the wall folds nowhere.
	r := random.Seed(joint).At(int64(math.Round(p.X/m.CellSize)), int64(math.Round(p.Y/m.CellSize))).Stream()
	return r.Range(-wallRelief/2, wallRelief) * m.CellSize
}
