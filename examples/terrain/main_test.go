package main

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
)

// run runs the program, which must succeed, and returns its folder and the heights that it wrote.
func run(t *testing.T, args ...string) (string, *dem.Raster) {
	t.Helper()
	out, stderr := t.TempDir(), new(strings.Builder)
	if code := program.Run(t.Context(), append([]string{"-out", out, "-seed", "1"}, args...), io.Discard, stderr); code != 0 {
		t.Fatalf("%v: %s", args, stderr)
	}
	if files, err := os.ReadDir(out); err != nil || len(files) != 5 {
		t.Fatalf("%v: wrote %v, %v", args, files, err)
	}
	heights, err := cli.Read(filepath.Join(out, "height.asc"), func(r io.Reader) (*dem.Raster, error) { return dem.ReadASC(r) })
	if err != nil {
		t.Fatal(err)
	}
	return out, heights
}

func TestEveryChoiceGivesATerrainOfItsOwn(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the program many times")
	}
	var seen [][]float32
	try := func(args ...string) {
		_, r := run(t, append([]string{"-spacing", "128", "-shape", "crater"}, args...)...)
		if slices.ContainsFunc(seen, func(s []float32) bool { return slices.Equal(s, r.Cells) }) {
			t.Errorf("%v changes nothing", args)
		}
		seen = append(seen, r.Cells)
	}
	for _, m := range methods {
		try("-method", m.name)
	}
	for _, c := range controls {
		try("-method", "triangles", "-dimension", "2.2", "-control", c.name)
	}
	for _, s := range shapes {
		try("-shape", s.name, "-dimension", "2.3")
	}
	for _, e := range erosions {
		try("-shape", "volcano", "-erode", e.name)
	}
	try("-warp", "200")
	try("-tolerance", "3")
}

func TestAnElevationFileKeepsItsHeightsAndCanGainDetail(t *testing.T) {
	out, made := run(t, "-shape", "volcano", "-spacing", "128")
	file := filepath.Join(out, "height.asc")
	if _, read := run(t, "-dem", file); !slices.Equal(read.Cells, made.Cells) {
		t.Error("converting changed the heights")
	}
	_, smooth := run(t, "-dem", file, "-spacing", "64")
	_, detailed := run(t, "-dem", file, "-spacing", "64", "-control", "follow")
	moved := 0.0
	for i, h := range smooth.Cells {
		moved = max(moved, math.Abs(float64(h-detailed.Cells[i])))
	}
	if smooth.Cols != 65 || moved < 1 || moved > 128.0/5 {
		t.Errorf("%d columns, moved by up to %g m", smooth.Cols, moved)
	}
}

func TestMistakesGetOneLineThatNamesThem(t *testing.T) {
	for args, want := range map[string]string{
		"-method plasma": "diamond-square", "-control crater": "follow", "-shape moon": "volcano",
		"-size 0": "-size", "-size NaN": "-size", "-spacing -1": "-spacing", "-spacing 0.001": "4096001×4096001", "-spacing 5000": "wider", "-dimension 4": "between 2 and 3",
		"-erode wind": "hydraulic", "-erode rivers,noise": "last", "-method faults -warp 9": "WithWarp", "-control spring -tolerance 5": "-tolerance",
		"-dem absent.tif": "absent.tif", "-dem x.png -range 5": "-range", "-dem x.png -size 9": "-size", "-cell 3": "-dem", "-compare -size 9": "-size",
	} {
		stderr := new(strings.Builder)
		code := program.Run(t.Context(), append([]string{"-out", t.TempDir()}, strings.Fields(args)...), io.Discard, stderr)
		if got := stderr.String(); code == 0 || !strings.Contains(got, want) || strings.Count(got, "\n") != 1 {
			t.Errorf("%s: exit code %d, %q", args, code, got)
		}
	}
}

func TestTheManualHoldsTheTableThatCompareWrites(t *testing.T) {
	if os.Getenv("WORLDSMITH_SOAK") == "" {
		t.Skip("makes 160 terrains")
	}
	out := t.TempDir()
	if code := program.Run(t.Context(), []string{"-out", out, "-seed", "1", "-compare"}, io.Discard, io.Discard); code != 0 {
		t.Fatalf("exit code %d", code)
	}
	table, tableErr := os.ReadFile(filepath.Join(out, "compare.md"))
	manual, manualErr := os.ReadFile("../../docs/terrain.md")
	if err := errors.Join(tableErr, manualErr); err != nil || !bytes.Contains(manual, table) {
		t.Errorf("docs/terrain.md lacks this table (%v):\n%s", err, table)
	}
}

func TestScoresOfKnownSurfaces(t *testing.T) {
	sample := func(f heightmap.Func) *heightmap.Map {
		m, err := heightmap.Sample(f, heightmap.Lattice{Spacing: 1, Cols: 34, Rows: 34})
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	bowl := func(lift float64) *heightmap.Map {
		return sample(func(x, y float64) float64 { return x*x + y*y + lift })
	}
	want := score{rms: 5, worst: 7, roughness: 2, onBound: 0.5, gridMarks: 1, spread: 4 * math.Sqrt2}
	if got := measure([]*heightmap.Map{bowl(7), bowl(-1)}, bowl(0), 7); math.Abs(got.spread-want.spread) > 1e-9 {
		t.Errorf("got %+v, want %+v", got, want)
	} else if got.spread = want.spread; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	creased := sample(func(x, y float64) float64 { return x*x + y*y + 9*math.Abs(x-16) })
	if got := measure([]*heightmap.Map{creased, creased}, creased, 1).gridMarks; got < 4 {
		t.Errorf("a crease scores only %g", got)
	}
}
