package dem

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// An Option tells a reader what a file does not say, or a writer how to write.
// One that does not apply to the format at hand is an error.
type Option func(*config) error

type config struct {
	given []string // the names of the options

	lowest, highest float64
	spacing         float64
	cols, rows      int
	system          System
	encoding        Encoding
	tile            struct{ zoom, x, y int }
	frame           polygon.Frame
}

func (c *config) has(name string) bool { return slices.Contains(c.given, name) }

// configure applies opts to a task that honours the named ones.
func configure(task string, opts []Option, honoured ...string) (*config, error) {
	c := &config{spacing: 1}
	if err := option.Apply("dem", c, opts); err != nil {
		return nil, err
	}
	return c, option.Only("dem", task, c.given, honoured)
}

// The names of the options.
const (
	optRange      = "WithRange"
	optSpacing    = "WithSpacing"
	optSize       = "WithSize"
	optSystem     = "WithSystem"
	optEncoding   = "WithEncoding"
	optWebTile    = "WithWebTile"
	optBigEndian  = "WithBigEndian"
	optSouthFirst = "WithSouthFirst"
	optFrame      = "WithFrame"
)

// named returns an option that records its name and, unless ok, fails with what it needs.
func named(name string, ok bool, need string, set func(*config)) Option {
	return func(c *config) error {
		if !ok {
			return fault.Invalidf("dem: %s needs %s", name, need)
		}
		c.given = append(c.given, name)
		if set != nil {
			set(c)
		}
		return nil
	}
}

// WithRange gives the heights in metres of the lowest and the highest number that a grey
// PNG or a RAW can hold, for reading and for writing.
func WithRange(lowest, highest float64) Option {
	return named(optRange, isRange(lowest, highest), fmt.Sprintf("finite heights in order, not %g and %g", lowest, highest),
		func(c *config) { c.lowest, c.highest = lowest, highest })
}

func isRange(lowest, highest float64) bool {
	return lowest >= -math.MaxFloat32 && lowest <= highest && highest <= math.MaxFloat32
}

// WithSpacing gives the metres between the samples of a PNG or a RAW that is read.
// The default is 1.
func WithSpacing(metres float64) Option {
	ok := heightmap.Lattice{Spacing: metres, Cols: 1, Rows: 1}.Validate() == nil
	return named(optSpacing, ok, fmt.Sprintf("a spacing that a map can have, not %g m", metres), func(c *config) { c.spacing = metres })
}

// WithSize gives the columns and rows of a RAW that is read. The default is a square.
func WithSize(cols, rows int) Option {
	return named(optSize, cols > 0 && rows > 0, fmt.Sprintf("a positive size, not %d×%d", cols, rows),
		func(c *config) { c.cols, c.rows = cols, rows })
}

// WithSystem gives the coordinate system of an .asc or a GeoTIFF that is read, in place
// of the one that the file names or suggests.
func WithSystem(s System) Option {
	return named(optSystem, s >= 0, "an EPSG code, or a UTM zone from 1 to 60", func(c *config) { c.system = s })
}

// WithEncoding says how a PNG that is read holds its heights. By default its colours tell.
func WithEncoding(e Encoding) Option {
	return named(optEncoding, e >= Grey && e <= Terrarium, fmt.Sprintf("Grey, TerrainRGB or Terrarium, not %v", e),
		func(c *config) { c.encoding = e })
}

// WithWebTile places a PNG that is read on Earth, as tile zoom/x/y of a web map.
func WithWebTile(zoom, x, y int) Option {
	const deepest = 30
	ok := zoom >= 0 && zoom <= deepest && min(x, y) >= 0 && max(x, y) < 1<<zoom
	return named(optWebTile, ok, fmt.Sprintf("a zoom up to %d with x and y below 2^zoom, not %d/%d/%d", deepest, zoom, x, y),
		func(c *config) { c.tile.zoom, c.tile.x, c.tile.y = zoom, x, y })
}

// WithBigEndian reads or writes a RAW with the high byte first: Unity's "Mac" order.
func WithBigEndian() Option { return named(optBigEndian, true, "", nil) }

// WithSouthFirst reads or writes a RAW from its southern row up, which puts north along
// +Z in Unity.
func WithSouthFirst() Option { return named(optSouthFirst, true, "", nil) }

// WithFrame names the frame that a map is in, so that its GeoTIFF opens at the right
// place in a GIS.
func WithFrame(frame polygon.Frame) Option {
	return named(optFrame, frame.Validate() == nil, fmt.Sprintf("a place on Earth, not %v", frame), func(c *config) { c.frame = frame })
}
