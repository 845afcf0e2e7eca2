package csg_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

const gridSize = 8

// voxels is the oracle for solids on a grid. It has an empty border.
type voxels [gridSize + 2][gridSize + 2][gridSize + 2]bool

func (v *voxels) combine(w *voxels, op func(a, b bool) bool) {
	for x := range v {
		for y := range v[x] {
			for z := range v[x][y] {
				v[x][y][z] = op(v[x][y][z], w[x][y][z])
			}
		}
	}
}

// measure counts the full cells, the faces between full and empty ones, and the lattice
// points at which the solid is not the same on both sides along any axis.
func (v *voxels) measure() (cells, faces, corners int) {
	for x := range gridSize + 1 {
		for y := range gridSize + 1 {
			for z := range gridSize + 1 {
				at := func(i int) bool { return v[x+i&1][y+i>>1&1][z+i>>2] }
				varies := 0
				for _, axis := range []int{1, 2, 4} {
					if at(0) != at(axis) {
						faces++
					}
					for i := range 8 {
						if at(i) != at(i^axis) {
							varies |= axis
						}
					}
				}
				if at(0) {
					cells++
				}
				if varies == 7 {
					corners++
				}
			}
		}
	}
	return cells, faces, corners
}

// gridBox returns a random box on the grid, with no side longer than longest.
func gridBox(rng *rand.Rand, longest int) (*mesh.Mesh, *voxels) {
	var lo, hi mesh.Vec3
	for axis := range lo {
		size := 1 + rng.IntN(longest)
		lo[axis] = float64(rng.IntN(gridSize - size + 1))
		hi[axis] = lo[axis] + float64(size)
	}
	v := new(voxels)
	for x := int(lo[0]); x < int(hi[0]); x++ {
		for y := int(lo[1]); y < int(hi[1]); y++ {
			for z := int(lo[2]); z < int(hi[2]); z++ {
				v[x+1][y+1][z+1] = true
			}
		}
	}
	return cuboid(lo, hi), v
}

// A chain is a solid that is changed by one operation after another, beside its voxels.
type chain struct {
	solid *mesh.Mesh
	cells voxels
	pose  mesh.Mat4
}

func (c *chain) apply(tb testing.TB, op int, m *mesh.Mesh, v *voxels) {
	tb.Helper()
	c.solid = checked(tb)([]binary{csg.Union, csg.Difference, csg.Intersect}[op](c.solid, m))
	c.cells.combine(v, func(a, b bool) bool { return []bool{a || b, a && !b, a && b}[op] })
}

// step adds or removes a random box, or now and then trims the solid to a large one.
func (c *chain) step(tb testing.TB, rng *rand.Rand) {
	tb.Helper()
	op, longest := rng.IntN(2), 4
	if rng.IntN(60) == 0 {
		op, longest = 2, gridSize
	}
	m, v := gridBox(rng, longest)
	c.apply(tb, op, placed(m, c.pose), v)
}

// verify compares the solid with its voxels. An area that agrees shows that there is no sheet or fold.
func (c *chain) verify(slack float64) error {
	volume, area := measure(c.solid)
	cells, faces, corners := c.cells.measure()
	switch {
	case max(volume-float64(cells), float64(cells)-volume) > slack:
		return fmt.Errorf("volume is %.15g, want %d", volume, cells)
	case max(area-float64(faces), float64(faces)-area) > slack:
		return fmt.Errorf("area is %.15g, want %d", area, faces)
	case slivers(c.solid, 1e-6) > 0:
		return fmt.Errorf("%d triangles have no area", slivers(c.solid, 1e-6))
	case len(c.solid.Positions) > 2*corners:
		return fmt.Errorf("%d vertices for %d corners", len(c.solid.Positions), corners)
	}
	return nil
}

func TestChainsOfBoxesMatchTheirVoxels(t *testing.T) {
	steps := 200
	if testing.Short() {
		steps = 40
	}
	for _, c := range []struct {
		name  string
		pose  func(*rand.Rand) mesh.Mat4
		slack float64
	}{
		{"on the grid", func(*rand.Rand) mesh.Mat4 { return mesh.Identity() }, 0},
		{"turned upright", func(rng *rand.Rand) mesh.Mat4 { return mesh.Yaw(rng.Float64() * 7) }, 1e-9},
		{"turned", randomTurn, 1e-9},
		{"turned and far away", func(rng *rand.Rand) mesh.Mat4 {
			return randomTurn(rng).Then(mesh.Translation(mesh.Vec3{1e6, 30, -1e6}))
		}, 1e-4},
	} {
		t.Run(c.name, func(t *testing.T) {
			for seed := range testkit.Rounds(1, 40) {
				rng := testkit.Rand(uint64(seed))
				ch := chain{solid: &mesh.Mesh{}, pose: c.pose(rng)}
				for step := range steps {
					ch.step(t, rng)
					if err := ch.verify(c.slack); err != nil {
						t.Errorf("seed %d, step %d: %v", seed, step, err)
						break
					}
				}
			}
		})
	}
}

// Both operands here touch themselves along edges, and have corners at which no nudge
// can take all the faces outward. The volume is always right; a fold may rarely remain.
func TestIntricateGridSolidsMatchTheirVoxels(t *testing.T) {
	rounds := testkit.Rounds(6, 300)
	var blemishes []error
	for seed := range rounds {
		rng := testkit.Rand(uint64(seed))
		pose := mesh.Identity()
		if seed%2 == 1 {
			pose = randomTurn(rng)
		}
		a, b := chain{solid: &mesh.Mesh{}, pose: pose}, chain{solid: &mesh.Mesh{}, pose: pose}
		for range 30 {
			a.step(t, rng)
			b.step(t, rng)
		}
		for op := range 6 {
			result, other := a, &b
			if op >= 3 {
				other = &a
			}
			result.apply(t, op%3, other.solid, &other.cells)
			cells, _, _ := result.cells.measure()
			wantNear(t, "volume", volumeOf(result.solid), float64(cells), 1e-9)
			if err := result.verify(1e-9); err != nil {
				blemishes = append(blemishes, fmt.Errorf("seed %d, operation %d: %w", seed, op, err))
			}
		}
	}
	t.Logf("%d of %d results keep a fold", len(blemishes), 6*rounds)
	if len(blemishes) > rounds/200 {
		t.Error(blemishes)
	}
}
