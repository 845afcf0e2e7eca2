// Package graphview shows adjacency lists as a gonum graph.
//
// Unlike gonum's own graphs, which keep their nodes in maps, a view lists nodes
// and edges in the same order on every run.
package graphview

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// A Graph is a read-only [graph.WeightedUndirected] whose node IDs run from 0.
// It also lists its edges, as gonum's spanning trees require.
type Graph struct {
	neighbours [][]int
	weight     func(a, b int) float64
}

// New returns a view of neighbours, in which each edge must be listed once from
// each end. weight is called with a < b; if it is nil, every edge weighs 1.
func New(neighbours [][]int, weight func(a, b int) float64) *Graph {
	if weight == nil {
		weight = func(int, int) float64 { return 1 }
	}
	return &Graph{neighbours: neighbours, weight: weight}
}

// Lists turns edges between the given number of nodes into sorted adjacency lists.
// It leaves out repeats, loops, and edges with an end that is not a node.
func Lists(nodes int, edges [][2]int) [][]int {
	joins := func(e [2]int) bool { return e[0] != e[1] && min(e[0], e[1]) >= 0 && max(e[0], e[1]) < nodes }
	degree := make([]int, nodes)
	for _, e := range edges {
		if joins(e) {
			degree[e[0]]++
			degree[e[1]]++
		}
	}
	lists, free := make([][]int, nodes), make([]int, 2*len(edges))
	for i, d := range degree {
		lists[i], free = free[:0:d], free[d:]
	}
	for _, e := range edges {
		if joins(e) {
			lists[e[0]] = append(lists[e[0]], e[1])
			lists[e[1]] = append(lists[e[1]], e[0])
		}
	}
	for i, list := range lists {
		slices.Sort(list)
		lists[i] = slices.Compact(list)
	}
	return lists
}

func (g *Graph) has(id int64) bool { return id >= 0 && id < int64(len(g.neighbours)) }

// Node returns the node with the given ID, or nil.
func (g *Graph) Node(id int64) graph.Node {
	if !g.has(id) {
		return nil
	}
	return simple.Node(id)
}

// Nodes lists all nodes by rising ID.
func (g *Graph) Nodes() graph.Nodes {
	if len(g.neighbours) == 0 {
		return graph.Empty
	}
	return iterator.NewImplicitNodes(0, len(g.neighbours), func(id int) graph.Node { return simple.Node(id) })
}

// From lists a node's neighbours in the order of its adjacency list.
func (g *Graph) From(id int64) graph.Nodes {
	if !g.has(id) || len(g.neighbours[id]) == 0 {
		return graph.Empty
	}
	nodes := make([]graph.Node, len(g.neighbours[id]))
	for i, n := range g.neighbours[id] {
		nodes[i] = simple.Node(n)
	}
	return iterator.NewOrderedNodes(nodes)
}

// HasEdgeBetween reports whether two nodes are neighbours.
func (g *Graph) HasEdgeBetween(a, b int64) bool {
	return g.has(a) && g.has(b) && slices.Contains(g.neighbours[a], int(b))
}

// Weight returns the weight of the edge between two nodes: 0 from a node to
// itself, and +Inf and false where there is no edge.
func (g *Graph) Weight(a, b int64) (weight float64, ok bool) {
	switch {
	case a == b:
		return 0, true
	case g.HasEdgeBetween(a, b):
		return g.weight(int(min(a, b)), int(max(a, b))), true
	}
	return math.Inf(1), false
}

// WeightedEdge returns the edge from a to b, or nil.
func (g *Graph) WeightedEdge(a, b int64) graph.WeightedEdge {
	weight, ok := g.Weight(a, b)
	if !ok || a == b {
		return nil
	}
	return simple.WeightedEdge{F: simple.Node(a), T: simple.Node(b), W: weight}
}

// WeightedEdgeBetween is [Graph.WeightedEdge].
func (g *Graph) WeightedEdgeBetween(a, b int64) graph.WeightedEdge { return g.WeightedEdge(a, b) }

// Edge is [Graph.WeightedEdge].
func (g *Graph) Edge(a, b int64) graph.Edge { return g.WeightedEdge(a, b) }

// EdgeBetween is [Graph.WeightedEdge].
func (g *Graph) EdgeBetween(a, b int64) graph.Edge { return g.WeightedEdge(a, b) }

// WeightedEdges lists each edge once, from its lower end.
func (g *Graph) WeightedEdges() graph.WeightedEdges {
	var edges []graph.WeightedEdge
	for a, list := range g.neighbours {
		for _, b := range list {
			if a < b {
				edges = append(edges, simple.WeightedEdge{F: simple.Node(a), T: simple.Node(b), W: g.weight(a, b)})
			}
		}
	}
	if len(edges) == 0 {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedEdges(edges)
}
