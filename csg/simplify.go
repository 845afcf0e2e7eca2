package csg

import "math"

// maxHub is the most spokes that a vertex inside a face may have and still be removed.
// The hub of a finer wheel is kept: its rim alone would make worse triangles.
const maxHub = 64

// simplify takes a step toward removing the vertex whose fan is loaded, if it lies inside
// a face or on a straight crease between two, or toward smoothing out a fold beside it.
// If the fan has slivers, it tries only the collapses that remove them.
func (t *tidier) simplify(slivers bool) bool {
	var creases [2]int
	count, folded, plane := 0, false, true
	for i := range t.fan {
		s, before := &t.fan[i], t.preceding(i)
		volume := s.normal.dot(before.along)
		level := t.level(volume, s.size, before.size) || t.level(volume, before.along.cross(t.following(i).along).square(), 0)
		fold := level && !s.thin && !before.thin && s.normal.dot(before.normal) < 0
		if fold && (slivers || t.unfold(s.halfedge)) {
			return !slivers
		}
		folded, plane = folded || fold, plane && level
		s.crease = !level || fold || !t.looks.same(t.sources[triangleOf(s.halfedge)], t.sources[triangleOf(before.halfedge)])
		if s.crease {
			creases[count%2] = i
			count++
		}
	}
	switch {
	case plane && folded && len(t.fan) <= maxHub:
		return t.retractSheet()
	case count == 0 && len(t.fan) <= maxHub:
		for i := range t.fan {
			if t.slide(i) {
				return true
			}
		}
	case count == 2:
		a, b := t.fan[creases[0]].along, t.fan[creases[1]].along
		if a.dot(b) >= 0 || !t.sliver(a.cross(b).square(), a.sub(b).square()) {
			return false
		}
		if t.slide(creases[0]) || t.slide(creases[1]) {
			return true
		}
	default:
		return false
	}
	return !slivers && t.shedSpoke()
}

// slide collapses spoke i if every triangle stays in its plane, faces the same way and keeps some height.
func (t *tidier) slide(i int) bool {
	target := &t.fan[i]
	for j := range t.fan {
		s, following := &t.fan[j], t.following(j)
		if s == target || following == target {
			continue
		}
		a, b := s.along.sub(target.along), following.along.sub(target.along)
		normal := a.cross(b)
		if s.thin || normal.dot(s.normal) <= 0 {
			return false
		}
		size := normal.square()
		if t.sliver(size, greater(a.square(), b.square())) || !t.level(s.normal.dot(target.along), s.size, size) {
			return false
		}
	}
	t.collapse(i)
	return true
}

// shedSpoke flips away a spoke inside a face. A vertex with few enough spokes can always slide.
func (t *tidier) shedSpoke() bool {
	for i := range t.fan {
		s, before, after := &t.fan[i], t.preceding(i).along, t.following(i).along
		if s.crease || before.cross(after).dot(s.normal) <= 0 || s.along.sub(before).cross(after.sub(before)).dot(s.normal) <= 0 {
			continue
		}
		if t.sound(vec{}, before, after) && t.sound(before, s.along, after) {
			source := t.largerSource(s.halfedge, s.size, t.preceding(i).size)
			t.flip(s.halfedge, source, source)
			return true
		}
	}
	return false
}

// largerSource returns the source of the larger triangle on an edge, given their sizes.
func (t *tidier) largerSource(h int32, size, twinSize float64) int32 {
	if twinSize > size {
		h = t.twin[h]
	}
	return t.sources[triangleOf(h)]
}

// lessArea is the share of their area that triangles must lose for a step to count as progress.
const lessArea = 1e-9

// unfold flips an edge whose two triangles lie on top of each other, if they then overlap less.
func (t *tidier) unfold(h int32) bool {
	q := t.quadAt(h)
	a := t.points[q.a]
	b, c, d := t.points[q.b].sub(a), t.points[q.c].sub(a), t.points[q.d].sub(a)
	own, twin, atA, atB := b.cross(c), d.cross(b), d.cross(c), c.sub(b).cross(d.sub(b))
	if atA.length()+atB.length() >= (1-lessArea)*(own.length()+twin.length()) {
		return false
	}
	source := func(normal vec) int32 {
		if normal.dot(own) > 0 {
			return t.sources[triangleOf(h)]
		}
		return t.sources[triangleOf(t.twin[h])]
	}
	t.flip(h, source(atA), source(atB))
	return true
}

// retractSheet removes a vertex on the rim of a sheet of no thickness, by the collapse
// that leaves the least area, unless all add some. Its triangles share a plane, so the solid does not change.
func (t *tidier) retractSheet() bool {
	best, least := none, 0.0
	for i := range t.fan {
		least += float64((1 + lessArea) * t.fan[i].normal.length())
	}
	for i := range t.fan {
		target, area := t.fan[i].along, 0.0
		for j := range t.fan {
			s := &t.fan[j]
			normal := s.along.sub(target).cross(t.following(j).along.sub(target))
			area += normal.length()
			if !t.level(s.normal.dot(target), s.size, normal.square()) {
				area = math.Inf(1)
			}
		}
		if area < least {
			best, least = i, area
		}
	}
	if best != none {
		t.collapse(best)
	}
	return best != none
}

// evenOut flips edges inside the faces that were cut until their triangles are Delaunay.
// Long thin triangles shade badly, and slow the next operation down.
func (t *tidier) evenOut() {
	t.pending = t.pending[:0]
	for h := 3 * t.firstCut; h < int32(len(t.from)); h++ {
		if t.from[h] != none && t.twin[h] < h {
			t.pending = append(t.pending, h)
		}
	}
	for len(t.pending) > 0 && t.budget > 0 {
		h := t.pending[len(t.pending)-1]
		t.pending = t.pending[:len(t.pending)-1]
		if t.budget--; t.flipToDelaunay(h) {
			g := t.twin[h]
			t.pending = append(t.pending, next(h), prev(h), next(g), prev(g))
		}
	}
}

func (t *tidier) flipToDelaunay(h int32) bool {
	const margin = 1e-6 // keeps rounding from flipping the diagonal of a rectangle to and fro
	q := t.quadAt(h)
	a, b, c, d := t.points[q.a], t.points[q.b], t.points[q.c], t.points[q.d]
	ca, cb, da, db := a.sub(c), b.sub(c), a.sub(d), b.sub(d)
	cosC, cosD := ca.dot(cb), da.dot(db)
	if cosC >= 0 && cosD >= 0 {
		return false
	}
	own, twin := ca.cross(cb), db.cross(da)
	size, twinSize := own.square(), twin.square()
	if own.dot(twin) <= 0 || !t.level(own.dot(da), size, twinSize) {
		return false
	}
	sinC, sinD := math.Sqrt(size), math.Sqrt(twinSize)
	if float64(cosC*sinD)+float64(cosD*sinC) > -margin*sinC*sinD || !t.sound(d, c, a) || !t.sound(c, d, b) ||
		!t.looks.same(t.sources[triangleOf(h)], t.sources[triangleOf(t.twin[h])]) {
		return false
	}
	source := t.largerSource(h, size, twinSize)
	t.flip(h, source, source)
	return true
}
