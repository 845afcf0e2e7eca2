package csg_test

import (
	"fmt"
	"log"
	"math"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// A wall with a door and a window, both flush with its faces.
func Example() {
	wall, _ := mesh.Box(mesh.Vec3{0, 0, 0}, mesh.Vec3{6, 3, 0.25})
	door, _ := mesh.Box(mesh.Vec3{1, 0, 0}, mesh.Vec3{2, 2, 0.25})
	window, _ := mesh.Box(mesh.Vec3{3, 1, 0}, mesh.Vec3{5, 2, 0.25})

	openings, err := csg.UnionAll([]*mesh.Mesh{door, window})
	if err != nil {
		log.Fatal(err)
	}
	wall, err = csg.Difference(wall, openings)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(wall.Volume(), "m³ with", len(wall.Positions), "vertices; closed:", wall.CheckClosed() == nil)
	// Output: 3.5 m³ with 24 vertices; closed: true
}

func ExampleSplit() {
	block, _ := mesh.Box(mesh.Vec3{0, 0, 0}, mesh.Vec3{1, 4, 1})
	top, bottom, err := csg.Split(block, mesh.Vec3{0, 3, 0}, mesh.Vec3{0, 1, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(top.Volume(), bottom.Volume())
	// Output: 1 3
}

func ExampleSlice() {
	wall, _ := mesh.Box(mesh.Vec3{0, 0, 0}, mesh.Vec3{6, 3, 0.25})
	door, _ := mesh.Box(mesh.Vec3{1, 0, 0}, mesh.Vec3{2, 2, 0.25})
	wall, _ = csg.Difference(wall, door)
	for _, height := range []float64{1, 2.5} {
		plan, err := csg.Slice(wall, height)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("at %g m: %g m² in %d\n", height, plan.Area(), len(plan))
	}
	// Output:
	// at 1 m: 1.25 m² in 2
	// at 2.5 m: 1.5 m² in 1
}

func ExampleIndex() {
	crate, _ := mesh.Box(mesh.Vec3{4, 0, -1}, mesh.Vec3{6, 2, 1})
	index, err := csg.NewIndex(crate)
	if err != nil {
		log.Fatal(err)
	}
	eye := mesh.Vec3{0, 1.7, 0}
	if hit, ok := index.Raycast(eye, mesh.Vec3{1, 0, 0}, math.Inf(1)); ok {
		fmt.Printf("hit at %.1f m; inside: %v\n", hit.Distance, index.Contains(eye))
	}
	// Output: hit at 4.0 m; inside: false
}

func ExampleParts() {
	plank, _ := mesh.Box(mesh.Vec3{0, 0, 0}, mesh.Vec3{4, 1, 1})
	saw, _ := mesh.Box(mesh.Vec3{1, 0, 0}, mesh.Vec3{1.5, 1, 1})
	sawn, _ := csg.Difference(plank, saw)
	pieces, err := csg.Parts(sawn)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pieces[0].Volume(), pieces[1].Volume())
	// Output: 2.5 1
}
