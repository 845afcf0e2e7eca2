package wfc

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/tmx"
)

// maxPixels is the size of the largest picture that is drawn, and of a tileset's pictures together.
const maxPixels = 1 << 28

// A Tileset holds rules, and a picture for each of their variants.
type Tileset struct {
	Rules    *Rules
	Pictures []*image.NRGBA // in the order of Rules.Variants, and all of one size

	// A tileset that came from Tiled goes back with the same tilesets, layers and ids.
	source *tmx.Map
	stacks [][]tmx.GID // for each variant, its tile in each layer
}

// NewTileset gives flat rules their pictures, by the names of their tiles. Each picture
// shows the unturned tile, and is turned and mirrored for the other variants,
// unless one has a picture of its own under a name such as "road 1".
//
// A hexagon touches all four edges of its picture, which is transparent around it.
func NewTileset(r *Rules, pictures map[string]image.Image) (*Tileset, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	t := &Tileset{Rules: r}
	for v, variant := range r.variants {
		picture, transform := pictures[r.label(v)], Transform{}
		if picture == nil {
			picture, transform = pictures[variant.Name], variant.Transform
		}
		if picture == nil || picture.Bounds().Empty() {
			return nil, fault.Invalidf("wfc: tile %q has no picture", variant.Name)
		}
		if err := checkPixels(picture.Bounds().Size(), image.Pt(len(r.variants), 1)); err != nil {
			return nil, err
		}
		t.Pictures = append(t.Pictures, r.shape.turnPicture(pixelsOf(picture), transform))
	}
	if err := t.check(); err != nil {
		return nil, err
	}
	return t, nil
}

// LearnPicture is [Learn] for small pictures, in which each pixel is a cell. A tile is named after
// its colour, as "#rrggbb", and its picture is one pixel. The classic settings are
// an n of 3, WithSymmetry(8) and WithWrappingSample.
func LearnPicture(samples []image.Image, n int, opts ...LearnOption) (*Tileset, error) {
	grids := make([]grid.Grid[color.NRGBA], len(samples))
	for i, sample := range samples {
		if sample == nil || sample.Bounds().Empty() {
			return nil, fault.Invalidf("wfc: sample %d is nil or empty", i+1)
		}
		// Of a picture that is too large, take just enough that Learn can say what is wrong with it.
		part := sample.Bounds()
		part.Max.X = part.Min.X + min(part.Dx(), maxSampleCells+1)
		part.Max.Y = part.Min.Y + min(part.Dy(), maxSampleCells/part.Dx()+maxWindow)
		grids[i] = pixelsIn(sample, part)
	}
	learned, err := Learn(grids, n, opts...)
	if err != nil {
		return nil, err
	}
	t := &Tileset{Rules: learned.Rules}
	for _, colour := range learned.Values {
		t.Pictures = append(t.Pictures, pictureOf([]color.NRGBA{colour}, 1))
	}
	return t, nil
}

func (t *Tileset) check() error {
	if t == nil {
		return fault.Invalidf("wfc: the tileset is nil")
	}
	if err := t.Rules.check(); err != nil {
		return err
	}
	if t.Rules.shape == Cube {
		return fault.Invalidf("wfc: cubes have models or blocks, not pictures")
	}
	if len(t.Pictures) != len(t.Rules.variants) || t.source != nil && len(t.stacks) != len(t.Pictures) {
		return fault.Invalidf("wfc: the tileset has %d pictures for %d variants", len(t.Pictures), len(t.Rules.variants))
	}
	for v, picture := range t.Pictures {
		if picture == nil || picture.Rect.Empty() {
			return fault.Invalidf("wfc: tile %q has no picture", t.Rules.label(v))
		}
		if size, first := picture.Rect.Size(), t.Pictures[0].Rect.Size(); size != first {
			return fault.Invalidf("wfc: the picture of %q is %d×%d pixels, and that of %q is %d×%d",
				t.Rules.label(v), size.X, size.Y, t.Rules.label(0), first.X, first.Y)
		}
	}
	return nil
}

func checkPixels(tile, cells image.Point) error {
	if count, ok := cellCount([3]int{tile.X, tile.Y, cells.X * cells.Y}); !ok || count > maxPixels {
		return fault.Limitf("wfc: %d×%d tiles of %d×%d pixels are more than the limit of %d pixels", cells.X, cells.Y, tile.X, tile.Y, maxPixels)
	}
	return nil
}

// Picture draws a map. Masked cells are transparent.
func (t *Tileset) Picture(tiles grid.Grid[int]) (*image.NRGBA, error) {
	if err := t.check(); err != nil {
		return nil, err
	}
	if _, err := checkMap(t.Rules, tiles); err != nil {
		return nil, err
	}
	return t.paint(tiles.Cols, tiles.Rows, func(x, y int) *image.NRGBA {
		if v := tiles.At(x, y); v >= 0 {
			return t.Pictures[v]
		}
		return nil
	})
}

// Preview draws a map that is being solved. Each cell is the weighted mean of what it may yet become.
func (t *Tileset) Preview(view *View) (*image.NRGBA, error) {
	if err := t.check(); err != nil {
		return nil, err
	}
	if view == nil || view.rules == nil || view.rules.model != t.Rules.model {
		return nil, fault.Invalidf("wfc: the view is nil, or of other rules than the tileset's")
	}
	blends, shares := map[string]*image.NRGBA{}, make([]float64, len(t.Pictures))
	return t.paint(view.Size().X, view.Size().Y, func(x, y int) *image.NRGBA {
		p := grid.Point3{X: x, Y: y}
		if !view.Contains(p) {
			return nil
		}
		cell, offset := view.locate(p)
		key := string(view.solver.States(cell).AppendKey([]byte{byte(offset)}))
		if blends[key] == nil {
			clear(shares)
			for v, weight := range view.Possible(p) {
				shares[v] += weight
			}
			blends[key] = t.blend(shares)
		}
		return blends[key]
	})
}

