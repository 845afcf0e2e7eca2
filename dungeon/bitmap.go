package dungeon

import (
	"image"
	"iter"
	"math/bits"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
)

// A bitmap holds a set of cells, 64 to a word. A level is scanned a dozen times,
// and this is what lets all of that fit in a fraction of a millisecond.
type bitmap struct {
	cols, rows int
	stride     int      // words in a row, with at least one clear bit at its end
	words      []uint64 // the lowest bit is the westernmost cell
}

func newBitmap(cols, rows int) bitmap {
	return bitmap{cols: cols, rows: rows, stride: cols/64 + 1, words: make([]uint64, (cols/64+1)*rows)}
}

func (b bitmap) row(y int) []uint64 { return b.words[y*b.stride : (y+1)*b.stride] }

// packTiles returns the cells whose tiles are from first to last, which leave out rock.
// It tests eight at a time, one in each byte of a word.
func packTiles(tiles grid.Grid[Tile], first, last Tile) bitmap {
	const lowBits, topByte = 0x0101010101010101, 0xff << 56
	const gather = 0x0102040810204080 // times a word of low bits, holds them all in its top byte
	b := newBitmap(tiles.Cols, tiles.Rows)
	atLeast, past := lowBits*uint64(0x80-first), lowBits*uint64(0x7f-last) // each carries such a tile into its byte's high bit
	for y := range b.rows {
		for x := 0; x < b.cols; x += 64 {
			var block [64]Tile
			copy(block[:], tiles.Row(y)[x:])
			var word uint64
			for k := 0; k <= 56; k += 8 {
				eight := bytesOf((*[8]Tile)(block[k : k+8]))
				in := ((eight + atLeast) &^ (eight + past)) >> 7 & lowBits
				word = word>>8 | (in*gather)&topByte
			}
			b.words[y*b.stride+x/64] = word
		}
	}
	return b
}

func bytesOf(t *[8]Tile) uint64 {
	return uint64(t[0]) | uint64(t[1])<<8 | uint64(t[2])<<16 | uint64(t[3])<<24 |
		uint64(t[4])<<32 | uint64(t[5])<<40 | uint64(t[6])<<48 | uint64(t[7])<<56
}

func pack(g grid.Grid[bool]) bitmap {
	b := newBitmap(g.Cols, g.Rows)
	for y := range b.rows {
		for x := 0; x < b.cols; x += 64 {
			var block [64]bool
			copy(block[:], g.Row(y)[x:])
			var word uint64
			for k := 0; k <= 56; k += 8 {
				on := (*[8]bool)(block[k : k+8])
				word = word>>8 | uint64(count(on[0])|count(on[1])<<1|count(on[2])<<2|count(on[3])<<3|
					count(on[4])<<4|count(on[5])<<5|count(on[6])<<6|count(on[7])<<7)<<56
			}
			b.words[y*b.stride+x/64] = word
		}
	}
	return b
}

// remove takes the cells of another set out of b.
func (b bitmap) remove(other bitmap) {
	for i, word := range other.words {
		b.words[i] &^= word
	}
}

func (b bitmap) unpack() grid.Grid[bool] {
	g := grid.New[bool](b.cols, b.rows)
	for _, r := range b.runs() {
		paint(g, r, true)
	}
	return g
}

// all yields the cells in the set, row by row.
func (b bitmap) all() iter.Seq2[int, int] {
	return func(yield func(x, y int) bool) {
		for y := range b.rows {
			for i, word := range b.row(y) {
				for ; word != 0; word &= word - 1 {
					if !yield(64*i+bits.TrailingZeros64(word), y) {
						return
					}
				}
			}
		}
	}
}

// east returns word i as it would be if every cell took the value of its eastern neighbour.
func (b bitmap) east(i int) uint64 {
	if (i+1)%b.stride == 0 {
		return b.words[i] >> 1
	}
	return b.words[i]>>1 | b.words[i+1]<<63
}

// west is the same for the western neighbour.
func (b bitmap) west(i int) uint64 {
	if i == 0 {
		return b.words[i] << 1
	}
	return b.words[i]<<1 | b.words[i-1]>>63
}

