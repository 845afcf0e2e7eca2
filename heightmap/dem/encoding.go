package dem

import (
	"image"
	"image/color"
	"iter"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// An Encoding is a way to hold heights in the colours of a picture.
type Encoding int

// The encodings.
const (
	Grey       Encoding = iota // brightness, over a range of heights
	TerrainRGB                 // Mapbox's: (65536·red + 256·green + blue)/10 − 10000 metres
	Terrarium                  // Mapzen's: 256·red + green + blue/256 − 32768 metres
)

// The deepest trench and the highest peak, with room to spare, in metres.
const lowestOnEarth, highestOnEarth = -12000, 9000

var encodings = enum.New[Encoding]("dem", "Encoding", "grey", "terrain-rgb", "terrarium")

// String returns "grey", "terrain-rgb" or "terrarium".
func (e Encoding) String() string { return encodings.String(e) }

// MarshalText returns the encoding's name.
func (e Encoding) MarshalText() ([]byte, error) { return encodings.Marshal(e) }

// UnmarshalText sets the encoding from its name, in any letter case.
func (e *Encoding) UnmarshalText(name []byte) error { return encodings.Unmarshal(e, name) }

// height decodes a colour in TerrainRGB or Terrarium.
func (e Encoding) height(c color.NRGBA64) float64 {
	number := float64(int(c.R>>8)<<16 | int(c.G>>8)<<8 | int(c.B>>8))
	if e == TerrainRGB {
		return (number - 100000) / 10
	}
	return (number - 32768*256) / 256
}

// detectEncoding returns the encoding under which a picture is a place on Earth.
// The two in colour have no such colour in common.
func detectEncoding(picture image.Image) (Encoding, error) {
	fits := [...]bool{Grey: true, TerrainRGB: true, Terrarium: true}
	if model := picture.ColorModel(); model == color.GrayModel || model == color.Gray16Model {
		return Grey, nil
	}
	for p, c := range pixels(picture) {
		if c.A == 0 {
			continue
		}
		fits[Grey] = fits[Grey] && c.R == c.G && c.G == c.B
		for e := TerrainRGB; e <= Terrarium; e++ {
			// Tiles mark what they lack with black, which is no height on Earth in Terrarium.
			h := e.height(c)
			fits[e] = fits[e] && (h >= lowestOnEarth && h <= highestOnEarth || isBlack(c))
		}
		if !slices.Contains(fits[:], true) {
			return 0, fault.Formatf("dem: the PNG is in colour, but by pixel (%d, %d) it is neither Terrain-RGB nor Terrarium", p.X, p.Y)
		}
	}
	return Encoding(slices.Index(fits[:], true)), nil
}

func isBlack(c color.NRGBA64) bool { return c.R|c.G|c.B == 0 }

// pixels yields the colours of a decoded PNG as they are stored, whatever their alpha.
func pixels(picture image.Image) iter.Seq2[image.Point, color.NRGBA64] {
	wide := func(r, g, b, a uint8) color.NRGBA64 {
		return color.NRGBA64{R: uint16(r) * 0x101, G: uint16(g) * 0x101, B: uint16(b) * 0x101, A: uint16(a) * 0x101}
	}
	var at func(x, y int) color.NRGBA64
	switch p := picture.(type) {
	case *image.NRGBA64:
		at = p.NRGBA64At
	case *image.NRGBA:
		at = func(x, y int) color.NRGBA64 { c := p.NRGBAAt(x, y); return wide(c.R, c.G, c.B, c.A) }
	case *image.Paletted:
		at = func(x, y int) color.NRGBA64 {
			c, _ := color.NRGBAModel.Convert(p.At(x, y)).(color.NRGBA)
			return wide(c.R, c.G, c.B, c.A)
		}
	case image.RGBA64Image: // every other kind, and all of them opaque
		at = func(x, y int) color.NRGBA64 { return color.NRGBA64(p.RGBA64At(x, y)) }
	}
	return func(yield func(image.Point, color.NRGBA64) bool) {
		size := picture.Bounds().Size()
		for y := range size.Y {
			for x := range size.X {
				if !yield(image.Pt(x, y), at(x, y)) {
					return
				}
			}
		}
	}
}