func (t *Tileset) blend(shares []float64) *image.NRGBA {
	out := image.NewNRGBA(image.Rectangle{Max: t.Pictures[0].Rect.Size()})
	sums, total := make([]float64, len(out.Pix)), 0.0
	for v, share := range shares {
		total += share
		for y := 0; y < out.Rect.Dy() && share > 0; y++ {
			for x, value := range t.Pictures[v].Pix[y*t.Pictures[v].Stride:][:out.Stride] {
				sums[y*out.Stride+x] += float64(share * float64(value))
			}
		}
	}
	for i, sum := range sums {
		out.Pix[i] = uint8(math.Round(sum / total))
	}
	return out
}

// hexLayout returns how the tileset's hexagons are laid out, or nil if its cells are square.
func (t *Tileset) hexLayout() *tmx.Hex {
	switch {
	case t.Rules.shape != Hex:
		return nil
	case t.source != nil && t.source.Hex != nil:
		return &tmx.Hex{Side: t.source.Hex.Side, StaggerX: t.source.Hex.StaggerX}
	}
	return &tmx.Hex{Side: t.Pictures[0].Rect.Dy() / 2}
}

func (t *Tileset) paint(cols, rows int, pictureAt func(x, y int) *image.NRGBA) (*image.NRGBA, error) {
	tile, hex := t.Pictures[0].Rect.Size(), t.hexLayout()
	if err := checkPixels(tile, image.Pt(cols, rows)); err != nil {
		return nil, err
	}
	corner := func(x, y int) image.Point {
		switch {
		case hex == nil:
			return image.Pt(x*tile.X, y*tile.Y)
		case hex.StaggerX:
			return image.Pt(y*((tile.X+hex.Side)/2), x*tile.Y+y%2*(tile.Y/2))
		}
		return image.Pt(x*tile.X+y%2*(tile.X/2), y*((tile.Y+hex.Side)/2))
	}
	box := func(x, y int) image.Rectangle { return image.Rectangle{Max: tile}.Add(corner(x, y)) }
	out := image.NewNRGBA(box(0, 0).Union(box(cols-1, rows-1)).Union(box(cols-1, min(1, rows-1))))
	for y := range rows {
		for x := range cols {
			switch picture, at := pictureAt(x, y), box(x, y); {
			case picture == nil:
			case hex != nil:
				draw.Draw(out, at, picture, picture.Rect.Min, draw.Over)
			default:
				for row := range tile.Y {
					copy(out.Pix[out.PixOffset(at.Min.X, at.Min.Y+row):], picture.Pix[row*picture.Stride:][:4*tile.X])
				}
			}
		}
	}
	return out, nil
}

func pixelsOf(picture image.Image) grid.Grid[color.NRGBA] { return pixelsIn(picture, picture.Bounds()) }

func pixelsIn(picture image.Image, part image.Rectangle) grid.Grid[color.NRGBA] {
	pixels := grid.New[color.NRGBA](part.Dx(), part.Dy())
	for p := range pixels.All() {
		pixels.Set(p.X, p.Y, toNRGBA(picture.At(part.Min.X+p.X, part.Min.Y+p.Y)))
	}
	return pixels
}

func pictureOf(pixels []color.NRGBA, width int) *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, width, len(pixels)/width))
	for i, c := range pixels {
		picture.SetNRGBA(i%width, i/width, c)
	}
	return picture
}

func (s Shape) turnPicture(pixels grid.Grid[color.NRGBA], t Transform) *image.NRGBA {
	if s == Hex && t.Turns != 0 {
		pixels, t.Turns = turnHexagon(pixels, t.Turns), 0
	}
	return pictureOf(turnCells(pixels.Cells, pixels.Cols, pixels.Rows, t))
}

// turnHexagon turns a picture anticlockwise by sixths, each pixel taking the nearest one.
// It keeps the hexagon's outline as it was drawn, so that neighbours still meet.
func turnHexagon(pixels grid.Grid[color.NRGBA], sixths int) grid.Grid[color.NRGBA] {
	sin, cos := portable.SinCos(float64(sixths) * math.Pi / 3)
	cx, cy := float64(float64(pixels.Cols)/2), float64(float64(pixels.Rows)/2)
	stretch := float64(cy / cx * (math.Sqrt(3) / 2)) // of the picture's height, against a regular hexagon's
	turned := pixels.Clone()
	for p, old := range pixels.All() {
		x, y := float64(p.X)+0.5-cx, (float64(p.Y)+0.5-cy)/stretch
		u, v := float64(x*cos)-float64(y*sin), float64(x*sin)+float64(y*cos)
		for _, inward := range []float64{1, 0.9} {
			fromX, fromY := int(math.Floor(cx+float64(u*inward))), int(math.Floor(cy+float64(float64(v*stretch)*inward)))
			if old.A != 0 && pixels.Contains(fromX, fromY) && pixels.At(fromX, fromY).A != 0 {
				turned.Set(p.X, p.Y, pixels.At(fromX, fromY))
				break
			}
		}
	}
	return turned
}
