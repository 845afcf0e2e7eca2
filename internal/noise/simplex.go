package noise

import "math"

// Simplex noise sums a gradient, faded with distance, from each corner of the
// simplex that holds the point.
//
// On the plane the equilateral triangles are laid in rows along x, odd rows shifted
// by half a cell, instead of being skewed from squares. The two corners on either side
// of a column, in the rows above and below, include all that reach a point. That keeps x
// and y apart, as lattices need, and lets the noise tile. In space the tetrahedra are those
// of two cubic lattices, each with its corners at the centres of the other's cells.
const (
	rowHeight = 0.8660254037844386 // of a triangle with unit sides
	reach     = 0.75               // squared distance at which a corner fades out: rowHeight²
	reach3    = 0.5                // the same in space

	// Scales that bring the extremes to ±1.
	simplexScale  = margin * 16
	simplexScale3 = 76
)

// A corner is what a corner of the lattice gives to one column.
type corner struct {
	across float32 // squared distance along x
	value  float32 // the gradient's height in the corner's own row
	slope  float32 // its rise along y
}

// newCorner returns the corner with the given key, for a column dx away from it.
func newCorner(key uint32, dx float32) corner {
	g := gradient(key)
	return corner{float32(dx * dx), float32(g.x * float32(dx*simplexScale)), g.y}
}

// at returns the corner's share of a row, given that row's [simplexWeights].
func (c corner) at(room, dy float32) float32 {
	t := positive(room - c.across)
	t *= t
	return float32(t * t * (c.value + float32(c.slope*dy)))
}

// positive returns max(t, 0) without a branch, which fine octaves would mispredict.
func positive(t float32) float32 {
	bits := int32(math.Float32bits(t))
	return math.Float32frombits(uint32(bits &^ (bits >> 31)))
}

// simplexWeights returns, for a row at f between two edges, the reach that is left
// and the scaled distance from the upper edge, then the same for the lower.
func simplexWeights(f float32) [4]float32 {
	upper, lower := f*rowHeight, (f-1)*rowHeight
	return [4]float32{
		reach - float32(upper*upper), upper * simplexScale,
		reach - float32(lower*lower), lower * simplexScale,
	}
}

// stagger returns u as the given row of corners sees it.
func stagger(u float64, row int64) float64 {
	return u + [2]float64{0, 0.5}[row&1]
}

func (o *Octave) simplex(u, v float64) float32 {
	row, f := split(v)
	w := simplexWeights(f)
	return o.simplexRow(u, row, w[0], w[1]) + o.simplexRow(u, row+1, w[2], w[3])
}

func (o *Octave) simplexRow(u float64, row int64, room, dy float32) float32 {
	col, f := split(stagger(u, row))
	key := o.rows.key(row)
	return newCorner(o.x.key(col)^key, f).at(room, dy) + newCorner(o.x.key(col+1)^key, f-1).at(room, dy)
}

func (o *Octave) simplex3(u, v, w float64) float32 {
	const secondLattice = 0x5bd1e995 // any key that sets its corners apart from the first's
	return float32((o.cubic(u, v, w, 0) + o.cubic(u+0.5, v+0.5, w+0.5, secondLattice)) * simplexScale3)
}

// cubic returns the share of a lattice with corners at the centres of unit cells.
// Only two can reach a point: its own cell's, and the one across the nearest face.
func (o *Octave) cubic(u, v, w float64, salt uint32) float32 {
	i, x := split(u)
	j, y := split(v)
	k, z := split(w)
	x, y, z = x-0.5, y-0.5, z-0.5
	own := fadedRamp(salt^o.x.key(i)^o.y.key(j)^o.z.key(k), x, y, z)
	switch xx, yy, zz := x*x, y*y, z*z; {
	case xx >= yy && xx >= zz:
		i, x = neighbour(i, x)
	case yy >= zz:
		j, y = neighbour(j, y)
	default:
		k, z = neighbour(k, z)
	}
	return own + fadedRamp(salt^o.x.key(i)^o.y.key(j)^o.z.key(k), x, y, z)
}

// neighbour returns the next cell in the direction of offset, and the offset from its centre.
func neighbour(cell int64, offset float32) (int64, float32) {
	if offset < 0 {
		return cell - 1, offset + 1
	}
	return cell + 1, offset - 1
}

func fadedRamp(key uint32, x, y, z float32) float32 {
	t := positive(reach3 - dot(x, x, y, y) - float32(z*z))
	t *= t
	return float32(t * t * ramp(key, x, y, z))
}
