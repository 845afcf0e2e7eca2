package wfc_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errOf[T any](_ T, err error) error { return err }

func wantError(t *testing.T, err, kind error, parts ...string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.HasPrefix(err.Error(), "wfc: ") {
		t.Errorf("got %v, want an error of kind %q", err, kind)
		return
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("%q does not mention %q", err, part)
		}
	}
}

func skipLarge(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("the maps are large")
	}
}

func at(x, y int) grid.Point3 { return grid.Point3{X: x, Y: y} }

func drawing(text string) grid.Grid[rune] {
	rows := strings.Fields(text)
	return grid.Grid[rune]{Cols: len([]rune(rows[0])), Rows: len(rows), Cells: []rune(strings.Join(rows, ""))}
}

var rooms = drawing(`
	..........
	.#####....
	.#___#....
	.#___#....
	.#####....
	..........
	..........`)

// roads has lanes on grass. Its sockets are in the order north, east, south, west.
func roads() *wfc.Rules {
	const g, r = "grass", "road"
	return must(wfc.Declare(wfc.Square, []wfc.Tile{
		{Name: "grass", Weight: 4, Symmetry: wfc.SymmetryX, Sockets: []string{g, g, g, g}},
		{Name: "well", Weight: 0.5, Symmetry: wfc.SymmetryX, Sockets: []string{g, g, g, g}},
		{Name: "road", Symmetry: wfc.SymmetryI, Sockets: []string{r, g, r, g}},
		{Name: "bend", Weight: 0.3, Symmetry: wfc.SymmetryL, Sockets: []string{r, r, g, g}},
		{Name: "fork", Weight: 0.1, Symmetry: wfc.SymmetryT, Sockets: []string{r, r, g, r}},
		{Name: "end", Weight: 0.1, Symmetry: wfc.SymmetryT, Sockets: []string{r, g, g, g}},
	}))
}

var lanes = wfc.Walk{
	"road": {wfc.North, wfc.South}, "bend": {wfc.North, wfc.East},
	"fork": {wfc.North, wfc.East, wfc.West}, "end": {wfc.North},
}

// free has tiles that all fit each other.
func free(shape wfc.Shape, weights map[string]float64, names ...string) *wfc.Rules {
	var tiles []wfc.Tile
	for _, name := range names {
		tiles = append(tiles, wfc.Tile{Name: name, Weight: weights[name], Sockets: strings.Fields(strings.Repeat("x ", len(shape.Sides())))})
	}
	return must(wfc.Declare(shape, tiles))
}

func namesOf(r *wfc.Rules, tiles grid.Grid[int]) grid.Grid[string] {
	variants := r.Variants()
	return grid.Convert(tiles, func(v int) string {
		if v < 0 {
			return ""
		}
		return variants[v].Name
	})
}

func countOf[T comparable](cells []T, value T) (count int) {
	for _, cell := range cells {
		if cell == value {
			count++
		}
	}
	return count
}

func greyPicture(g grid.Grid[rune]) *image.NRGBA {
	picture := image.NewNRGBA(g.Bounds())
	for p, r := range g.All() {
		picture.Set(p.X, p.Y, color.Gray{uint8(r)})
	}
	return picture
}

func pixels(picture image.Image) grid.Grid[color.RGBA] {
	g := grid.New[color.RGBA](picture.Bounds().Dx(), picture.Bounds().Dy())
	for p := range g.All() {
		c, _ := color.RGBAModel.Convert(picture.At(p.X, p.Y)).(color.RGBA)
		g.Set(p.X, p.Y, c)
	}
	return g
}

// pipes has an empty tile, and one for each two sides that a pipe may join. A name lists its sockets.
func pipes(shape wfc.Shape) *wfc.Rules {
	var tiles []wfc.Tile
	sides := len(shape.Sides())
	for open := range 1 << sides {
		if name := fmt.Sprintf("%0*b", sides, open); open == 0 || strings.Count(name, "1") == 2 {
			tiles = append(tiles, wfc.Tile{Name: name, Sockets: strings.Split(name, "")})
		}
	}
	return must(wfc.Declare(shape, tiles))
}
