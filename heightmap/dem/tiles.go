package dem

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"image"
	"io"
	"io/fs"
	"iter"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const (
	tilesFormat = "worldsmith/height-tiles"
	maxTiles    = 1 << 16
)

// A tiling is the index of a set of tiles.
type tiling struct {
	note
	Cols       int    `json:"cols"` // of the whole map
	Rows       int    `json:"rows"`
	Size       int    `json:"tileSize"`
	Extension  string `json:"extension"`
	BigEndian  bool   `json:"bigEndian,omitempty"`
	SouthFirst bool   `json:"southFirst,omitempty"`
}

// WriteTiles cuts m into squares of size×size samples and hands each to save as a file.
// Neighbours share their border samples, and all share one range of heights: the map's
// own, or that of [WithRange]. Tiles that overhang the map repeat its edge.
//
// The extension of name chooses the format: .png, .raw, .r16, .tif or .asc. For
// "isle.raw", the files are isle_x0_y0.raw in the north-west, isle_x1_y0.raw east of it
// and so on, and last isle.json, which states the range and the sizes.
// It also takes the options of that format's writer.
func WriteTiles(save func(name string, data []byte) error, name string, m *heightmap.Map, size int, opts ...Option) error {
	if save == nil {
		return fault.Invalidf("dem: the function that saves tiles is nil")
	}
	if err := m.Validate(); err != nil {
		return wrap(err)
	}
	t, write, err := newTiling(m, path.Ext(name), size, opts)
	if err != nil {
		return err
	}
	stem := strings.TrimSuffix(name, t.Extension)
	for at, corner := range t.tiles() {
		var file bytes.Buffer
		if err := write(&file, cutTile(m, corner, size)); err != nil {
			return err
		}
		if err := save(t.name(stem, at), file.Bytes()); err != nil {
			return wrap(err)
		}
	}
	index, err := json.MarshalIndent(t, "", "  ")
	if err != nil {
		return wrap(err)
	}
	return wrap(save(stem+".json", append(index, '\n')))
}

// newTiling checks all that could stop a tile from being written, and chooses the writer.
func newTiling(m *heightmap.Map, extension string, size int, opts []Option) (*tiling, func(io.Writer, *heightmap.Map) error, error) {
	t := &tiling{Cols: m.Cols, Rows: m.Rows, Size: size, Extension: extension}
	var (
		write    func(io.Writer, *heightmap.Map) error
		honoured []string
	)
	switch strings.ToLower(extension) {
	case ".png":
		honoured = []string{optRange}
		write = func(w io.Writer, tile *heightmap.Map) error { return WritePNG(w, tile, WithRange(t.Lowest, t.Highest)) }
	case ".raw", ".r16":
		honoured = []string{optRange, optBigEndian, optSouthFirst}
		write = func(w io.Writer, tile *heightmap.Map) error {
			return WriteRAW(w, tile, t.Lowest, t.Highest, t.layout()...)
		}
	case ".tif", ".tiff":
		honoured = []string{optFrame}
		write = func(w io.Writer, tile *heightmap.Map) error { return WriteGeoTIFF(w, tile, opts...) }
	case ".asc":
		write = WriteASC
	default:
		return nil, nil, fault.Invalidf("dem: tiles are .png, .raw, .r16, .tif or .asc, not %q", extension)
	}
	cfg, err := configure("tiles in "+extension, opts, honoured...)
	if err != nil {
		return nil, nil, err
	}
	if size < 2 {
		return nil, nil, fault.Invalidf("dem: tiles that share a border need a size of at least 2, not %d", size)
	}
	heights := cfg.scaleOf(m)
	if slices.Contains(honoured, optRange) {
		err = heights.check(m)
	} else if math.IsNaN(heights.lowest) {
		heights = scale{}
	}
	t.note, t.BigEndian, t.SouthFirst = newNote(tilesFormat, m, heights), cfg.has(optBigEndian), cfg.has(optSouthFirst)
	return t, write, cmp.Or(err, t.checkLimits())
}

// count returns the number of tiles across and down.
func (t *tiling) count() image.Point {
	return image.Pt(max(t.Cols-2, 0)/(t.Size-1)+1, max(t.Rows-2, 0)/(t.Size-1)+1)
}

