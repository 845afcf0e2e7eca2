package mesh

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Sweep returns the closed solid that a cross-section makes along a path: a
// rail, a pipe, a kerb. Seen along the path, the section's X is to the right and
// its Y is up. It stays upright on slopes, and joints are mitred. A path that
// ends where it starts makes a ring. A bend too tight for the section gives a
// solid that passes through itself.
func Sweep(crossSection polygon.Set, path []Vec3) (*Mesh, error) {
	for i, p := range path {
		if !inRange(p[:]...) {
			return nil, fault.Invalidf("mesh: path point %d is %v; it must be finite", i, p)
		}
	}
	path = slices.Compact(slices.Clone(path))
	if len(path) < 2 {
		return nil, fault.Invalidf("mesh: a path to sweep along needs two different points")
	}
	lid, border, err := section(crossSection)
	if err != nil {
		return nil, err
	}
	if len(border) > maxTriangles/4/len(path) {
		return nil, fault.Limitf("mesh: %d edges swept along %d points are more than the limit of %d in all", len(border), len(path), maxTriangles/4)
	}
	loop := path[0] == path[len(path)-1]
	frames, err := mitres(path, loop)
	if err != nil {
		return nil, err
	}
	positions := make([]Vec3, 0, len(frames)*len(lid.Positions))
	for _, frame := range frames {
		for _, p := range lid.Positions {
			positions = append(positions, frame.Apply(p))
		}
	}
	m := loft(lid, border, positions, loop)
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return m, nil
}

// mitres returns, for each joint of a path, the map that takes a sheet to the
// plane that halves the joint, facing forward.
func mitres(path []Vec3, loop bool) ([]Mat4, error) {
	const hairpin = 1e-3 // the cosine of half a bend whose mitre is a thousand times the section
	legs := make([]Vec3, len(path)-1)
	for i := range legs {
		legs[i] = path[i+1].Sub(path[i]).Unit()
	}
	in := legs[0]
	if loop {
		in, path = legs[len(legs)-1], path[:len(legs)]
	}
	right := firstRight(in, legs)
	frames := make([]Mat4, len(path))
	for i, p := range path {
		out := legs[min(i, len(legs)-1)]
		forward := in.Add(out).Unit()
		cos := forward.Dot(in)
		if cos < hairpin {
			return nil, fault.Invalidf("mesh: the path turns back on itself at %v", p)
		}
		// The section arrives along one leg and is cut by the mitre's plane.
		cut := func(v Vec3) Vec3 { return v.Sub(in.Scale(v.Dot(forward) / cos)) }
		frames[i] = Axes(cut(right), forward, cut(right.Cross(in)), p)
		// Its reflection in that plane leaves along the other with no twist.
		right = upright(right.Sub(forward.Scale(2*right.Dot(forward))), out)
		in = out
	}
	return frames, nil
}

// firstRight returns the level direction to the right of the leg in. If that
// leg is vertical, the first that is not decides.
func firstRight(in Vec3, legs []Vec3) Vec3 {
	for _, leg := range slices.Concat([]Vec3{in}, legs) {
		if right := leg.Cross(Vec3{0, 1, 0}).Unit(); right != (Vec3{}) {
			return right
		}
	}
	return Vec3{1, 0, 0}
}

// upright rolls the direction right about a leg until it is level, unless that
// would wring the section by more than an eighth of a turn.
func upright(right, leg Vec3) Vec3 {
	const wring = 0.7 // about the cosine of 45°
	if level := leg.Cross(Vec3{0, 1, 0}).Unit(); level.Dot(right) > wring {
		return level
	}
	return right.Unit()
}
