package mesh

import (
	"iter"
	"slices"
)

// A Node is a named place in a scene, with a mesh, children, both or neither.
// Nodes may share a mesh or a whole subtree, but none may be its own descendant:
// functions that return an error report that, and the methods here expect it.
type Node struct {
	Name     string
	Mesh     *Mesh
	Children []*Node
	Extras   map[string]any // whatever encoding/json can write; engines see it as glTF extras

	// Placement takes the node's mesh and children into its parent's space.
	// The zero value leaves them in place.
	Placement Mat4
}

// Add appends children to n, and returns n.
func (n *Node) Add(children ...*Node) *Node {
	n.Children = append(n.Children, children...)
	return n
}

// All yields n and its descendants, parents first, each with the map from its
// own space to that of n's parent. It passes over nil nodes.
func (n *Node) All() iter.Seq2[*Node, Mat4] {
	type visit struct {
		node   *Node
		parent *Mat4
	}
	return func(yield func(*Node, Mat4) bool) {
		top := Identity()
		for stack := []visit{{n, &top}}; len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if v.node == nil {
				continue
			}
			world := v.parent.Mul(v.node.Placement)
			if !yield(v.node, world) {
				return
			}
			if len(v.node.Children) > 0 {
				parent := world
				for _, child := range slices.Backward(v.node.Children) {
					stack = append(stack, visit{child, &parent})
				}
			}
		}
	}
}

// Find returns the first node of that name in the order of All, or nil.
func (n *Node) Find(name string) *Node {
	for node := range n.All() {
		if node.Name == name {
			return node
		}
	}
	return nil
}

// Bounds returns the smallest box, in the space of n's parent, that holds all
// the meshes of n and its descendants, or zero if there are none.
func (n *Node) Bounds() Bounds {
	var bounds Bounds
	empty := true
	for node, world := range n.All() {
		if node.Mesh == nil {
			continue
		}
		for _, p := range node.Mesh.Positions {
			p = world.Apply(p)
			if empty {
				bounds, empty = Bounds{p, p}, false
			} else if !bounds.Contains(p) {
				bounds = bounds.Union(Bounds{p, p})
			}
		}
	}
	return bounds
}
