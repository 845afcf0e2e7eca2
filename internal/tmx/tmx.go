// Package tmx reads and writes the XML files of the Tiled map editor:
// maps (.tmx) with their tile and object layers, and tilesets (.tsx) with their Wang sets.
package tmx

import "image"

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
	Name   string
	Hidden bool
	Cells  []GID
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

	// Sheet is nil in a collection. It is embedded in the file that is written,
	// unless SheetPath names a file for it, which the caller then writes.
	Sheet     image.Image
	SheetPath string

	Tiles []Tile // only those with something to say

	// The rest is read, and not written.
	WangSets             []WangSet
	FlipH, FlipV, Rotate bool // the transformations that Wang tiles may undergo
}

// A Tile describes one tile of a tileset.
type Tile struct {
	ID         int
	Class      string
	Properties []Property

	// The rest is read, and not written.
	Probability float64
	Picture     image.Image // in a collection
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
