package mesh

import "fmt"

// An EdgeError names an edge that keeps a mesh from being closed. It is an [ErrInvalid].
type EdgeError struct {
	From, To Vec3
	// Along counts the triangles that run from From to To, and Against those that run back.
	Along, Against int
}

func (e *EdgeError) Error() string {
	var cause string
	switch n := e.Along + e.Against; n {
	case 1:
		cause = "has a triangle on one side only"
	case 2:
		cause = "joins two triangles that face opposite ways"
	default:
		cause = fmt.Sprintf("has %d triangles, not two", n)
	}
	if e.From == e.To {
		cause += ", and no length"
	}
	return fmt.Sprintf("mesh: not closed: the edge from %v to %v %s", e.From, e.To, cause)
}

// Unwrap returns [ErrInvalid].
func (e *EdgeError) Unwrap() error { return ErrInvalid }

// CheckClosed checks that the mesh is valid and watertight: every edge has
// exactly two triangles, which run along it in opposite directions. If an edge
// does not, the error is an [*EdgeError]. It goes by indices, so Weld a mesh
// whose triangles have positions of their own. An empty mesh is closed.
func (m *Mesh) CheckClosed() error {
	if err := m.Validate(); err != nil {
		return err
	}
	for sides := range edges(m.Triangles, len(m.Positions)) {
		from, to := sides[0].halfedge().ends(m.Triangles)
		along := 0
		for _, s := range sides {
			if start, _ := s.halfedge().ends(m.Triangles); start == from {
				along++
			}
		}
		if along != 1 || len(sides) != 2 {
			return &EdgeError{m.Positions[from], m.Positions[to], along, len(sides) - along}
		}
	}
	return nil
}
