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

// offsets returns where the cells before, at and after a place begin, as seen from it.
func offsets(f float32) [3]float32 { return [3]float32{-1 - f, 0 - f, 1 - f} }

// around returns the keys and the offsets of those three cells.
func (a *axis) around(cell int64, f float32) ([3]uint32, [3]float32) {
	return [3]uint32{a.key(cell - 1), a.key(cell), a.key(cell + 1)}, offsets(f)
}

func (o *Octave) cellular(u, v float64) float32 {
	cols, dx := o.x.around(split(u))
	rows, dy := o.rows.around(split(v))
	return nearestSite(&cols, &dx, &rows, &dy)
}

func nearestSite(cols *[3]uint32, dx *[3]float32, rows *[3]uint32, dy *[3]float32) float32 {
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
	cols, dx := o.x.around(split(u))
	rows, dy := o.y.around(split(v))
	layers, dz := o.z.around(split(w))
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
