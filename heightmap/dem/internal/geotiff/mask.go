package geotiff

import (
	"fmt"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

const (
	fullSizeMask = 4 // as a type of subfile

	// maxDirectories bounds the search for a mask among the overviews, and so ends a loop of them.
	maxDirectories = 64
)

// applyMask makes voids of the samples whose bit is 0 in the file's transparency mask, if it has one.
func (d *directory) applyMask(samples grid.Grid[float32]) error {
	for i := 0; d.number(tagSubfileType, 0) != fullSizeMask; i++ {
		if d.next == 0 || i == maxDirectories {
			return nil
		}
		var err error
		if d, err = d.following(); err != nil {
			return err
		}
	}
	packed, err := d.decodeMask(samples.Cols, samples.Rows)
	if err != nil {
		return fmt.Errorf("its mask: %w", err)
	}
	for p := range samples.All() {
		if eight := packed.At(p.X/8, p.Y); !(eight > 0) || uint8(eight)<<(p.X%8) < 0x80 {
			samples.Set(p.X, p.Y, void())
		}
	}
	return nil
}

// decodeMask reads an image of bits as one of bytes, an eighth as wide.
func (d *directory) decodeMask(cols, rows int) (none grid.Grid[float32], err error) {
	if d.number(tagWidth, 0) != cols || d.number(tagHeight, 0) != rows || d.number(tagBitsPerSample, 1) != 1 {
		return none, fault.Formatf("it does not have one bit for each of the %d×%d samples", cols, rows)
	}
	d.setNumber(tagBitsPerSample, 8)
	d.setNumber(tagSampleFormat, unsigned)
	for _, tag := range []uint16{tagWidth, tagTileWidth} {
		if bits := d.number(tag, 0); bits > 0 {
			d.setNumber(tag, (bits-1)/8+1)
		}
	}
	l, err := newLayout(d, cols*rows)
	if err != nil {
		return none, err
	}
	l.scaling = scaling{noData: math.NaN(), scale: 1}
	return l.decode()
}

func (d *directory) setNumber(tag uint16, value int) {
	f := field{typeLong, make([]byte, 4)}
	d.order.PutUint32(f.values, uint32(value))
	d.fields[tag] = f
}
