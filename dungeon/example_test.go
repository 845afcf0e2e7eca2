package dungeon_test

import (
	"fmt"
	"io"
	"log"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph/path"

	"github.com/worldsmith-go/worldsmith/dungeon"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func ExampleScatter() {
	d, err := dungeon.Scatter(rand.New(rand.NewPCG(1, 2)), 64, 64, dungeon.WithRooms(20), dungeon.WithLevels(2), dungeon.WithLocks(3))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(d.Rooms), "rooms,", len(d.Locks), "locks,", len(d.Stairs), "stair")
	fmt.Println("the goal is on level", d.Goal.Level, "and faults found:", d.Validate())
	// Output:
	// 40 rooms, 3 locks, 1 stair
	// the goal is on level 1 and faults found: <nil>
}

func ExampleWithRooms() {
	_, err := dungeon.BSP(rand.New(rand.NewPCG(1, 2)), 10, 10, dungeon.WithRooms(50))
	fmt.Println(err)
	// Output: dungeon: 50 rooms do not fit 10×10 cells (at most 4 do, of 3×3)
}

// A shrine of the caller's design holds the goal, somewhere in the caves.
func ExampleWithTemplates() {
	shrine := dungeon.Template{Name: "shrine", Role: dungeon.RoleGoal, Plan: `
		###+###
		#.....#
		+.#.#.+
		#.....#
		#######`}
	d, err := dungeon.Caves(rand.New(rand.NewPCG(1, 2)), 60, 40, dungeon.WithTemplates(shrine))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Rooms[d.RoomAt(d.Goal)].Template)
	// Output: shrine
}

// gonum finds the rooms on the way from the start to the goal.
func ExampleDungeon_Graph() {
	d, err := dungeon.BSP(rand.New(rand.NewPCG(1, 2)), 48, 48)
	if err != nil {
		log.Fatal(err)
	}
	g := d.Graph()
	route, _ := path.DijkstraFrom(g.Node(int64(d.RoomAt(d.Start))), g).To(int64(d.RoomAt(d.Goal)))
	fmt.Println(d.Rooms[route[0].ID()].Role, "to", d.Rooms[route[len(route)-1].ID()].Role)
	// Output: start to goal
}

// A roofed mine is moved so that its mouth lies at a chosen place in a larger scene.
func ExampleDungeon_Model() {
	d, err := dungeon.Drunkard(rand.New(rand.NewPCG(1, 2)), 24, 24, dungeon.WithEntrance(dungeon.South))
	if err != nil {
		log.Fatal(err)
	}
	model, err := d.Model(dungeon.WithCeilings(), dungeon.WithoutTextures())
	if err != nil {
		log.Fatal(err)
	}
	mouth := mesh.Vec3{300, 12, 80}
	model.Placement = mesh.Translation(mouth.Sub(mesh.Lift(d.Entrance.Position, 0)))
	fmt.Println(model.Extras["kind"], mesh.WriteGLB(io.Discard, model))
	// Output: dungeon <nil>
}
