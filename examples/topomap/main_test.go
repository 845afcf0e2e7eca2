package main

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
)

// run saves a picture of 96×80 pixels that is black where inked says, and runs the program on it.
func run(t *testing.T, args string, inked func(x, y int) bool) (dir, output string, code int) {
	t.Helper()
	paper := image.NewGray(image.Rect(0, 0, 96, 80))
	for i := range paper.Pix {
		if !inked(i%96, i/96) {
			paper.Set(i%96, i/96, color.White)
		}
	}
	dir = t.TempDir()
	var file, said strings.Builder
	if err := png.Encode(&file, paper); err != nil {
		t.Fatal(err)
	}
	in := filepath.Join(dir, "in.png")
	if err := os.WriteFile(in, []byte(file.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	code = program.Run(t.Context(), append(strings.Fields(args), "-in", in, "-out", dir), &said, &said)
	return dir, said.String(), code
}

func twoRings(x, y int) bool {
	d := (x-48)*(x-48) + (y-40)*(y-40)
	return d >= 14*14 && d < 16*16 || d >= 29*29 && d < 31*31
}

func TestTwoRingsBecomeAHillWithOneSampleToAPixel(t *testing.T) {
	for args, top := range map[string]float32{"-interval 20 -smooth": 20, "-interval 20 -spacing 5 -spot 48,40,335": 320} {
		dir, output, code := run(t, args, twoRings)
		if code != 0 || !strings.Contains(output, "2 lines on 2 levels") {
			t.Fatalf("exit code %d: %s", code, output)
		}
		for _, name := range []string{"traced.png", "splat.png", "terrain.glb", "contours.geojson"} {
			if info, err := os.Stat(filepath.Join(dir, name)); err != nil || info.Size() == 0 {
				t.Errorf("%s is missing or empty: %v", name, err)
			}
		}
		r, err := cli.Read(filepath.Join(dir, "height.asc"), func(file io.Reader) (*dem.Raster, error) { return dem.ReadASC(file) })
		if err != nil {
			t.Fatal(err)
		}
		if h := r.At(48, 40); r.Cols != 96 || r.Rows != 80 || h <= top || h >= top+27 || r.At(0, 0) > top-15 {
			t.Errorf("%s: %d×%d samples, %g m in the middle and %g m in a corner", args, r.Cols, r.Rows, h, r.At(0, 0))
		}
	}
}

func TestABlankPageAndABadCropFailInOneLine(t *testing.T) {
	for args, want := range map[string]string{"": "blank", "-crop 90,0,20,20": "96×80"} {
		if _, output, code := run(t, args, func(int, int) bool { return false }); code == 0 || !strings.Contains(output, want) || strings.Count(output, "\n") != 1 {
			t.Errorf("exit code %d: %s", code, output)
		}
	}
}

func TestWithNoPictureItDrawsItsOwn(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a second")
	}
	var said strings.Builder
	if code := program.Run(t.Context(), []string{"-out", t.TempDir()}, &said, &said); code != 0 || !strings.Contains(said.String(), "sheet.png") || strings.Contains(said.String(), "stops within") {
		t.Errorf("exit code %d: %s", code, said.String())
	}
}
