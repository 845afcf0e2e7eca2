package dungeon

import (
	"image"
	"math/bits"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
)

const (
	widestNeck    = 6  // cells more than a corridor's width
	leastChamber  = 30 // cells, for each cell of corridor width
	chamberToNeck = 3  // a chamber's least area, in squares of the width of a neck beside it
	leastTunnel   = 5  // cells long
)

// A neck is a straight line of cells from wall to wall where a cave is narrow. Each of its
// sides is one run of floor, so a wall with a single door in it could take its place and
// cut nothing off.
type neck struct {
	first, length int
	along, across int // strides
	crossing      int // a cell with floor on both sides
}

// A part is a piece of cave between necks.
type part struct {
	size, necks int
	roomy       bool // somewhere it is wider than a corridor
}

// divide turns a cave, which is dug as corridor, into chambers and tunnels with openings
// between them. It cuts at every neck, and then heals the cuts beside parts that are too small.
func (d *draft) divide(width int) {
	tiles, labels := d.tiles, d.labels
	necks := cutNecks(tiles, width+widestNeck)
	cave := packTiles(tiles, TileCorridor, TileCorridor)
	runs, regions := cave.regions()
	label(labels, runs, nil)
	parts, merged := make([]part, len(regions)), disjoint.New(len(regions))
	for i, region := range regions {
		parts[i].size = region.Size
	}
	for _, r := range cave.eroded(width + 2).runs() {
		parts[labels.At(int(r.lo), int(r.y))].roomy = true
	}
	sides := func(n neck) (a, b int) {
		return merged.Find(int(labels.Cells[n.crossing-n.across])), merged.Find(int(labels.Cells[n.crossing+n.across]))
	}
	for _, n := range necks {
		a, b := sides(n)
		parts[a].necks++
		parts[b].necks++
	}
	small := func(p part, n neck) bool {
		if p.roomy {
			return p.size < max(leastChamber*width, chamberToNeck*n.length*n.length)
		}
		return p.size < leastTunnel*width || p.necks < 2 || n.length > width+1
	}
	for _, heals := range []func(a, b part, n neck) bool{
		func(a, b part, _ neck) bool { return !a.roomy && !b.roomy },
		func(a, b part, n neck) bool { return small(a, n) || small(b, n) },
	} {
		for _, n := range slices.Backward(necks) {
			if a, b := sides(n); a != b && heals(parts[a], parts[b], n) {
				merged.Union(a, b)
				p, q := parts[a], parts[b]
				parts[min(a, b)] = part{p.size + q.size + n.length, p.necks + q.necks - 2, p.roomy || q.roomy}
			}
		}
	}
	anyRoomy := slices.ContainsFunc(parts, func(p part) bool { return p.roomy })
	tileOf := func(part int) Tile {
		if parts[merged.Find(part)].roomy || !anyRoomy {
			return TileFloor
		}
		return TileCorridor
	}
	for _, r := range runs {
		paint(tiles, r, tileOf(int(r.region)))
	}
	for _, n := range necks {
		if a, b := sides(n); a == b {
			n.paint(tiles, tileOf(a))
		}
	}
}

func (n neck) paint(tiles grid.Grid[Tile], tile Tile) {
	for k := range n.length {
		tiles.Cells[n.first+k*n.along] = tile
	}
}

// cutNecks makes openings of necks that do not touch each other, and returns them, the narrowest first.
func cutNecks(tiles grid.Grid[Tile], widest int) []neck {
	necks := sortedBy(findNecks(tiles, widest), func(n neck) int { return n.length })
	cut := necks[:0]
	for _, n := range necks {
		touches := false
		for k := -1; k <= n.length; k++ {
			at := n.first + k*n.along
			touches = touches || max(tiles.Cells[at-n.across], tiles.Cells[at], tiles.Cells[at+n.across]) > TileCorridor
		}
		if !touches { // neither another opening nor a template's door
			n.paint(tiles, TileOpening)
			cut = append(cut, n)
		}
	}
	return cut
}

// findNecks returns the necks along the rows, and then along the columns.
func findNecks(tiles grid.Grid[Tile], widest int) []neck {
	cave, inner := packTiles(tiles, TileCorridor, TileCorridor), tiles.Bounds().Inset(1)
	runs := cave.runs()
	necks := make([]neck, 0, len(runs)/2)
	consider := func(line image.Rectangle, along, across int) {
		n := neck{first: line.Min.Y*tiles.Cols + line.Min.X, length: line.Dx() * line.Dy(), along: along, across: across}
		if n.length <= widest && line.In(inner) && n.narrows(tiles.Cells) {
			necks = append(necks, n)
		}
	}
	for _, r := range runs {
		consider(image.Rect(int(r.lo), int(r.y), int(r.hi), int(r.y)+1), 1, tiles.Cols)
	}
	for i := cave.stride; i < len(cave.words); i++ {
		x, y := i%cave.stride*64, i/cave.stride
		going := cave.words[i] &^ cave.words[i-cave.stride] // the columns in which the cave begins at this row
		for length := 1; going != 0 && length <= widest && y+length < cave.rows; length++ {
			next := cave.words[i+length*cave.stride]
			for ends := going &^ next; ends != 0; ends &= ends - 1 {
				consider(image.Rect(0, 0, 1, length).Add(grid.Point{X: x + bits.TrailingZeros64(ends), Y: y}), tiles.Cols, 1)
			}
			going &= next
		}
	}
	return necks
}

// narrows reports whether the cave is at least as wide on each side of n, in one piece,
// and wider on one. If so, it sets n's crossing.
func (n *neck) narrows(tiles []Tile) bool {
	var before, behind uint // a bit for each cell, from one before the neck to one past it
	for k := range n.length + 2 {
		at := n.first + (k-1)*n.along
		before |= uint(count(tiles[at-n.across] == TileCorridor)) << k
		behind |= uint(count(tiles[at+n.across] == TileCorridor)) << k
	}
	own := uint(1)<<(n.length+1) - 2
	onePiece := func(side uint) bool { return side&(side+side&-side) == 0 }
	both, least, most := before&behind&own, bits.OnesCount(before), bits.OnesCount(behind)
	if both == 0 || !onePiece(before&own) || !onePiece(behind&own) || min(least, most) < n.length || max(least, most) == n.length {
		return false
	}
	n.crossing = n.first + (bits.TrailingZeros(both)+bits.OnesCount(both)/2-1)*n.along
	return true
}
