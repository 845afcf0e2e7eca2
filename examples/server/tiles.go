package main

import (
	"context"
	"image"
	"image/draw"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/examples/internal/tileset"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// tileCells is the number of tiles along a side of a chunk at level 0.
const tileCells = 16

// A tiling is an endless countryside by wave function collapse. It is a world of its own,
// and does not follow the terrain.
type tiling struct {
	world    *wfc.World
	variants []wfc.Variant
	strips   []*image.NRGBA // for each level, the pictures of the variants in a row
	sheet    []byte         // tileset.png: the first strip
}

// A tileName says what a number in a chunk of tiles stands for.
type tileName struct {
	Name  string `json:"name"`
	Turns int    `json:"turns"` // quarters, anticlockwise; its picture is already turned
}

func newTiling(ctx context.Context, rng *rand.Rand) (*tiling, error) {
	set, err := tileset.Countryside()
	if err != nil {
		return nil, err
	}
	t := &tiling{variants: set.Rules.Variants()}
	if t.world, err = wfc.NewWorld(ctx, rng, set.Rules, 1, wfc.WithChunkSize(tileCells)); err != nil {
		return nil, err
	}
	row := grid.New[int](len(t.variants), 1)
	for i := range row.Cells {
		row.Cells[i] = i
	}
	strip, err := set.Picture(row)
	if err != nil {
		return nil, err
	}
	for range coarsest["tiles"] + 1 {
		t.strips, strip = append(t.strips, strip), halve(strip)
	}
	t.sheet, err = encodePNG(t.strips[0])
	return t, err
}

// halve returns an opaque picture at half the size.
func halve(picture *image.NRGBA) *image.NRGBA {
	half := image.NewNRGBA(image.Rectangle{Max: picture.Rect.Max.Div(2)})
	for i := range half.Pix {
		four := picture.Pix[picture.PixOffset(i%half.Stride/4*2, i/half.Stride*2)+i%4:]
		half.Pix[i] = uint8((int(four[0]) + int(four[4]) + int(four[picture.Stride]) + int(four[picture.Stride+4]) + 2) / 4)
	}
	return half
}

func (t *tiling) names() []tileName {
	names := make([]tileName, len(t.variants))
	for i, v := range t.variants {
		names[i] = tileName{v.Name, v.Transform.Turns}
	}
	return names
}

func (t *tiling) chunk(ctx context.Context, a address) ([]byte, error) {
	side := tileCells << a.level
	patch, err := t.world.Window(ctx, image.Rect(a.x*side, a.y*side, (a.x+1)*side, (a.y+1)*side), wfc.WithWorkers(1))
	if err != nil {
		return nil, err
	}
	cells := patch.Tiles.Layer(0)
	if a.format == "json" {
		return encodeJSON(struct {
			header
			Cols  int   `json:"cols"`
			Rows  int   `json:"rows"`
			Tiles []int `json:"tiles"`
		}{a.header(), side, side, cells.Cells})
	}
	picture, err := encodePNG(t.draw(cells, t.strips[a.level]))
	if a.format == "png" || err != nil {
		return picture, err
	}
	floor, err := square(a, 0)
	if err != nil {
		return nil, err
	}
	floor.SetMaterial(&mesh.Material{Name: "tiles", Roughness: 1, TextureSize: a.size(), Texture: &mesh.Texture{File: picture, Clamp: true}})
	return encodeGLB(a, &mesh.Node{Name: "tiles", Mesh: floor})
}

func (t *tiling) draw(cells grid.Grid[int], strip *image.NRGBA) *image.RGBA {
	// For opaque pixels the two layouts are one, and this one is copied a row at a time.
	source, side := (*image.RGBA)(strip), strip.Rect.Dy()
	picture := image.NewRGBA(image.Rect(0, 0, cells.Cols*side, cells.Rows*side))
	for p, variant := range cells.All() {
		draw.Draw(picture, image.Rect(0, 0, side, side).Add(p.Mul(side)), source, image.Pt(variant*side, 0), draw.Src)
	}
	return picture
}
