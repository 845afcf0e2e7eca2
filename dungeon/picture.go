package dungeon

import (
	"image"
	"image/color"

	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	maxCellPixels = 256
	maxPixels     = 1 << 26
)

var (
	rockInk     = color.NRGBA{0x23, 0x25, 0x2c, 0xff}
	wallInk     = color.NRGBA{0x55, 0x56, 0x5e, 0xff}
	edgeInk     = color.NRGBA{0x15, 0x15, 0x19, 0xff}
	floorInk    = color.NRGBA{0xee, 0xe4, 0xcd, 0xff}
	corridorInk = color.NRGBA{0xcd, 0xbf, 0xa1, 0xff}
	rulingInk   = color.NRGBA{0x50, 0x44, 0x30, 0x20}
	doorInk     = color.NRGBA{0x8f, 0x5b, 0x2c, 0xff}
	spawnInk    = color.NRGBA{0x9c, 0x8c, 0x70, 0xff}
	startInk    = color.NRGBA{0x2f, 0xa8, 0x55, 0xff}
	goalInk     = color.NRGBA{0xf5, 0xc1, 0x1b, 0xff}
)

// Picture draws a map of one level, with so many pixels to a cell. The start is a green
// disc, the goal a gold star and a spawn a dot. A key has the colour of its doors.
func (d *Dungeon) Picture(level, cellPixels int) (*image.RGBA, error) {
	if err := d.checkShape(); err != nil {
		return nil, err
	}
	if level < 0 || level >= len(d.Levels) {
		return nil, fault.Invalidf("dungeon: there is no level %d among %d, counted from 0", level, len(d.Levels))
	}
	if cellPixels < 1 || cellPixels > maxCellPixels {
		return nil, fault.Invalidf("dungeon: %d pixels to a cell are not between 1 and %d", cellPixels, maxCellPixels)
	}
	size := d.Levels[level].Tiles.Bounds().Size().Mul(cellPixels)
	if int64(size.X)*int64(size.Y) > maxPixels {
		return nil, fault.Limitf("dungeon: a picture of %d×%d is past the limit of %d pixels", size.X, size.Y, maxPixels)
	}
	p := pen{draw.New(size.X, size.Y, rockInk), float64(cellPixels)}
	d.drawGround(p, level)
	for _, s := range d.Spawns {
		if s.Cell.Level == level {
			p.Disc(spawnInk, p.at(s.Cell, East, 0, 0), 0.17*p.cell)
		}
	}
	for _, door := range d.Doors {
		if door.Cell.Level == level && d.Tile(door.Cell) != TileOpening {
			p.door(door.Cell, door.Across, door.Lock)
		}
	}
	for _, s := range d.Stairs {
		for k := 0; k < s.Length && (level == s.Head.Level || level == s.Head.Level+1); k++ {
			p.steps(s.Head.plus(s.Down.Step().Mul(k+1)), s.Down, k, s.Length, level == s.Head.Level)
		}
	}
	for i, lock := range d.Locks {
		if lock.Key.Level == level {
			p.key(lock.Key, lockColour(i))
		}
	}
	if d.Start.Level == level {
		p.start(d.Start)
	}
	if d.Goal.Level == level {
		p.goal(d.Goal)
	}
	return p.RGBA, nil
}

func (d *Dungeon) drawGround(p pen, level int) {
	const leastRuled = 6 // pixels to a cell; below that, lines would be all that one sees
	scale := p.cell / d.CellSize
	rings := func(inside func(Cell, Tile) bool) []polygon.Ring {
		return d.shape(level, inside).Transform(polygon.Scaling(scale, scale)).Rings()
	}
	p.Fill(wallInk, rings(func(_ Cell, t Tile) bool { return t != TileRock })...)
	open := rings(func(_ Cell, t Tile) bool { return t.Walkable() })
	if p.cell >= leastRuled {
		for _, ring := range open {
			p.Stroke(edgeInk, append(polygon.Path(ring), ring[0]), 0.3*p.cell)
		}
	}
	p.Fill(floorInk, open...)
	side := int(p.cell)
	for at, tile := range d.Levels[level].Tiles.All() {
		box := image.Rect(0, 0, side, side).Add(at.Mul(side))
		if (tile == TileCorridor || tile.portal()) && !d.Method.natural() {
			p.Box(box, corridorInk)
		}
		if tile.Walkable() && side >= leastRuled {
			p.Box(image.Rect(box.Min.X, box.Min.Y, box.Max.X, box.Min.Y+1), rulingInk)
			p.Box(image.Rect(box.Min.X, box.Min.Y+1, box.Min.X+1, box.Max.Y), rulingInk)
		}
	}
}

