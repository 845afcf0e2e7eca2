// Package solid makes the closed shapes that buildings are assembled from.
package solid

import (
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Builder collects closed shells in one mesh. The zero value is ready to use.
type Builder struct{ mesh mesh.Mesh }

// Mesh returns what has been built, or nil if that is nothing.
func (b *Builder) Mesh() *mesh.Mesh {
	if len(b.mesh.Triangles) == 0 {
		return nil
	}
	if b.mesh.Colours.Present() {
		b.whiten(len(b.mesh.Positions))
	}
	return &b.mesh
}

// Tint calls build, and gives each position that it adds a colour. All others are white.
func (b *Builder) Tint(colour func(mesh.Vec3) color.NRGBA, build func()) {
	first := len(b.mesh.Positions)
	build()
	b.whiten(first)
	for _, p := range b.mesh.Positions[first:] {
		b.mesh.Colours.Values = append(b.mesh.Colours.Values, colour(p))
	}
}

// whiten makes sure that the first n positions have a colour.
func (b *Builder) whiten(n int) {
	for len(b.mesh.Colours.Values) < n {
		b.mesh.Colours.Values = append(b.mesh.Colours.Values, color.NRGBA{R: 255, G: 255, B: 255, A: 255})
	}
}

func (b *Builder) slot(material *mesh.Material) uint32 {
	i := slices.Index(b.mesh.Materials, material)
	if i < 0 {
		i, b.mesh.Materials = len(b.mesh.Materials), append(b.mesh.Materials, material)
	}
	return uint32(i)
}

func (b *Builder) triangle(slot, p, q, r uint32) {
	b.mesh.Triangles, b.mesh.MaterialIndex = append(b.mesh.Triangles, [3]uint32{p, q, r}), append(b.mesh.MaterialIndex, slot)
}

func (b *Builder) quad(slot, p, q, r, s uint32) {
	b.triangle(slot, p, q, r)
	b.triangle(slot, p, r, s)
}

// column adds the positions at two heights over a point, and returns the index of the lower. The upper is the next.
func (b *Builder) column(p polygon.Point, low, high float64) uint32 {
	b.mesh.Positions = append(b.mesh.Positions, mesh.Lift(p, low), mesh.Lift(p, high))
	return uint32(len(b.mesh.Positions) - 2)
}

// side joins two columns along an edge of a ring of positive area.
func (b *Builder) side(slot, from, to uint32) { b.quad(slot, to, from, from+1, to+1) }

// lids covers three columns that have positive area, above and below.
func (b *Builder) lids(top, bottom, p, q, r uint32) {
	b.triangle(top, p+1, r+1, q+1)
	b.triangle(bottom, p, q, r)
}

// Prism adds an upright prism on a convex ring of positive area.
func (b *Builder) Prism(ring polygon.Ring, low, high float64, top, rest *mesh.Material) {
	lid, sides := b.slot(top), b.slot(rest)
	first, n := uint32(len(b.mesh.Positions)), uint32(len(ring))
	for _, p := range ring {
		b.column(p, low, high)
	}
	for i := range n {
		b.side(sides, first+2*i, first+2*((i+1)%n))
		if i >= 2 {
			b.lids(lid, sides, first, first+2*i-2, first+2*i)
		}
	}
}

// Box adds a box along the axes.
func (b *Builder) Box(low, high mesh.Vec3, material *mesh.Material) {
	ring := [4]polygon.Point{low.Plan(), {X: high[0], Y: low[2]}, high.Plan(), {X: low[0], Y: high[2]}}
	b.Prism(ring[:], low[1], high[1], material, material)
}

// Post adds an upright bar of square section, with two faces square to the unit vector along.
func (b *Builder) Post(at, along polygon.Point, width, low, high float64, material *mesh.Material) {
	x := along.Scale(width / 2)
	y := x.Perp()
	ring := [4]polygon.Point{at.Sub(x).Sub(y), at.Add(x).Sub(y), at.Add(x).Add(y), at.Sub(x).Add(y)}
	b.Prism(ring[:], low, high, material, material)
}

// A Rib is an upright cross-section of a [Builder.Loft]. Going forward, From is on the side that Perp points to.
type Rib struct {
	From, To  polygon.Point
	Low, High float64
}

// Loft adds the solid that runs through two or more ribs.
func (b *Builder) Loft(ribs []Rib, material *mesh.Material) {
	first := uint32(len(b.mesh.Positions))
	for _, rib := range ribs {
		b.column(rib.From, rib.Low, rib.High)
		b.column(rib.To, rib.Low, rib.High)
	}
	b.skin(first, len(ribs), 1, material)
}

// Winder adds a ramp between two ribs that fan out. Where it would be steeper than a given
// slope, it ends that much lower.
func (b *Builder) Winder(from, to Rib, steepest float64, material *mesh.Material) {
	const strips = 8
	first := uint32(len(b.mesh.Positions))
	at := func(rib Rib, k int) polygon.Point { return rib.From.Lerp(rib.To, float64(k)/strips) }
	for k := range strips + 1 {
		b.column(at(from, k), from.Low, from.High)
	}
	for k := range strips + 1 {
		excess := max(to.High-from.High-float64(steepest*at(from, k).Distance(at(to, k))), 0)
		b.column(at(to, k), to.Low-excess, to.High-excess)
	}
	b.skin(first, 2, strips, material)
}

// skin closes rows of columns, each of which bounds so many strips, from the position first on.
func (b *Builder) skin(first uint32, rows, strips int, material *mesh.Material) {
	slot := b.slot(material)
	at := func(rib, k int) uint32 { return first + uint32(2*(rib*(strips+1)+k)) }
	last := rows - 1
	for i := range last {
		for k := range strips {
			b.lids(slot, slot, at(i, k), at(i, k+1), at(i+1, k+1))
			b.lids(slot, slot, at(i, k), at(i+1, k+1), at(i+1, k))
		}
		b.side(slot, at(i, strips), at(i+1, strips))
		b.side(slot, at(i+1, 0), at(i, 0))
	}
	for k := range strips {
		b.side(slot, at(0, k), at(0, k+1))
		b.side(slot, at(last, k+1), at(last, k))
	}
}

// Ribbon adds a mitred strip along a path of two or more points, none equal to the one before it.
// It lies between two distances toward Perp, near < far, and span gives its bottom and top at each point.
func (b *Builder) Ribbon(path polygon.Path, near, far float64, span func(i int) (low, high float64), material *mesh.Material) {
	const sharpest = 0.2 // limits the length of a mitre
	ribs := make([]Rib, len(path))
	in := path[1].Sub(path[0]).Unit()
	for i, p := range path {
		out := in
		if i+1 < len(path) {
			out = path[i+1].Sub(p).Unit()
		}
		mitre := in.Add(out).Perp().Scale(1 / max(1+in.Dot(out), sharpest))
		low, high := span(i)
		ribs[i], in = Rib{p.Add(mitre.Scale(far)), p.Add(mitre.Scale(near)), low, high}, out
	}
	b.Loft(ribs, material)
}

// Level returns the span of a ribbon that neither rises nor falls.
func Level(low, high float64) func(int) (float64, float64) {
	return func(int) (float64, float64) { return low, high }
}

// Loop returns a path once round a ring. It starts in the middle of the longest edge, where the ends of a ribbon meet square.
func Loop(ring polygon.Ring) polygon.Path {
	next := func(i int) polygon.Point { return ring[(i+1)%len(ring)] }
	longest := 0
	for i, p := range ring {
		if p.Distance(next(i)) > ring[longest].Distance(next(longest)) {
			longest = i
		}
	}
	middle := polygon.Ring{ring[longest].Lerp(next(longest), 0.5)}
	return polygon.Path(slices.Concat(middle, ring[longest+1:], ring[:longest+1], middle))
}

// LayUVs gives m UVs in metres, which on level faces follow a unit vector and not the compass.
func LayUVs(m *mesh.Mesh, axis polygon.Point) {
	turned := mesh.Mesh{Positions: make([]mesh.Vec3, len(m.Positions)), Triangles: m.Triangles}
	for i, p := range m.Positions {
		turned.Positions[i] = mesh.Vec3{p.Plan().Cross(axis), p[1], p.Plan().Dot(axis)}
	}
	turned.ProjectUVs()
	m.UVs = turned.UVs
}
