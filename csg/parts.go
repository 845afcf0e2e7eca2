package csg

import (
	"cmp"
	"slices"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// Parts separates a solid into its connected parts, largest volume first. A cavity stays
// with the part around it, and something loose in a cavity is a part of its own. Pieces that
// touch only along edges or at points are separate, unless the mesh's indices join them along an edge.
func Parts(m *mesh.Mesh) ([]*mesh.Mesh, error) {
	k := newKernel()
	defer k.release()
	s := &k.sides[0]
	if err := s.load(m, "the mesh"); err != nil {
		return nil, err
	}
	if s.mended() {
		if err := s.load(k.rebuild(config{workers: 1}), "the mesh"); err != nil {
			return nil, err
		}
	}
	all := s.shells.list
	groups := make([]shell, len(all))
	for i, owner := range s.owners() {
		if owner != none {
			groups[owner].triangles = append(groups[owner].triangles, all[i].triangles...)
			groups[owner].volume += all[i].volume
		}
	}
	groups = slices.DeleteFunc(groups, func(g shell) bool { return len(g.triangles) == 0 })
	slices.SortStableFunc(groups, func(a, b shell) int { return cmp.Compare(b.volume, a.volume) })
	parts := make([]*mesh.Mesh, len(groups))
	for i, g := range groups {
		slices.Sort(g.triangles)
		parts[i] = extract(s.mesh, g.triangles)
	}
	return parts, nil
}

// owners returns for each shell the one that is the outside of its part: itself, or for a
// cavity the smallest around it. A shell that encloses nothing has none.
func (s *solid) owners() []int32 {
	all := s.shells.list
	owners, shellOf := filled[int32](nil, len(all), none), make([]int32, s.triangles())
	var cavities []int
	for i := range all {
		for _, t := range all[i].triangles {
			shellOf[t] = int32(i)
		}
		switch {
		case all[i].flat(s.noise()):
		case all[i].volume > 0:
			owners[i] = int32(i)
		default:
			cavities = append(cavities, i)
		}
	}
	if len(cavities) == 0 {
		return owners
	}
	var index tree
	index.plant(&s.surface, 0, s.bounds)
	windings := make([]int, len(all))
	var met []int32
	for _, i := range cavities {
		r := s.bounds.wayOut(s.pointBy(&all[i]))
		bounds := r.bounds()
		met = met[:0]
		index.search(&bounds, func(t int32) {
			corners := s.triangle(s.points, t)
			windings[shellOf[t]] -= pierces(&corners, r.from, r.to, moving)
			met = append(met, shellOf[t])
		})
		for _, j := range met {
			if windings[j] > 0 && all[j].volume > -all[i].volume && (owners[i] == none || all[j].volume < all[owners[i]].volume) {
				owners[i] = j
			}
			windings[j] = 0
		}
	}
	return owners
}

// pointBy returns the middle of a shell's largest triangle. Other shells may touch
// this one at its edges and corners, but hardly there.
func (s *solid) pointBy(sh *shell) vec {
	var middle vec
	largest := -1.0
	for _, t := range sh.triangles {
		a, b, c := s.corners(s.points, t)
		if size := b.sub(a).cross(c.sub(a)).square(); size > largest {
			middle, largest = a.add(b).add(c).scale(1./3), size
		}
	}
	return middle
}

// extract returns a mesh of some triangles of m, with only the values that they use.
func extract(m *mesh.Mesh, triangles []int32) *mesh.Mesh {
	positions := pick(m, mesh.Attribute[mesh.Vec3]{Values: m.Positions}, triangles)
	part := &mesh.Mesh{
		Positions: positions.Values, Triangles: positions.Index,
		Normals: pick(m, m.Normals, triangles), UVs: pick(m, m.UVs, triangles), Colours: pick(m, m.Colours, triangles),
	}
	if len(m.Materials) > 0 {
		part.Paint(func(t int) *mesh.Material { return m.Material(int(triangles[t])) })
	}
	return part
}

func pick[T any](m *mesh.Mesh, from mesh.Attribute[T], triangles []int32) (picked mesh.Attribute[T]) {
	if !from.Present() {
		return picked
	}
	index := from.Index
	if len(index) == 0 {
		index = m.Triangles
	}
	numbers := make(map[uint32]uint32, len(triangles)/2)
	picked.Index = make([][3]uint32, len(triangles))
	for i, t := range triangles {
		for corner, old := range index[t] {
			number, seen := numbers[old]
			if !seen {
				number = uint32(len(picked.Values))
				numbers[old], picked.Values = number, append(picked.Values, from.Values[old])
			}
			picked.Index[i][corner] = number
		}
	}
	return picked
}
