package main

import (
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
)

func TestMesasAreEndlessAndHaveCliffs(t *testing.T) {
	mesas, err := newMesas(rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		t.Fatal(err)
	}
	row, err := mesas.Window(heightmap.Lattice{Spacing: 2, Cols: 4000, Rows: 1})
	if err != nil {
		t.Fatal(err)
	}
	steepest := 0.0
	for i, h := range row.Cells[1:] {
		if got := mesas.HeightAt(float64(2*i+2), 0); got != float64(h) {
			t.Fatalf("sample %d is %g alone and %g in the window", i+1, got, h)
		}
		steepest = max(steepest, math.Abs(float64(h-row.Cells[i]))/2)
	}
	if steepest < 1.5 {
		t.Errorf("the steepest slope is %g, which is no cliff", steepest)
	}
}

func TestProgramWritesItsPicture(t *testing.T) {
	if testing.Short() {
		t.Skip("draws a whole map")
	}
	out := t.TempDir()
	if code := program.Run(t.Context(), []string{"-out", out, "-east", "-1000000"}, io.Discard, io.Discard); code != 0 {
		t.Fatalf("exit code %d", code)
	}
	if size, err := cli.Read(filepath.Join(out, "mesas.png"), png.DecodeConfig); err != nil || size.Width != 513 {
		t.Errorf("got a width of %d, %v", size.Width, err)
	}
}
