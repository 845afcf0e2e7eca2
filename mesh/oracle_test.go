package mesh_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

// refused checks that err is of a kind, begins with the package and names the cause.
func refused(t testing.TB, err, kind error, cause string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.HasPrefix(err.Error(), "mesh: ") || !strings.Contains(err.Error(), cause) {
		t.Errorf("got the error %q, want one of kind %q about %q", err, kind, cause)
	}
}

// openEdges counts the directed edges that lack their opposite, and fails if any is used twice.
func openEdges(t testing.TB, m *mesh.Mesh) (open [][2]uint32) {
	t.Helper()
	seen := map[[2]uint32]bool{}
	for _, corners := range m.Triangles {
		for c := range 3 {
			edge := [2]uint32{corners[c], corners[(c+1)%3]}
			if seen[edge] {
				t.Fatalf("the edge from %v to %v is used twice", m.Positions[edge[0]], m.Positions[edge[1]])
			}
			seen[edge] = true
		}
	}
	for edge := range seen {
		if !seen[[2]uint32{edge[1], edge[0]}] {
			open = append(open, edge)
		}
	}
	return open
}

// solid checks that m is closed, has no flat triangle, and has the given volume.
func solid(t testing.TB, m *mesh.Mesh, volume, tolerance float64) {
	t.Helper()
	if open := openEdges(t, m); len(open) > 0 {
		t.Fatalf("%d edges are open", len(open))
	}
	check(t, m.CheckClosed())
	for i := range m.Triangles {
		if m.FaceNormal(i) == (mesh.Vec3{}) {
			t.Fatalf("triangle %v has no area", m.Corners(i))
		}
	}
	near(t, "the volume", m.Volume(), volume, tolerance)
}

// planArea returns the area of m seen from above, less what faces down.
func planArea(m *mesh.Mesh) (area float64) {
	for i := range m.Triangles {
		p := m.Corners(i)
		area += p[1].Sub(p[0]).Cross(p[2].Sub(p[0]))[1] / 2
	}
	return area
}

func cube() *mesh.Mesh { return must(mesh.Box(mesh.Vec3{}, mesh.Vec3{1, 1, 1})) }

func rectangle(x0, y0, x1, y1 float64) polygon.Ring {
	return polygon.Ring{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}
}

func sampled(x0, y0 float64, cols, rows int, f heightmap.Func) *heightmap.Map {
	return must(heightmap.Sample(f, heightmap.Lattice{Origin: polygon.Point{X: x0, Y: y0}, Spacing: 1, Cols: cols, Rows: rows}))
}

func hills(x, y float64) float64 {
	return 20*math.Sin(x/17)*math.Cos(y/23) + 3*math.Sin(x/3+y/5) + math.Sin(x*y)/2
}
