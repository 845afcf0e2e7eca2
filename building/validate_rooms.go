package building

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// thinnestWall is the least distance, in metres, between two rooms or a room and the outline.
const thinnestWall = 0.04

// roomSpan is about how wide, in metres, a room is. It sizes the indexes.
const roomSpan = 8

// checkRooms checks that a floor's rooms keep apart, and can be walked through.
func (b *Building) checkRooms(floor int) error {
	f := &b.Floors[floor]
	earlier := spatial.NewIndex(roomSpan)
	for i := range f.Rooms {
		r := &f.Rooms[i]
		if !encloses(f.Outline, r.Shape.Outer, thinnestWall, r.Shape.Holes...) {
			return fmt.Errorf("room %d (%s) is not inside the outer walls", i, r.Kind)
		}
		for _, j := range earlier.Near(r.Shape.Bounds().Grow(thinnestWall)) {
			if polygonsMeet(r.Shape, f.Rooms[j].Shape, thinnestWall) {
				return fmt.Errorf("rooms %d and %d have no wall between them", j, i)
			}
		}
		earlier.Add(r.Shape.Bounds())
		if err := b.checkWays(RoomID{floor, i}); err != nil {
			return fmt.Errorf("room %d (%s): %w", i, r.Kind, err)
		}
	}
	return nil
}

// obstacles returns the footprints of a room's furniture, and then its wells.
func (b *Building) obstacles(id RoomID) []polygon.Ring {
	var rings []polygon.Ring
	for _, item := range b.room(id).Furniture {
		rings = append(rings, b.footprint(item))
	}
	for end := range min(id.Floor+1, 2) {
		for _, s := range b.Floors[id.Floor-end].Stairs {
			if s.Rooms[end] == id.Room {
				rings = append(rings, s.Well)
			}
		}
	}
	return rings
}

// checkWays checks that a room's furniture stands free, and its ways are clear.
func (b *Building) checkWays(id RoomID) error {
	r, obstacles := b.room(id), b.obstacles(id)
	for i, item := range r.Furniture {
		if !(math.Abs(item.Facing.Length()-1) < 1e-6) || !encloses(r.Shape, obstacles[i], slack) ||
			slices.ContainsFunc(obstacles[i+1:], func(other polygon.Ring) bool {
				return polygonsMeet(polygon.Polygon{Outer: obstacles[i]}, polygon.Polygon{Outer: other}, slack)
			}) {
			return fmt.Errorf("the %s is in a wall, a stair or another piece", b.Pieces[item.Piece].Name)
		}
	}
	if !r.Shape.Contains(r.Spot) || slices.ContainsFunc(obstacles, func(o polygon.Ring) bool { return o.Contains(r.Spot) }) {
		return fmt.Errorf("its spot is not on its floor")
	}
	obstacles = append(obstacles, r.Shape.Rings()...)
	for i, way := range append([]polygon.Path{{r.Spot, r.Spot}}, r.Ways...) {
		if len(way) < 2 || way[0] != r.Spot || onPlane("", way...) != nil {
			return fmt.Errorf("way %d does not start at its spot", i-1)
		}
		for k := 1; k < len(way); k++ {
			if slices.ContainsFunc(obstacles, func(o polygon.Ring) bool { return segmentNear(way[k-1], way[k], o, Clearance-slack) }) {
				return fmt.Errorf("there is less than %v m beside the way from %.2f to %.2f", Clearance, way[k-1], way[k])
			}
		}
	}
	return nil
}

// segmentNear reports whether the line from p to q comes within distance of a ring's edges.
func segmentNear(p, q polygon.Point, ring polygon.Ring, distance float64) bool {
	s := polygon.Segment{A: p, B: q}
	left, right, top, bottom := min(p.X, q.X)-distance, max(p.X, q.X)+distance, min(p.Y, q.Y)-distance, max(p.Y, q.Y)+distance
	for a, b := range ring.Edges() {
		if a.X < left && b.X < left || a.X > right && b.X > right || a.Y < top && b.Y < top || a.Y > bottom && b.Y > bottom {
			continue
		}
		t := polygon.Segment{A: a, B: b}
		if s.Distance(a) < distance || s.Distance(b) < distance || t.Distance(p) < distance || t.Distance(q) < distance {
			return true
		}
		if _, crosses := s.Intersection(t); crosses {
			return true
		}
	}
	return false
}

// ringsMeet reports whether the edges of two rings come within distance of each other.
func ringsMeet(a, b polygon.Ring, distance float64) bool {
	for p, q := range a.Edges() {
		if segmentNear(p, q, b, distance) {
			return true
		}
	}
	return false
}

// polygonsMeet reports whether two polygons overlap or come within distance of each other.
func polygonsMeet(a, b polygon.Polygon, distance float64) bool {
	for _, ring := range a.Rings() {
		if slices.ContainsFunc(b.Rings(), func(other polygon.Ring) bool { return ringsMeet(ring, other, distance) }) {
			return true
		}
	}
	return a.Contains(b.Outer[0]) || b.Contains(a.Outer[0])
}

// encloses reports whether a ring, less any holes, lies in p and at least margin from its boundary.
func encloses(p polygon.Polygon, ring polygon.Ring, margin float64, holes ...polygon.Ring) bool {
	inner := polygon.Polygon{Outer: ring, Holes: holes}
	for _, bound := range p.Rings() {
		if inner.Contains(bound[0]) || slices.ContainsFunc(inner.Rings(), func(r polygon.Ring) bool { return ringsMeet(r, bound, margin) }) {
			return false
		}
	}
	return p.Contains(ring[0])
}