// eroded returns the first cells of the squares of the given side that lie in the set.
func (b bitmap) eroded(side int) bitmap {
	b.words = slices.Clone(b.words)
	for range side - 1 {
		for i := range b.words {
			b.words[i] &= b.east(i)
		}
		for i, below := range b.words[b.stride:] {
			b.words[i] &= below
		}
		clear(b.row(b.rows - 1))
	}
	return b
}

// rim returns the cells outside the set that touch it by a side or a corner.
func (b bitmap) rim() bitmap {
	rim := newBitmap(b.cols, b.rows)
	for i, word := range b.words {
		wide := word | b.east(i) | b.west(i)
		rim.words[i] |= wide
		if i >= b.stride {
			rim.words[i-b.stride] |= wide
		}
		if i+b.stride < len(b.words) {
			rim.words[i+b.stride] |= wide
		}
	}
	rim.remove(b)
	for y := range b.rows {
		rim.words[(y+1)*b.stride-1] &= 1<<(b.cols%64) - 1
	}
	return rim
}

// pinches returns the first cells of the squares of four in which just two opposite cells are in the set.
func (b bitmap) pinches() bitmap {
	pinches := newBitmap(b.cols, b.rows)
	for i, below := range b.words[b.stride:] {
		pinches.words[i] = (b.words[i] ^ b.east(i)) & (below ^ b.east(i+b.stride)) & (b.words[i] ^ below)
	}
	return pinches
}

// A run is the cells of row y from lo up to hi, which belong to one region.
type run struct{ y, lo, hi, region int32 }

func (b bitmap) runs() []run {
	n := 0
	for i, word := range b.words {
		n += bits.OnesCount64(word &^ b.west(i))
	}
	runs, begun, ended := make([]run, n), 0, 0
	for y := range b.rows {
		for i, word := range b.row(y) {
			west := b.west(y*b.stride + i)
			for starts := word &^ west; starts != 0; starts, begun = starts&(starts-1), begun+1 {
				runs[begun].y, runs[begun].lo = int32(y), int32(64*i+bits.TrailingZeros64(starts))
			}
			for ends := west &^ word; ends != 0; ends, ended = ends&(ends-1), ended+1 {
				runs[ended].hi = int32(64*i + bits.TrailingZeros64(ends))
			}
		}
	}
	return runs
}

// regions finds the groups of cells that are connected by their sides, as [grid.Regions] does.
func (b bitmap) regions() (runs []run, regions []grid.Region) {
	runs = b.runs()
	joined, above, n := disjoint.New(len(runs)), 0, len(runs)
	for i, r := range runs {
		for runs[above].y < r.y-1 || runs[above].y < r.y && runs[above].hi <= r.lo {
			above++
		}
		for k := above; runs[k].y < r.y && runs[k].lo < r.hi; k++ {
			n -= count(joined.Union(k, i))
		}
	}
	regions = make([]grid.Region, 0, n)
	for i := range runs {
		r := &runs[i]
		lo, hi, y := int(r.lo), int(r.hi), int(r.y)
		if first := joined.Find(i); first < i {
			r.region = runs[first].region
		} else {
			r.region = int32(len(regions))
			regions = append(regions, grid.Region{First: grid.Point{X: lo, Y: y}, Bounds: image.Rect(lo, y, hi, y+1)})
		}
		region := &regions[r.region]
		region.Size += hi - lo
		region.Bounds.Min.X, region.Bounds.Max = min(region.Bounds.Min.X, lo), grid.Point{X: max(region.Bounds.Max.X, hi), Y: y + 1}
	}
	return runs, regions
}

func paint[T any](g grid.Grid[T], r run, value T) {
	cells := g.Cells[int(r.y)*g.Cols:][r.lo:r.hi]
	for i := range cells {
		cells[i] = value
	}
}

// label writes −1 all over g, and then in each run its region, or the name for that if there are names.
func label(g grid.Grid[int32], runs []run, names []int32) {
	fill(g, g.Bounds(), -1)
	for _, r := range runs {
		if names != nil {
			r.region = names[r.region]
		}
		paint(g, r, r.region)
	}
}

func count(is bool) int {
	if is {
		return 1
	}
	return 0
}
