package main

import (
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/texture"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// meshes shows terrain on a base and, before it, each of the other ways to make a mesh.
func meshes() *mesh.Node {
	grass, earth, brick := mesh.Matt("grass", 0x7fa650), mesh.Matt("earth", 0x7a5c3e), texture.Brick(0xa8553a)
	brick.TextureSize *= 2
	yard := polygon.Rect{Min: polygon.Point{X: -0.45, Y: -0.45}, Max: polygon.Point{X: 0.45, Y: 0.45}}
	court := polygon.Set{{Outer: must(polygon.Circle(polygon.Point{}, 1.25, 6)), Holes: []polygon.Ring{yard.Ring()}}}
	tower := painted(must(mesh.Cylinder(0.7, 1.5, 32)), brick)
	tower.Append(moved(painted(must(mesh.Cone(0.95, 1, 32)), mesh.Matt("slate", 0x56606e)), at(0, 1.5, 0)))
	vase := polygon.Path{{X: 0.4}, {X: 1.1, Y: 0.6}, {X: 0.8, Y: 1.4}, {X: 0.2, Y: 1.7}, {X: 0.55, Y: 2.3}}
	vase = append(append(polygon.Path{{}}, must(vase.Resample(0.08)).Smooth(20)...), polygon.Point{Y: 1.9})

	scene := table().Add(landscape(grass, earth))
	for i, m := range []*mesh.Mesh{
		painted(must(mesh.Extrude(court, 0, 1.1)), brick),
		tower,
		moved(painted(must(mesh.Sphere(0.85, 48)), mesh.Matt("blue", 0x4678a8)), at(0, 0.85, 0)),
		painted(must(mesh.Revolve(vase, 48)), mesh.Matt("gold", 0xeab04a)),
		painted(slide(), mesh.Matt("red", 0xc8483c)),
		moved(knoll(grass, earth), at(-0.9, 0, -1.2)),
	} {
		scene.Add(&mesh.Node{Mesh: m, Placement: at(float64(2.7*(float64(i)-2.5)), 0, 0)})
	}
	return scene
}

// landscape returns hills with a road draped over them, and trees that share one mesh.
func landscape(grass, earth *mesh.Material) *mesh.Node {
	rng := grid.RandFor(3, "hills")
	heights := must(fractal.FBM(rng, heightmap.Lattice{Spacing: 1, Cols: 161, Rows: 71}, fractal.WithWavelength(70), fractal.WithAmplitude(10), fractal.WithRoughness(0.3)))
	land := must(mesh.Terrain(heights, mesh.WithMaxError(0.03), mesh.WithBase(-14)))
	land.Paint(func(t int) *mesh.Material {
		if land.FaceNormal(t)[1] > 0 {
			return grass
		}
		return earth
	})
	ground := must(mesh.NewGround(land))
	route := must(polygon.Path{{X: -9, Y: 60}, {X: 45, Y: 25}, {X: 100, Y: 58}, {X: 169, Y: 25}}.Resample(3)).Smooth(40)
	road := must(ground.Drape(must(polygon.OffsetPaths([]polygon.Path{route}, 2.5)), 0.1))
	node := &mesh.Node{Mesh: land, Placement: mesh.Scaling(mesh.Vec3{0.1, 0.1, 0.1}).Then(at(-8, 1.4, -10))}
	node.Add(&mesh.Node{Mesh: painted(road, mesh.Matt("gravel", 0xcbbfa6))})
	tree := painted(must(mesh.Cone(1.8, 7, 8)), mesh.Matt("needles", 0x2f5d3a))
	for range 260 {
		p := polygon.Point{X: float64(3 + rng.IntN(155)), Y: float64(3 + rng.IntN(65))}
		if _, distance := route.Nearest(p); distance > 16 {
			node.Add(&mesh.Node{Mesh: tree, Placement: at(p.X, ground.HeightAt(p.X, p.Y)-0.5, p.Y)})
		}
	}
	return node
}

// slide sweeps a channel up a helix.
func slide() *mesh.Mesh {
	channel := polygon.Ring{{X: -0.25}, {X: 0.25}, {X: 0.25, Y: 0.2}, {X: 0.19, Y: 0.2}, {X: 0.19, Y: 0.06}, {X: -0.19, Y: 0.06}, {X: -0.19, Y: 0.2}, {X: -0.25, Y: 0.2}}
	helix := make([]mesh.Vec3, 80)
	for i := range helix {
		helix[i] = mesh.Lift(polygon.Direction(float64(i)/6).Scale(0.75), float64(i)/40)
	}
	return must(mesh.Sweep(polygon.Set{{Outer: channel}}, helix))
}

// knoll is a hill of blocks.
func knoll(grass, earth *mesh.Material) *mesh.Mesh {
	cells := grid.NewVolume[*mesh.Material](12, 12, 9)
	for p := range cells.All() {
		switch top := 8 - ((p.X-4)*(p.X-4)+(p.Y-3)*(p.Y-3))/15; {
		case p.Z == top:
			cells.Set(p.X, p.Y, p.Z, grass)
		case p.Z < top:
			cells.Set(p.X, p.Y, p.Z, earth)
		}
	}
	return must(mesh.Blocks(cells, 0.2, func(m *mesh.Material) *mesh.Material { return m }))
}
