package biome

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// mingling is how strongly noise favours one of a biome's textures over the others. Below 1/√2,
// it never rules one out.
const mingling = 0.7

// A mix is one texture's place in one biome.
type mix struct {
	layer int
	share float64
	taste polygon.Point // the direction, in the plane of two noises, that favours it
	niche niche         // where it covers the others, if anywhere
}

// pictures are those of one layer.
type pictures struct{ colour, normals pyramid }

// A part is a layer's share of a site. A layer has one for each biome that uses it there.
type part struct {
	layer int
	share float64
}

// findLayers gathers the textures by name, and spreads each biome's over the plane of noise.
func (l *Landscape) findLayers() {
	const goldenAngle = 2.399963229728653
	for i, b := range l.biomes {
		var mixes []mix
		for k, t := range b.Textures {
			layer := slices.IndexFunc(l.layers, func(other Texture) bool { return other.Name == t.Name && t.Name != "" })
			if layer < 0 {
				layer, l.layers = len(l.layers), append(l.layers, t)
				l.pictures = append(l.pictures, pictures{newPyramid(t.Picture, t.TileSize), newPyramid(t.Normals, t.TileSize)})
			}
			mixes = append(mixes, mix{layer, t.Share, polygon.Direction(goldenAngle * float64(i+k)).Scale(mingling), t.Habitat.niche()})
		}
		l.mixes = append(l.mixes, mixes)
	}
}

// mingle sets the parts of a weighed site, which sum to 1.
func (l *Landscape) mingle(s *site) {
	parts := s.parts[:0]
	point := polygon.Point{X: float64(s.noise[mingleFieldX]), Y: float64(s.noise[mingleFieldY])}
	for i, mixes := range l.mixes {
		left := s.weights[i]
		if left == 0 {
			continue
		}
		for k := len(mixes) - 1; k >= 0; k-- {
			if m := &mixes[k]; m.niche != nil && !m.niche.misses(s, point.X+point.X) {
				if taken := float64(left * m.niche.fit(s, point.X+point.X)); taken > 0 {
					parts, left = append(parts, part{m.layer, taken}), left-taken
				}
			}
		}
		first, total := len(parts), 0.0
		for k := range mixes {
			if m := &mixes[k]; m.share > 0 {
				// The eighth power is like an exponential: steep, and never zero.
				favour := 1 + point.Dot(m.taste)
				favour *= favour
				favour *= favour
				share := float64(m.share * favour * favour)
				parts, total = append(parts, part{m.layer, share}), total+share
			}
		}
		scale := left / total
		for k := first; k < len(parts); k++ {
			parts[k].share = float64(parts[k].share * scale)
		}
	}
	s.parts = parts
}
