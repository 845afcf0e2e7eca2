package dungeon

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const (
	formatName    = "worldsmith/dungeon"
	formatVersion = 1
	maxFileBytes  = 256 << 20
)

// WriteJSON writes all of a dungeon, so that [ReadJSON] gives back an equal one.
func WriteJSON(w io.Writer, d *Dungeon) error {
	if w == nil {
		return fault.Invalidf("dungeon: the writer is nil")
	}
	if err := d.checkShape(); err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false) // stairs are '<' and '>'
	if err := encoder.Encode(saveDungeon(d)); err != nil {
		return fmt.Errorf("dungeon: writing JSON: %w", err)
	}
	return nil
}

// ReadJSON reads what [WriteJSON] wrote. It checks that all parts lie in the map and refer
// to parts that exist. Call [Dungeon.Validate] to learn whether an edited level can be finished.
func ReadJSON(r io.Reader) (*Dungeon, error) {
	if r == nil {
		return nil, fault.Invalidf("dungeon: the reader is nil")
	}
	data, err := text.ReadAll(r, maxFileBytes)
	if err != nil {
		return nil, text.Wrap("dungeon", err)
	}
	var header struct {
		Format  string
		Version float64
	}
	if err := json.Unmarshal(data, &header); err != nil {
		return nil, fault.Formatf("dungeon: the file is not a dungeon in JSON: %w", err)
	}
	if header.Format != formatName {
		return nil, fault.Formatf("dungeon: the file's format is %.40q, not %q", header.Format, formatName)
	}
	if header.Version < 1 || header.Version > formatVersion {
		return nil, fault.Formatf("dungeon: the file is of version %v, and this library reads up to %d", header.Version, formatVersion)
	}
	var f file
	if err := decode(json.NewDecoder(bytes.NewReader(data)), reflect.ValueOf(&f).Elem()); err != nil {
		return nil, fault.Formatf("dungeon: in the file, %s", strings.TrimPrefix(err.Error(), "."))
	}
	if len(f.Levels) > maxLevels {
		return nil, fault.Limitf("dungeon: the file's %d levels are past the limit of %d", len(f.Levels), maxLevels)
	}
	d := f.load()
	for i, level := range f.Levels {
		if d.Levels[i].Tiles, err = parseTiles(level.Tiles, i, len(f.Levels)); err != nil {
			return nil, err
		}
		d.findRooms(i)
	}
	if err := d.checkShape(); err != nil {
		return nil, fault.Formatf("dungeon: in the file, %s", strings.TrimPrefix(err.Error(), "dungeon: "))
	}
	return d, nil
}

func parseTiles(rows []string, level, levels int) (tiles grid.Grid[Tile], err error) {
	if len(rows) == 0 {
		return tiles, fault.Formatf("dungeon: in the file, level %d has no tiles", level)
	}
	cols := len(rows[0])
	if y := slices.IndexFunc(rows, func(row string) bool { return len(row) != cols }); y >= 0 {
		return tiles, fault.Formatf("dungeon: in the file, row %d of level %d has %d tiles, not %d", y, level, len(rows[y]), cols)
	}
	if max(cols, len(rows)) > maxSide || cols*len(rows)*levels > maxCells {
		return tiles, fault.Limitf("dungeon: the file's %d levels of %d×%d are past the limit of %d a side or %d cells", levels, cols, len(rows), maxSide, maxCells)
	}
	tiles = grid.New[Tile](cols, len(rows))
	for y, row := range rows {
		for x, character := range row {
			tile := strings.IndexRune(tileCharacters, character)
			if tile < 0 {
				return tiles, fault.Formatf("dungeon: in the file, %q at %v is not a tile", character, Cell{x, y, level})
			}
			tiles.Set(x, y, Tile(tile))
		}
	}
	return tiles, nil
}

// findRooms gives each room the floor that is connected to its centre.
func (d *Dungeon) findRooms(level int) {
	z := zonesOf(d.Levels[level].Tiles)
	labels, rooms := grid.New[int32](z.doors.cols, z.doors.rows), slices.Repeat([]int32{-1}, len(z.regions))
	label(labels, z.runs, nil)
	for i, room := range d.Rooms {
		if c := room.Centre; c.Level == level && d.Tile(c) == TileFloor {
			rooms[labels.At(c.X, c.Y)] = int32(i)
		}
	}
	label(labels, z.runs, rooms)
	d.Levels[level].Rooms = labels
}
