package dem

import (
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A scale spreads a range of heights over the numbers from 0 to 65535.
type scale struct{ lowest, highest float64 }

// scale returns the range that was given for reading r. Without one, heights are the
// stored numbers, up to largest, and r gets a warning.
func (c *config) scale(r *Raster, largest float64) scale {
	if c.has(optRange) {
		return scale{c.lowest, c.highest}
	}
	r.warnf("the file gives no range of heights, so its numbers from 0 to %g are taken as metres", largest)
	return scale{0, largest}
}

func (s scale) height(number uint16) float32 {
	if number == math.MaxUint16 {
		return float32(s.highest)
	}
	return float32(s.lowest + (s.highest-s.lowest)*float64(number)/math.MaxUint16)
}

// check reports the first sample of m that the scale cannot hold.
func (s scale) check(m *heightmap.Map) error {
	for p, h := range m.All() {
		if isVoid(h) {
			return fault.Invalidf("dem: sample (%d, %d) is void, which 16 bits cannot say: fill the voids first", p.X, p.Y)
		}
		if isRange(s.lowest, s.highest) && (h < float32(s.lowest) || h > float32(s.highest)) {
			return fault.Invalidf("dem: sample (%d, %d), at %g m, is outside the range from %g to %g", p.X, p.Y, h, s.lowest, s.highest)
		}
	}
	if !isRange(s.lowest, s.highest) {
		return fault.Invalidf("dem: %g to %g m is not a range of heights", s.lowest, s.highest)
	}
	return nil
}

func (s scale) quantise(m *heightmap.Map) (*image.Gray16, error) {
	if err := s.check(m); err != nil {
		return nil, err
	}
	picture, err := m.Grey(s.lowest, s.highest)
	return picture, wrap(err)
}

// scaleOf returns the range that was given for writing m, or else its own.
func (c *config) scaleOf(m *heightmap.Map) scale {
	if c.has(optRange) {
		return scale{c.lowest, c.highest}
	}
	lowest, highest := m.Range()
	return scale{lowest, highest}
}

const noteVersion = 1

// A note states, in JSON, what a file of 16-bit numbers cannot.
type note struct {
	Format  string     `json:"format"`
	Version int        `json:"version"`
	Lowest  float64    `json:"lowest"`
	Highest float64    `json:"highest"`
	Spacing float64    `json:"spacing"`
	Origin  [2]float64 `json:"origin"` // east and south
}

func newNote(format string, m *heightmap.Map, s scale) note {
	return note{format, noteVersion, s.lowest, s.highest, m.Spacing, [2]float64{m.Origin.X, m.Origin.Y}}
}

func (n note) check(format string) error {
	switch {
	case n.Format != format || n.Version < 1:
		return fault.Formatf("dem: format %.40q, version %d, is not %s", n.Format, n.Version, format)
	case n.Version > noteVersion:
		return fault.Formatf("dem: version %d of %s is newer than this library, which reads version %d", n.Version, format, noteVersion)
	case !isRange(n.Lowest, n.Highest) || !(n.Spacing > 0):
		return fault.Formatf("dem: heights from %g to %g m at a spacing of %g m describe no map", n.Lowest, n.Highest, n.Spacing)
	}
	return nil
}

func (n note) georeference() Georeference {
	return northUp(Plain, flip(polygon.Point{X: n.Origin[0], Y: n.Origin[1]}), n.Spacing, n.Spacing)
}
