package dungeon

import "strings"

// ASCII draws the levels from the top down, with an empty line between them. Each [Tile]
// has its character, and over them 'S' marks the start, 'G' the goal and 'k' a key.
func (d *Dungeon) ASCII() string {
	marks := map[Cell]byte{d.Start: 'S', d.Goal: 'G'}
	for _, lock := range d.Locks {
		marks[lock.Key] = 'k'
	}
	drawings := make([]string, len(d.Levels))
	for i, level := range d.Levels {
		rows := level.rows()
		for c, mark := range marks {
			if c.Level == i && d.contains(c) {
				rows[c.Y] = rows[c.Y][:c.X] + string(mark) + rows[c.Y][c.X+1:]
			}
		}
		drawings[i] = strings.Join(rows, "\n") + "\n"
	}
	return strings.Join(drawings, "\n")
}

// rows spells each row of tiles.
func (l Level) rows() []string {
	rows, line := make([]string, l.Tiles.Rows), make([]byte, l.Tiles.Cols)
	for y := range rows {
		for x, tile := range l.Tiles.Row(y) {
			line[x] = (tileCharacters + "?")[min(int(tile), len(tileCharacters))]
		}
		rows[y] = string(line)
	}
	return rows
}
