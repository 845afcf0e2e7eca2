package tmx

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"compress/zlib"
	"encoding/base64"
	"encoding/binary"
	"image"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const maxTileSide = 4096 // pixels

// Read reads an orthogonal or hexagonal map with the tilesets and pictures that it refers to.
// Groups of layers are flattened, and an infinite map is cut to the box of its chunks.
func Read(fsys fs.FS, name string) (*Map, error) {
	var doc mapXML
	if err := DecodeFile(fsys, name, &doc); err != nil {
		return nil, err
	}
	m, err := decodeMap(&doc, &Loader{FS: fsys}, name)
	if err != nil {
		return nil, text.Wrap(name, err)
	}
	return m, nil
}

func decodeMap(doc *mapXML, loader *Loader, name string) (*Map, error) {
	m := &Map{Cols: doc.Width, Rows: doc.Height, TileWidth: doc.TileWidth, TileHeight: doc.TileHeight, Properties: doc.Properties.decode()}
	switch strings.ToLower(doc.Orientation) {
	case "orthogonal":
	case "hexagonal":
		m.Hex = &Hex{Side: doc.HexSide, StaggerX: strings.EqualFold(doc.StaggerAxis, "x"), StaggerEven: strings.EqualFold(doc.StaggerIndex, "even")}
		if doc.HexSide < 0 || doc.HexSide > max(m.TileWidth, m.TileHeight) {
			return nil, fault.Formatf("a hexagon of %d×%d pixels cannot have a side of %d", m.TileWidth, m.TileHeight, doc.HexSide)
		}
	default:
		return nil, fault.Formatf("the map's orientation is %q, and only orthogonal and hexagonal maps are read", doc.Orientation)
	}
	if err := checkTileSize(m.TileWidth, m.TileHeight); err != nil {
		return nil, err
	}
	for _, element := range doc.Tilesets {
		set, err := decodeTileset(element, loader, name)
		if err != nil {
			return nil, err
		}
		m.Tilesets = append(m.Tilesets, *set)
	}
	slices.SortStableFunc(m.Tilesets, func(a, b Tileset) int { return cmp.Compare(a.FirstGID, b.FirstGID) })
	return m, m.decodeLayers(flatten(doc.Layers, false), doc.Infinite != 0)
}

func checkTileSize(width, height int) error {
	if min(width, height) < 1 || max(width, height) > maxTileSide {
		return fault.Formatf("tiles of %d×%d pixels are not from 1 to %d pixels across", width, height, maxTileSide)
	}
	return nil
}

// flatten lifts layers out of their groups. The XML decoder bounds the depth.
func flatten(layers []layerXML, hidden bool) []layerXML {
	var flat []layerXML
	for _, l := range layers {
		if hidden {
			l.Visible = "0"
		}
		switch l.XMLName.Local {
		case "group":
			flat = append(flat, flatten(l.Children, l.Visible == "0")...)
		case "layer", "objectgroup":
			flat = append(flat, l)
		}
	}
	return flat
}

func (m *Map) decodeLayers(layers []layerXML, infinite bool) error {
	area := image.Rectangle{Max: image.Pt(m.Cols, m.Rows)}
	if infinite {
		area = chunkBounds(layers)
		m.Cols, m.Rows = area.Dx(), area.Dy()
	}
	if m.Cols < 1 || m.Rows < 1 {
		return fault.Formatf("a map of %d×%d has no cells", m.Cols, m.Rows)
	}
	for _, l := range layers {
		if l.XMLName.Local == "objectgroup" {
			m.ObjectLayers = append(m.ObjectLayers, decodeObjects(l))
			continue
		}
		if m.Cols > maxCells/m.Rows/(len(m.Layers)+1) {
			return fault.Limitf("layers of %d×%d have more than the limit of %d cells in all", m.Cols, m.Rows, maxCells)
		}
		cells, err := l.Data.decode(area, infinite)
		if err != nil {
			return text.Wrap("layer "+strconv.Quote(l.Name), err)
		}
		m.Layers = append(m.Layers, Layer{Name: l.Name, Hidden: l.Visible == "0", Look: l.Look, Properties: l.Properties.decode(), Cells: cells})
	}
	return nil
}

func (c chunkXML) bounds() image.Rectangle {
	return image.Rect(0, 0, int(c.Width), int(c.Height)).Add(image.Pt(int(c.X), int(c.Y)))
}

