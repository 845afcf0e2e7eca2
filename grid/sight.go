package grid

// LineOfSight reports whether the straight line between the centres of cells a and b is clear.
//
// A cell for which opaque is true blocks the line if it is the cell nearest to it in a
// row or column that lies between the ends; where two are equally near, both must be
// opaque. So sight is symmetric, and the ends never block it. Nothing outside the grid is seen.
func LineOfSight[T any](g Grid[T], a, b Point, opaque func(T) bool) bool {
	if !g.Contains(a.X, a.Y) || !g.Contains(b.X, b.Y) {
		return false
	}
	d := b.Sub(a)
	for _, q := range quadrants {
		depth, side := d.X*q.ahead.X+d.Y*q.ahead.Y, d.X*q.aside.X+d.Y*q.aside.Y
		if depth < max(side, -side) {
			continue
		}
		ray := slope{int64(side), int64(depth)}
		for row := 1; row < depth; row++ {
			lo, hi := beam{ray, ray}.cells(row)
			if p, r := q.cell(a, row, lo), q.cell(a, row, hi); opaque(g.At(p.X, p.Y)) && opaque(g.At(r.X, r.Y)) {
				return false
			}
		}
		break
	}
	return true
}

// FieldOfView marks the cells that can be seen from eye and whose centres lie within radius
// cells of it, which may be +Inf. A clear cell is seen exactly if it has a [LineOfSight] to
// the eye. An opaque cell is seen if any of its width is, so a room shows all its walls.
func FieldOfView[T any](g Grid[T], eye Point, radius float64, opaque func(T) bool) Grid[bool] {
	v := viewer[T]{cells: g, opaque: opaque, eye: eye, radius: radius, seen: New[bool](g.Cols, g.Rows)}
	if !g.Contains(eye.X, eye.Y) || !(radius >= 0) {
		return v.seen
	}
	v.seen.Set(eye.X, eye.Y, true)
	var beams, next []beam
	for _, q := range quadrants {
		beams = append(beams[:0], beam{slope{-1, 1}, slope{1, 1}})
		for row := 1; len(beams) > 0 && float64(row) <= radius; row++ {
			next = next[:0]
			for _, b := range beams {
				next = v.shine(next, b, q, row)
			}
			beams, next = next, beams
		}
	}
	return v.seen
}

// A quadrant is the quarter of the view about one direction, cut into rows across it.
type quadrant struct{ ahead, aside Point }

var quadrants = [4]quadrant{
	{Point{X: 1}, Point{Y: 1}}, {Point{X: -1}, Point{Y: 1}},
	{Point{Y: 1}, Point{X: 1}}, {Point{Y: -1}, Point{X: 1}},
}

func (q quadrant) cell(eye Point, row, side int) Point {
	return eye.Add(q.ahead.Mul(row)).Add(q.aside.Mul(side))
}

// A slope is the direction of a ray in a quadrant, as an exact fraction.
type slope struct{ side, depth int64 }

func (s slope) less(t slope) bool { return s.side*t.depth < t.side*s.depth }

// A beam holds the rays from lo to hi, both included.
type beam struct{ lo, hi slope }

// cells returns the first and the last cell of a row that the beam touches.
func (b beam) cells(row int) (lo, hi int) {
	nearest := func(side, depth int64) int { // ties go up; the shift keeps the dividend positive
		return int((2*int64(row)*(side+depth)+depth)/(2*depth)) - row
	}
	return -nearest(-b.lo.side, b.lo.depth), nearest(b.hi.side, b.hi.depth)
}

// within returns the part of the beam that passes through the cells of a row from lo to hi.
func (b beam) within(row, lo, hi int) beam {
	if edge := (slope{int64(2*lo - 1), int64(2 * row)}); b.lo.less(edge) {
		b.lo = edge
	}
	if edge := (slope{int64(2*hi + 1), int64(2 * row)}); edge.less(b.hi) {
		b.hi = edge
	}
	return b
}

type viewer[T any] struct {
	cells  Grid[T]
	opaque func(T) bool
	eye    Point
	radius float64
	seen   Grid[bool]
}

// shine marks what a beam lights in one row, and appends the parts of it that pass.
func (v *viewer[T]) shine(passed []beam, b beam, q quadrant, row int) []beam {
	lo, hi := b.cells(row)
	gap := lo // the first of the clear cells before this one
	for side := lo; side <= hi; side++ {
		p := q.cell(v.eye, row, side)
		inside := v.cells.Contains(p.X, p.Y)
		blocks := !inside || v.opaque(v.cells.At(p.X, p.Y))
		centre := slope{int64(side), int64(row)}
		lit := blocks || !centre.less(b.lo) && !b.hi.less(centre)
		if inside && lit && float64(centre.side*centre.side+centre.depth*centre.depth) <= v.radius*v.radius {
			v.seen.Set(p.X, p.Y, true)
		}
		if blocks {
			if gap < side {
				passed = append(passed, b.within(row, gap, side-1))
			}
			gap = side + 1
		}
	}
	if gap <= hi {
		passed = append(passed, b.within(row, gap, hi))
	}
	return passed
}
