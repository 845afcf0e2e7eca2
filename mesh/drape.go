package mesh

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Drape returns the part of the ground that lies under s, raised by lift: a
// road, a lawn, a stream. It is cut along the ground's own edges, so it neither
// sinks nor floats anywhere. It has the ground's normals, if that has any, and no
// UVs or material. Parts of s with no ground under them are left out.
func (g *Ground) Drape(s polygon.Set, lift float64) (*Mesh, error) {
	if g == nil || g.mesh == nil {
		return nil, fault.Invalidf("mesh: the Ground was not made by NewGround")
	}
	if !inRange(lift) {
		return nil, fault.Invalidf("mesh: cannot drape with a lift of %v; it must be finite", lift)
	}
	sheet, err := Sheet(s, 0)
	if err != nil {
		return nil, err
	}
	d := draper{ground: g, lift: lift, numbers: make(map[Vec3]uint32, len(sheet.Positions))}
	for t := range sheet.Triangles {
		p := sheet.Corners(t)
		shape := footprint{p[0].Plan(), p[1].Plan(), p[2].Plan()}
		bounds := shape.box()
		g.search(func(box polygon.Rect) bool { return touching(box, bounds) && !shape.excludes(box) },
			func(under uint32) {
				if touching(g.plan(under).box(), bounds) {
					d.overlap(shape, under)
				}
			})
		if len(d.mesh.Triangles) > maxTriangles/4 {
			return nil, fault.Limitf("mesh: the drape needs more than the limit of %d triangles", maxTriangles/4)
		}
	}
	return &d.mesh, nil
}

// excludes reports whether an edge of f has all of a box outside it.
func (f footprint) excludes(box polygon.Rect) bool {
	for i, a := range f {
		b, deepest := f[(i+1)%3], box.Min
		if b.Y > a.Y {
			deepest.X = box.Max.X
		}
		if b.X < a.X {
			deepest.Y = box.Max.Y
		}
		if turn(a, b, deepest) >= 0 {
			return true
		}
	}
	return false
}

// A draper gathers the convex pieces in which a shape's triangles overlap the ground's.
// A piece's corners are computed so that each piece that has one finds the same bits.
type draper struct {
	ground  *Ground
	lift    float64
	mesh    Mesh
	numbers map[Vec3]uint32
	piece   []pieceCorner
}

type pieceCorner struct {
	at      Vec3
	bearing float64
	number  uint32 // of its position in the drape; absent until a triangle needs it
}

// overlap adds the piece that a shape has in common with ground triangle t.
// Its corners are those of either triangle within the other, and the crossings of their edges.
func (d *draper) overlap(shape footprint, t uint32) {
	corners, under := d.ground.mesh.Corners(int(t)), d.ground.plan(t)
	var ofShape, ofGround [3][3]int // for each corner, its sides of the other triangle's edges
	for i := range 3 {
		ofShape[i], ofGround[i] = under.sides(shape[i]), shape.sides(under[i])
	}
	for e := range 3 {
		if min(ofShape[0][e], ofShape[1][e], ofShape[2][e]) >= 0 || min(ofGround[0][e], ofGround[1][e], ofGround[2][e]) >= 0 {
			return
		}
	}
	d.piece = d.piece[:0]
	for i, p := range shape {
		if within(ofGround[i]) {
			d.add(corners[i])
		}
		if within(ofShape[i]) && !slices.Contains(under[:], p) {
			height := blend(corners, under.weights(p))[1]
			if e := slices.Index(ofShape[i][:], 0); e >= 0 {
				height = heightAlong(corners[e], corners[(e+1)%3], p)
			}
			d.add(Lift(p, height))
		}
		next := (i + 1) % 3
		for e := range 3 {
			if ofShape[i][e]*ofShape[next][e] < 0 && ofGround[e][i]*ofGround[(e+1)%3][i] < 0 {
				d.add(crossing(corners[e], corners[(e+1)%3], p, shape[next]))
			}
		}
	}
	d.addPiece(t)
}

func (d *draper) add(p Vec3) { d.piece = append(d.piece, pieceCorner{at: p, number: absent}) }

// westFirst puts the ends of an edge in an order that does not depend on the triangle that it came from.
func westFirst(a, b Vec3) (Vec3, Vec3) {
	if b[0] < a[0] || b[0] == a[0] && b[2] < a[2] {
		return b, a
	}
	return a, b
}

// heightAlong returns the height of the edge from a to b over p.
func heightAlong(a, b Vec3, p polygon.Point) float64 {
	a, b = westFirst(a, b)
	return a.Lerp(b, share(a.Plan().Distance(p), b.Plan().Distance(p)))[1]
}

// crossing returns the point of the edge from a to b that is over the line through p and q.
func crossing(a, b Vec3, p, q polygon.Point) Vec3 {
	a, b = westFirst(a, b)
	from, to := westFirst(Lift(p, 0), Lift(q, 0))
	line := to.Sub(from).Plan()
	return a.Lerp(b, share(math.Abs(line.Cross(a.Sub(from).Plan())), math.Abs(line.Cross(b.Sub(from).Plan()))))
}

func share(part, rest float64) float64 {
	if part == 0 {
		return 0
	}
	return part / (part + rest)
}

// addPiece sorts the corners of the piece around their middle, and adds a fan of triangles.
func (d *draper) addPiece(t uint32) {
	first := d.piece[0].at
	var middle Vec3
	for _, c := range d.piece {
		middle = middle.Add(c.at.Sub(first).Scale(1 / float64(len(d.piece))))
	}
	for i, c := range d.piece {
		// This falls as the true angle rises, and costs only a division.
		v := c.at.Sub(first).Sub(middle).Plan()
		d.piece[i].bearing = math.Copysign(1-v.X/(math.Abs(v.X)+math.Abs(v.Y)), -v.Y)
	}
	slices.SortStableFunc(d.piece, func(a, b pieceCorner) int { return cmp.Compare(a.bearing, b.bearing) })
	for i := 2; i < len(d.piece); i++ {
		a, b, c := &d.piece[0], &d.piece[i-1], &d.piece[i]
		if turn(a.at.Plan(), b.at.Plan(), c.at.Plan()) < 0 {
			d.mesh.Triangles = push(d.mesh.Triangles, [3]uint32{d.position(a, t), d.position(b, t), d.position(c, t)})
		}
	}
}

// position returns the number in the drape of a corner on ground triangle t.
func (d *draper) position(c *pieceCorner, t uint32) uint32 {
	if c.number != absent {
		return c.number
	}
	var known bool
	if c.number, known = d.numbers[c.at]; known {
		return c.number
	}
	c.number = uint32(len(d.mesh.Positions))
	d.numbers[c.at] = c.number
	d.mesh.Positions = push(d.mesh.Positions, c.at.Add(Vec3{0, d.lift, 0}))
	if m := d.ground.mesh; m.Normals.Present() {
		normal := blend(m.Normals.Corners(m, int(t)), d.ground.plan(t).weights(c.at.Plan()))
		d.mesh.Normals.Values = push(d.mesh.Normals.Values, unitOrUp(normal))
	}
	return c.number
}

// push is append for a list that grows very long. It doubles the room, where
// append adds a quarter and so copies four times as much.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}
