package tmx

import (
	"cmp"
	"image"
	"image/color"
	"io/fs"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const maxTiles = 1 << 16 // in one tileset

// ReadTileset reads a .tsx file with its pictures.
func ReadTileset(fsys fs.FS, name string) (*Tileset, error) {
	return decodeTileset(tilesetXML{FirstGID: 1, Source: name}, &Loader{FS: fsys}, "")
}

// decodeTileset decodes an element of the file from, or the file that it refers to.
func decodeTileset(doc tilesetXML, loader *Loader, from string) (*Tileset, error) {
	first := doc.FirstGID
	if doc.Source != "" {
		from, doc = resolve(from, doc.Source), tilesetXML{}
		if err := DecodeFile(loader.FS, from, &doc); err != nil {
			return nil, err
		}
	}
	set := &Tileset{FirstGID: first, Name: doc.Name, TileWidth: doc.TileWidth, TileHeight: doc.TileHeight, Margin: doc.Margin, Spacing: doc.Spacing, read: doc}
	doc.Properties.trim()
	if t := doc.Transformations; t != nil {
		set.FlipH, set.FlipV, set.Rotate = t.FlipH != 0, t.FlipV != 0, t.Rotate != 0
	}
	if err := set.decode(&doc, loader, from); err != nil {
		return nil, text.Wrap("tileset "+strconv.Quote(doc.Name), err)
	}
	return set, nil
}

func (set *Tileset) decode(doc *tilesetXML, loader *Loader, from string) (err error) {
	if err := checkTileSize(set.TileWidth, set.TileHeight); err != nil {
		return err
	}
	if set.FirstGID < 1 || min(set.Margin, set.Spacing) < 0 || max(set.Margin, set.Spacing) > maxTileSide {
		return fault.Formatf("its first GID %d, margin %d or spacing %d is out of range", set.FirstGID, set.Margin, set.Spacing)
	}
	set.Count = len(doc.Tiles)
	if doc.Image != nil {
		if set.Sheet, err = doc.Image.load(loader, from); err != nil {
			return err
		}
		set.measure()
	}
	if set.Count > maxTiles {
		return fault.Limitf("it has %d tiles, and the limit is %d", set.Count, maxTiles)
	}
	for _, t := range doc.Tiles {
		tile, err := t.decode(loader, from)
		if err != nil {
			return text.Wrap("tile "+strconv.Itoa(t.ID), err)
		}
		set.Tiles = append(set.Tiles, tile)
	}
	slices.SortStableFunc(set.Tiles, func(a, b Tile) int { return cmp.Compare(a.ID, b.ID) })
	if doc.WangSets == nil {
		return nil
	}
	for _, w := range doc.WangSets.List {
		wang, err := w.decode()
		if err != nil {
			return text.Wrap("Wang set "+strconv.Quote(w.Name), err)
		}
		set.WangSets = append(set.WangSets, wang)
	}
	return nil
}

func (t tileXML) decode(loader *Loader, from string) (tile Tile, err error) {
	tile = Tile{ID: t.ID, Class: cmp.Or(t.Type, t.Class), Properties: t.Properties.decode(), read: t}
	t.Collision.trim()
	t.Animation.trim()
	if tile.Probability, err = probability(t.Probability); err != nil || t.Image == nil {
		return tile, err
	}
	if tile.Picture, err = t.Image.load(loader, from); err != nil || t.Width == 0 && t.Height == 0 {
		return tile, err
	}
	part := image.Rect(t.X, t.Y, t.X+t.Width, t.Y+t.Height)
	if part.Empty() || !part.In(image.Rectangle{Max: tile.Picture.Bounds().Size()}) {
		return tile, fault.Formatf("its rectangle %v is not within its picture", part)
	}
	tile.Picture = crop(tile.Picture, part)
	return tile, loader.spend(part.Dx(), part.Dy())
}

func probability(attribute string) (float64, error) {
	if attribute = strings.TrimSpace(attribute); attribute == "" {
		return 1, nil
	}
	p, err := text.ParseFloat(attribute)
	if err != nil || !(p >= 0) || math.IsInf(p, 0) {
		return 0, fault.Formatf("the probability %q is not a number from 0 up", attribute)
	}
	return p, nil
}

func (i *imageXML) load(loader *Loader, from string) (picture image.Image, err error) {
	if i.Data == nil {
		picture, err = loader.Picture(resolve(from, i.Source))
	} else {
		var data []byte
		if data, err = i.Data.unpack(i.Data.Text, maxFileBytes); err == nil {
			picture, err = loader.decode(data)
		}
	}
	if err != nil || i.Transparent == "" {
		return picture, err
	}
	rgb, err := strconv.ParseUint(strings.TrimPrefix(i.Transparent, "#"), 16, 24)
	if err != nil {
		return nil, fault.Formatf("the transparent colour %q is not written RRGGBB", i.Transparent)
	}
	key, keyed := color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}, crop(picture, image.Rectangle{Max: picture.Bounds().Size()})
	for p := range slices.Chunk(keyed.Pix, 4) {
		if key == (color.NRGBA{p[0], p[1], p[2], p[3]}) {
			clear(p)
		}
	}
	return keyed, loader.spend(keyed.Rect.Dx(), keyed.Rect.Dy())
}

func (w wangSetXML) decode() (WangSet, error) {
	set := WangSet{Name: w.Name}
	for _, c := range w.Colours {
		p, err := probability(c.Probability)
		if err != nil {
			return set, err
		}
		set.Colours = append(set.Colours, WangColour{c.Name, p})
	}
	for _, t := range w.Tiles {
		tile, fields := WangTile{ID: t.ID}, strings.Split(t.WangID, ",")
		if len(fields) != len(tile.Colours) {
			return set, fault.Formatf("tile %d has the Wang id %q, and not eight numbers: save the file in Tiled 1.5 or later", t.ID, t.WangID)
		}
		for i, field := range fields {
			colour, err := strconv.Atoi(strings.TrimSpace(field))
			if err != nil || colour < 0 || colour > len(set.Colours) {
				return set, fault.Formatf("tile %d has colour %q, and there are %d", t.ID, field, len(set.Colours))
			}
			tile.Colours[i] = colour
		}
		set.Tiles = append(set.Tiles, tile)
	}
	return set, nil
}
