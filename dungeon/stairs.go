package dungeon

import (
	"image"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
)

const (
	maxRiser = 0.176 // metres
	minTread = 0.25  // metres
)

func risers(levelHeight float64) int { return int(math.Ceil(levelHeight / maxRiser)) }

// stairLength returns how many cells the steps from one level to the next need.
func (c *config) stairLength() int {
	return int(math.Ceil(float64(risers(c.levelHeight)) * minTread / c.cellSize))
}

// addStair puts a flight where both levels have floor under it and all around it, so that
// it cuts nothing off, and as far as can be from where a player arrives on the upper one.
func addStair(stairs []Stair, upper, lower *draft, length int) ([]Stair, error) {
	cols := upper.tiles.Cols
	steps := stepsFrom(upper.tiles, upper.arrival(stairs))
	shared := grid.New[bool](cols, upper.tiles.Rows)
	for i, tile := range upper.tiles.Cells {
		shared.Cells[i] = tile == TileFloor && lower.tiles.Cells[i] == TileFloor
	}
	for _, s := range slices.Concat(upper.stamps, lower.stamps) {
		fill(shared, s.bounds, false)
	}
	roomy := erode(shared, 3).Cells // the cells to the north-west of those that a flight may take
	best, farthest := Stair{Length: length}, int32(-1)
	for i := range roomy {
		for down, stride := range [2]int{East: 1, South: cols} {
			fits := true
			for k := 0; k < length && fits; k++ {
				fits = roomy[i+k*stride]
			}
			if !fits {
				continue
			}
			head, foot := i+cols+1-stride, i+cols+1+length*stride
			if steps[foot] < steps[head] {
				head, down = foot, down+2
			}
			if steps[head] > farthest {
				best.Head, best.Down, farthest = Cell{head % cols, head / cols, len(stairs)}, Direction(down), steps[head]
			}
		}
	}
	if farthest < 0 {
		return stairs, setback("no two rooms lay above each other with space for a stair")
	}
	fill(upper.tiles, best.flight(), TileStairsDown)
	fill(lower.tiles, best.flight(), TileStairsUp)
	return append(stairs, best), nil
}

// flight returns the cells of the steps.
func (s Stair) flight() image.Rectangle {
	return cellRect(s.Head.Point().Add(s.Down.Step())).Union(cellRect(s.Foot().Point().Sub(s.Down.Step())))
}

// arrival returns where a player comes onto the level, as far as that is known yet.
func (d *draft) arrival(stairs []Stair) grid.Point {
	if len(stairs) > 0 {
		return stairs[len(stairs)-1].Foot().Point()
	}
	if !d.mouth.Empty() {
		return middle(d.mouth)
	}
	if i := slices.IndexFunc(d.stamps, func(s stamp) bool { return s.Role == RoleStart }); i >= 0 {
		return d.stamps[i].inside
	}
	first := slices.Index(d.tiles.Cells, TileFloor)
	return grid.Point{X: first % d.tiles.Cols, Y: first / d.tiles.Cols}
}

// stepsFrom counts the steps to each cell of one level from a cell that itself counts as
// one, with all doors open. Cells that cannot be reached count as none.
func stepsFrom(tiles grid.Grid[Tile], from grid.Point) []int32 {
	cols := tiles.Cols
	// A row of padding above and below spares the bounds tests. A step off the east or west
	// edge lands on the opposite one, which is solid, since only one side has an entrance.
	waiting := make([]Tile, len(tiles.Cells)+2*cols) // a cell turns to rock once it is reached
	copy(waiting[cols:], tiles.Cells)
	steps, start := make([]int32, len(tiles.Cells)), from.Y*cols+from.X
	waiting[start+cols] = TileRock
	w := wave{front: []int32{int32(start)}}
	for depth := int32(1); len(w.front) > 0; depth++ {
		next, n := w.space(), 0
		reach := func(at int) {
			next[n] = int32(at) // kept only if the cell was waiting
			n += count(waiting[at+cols].flat())
			waiting[at+cols] = TileRock
		}
		for _, at := range w.front {
			steps[at] = depth
			reach(int(at) + 1)
			reach(int(at) + cols)
			reach(int(at) - 1)
			reach(int(at) - cols)
		}
		w.advance(n)
	}
	return steps
}