func (t *tiling) checkLimits() error {
	if err := cmp.Or(checkSize(t.Cols, t.Rows), checkSize(t.Size, t.Size)); err != nil {
		return err
	}
	if n := t.count(); n.X*n.Y > maxTiles {
		return fault.Limitf("dem: %d×%d tiles are more than the limit of %d", n.X, n.Y, maxTiles)
	}
	return nil
}

// tiles yields each tile's column and row among the tiles, and its first sample in the map.
func (t *tiling) tiles() iter.Seq2[image.Point, image.Point] {
	return func(yield func(at, corner image.Point) bool) {
		n := t.count()
		for i := range n.X * n.Y {
			if at := image.Pt(i%n.X, i/n.X); !yield(at, at.Mul(t.Size-1)) {
				return
			}
		}
	}
}

func (t *tiling) name(stem string, at image.Point) string {
	return fmt.Sprintf("%s_x%d_y%d%s", stem, at.X, at.Y, t.Extension)
}

// layout returns the options for the order of a RAW's bytes and rows.
func (t *tiling) layout() []Option {
	var opts []Option
	if t.BigEndian {
		opts = append(opts, WithBigEndian())
	}
	if t.SouthFirst {
		opts = append(opts, WithSouthFirst())
	}
	return opts
}

func cutTile(m *heightmap.Map, corner image.Point, size int) *heightmap.Map {
	tile := &heightmap.Map{Grid: grid.New[float32](size, size), Origin: m.Lattice().Point(corner.X, corner.Y), Spacing: m.Spacing}
	for p := range tile.All() {
		tile.Set(p.X, p.Y, m.At(min(corner.X+p.X, m.Cols-1), min(corner.Y+p.Y, m.Rows-1)))
	}
	return tile
}

// ReadTiles joins the tiles of [WriteTiles], given the name in fsys of their .json file.
func ReadTiles(fsys fs.FS, name string) (*Raster, error) {
	t, err := readTiling(fsys, name)
	if err != nil {
		return nil, err
	}
	var opts []Option
	if extension := strings.ToLower(t.Extension); extension == ".raw" || extension == ".r16" {
		opts = append(t.layout(), WithRange(t.Lowest, t.Highest), WithSize(t.Size, t.Size))
	}
	// Tiles are joined at the end, so that memory follows the files and not the index.
	var tiles []*Raster
	for at := range t.tiles() {
		tileName := t.name(strings.TrimSuffix(name, path.Ext(name)), at)
		data, err := fs.ReadFile(fsys, tileName)
		if err != nil {
			return nil, wrap(err)
		}
		tile, err := Read(bytes.NewReader(data), tileName, opts...)
		if err != nil {
			return nil, fmt.Errorf("%w, in %s", err, tileName)
		}
		if tile.Cols != t.Size || tile.Rows != t.Size {
			return nil, fault.Formatf("dem: %s has %d×%d samples, not %d×%[4]d", tileName, tile.Cols, tile.Rows, t.Size)
		}
		tiles = append(tiles, tile)
	}
	r := &Raster{Grid: grid.New[float32](t.Cols, t.Rows), Georeference: t.georeference()}
	for at, corner := range t.tiles() {
		for y := range min(t.Size, t.Rows-corner.Y) {
			copy(r.Row(corner.Y + y)[corner.X:], tiles[at.Y*t.count().X+at.X].Row(y))
		}
	}
	return placed(r)
}

func readTiling(fsys fs.FS, name string) (*tiling, error) {
	if fsys == nil {
		return nil, fault.Invalidf("dem: the file system is nil")
	}
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return nil, wrap(err)
	}
	t := new(tiling)
	if data, err = text.ReadAll(bytes.NewReader(data), maxFileSize); err == nil {
		err = json.Unmarshal(data, t)
	}
	if err != nil {
		return nil, text.Wrap("dem: "+name, err)
	}
	if err := t.check(tilesFormat); err != nil {
		return nil, err
	}
	if t.Cols < 1 || t.Rows < 1 || t.Size < 2 || path.Ext(t.Extension) != t.Extension {
		return nil, fault.Formatf("dem: %s: %d×%d samples in %q tiles of size %d describe no map", name, t.Cols, t.Rows, t.Extension, t.Size)
	}
	return t, t.checkLimits()
}
