// Package tmx reads and writes the XML files of the Tiled map editor:
// maps (.tmx) with their tile and object layers, and tilesets (.tsx) with their Wang sets.
package tmx

import (
	"cmp"
	"image"
	"image/draw"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/text"
)

// A GID names the tile in a cell. Its low 28 bits count through the map's
// tilesets from 1, with 0 for no tile, and its top four bits are flags.
type GID uint32

// The flags of a [GID]. On square cells the diagonal flip, which swaps x and y,
// comes first, then the horizontal and the vertical one. On hexagons the flips
// come first, then a clockwise turn: 60° for FlipDiagonal and 120° for Turn120.
const (
	FlipHorizontal GID = 1 << 31
	FlipVertical   GID = 1 << 30
	FlipDiagonal   GID = 1 << 29
	Turn120        GID = 1 << 28

	flags = FlipHorizontal | FlipVertical | FlipDiagonal | Turn120
)

// Tile returns g without its flags.
func (g GID) Tile() GID { return g &^ flags }

// Flags returns the flags of g alone.
func (g GID) Flags() GID { return g & flags }

// A Map is a stack of tile layers, with layers of objects above them.
type Map struct {
	Cols, Rows            int
	TileWidth, TileHeight int  // pixels
	Hex                   *Hex // nil for square cells
	Properties            []Property
	Tilesets              []Tileset
	Layers                []Layer
	ObjectLayers          []ObjectLayer
}

// Hex is the layout of a map of hexagons. The zero axis and index shift odd rows east.
type Hex struct {
	Side        int  // length in pixels of the sides that run along the staggered axis
	StaggerX    bool // columns are shifted, not rows
	StaggerEven bool // the even ones are shifted, not the odd
}

// A Layer holds Cols×Rows tiles, row by row.
type Layer struct {
	Name       string
	Hidden     bool
	Look       Look
	Properties []Property
	Cells      []GID
}

// A Look holds the attributes that change how a layer is drawn, as they were written. The zero Look changes nothing.
type Look struct {
	Opacity   string `xml:"opacity,attr,omitempty"`
	Tint      string `xml:"tintcolor,attr,omitempty"`
	OffsetX   string `xml:"offsetx,attr,omitempty"`
	OffsetY   string `xml:"offsety,attr,omitempty"`
	ParallaxX string `xml:"parallaxx,attr,omitempty"`
	ParallaxY string `xml:"parallaxy,attr,omitempty"`
}

// Alpha returns the opacity, from 0 to 255. One that is not a number from 0 to 1 counts as 1.
func (l Look) Alpha() uint8 {
	if opacity, err := text.ParseFloat(l.Opacity); err == nil && opacity >= 0 && opacity < 1 {
		return uint8(math.Round(opacity * 255))
	}
	return 255
}

// An ObjectLayer holds things that are placed freely.
type ObjectLayer struct {
	Name    string
	Hidden  bool
	Objects []Object
}

// An Object is a rectangle in pixels, or a point if it has no size.
type Object struct {
	Name, Class         string
	X, Y, Width, Height float64
	Tile                GID // if not 0, a tile whose bottom left corner is (X, Y)
	Properties          []Property
}

// A Property is a named value. Its Type is "int", "float", "bool", "color", "file", or "" for text.
type Property struct{ Name, Type, Value string }

// A Tileset is a sheet of pictures of one size, or a collection of separate pictures.
type Tileset struct {
	FirstGID              GID // the GID of tile 0; 1 in a map's first tileset
	Name                  string
	TileWidth, TileHeight int
	Margin, Spacing       int // pixels around the sheet's tiles, and between them
	Count, Columns        int

	// Sheet is nil in a collection. Its tiles are embedded in the map that is written,
	// unless SheetPath names a file for the sheet, which the caller then writes.
	Sheet     image.Image
	SheetPath string

	Tiles []Tile // only those with something to say

	// The rest is written back as it was read, whatever is set here.
	WangSets             []WangSet
	FlipH, FlipV, Rotate bool // the transformations that Wang tiles may undergo

	read tilesetXML
}

// measure sets Count and Columns to what the sheet holds.
func (set *Tileset) measure() {
	size := set.Sheet.Bounds().Size()
	fit := func(length, tile int) int { return max(0, (length-set.Margin+set.Spacing)/(tile+set.Spacing)) }
	set.Columns = fit(size.X, set.TileWidth)
	set.Count = set.Columns * fit(size.Y, set.TileHeight)
}

// Tile describes a tile of a tileset that has been read.
func (set *Tileset) Tile(id int) Tile {
	if i, ok := slices.BinarySearchFunc(set.Tiles, id, func(t Tile, id int) int { return cmp.Compare(t.ID, id) }); ok {
		return set.Tiles[i]
	}
	return Tile{ID: id, Probability: 1}
}

// Picture returns the picture of a tile, or nil if the tileset has no such tile.
func (set *Tileset) Picture(id int) image.Image {
	if set.Sheet == nil {
		return set.Tile(id).Picture
	}
	if id < 0 || id >= set.Count {
		return nil
	}
	x := set.Margin + id%set.Columns*(set.TileWidth+set.Spacing)
	y := set.Margin + id/set.Columns*(set.TileHeight+set.Spacing)
	return crop(set.Sheet, image.Rect(x, y, x+set.TileWidth, y+set.TileHeight))
}

// crop copies a part of a picture, measured from its top left corner.
func crop(picture image.Image, part image.Rectangle) *image.NRGBA {
	out := image.NewNRGBA(part.Sub(part.Min))
	draw.Draw(out, out.Rect, picture, picture.Bounds().Min.Add(part.Min), draw.Src)
	return out
}

// A Tile describes one tile of a tileset.
type Tile struct {
	ID         int
	Class      string
	Properties []Property
	Picture    image.Image // in a collection

	Probability float64 // written back as it was read, like its animation and collision shapes

	read tileXML
}

// A WangSet says which terrain lies on each edge and corner of its tiles.
type WangSet struct {
	Name    string
	Colours []WangColour
	Tiles   []WangTile
}

// A WangColour is one terrain.
type WangColour struct {
	Name        string
	Probability float64
}

// A WangTile gives a tile's colours clockwise from its top edge: edge, corner,
// edge and so on. They count the set's Colours from 1, with 0 for none.
type WangTile struct {
	ID      int
	Colours [8]int
}
