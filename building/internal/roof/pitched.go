package roof

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// eavesHeight is that of the top of the fascia over the base, in metres.
	eavesHeight = 0.18
	// sheetShare is the part of it that is the thickness of the roof. The rest keeps the soffit off the base.
	sheetShare = 0.9
	// crease is the sharpest bend of a round roof or a dome that is shaded smoothly.
	crease = 25 * math.Pi / 180
)

func (s *site) pitched() (*Roof, error) {
	reach, covered, err := s.extents()
	if err != nil {
		return nil, err
	}
	surface, err := s.surface(reach)
	if err != nil {
		return nil, err
	}
	run := surface.run()
	height := cmp.Or(s.Height, eavesHeight+riseFor(cmp.Or(s.Pitch, usualPitch(s.Shape)), run))
	eaves := min(eavesHeight, float64(height/4))
	section := newProfile(s.Shape, run, height-eaves)

	p, err := newPlan(covered, polygon.Set{s.walls}, surface.creases(section.bends()))
	if err != nil {
		return nil, err
	}
	planes := surface.planesOf(p)
	rises := risesOf(p, planes, section)
	// The ridge or the apex may have been cut away, over a courtyard or a party wall.
	highest := slices.Max(append(rises, 0))
	if !(highest > 0) {
		return nil, fault.GaveUpf("the outline is too thin for a slope")
	}
	scale := (height - eaves) / highest
	for i := range section {
		section[i].Y *= scale
	}

	m := s.newBody(p)
	top := m.layer(func(point int) float64 { return height - float64((highest-rises[point])*scale) })
	under := m.layer(func(point int) float64 { return top.height(point) - float64(sheetShare*eaves) })
	for i, piece := range p.pieces {
		m.sheet(top, piece.triangles, up, covering, slopeUV(planes[i], section))
		if !piece.walled {
			m.sheet(under, piece.triangles, down, soffit, planUV)
		}
	}
	if err := m.closeBelow(top, under); err != nil {
		return nil, err
	}
	if s.Shape == Round || s.Shape == Dome {
		err = m.mesh.SmoothNormals(crease)
	} else {
		m.addChimneys(s.Base + height)
	}
	return &Roof{Mesh: m.mesh, Shape: s.Shape, Height: height}, err
}

// closeBelow adds the fascias, the gable walls and the underside.
func (s *body) closeBelow(top, under *layer) error {
	edge, err := s.plan.border(func(*piece) bool { return true })
	if err != nil {
		return err
	}
	walls, err := s.plan.border(func(p *piece) bool { return p.walled })
	if err != nil {
		return err
	}
	underside, err := s.plan.fill(walls)
	if err != nil {
		return err
	}
	base := s.level(0)
	s.band(edge, under, top, soffit)
	s.band(walls, base, under, wall)
	s.sheet(base, underside, down, soffit, planUV)
	return nil
}

// planesOf returns the plane of each piece of p.
func (s surface) planesOf(p *plan) []plane {
	bounds, planes := make([]polygon.Rect, len(s)), make([]plane, len(p.pieces))
	for i, f := range s {
		bounds[i] = f.ring.Bounds()
	}
	for i, piece := range p.pieces {
		planes[i] = s.planeAt(piece.inner, bounds)
	}
	return planes
}

// risesOf returns the rise at each point of p. The pieces there differ
// by the rounding to the grid, which cancels in their mean along a ridge.
func risesOf(p *plan, planes []plane, section profile) []float64 {
	rises, counts := make([]float64, len(p.points), len(p.points)+1), make([]float64, len(p.points))
	for i, piece := range p.pieces {
		for _, side := range piece.sides {
			rises[side[0]] += planes[i].at(p.points[side[0]])
			counts[side[0]]++
		}
	}
	for i := range rises {
		rises[i], _ = section.at(rises[i]/counts[i], 1)
	}
	return rises
}

// slopeUV measures along the eaves, and down the slope to zero at the eaves, so that courses of tiles meet at the hips.
func slopeUV(f plane, section profile) func(polygon.Point) mesh.Vec2 {
	right, steepness := f.gradient.Unit().Perp(), f.gradient.Length()
	return func(p polygon.Point) mesh.Vec2 {
		_, climb := section.at(f.at(p), steepness)
		return mesh.Vec2{right.Dot(p), -climb}
	}
}
