// Dungeon makes a level that can always be finished, and writes it as a model,
// a map, JSON and a Tiled map.
package main

import (
	"context"
	"flag"
	"image"
	"image/draw"
	"io"

	"github.com/worldsmith-go/worldsmith/dungeon"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/mesh"
)

var program = cli.Program{
	Name: "dungeon",
	About: "Makes a dungeon with rooms, loops, locks, keys and a goal, and proves that it can be finished.\n" +
		"Writes dungeon.glb, dungeon.png, dungeon.json and dungeon.tmx.",
	Setup: setup,
}

func main() { program.Main() }

func setup(flags *flag.FlagSet) cli.Work {
	var (
		method dungeon.Method
		side   dungeon.Direction
		size   = cli.Size{Cols: 64, Rows: 48}
	)
	flags.TextVar(&method, "method", dungeon.MethodScatter, "the `method`: scatter, bsp, caves or drunkard")
	flags.Var(&size, "size", "cells of each level, as `COLSxROWS`")
	levels := flags.Int("levels", 1, "levels, joined by stairs")
	width := flags.Int("width", 1, "width of corridors, in cells")
	rooms := flags.Int("rooms", 0, "rooms on each level, for scatter and bsp (default: as fill the map)")
	locks := flags.Int("locks", 0, "locks between the start and the goal (default: as suit the size)")
	flags.Func("entrance", "dig a way in through this `side`: north, east, south or west", func(name string) error {
		return side.UnmarshalText([]byte(name))
	})
	ceilings := flags.Bool("ceilings", false, "roof the model")

	return func(_ context.Context, job *cli.Job) error {
		opts := []dungeon.Option{dungeon.WithLevels(*levels), dungeon.WithCorridorWidth(*width)}
		ifGiven := map[string]dungeon.Option{"rooms": dungeon.WithRooms(*rooms), "locks": dungeon.WithLocks(*locks), "entrance": dungeon.WithEntrance(side)}
		flags.Visit(func(f *flag.Flag) {
			if opt, ok := ifGiven[f.Name]; ok {
				opts = append(opts, opt)
			}
		})
		job.Progress("digging")
		d, err := method.Generate(job.Rand("dungeon"), size.Cols, size.Rows, opts...)
		if err != nil {
			return err
		}
		if err := d.Validate(); err != nil {
			return err
		}
		job.Printf("rooms: %d, doors: %d, locks: %d, steps to the goal's room: %d\n", len(d.Rooms), len(d.Doors), len(d.Locks), d.Rooms[d.RoomAt(d.Goal)].Distance)
		return write(job, d, *ceilings)
	}
}

func write(job *cli.Job, d *dungeon.Dungeon, ceilings bool) error {
	job.Progress("modelling")
	var opts []dungeon.ModelOption
	if ceilings {
		opts = append(opts, dungeon.WithCeilings())
	}
	model, err := d.Model(opts...)
	if err != nil {
		return err
	}
	picture, err := drawLevels(d)
	if err != nil {
		return err
	}
	if err := job.Write("dungeon.glb", func(w io.Writer) error { return mesh.WriteGLB(w, model) }); err != nil {
		return err
	}
	if err := job.WritePNG("dungeon.png", picture); err != nil {
		return err
	}
	if err := job.Write("dungeon.json", func(w io.Writer) error { return dungeon.WriteJSON(w, d) }); err != nil {
		return err
	}
	return job.Write("dungeon.tmx", func(w io.Writer) error { return dungeon.WriteTMX(w, d) })
}

// drawLevels sets the maps of the levels side by side, up to three in a row.
func drawLevels(d *dungeon.Dungeon) (image.Image, error) {
	const cellPixels, sheetPixels = 14, 4096
	across := min(len(d.Levels), 3)
	down := (len(d.Levels) + across - 1) / across
	cells := d.Levels[0].Tiles.Bounds().Size()
	scale := max(1, min(cellPixels, sheetPixels/max(across*cells.X, down*cells.Y)))
	size := cells.Mul(scale)
	sheet := image.NewRGBA(image.Rect(0, 0, across*size.X, down*size.Y))
	for i := range d.Levels {
		picture, err := d.Picture(i, scale)
		if err != nil {
			return nil, err
		}
		draw.Draw(sheet, picture.Rect.Add(image.Pt(i%across*size.X, i/across*size.Y)), picture, image.Point{}, draw.Src)
	}
	return sheet, nil
}