func chunkBounds(layers []layerXML) image.Rectangle {
	var area image.Rectangle
	for _, l := range layers {
		if l.Data != nil {
			for _, c := range l.Data.Chunks {
				area = area.Union(c.bounds())
			}
		}
	}
	return area
}

func (d *dataXML) decode(area image.Rectangle, infinite bool) ([]GID, error) {
	if d == nil {
		return nil, fault.Formatf("it has no data")
	}
	if !infinite {
		return d.cells(d.cellsXML, area.Dx()*area.Dy())
	}
	cells := make([]GID, area.Dx()*area.Dy())
	room := len(cells)
	for _, c := range d.Chunks {
		box := c.bounds().Sub(area.Min)
		if room -= box.Dx() * box.Dy(); box.Empty() || room < 0 || !c.bounds().In(area) {
			return nil, fault.Formatf("the chunk at (%d, %d) is empty, or overlaps others", c.X, c.Y)
		}
		part, err := d.cells(c.cellsXML, box.Dx()*box.Dy())
		if err != nil {
			return nil, err
		}
		for y := range box.Dy() {
			copy(cells[(box.Min.Y+y)*area.Dx()+box.Min.X:], part[y*box.Dx():][:box.Dx()])
		}
	}
	return cells, nil
}

// cells decodes exactly count cells in the encoding of d.
func (d *dataXML) cells(from cellsXML, count int) (cells []GID, err error) {
	switch strings.ToLower(d.Encoding) {
	case "":
		for _, tile := range from.Tiles {
			cells = append(cells, tile.GID)
		}
	case "csv":
		for field := range strings.FieldsFuncSeq(from.Text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
			gid, err := strconv.ParseUint(field, 10, 32)
			if err != nil {
				return nil, fault.Formatf("cell %d is %.20q, which is not the id of a tile", len(cells)+1, field)
			}
			cells = append(cells, GID(gid))
		}
	case "base64":
		data, err := d.unpack(from.Text, 4*int64(count+1))
		if err != nil {
			return nil, err
		}
		for ; len(data) >= 4; data = data[4:] {
			cells = append(cells, GID(binary.LittleEndian.Uint32(data)))
		}
	default:
		return nil, fault.Formatf("the encoding %q is not csv or base64", d.Encoding)
	}
	if len(cells) != count {
		return nil, fault.Formatf("it has %d cells, and needs %d", len(cells), count)
	}
	return cells, nil
}

// unpack returns at most limit bytes of what the base64 text holds.
func (d *dataXML) unpack(encoded string, limit int64) ([]byte, error) {
	data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
	if err != nil {
		return nil, err
	}
	var r io.Reader = bytes.NewReader(data)
	switch strings.ToLower(d.Compression) {
	case "":
	case "zlib":
		r, err = zlib.NewReader(r)
	case "gzip":
		r, err = gzip.NewReader(r)
	default:
		err = fault.Formatf("compression %q is not read: in Tiled's map properties, set the tile layer format to CSV or zlib", d.Compression)
	}
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, limit))
}

func decodeObjects(l layerXML) ObjectLayer {
	layer := ObjectLayer{Name: l.Name, Hidden: l.Visible == "0"}
	for _, o := range l.Objects {
		layer.Objects = append(layer.Objects, Object{
			Name: o.Name, Class: cmp.Or(o.Type, o.Class), Tile: o.GID,
			X: o.X, Y: o.Y, Width: o.Width, Height: o.Height, Properties: o.Properties.decode(),
		})
	}
	return layer
}

func (p *propertiesXML) decode() []Property {
	if p == nil {
		return nil
	}
	var list []Property
	for _, item := range p.List {
		list = append(list, Property{Name: item.Name, Type: item.Type, Value: cmp.Or(item.Value, item.Text)})
	}
	return list
}

// Find returns the tileset that holds a tile, and the tile's id there. The set is nil if there is none.
func (m *Map) Find(gid GID) (set *Tileset, id int) {
	for i := len(m.Tilesets) - 1; i >= 0 && gid.Tile() != 0; i-- {
		if set := &m.Tilesets[i]; set.FirstGID <= gid.Tile() {
			return set, int(gid.Tile() - set.FirstGID)
		}
	}
	return nil, 0
}
