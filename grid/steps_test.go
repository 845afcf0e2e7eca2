package grid_test

import (
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
)

func TestStepsAndPathsAgreeWithASearchOfOpenGround(t *testing.T) {
	for _, n := range []grid.Neighbourhood{grid.Four, grid.Eight, grid.Hex} {
		for _, source := range []grid.Point{{X: 4, Y: 3}, {X: 2, Y: 6}} { // on an odd row and an even one
			field, err := grid.DistanceField(9, 9, []grid.Point{source}, n, func(_, _ grid.Point) float64 { return 1 })
			if err != nil {
				t.Fatal(err)
			}
			for p := range field.All() {
				path, steps := field.PathTo(p), n.Steps(source, p)
				if len(path) != steps+1 || path[0] != source || path[steps] != p {
					t.Fatalf("%v: %v is %d steps from %v, but the path is %v", n, p, steps, source, path)
				}
				for i := range steps {
					if !slices.Contains(slices.Collect(n.Around(path[i])), path[i+1]) {
						t.Fatalf("%v: the path %v jumps", n, path)
					}
				}
			}
			if path := field.PathTo(grid.Point{X: -1}); path != nil {
				t.Errorf("%v: a path leaves the grid: %v", n, path)
			}
		}
	}
}
