package dem

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// heightAt interpolates at a column and row, along each row and then down the column.
func heightAt(source *heightmap.Map, p polygon.Point) float32 {
	x, across := split(p.X, source.Cols)
	y, down := split(p.Y, source.Rows)
	var column [4]float64
	for j := range column {
		var row [4]float64
		for i := range row {
			if row[i] = math.NaN(); source.Contains(x+i-1, y+j-1) {
				row[i] = float64(source.At(x+i-1, y+j-1))
			}
		}
		column[j] = monotone(row, across)
	}
	if h := monotone(column, down); !math.IsNaN(h) {
		return float32(h)
	}
	return void()
}

// split returns the sample before a position, among n, and the share of the way to the next.
func split(position float64, n int) (int, float64) {
	whole, share := math.Modf(min(max(position, 0), float64(n-1)))
	return int(whole), share
}

// monotone returns the height a share t of the way from h[1] to h[2], on a cubic that stays
// between them. Its slope at a sample is the harmonic mean of the chords on both sides, or
// zero at a peak or a pit (Fritsch and Butland, 1984), or the one chord beside a void.
func monotone(h [4]float64, t float64) float64 {
	if t == 0 {
		return h[1]
	}
	chord := h[2] - h[1]
	slope := func(other float64) float64 {
		switch {
		case math.IsNaN(other):
			return chord
		case other*chord <= 0:
			return 0
		}
		return 2 * other * chord / (other + chord)
	}
	bend := portable.Lerp(slope(h[1]-h[0])-chord, chord-slope(h[3]-h[2]), t)
	return portable.Lerp(h[1], h[2], t) + float64(t*(1-t)*bend)
}
