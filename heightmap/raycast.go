package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap/internal/span"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Raycast returns where a ray first meets the triangles of [Map.MeshHeightAt], from above
// or below. Points and directions are (east, up, south), as in a mesh.Vec3, and the
// direction may have any length. The ray passes through cells that have a void corner
// and finds nothing outside the map. Its cost is the number of cells that it crosses.
func (m *Map) Raycast(from, direction [3]float64) (hit [3]float64, ok bool) {
	r, ok := newRay(m, from, direction)
	if !ok {
		return hit, false
	}
	t, ok := r.march()
	if !ok {
		return hit, false
	}
	x := m.Origin.X + float64(r.u.at(t)*m.Spacing)
	y := m.Origin.Y + float64(r.v.at(t)*m.Spacing)
	return [3]float64{x, r.height.at(t), y}, true
}

// A linear is one coordinate of a ray.
type linear struct{ start, rate float64 }

func (l linear) at(t float64) float64 { return l.start + float64(l.rate*t) }

// when returns the time at which the coordinate has a value, or never if it is constant.
func (l linear) when(value float64) float64 {
	if l.rate == 0 {
		return math.Inf(1)
	}
	return (value - l.start) / l.rate
}

// during returns the times between which the coordinate is from 0 to last.
func (l linear) during(last float64) (enter, leave float64) {
	if l.rate != 0 {
		return min(l.when(0), l.when(last)), max(l.when(0), l.when(last))
	}
	if l.start < -span.OnSample || l.start > last+span.OnSample {
		return math.Inf(1), math.Inf(-1)
	}
	return 0, math.Inf(1)
}

// leave returns when the coordinate leaves a cell, and the step to the next one.
func (l linear) leave(cell int) (t float64, step int) {
	if l.rate > 0 {
		return l.when(float64(cell + 1)), 1
	}
	return l.when(float64(cell)), -1
}

// cell returns the cell, among those between n samples, that holds the coordinate at t.
func (l linear) cell(t float64, n int) int { return int(min(max(l.at(t), 0), float64(n-2))) }

// A ray runs over a map, with u and v in spacings from the first sample.
type ray struct {
	m            *Map
	u, v, height linear
}

func newRay(m *Map, from, direction [3]float64) (ray, bool) {
	longest := max(math.Abs(direction[0]), math.Abs(direction[1]), math.Abs(direction[2]))
	farOut := max(math.Abs(from[0]), math.Abs(from[1]), math.Abs(from[2]))
	if m.checkShape() != nil || m.Cols < 2 || m.Rows < 2 || !(longest > 0) || math.IsInf(longest, 0) || !(farOut <= farthest) {
		return ray{}, false
	}
	return ray{
		m:      m,
		u:      linear{(from[0] - m.Origin.X) / m.Spacing, direction[0] / longest / m.Spacing},
		v:      linear{(from[2] - m.Origin.Y) / m.Spacing, direction[2] / longest / m.Spacing},
		height: linear{from[1], direction[1] / longest},
	}, true
}

// march visits the cells under the ray in order. Over each triangle the ray's clearance
// is linear, so a hit is a change of sign. The clearance at the end of one piece is
// reused at the start of the next, so that no ray slips between two triangles.
func (r ray) march() (t float64, ok bool) {
	enterU, leaveU := r.u.during(float64(r.m.Cols - 1))
	enterV, leaveV := r.v.during(float64(r.m.Rows - 1))
	// Any ray has left the range of a float32 by this time, even an upright one.
	const never = 2 * math.MaxFloat32
	t, end := max(0, enterU, enterV), min(leaveU, leaveV, never)
	if t > end {
		return 0, false
	}
	x, y := r.u.cell(t, r.m.Cols), r.v.cell(t, r.m.Rows)
	clearance := math.NaN()
	for x >= 0 && x < r.m.Cols-1 && y >= 0 && y < r.m.Rows-1 {
		nextX, stepX := r.u.leave(x)
		nextY, stepY := r.v.leave(y)
		exit := max(t, min(nextX, nextY, end))
		diagonal := linear{r.u.start - r.v.start, r.u.rate - r.v.rate}.when(float64(x - y))
		for _, stop := range [2]float64{min(max(diagonal, t), exit), exit} {
			line := r.clearance(x, y, portable.Lerp(t, stop, 0.5))
			if math.IsNaN(clearance) {
				clearance = line.at(t)
			}
			after := line.at(stop)
			if clearance == 0 {
				return t, true
			}
			if clearance > 0 && after <= 0 || clearance < 0 && after >= 0 {
				return min(max(line.when(0), t), stop), true
			}
			t, clearance = stop, after
		}
		switch {
		case exit >= end:
			return 0, false
		case nextX <= nextY:
			x += stepX
		default:
			y += stepY
		}
	}
	return 0, false
}

// clearance returns the ray's height above the plane of the triangle of cell (x, y) that
// it is over at time t. It is NaN if the cell has a void corner.
func (r ray) clearance(x, y int, t float64) linear {
	nw, ne, sw, se := r.m.corners(span.Span{Lo: x, Hi: x + 1}, span.Span{Lo: y, Hi: y + 1})
	if math.IsNaN(nw + ne + sw + se) {
		return linear{math.NaN(), math.NaN()}
	}
	u, v := linear{r.u.start - float64(x), r.u.rate}, linear{r.v.start - float64(y), r.v.rate}
	east, south := ne-nw, se-ne
	if u.at(t) < v.at(t) {
		east, south = se-sw, sw-nw
	}
	return linear{
		start: r.height.start - (nw + float64(east*u.start) + float64(south*v.start)),
		rate:  r.height.rate - (float64(east*u.rate) + float64(south*v.rate)),
	}
}
