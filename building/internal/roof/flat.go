package roof

import (
	"cmp"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// In metres.
const (
	parapetHeight    = 0.6
	parapetThickness = 0.25
	deckThickness    = 0.08
)

// flat returns a deck inside a parapet that is thicker by a hair than usual.
func (s *site) flat(hair float64) (*Roof, error) {
	deck, err := polygon.Offset(polygon.Set{s.walls}, -parapetThickness-hair-hair)
	if err != nil {
		return nil, err
	}
	p, err := newPlan(s.walls, deck, nil)
	if err != nil {
		return nil, err
	}
	outline, err := p.border(func(*piece) bool { return true })
	if err != nil {
		return nil, err
	}
	parapet, err := p.border(func(piece *piece) bool { return !piece.walled })
	if err != nil {
		return nil, err
	}
	underside, err := p.fill(outline)
	if err != nil {
		return nil, err
	}

	height := cmp.Or(s.Height, parapetHeight)
	m := s.newBody(p)
	base, floor, top := m.level(0), m.level(min(deckThickness, height/2)), m.level(height)
	for _, piece := range p.pieces {
		if piece.walled {
			m.sheet(floor, piece.triangles, up, covering, planUV)
		} else {
			m.sheet(top, piece.triangles, up, soffit, planUV)
		}
	}
	m.band(parapet, floor, top, wall)
	m.band(outline, base, floor, wall)
	m.sheet(base, underside, down, soffit, planUV)
	return &Roof{Mesh: m.mesh, Shape: Flat, Height: height}, nil
}
