package tmx

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"image/png"
	"io"
	"strconv"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Write writes m as a .tmx file, with its tilesets inside it and its cells as CSV.
// A tileset's Count and Columns follow from the size of its Sheet.
func Write(w io.Writer, m *Map) error {
	if m.Cols < 1 || m.Rows < 1 || m.TileWidth < 1 || m.TileHeight < 1 {
		return fault.Invalidf("a Tiled map cannot have %d×%d cells of %d×%d pixels", m.Cols, m.Rows, m.TileWidth, m.TileHeight)
	}
	doc := mapXML{
		Version: "1.8", Orientation: "orthogonal", RenderOrder: "right-down",
		Width: m.Cols, Height: m.Rows, TileWidth: m.TileWidth, TileHeight: m.TileHeight,
		NextLayerID: 1, NextObjectID: 1, Properties: encodeProperties(m.Properties),
	}
	if m.Hex != nil {
		doc.Orientation, doc.HexSide = "hexagonal", m.Hex.Side
		doc.StaggerAxis, doc.StaggerIndex = choose(m.Hex.StaggerX, "x", "y"), choose(m.Hex.StaggerEven, "even", "odd")
	}
	for _, set := range m.Tilesets {
		encoded, err := encodeTileset(set)
		if err != nil {
			return err
		}
		doc.Tilesets = append(doc.Tilesets, encoded)
	}
	for _, l := range m.Layers {
		if len(l.Cells) != m.Cols*m.Rows {
			return fault.Invalidf("layer %q has %d cells in a map of %d×%d", l.Name, len(l.Cells), m.Cols, m.Rows)
		}
		layer := doc.addLayer("layer", l.Name, l.Hidden)
		layer.Width, layer.Height = m.Cols, m.Rows
		layer.Look, layer.Properties = l.Look, encodeProperties(l.Properties)
		layer.Data = &dataXML{Encoding: "csv", Raw: encodeCSV(l.Cells, m.Cols)}
	}
	for _, l := range m.ObjectLayers {
		layer := doc.addLayer("objectgroup", l.Name, l.Hidden)
		for _, o := range l.Objects {
			layer.Objects = append(layer.Objects, encodeObject(o, doc.NextObjectID))
			doc.NextObjectID++
		}
	}
	body, err := xml.MarshalIndent(doc, "", " ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, body)
	return err
}

func (doc *mapXML) addLayer(element, name string, hidden bool) *layerXML {
	doc.Layers = append(doc.Layers, layerXML{
		XMLName: xml.Name{Local: element}, ID: doc.NextLayerID, Name: name, Visible: choose(hidden, "0", ""),
	})
	doc.NextLayerID++
	return &doc.Layers[len(doc.Layers)-1]
}

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func encodeCSV(cells []GID, cols int) string {
	var text []byte
	for i, gid := range cells {
		if i > 0 {
			text = append(text, ',')
		}
		if i%cols == 0 {
			text = append(text, '\n')
		}
		text = strconv.AppendUint(text, uint64(gid), 10)
	}
	return string(append(text, '\n'))
}

func encodeObject(o Object, id int) objectXML {
	out := objectXML{
		ID: id, Name: o.Name, Type: o.Class, GID: o.Tile,
		X: o.X, Y: o.Y, Width: o.Width, Height: o.Height, Properties: encodeProperties(o.Properties),
	}
	if o.Width == 0 && o.Height == 0 && o.Tile == 0 {
		out.Point = &struct{}{}
	}
	return out
}

func encodeProperties(list []Property) *propertiesXML {
	if len(list) == 0 {
		return nil
	}
	out := &propertiesXML{}
	for _, p := range list {
		out.List = append(out.List, propertyXML{Name: p.Name, Type: p.Type, Value: p.Value})
	}
	return out
}

func encodeTileset(set Tileset) (tilesetXML, error) {
	if set.FirstGID < 1 || set.TileWidth < 1 || set.TileHeight < 1 {
		return tilesetXML{}, fault.Invalidf("tileset %q needs a first GID and a tile size", set.Name)
	}
	out := tilesetXML{FirstGID: set.FirstGID, Name: set.Name, TileWidth: set.TileWidth, TileHeight: set.TileHeight, Count: len(set.Tiles)}
	out.Offset, out.Properties, out.Transformations, out.WangSets = set.read.Offset, set.read.Properties, set.read.Transformations, set.read.WangSets
	tiles := set.Tiles
	if set.Sheet != nil {
		set.measure()
		out.Count = set.Count
		if set.SheetPath == "" { // Tiled shows embedded tiles, but not an embedded sheet.
			tiles = set.collect()
		} else {
			size := set.Sheet.Bounds().Size()
			out.Image = &imageXML{Source: set.SheetPath, Width: size.X, Height: size.Y}
			out.Spacing, out.Margin, out.Columns = set.Spacing, set.Margin, set.Columns
		}
	}
	for _, t := range tiles {
		tile := tileXML{ID: t.ID, Type: t.Class, Properties: encodeProperties(t.Properties)}
		tile.Probability, tile.Collision, tile.Animation = t.read.Probability, t.read.Collision, t.read.Animation
		if t.Picture != nil {
			var file bytes.Buffer
			if err := png.Encode(&file, t.Picture); err != nil {
				return tilesetXML{}, fault.Invalidf("tileset %q: %w", set.Name, err)
			}
			size, data := t.Picture.Bounds().Size(), base64.StdEncoding.EncodeToString(file.Bytes())
			tile.Image = &imageXML{Format: "png", Width: size.X, Height: size.Y, Data: &dataXML{Encoding: "base64", Raw: data}}
		}
		out.Tiles = append(out.Tiles, tile)
	}
	return out, nil
}

// collect cuts a sheet into a collection.
func (set *Tileset) collect() []Tile {
	tiles := make([]Tile, set.Count)
	for _, t := range set.Tiles {
		if t.ID >= 0 && t.ID < len(tiles) {
			tiles[t.ID] = t
		}
	}
	for id := range tiles {
		tiles[id].ID, tiles[id].Picture = id, set.Picture(id)
	}
	return tiles
}
