package roof

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// step is the grid of a plan, in metres: too fine to see, yet held by a float32 at a kilometre.
const step = 0x1p-12

// A plan is a roof seen from above, cut into pieces that share their points.
type plan struct {
	points []polygon.Point
	index  map[polygon.Point]int
	pieces []piece
}

type piece struct {
	sides     [][2]int
	triangles [][3]int      // of positive area
	inner     polygon.Point // a point well inside
	walled    bool          // it lies within the walls that the plan was cut by
}

// newPlan cuts covered along the walls and the creases.
func newPlan(covered polygon.Polygon, walls polygon.Set, creases []polygon.Path) (*plan, error) {
	lines := slices.Concat(loops(polygon.Set{covered}), loops(walls), creases)
	pinTogether(lines)
	covered = polygon.Polygon{Outer: polygon.Ring(lines[0]), Holes: make([]polygon.Ring, len(covered.Holes))}
	for i := range covered.Holes {
		covered.Holes[i] = polygon.Ring(lines[1+i])
	}
	parts, err := polygon.Split(polygon.Set{covered}, lines[1+len(covered.Holes):], step)
	if err != nil {
		return nil, err
	}
	p := &plan{index: make(map[polygon.Point]int, 2*len(parts)+8), pieces: make([]piece, len(parts))}
	for i, part := range parts {
		piece := &p.pieces[i]
		for _, r := range part.Rings() {
			piece.sides = slices.Grow(piece.sides, len(r))
			for a, b := range r.Edges() {
				piece.sides = append(piece.sides, [2]int{p.number(a), p.number(b)})
			}
		}
		if piece.triangles, err = p.triangulate(polygon.Set{part}); err != nil {
			return nil, err
		}
		piece.inner = p.innerPoint(piece.triangles)
		piece.walled = walls.Contains(piece.inner)
	}
	return p, nil
}

func loops(s polygon.Set) (paths []polygon.Path) {
	for _, r := range s.Rings() {
		paths = append(paths, append(slices.Clip(polygon.Path(r)), r[0]))
	}
	return paths
}

// pinTogether rounds the lines to the grid, and leads each through the points of others that it all but
// meets. A hip that passes over the corner of the walls would otherwise leave a speck of a triangle beside it.
func pinTogether(lines []polygon.Path) {
	const near = 1.5 * step
	var pins []polygon.Point
	rounded := func(p polygon.Point) polygon.Point {
		return polygon.Point{X: math.RoundToEven(p.X / step), Y: math.RoundToEven(p.Y / step)}.Scale(step)
	}
	for _, line := range lines {
		for _, p := range line {
			pins = append(pins, rounded(p))
		}
	}
	slices.SortFunc(pins, func(p, q polygon.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	pins = slices.Compact(pins)
	for i, line := range lines {
		pinned := append(make(polygon.Path, 0, 2*len(line)), rounded(line[0]))
		for _, p := range line[1:] {
			a, b, start := pinned[len(pinned)-1], rounded(p), len(pinned)
			span := b.Sub(a)
			limit, end, right := near*span.Length(), span.Dot(span), max(a.X, b.X)+near
			j, _ := slices.BinarySearchFunc(pins, min(a.X, b.X)-near, func(p polygon.Point, x float64) int { return cmp.Compare(p.X, x) })
			for ; j < len(pins) && pins[j].X <= right; j++ {
				if offset := pins[j].Sub(a); math.Abs(span.Cross(offset)) < limit && span.Dot(offset) > 0 && span.Dot(offset) < end {
					pinned = append(pinned, pins[j])
				}
			}
			slices.SortStableFunc(pinned[start:], func(p, q polygon.Point) int { return cmp.Compare(span.Dot(p), span.Dot(q)) })
			pinned = append(pinned, b)
		}
		lines[i] = pinned
	}
}

func (p *plan) number(point polygon.Point) int {
	i, ok := p.index[point]
	if !ok {
		i = len(p.points)
		p.index[point], p.points = i, append(p.points, point)
	}
	return i
}

// triangulate covers a valid region whose corners are points of the plan.
func (p *plan) triangulate(s polygon.Set) ([][3]int, error) {
	points, triangles, err := polygon.Triangulate(s)
	numbered := make([][3]int, len(triangles))
	for i, t := range triangles {
		numbered[i] = [3]int{p.index[points[t[0]]], p.index[points[t[1]]], p.index[points[t[2]]]}
	}
	return numbered, err
}

// innerPoint returns the middle of the largest triangle.
func (p *plan) innerPoint(triangles [][3]int) (inner polygon.Point) {
	largest := 0.0
	for _, t := range triangles {
		a, b, c := p.points[t[0]], p.points[t[1]], p.points[t[2]]
		if area := b.Sub(a).Cross(c.Sub(a)); area > largest {
			inner, largest = a.Add(b).Add(c).Scale(1.0/3), area
		}
	}
	return inner
}

// A border gives the point that follows each point of the plan on the outline of some pieces, or offBorder.
type border []int

const offBorder = -1

// border returns the outline of the pieces that are wanted, which must not touch itself.
func (p *plan) border(wanted func(*piece) bool) (border, error) {
	sides := make(map[[2]int]bool, 3*len(p.points))
	for i := range p.pieces {
		if wanted(&p.pieces[i]) {
			for _, side := range p.pieces[i].sides {
				sides[side] = true
			}
		}
	}
	next := border(slices.Repeat([]int{offBorder}, len(p.points)))
	for i := range p.pieces {
		for _, side := range p.pieces[i].sides {
			if !sides[side] || sides[[2]int{side[1], side[0]}] {
				continue
			}
			if next[side[0]] != offBorder {
				return nil, fault.GaveUpf("the outline touches itself")
			}
			next[side[0]] = side[1]
		}
	}
	return next, nil
}

// fill returns few triangles that cover what a border of one piece encloses.
func (p *plan) fill(b border) ([][3]int, error) {
	var region polygon.Polygon
	outers, rest := 0, slices.Clone(b)
	for start := range rest {
		var r polygon.Ring
		for at := start; rest[at] != offBorder; {
			r = append(r, p.points[at])
			rest[at], at = offBorder, rest[at]
		}
		if r.SignedArea() > 0 {
			region.Outer = r
			outers++
		} else if r != nil {
			region.Holes = append(region.Holes, r)
		}
	}
	if outers != 1 {
		return nil, fault.GaveUpf("the outline falls into %d parts", outers)
	}
	return p.triangulate(polygon.Set{region})
}
