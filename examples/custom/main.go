// Command custom shows how to write a generator of your own: endless mesa country, made
// of a new surface and a new control method. Both depend on position alone, so it
// keeps the library's promises: any window of it, on any machine, agrees with any other.
package main

import (
	"context"
	"flag"
	"image/color"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// hills is a [heightmap.Surface] with one cone of random place and size in each square of a grid.
type hills struct{ seed uint64 }

const square = 600 // metres; no cone reaches so far, so only adjacent squares matter

func (h hills) HeightAt(x, y float64) float64 {
	height := 0.0
	for n := range 9 {
		col, row := math.Floor(x/square)+float64(n%3-1), math.Floor(y/square)+float64(n/3-1)
		bits := grid.Hash(h.seed, int64(col), int64(row))
		share := func(shift int) float64 { return float64(bits>>shift&0xffff) / 0xffff }
		summit := polygon.Point{X: col + share(0), Y: row + share(16)}.Scale(square)
		// Rounding a product, as here, stops processors from fusing it in different ways.
		radius := float64(square * 0.7 * share(32))
		height = max(height, (radius-summit.Distance(polygon.Point{X: x, Y: y}))/3)
	}
	return height
}

// strata is a [control.Method] that cuts one level of a fractal into benches and
// cliffs. Coarser levels shape the cliffs, and finer ones roughen the benches.
type strata struct {
	level     int
	thickness float64 // of one bed of rock, in metres
}

func (r strata) Steer(s *control.Sample) error {
	if s.Level == r.level && s.Height > 0 {
		beds, within := math.Modf(s.Height / r.thickness)
		cliff := min(1, float64(max(0, within-0.7)*6))
		s.Height = (beds + float64(within*0.3) + float64(cliff*0.7)) * r.thickness
	}
	return nil
}

// newMesas is the generator. The value that it returns answers for points and for windows.
func newMesas(rng *rand.Rand) (*fractal.Noise, error) {
	return fractal.NewNoise(rng, fractal.WithAmplitude(40), fractal.WithDimension(2), fractal.WithControl(
		control.Follow(hills{rng.Uint64()}, 30), strata{level: 6, thickness: 35}))
}

func sandstone(height float64) color.RGBA {
	up := min(max(height/140, 0), 1)
	return color.RGBA{235 - uint8(55*up), 200 - uint8(115*up), 150 - uint8(95*up), 255}
}

var program = cli.Program{
	Name:  "custom",
	About: "Draws a window of endless mesa country, from a generator written in this one file.",
	Setup: func(flags *flag.FlagSet) cli.Work {
		east := flags.Int64("east", 0, "how many windows east of the origin to look")
		return func(_ context.Context, job *cli.Job) error {
			mesas, err := newMesas(job.Rand("mesas"))
			if err != nil {
				return err
			}
			origin := polygon.Point{X: float64(*east) * 2048}
			ground, err := mesas.Window(heightmap.Lattice{Origin: origin, Spacing: 4, Cols: 513, Rows: 513})
			if err != nil {
				return err
			}
			picture, err := ground.Hillshade(heightmap.WithTint(sandstone))
			if err != nil {
				return err
			}
			return job.WritePNG("mesas.png", picture)
		}
	},
}

func main() { program.Main() }
