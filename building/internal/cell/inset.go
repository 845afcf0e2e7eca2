package cell

import (
	"math"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// Inset returns the largest piece that is left of the cell when each edge moves in by distance.
func (c Cell) Inset(distance float64) (polygon.Polygon, bool) {
	rings := make([]polygon.Ring, len(c))
	var buffer [16]Edge
	mitred := true
	for k := 0; k < len(c) && mitred; k++ {
		rings[k], mitred = Mitre(c[k:k+1].Walls(buffer[:0], 0), func(int) float64 { return distance })
	}
	if mitred {
		p := polygon.Polygon{Outer: rings[0]}
		if len(rings) > 1 {
			p.Holes = rings[1:]
		}
		if len(c) == 1 && convex(p.Outer) || p.Outer.SignedArea() > 0 && c.clears(rings, 0.9*distance) && p.Validate() == nil {
			return p, true
		}
	}
	for k, l := range c {
		rings[k] = make(polygon.Ring, len(l))
		for i := range l {
			rings[k][i] = l[i].A
		}
	}
	whole, err := polygon.Fill(polygon.NonZero, rings...)
	if err != nil {
		return polygon.Polygon{}, false
	}
	pieces, err := polygon.Offset(whole, -distance)
	if err != nil {
		return polygon.Polygon{}, false
	}
	return Largest(pieces)
}

// clears reports whether the rings of an inset keep some distance from the cell's boundary.
func (c Cell) clears(rings []polygon.Ring, distance float64) bool {
	for _, ring := range rings {
		for k, a := range ring {
			side := NewEdge(a, ring[(k+1)%len(ring)], 0)
			for _, l := range c {
				for i := range l {
					if Near(&side, &l[i], distance) {
						return false
					}
				}
			}
		}
	}
	return true
}

// Largest returns the polygon of greatest area, if there is any.
func Largest(s polygon.Set) (largest polygon.Polygon, ok bool) {
	most := 0.0
	for _, p := range s {
		if area := p.Area(); area > most {
			largest, most = p, area
		}
	}
	return largest, most > 0
}

// Mitre moves the i-th of a closed chain of walls in by distance(i), and returns
// the corners where they then meet. It fails if a wall vanishes or a corner runs
// far away. The ring may cross itself.
func Mitre(walls []Edge, distance func(i int) float64) (polygon.Ring, bool) {
	const farthest = 8 // times the distance
	n := len(walls)
	ring := make(polygon.Ring, n)
	for i := range walls {
		before := (i + n - 1) % n
		e, f, d := &walls[before], &walls[i], distance(i)
		sin, cos := e.Dir.Cross(f.Dir), e.Dir.Dot(f.Dir)
		along := d * sin / (1 + cos)
		// The wall before may end a little off the start of this one.
		if extra := distance(before) - d - e.Side(f.A); math.Abs(extra) > Eps*math.Abs(sin) && (distance(before) != d || e.B != f.A) {
			along += extra / sin
		}
		if !(math.Abs(along) < farthest*max(d, distance(before))) || sin < 0 && cos < -0.7 {
			return nil, false
		}
		ring[i] = f.At(along).Add(f.Dir.Perp().Scale(d))
	}
	for i := range walls {
		if ring[(i+1)%n].Sub(ring[i]).Dot(walls[i].Dir) < 100*Eps {
			return nil, false
		}
	}
	return ring, n >= 3
}

func convex(r polygon.Ring) bool {
	for i, p := range r {
		if q := r[(i+1)%len(r)]; q.Sub(p).Cross(r[(i+2)%len(r)].Sub(q)) <= 0 {
			return false
		}
	}
	return true
}

// Gap2 returns the square of the distance between two edges.
func Gap2(e, f *Edge) float64 {
	if (e.Side(f.A) > 0) != (e.Side(f.B) > 0) && (f.Side(e.A) > 0) != (f.Side(e.B) > 0) &&
		max(e.Along(f.A), e.Along(f.B)) >= 0 && min(e.Along(f.A), e.Along(f.B)) <= e.Len {
		return 0
	}
	return min(e.Distance2(f.A), e.Distance2(f.B), f.Distance2(e.A), f.Distance2(e.B))
}

// Near reports whether two edges come closer than distance.
func Near(e, f *Edge, distance float64) bool {
	if a, b := f.Side(e.A), f.Side(e.B); a >= distance && b >= distance || a <= -distance && b <= -distance {
		return false
	}
	if a, b := f.Along(e.A), f.Along(e.B); a <= -distance && b <= -distance || a-f.Len >= distance && b-f.Len >= distance {
		return false
	}
	return Gap2(e, f) < distance*distance
}

// Step returns the edge from a to b, which has a direction even if they are one point.
func Step(a, b Point) Edge {
	e := NewEdge(a, b, 0)
	if e.Len == 0 {
		e.Dir.X = 1
	}
	return e
}
