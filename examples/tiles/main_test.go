package main

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func run(t *testing.T, args ...string) (out, stderr string, code int) {
	t.Helper()
	out = t.TempDir()
	var stdout, errs bytes.Buffer
	code = program.Run(t.Context(), append(args, "-out", out), &stdout, &errs)
	return out, errs.String(), code
}

func writeSample(t *testing.T, side int, at func(x, y int) color.Color) string {
	t.Helper()
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		picture.Set(i%side, i/side, at(i%side, i/side))
	}
	var file bytes.Buffer
	path := filepath.Join(t.TempDir(), "sample.png")
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestASampleGivesExactlyTheSizeAndAFilm(t *testing.T) {
	sample := writeSample(t, 8, func(x, y int) color.Color {
		return []color.Color{color.White, color.Black}[min(x/5+y/5, 1)]
	})
	out, stderr, code := run(t, "-sample", sample, "-size", "13x7", "-gif")
	if code != 0 {
		t.Fatal(stderr)
	}
	if picture, err := cli.Read(filepath.Join(out, "tiles.png"), png.Decode); err != nil || picture.Bounds().Size() != image.Pt(13, 7) {
		t.Errorf("tiles.png is not 13×7: %v", err)
	}
	if film, err := cli.Read(filepath.Join(out, "tiles.gif"), gif.DecodeAll); err != nil || len(film.Image) < 2 {
		t.Errorf("tiles.gif does not move: %v", err)
	}
}

func TestTheDefaultIsAVillage(t *testing.T) {
	if testing.Short() {
		t.Skip("the portrait takes a second")
	}
	out, stderr, code := run(t, "-size", "10")
	if code != 0 {
		t.Fatal(stderr)
	}
	if scene, err := cli.Read(filepath.Join(out, "tiles.glb"), func(r io.Reader) (*mesh.Node, error) { return mesh.ReadGLB(r) }); err != nil || scene.Find("keep") == nil {
		t.Errorf("tiles.glb has no keep: %v", err)
	}
}

func TestMistakesGetOneLine(t *testing.T) {
	photo := writeSample(t, 64, func(x, y int) color.Color { return color.Gray{uint8(grid.Hash(1, int64(x), int64(y)))} })
	for want, args := range map[string][]string{
		"32768 patterns":         {"-sample", photo},
		"-tileset cannot":        {"-sample", photo, "-tileset", "garden"},
		"-subset cannot":         {"-subset", "x"},
		"is not village":         {"-tileset", "town"},
		" absent.xml":            {"-tileset", "absent.xml"},
		"-gif cannot":            {"-diagnose", "-gif"},
		"not a PNG":              {"-sample", "main.go"},
		"needs at least 10×10":   {"-size", "3"},
		"must be from 1 to 8":    {"-sample", photo, "-n", "0"},
		"more than the limit of": {"-tileset", "countryside", "-size", "100000"},
	} {
		if _, stderr, code := run(t, args...); code == 0 || !strings.Contains(stderr, want) || strings.Count(stderr, "\n") != 1 {
			t.Errorf("%v: code %d and %q, want one line with %q", args, code, stderr, want)
		}
	}
}
