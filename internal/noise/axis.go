package noise

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/random"
)

// An axis maps one coordinate, in metres, to cells and their hash keys.
type axis struct {
	frequency float64 // cells to the metre
	phase     float64 // in cells; it keeps the zeros of gradient noise off round coordinates
	period    float64 // in metres, or 0
	cells     int64   // in one period, or 0
	salt      uint64
	stride    uint64
}

// farthestCell is where cell numbers would stop fitting an int64.
// Float64 has no fractions left long before it.
const farthestCell = 1 << 62

// newAxis returns an axis with cells of about the given size. If period is positive,
// the size is the nearest that fits a multiple of group cells into it.
func newAxis(seed random.Seed, stride uint64, size, period, group float64) axis {
	a := axis{frequency: 1 / size, phase: seed.Float(), salt: uint64(seed.Index(0)), stride: stride}
	if period > 0 {
		cells := math.Min(group*math.Max(1, math.Round(period/size/group)), farthestCell)
		a.frequency, a.period, a.cells = cells/period, period, int64(cells)
	}
	return a
}

// place returns x in cells.
func (a *axis) place(x float64) float64 {
	if a.cells != 0 {
		x = Reduce(x, a.period)
	}
	return float64(x*a.frequency) + a.phase
}

// Reduce moves x into the first period.
func Reduce(x, period float64) float64 {
	if x >= 0 && x < period {
		return x
	}
	if x = math.Mod(x, period); x < 0 {
		x += period
	}
	return x
}

// key returns the axis's part of the hash of a cell.
func (a *axis) key(cell int64) uint32 {
	if a.cells != 0 {
		cell = (cell + a.cells) % a.cells
	}
	return uint32((uint64(cell)*a.stride + a.salt) >> 32)
}

// split returns the cell that holds u and the place within it, in [0, 1].
// The place is NaN if u is not finite.
func split(u float64) (cell int64, fraction float32) {
	if !(math.Abs(u) < farthestCell) {
		return 0, float32(u * 0)
	}
	floor := math.Floor(u)
	return int64(floor), float32(u - floor)
}

// Scramble turns the exclusive or of a column's key and a row's into a hash
// whose upper 24 bits are well mixed.
func Scramble(h uint32) uint32 {
	h *= 0x9e3779b1
	h ^= h >> 15
	return h * 0x85ebca6b
}

// Signed reads a hash as a number in [−1, 1].
func Signed(h uint32) float32 { return float32(float32(int32(h)) * 0x1p-31) }
