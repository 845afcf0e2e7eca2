package wfc

import (
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
)

// corridorLeeway is how many cells a corridor may stray from its line.
const corridorLeeway = 2

// layCorridors returns the hub of each connected piece of a zone. It allows the corridor's
// tiles in a band from hub to hub, along a spanning tree of the pieces that touch.
func layCorridors(v *View, zones grid.Grid[int8], allowed grid.Grid[uint64]) (hubs []grid.Point3) {
	type start struct {
		cell   grid.Point
		parent int
	}
	steps := []grid.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}
	seen := grid.New[bool](zones.Cols, zones.Rows)
	open := func(p grid.Point) bool { return v.Contains(grid.Point3{X: p.X, Y: p.Y}) && !seen.At(p.X, p.Y) }
	for first := range zones.All() {
		for starts := []start{{first, len(hubs) - 1}}; len(starts) > 0; starts = starts[1:] {
			next := starts[0]
			if !open(next.cell) {
				continue
			}
			zone, piece := zones.At(next.cell.X, next.cell.Y), []grid.Point{next.cell}
			seen.Set(next.cell.X, next.cell.Y, true)
			for i := 0; i < len(piece); i++ {
				for _, step := range steps {
					switch q := piece[i].Add(step); {
					case !open(q):
					case zones.At(q.X, q.Y) == zone:
						seen.Set(q.X, q.Y, true)
						piece = append(piece, q)
					default:
						starts = append(starts, start{q, len(hubs)})
					}
				}
			}
			hub := middleOf(piece)
			from := hub
			if next.parent >= 0 {
				from = image.Pt(hubs[next.parent].X, hubs[next.parent].Y)
			}
			openBand(allowed, image.Rect(from.X, from.Y, hub.X, from.Y))
			openBand(allowed, image.Rect(hub.X, from.Y, hub.X, hub.Y))
			hubs = append(hubs, grid.Point3{X: hub.X, Y: hub.Y})
		}
	}
	return hubs
}

// middleOf returns the cell that is nearest the mean of them all.
func middleOf(cells []grid.Point) grid.Point {
	var x, y int64
	for _, p := range cells {
		x, y = x+int64(p.X), y+int64(p.Y)
	}
	mean := image.Pt(int(x/int64(len(cells))), int(y/int64(len(cells))))
	distance := func(p grid.Point) int { return abs(p.X-mean.X) + abs(p.Y-mean.Y) }
	return slices.MinFunc(cells, func(p, q grid.Point) int { return distance(p) - distance(q) })
}

func openBand(allowed grid.Grid[uint64], line image.Rectangle) {
	line.Max = line.Max.Add(image.Pt(1, 1))
	band := line.Inset(-corridorLeeway).Intersect(allowed.Bounds())
	for y := band.Min.Y; y < band.Max.Y; y++ {
		for x := band.Min.X; x < band.Max.X; x++ {
			allowed.Row(y)[x] |= corridorTiles | spareTiles
		}
	}
}
