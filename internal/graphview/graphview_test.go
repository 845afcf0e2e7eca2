package graphview

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func TestListsDropRepeatsLoopsAndStrayEnds(t *testing.T) {
	got := Lists(4, [][2]int{{2, 0}, {0, 1}, {1, 0}, {3, 3}, {-1, 2}, {2, 4}})
	if want := [][]int{{1, 2}, {0}, {0}, {}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGonumAlgorithmsRunOnTheView(t *testing.T) {
	// A square and a lone node. The sides weigh 1, 1, 1 and 9.
	g := New(Lists(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}}), func(a, b int) float64 { return float64((b - a) * (b - a)) })
	if route, length := path.DijkstraFrom(g.Node(3), g).To(0); len(route) != 4 || length != 3 {
		t.Errorf("shortest path %v of length %v, want 4 nodes and 3", route, length)
	}
	if got := path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), g); got != 3 {
		t.Errorf("spanning tree weighs %v, want 3", got)
	}
	if got := len(topo.ConnectedComponents(g)); got != 2 {
		t.Errorf("%d components, want 2", got)
	}
	if g.Node(5) != nil || g.Edge(0, 2) != nil || g.EdgeBetween(1, 1) != nil || g.From(-1).Len() != 0 {
		t.Error("the view holds a node or an edge that the lists do not")
	}
}
