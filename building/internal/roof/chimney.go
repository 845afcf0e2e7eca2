package roof

import (
	"cmp"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Sizes of a chimney, in metres.
const (
	stackWidth, stackHeight = 0.6, 1.3
	stacksApart             = 6
)

// A contour is a level line across one triangle of the covering.
type contour struct{ from, to polygon.Point }

// addChimneys stands stacks on the longest stretches of the slopes that lie a stack's height below the summit.
func (s *body) addChimneys(summit float64) {
	foot := summit - stackHeight
	if s.Shape == Mansard || s.Shape == Gambrel { // on the upper slope
		foot = summit - min(stackHeight, float64((summit-s.Base)/4))
	}
	if s.Chimneys == 0 || foot > summit-stackHeight/2 || foot < s.Base+2*eavesHeight {
		return
	}
	lines := s.contours(foot)
	slices.SortStableFunc(lines, func(a, b contour) int { return cmp.Compare(b.from.Distance(b.to), a.from.Distance(a.to)) })
	var (
		b      solid.Builder
		placed []polygon.Point
	)
	for _, line := range lines {
		if len(placed) == s.Chimneys || line.from.Distance(line.to) < 2*stackWidth {
			break
		}
		at, along := line.from.Lerp(line.to, 0.5), line.to.Sub(line.from).Unit()
		crowds := func(p polygon.Point) bool { return p.Distance(at) < stacksApart }
		if s.walls.SignedDistance(at.Sub(s.origin)) > -stackWidth || slices.ContainsFunc(placed, crowds) {
			continue
		}
		placed = append(placed, at)
		b.Post(at, along, stackWidth, max(foot-stackHeight, s.Base+eavesHeight), summit-0.33, s.Wall)
		b.Post(at, along, stackWidth+0.12, summit-0.35, summit-0.26, s.Soffit)
		b.Post(at, along, stackWidth/2.5, summit-0.28, summit-0.01, s.Covering)
	}
	if stacks := b.Mesh(); stacks != nil {
		stacks.ProjectUVs()
		s.mesh.Append(stacks)
	}
}

// contours returns where the covering passes a height.
func (s *body) contours(height float64) (lines []contour) {
	for t, material := range s.mesh.MaterialIndex {
		if material != covering {
			continue
		}
		var buffer [3]mesh.Vec3
		corners, ends := s.mesh.Corners(t), buffer[:0]
		for i, p := range corners {
			if q := corners[(i+1)%3]; (p[1] < height) != (q[1] < height) {
				ends = append(ends, p.Lerp(q, (height-p[1])/(q[1]-p[1])))
			}
		}
		if len(ends) == 2 {
			lines = append(lines, contour{ends[0].Plan(), ends[1].Plan()})
		}
	}
	return lines
}
