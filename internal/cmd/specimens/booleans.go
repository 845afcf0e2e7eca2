package main

import (
	"math"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/texture"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// booleans shows the three operations on a box and a sphere, a Menger sponge, and a wall with arches.
func booleans() *mesh.Node {
	blue, gold := mesh.Matt("blue", 0x4678a8), mesh.Matt("gold", 0xeab04a)
	box := painted(must(mesh.Box(mesh.Vec3{-1, -1, -1}, mesh.Vec3{1, 1, 1})), blue)
	sphere := painted(must(mesh.Sphere(1.3, 64)), gold)
	scene := table().Add(&mesh.Node{Mesh: arcade(), Placement: at(-7.5, 0, -5)})
	for i, m := range []*mesh.Mesh{
		must(csg.Union(box, sphere)),
		must(csg.Intersect(box, sphere)),
		must(csg.Difference(box, sphere)),
		must(csg.Difference(box, painted(spongeBars(), gold))),
	} {
		x := float64(3.4 * (float64(i) - 1.5))
		scene.Add(&mesh.Node{Mesh: m, Placement: mesh.Yaw(-0.5).Then(at(x, -m.Bounds().Min[1], 0))})
	}
	return scene
}

// spongeBars returns what three rounds of Menger's rule take from the cube from −1 to 1.
func spongeBars() *mesh.Mesh {
	var bars []*mesh.Mesh
	for cells := 3; cells <= 27; cells *= 3 {
		edge := func(i int) float64 { return float64(2*i-cells) / float64(cells) }
		for u := 1; u < cells; u += 3 {
			for v := 1; v < cells; v += 3 {
				bar := must(mesh.Box(mesh.Vec3{edge(u), edge(v), -1}, mesh.Vec3{edge(u + 1), edge(v + 1), 1}))
				bars = append(bars, bar, moved(bar, mesh.Yaw(math.Pi/2)), moved(bar, mesh.Rotation(mesh.Vec3{1, 0, 0}, math.Pi/2)))
			}
		}
	}
	return must(csg.UnionAll(bars))
}

func arcade() *mesh.Mesh {
	const depth = 0.8
	arch := func(radius, legs float64) *mesh.Mesh {
		vault := moved(must(mesh.Cylinder(radius, depth, 32)), mesh.Rotation(mesh.Vec3{1, 0, 0}, math.Pi/2).Then(at(0, legs, 0)))
		return must(csg.Union(vault, must(mesh.Box(mesh.Vec3{-radius, 0, 0}, mesh.Vec3{radius, legs, depth}))))
	}
	var openings []*mesh.Mesh
	for x := 0.0; x < 15; x += 3 {
		openings = append(openings, moved(arch(1.05, 2.4), at(x+1.5, 0, 0)), moved(arch(0.4, 0.8), at(x+0.75, 4.1, 0)), moved(arch(0.4, 0.8), at(x+2.25, 4.1, 0)))
	}
	brick := texture.Brick(0xa8553a)
	brick.TextureSize *= 2
	wall := painted(must(mesh.Box(mesh.Vec3{}, mesh.Vec3{15, 5.9, depth})), brick)
	return must(csg.Difference(wall, painted(must(csg.UnionAll(openings)), mesh.Matt("stone", 0xe0d6c0))))
}
