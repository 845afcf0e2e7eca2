package mesh_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

var blockMaterials = []*mesh.Material{nil, mesh.Matt("stone", 0x888888), mesh.Matt("grass", 0x55aa44)}

func blockMaterial(kind int) *mesh.Material { return blockMaterials[kind] }

func TestBlocksAreClosedAndShowTheCellBehindEachFace(t *testing.T) {
	for seed := range uint64(testkit.Rounds(150, 20000)) {
		rng := testkit.Rand(seed)
		v := grid.NewVolume[int](1+rng.IntN(7), 1+rng.IntN(7), 1+rng.IntN(7))
		full, share := 0, rng.Float64()
		for i := range v.Cells {
			if rng.Float64() < share {
				v.Cells[i], full = 1+rng.IntN(6)/5, full+1
			}
		}
		m := must(mesh.Blocks(v, 2, blockMaterial))
		solid(t, m, 8*float64(full), 1e-9)
		for i := range m.Triangles {
			p := m.Corners(i)
			behind := p[0].Add(p[1]).Add(p[2]).Scale(1.0 / 3).Sub(m.FaceNormal(i)).Scale(0.5)
			if want := blockMaterial(v.At(int(behind[0]), int(behind[2]), int(behind[1]))); m.Material(i) != want {
				t.Fatalf("seed %d: triangle %v is of %v, want %v", seed, p, m.Material(i), want)
			}
		}
	}
}

func TestASolidVolumeIsTwelveTriangles(t *testing.T) {
	m := must(mesh.Blocks(grid.NewVolume[int](9, 5, 3), 1, func(int) *mesh.Material { return blockMaterials[1] }))
	if len(m.Triangles) != 12 || m.Bounds().Max != (mesh.Vec3{9, 3, 5}) {
		t.Errorf("got %d triangles in %v", len(m.Triangles), m.Bounds())
	}
}

func TestBlocksRefusesBadArguments(t *testing.T) {
	v := grid.NewVolume[int](1, 1, 1)
	refused(t, failure(mesh.Blocks(v, math.NaN(), blockMaterial)), mesh.ErrInvalid, "size")
	refused(t, failure(mesh.Blocks(v, 1, nil)), mesh.ErrInvalid, "nil")
	v.Cols = 4
	refused(t, failure(mesh.Blocks(v, 1, blockMaterial)), mesh.ErrInvalid, "holds 1")
}
