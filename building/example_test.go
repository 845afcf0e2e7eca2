package building_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func ExampleGenerate() {
	rng := rand.New(rand.NewPCG(1, 2))
	outline, err := building.Outline(rng, building.LShape, 14, 12)
	if err != nil {
		log.Fatal(err)
	}
	house, err := building.Generate(rng, outline, building.WithFloors(3), building.WithRooms(14))
	if err != nil {
		log.Fatal(err)
	}
	for i, floor := range house.Floors {
		fmt.Printf("floor %d, at %.2f m: a hall and %d rooms\n", i, floor.Level, len(floor.Rooms)-1)
	}
	// Output:
	// floor 0, at 0.15 m: a hall and 5 rooms
	// floor 1, at 2.95 m: a hall and 5 rooms
	// floor 2, at 5.75 m: a hall and 4 rooms
}

func ExampleWithProgramme() {
	outline := polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: 14, Y: 10}}.Ring()}
	inn, err := building.Generate(rand.New(rand.NewPCG(1, 2)), outline, building.WithFloors(1), building.WithProgramme(
		building.RoomSpec{Kind: "taproom", Area: 60},
		building.RoomSpec{Kind: building.Kitchen, Area: 20},
		building.RoomSpec{Kind: building.Store},
	))
	if err != nil {
		log.Fatal(err)
	}
	largest := inn.Floors[0].Rooms[0]
	for _, room := range inn.Floors[0].Rooms {
		if room.Shape.Area() > largest.Shape.Area() {
			largest = room
		}
	}
	fmt.Println(largest.Kind)
	// Output: taproom
}

func ExampleWithNearest() {
	hut := polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: 3, Y: 2.5}}.Ring()}
	_, err := building.Generate(rand.New(rand.NewPCG(1, 2)), hut, building.WithFloors(2))
	fmt.Println(errors.Is(err, building.ErrImpossible), err)

	b, err := building.Generate(rand.New(rand.NewPCG(1, 2)), hut, building.WithFloors(2), building.WithNearest())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(b.Warnings[0].Kind, len(b.Floors[0].Rooms), len(b.Floors[1].Rooms))
	// Output:
	// true building: no stair fits 2 floors of 8 m² (1 can be reached)
	// sealed-floors 1 0
}

func ExampleBuilding_Route() {
	outline := polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: 11, Y: 9}}.Ring()}
	house, err := building.Generate(rand.New(rand.NewPCG(1, 2)), outline)
	if err != nil {
		log.Fatal(err)
	}
	door := house.Floors[0].Openings[house.Entrances[0].Opening]
	rooms := house.RoomIDs()
	route, err := house.Route(building.RoomID{Floor: 0, Room: door.Rooms[0]}, rooms[len(rooms)-1])
	if err != nil {
		log.Fatal(err)
	}
	end := route[len(route)-1]
	room, inside := house.RoomAt(end.At, end.Height)
	fmt.Println(inside, room == end.Room, room.Floor)
	// Output: true true 1
}

func ExampleWriteJSON() {
	outline := polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: 30, Y: 14}}.Ring()}
	block, err := building.Generate(rand.New(rand.NewPCG(1, 2)), outline, building.WithUse(building.Flats))
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := building.WriteJSON(&file, block); err != nil {
		log.Fatal(err)
	}
	again, err := building.ReadJSON(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(again.Use, len(again.Floors))
	// Output: flats 4
}

func ExampleLots() {
	rng := rand.New(rand.NewPCG(1, 2))
	street := polygon.Path{{X: 0, Y: 0}, {X: 48, Y: 0}}
	lots, err := building.Lots(rng, []polygon.Path{street}, building.WithLotSize(16, 16, 18))
	if err != nil {
		log.Fatal(err)
	}
	for _, lot := range lots {
		outline, err := building.Outline(rng, building.Rectangle, lot.Width-5, 9)
		if err != nil {
			log.Fatal(err)
		}
		house, err := building.Generate(rng, outline.Transform(lot.Placement), building.WithStreet(lot.Street))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.0f ", house.Entrances[0].Outside.Y)
	}
	// Output: 3 3 3 -3 -3 -3
}
