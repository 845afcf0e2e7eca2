package control_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func BenchmarkSurfaces(b *testing.B) {
	lattice := heightmap.Lattice{Spacing: 4, Cols: 257, Rows: 257}
	for name, surface := range map[string]heightmap.Surface{
		"crater": must(control.Crater(pt(512, 512), 300, 120)),
		"island": must(control.Island(testkit.Rand(1), pt(512, 512), 400, 120)),
		"valley": must(control.Valley(polygon.Path{pt(900, 0), pt(700, 500), pt(800, 1024)}, 300, 50)),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(heightmap.Sample(surface, lattice))
			}
		})
	}
}
