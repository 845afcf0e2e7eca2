package dungeon

import (
	"fmt"
	"image"
	"io"
	"strconv"

	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/tmx"
)

const tilePixels = 16

// WriteTMX writes the dungeon as a map for the Tiled editor, with its tileset inside. Each
// level is a tile layer and an object layer, hidden but for the first. A tile's ID in the
// tileset is its [Tile], and doors and stairs are turned by Tiled's flags.
func WriteTMX(w io.Writer, d *Dungeon) error {
	if w == nil {
		return fault.Invalidf("dungeon: the writer is nil")
	}
	if err := d.checkShape(); err != nil {
		return err
	}
	m := &tmx.Map{
		Cols: d.Levels[0].Tiles.Cols, Rows: d.Levels[0].Tiles.Rows, TileWidth: tilePixels, TileHeight: tilePixels,
		Tilesets: []tmx.Tileset{tileset()},
		Properties: []tmx.Property{
			{Name: "method", Value: d.Method.String()},
			{Name: "cellSize", Type: "float", Value: strconv.FormatFloat(d.CellSize, 'g', -1, 64)},
		},
	}
	for i, level := range d.Levels {
		cells := make([]tmx.GID, len(level.Tiles.Cells))
		for k, tile := range level.Tiles.Cells {
			cells[k] = tmx.GID(tile) + 1
		}
		m.Layers = append(m.Layers, tmx.Layer{Name: fmt.Sprintf("level %d", i), Hidden: i > 0, Cells: cells})
		m.ObjectLayers = append(m.ObjectLayers, tmx.ObjectLayer{Name: fmt.Sprintf("level %d objects", i), Hidden: i > 0})
	}
	d.turnTiles(m)
	d.addObjects(m.ObjectLayers)
	if err := tmx.Write(w, m); err != nil {
		return fmt.Errorf("dungeon: %w", err)
	}
	return nil
}

// tileset draws each tile, facing east.
func tileset() tmx.Tileset {
	p := pen{draw.New(len(tileCharacters)*tilePixels, tilePixels, floorInk), tilePixels}
	set := tmx.Tileset{FirstGID: 1, Name: "dungeon", TileWidth: tilePixels, TileHeight: tilePixels, Sheet: p.RGBA}
	for tile := range TileStairsUp + 1 {
		c, whole := Cell{X: int(tile)}, oblong(-0.5, -0.5, 0.5, 0.5)
		switch tile {
		case TileRock:
			p.sign(rockInk, c, East, whole)
		case TileWall:
			p.sign(wallInk, c, East, whole)
		case TileCorridor:
			p.sign(corridorInk, c, East, whole)
		case TileDoor, TileLockedDoor:
			p.door(c, East, int(tile-TileDoor)-1)
		case TileStairsDown, TileStairsUp:
			p.steps(c, East, 0, 1, tile == TileStairsDown)
		case TileFloor, TileOpening:
		}
		if tile.flat() {
			p.sign(rulingInk, c, East, figure(-0.5, -0.5, 0.5, -0.5, 0.5, -0.44, -0.44, -0.44, -0.44, 0.5, -0.5, 0.5))
		}
		set.Tiles = append(set.Tiles, tmx.Tile{ID: int(tile), Class: tile.String(), Properties: []tmx.Property{
			{Name: "walkable", Type: "bool", Value: strconv.FormatBool(tile.Walkable())},
		}})
	}
	return set
}

func (d *Dungeon) turnTiles(m *tmx.Map) {
	flags := [...]tmx.GID{South: tmx.FlipDiagonal, West: tmx.FlipHorizontal, North: tmx.FlipDiagonal | tmx.FlipVertical}
	turn := func(c Cell, facing Direction) {
		if d.Tile(c) >= TileDoor {
			m.Layers[c.Level].Cells[c.Y*m.Cols+c.X] |= flags[facing]
		}
	}
	for _, door := range d.Doors {
		turn(door.Cell, door.Across)
	}
	for _, s := range d.Stairs {
		for k := range s.Length {
			c := s.Head.plus(s.Down.Step().Mul(k + 1))
			turn(c, s.Down)
			turn(Cell{c.X, c.Y, c.Level + 1}, s.Down)
		}
	}
}

func (d *Dungeon) addObjects(layers []tmx.ObjectLayer) {
	number := func(name string, value int) tmx.Property {
		return tmx.Property{Name: name, Type: "int", Value: strconv.Itoa(value)}
	}
	area := func(level int, class, name string, cells image.Rectangle, properties ...tmx.Property) {
		layers[level].Objects = append(layers[level].Objects, tmx.Object{
			Name: name, Class: class, Properties: properties,
			X: float64(cells.Min.X * tilePixels), Y: float64(cells.Min.Y * tilePixels), Width: float64(cells.Dx() * tilePixels), Height: float64(cells.Dy() * tilePixels),
		})
	}
	point := func(c Cell, class string, properties ...tmx.Property) {
		layers[c.Level].Objects = append(layers[c.Level].Objects, tmx.Object{
			Class: class, Properties: properties, X: float64(c.X*tilePixels + tilePixels/2), Y: float64(c.Y*tilePixels + tilePixels/2),
		})
	}
	for i, room := range d.Rooms {
		area(room.Centre.Level, "room", room.Template, room.Bounds,
			number("room", i), tmx.Property{Name: "role", Value: room.Role.String()}, number("distance", room.Distance))
	}
	for i, door := range d.Doors {
		area(door.Cell.Level, d.Tile(door.Cell).String(), "", door.Span, number("door", i), number("lock", door.Lock))
	}
	for _, s := range d.Stairs {
		point(s.Head, "stair head")
		point(s.Foot(), "stair foot")
	}
	for i, lock := range d.Locks {
		point(lock.Key, "key", number("lock", i))
	}
	for _, s := range d.Spawns {
		point(s.Cell, "spawn", number("room", s.Room), number("distance", s.Distance))
	}
	point(d.Start, "start")
	point(d.Goal, "goal")
}
