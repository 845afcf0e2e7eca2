package mesh

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// smoothBend is the cosine of the sharpest bend in a profile that is shaded smooth: 40°.
const smoothBend = 0.766

// Revolve turns a profile about the upright axis, as a lathe does. A point's X
// is its distance from the axis, and Y its height. The result is closed if the
// profile starts and ends on the axis, or ends where it starts. It faces
// outward whichever way the profile runs, provided that it does not cross itself.
//
// Normals are smooth around the axis, and along the profile except at bends of
// more than 40°; remove them for a faceted look. UVs are in metres: along the
// profile, and around the widest circle. Level parts have those of a floor.
func Revolve(profile polygon.Path, segments int) (*Mesh, error) {
	profile, err := outwardProfile(profile)
	if err != nil {
		return nil, err
	}
	if err := checkSegments(segments, len(profile)-1); err != nil {
		return nil, err
	}
	l := lathe{profile: profile, spokes: make([]polygon.Point, segments), loop: profile[0] == profile[len(profile)-1]}
	for i := range l.spokes {
		sin, cos := sinCos(2 * math.Pi * (float64(i) / float64(segments)))
		l.spokes[i] = polygon.Point{X: cos, Y: -sin}
	}
	l.placeRings()
	for i := range len(profile) - 1 {
		l.addBand(i)
	}
	l.mesh.Compact()
	return &l.mesh, nil
}

func checkSegments(segments, bands int) error {
	const maxQuads = 1 << 23
	switch {
	case segments < 3:
		return fault.Invalidf("mesh: %d segments are too few; a round shape needs at least 3", segments)
	case segments > maxQuads/bands:
		return fault.Limitf("mesh: %d segments in %d bands are more than the limit of %d in all", segments, bands, maxQuads)
	}
	return nil
}

// outwardProfile returns the profile without repeats, running so that the
// outside is on its right: upward, for a plain wall.
func outwardProfile(profile polygon.Path) (polygon.Path, error) {
	for i, p := range profile {
		if p.X < 0 || !inRange(p.X, p.Y) {
			return nil, fault.Invalidf("mesh: profile point %d is %v; it must be finite, and its X not negative", i, p)
		}
	}
	profile = slices.Compact(slices.Clone(profile))
	if len(profile) < 2 || !slices.ContainsFunc(profile, func(p polygon.Point) bool { return p.X > 0 }) {
		return nil, fault.Invalidf("mesh: a profile needs two different points, one of them off the axis")
	}
	twiceArea := 0.0 // between the profile and the axis
	for i, q := range profile[1:] {
		twiceArea += float64((profile[i].X + q.X) * (q.Y - profile[i].Y))
	}
	if twiceArea < 0 || twiceArea == 0 && profile[0].X < profile[len(profile)-1].X {
		slices.Reverse(profile)
	}
	return profile, nil
}

// A lathe builds the mesh of Revolve, one band between two profile points at a time.
type lathe struct {
	profile polygon.Path
	loop    bool
	spokes  []polygon.Point // directions from the axis, counter-clockwise seen from above
	rings   []uint32        // the first position of each profile point
	girth   float64         // the length of the widest ring
	climbed float64         // the length of the profile below the next band
	mesh    Mesh
}

func (l *lathe) placeRings() {
	for _, p := range l.profile {
		l.rings = append(l.rings, uint32(len(l.mesh.Positions)))
		l.girth = max(l.girth, 2*math.Pi*p.X)
		for _, spoke := range l.spokes {
			l.mesh.Positions = append(l.mesh.Positions, Lift(spoke.Scale(p.X), p.Y))
		}
	}
	if l.loop {
		l.rings[len(l.rings)-1] = l.rings[0]
	}
}

// position returns the number of the position of profile point i on a spoke.
func (l *lathe) position(i, spoke int) uint32 {
	if l.profile[i].X == 0 {
		return l.rings[i]
	}
	return l.rings[i] + uint32(spoke%len(l.spokes))
}

// normal returns the profile's normal at the end of a band that meets the band beside.
func (l *lathe) normal(band, beside int) polygon.Point {
	of := func(i int) polygon.Point { return l.profile[i].Sub(l.profile[i+1]).Unit().Perp() }
	bands := len(l.profile) - 1
	if l.loop {
		beside = (beside + bands) % bands
	}
	if beside < 0 || beside >= bands || of(band).Dot(of(beside)) < smoothBend {
		return of(band)
	}
	return of(band).Add(of(beside)).Unit()
}

func (l *lathe) addBand(i int) {
	m, n := &l.mesh, len(l.spokes)
	ends := [2]polygon.Point{l.profile[i], l.profile[i+1]}
	normals := [2]polygon.Point{l.normal(i, i-1), l.normal(i, i+1)}
	along := [2]float64{l.climbed, l.climbed + ends[0].Distance(ends[1])}
	l.climbed = along[1]
	first := uint32(len(m.UVs.Values))
	for s := range n + 1 { // the first spoke comes again, at the far side of the picture
		spoke := l.spokes[s%n]
		for e, p := range ends {
			uv := Vec2{l.girth * (float64(s) / float64(n)), -along[e]}
			if ends[0].Y == ends[1].Y {
				uv = Vec2{spoke.X * p.X, spoke.Y * math.Copysign(p.X, normals[e].Y)}
			}
			m.UVs.Values = append(m.UVs.Values, uv)
			m.Normals.Values = append(m.Normals.Values, Lift(spoke.Scale(normals[e].X), normals[e].Y))
		}
	}
	for s := range n {
		for _, corners := range [...][3]int{{0, 2, 3}, {0, 3, 1}} { // bit 0: the upper end; bit 1: the next spoke
			var triangle, values [3]uint32
			for c, corner := range corners {
				triangle[c] = l.position(i+corner&1, s+corner>>1)
				values[c] = first + uint32(2*s+corner)
			}
			if !collapsed(triangle) {
				m.Triangles = append(m.Triangles, triangle)
				m.UVs.Index = append(m.UVs.Index, values)
				m.Normals.Index = append(m.Normals.Index, values)
			}
		}
	}
}
