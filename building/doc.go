// Package building plans buildings that a player can walk through, on any outline,
// and turns the plans into models.
//
// The two stages stay apart. [Generate] spends all chance on a [Building]: a plain
// struct of floors, rooms, openings, stairs and furniture. [Building.Model] makes
// meshes of it, with no chance at all. A server may never need the second stage.
//
//	outline, err := building.Outline(rng, building.LShape, 13, 11)
//	house, err := building.Generate(rng, outline, building.WithFloors(2))
//	node, err := house.Model()
//
// The outline is the outer face of the walls: any valid polygon, at any angle, with
// or without courtyards. [Outline] draws the common shapes, [Lots] finds places for
// them along streets, and package footprint reads them from OpenStreetMap.
//
// # What a plan promises
//
// A walker who needs [Clearance] on each side can get from the main entrance to
// every room, round the furniture, and never through a bathroom. Risers are at most
// 0.2 m, and a wall shared with a neighbour has no openings. [Building.Validate]
// measures all of that, on a generated plan or on one that you have edited.
//
// # Asking for more than fits
//
// What the options ask for is either built or refused, with an [ErrImpossible] that
// says what would fit. Under [WithNearest] the options are wishes instead: the
// building gets the nearest thing that works, and [Building.Warnings] says how it differs.
//
// # Using a plan
//
// [Building.RoomAt], [Building.Graph] and [Building.Route] answer a game's questions.
// [WriteJSON] and [ReadJSON] store a plan exactly, and [WriteSVG] draws a floor.
// These only read the plan, so goroutines may share one.
package building
