// Package joinery makes what cuts and fills the openings of a wall.
//
// Everything is in the frame of its opening: X runs across it from its middle, Y up
// from its sill, and Z through the wall from the wall's middle toward the front.
package joinery

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// An Opening is a hole through a wall.
type Opening struct {
	Profile              polygon.Ring // in the unit square
	Width, Height, Depth float64
	Doorway              bool // it reaches the floor
	Outer                bool // its front is in the open air
}

// Sizes in metres.
const (
	overshoot = 0.015 // of a cutter, past the faces of its wall
	undercut  = 0.1   // of a doorway, below its floor
	seatDepth = 0.15  // from the inner face of an outer wall to the glass
)

// Square returns the profile of a rectangular opening.
func Square() polygon.Ring { return polygon.Rect{Max: polygon.Point{X: 1, Y: 1}}.Ring() }

// Arch returns the profile of an opening topped by half an ellipse, which rises by a share of its height.
func Arch(rise float64) polygon.Ring {
	const segments = 12
	ring := polygon.Ring{{}, {X: 1}}
	for i := range segments + 1 {
		sin, cos := portable.SinCos(float64(i) * (math.Pi / segments))
		ring = append(ring, polygon.Point{X: (1 + cos) / 2, Y: 1 - float64(rise*(1-sin))})
	}
	return ring
}

// shape returns the opening at its true size. A doorway's goes on below the floor, so that it gets no sill.
func (o Opening) shape() polygon.Set {
	ring := make(polygon.Ring, len(o.Profile))
	for i, p := range o.Profile {
		ring[i] = polygon.Point{X: float64((p.X - 0.5) * o.Width), Y: float64(p.Y * o.Height)}
		if o.Doorway && p.Y == 0 {
			ring[i].Y = -undercut
		}
	}
	return polygon.Set{{Outer: ring}}
}

// back and front are the ends of the opening along Z.
func (o Opening) back() float64  { return -o.front() }
func (o Opening) front() float64 { return float64(o.Depth / 2) }

// seat is where the glass stands. It is measured from inside, because the outer face may be curved.
func (o Opening) seat() float64 { return min(o.back()+seatDepth, 0) }

// push returns the prism on a shape in X and Y, between two values of Z.
func push(shape polygon.Set, from, to float64, material *mesh.Material) (*mesh.Mesh, error) {
	m, err := mesh.Extrude(shape, from, to)
	if err != nil {
		return nil, err
	}
	m.Transform(mesh.Axes(mesh.Vec3{1, 0, 0}, mesh.Vec3{0, 0, 1}, mesh.Vec3{0, 1, 0}, mesh.Vec3{}))
	m.SetMaterial(material)
	return m, nil
}

// Cutter returns the solid to take from the wall.
func (o Opening) Cutter(reveal *mesh.Material) (*mesh.Mesh, error) {
	return push(o.shape(), o.back()-overshoot, o.front()+overshoot, reveal)
}

// Niche returns a cutter that goes in only as far as the glass, and leaves a picture
// there. The reveals get the picture's border. uv maps the unit square, and may be nil.
func (o Opening) Niche(picture, reveal *mesh.Material, uv func(x, y float64) mesh.Vec2) (*mesh.Mesh, error) {
	m, err := push(o.shape(), o.seat(), o.front()+overshoot, picture)
	if err != nil {
		return nil, err
	}
	side := func(t int) bool {
		c := m.Corners(t)
		return c[0][2] != c[1][2] || c[0][2] != c[2][2]
	}
	if uv == nil {
		m.Paint(func(t int) *mesh.Material {
			if side(t) {
				return reveal
			}
			return picture
		})
		return m, nil
	}
	m.UVs = mesh.Attribute[mesh.Vec2]{Values: make([]mesh.Vec2, len(m.Positions))}
	for i, p := range m.Positions {
		m.UVs.Values[i] = uv(p[0]/o.Width+0.5, max(p[1]/o.Height, 0))
	}
	if len(o.Profile) > 4 { // the edge of such a shape leaves the picture's border
		m.UVs.Values = append(m.UVs.Values, uv(0, 0))
		corner := uint32(len(m.Positions))
		for t, corners := range m.Triangles {
			if side(t) {
				corners = [3]uint32{corner, corner, corner}
			}
			m.UVs.Index = append(m.UVs.Index, corners)
		}
	}
	return m, nil
}

// A bench does a run of steps that can fail, and keeps the first error.
type bench struct {
	work mesh.Mesh
	err  error
}

func (b *bench) keep(s polygon.Set, err error) polygon.Set {
	if b.err == nil {
		b.err = err
	}
	return s
}

func (b *bench) inset(s polygon.Set, by float64) polygon.Set { return b.keep(polygon.Offset(s, -by)) }

func (b *bench) less(s, t polygon.Set) polygon.Set { return b.keep(polygon.Difference(s, t)) }

// band returns the part of s between two heights.
func (b *bench) band(s polygon.Set, low, high float64) polygon.Set {
	r := s.Bounds().Grow(1)
	r.Min.Y, r.Max.Y = low, high
	return b.keep(polygon.Intersect(s, r.Set()))
}

func (b *bench) push(s polygon.Set, from, to float64, material *mesh.Material) {
	m, err := push(s, from, to, material)
	b.keep(nil, err)
	b.work.Append(m)
}

func (b *bench) board(x0, y0, x1, y1, from, to float64, material *mesh.Material) {
	b.push(rectangle(x0, y0, x1, y1), from, to, material)
}

func rectangle(x0, y0, x1, y1 float64) polygon.Set {
	return polygon.Rect{Min: polygon.Point{X: x0, Y: y0}, Max: polygon.Point{X: x1, Y: y1}}.Set()
}

func (b *bench) finish() (*mesh.Mesh, error) {
	if b.err != nil {
		return nil, b.err
	}
	return &b.work, nil
}
