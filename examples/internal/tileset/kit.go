package tileset

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
	"github.com/worldsmith-go/worldsmith/wfc"
)

type (
	vec   = mesh.Vec3
	paint = *mesh.Material
)

// A catalogue gathers tiles with their models.
type catalogue struct {
	tiles  []wfc.Tile
	pairs  []wfc.Pair
	models map[string]*mesh.Node
}

// add declares a tile, whose model is what the parts draw. With no parts it is empty.
func (c *catalogue) add(name string, weight float64, symmetry wfc.Symmetry, sockets []string, parts ...func(pen)) {
	if c.models == nil {
		c.models = map[string]*mesh.Node{}
	}
	c.tiles = append(c.tiles, wfc.Tile{Name: name, Weight: weight, Symmetry: symmetry, Sockets: sockets})
	c.models[name] = drawn(name, parts...)
}

func drawn(name string, parts ...func(pen)) *mesh.Node {
	if len(parts) == 0 {
		return nil
	}
	p := pen{&mesh.Mesh{}, mesh.Identity()}
	for _, part := range parts {
		part(p)
	}
	return &mesh.Node{Name: name, Mesh: p.mesh}
}

// A pen adds flat-shaded shapes to a mesh. In its frame x runs east, y up and z south.
type pen struct {
	mesh  *mesh.Mesh
	frame mesh.Mat4
}

func (p pen) with(m mesh.Mat4) pen { return pen{p.mesh, m.Then(p.frame)} }

func (p pen) at(x, y, z float64) pen { return p.with(mesh.Translation(vec{x, y, z})) }
func (p pen) scaled(k float64) pen   { return p.with(mesh.Scaling(vec{k, k, k})) }

// turned turns the pen clockwise, seen from above, by exact quarters.
func (p pen) turned(quarters int) pen {
	for range quarters {
		p = p.with(mesh.Axes(vec{0, 0, 1}, vec{0, 1, 0}, vec{-1, 0, 0}, vec{}))
	}
	return p
}

// allRound draws on each of the four sides in turn.
func (p pen) allRound(draw func(pen)) {
	for quarter := range 4 {
		draw(p.turned(quarter))
	}
}

// placed returns a part that is drawn elsewhere on the floor, at another size.
func placed(x, z, size float64, part func(pen)) func(pen) {
	return func(p pen) { part(p.at(x, 0, z).scaled(size)) }
}

// face draws a convex face whose corners run anticlockwise.
func (p pen) face(m paint, corners ...vec) {
	corners = slices.Compact(slices.Clone(corners))
	for i, corner := range corners {
		corners[i] = p.frame.Apply(corner)
	}
	p.mesh.AddFace(m, corners...)
}

// floor draws a level rectangle.
func (p pen) floor(m paint, x0, z0, x1, z1, y float64) {
	p.face(m, vec{x0, y, z0}, vec{x0, y, z1}, vec{x1, y, z1}, vec{x1, y, z0})
}

// loft joins two outlines that run anticlockwise seen from the second, and closes that one.
func (p pen) loft(m paint, from, to []vec) {
	for i := range from {
		j := (i + 1) % len(from)
		p.face(m, from[i], from[j], to[j], to[i])
	}
	p.face(m, to...)
}

// solid is a loft that is closed at both ends.
func (p pen) solid(m paint, from, to []vec) {
	p.loft(m, from, to)
	from = slices.Clone(from)
	slices.Reverse(from)
	p.face(m, from...)
}

func (p pen) box(m paint, x0, y0, z0, x1, y1, z1 float64) {
	outline := func(y float64) []vec { return []vec{{x0, y, z0}, {x0, y, z1}, {x1, y, z1}, {x1, y, z0}} }
	p.solid(m, outline(y0), outline(y1))
}

// post draws a square box about the upright axis.
func (p pen) post(m paint, half, y0, y1 float64) { p.box(m, -half, y0, -half, half, y1, half) }

// slab pushes a convex outline of x, y pairs, anticlockwise seen from the south, from z0 south to z1.
func (p pen) slab(m paint, z0, z1 float64, outline ...float64) {
	var back, front []vec
	for xy := range slices.Chunk(outline, 2) {
		back, front = append(back, vec{xy[0], xy[1], z0}), append(front, vec{xy[0], xy[1], z1})
	}
	p.solid(m, back, front)
}

// lathe turns a profile of radius, height pairs, from the bottom up, about the upright axis.
func (p pen) lathe(m paint, sides int, profile ...float64) {
	corner := func(k, i int) vec {
		return mesh.Lift(polygon.Direction(-float64(2*(i%sides)+1)*math.Pi/float64(sides)).Scale(profile[k]), profile[k+1])
	}
	for k := 2; k < len(profile); k += 2 {
		for i := range sides {
			p.face(m, corner(k-2, i), corner(k-2, i+1), corner(k, i+1), corner(k, i))
		}
	}
}

// ball draws a faceted ball that stands on the origin.
func (p pen) ball(m paint, radius float64) {
	p.scaled(radius).lathe(m, 7, 0, 0, 0.7, 0.25, 1, 0.9, 0.8, 1.55, 0.35, 1.92, 0, 2)
}

// arch draws a round-headed panel that stands on the origin and faces south.
func (p pen) arch(m paint, half, height, depth float64) {
	outline := []float64{-half, 0, half, 0}
	for i := range 7 {
		d := polygon.Direction(float64(i) * math.Pi / 6).Scale(half)
		outline = append(outline, d.X, height-half+d.Y)
	}
	p.slab(m, -depth, depth, outline...)
}

// archway draws a wall, from −half to half along x, with a round-headed opening.
func (p pen) archway(m paint, half, top, depth, radius, spring float64) {
	p.box(m, -half, 0, -depth, -radius, top, depth)
	p.box(m, radius, 0, -depth, half, top, depth)
	const stones = 8
	for i := range stones {
		a, b := polygon.Direction(float64(i+1)*math.Pi/stones).Scale(radius), polygon.Direction(float64(i)*math.Pi/stones).Scale(radius)
		p.slab(m, -depth, depth, a.X, spring+a.Y, b.X, spring+b.Y, b.X, top, a.X, top)
	}
}

// wobble is a fixed number between −size and size for each pair of integers.
func wobble(i, j int, size float64) float64 {
	return float64(float64(int(grid.Hash(0, int64(i), int64(j))%201)-100) * (size / 100))
}

// along returns the i-th of some evenly spaced numbers.
func along(first, step float64, i int) float64 { return first + float64(step*float64(i)) }
