// House plans a building that a player can walk through, and writes it as a
// model, as JSON and as a drawing of each floor.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var program = cli.Program{
	Name: "house",
	About: `Plans a building with rooms, stairs, doors, windows and furniture, and proves that every room
can be reached. Writes house.glb, house.json and floor-N.svg, with the floors counted from 0.`,
	Setup: setup,
}

func main() { program.Main() }

type settings struct {
	shape               building.Shape
	use                 building.Use
	layout              building.Layout
	stair               building.StairKind
	railing             building.RailingKind
	roof                building.RoofShape
	floors, rooms, lod  int
	width, depth, slope float64
	arched, collision   bool
	shut                bool
	cutaway             int
	plan                string
}

func setup(flags *flag.FlagSet) cli.Work {
	var s settings
	flags.TextVar(&s.shape, "shape", building.Rectangle, "the `outline`: rectangle, l, t, u, courtyard or random")
	flags.TextVar(&s.use, "use", building.House, "the `use`: house, flats, offices, shop or hall")
	flags.TextVar(&s.layout, "layout", building.CorridorFirst, "the `method` that divides the floors: corridor or grow")
	flags.TextVar(&s.railing, "railing", building.Posts, "the `kind` of railing: posts, panels or tall-posts")
	flags.Func("stair", "the `kind` of stair: u, straight, l or spiral (default: what fits best)", func(name string) error {
		return s.stair.UnmarshalText([]byte(name))
	})
	flags.Func("roof", "the `shape` of the roof: flat, hipped, gabled, half-hipped, pyramidal, skillion, mansard,\ngambrel, round or dome (default: as suits the use)", func(name string) error {
		return s.roof.UnmarshalText([]byte(name))
	})
	flags.IntVar(&s.floors, "floors", 0, "the number of floors (default: as suits the use)")
	flags.IntVar(&s.rooms, "rooms", 0, "rooms in the building, or in each flat, besides halls (default: as fill it)")
	flags.Float64Var(&s.width, "width", 0, "`metres` from west to east (default: as suits the shape, use and rooms)")
	flags.Float64Var(&s.depth, "depth", 0, "`metres` from north to south (default: as suits the shape, use and rooms)")
	flags.Float64Var(&s.slope, "slope", 0, "the `gradient` of the ground, rising to the north: 0.3 is 30%")
	flags.BoolVar(&s.arched, "arched", false, "arch the doors and windows")
	flags.StringVar(&s.plan, "plan", "", "model the plan in this JSON `file`, and make no new one")
	flags.IntVar(&s.lod, "lod", 0, "the `detail`: 0 with the interior, 1 with doors and windows, 2 with walls and roof alone")
	flags.BoolVar(&s.collision, "collision", false, "make house.glb the collision model")
	flags.BoolVar(&s.shut, "shut", false, "leave the doors shut")
	flags.IntVar(&s.cutaway, "cutaway", 0, "leave out the roof and all above this `floor`, to look in from above")
	return func(_ context.Context, job *cli.Job) error {
		job.Progress("planning")
		b, err := s.building(job)
		if err != nil {
			return err
		}
		if err := b.Validate(); err != nil {
			return err
		}
		job.Progress("modelling")
		model, err := b.Model(s.modelOptions()...)
		if err != nil {
			return err
		}
		if job.Given("cutaway") {
			if err := cutAway(model, s.cutaway); err != nil {
				return err
			}
		}
		report(job, b, model)
		return write(job, b, model)
	}
}

func (s *settings) building(job *cli.Job) (*building.Building, error) {
	if s.plan != "" {
		if err := job.Refuse("with -plan", "shape", "use", "layout", "railing", "stair", "roof", "floors", "rooms", "width", "depth", "slope", "arched"); err != nil {
			return nil, err
		}
		return cli.Read(s.plan, building.ReadJSON)
	}
	if !(s.slope >= -1 && s.slope <= 1) {
		return nil, errors.New("-slope is from -1 to 1")
	}
	width, depth := s.size(job)
	outline, err := building.Outline(job.Rand("outline"), s.shape, width, depth)
	if err != nil {
		return nil, err
	}
	opts := []building.Option{
		building.WithUse(s.use), building.WithLayout(s.layout), building.WithRailing(s.railing),
		building.WithStreet(polygon.Point{X: width / 2, Y: depth + 10}),
		building.WithGround(heightmap.Func(func(_, y float64) float64 { return s.slope * (depth - y) })),
	}
	if job.Given("floors") || s.use == building.House {
		opts = append(opts, building.WithFloors(s.storeys(job)))
	}
	if job.Given("rooms") {
		opts = append(opts, building.WithRooms(s.rooms))
	}
	if job.Given("stair") {
		opts = append(opts, building.WithStair(s.stair))
	}
	if job.Given("roof") {
		opts = append(opts, building.WithRoof(building.Roof{Shape: s.roof, Overhang: 0.4}))
	}
	if s.arched {
		opts = append(opts, building.WithOpeningShapes(building.Arched, building.Arched))
	}
	return building.Generate(job.Rand("plan"), outline, opts...)
}

func (s *settings) modelOptions() []building.ModelOption {
	const wideOpen = 1.5 // radians
	opts := []building.ModelOption{building.WithDetail(s.lod)}
	if s.collision {
		opts = append(opts, building.WithCollision())
	}
	if !s.shut {
		opts = append(opts, building.WithDoorAngle(wideOpen))
	}
	return opts
}

// cutAway hides what lies above a floor, as a game does over its player.
func cutAway(model *mesh.Node, floor int) error {
	top := slices.IndexFunc(model.Children, func(n *mesh.Node) bool { return n.Extras["floor"] == floor })
	if top < 0 {
		return fmt.Errorf("-cutaway: the model has no floor %d", floor)
	}
	model.Children = slices.DeleteFunc(model.Children, func(n *mesh.Node) bool {
		i, isFloor := n.Extras["floor"].(int)
		return isFloor && i > floor || n.Extras["kind"] == "roof"
	})
	return nil
}

func report(job *cli.Job, b *building.Building, model *mesh.Node) {
	rooms, area := 0, 0.0
	for _, floor := range b.Floors {
		for _, room := range floor.Rooms {
			rooms, area = rooms+1, area+room.Shape.Area()
		}
	}
	job.Printf("floors: %d, rooms and halls: %d, floor area: %.0f m², roof: %v\n", len(b.Floors), rooms, area, b.Roof.Shape)
	for _, warning := range b.Warnings {
		job.Warn(warning.String())
	}
	reasons, _ := model.Extras["warnings"].([]string)
	for _, reason := range reasons {
		job.Warn(reason)
	}
}

func write(job *cli.Job, b *building.Building, model *mesh.Node) error {
	if err := job.Write("house.glb", func(w io.Writer) error { return mesh.WriteGLB(w, model) }); err != nil {
		return err
	}
	for i := range b.Floors {
		if err := job.Write(fmt.Sprintf("floor-%d.svg", i), func(w io.Writer) error { return building.WriteSVG(w, b, i) }); err != nil {
			return err
		}
	}
	return job.Write("house.json", func(w io.Writer) error { return building.WriteJSON(w, b) })
}
