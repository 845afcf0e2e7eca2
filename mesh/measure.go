package mesh

// Area returns the area of the surface.
func (m *Mesh) Area() float64 {
	sum := 0.0
	for t := range m.Triangles {
		sum += m.areaVector(t).Length()
	}
	return float64(sum / 2)
}

// Volume returns the volume inside a closed mesh. It is negative if the mesh is inside out.
func (m *Mesh) Volume() float64 {
	volume, _ := m.moments()
	return volume
}

// Centroid returns the centre of mass of a closed mesh, or the centre of its bounds if it has no volume.
func (m *Mesh) Centroid() Vec3 {
	_, centroid := m.moments()
	return centroid
}

// moments sums the tetrahedra between each triangle and an apex. The apex is
// near the mesh, so that distance from the origin costs no precision.
func (m *Mesh) moments() (volume float64, centroid Vec3) {
	apex := m.Bounds().Centre()
	var moment Vec3
	for t := range m.Triangles {
		p := m.Corners(t)
		a, b, c := p[0].Sub(apex), p[1].Sub(apex), p[2].Sub(apex)
		sixfold := a.Dot(b.Cross(c))
		volume += sixfold
		moment = moment.Add(a.Add(b).Add(c).Scale(sixfold))
	}
	if volume == 0 {
		return 0, apex
	}
	return volume / 6, apex.Add(moment.Scale(0.25 / volume))
}
