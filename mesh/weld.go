package mesh

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Weld merges each position into an earlier one that is at most tolerance away;
// zero merges only equal positions. Triangles that collapse are removed. Corners
// keep their normals, UVs and colours.
func (m *Mesh) Weld(tolerance float64) error {
	if tolerance < 0 || !inRange(tolerance) {
		return fault.Invalidf("mesh: weld tolerance %v must be finite and not negative", tolerance)
	}
	if err := m.Validate(); err != nil {
		return err
	}
	var into []uint32
	if tolerance == 0 {
		into = firstEqual(m.Positions)
	} else {
		into = firstNear(m.Positions, tolerance)
	}
	m.Normals.detach(m)
	m.UVs.detach(m)
	m.Colours.detach(m)
	m.Triangles = remap(m.Triangles, into)
	m.Keep(func(t int) bool { return !collapsed(m.Triangles[t]) })
	return nil
}

// firstEqual returns, for each point, the number of the first that equals it.
func firstEqual(points []Vec3) []uint32 {
	into := make([]uint32, len(points))
	first := make(map[Vec3]uint32, len(points)/4)
	for i, p := range points {
		j, seen := first[p]
		if !seen {
			j = uint32(i)
			first[p] = j
		}
		into[i] = j
	}
	return into
}

// firstNear returns, for each point, the number of the first surviving point
// within tolerance. Survivors are filed in cubes twice the tolerance wide, so
// each cube holds few, and a point has only eight cubes to search.
func firstNear(points []Vec3, tolerance float64) []uint32 {
	type cube [3]int64
	into := make([]uint32, len(points))
	filed := make(map[cube][]uint32)
	for i, p := range points {
		var home, beside cube
		for axis, x := range p {
			home[axis], beside[axis] = slabs(x, 2*tolerance)
		}
		into[i] = uint32(i)
		for choice := range 8 {
			c := home
			for axis := range c {
				if choice>>axis&1 == 1 {
					c[axis] = beside[axis]
				}
			}
			for _, j := range filed[c] {
				if j < into[i] && p.Distance(points[j]) <= tolerance {
					into[i] = j
				}
			}
		}
		if into[i] == uint32(i) {
			filed[home] = append(filed[home], uint32(i))
		}
	}
	return into
}

// slabs numbers the slab of the given width that x lies in, and the nearer one beside it.
func slabs(x, width float64) (home, beside int64) {
	scaled := x / width
	if math.Abs(scaled) >= 1<<53 { // floats lie further apart than slabs, so each is its own
		home = int64(math.Float64bits(x))
		return home, home
	}
	floor := math.Floor(scaled)
	if scaled-floor < 0.5 {
		return int64(floor), int64(floor) - 1
	}
	return int64(floor), int64(floor) + 1
}
