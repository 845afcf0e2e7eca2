package mesh

import "github.com/worldsmith-go/worldsmith/internal/fault"

const (
	maxDepth = 1000    // of a tree of nodes
	maxNodes = 1 << 22 // in a scene, with a shared subtree counted each time that it appears
)

// Validate checks the tree below n: that no node is its own descendant, that
// every placement is finite and affine, and that every mesh is valid.
func (n *Node) Validate() error {
	_, err := survey(n)
	return err
}

// A census counts what a subtree holds, with shared parts counted each time that they appear.
type census struct{ depth, nodes, positions, triangles int64 }

// A surveyor validates each node and mesh of a scene once.
type surveyor struct {
	parents map[*Node]*census // nil while the node's subtree is being surveyed
	meshes  map[*Mesh]bool
}

func survey(root *Node) (census, error) {
	if root == nil {
		return census{}, fault.Invalidf("mesh: the root node is nil")
	}
	s := surveyor{make(map[*Node]*census), make(map[*Mesh]bool)}
	return s.visit(root, 0)
}

func (s surveyor) visit(n *Node, depth int64) (census, error) {
	known, seen := s.parents[n]
	switch {
	case seen && known == nil:
		return census{}, fault.Invalidf("mesh: node %q is its own descendant", n.Name)
	case depth >= maxDepth || seen && depth+known.depth >= maxDepth:
		return census{}, fault.Limitf("mesh: nodes nest deeper than the limit of %d", maxDepth)
	case seen:
		return *known, nil
	}
	total, err := s.own(n)
	if err != nil || len(n.Children) == 0 {
		return total, err
	}
	s.parents[n] = nil
	for _, child := range n.Children {
		if child == nil {
			continue
		}
		c, err := s.visit(child, depth+1)
		if err != nil {
			return census{}, err
		}
		total = census{max(total.depth, c.depth+1), total.nodes + c.nodes, total.positions + c.positions, total.triangles + c.triangles}
		if total.nodes > maxNodes {
			return census{}, fault.Limitf("mesh: the scene has more than the limit of %d nodes", maxNodes)
		}
	}
	result := total
	s.parents[n] = &result
	return total, nil
}

// own checks and counts n without its children.
func (s surveyor) own(n *Node) (census, error) {
	if !n.Placement.affine() {
		return census{}, fault.Invalidf("mesh: node %q: its placement must be finite, with the bottom row 0, 0, 0, 1", n.Name)
	}
	if n.Mesh == nil {
		return census{nodes: 1}, nil
	}
	if !s.meshes[n.Mesh] {
		if err := n.Mesh.check(); err != nil {
			return census{}, fault.Invalidf("mesh: node %q: %w", n.Name, err)
		}
		s.meshes[n.Mesh] = true
	}
	return census{nodes: 1, positions: int64(len(n.Mesh.Positions)), triangles: int64(len(n.Mesh.Triangles))}, nil
}

// surveyFlat validates a scene in which each use of a mesh is to become a copy.
func surveyFlat(root *Node) (census, error) {
	total, err := survey(root)
	if err == nil && max(total.triangles, total.positions) > maxTriangles {
		err = fault.Limitf("mesh: flattened, the scene has %d triangles and %d positions; the limit for each is %d", total.triangles, total.positions, maxTriangles)
	}
	return total, err
}

// placed returns the mesh of a valid node, moved by world. It is a copy only if it moves.
func (n *Node) placed(world Mat4) (*Mesh, error) {
	if world == Identity() {
		return n.Mesh, nil
	}
	m := n.Mesh.Clone()
	m.Transform(world)
	if err := m.check(); err != nil {
		return nil, fault.Invalidf("mesh: node %q, once placed: %w", n.Name, err)
	}
	return m, nil
}

// Flatten returns one mesh with the triangles of every node below root, each in its place.
func Flatten(root *Node) (*Mesh, error) {
	total, err := surveyFlat(root)
	if err != nil {
		return nil, err
	}
	flat := &Mesh{Positions: make([]Vec3, 0, total.positions), Triangles: make([][3]uint32, 0, total.triangles)}
	var materials palette
	for node, world := range root.All() {
		if node.Mesh == nil || len(node.Mesh.Triangles) == 0 {
			continue
		}
		part, err := node.placed(world)
		if err != nil {
			return nil, err
		}
		flat.appendPart(part, &materials)
	}
	return flat, nil
}
