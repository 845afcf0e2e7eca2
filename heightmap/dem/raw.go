package dem

import (
	"cmp"
	"encoding/binary"
	"io"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// ReadRAW reads unsigned 16-bit samples with no header, as Unity and Unreal export them.
// By default they form a square, low byte first, from the northern row down.
// It takes [WithRange], [WithSpacing], [WithSize], [WithBigEndian] and [WithSouthFirst].
// Without a range, the heights are the stored numbers.
func ReadRAW(r io.Reader, opts ...Option) (*Raster, error) {
	data, err := slurp(r)
	if err != nil {
		return nil, err
	}
	return decodeRAW(data, opts)
}

func decodeRAW(data []byte, opts []Option) (*Raster, error) {
	cfg, err := configure("reading a RAW", opts, optRange, optSpacing, optSize, optBigEndian, optSouthFirst)
	if err != nil {
		return nil, err
	}
	if !cfg.has(optSize) {
		cfg.cols = max(int(math.Round(math.Sqrt(float64(len(data)/2)))), 1)
		cfg.rows = cfg.cols
	}
	if err := checkSize(cfg.cols, cfg.rows); err != nil {
		return nil, err
	}
	if want := 2 * cfg.cols * cfg.rows; want != len(data) {
		return nil, fault.Formatf("dem: a 16-bit RAW of %d×%d samples has %d bytes, but this one has %d", cfg.cols, cfg.rows, want, len(data))
	}
	r := &Raster{Grid: grid.New[float32](cfg.cols, cfg.rows), Georeference: northUp(Plain, polygon.Point{}, cfg.spacing, cfg.spacing)}
	heights, order := cfg.scale(r, math.MaxUint16), cfg.byteOrder()
	for i := range r.Rows {
		row := r.Row(cfg.row(i, r.Rows))
		for x := range row {
			row[x] = heights.height(order.Uint16(data[2*(i*r.Cols+x):]))
		}
	}
	return r, nil
}

// WriteRAW writes m as the headerless 16-bit samples that Unity and Unreal import, with 0
// at the height lowest and 65535 at highest. The file cannot hold those two, so give them
// to the engine. A void, or a height outside them, is an error.
// It takes [WithBigEndian] and [WithSouthFirst].
func WriteRAW(w io.Writer, m *heightmap.Map, lowest, highest float64, opts ...Option) error {
	cfg, err := configure("writing a RAW", opts, optBigEndian, optSouthFirst)
	if err = cmp.Or(err, checkWrite(w, m)); err != nil {
		return err
	}
	picture, err := scale{lowest, highest}.quantise(m)
	if err != nil {
		return err
	}
	line, order := make([]byte, 2*m.Cols), cfg.byteOrder()
	for i := range m.Rows {
		y := cfg.row(i, m.Rows)
		for x := range m.Cols {
			order.PutUint16(line[2*x:], picture.Gray16At(x, y).Y)
		}
		if _, err := w.Write(line); err != nil {
			return wrap(err)
		}
	}
	return nil
}

func (c *config) byteOrder() binary.ByteOrder {
	if c.has(optBigEndian) {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// row returns the row of the map that is the i-th in a RAW.
func (c *config) row(i, rows int) int {
	if c.has(optSouthFirst) {
		return rows - 1 - i
	}
	return i
}
