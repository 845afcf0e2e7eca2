package dungeon

import (
	"errors"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
)

// drawn makes a dungeon of one level from its rows. All its locked doors have the one key.
func drawn(t *testing.T, start, key, goal Cell, rows ...string) *Dungeon {
	t.Helper()
	tiles, err := parseTiles(rows, 0, 1)
	if err != nil {
		t.Fatal(err)
	}
	b := survey(&config{cols: tiles.Cols, rows: tiles.Rows, cellSize: 2, levelHeight: 4}, []*draft{{tiles: tiles, labels: grid.New[int32](tiles.Cols, tiles.Rows)}}, nil)
	b.Start, b.Goal, b.Locks = start, goal, []Lock{{Key: key}}
	for i, door := range b.Doors {
		if b.Tile(door.Cell) == TileLockedDoor {
			b.Doors[i].Lock, b.Locks[0].Doors = 0, append(b.Locks[0].Doors, i)
		}
	}
	b.connect()
	return b.Dungeon
}

func TestValidatePlaysTheLevel(t *testing.T) {
	start, near, behind, goal := Cell{1, 1, 0}, Cell{5, 1, 0}, Cell{8, 1, 0}, Cell{8, 3, 0}
	for _, c := range []struct {
		says string
		key  Cell
		rows []string
	}{
		{"", near, []string{
			"##########",
			"#..+..=..#",
			"#######..#",
			"      #..#",
			"      ####",
		}},
		{"the key to lock 0 at (8,1) on level 0 cannot be reached", behind, []string{
			"##########",
			"#..+..=..#",
			"#######..#",
			"      #..#",
			"      ####",
		}},
		{"the floor at (4,3) on level 0 cannot be reached", near, []string{
			"##########",
			"#..+..=..#",
			"#######..#",
			"   #..#..#",
			"   #######",
		}},
		{"lock 0 can be bypassed", near, []string{
			"##########",
			"#..+..=..#",
			"#..####..#",
			"#..+..+..#",
			"##########",
		}},
		{"the floor at (7,2) on level 0 has no wall around it", near, []string{
			"##########",
			"#..+..=..#",
			"#######..#",
			"       ..#",
			"      ####",
		}},
	} {
		err := drawn(t, start, c.key, goal, c.rows...).Validate()
		if c.says == "" && err != nil || c.says != "" && (!errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), c.says)) {
			t.Errorf("got %v, want %q, for\n%s", err, c.says, strings.Join(c.rows, "\n"))
		}
	}
}

func TestValidateFindsDamageToAGeneratedDungeon(t *testing.T) {
	set := func(d *Dungeon, c Cell, tile Tile) { d.Levels[c.Level].Tiles.Set(c.X, c.Y, tile) }
	for name, damage := range map[string]func(d *Dungeon){
		"a key behind its own lock": func(d *Dungeon) { d.Locks[0].Key = d.Goal },
		"two keys swapped":          func(d *Dungeon) { d.Locks[0].Key, d.Locks[1].Key = d.Locks[1].Key, d.Locks[0].Key },
		"a door walled up":          func(d *Dungeon) { set(d, d.Doors[0].Cell, TileWall) },
		"a door without its jamb":   func(d *Dungeon) { set(d, d.Doors[0].Cell.plus(d.Doors[0].Across.aside()), TileDoor) },
		"a door left off a room":    func(d *Dungeon) { d.Rooms[0].Doors = d.Rooms[0].Doors[1:] },
		"a corridor blocked":        func(d *Dungeon) { p := d.Corridors[0].Cells[0]; set(d, Cell{p.X, p.Y, 0}, TileWall) },
		"a stair moved":             func(d *Dungeon) { d.Stairs[0].Head.X++ },
		"a stair left out":          func(d *Dungeon) { d.Stairs = nil },
		"a goal in the rock":        func(d *Dungeon) { d.Goal = Cell{} },
		"a spawn off the map":       func(d *Dungeon) { d.Spawns[0].Cell.Level = 7 },
		"a span off the map":        func(d *Dungeon) { d.Doors[0].Span = image.Rect(-9, 0, 1e9, 1) },
		"a short grid":              func(d *Dungeon) { d.Levels[1].Tiles.Cells = slices.Clip(d.Levels[1].Tiles.Cells[1:]) },
		"no levels":                 func(d *Dungeon) { d.Levels = nil },
	} {
		d := build(t, MethodScatter, 1, 48, 40, WithLevels(2), WithLocks(2))
		if damage(d); !errors.Is(d.Validate(), ErrInvalid) {
			t.Errorf("%s passes", name)
		}
	}
}
