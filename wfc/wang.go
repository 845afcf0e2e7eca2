package wfc

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/tmx"
)

// ReadWangSet reads a Wang set, which Tiled calls a terrain set, from a .tsx or .tmx file: the one
// with the given name, or the first if that is "". Tiles fit where their edges and corners have the same colours.
//
// A tile is named after its id in the tileset, as "29". Its weight is its probability times those of its colours,
// and it is flipped and turned as far as the tileset allows. Cells are square.
func ReadWangSet(fsys fs.FS, name, set string) (*Tileset, error) {
	tilesets, err := readTiledTilesets(fsys, name)
	if err != nil {
		return nil, fmt.Errorf("wfc: %w", err)
	}
	var names []string
	for _, tileset := range tilesets {
		for _, wang := range tileset.WangSets {
			if set == "" || strings.EqualFold(wang.Name, set) {
				return wangTileset(tileset, wang)
			}
			names = append(names, wang.Name)
		}
	}
	if len(names) == 0 {
		return nil, fault.Formatf("wfc: %s has no Wang set: mark its terrains in Tiled 1.5 or later", name)
	}
	return nil, fault.Invalidf("wfc: %s has no Wang set %q, only %s", name, set, quoted(names))
}

func readTiledTilesets(fsys fs.FS, name string) ([]tmx.Tileset, error) {
	if strings.EqualFold(path.Ext(strings.TrimSuffix(name, ".gz")), ".tmx") {
		m, err := tmx.Read(fsys, name)
		if err != nil {
			return nil, err
		}
		return m.Tilesets, nil
	}
	tileset, err := tmx.ReadTileset(fsys, name)
	if err != nil {
		return nil, err
	}
	return []tmx.Tileset{*tileset}, nil
}

func wangTileset(tileset tmx.Tileset, wang tmx.WangSet) (*Tileset, error) {
	d := declaration{geometry: Square.geometry()}
	t := &Tileset{source: &tmx.Map{
		TileWidth: tileset.TileWidth, TileHeight: tileset.TileHeight,
		Tilesets: []tmx.Tileset{tileset}, Layers: []tmx.Layer{{Name: wang.Name}},
	}}
	for _, tile := range wang.Tiles {
		if tile.ID < 0 || int64(tile.ID)+int64(tileset.FirstGID) >= int64(tmx.Turn120) {
			return nil, fault.Formatf("wfc: Wang set %q has a tile with id %d", wang.Name, tile.ID)
		}
		weight := tileset.Tile(tile.ID).Probability
		for _, colour := range tile.Colours {
			if colour > 0 {
				weight = min(weight*wang.Colours[colour-1].Probability, maxWeight)
			}
		}
		sockets := make([]string, 4)
		for side := range sockets {
			sockets[side] = fmt.Sprint(tile.Colours[(2*side+7)%8], tile.Colours[2*side], tile.Colours[2*side+1])
		}
		for _, flags := range permittedFlags(&tileset) {
			transform := Square.transformOf(flags)
			d.variants = append(d.variants, Variant{strconv.Itoa(tile.ID), transform, min(max(weight, minWeight), maxWeight)})
			d.sockets = append(d.sockets, d.turnSockets(sockets, transform))
			t.stacks = append(t.stacks, []tmx.GID{(tileset.FirstGID + tmx.GID(tile.ID)) | flags})
		}
	}
	adjacent, err := newAdjacency(Square, len(d.variants))
	if err != nil {
		return nil, err
	}
	d.joinSockets(adjacent)
	t.Rules = newRules(Square, d.variants).setPairs(adjacent)
	return t.drawStacks()
}

// permittedFlags lists the ways in which a tileset lets its tiles be flipped and turned.
func permittedFlags(set *tmx.Tileset) []tmx.GID {
	const h, v, d = tmx.FlipHorizontal, tmx.FlipVertical, tmx.FlipDiagonal
	turns := []tmx.GID{0, d | v, h | v, d | h}
	switch {
	case set.Rotate && (set.FlipH || set.FlipV):
		return append(turns, h, d|v|h, v, d)
	case set.Rotate:
		return turns
	}
	return slices.DeleteFunc([]tmx.GID{0, h, v, h | v}, func(flags tmx.GID) bool {
		return flags&h != 0 && !set.FlipH || flags&v != 0 && !set.FlipV
	})
}
