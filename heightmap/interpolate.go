package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap/internal/span"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// locate finds the cell of a point. It fails on an empty map and on NaN.
func (m *Map) locate(x, y float64) (sx, sy span.Span, ok bool) {
	u, v := (x-m.Origin.X)/m.Spacing, (y-m.Origin.Y)/m.Spacing
	if len(m.Cells) == 0 || math.IsNaN(u) || math.IsNaN(v) {
		return span.Span{}, span.Span{}, false
	}
	return span.Locate(u, m.Cols), span.Locate(v, m.Rows), true
}

// corners returns the heights at the north-west, north-east, south-west and south-east of a cell.
func (m *Map) corners(sx, sy span.Span) (nw, ne, sw, se float64) {
	north, south := sy.Lo*m.Cols, sy.Hi*m.Cols
	return float64(m.Cells[north+sx.Lo]), float64(m.Cells[north+sx.Hi]),
		float64(m.Cells[south+sx.Lo]), float64(m.Cells[south+sx.Hi])
}

// HeightAt interpolates bilinearly between the four samples around (x, y). Outside
// the map it gives the height of the nearest edge. It is NaN if a void has any weight.
func (m *Map) HeightAt(x, y float64) float64 {
	sx, sy, ok := m.locate(x, y)
	if !ok {
		return math.NaN()
	}
	nw, ne, sw, se := m.corners(sx, sy)
	return portable.Lerp(portable.Lerp(nw, ne, sx.T), portable.Lerp(sw, se, sx.T), sy.T)
}

// MeshHeightAt is like [Map.HeightAt] on the triangles that mesh.Terrain draws for a full
// grid, which split each cell from north-west to south-east. Stand things on it.
func (m *Map) MeshHeightAt(x, y float64) float64 {
	sx, sy, ok := m.locate(x, y)
	if !ok {
		return math.NaN()
	}
	nw, ne, sw, se := m.corners(sx, sy)
	switch {
	case sx.T > sy.T:
		return portable.Lerp(nw, ne, sx.T) + float64((se-ne)*sy.T)
	case sx.T < sy.T:
		return portable.Lerp(nw, sw, sy.T) + float64((se-sw)*sx.T)
	}
	return portable.Lerp(nw, se, sx.T)
}

// BicubicAt is like [Map.HeightAt] on a Catmull–Rom surface, which passes through the
// samples with a continuous slope and may overshoot them beside a cliff.
func (m *Map) BicubicAt(x, y float64) float64 {
	sx, sy, ok := m.locate(x, y)
	if !ok {
		return math.NaN()
	}
	along := func(y int) float64 {
		if y < 0 || y >= m.Rows {
			return math.NaN()
		}
		return catmullRom(m.sample(sx.Lo-1, y), m.sample(sx.Lo, y), m.sample(sx.Hi, y), m.sample(sx.Hi+1, y), sx.T)
	}
	return catmullRom(along(sy.Lo-1), along(sy.Lo), along(sy.Hi), along(sy.Hi+1), sy.T)
}

// sample returns the height of sample (x, y), or NaN outside the map.
func (m *Map) sample(x, y int) float64 {
	if !m.Contains(x, y) {
		return math.NaN()
	}
	return float64(m.Cells[y*m.Cols+x])
}

// catmullRom interpolates from b to c. Where a or d is NaN, the curve ends along the chord.
func catmullRom(a, b, c, d, t float64) float64 {
	chord := c - b
	start, end := float64((c-a)/2), float64((d-b)/2)
	if math.IsNaN(a) {
		start = chord
	}
	if math.IsNaN(d) {
		end = chord
	}
	bend := portable.Lerp(start-chord, chord-end, t)
	return portable.Lerp(b, c, t) + float64(t*(1-t)*bend)
}
