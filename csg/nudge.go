package csg

import "slices"

// Faces that coincide have no right order, and rounding would give them a random one.
// So before anything is decided, the second operand is nudged: its faces move by half
// of ε, outward for a union or a difference and inward for an intersection. Touching
// solids then overlap, and a cutter flush with a wall goes through it. All cutting is
// done in that position; the result takes its coordinates from the true one.

// maxNudge bounds how far a vertex moves, in steps. Only the tip of a spike comes near it.
const maxNudge = 16

// A nudger moves the vertices of a solid, each when it is first needed.
type nudger struct {
	step    float64 // how far faces move outward
	points  []vec
	moved   []bool
	normals []vec
}

func (n *nudger) reset(s *surface, step float64) {
	n.step = step
	n.points = append(n.points[:0], s.points...)
	n.moved = filled(n.moved, len(s.points), false)
}

// move nudges the vertex at the start of halfedge h.
func (n *nudger) move(s *surface, h int32) {
	v := s.from[h]
	p := s.points[v]
	n.normals = n.normals[:0]
	for g, spoke := h, s.points[s.to(h)].sub(p); ; {
		following := s.points[s.from[prev(g)]].sub(p)
		normal := spoke.cross(following)
		if size := normal.square(); size > float64(n.step*n.step)*(spoke.square()+following.square()) {
			n.normals = append(n.normals, normal.scale(1/normal.length()))
		}
		if g, spoke = s.around(g), following; g == h {
			break
		}
	}
	// The slant keeps edges from meeting the diagonals of square faces exactly.
	slant := vec{0.0413, 0.0967, -0.0691}
	n.points[v], n.moved[v] = p.add(outward(n.normals).add(slant).scale(n.step)), true
}

// outward returns a short displacement that takes a vertex about one unit in front of
// each of the planes with the given unit normals, as far as they allow.
func outward(normals []vec) vec {
	const passes, enough = 3, 0.75
	var d vec
	for range passes {
		settled := true
		for _, normal := range normals {
			if ahead := normal.dot(d); ahead < enough {
				d, settled = d.add(normal.scale(1-ahead)), false
			}
		}
		if settled {
			return capped(d)
		}
	}
	return capped(compromise(normals))
}

// compromise solves normal·d = 1 for all normals by least squares. Each round gives
// more weight to the planes that the last left behind.
func compromise(normals []vec) vec {
	const rounds, damping, enough, maxPlanes = 8, 1e-3, 0.3, 32
	var planes [maxPlanes]vec
	var weights [maxPlanes]float64
	count := 0
	for _, normal := range normals {
		if count < maxPlanes && !slices.ContainsFunc(planes[:count], func(p vec) bool { return p.dot(normal) > 0.9999 }) {
			planes[count], weights[count] = normal, 1
			count++
		}
	}
	var d vec
	for round, settled := 0, false; round < rounds && !settled; round++ {
		x, y, z, sum := vec{x: damping}, vec{y: damping}, vec{z: damping}, vec{}
		for i, plane := range planes[:count] {
			p := plane.scale(weights[i])
			x, y, z, sum = x.add(p.scale(plane.x)), y.add(p.scale(plane.y)), z.add(p.scale(plane.z)), sum.add(p)
		}
		d = vec{sum.dot(y.cross(z)), sum.dot(z.cross(x)), sum.dot(x.cross(y))}.scale(1 / x.dot(y.cross(z)))
		settled = true
		for i, plane := range planes[:count] {
			if plane.dot(d) < enough {
				weights[i], settled = 2*weights[i], false
			}
		}
	}
	return d
}

// capped shortens d, if need be, so that with the slant it stays within maxNudge.
func capped(d vec) vec {
	const limit = maxNudge - 1
	if d.square() > limit*limit {
		return d.scale(limit / d.length())
	}
	return d
}
