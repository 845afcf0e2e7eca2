package flora

import (
	"image/color"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// newShapes returns a few variants of each kind of plant, in metres, standing on the origin.
func newShapes() map[string][]*mesh.Mesh {
	shapes, foliage := map[string][]*mesh.Mesh{}, mesh.Matt("plant", 0xffffff)
	for i, kind := range []struct {
		name    string
		build   func(s *shape, leaf uint32)
		colours []uint32
	}{
		{"pine", pine, []uint32{0x2c5a38, 0x35663a, 0x27503a}},
		{"oak", oak, []uint32{0x4f8435, 0x5f8f38, 0x447636}},
		{"birch", birch, []uint32{0x86ac45, 0xa3b148}},
		{"bush", bush, []uint32{0x4a7a36, 0x668a3c}},
		{"boulder", boulder, []uint32{0x928d85, 0x7f7b76}},
		{"grass", grass, []uint32{0x7da344, 0xa3ab55}},
	} {
		for k, colour := range kind.colours {
			s := &shape{Mesh: new(mesh.Mesh), rng: rand.New(rand.NewPCG(uint64(i), uint64(k)))}
			kind.build(s, colour)
			s.SetMaterial(foliage)
			shapes[kind.name] = append(shapes[kind.name], s.Mesh)
		}
	}
	return shapes
}

const bark, paleBark = 0x5b4330, 0xd9d6c8

func pine(s *shape, leaf uint32) {
	s.trunk(0.28, 3, bark)
	base, radius := s.near(2, 0.2), s.near(2.6, 0.1)
	for tier := range 4 {
		height := s.near(4.2, 0.1)
		light := 0.9 + float64(0.08*float64(tier))
		s.lathe(mesh.Vec3{}, 7, 0.14, leaf, ring{base + 0.5, 0, 0.5}, ring{base, radius, 0.8 * light}, ring{base + height, 0, 1.2 * light})
		base, radius = base+float64(height/2), radius*0.77
	}
}

func oak(s *shape, leaf uint32) {
	s.trunk(0.42, 4, bark)
	s.blob(mesh.Vec3{0, s.near(6.4, 0.08), 0}, 2.9, 2.5, leaf)
	for k := range 3 {
		out := polygon.Direction(s.near(2.1*float64(k), 0.1)).Scale(s.near(2, 0.15))
		s.blob(mesh.Vec3{out.X, s.near(4.8, 0.15), out.Y}, s.near(2, 0.15), 1.7, leaf)
	}
}

func birch(s *shape, leaf uint32) {
	s.trunk(0.2, 5, paleBark)
	s.blob(mesh.Vec3{0, s.near(6.8, 0.08), 0}, 1.8, 3.2, leaf)
	s.blob(mesh.Vec3{1, s.near(5, 0.1), 0.4}, 1.3, 1.6, leaf)
}

func bush(s *shape, leaf uint32) {
	s.blob(mesh.Vec3{0, 0.6, 0}, 1.2, 1.1, leaf)
	s.blob(mesh.Vec3{0.9, 0.35, 0.4}, 0.85, 0.8, leaf)
}

func boulder(s *shape, stone uint32) {
	s.lathe(mesh.Vec3{}, 5, 0.3, stone, ring{-0.9, 0, 0.6}, ring{0, 1.3, 0.75}, ring{0.85, 0.85, 1}, ring{1.1, 0, 1.1})
}

func grass(s *shape, leaf uint32) {
	for k := range 5 {
		out := polygon.Direction(1.26 * float64(k)).Scale(s.near(0.14, 0.5))
		s.lathe(mesh.Vec3{out.X, 0, out.Y}, 3, 0.2, leaf, ring{-0.1, 0, 0.6}, ring{0.1, 0.06, 0.75}, ring{s.near(0.7, 0.3), 0, 1.2})
	}
}

// A shape is a plant being built. Its colours darken toward the ground and the trunk, in
// place of the shadows that a simple viewer does not cast.
type shape struct {
	*mesh.Mesh
	rng *rand.Rand
}

// A ring is one level of a solid of revolution. Its light scales the solid's colour.
type ring struct{ height, radius, light float64 }

// near returns a value changed at random by up to a share of itself.
func (s *shape) near(value, share float64) float64 {
	return float64(value * (1 + float64(share*float64(s.rng.IntN(201)-100)/100)))
}

// trunk adds a tapering stem that starts well underground, for slopes.
func (s *shape) trunk(radius, height float64, colour uint32) {
	s.lathe(mesh.Vec3{}, 5, 0.1, colour, ring{-1.2, 0, 0.6}, ring{-1, 1.3 * radius, 0.8}, ring{height, 0.6 * radius, 0.9}, ring{height + 1, 0, 0.9})
}

// blob adds a lumpy ball of leaves.
func (s *shape) blob(centre mesh.Vec3, radius, halfHeight float64, colour uint32) {
	s.lathe(centre, 6, 0.16, colour,
		ring{-0.85 * halfHeight, 0, 0.55}, ring{-0.4 * halfHeight, radius, 0.75}, ring{0.45 * halfHeight, 0.88 * radius, 1.02}, ring{halfHeight, 0, 1.15})
}

// lathe adds a closed solid through rings, from the bottom up, whose first and last are
// points. Each ring is turned half a step from the last, and its corners stray by a share of its radius.
func (s *shape) lathe(centre mesh.Vec3, sides int, stray float64, colour uint32, rings ...ring) {
	var below []uint32
	for level, r := range rings {
		corners := make([]uint32, sides)
		for k := range corners {
			if r.radius == 0 && k > 0 {
				corners[k] = corners[0]
				continue
			}
			out := polygon.Direction(math.Pi * float64(2*k+level) / float64(sides)).Scale(s.near(r.radius, stray))
			lift := s.near(r.radius, stray) - float64(r.radius)
			corners[k] = uint32(len(s.Positions))
			s.Positions = append(s.Positions, centre.Add(mesh.Vec3{out.X, float64(r.height) + lift, out.Y}))
			s.Colours.Values = append(s.Colours.Values, lit(colour, s.near(r.light, 0.06)))
		}
		for k := range below {
			next := (k + 1) % sides
			for _, t := range [2][3]uint32{{below[k], corners[k], below[next]}, {below[next], corners[k], corners[next]}} {
				if t[0] != t[2] && t[1] != t[2] {
					s.Triangles = append(s.Triangles, t)
				}
			}
		}
		below = corners
	}
}

func lit(rgb uint32, light float64) color.NRGBA {
	channel := func(shift int) uint8 { return uint8(min(float64(uint8(rgb>>shift))*light, 255)) }
	return color.NRGBA{R: channel(16), G: channel(8), B: channel(0), A: 255}
}
