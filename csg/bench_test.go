package csg_test

import (
	"fmt"
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// twoBalls returns overlapping spheres of 8n² triangles each.
func twoBalls(n int) (a, b *mesh.Mesh) {
	a = ball(n)
	return a, placed(a, mesh.Yaw(0.3).Then(mesh.Translation(mesh.Vec3{0.5, 0.3, 0.2})))
}

// wallAndWindows returns a wall and the boxes that cut its windows.
func wallAndWindows(cols, rows int) (wall *mesh.Mesh, windows []*mesh.Mesh) {
	for col := range cols {
		for row := range rows {
			x, y := float64(3*col+1), float64(3*row+1)
			windows = append(windows, cuboid(mesh.Vec3{x, y, -0.1}, mesh.Vec3{x + 1.2, y + 1.4, 0.4}))
		}
	}
	return cuboid(mesh.Vec3{}, mesh.Vec3{float64(3 * cols), float64(3 * rows), 0.3}), windows
}

// spongeAndBars returns a cube of side 3^depth, and the flush bars that make it a Menger sponge.
func spongeAndBars(depth int) (block *mesh.Mesh, bars []*mesh.Mesh) {
	side := 1
	for range depth {
		side *= 3
	}
	for axis := range 3 {
		for width := side / 3; width > 0; width /= 3 {
			for u := width; u < side; u += 3 * width {
				for v := width; v < side; v += 3 * width {
					if inCarpet(u/(3*width), v/(3*width)) {
						var lo, hi mesh.Vec3
						lo[(axis+1)%3], lo[(axis+2)%3] = float64(u), float64(v)
						hi[axis], hi[(axis+1)%3], hi[(axis+2)%3] = float64(side), float64(u+width), float64(v+width)
						bars = append(bars, cuboid(lo, hi))
					}
				}
			}
		}
	}
	return cube(0, 0, 0, float64(side)), bars
}

func inCarpet(u, v int) bool {
	for ; u > 0 && v > 0; u, v = u/3, v/3 {
		if u%3 == 1 && v%3 == 1 {
			return false
		}
	}
	return true
}

func lessAll(m *mesh.Mesh, cutters []*mesh.Mesh, opts ...csg.Option) (*mesh.Mesh, error) {
	all, err := csg.UnionAll(cutters, opts...)
	if err != nil {
		return nil, err
	}
	return csg.Difference(m, all, opts...)
}

func timeResult(b *testing.B, work func() (*mesh.Mesh, error)) {
	b.ReportAllocs()
	for b.Loop() {
		m, err := work()
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(m.Triangles)), "triangles")
	}
}

func BenchmarkSpheres(b *testing.B) {
	for _, n := range []int{11, 35, 90, 250, 285} {
		for workers := 1; workers <= 2; workers++ {
			b.Run(fmt.Sprintf("%d/workers=%d", 8*n*n, workers), func(b *testing.B) {
				p, q := twoBalls(n)
				timeResult(b, func() (*mesh.Mesh, error) { return csg.Union(p, q, csg.WithWorkers(workers)) })
			})
		}
	}
}

func BenchmarkBoxLessBox(b *testing.B) {
	p, q, one := cube(0, 0, 0, 1), cube(0.5, 0.3, 0.6, 1), csg.WithWorkers(1)
	timeResult(b, func() (*mesh.Mesh, error) { return csg.Difference(p, q, one) })
}

func BenchmarkWall(b *testing.B) {
	for _, size := range [][2]int{{3, 1}, {20, 10}, {50, 40}} {
		b.Run(fmt.Sprint(size[0]*size[1]), func(b *testing.B) {
			wall, windows := wallAndWindows(size[0], size[1])
			timeResult(b, func() (*mesh.Mesh, error) { return lessAll(wall, windows, csg.WithWorkers(1)) })
		})
	}
}

func BenchmarkMenger(b *testing.B) {
	for depth := 3; depth <= 4; depth++ {
		b.Run(fmt.Sprint(depth), func(b *testing.B) {
			block, bars := spongeAndBars(depth)
			timeResult(b, func() (*mesh.Mesh, error) { return lessAll(block, bars, csg.WithWorkers(1)) })
		})
	}
}

func BenchmarkIndex(b *testing.B) {
	index, err := csg.NewIndex(ball(90))
	if err != nil {
		b.Fatal(err)
	}
	rng := testkit.Rand(1)
	for _, query := range []struct {
		name string
		ask  func(p mesh.Vec3)
	}{
		{"Contains", func(p mesh.Vec3) { index.Contains(p) }},
		{"Raycast", func(p mesh.Vec3) { index.Raycast(p, randomPoint(rng, 1), 10) }},
		{"Nearest", func(p mesh.Vec3) { index.Nearest(p) }},
	} {
		b.Run(query.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				query.ask(randomPoint(rng, 1.2))
			}
		})
	}
}
