package wfc

import (
	"fmt"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

const maxSpacing = 256 // steps

// Spacing keeps cells of the named tiles at least the given number of
// steps apart, counted from neighbour to neighbour. It is [Local].
func Spacing(steps int, names ...string) Constraint { return spacing{steps, slices.Clone(names)} }

type spacing struct {
	steps int
	names []string
}

func (c spacing) String() string { return fmt.Sprintf("Spacing(%d, %s)", c.steps, quoted(c.names)) }
func (c spacing) Reach() int     { return max(c.steps-1, 0) }

func (c spacing) Start(w *Wave) (Check, error) {
	if c.steps < 1 || c.steps > maxSpacing {
		return nil, fault.Invalidf("wfc: the spacing must be from 1 to %d steps", maxSpacing)
	}
	g, err := w.Group(c.names...)
	if err != nil {
		return nil, err
	}
	placed := make([]bool, w.box.Len())
	crowding := make([]int32, w.box.Len()) // how many placed members are too near each cell
	return func(w *Wave) {
		for p := range w.Changed() {
			if i := w.index(p); placed[i] && !w.Must(p, g) {
				placed[i] = false
				w.near(p, c.steps-1, func(q grid.Point3) { crowding[w.index(q)]-- })
			}
		}
		// A member that is crowded fails, and is not placed. So those that are lie apart, which bounds the work.
		for p := range w.Changed() {
			if i := w.index(p); crowding[i] > 0 {
				w.Ban(p, g)
			} else if !placed[i] && w.Must(p, g) {
				placed[i] = true
				w.near(p, c.steps-1, func(q grid.Point3) {
					crowding[w.index(q)]++
					w.Ban(q, g)
				})
			}
		}
	}, nil
}

// near visits the cells from 1 to reach steps from p. In a map that wraps, it
// visits a cell once for each way to it, and so may come round to p.
func (v *View) near(p grid.Point3, reach int, visit func(grid.Point3)) {
	layers := min(reach, v.box.Size[2]-1)
	for dz := -layers; dz <= layers; dz++ {
		for dy := -reach; dy <= reach; dy++ {
			for dx := -reach; dx <= reach; dx++ {
				steps := abs(dx) + abs(dy) + abs(dz)
				if v.rules.shape == Hex { // count along the three axes of the hexagons
					along := dx - ((p.Y+dy)>>1 - p.Y>>1)
					steps = (abs(along) + abs(dy) + abs(along+dy)) / 2
				}
				if steps == 0 || steps > reach {
					continue
				}
				if q, ok := v.box.Fold([3]int{p.X + dx, p.Y + dy, p.Z + dz}); ok {
					visit(point(q))
				}
			}
		}
	}
}

func abs(n int) int { return max(n, -n) }
