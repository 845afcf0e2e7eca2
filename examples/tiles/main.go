// Tiles fills a map by wave function collapse, from a sample picture or a tileset.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

var program = cli.Program{
	Name: "tiles",
	About: `Tiles fills a map by wave function collapse. With no flags it builds a village on an island.
It writes tiles.png, and tiles.glb for a map in 3D or tiles.tmx for a flat one.`,
	Setup: setup,
}

func main() { program.Main() }

type settings struct {
	sample, tileset, subset string
	n, symmetry, layers     int
	size                    cli.Size
	sampleWraps, ground     bool
	wrap, gif, diagnose     bool
}

func setup(flags *flag.FlagSet) cli.Work {
	s := &settings{}
	flags.StringVar(&s.sample, "sample", "", "learn from the pixels of a small `picture`")
	flags.StringVar(&s.tileset, "tileset", "village", "village, garden, countryside, or a `file`: classic .xml, Tiled .tsx (a Wang set)\nor .tmx (a map to learn from), or MagicaVoxel .vox")
	flags.StringVar(&s.subset, "subset", "", "the `name` of a subset of an .xml, or of a Wang set")
	flags.IntVar(&s.n, "n", 3, "the side of a pattern; 1 learns neighbours alone, and is the default for .tmx and .vox")
	flags.IntVar(&s.symmetry, "symmetry", 8, "how many mirrored and turned forms of the sample to learn from, 1 to 8;\n-ground lowers the default to 2")
	flags.BoolVar(&s.sampleWraps, "sample-wraps", true, "the sample's edges run on into each other")
	flags.BoolVar(&s.ground, "ground", false, "keep the sample's bottom row at the bottom")
	flags.Var(&s.size, "size", "the map's `COLSxROWS` in cells (default 48 for a sample, and less for tiles)")
	flags.IntVar(&s.layers, "layers", 4, "the height of a map made from a .vox, in blocks")
	flags.BoolVar(&s.wrap, "wrap", false, "make a map whose copies fit together")
	flags.BoolVar(&s.gif, "gif", false, "record the solve in tiles.gif")
	flags.BoolVar(&s.diagnose, "diagnose", false, "list the problems of the rules and draw them in problems.png, and solve nothing")
	return s.run
}

func (s *settings) run(ctx context.Context, job *cli.Job) error {
	if s.diagnose && s.gif {
		return errors.New("-gif cannot be used with -diagnose, which solves nothing")
	}
	src, err := s.open(job)
	if err != nil {
		return err
	}
	if !job.Given("size") {
		s.size = cli.Size{Cols: src.size, Rows: src.size}
	}
	opts := []wfc.Option{wfc.WithWrap(s.wrap, s.wrap)}
	if s.diagnose {
		return s.writeDiagnosis(ctx, job, src, opts)
	}
	film := &film{draw: src.preview}
	if s.gif {
		opts = append(opts, wfc.WithWatch(film.watch))
	}
	opts = append(opts, wfc.WithProgress(job.Progress("solving")))
	tiles, err := src.solve(ctx, job.Rand("tiles"), s.size.Cols, s.size.Rows, opts...)
	if errors.Is(err, wfc.ErrImpossible) || errors.Is(err, wfc.ErrGaveUp) {
		return fmt.Errorf("%w (-diagnose may say more)", err)
	}
	if err != nil {
		return err
	}
	if err := src.write(job, tiles); err != nil || !s.gif {
		return err
	}
	return job.Write("tiles.gif", film.write)
}

func (s *settings) writeDiagnosis(ctx context.Context, job *cli.Job, src *source, opts []wfc.Option) error {
	diagnosis, err := wfc.Diagnose(ctx, src.rules, s.size.Cols, s.size.Rows, src.layers, opts...)
	if err != nil {
		return err
	}
	job.Printf("%v\n", diagnosis)
	return job.WritePNG("problems.png", diagnosis.Picture())
}

func writeFlat(job *cli.Job, set *wfc.Tileset, tiles grid.Grid[int]) error {
	picture, err := set.Picture(tiles)
	if err != nil {
		return err
	}
	if err := job.WritePNG("tiles.png", picture); err != nil {
		return err
	}
	return job.Write("tiles.tmx", func(w io.Writer) error { return wfc.WriteTMX(w, set, tiles) })
}

func writeScene(job *cli.Job, scene *mesh.Node) error {
	if err := job.WritePNG("tiles.png", trimmed(portrait(scene, scene.Bounds(), portraitWidth))); err != nil {
		return err
	}
	return job.Write("tiles.glb", func(w io.Writer) error { return mesh.WriteGLB(w, scene) })
}
