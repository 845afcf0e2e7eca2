// Package walk finds ways through a room for a walker of some width.
//
// The shortest such way bends only beside the corners that jut into the room,
// so it is found among the straight lines between those.
package walk

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Radius is the distance, in metres, that a way keeps from everything.
const Radius = 0.4

// Standoff is how far in front of a door or a stair a way ends.
const Standoff = 0.46

// A Space is the free floor of a room.
type Space struct {
	// Bounds holds the room's walls, then one hole for each obstacle. Those may overlap the walls.
	Bounds cell.Cell
	walls  int
	index  *index // nil in a small room

	root    polygon.Point
	corners []corner // found when first needed
	grown   bool
}

// A corner is a place where ways bend, in the tree of shortest ways to the root.
type corner struct {
	at       polygon.Point
	toward   polygon.Point // from there to the tip that it is beside; zero for the root
	distance float64
	next     int // toward the root, or −1 for the root itself
	settled  bool
}

// turnsTo is a quick test that the line to p does not head straight for the corner's tip, unless p is close.
func (c *corner) turnsTo(p polygon.Point) bool {
	d := p.Sub(c.at)
	ahead := d.Dot(c.toward)
	return ahead < 2*Radius || ahead*ahead < 0.6*d.Dot(d)
}

// New returns the space of a room with obstacles, which are rings of positive area.
func New(room polygon.Polygon, obstacles ...polygon.Ring) *Space {
	s := &Space{Bounds: cell.New(room, 0), walls: 1 + len(room.Holes)}
	for _, ring := range obstacles {
		hole := slices.Clone(ring)
		slices.Reverse(hole)
		s.Bounds = append(s.Bounds, cell.NewLoop(hole, 0))
	}
	s.index = newIndex(s.Bounds)
	return s
}

// Walls returns the room without its obstacles.
func (s *Space) Walls() cell.Cell { return s.Bounds[:s.walls] }

// Contains reports whether p is in the room and in no obstacle.
func (s *Space) Contains(p polygon.Point) bool {
	for k := s.walls; k < len(s.Bounds); k++ {
		if s.Bounds[k : k+1].Contains(p) {
			return false
		}
	}
	return s.Bounds[:s.walls].Contains(p)
}

// Stands reports whether there is room to stand at p.
func (s *Space) Stands(p polygon.Point) bool { return s.Bounds.Distance(p) >= Radius && s.Contains(p) }

// Clear reports whether the straight line between two points keeps its distance from everything.
func (s *Space) Clear(a, b polygon.Point) bool {
	step := cell.Step(a, b)
	if s.index != nil {
		return s.index.clear(&step)
	}
	for _, l := range s.Bounds {
		for i := range l {
			if cell.Near(&step, &l[i], Radius) {
				return false
			}
		}
	}
	return true
}

// SetRoot says where ways start. There must be room to stand there.
func (s *Space) SetRoot(p polygon.Point) { s.root, s.corners, s.grown = p, s.corners[:0], false }

// Way returns a short way from the root to p, or nil if it finds none.
func (s *Space) Way(p polygon.Point) polygon.Path {
	if s.Clear(s.root, p) {
		return polygon.Path{s.root, p}
	}
	if !s.Clear(p, p) {
		return nil
	}
	if !s.grown {
		s.grow()
	}
	last, shortest := -1, math.Inf(1)
	for i, c := range s.corners {
		if d := c.distance + c.at.Distance(p); d < shortest && c.turnsTo(p) && s.Clear(c.at, p) {
			last, shortest = i, d
		}
	}
	if last < 0 {
		return nil
	}
	way := append(make(polygon.Path, 0, 4), p)
	for i := last; i >= 0; i = s.corners[i].next {
		way = append(way, s.corners[i].at)
	}
	slices.Reverse(way)
	return way
}

// grow finds the corners, and by Dijkstra's method the way from each to the root.
func (s *Space) grow() {
	s.grown = true
	s.corners = append(s.corners, corner{at: s.root, next: -1})
	for _, l := range s.Bounds {
		for i := range l {
			s.addCorner(&l[i], &l[(i+1)%len(l)])
		}
	}
	for from := 0; from >= 0; {
		here, nearest := &s.corners[from], -1
		here.settled = true
		for i := range s.corners {
			c := &s.corners[i]
			if c.settled {
				continue
			}
			if d := here.distance + here.at.Distance(c.at); d < c.distance && here.turnsTo(c.at) && c.turnsTo(here.at) && s.Clear(here.at, c.at) {
				c.distance, c.next = d, from
			}
			if !math.IsInf(c.distance, 1) && (nearest < 0 || c.distance < s.corners[nearest].distance) {
				nearest = i
			}
		}
		from = nearest
	}
}

// addCorner adds the places to bend round the end of e, if it juts into the room.
func (s *Space) addCorner(e, next *cell.Edge) {
	const reach = Radius + 0.01
	sin, cos := -e.Dir.Cross(next.Dir), e.Dir.Dot(next.Dir)
	if sin < 1e-3 && cos > 0 || sin < 0 {
		return
	}
	add := func(p polygon.Point) bool {
		ok := s.Stands(p)
		if ok {
			s.corners = append(s.corners, corner{at: p, toward: e.B.Sub(p).Unit(), distance: math.Inf(1)})
		}
		return ok
	}
	before, after := e.B.Add(e.Dir.Perp().Scale(reach)), e.B.Add(next.Dir.Perp().Scale(reach))
	if cos > -0.1 && add(before.Add(e.Dir.Scale(reach*sin/(1+cos)))) {
		return
	}
	// A sharp or a tight corner is taken in two bends, each a quarter of its angle from a wall.
	cosHalf := math.Sqrt(max(1+cos, 0) / 2)
	past := reach * math.Sqrt(max(1-cosHalf, 0)/(1+cosHalf))
	add(before.Add(e.Dir.Scale(past)))
	add(after.Sub(next.Dir.Scale(past)))
}
