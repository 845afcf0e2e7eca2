package wfc

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/tmx"
)

// ReadTMX learns from a map of the Tiled editor, as [Learn] does. A cell's value is the
// stack of its tiles in the visible layers, with their flips, so the symmetry must be 1.
//
// A tile is named after its id in the map, and its flips: "30", or "30hd". A stack is named "30+52",
// and an empty cell "0". Hexagons are learned by adjacency. If they lie on a flat side,
// the rows of a solved map are the columns of its picture.
func ReadTMX(fsys fs.FS, name string, n int, opts ...LearnOption) (*Tileset, error) {
	m, err := tmx.Read(fsys, name)
	if err != nil {
		return nil, fmt.Errorf("wfc: %w", err)
	}
	m.Layers = slices.DeleteFunc(m.Layers, func(l tmx.Layer) bool { return l.Hidden })
	if len(m.Layers) == 0 {
		return nil, fault.Formatf("wfc: %s has no visible layer of tiles", name)
	}
	if m.Cols*m.Rows > maxSampleCells {
		return nil, fault.Limitf("wfc: %s is %d×%d, and a sample may have %d cells: crop it", name, m.Cols, m.Rows, maxSampleCells)
	}
	layout := func(l *learning) error {
		if l.symmetry > 1 || l.shape == Hex && m.Hex == nil {
			return fault.Invalidf("wfc: WithSymmetry and WithHexCells do not apply to %s, whose tiles are pictures on cells of its own", name)
		}
		if m.Hex != nil {
			l.shape, l.evenRows = Hex, m.Hex.StaggerEven
		}
		return nil
	}
	learned, err := learn(Square, []grid.Volume[stack]{stacksOf(m)}, n, append(slices.Clip(opts), layout), stack.name)
	if err != nil {
		return nil, err
	}
	t := &Tileset{Rules: learned.Rules, source: m}
	for _, s := range learned.Values {
		t.stacks = append(t.stacks, s.ids())
	}
	return t.drawStacks()
}

// A stack holds the ids of a cell in each layer, four bytes each.
type stack string

func stacksOf(m *tmx.Map) grid.Volume[stack] {
	sideways := m.Hex != nil && m.Hex.StaggerX
	stacks := grid.NewVolume[stack](m.Cols, m.Rows, 1)
	if sideways {
		stacks.Cols, stacks.Rows = m.Rows, m.Cols
	}
	for i := range stacks.Cells {
		from := i
		if sideways {
			from = i%m.Rows*m.Cols + i/m.Rows
		}
		var ids []byte
		for _, layer := range m.Layers {
			id := layer.Cells[from]
			if m.Hex == nil {
				id &^= tmx.Turn120 // which means nothing on squares, but may linger
			}
			if id.Tile() == 0 {
				id = 0
			}
			ids = binary.LittleEndian.AppendUint32(ids, uint32(id))
		}
		stacks.Cells[i] = stack(ids)
	}
	return stacks
}

func (s stack) ids() []tmx.GID {
	var ids []tmx.GID
	for id := range slices.Chunk([]byte(s), 4) {
		ids = append(ids, tmx.GID(binary.LittleEndian.Uint32(id)))
	}
	return ids
}

func (s stack) name() string {
	var names []string
	for _, id := range s.ids() {
		name := strconv.Itoa(int(id.Tile()))
		for i, flag := range []tmx.GID{tmx.FlipHorizontal, tmx.FlipVertical, tmx.FlipDiagonal, tmx.Turn120} {
			if id&flag != 0 {
				name += "hvdr"[i : i+1]
			}
		}
		names = append(names, name)
	}
	for len(names) > 1 && names[len(names)-1] == "0" {
		names = names[:len(names)-1]
	}
	return strings.Join(names, "+")
}

// transformOf returns what the flags of an id do to its tile.
func (s Shape) transformOf(id tmx.GID) Transform {
	g := s.geometry()
	steps := []struct {
		flag tmx.GID
		does Transform
	}{
		{tmx.FlipDiagonal, Transform{3, true}},
		{tmx.FlipHorizontal, Transform{0, true}},
		{tmx.FlipVertical, Transform{g.turns / 2, true}},
		{tmx.FlipDiagonal, Transform{5, false}},
		{tmx.Turn120, Transform{4, false}},
	}
	if s == Hex {
		steps = steps[1:]
	} else {
		steps = steps[:3]
	}
	var t Transform
	for _, step := range steps {
		if id&step.flag != 0 {
			t = g.then(t, step.does)
		}
	}
	return t
}

