package dungeon

import (
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// roughness is how far a corner of a cave wall strays, in cells along each axis. With the
// quarter of a cell that smoothing takes, two walls a cell apart still cannot meet.
const roughness = 0.09

// built reports whether a cell is floor that was laid by masons.
func (d *Dungeon) built(c Cell) bool {
	tile := d.Tile(c)
	if !tile.Walkable() || !d.Method.natural() || tile >= TileDoor {
		return tile.Walkable()
	}
	room := d.RoomAt(c)
	return room >= 0 && d.Rooms[room].Template != "" || c.Level == 0 && d.Entrance != nil && c.Point().In(d.Entrance.Span)
}

// square reports whether the north-west corner of a cell stays where it is, as all do in masonry.
func (d *Dungeon) square(c Cell) bool {
	return !d.Method.natural() || d.built(c) || d.built(c.plus(West.Step())) || d.built(c.plus(North.Step())) || d.built(c.plus(grid.Point{X: -1, Y: -1}))
}

// shape returns the outline, in metres, of the cells of a level that inside picks, with cave
// walls smoothed. What becomes of a corner depends only on the two edges that meet
// there, so the shapes of wall and floor fit together.
func (d *Dungeon) shape(level int, inside func(Cell, Tile) bool) polygon.Set {
	set := d.squares(level, inside)
	if d.Method.natural() {
		for i, p := range set {
			set[i].Outer = d.smooth(p.Outer, level)
			for k, hole := range p.Holes {
				p.Holes[k] = d.smooth(hole, level)
			}
		}
	}
	return set.Transform(polygon.Scaling(d.CellSize, d.CellSize))
}

// squares returns the outline, in cells, of the cells of a level that inside picks.
func (d *Dungeon) squares(level int, inside func(Cell, Tile) bool) polygon.Set {
	tiles := d.Levels[level].Tiles
	picked := grid.New[bool](tiles.Cols, tiles.Rows)
	for p, tile := range tiles.All() {
		picked.Set(p.X, p.Y, inside(Cell{p.X, p.Y, level}, tile))
	}
	return polygon.Outline(picked, func(in bool) bool { return in })
}

// smooth draws each free corner toward its neighbours, which makes a staircase a straight
// line, shakes it a little, and then rounds it off as Chaikin does.
func (d *Dungeon) smooth(ring polygon.Ring, level int) polygon.Ring {
	var corners polygon.Ring
	for a, b := range ring.Edges() {
		for step := b.Sub(a).Unit(); a != b; a = a.Add(step) {
			corners = append(corners, a)
		}
	}
	n := len(corners)
	moved, fixed := make(polygon.Ring, n), make([]bool, n)
	for i, p := range corners {
		if moved[i], fixed[i] = p, d.square(Cell{int(p.X), int(p.Y), level}); !fixed[i] {
			r := random.Seed(level).At(int64(p.X), int64(p.Y)).Stream()
			shake := polygon.Point{X: r.Range(-roughness, roughness), Y: r.Range(-roughness, roughness)}
			moved[i] = p.Lerp(corners[(i+n-1)%n].Lerp(corners[(i+1)%n], 0.5), 0.5).Add(shake)
		}
	}
	rounded := make(polygon.Ring, 0, 2*n)
	for i, p := range moved {
		if fixed[i] {
			rounded = append(rounded, p)
		} else {
			rounded = append(rounded, p.Lerp(moved[(i+n-1)%n], 0.25), p.Lerp(moved[(i+1)%n], 0.25))
		}
	}
	return rounded
}
