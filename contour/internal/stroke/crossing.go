package stroke

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/queue"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// centre returns the middle of the junction at which arms meet.
func (n *network) centre(arms []arm) (c polygon.Point) {
	for _, a := range arms {
		c = c.Add(n.point(a, 0).Scale(1 / float64(len(arms))))
	}
	return c
}

// clockwise puts the arms of a junction in order around it.
func (n *network) clockwise(arms []arm) {
	c := n.centre(arms)
	angle := func(a arm) float64 { return n.point(a, int(2*n.width)+3).Sub(c).Angle() }
	slices.SortStableFunc(arms, func(a, b arm) int { return cmp.Compare(angle(a), angle(b)) })
}

// crosses reports whether a junction is two strokes that run straight through each other at
// a wide angle. If so, it leaves opposite arms two places apart.
func (n *network) crosses(arms []arm) bool {
	const straight, wide = -0.85, 0.85 // cosines
	if len(arms) != 4 {
		return false
	}
	n.clockwise(arms)
	a, b, c, d := n.heading(arms[0]), n.heading(arms[1]), n.heading(arms[2]), n.heading(arms[3])
	return a.Dot(c) < straight && b.Dot(d) < straight && math.Abs(a.Sub(c).Unit().Dot(b.Sub(d).Unit())) < wide
}

// dropRoads removes the strokes that cut across several others, as roads, rivers and grid
// lines do and contours cannot. It returns a place on each.
func (n *network) dropRoads() (dropped []polygon.Point) {
	const several = 3
	strokes := disjoint.New(len(n.pieces))
	var crossings [][]arm
	for _, arms := range n.arms() {
		if n.crosses(arms) {
			strokes.Union(arms[0].piece(), arms[2].piece())
			strokes.Union(arms[1].piece(), arms[3].piece())
			crossings = append(crossings, arms)
		} else if len(arms) == 3 {
			if a, b, ok := n.straightThrough(arms); ok {
				strokes.Union(a.piece(), b.piece())
			}
		}
	}
	met := make([][]int, len(n.pieces))
	where := make([]polygon.Point, len(n.pieces))
	for _, arms := range crossings {
		a, b := strokes.Find(arms[0].piece()), strokes.Find(arms[1].piece())
		met[a], met[b] = append(met[a], b), append(met[b], a)
		where[a], where[b] = n.centre(arms), n.centre(arms)
	}
	var worst queue.Min[int]
	left := make([]int, len(met))
	for s := range met {
		slices.Sort(met[s])
		met[s] = slices.Compact(met[s])
		if left[s] = len(met[s]); left[s] >= several {
			worst.Push(s, -float64(left[s]))
		}
	}
	roads := make([]bool, len(n.pieces))
	for worst.Len() > 0 {
		switch s, was := worst.Pop(); {
		case left[s] < several:
		case float64(left[s]) < -was:
			worst.Push(s, -float64(left[s]))
		default:
			roads[s], dropped = true, append(dropped, where[s])
			for _, other := range met[s] {
				left[other]--
			}
		}
	}
	for i := range roads {
		roads[i] = roads[strokes.Find(i)]
	}
	n.remove(roads)
	n.fuse()
	return dropped
}

// straightThrough returns the two arms of a T that make its bar.
func (n *network) straightThrough(arms []arm) (a, b arm, ok bool) {
	const straight, square = -0.95, 0.8 // cosines
	for k := range 3 {
		a, b = arms[(k+1)%3], arms[(k+2)%3]
		if n.heading(a).Dot(n.heading(b)) < straight && math.Abs(n.heading(arms[k]).Dot(n.heading(a))) < square {
			return a, b, true
		}
	}
	return noArm, noArm, false
}
