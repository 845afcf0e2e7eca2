package csg_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/mesh"
)

type binary func(a, b *mesh.Mesh, opts ...csg.Option) (*mesh.Mesh, error)

// cuboid returns a box with no attributes.
func cuboid(lo, hi mesh.Vec3) *mesh.Mesh {
	m := &mesh.Mesh{Triangles: [][3]uint32{
		{0, 2, 1}, {1, 2, 3}, {4, 5, 6}, {5, 7, 6}, {0, 1, 4}, {1, 5, 4},
		{2, 6, 3}, {3, 6, 7}, {0, 4, 2}, {2, 4, 6}, {1, 3, 5}, {3, 7, 5},
	}}
	for i := range 8 {
		p := lo
		for axis := range p {
			if i>>axis&1 == 1 {
				p[axis] = hi[axis]
			}
		}
		m.Positions = append(m.Positions, p)
	}
	return m
}

func cube(x, y, z, side float64) *mesh.Mesh {
	return cuboid(mesh.Vec3{x, y, z}, mesh.Vec3{x + side, y + side, z + side})
}

// ball returns a unit sphere of 8n² triangles: an octahedron, subdivided and blown up.
func ball(n int) *mesh.Mesh {
	m := &mesh.Mesh{}
	numbers := map[[3]int]uint32{}
	for octant := range 8 {
		sx, sy, sz := 1-2*(octant&1), 1-(octant&2), 1-(octant&4)/2
		vertex := func(i, j int) uint32 {
			key := [3]int{sx * i, sy * j, sz * (n - i - j)}
			if _, ok := numbers[key]; !ok {
				numbers[key] = uint32(len(m.Positions))
				m.Positions = append(m.Positions, mesh.Vec3{float64(key[0]), float64(key[1]), float64(key[2])}.Unit())
			}
			return numbers[key]
		}
		add := func(a, b, c uint32) {
			if sx*sy*sz < 0 {
				b, c = c, b
			}
			m.Triangles = append(m.Triangles, [3]uint32{a, b, c})
		}
		for i := range n {
			for j := range n - i {
				add(vertex(i, j), vertex(i+1, j), vertex(i, j+1))
				if i+j < n-1 {
					add(vertex(i+1, j), vertex(i+1, j+1), vertex(i, j+1))
				}
			}
		}
	}
	return m
}

// lump returns a ball with its vertices at random distances from the middle.
func lump(rng *rand.Rand) *mesh.Mesh {
	m := ball(1 + rng.IntN(4))
	for i, p := range m.Positions {
		m.Positions[i] = p.Scale(0.4 + rng.Float64())
	}
	return m
}

func placed(m *mesh.Mesh, pose mesh.Mat4) *mesh.Mesh {
	m = m.Clone()
	for i, p := range m.Positions {
		m.Positions[i] = pose.Apply(p)
	}
	return m
}

func shifted(m *mesh.Mesh, x, y, z float64) *mesh.Mesh {
	return placed(m, mesh.Translation(mesh.Vec3{x, y, z}))
}

// randomPoint returns a point of the cube from −reach to reach.
func randomPoint(rng *rand.Rand, reach float64) mesh.Vec3 {
	return mesh.Vec3{rng.Float64(), rng.Float64(), rng.Float64()}.Sub(mesh.Vec3{0.5, 0.5, 0.5}).Scale(2 * reach)
}

func randomTurn(rng *rand.Rand) mesh.Mat4 {
	x := randomPoint(rng, 1).Unit()
	y := x.Cross(randomPoint(rng, 1)).Unit()
	return mesh.Axes(x, y, x.Cross(y), mesh.Vec3{})
}

// must returns a mesh whose making cannot fail.
func must(m *mesh.Mesh, err error) *mesh.Mesh {
	if err != nil {
		panic(err)
	}
	return m
}

// windingAt returns how often m encloses p, by the sum of the solid angles of its triangles.
func windingAt(m *mesh.Mesh, p mesh.Vec3) int {
	sum := 0.0
	for t := range m.Triangles {
		corners := m.Corners(t)
		a, b, c := corners[0].Sub(p).Unit(), corners[1].Sub(p).Unit(), corners[2].Sub(p).Unit()
		sum += math.Atan2(a.Dot(b.Cross(c)), 1+a.Dot(b)+b.Dot(c)+c.Dot(a))
	}
	return int(math.Round(sum / (2 * math.Pi)))
}

// measure returns the volume and the area of a mesh.
func measure(m *mesh.Mesh) (volume, area float64) {
	for t := range m.Triangles {
		c := m.Corners(t)
		normal := c[1].Sub(c[0]).Cross(c[2].Sub(c[0]))
		volume += normal.Dot(c[0].Sub(m.Positions[0]))
		area += normal.Length()
	}
	return volume / 6, area / 2
}

func volumeOf(m *mesh.Mesh) float64 {
	volume, _ := measure(m)
	return volume
}

// watertight checks that m is well formed, that each edge runs once each way, and that
// the triangles at each vertex form one fan.
func watertight(m *mesh.Mesh) error {
	if err := m.Validate(); err != nil {
		return err
	}
	opposite := make(map[[2]uint32]uint32, 3*len(m.Triangles))
	degree, neighbour := make([]int, len(m.Positions)), make([]uint32, len(m.Positions))
	for _, t := range m.Triangles {
		for i, v := range t {
			edge := [2]uint32{v, t[(i+1)%3]}
			if _, twice := opposite[edge]; twice || edge[0] == edge[1] {
				return fmt.Errorf("edge %v is doubled or a loop", edge)
			}
			opposite[edge] = t[(i+2)%3]
			degree[v]++
			neighbour[v] = edge[1]
		}
	}
	for v, first := range neighbour {
		steps := 0
		for at := first; steps == 0 || at != first; steps++ {
			var ok bool
			if at, ok = opposite[[2]uint32{uint32(v), at}]; !ok {
				return fmt.Errorf("vertex %d is unused or on an open edge", v)
			}
		}
		if steps != degree[v] {
			return fmt.Errorf("vertex %d is pinched", v)
		}
	}
	return nil
}

// checked returns a function that passes on the result of an operation, once it is known
// to be watertight and fit to be an operand.
func checked(tb testing.TB) func(*mesh.Mesh, error) *mesh.Mesh {
	return func(m *mesh.Mesh, err error) *mesh.Mesh {
		tb.Helper()
		if err == nil {
			err = cmp.Or(watertight(m), csg.Validate(m))
		}
		if err != nil {
			tb.Fatal(err)
		}
		return m
	}
}

// slivers counts the triangles that are no higher than height.
func slivers(m *mesh.Mesh, height float64) int {
	count := 0
	for t := range m.Triangles {
		c := m.Corners(t)
		if c[1].Sub(c[0]).Cross(c[2].Sub(c[0])).Length() <= height*max(c[0].Distance(c[1]), c[1].Distance(c[2]), c[2].Distance(c[0])) {
			count++
		}
	}
	return count
}

func wantNear(tb testing.TB, what string, got, want, slack float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= slack) {
		tb.Errorf("%s is %.15g, want %.15g ± %g", what, got, want, slack)
	}
}