// drawStacks paints the picture of each variant from its tiles. As in Tiled, each stands on
// the bottom left corner of its cell; what is larger than the cell is cut off.
func (t *Tileset) drawStacks() (*Tileset, error) {
	cell, shape := image.Rect(0, 0, t.source.TileWidth, t.source.TileHeight), t.Rules.shape
	if err := checkPixels(cell.Max, image.Pt(len(t.stacks), 1)); err != nil {
		return nil, err
	}
	for _, ids := range t.stacks {
		picture := image.NewNRGBA(cell)
		for layer, id := range ids {
			if id == 0 {
				continue
			}
			var tile image.Image
			if set, number := t.source.Find(id); set != nil {
				tile = set.Picture(number)
			}
			if tile == nil || tile.Bounds().Empty() {
				return nil, fault.Formatf("wfc: no tileset has a picture for tile %d", id.Tile())
			}
			turned := t.turnTile(pixelsOf(tile), shape.transformOf(id))
			opacity := image.NewUniform(color.Alpha{t.source.Layers[layer].Look.Alpha()})
			draw.DrawMask(picture, cell, turned, image.Pt(0, turned.Rect.Dy()-cell.Dy()), opacity, image.Point{}, draw.Over)
		}
		t.Pictures = append(t.Pictures, picture)
	}
	return t, nil
}

// WriteTMX writes a map for the Tiled editor, with its pictures inside it. If the tileset
// came from Tiled, the map has its layers and ids, and the tiles keep their properties, terrains,
// animations and collision shapes. Otherwise each variant is a tile, whose class is its name.
func WriteTMX(w io.Writer, t *Tileset, tiles grid.Grid[int]) error {
	if err := t.check(); err != nil {
		return err
	}
	if _, err := checkMap(t.Rules, tiles); err != nil {
		return err
	}
	if w == nil {
		return fault.Invalidf("wfc: the writer is nil")
	}
	source, stacks := t.source, t.stacks
	if source == nil {
		source, stacks = t.ownSource()
	}
	m := &tmx.Map{Cols: tiles.Cols, Rows: tiles.Rows, TileWidth: source.TileWidth, TileHeight: source.TileHeight, Hex: t.hexLayout()}
	m.Properties, m.Tilesets = source.Properties, source.Tilesets
	sideways := m.Hex != nil && m.Hex.StaggerX
	if sideways {
		m.Cols, m.Rows = m.Rows, m.Cols
	}
	for k, layer := range source.Layers {
		cells := make([]tmx.GID, len(tiles.Cells))
		for p, v := range tiles.All() {
			if sideways {
				p.X, p.Y = p.Y, p.X
			}
			if v >= 0 {
				cells[p.Y*m.Cols+p.X] = stacks[v][k]
			}
		}
		layer.Cells = cells
		m.Layers = append(m.Layers, layer)
	}
	if err := tmx.Write(w, m); err != nil {
		return fmt.Errorf("wfc: %w", err)
	}
	return nil
}

// ownSource returns a Tiled map with one empty layer, whose tiles are the variants.
func (t *Tileset) ownSource() (source *tmx.Map, stacks [][]tmx.GID) {
	size := t.Pictures[0].Rect.Size()
	set := tmx.Tileset{FirstGID: 1, Name: "tiles", TileWidth: size.X, TileHeight: size.Y}
	for v, picture := range t.Pictures {
		set.Tiles = append(set.Tiles, tmx.Tile{ID: v, Class: t.Rules.label(v), Picture: picture})
		stacks = append(stacks, []tmx.GID{tmx.GID(v + 1)})
	}
	return &tmx.Map{TileWidth: size.X, TileHeight: size.Y, Tilesets: []tmx.Tileset{set}, Layers: []tmx.Layer{{Name: "tiles"}}}, stacks
}

// turnTile turns a tile of the source map. A hexagon that lies on a flat side is turned as its transpose.
func (t *Tileset) turnTile(pixels grid.Grid[color.NRGBA], transform Transform) *image.NRGBA {
	if hex := t.source.Hex; hex == nil || !hex.StaggerX || transform.Turns == 0 {
		return t.Rules.shape.turnPicture(pixels, transform)
	}
	transpose := Square.transformOf(tmx.FlipDiagonal)
	upright := turnHexagon(pixelsOf(Square.turnPicture(pixels, transpose)), 6-transform.Turns)
	return Square.turnPicture(pixelsOf(Square.turnPicture(upright, transpose)), Transform{Mirror: transform.Mirror})
}
