package csg_test

import (
	"bytes"
	"math"
	"os"
	"path"
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func model(t *testing.T, name string) *mesh.Mesh {
	t.Helper()
	if testing.Short() {
		t.Skip("cuts large models")
	}
	file, err := os.ReadFile(testkit.Data(t, "solids/"+name))
	if err != nil {
		t.Fatal(err)
	}
	if path.Ext(name) == ".stl" {
		return must(mesh.ReadSTL(bytes.NewReader(file)))
	}
	return must(mesh.ReadOBJ(bytes.NewReader(file)))
}

// The volumes are those that Manifold 3.5.4 finds for the same float64 positions.
func TestHardPairsHaveManifoldsVolumes(t *testing.T) {
	for names, want := range map[[2]string][3]float64{
		{"hull-body.obj", "hull-mask.obj"}: {3646063.659959338, 3299571.4009955437, 346492.24561024824},
		{"Offset1.obj", "Offset2.obj"}:     {1814903.1541475628, 8840.06943203379, 1605876.4351227267},
	} {
		a, b := model(t, names[0]), model(t, names[1])
		for i, op := range []binary{csg.Union, csg.Intersect, csg.Difference} {
			wantNear(t, names[0], volumeOf(checked(t)(op(a, b))), want[i], 1e-9*want[0])
		}
	}
}

func TestModelsAgainstThemselves(t *testing.T) {
	names := []string{"spot.obj", "Offset1.obj", "fandisk.obj", "spot.stl", "Offset2.obj", "hull-body.obj", "hull-mask.obj"}
	for _, name := range names[:testkit.Rounds(2, len(names))] {
		a := model(t, name)
		beside := a.Clone()
		for i, p := range a.Positions {
			for axis, x := range p {
				beside.Positions[i][axis] = math.Nextafter(x, math.Inf(1))
			}
		}
		for _, b := range []*mesh.Mesh{a, beside} {
			wantNear(t, name+": union", volumeOf(checked(t)(csg.Union(a, b)))/volumeOf(a), 1, 1e-9)
			wantNear(t, name+": intersection", volumeOf(checked(t)(csg.Intersect(a, b)))/volumeOf(a), 1, 1e-9)
			outcome{}.check(t, name+": difference", checked(t)(csg.Difference(a, b)), 0)
		}
	}
}

func TestSpotAgainstFandisk(t *testing.T) {
	spot, fandisk, rng := model(t, "spot.obj"), model(t, "fandisk.obj"), testkit.Rand(1)
	for range testkit.Rounds(2, 100) {
		centre := fandisk.Bounds().Centre().Add(randomPoint(rng, 1))
		a, b := fandisk, placed(spot, mesh.Scaling(mesh.Vec3{3, 3, 3}).Then(randomTurn(rng)).Then(mesh.Translation(centre)))
		ok := checked(t)
		both, less := ok(csg.Intersect(a, b)), ok(csg.Difference(a, b))
		results := [4]*mesh.Mesh{ok(csg.Union(a, b)), both, less, ok(csg.Union(less, both))}
		for _, err := range []error{checkVolumes(a, b, results), checkPoints(a, b, results, centre)} {
			if err != nil {
				t.Error(err)
			}
		}
	}
}
