package noise

import "math"

// Cellular noise (Worley's) puts one point anywhere in each cell and measures the
// distance to the nearest. Distances are capped at one cell, so no point beyond the
// adjacent cells can matter and the noise has no jumps.

// site returns where in its cell a point lies, each coordinate in [0, 1).
func site(key uint32) (x, y, z float32) {
	const unit = 1.0 / 1024
	h := Scramble(key)
	h ^= h >> 16
	return float32(float32(h>>22) * unit), float32(float32(h>>12&1023) * unit), float32(float32(h>>2&1023) * unit)
}

// fromSquared maps a squared distance in [0, 1] to [−1, 1].
func fromSquared(squared float32) float32 {
	return float32(2*float32(math.Sqrt(float64(squared)))) - 1
}

// around returns the keys of the cells before, at and after u, and the offset of each from u.
func (a *axis) around(u float64) (keys [3]uint32, offsets [3]float32) {
	cell, f := split(u)
	return [3]uint32{a.key(cell - 1), a.key(cell), a.key(cell + 1)}, [3]float32{-1 - f, -f, 1 - f}
}

func (o *Octave) cellular(u, v float64) float32 {
	cols, dx := o.x.around(u)
	rows, dy := o.rows.around(v)
	nearest := float32(1)
	for j := range rows {
		for i := range cols {
			x, y, _ := site(cols[i] ^ rows[j])
			x, y = x+dx[i], y+dy[j]
			nearest = min(nearest, dot(x, x, y, y))
		}
	}
	return fromSquared(nearest)
}

func (o *Octave) cellular3(u, v, w float64) float32 {
	cols, dx := o.x.around(u)
	rows, dy := o.y.around(v)
	layers, dz := o.z.around(w)
	nearest := float32(1)
	for k := range layers {
		for j := range rows {
			for i := range cols {
				x, y, z := site(cols[i] ^ rows[j] ^ layers[k])
				x, y, z = x+dx[i], y+dy[j], z+dz[k]
				nearest = min(nearest, dot(x, x, y, y)+float32(z*z))
			}
		}
	}
	return fromSquared(nearest)
}
