package dungeon

import (
	"image"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/polygon"
	"github.com/worldsmith-go/worldsmith/voronoi"
)

// A network records which rooms of a layout have been joined.
type network struct {
	joined     disjoint.Sets
	apart      int      // joins still needed to make one group of all rooms
	ends       [][2]int // for each owner of nodes, the rooms that it leads to
	neighbours [][]int

	route, best []int // working space
}

func newNetwork(rooms int) network {
	const usualDegree = 6
	n := network{joined: disjoint.New(rooms), apart: rooms - 1, ends: make([][2]int, rooms, 3*rooms), neighbours: make([][]int, rooms)}
	store := make([]int, usualDegree*rooms)
	for i := range rooms {
		n.ends[i], n.neighbours[i] = [2]int{i, i}, store[usualDegree*i:][:0:usualDegree]
	}
	return n
}

// link records a corridor between two owners, and returns it as an owner.
func (n *network) link(from, to int) int32 {
	for _, a := range n.ends[from] {
		for _, b := range n.ends[to] {
			if !slices.Contains(n.neighbours[a], b) {
				n.neighbours[a], n.neighbours[b] = append(n.neighbours[a], b), append(n.neighbours[b], a)
			}
		}
	}
	ends := [2]int{n.ends[from][0], n.ends[to][1]}
	if n.joined.Union(ends[0], ends[1]) {
		n.apart--
	}
	n.ends = append(n.ends, ends)
	return int32(len(n.ends) - 1)
}

// near reports whether a corridor from a to b would close a loop too small to matter:
// one of two rooms, or of three where there are rooms enough for a larger one.
func (n *network) near(a, b int) bool {
	const fewRooms = 6
	return slices.ContainsFunc(n.neighbours[a], func(c int) bool {
		return c == b || len(n.neighbours) > fewRooms && slices.Contains(n.neighbours[b], c)
	})
}

func (n *network) together(a, b int) bool { return n.joined.Find(a) == n.joined.Find(b) }

// group names the group of rooms that a taken node belongs to.
func (l *layout) group(at int) int { return l.joined.Find(l.ends[l.owners.Cells[at]][0]) }

// delaunayLinks returns the edges of the Delaunay triangulation of the centres of
// rooms that do not overlap, shortest first.
func delaunayLinks(boxes []image.Rectangle) ([][2]int, error) {
	centres := make([]polygon.Point, len(boxes))
	for i, box := range boxes {
		centres[i] = polygon.Point{X: float64(box.Min.X + box.Max.X), Y: float64(box.Min.Y + box.Max.Y)}
	}
	t, err := voronoi.Triangulate(centres)
	if err != nil {
		return nil, err
	}
	return sortedBy(t.Edges(), func(link [2]int) int {
		d := centres[link[0]].Sub(centres[link[1]])
		return int(d.Dot(d))
	}), nil
}

// sortedBy returns the list by rising key, which is from 0 to 2³¹, and otherwise in its own order.
func sortedBy[T any](list []T, key func(T) int) []T {
	order, spare, all := make([]uint64, len(list)), make([]uint64, len(list)), uint64(0)
	for i, item := range list {
		order[i] = uint64(key(item))<<32 | uint64(i)
		all |= order[i]
	}
	const digitBits, digits = 7, 1 << 7
	for shift := uint(32); all>>shift != 0; shift += digitBits { // a radix sort: keys are small, and lists many
		var next [digits + 1]int32
		for _, entry := range order {
			next[entry>>shift%digits+1]++
		}
		for d := range digits {
			next[d+1] += next[d]
		}
		for _, entry := range order {
			spare[next[entry>>shift%digits]] = entry
			next[entry>>shift%digits]++
		}
		order, spare = spare, order
	}
	sorted := make([]T, len(list))
	for i, entry := range order {
		sorted[i] = list[uint32(entry)]
	}
	return sorted
}

// span digs those links, in order, that join two groups and have a clean way
// (Kruskal's method), and returns the others in their place.
func (l *layout) span(links [][2]int) (others [][2]int) {
	others = links[:0]
	for _, link := range links {
		if l.together(link[0], link[1]) || !l.join(link[0], link[1]) {
			others = append(others, link)
		}
	}
	return others
}

// joinRest digs detours along links until all rooms are joined.
func (l *layout) joinRest(links [][2]int) error {
	for _, link := range links {
		for l.apart > 0 && !l.together(link[0], link[1]) {
			if !l.detour(link[0]) {
				return setback("a room was shut in by the mask or a template")
			}
		}
	}
	return nil
}

// addLoops digs the wanted share of so many links, drawing from candidates at random.
func (l *layout) addLoops(links int, candidates [][2]int) {
	wanted := int(math.Ceil(l.loops * float64(links)))
	shuffle(l.r, candidates)
	for _, link := range candidates {
		if a, b := link[0], link[1]; wanted > 0 && !l.near(a, b) && l.within(a, b) && l.join(a, b) {
			wanted--
		}
	}
}

// within reports whether two rooms are so near that a corridor between them is no chore.
func (l *layout) within(a, b int) bool {
	const plots = 1.5 // the longest loop corridor, in sides of the space that one room has
	p := nearestIn(l.boxes[a], middle(l.boxes[b]))
	d := p.Sub(nearestIn(l.boxes[b], p))
	length := float64(max(d.X, -d.X) + max(d.Y, -d.Y))
	return length*length <= plots*plots*float64(l.free)/float64(l.count)
}