// A pen draws the signs of a map, in units of cells.
type pen struct {
	*draw.Canvas
	cell float64 // pixels
}

// at returns the pixel so many cells ahead of the middle of c, and to the right of that.
func (p pen) at(c Cell, facing Direction, ahead, right float64) polygon.Point {
	step := polygon.Point{X: float64(facing.Step().X), Y: float64(facing.Step().Y)}
	return polygon.Point{X: float64(c.X) + 0.5, Y: float64(c.Y) + 0.5}.Add(step.Scale(ahead)).Add(step.Perp().Scale(right)).Scale(p.cell)
}

// sign fills a figure that is drawn around the middle of a cell.
func (p pen) sign(ink color.Color, c Cell, facing Direction, drawing polygon.Polygon) {
	ring := make(polygon.Ring, len(drawing.Outer))
	for i, q := range drawing.Outer {
		ring[i] = p.at(c, facing, q.X, q.Y)
	}
	p.Fill(ink, ring)
}

func (p pen) door(c Cell, across Direction, lock int) {
	ink, half := doorInk, 0.17
	if lock >= 0 {
		ink, half = lockColour(lock), 0.36
	}
	p.sign(edgeInk, c, across, oblong(-half-0.09, -0.5, half+0.09, 0.5))
	p.sign(ink, c, across, oblong(-half, -0.42, half, 0.42))
}

// steps draws cell k of a flight: going down it sinks into the dark, and going up it is pale.
func (p pen) steps(c Cell, down Direction, k, length int, above bool) {
	const treads = 3
	p.sign(edgeInk, c, down, oblong(-0.5, -0.5, 0.5, 0.5))
	for i := range treads {
		fade := 1 - 0.8*float64(k*treads+i)/float64(length*treads)
		if !above {
			fade = 1
		}
		ink := color.NRGBA{floorInk.R, floorInk.G, floorInk.B, uint8(255 * max(0, min(fade, 1)))}
		from := float64(i)/treads - 0.5
		p.sign(ink, c, down, oblong(from+0.04, -0.4, from+1.0/treads-0.04, 0.4))
	}
}

func (p pen) key(c Cell, ink color.Color) {
	p.sign(ink, c, East, figure(-0.3, -0.12, 0.9, -0.12, 0.9, 0.45, 0.7, 0.45, 0.7, 0.12, 0.55, 0.12, 0.55, 0.45, 0.35, 0.45, 0.35, 0.12, -0.3, 0.12))
	p.Disc(ink, p.at(c, East, -0.5, 0), 0.45*p.cell)
	p.Disc(floorInk, p.at(c, East, -0.5, 0), 0.19*p.cell)
}

func (p pen) start(c Cell) {
	p.Disc(edgeInk, p.at(c, East, 0, 0), 0.72*p.cell)
	p.Disc(startInk, p.at(c, East, 0, 0), 0.6*p.cell)
}

func star() polygon.Polygon {
	return figure(1, 0, 0.36, 0.26, 0.31, 0.95, -0.14, 0.43, -0.81, 0.59, -0.45, 0, -0.81, -0.59, -0.14, -0.43, 0.31, -0.95, 0.36, -0.26)
}

func (p pen) goal(c Cell) {
	p.sign(edgeInk, c, North, star().Transform(polygon.Scaling(1.15, 1.15)))
	p.sign(goalInk, c, North, star().Transform(polygon.Scaling(0.88, 0.88)))
}
