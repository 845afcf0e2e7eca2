// Package geotiff reads and writes the first band of a TIFF or BigTIFF file together
// with its GeoTIFF keys. It gives the numbers as they are stored and leaves their
// meaning to its caller. Its errors carry no package prefix.
package geotiff

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// The TIFF tags that matter to a grid of heights.
const (
	tagSubfileType     = 254
	tagWidth           = 256
	tagHeight          = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPlanar          = 284
	tagPredictor       = 317
	tagTileWidth       = 322
	tagTileHeight      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagSampleFormat    = 339
	tagPixelScale      = 33550
	tagTiepoint        = 33922
	tagTransformation  = 34264
	tagGeoKeys         = 34735
	tagGeoDoubles      = 34736
	tagGDALMetadata    = 42112
	tagGDALNoData      = 42113
)

// The types of a field's values.
const (
	typeByte   = 1
	typeASCII  = 2
	typeShort  = 3
	typeLong   = 4
	typeDouble = 12
	typeLong8  = 16
)

// typeSize returns the bytes in one value, or 0 for a type that no tag above has.
func typeSize(kind uint16) int {
	switch kind {
	case typeByte, typeASCII:
		return 1
	case typeShort:
		return 2
	case typeLong:
		return 4
	case typeDouble, typeLong8:
		return 8
	}
	return 0
}

// A field is the type and the raw values of one tag.
type field struct {
	kind   uint16
	values []byte
}

// A directory is a list of tags that describes one image. A file's first is its full-size one.
type directory struct {
	word, countSize uint64 // bytes in an offset, and in the count of tags
	next            uint64 // where the following directory lies, or 0
	file            []byte
	order           binary.ByteOrder
	fields          map[uint16]field
}

// Detect reports whether data begins as a TIFF or a BigTIFF does.
func Detect(data []byte) bool {
	return len(data) >= 4 && slices.Contains([]string{"II*\x00", "MM\x00*", "II+\x00", "MM\x00+"}, string(data[:4]))
}

func readDirectory(file []byte) (*directory, error) {
	if !Detect(file) {
		return nil, fault.Formatf("the file does not begin as a TIFF does")
	}
	d := directory{file: file, order: binary.LittleEndian, word: 4, countSize: 2}
	if file[0] == 'M' {
		d.order = binary.BigEndian
	}
	if d.order.Uint16(file[2:]) == '+' {
		d.word, d.countSize = 8, 8
	}
	first, err := d.slice("the header", d.word, 1, d.word)
	if err != nil {
		return nil, err
	}
	d.next = d.uint(first)
	return d.following()
}

// following reads the directory after d.
func (d directory) following() (*directory, error) {
	start, word, countSize := d.next, d.word, d.countSize
	d.fields, d.next = map[uint16]field{}, 0
	count, err := d.slice("the list of tags", start, 1, countSize)
	if err != nil {
		return nil, err
	}
	entries, err := d.slice("the list of tags", start+countSize, d.uint(count), 4+2*word)
	if err != nil {
		return nil, err
	}
	for entry := range slices.Chunk(entries, int(4+2*word)) {
		tag, kind := d.order.Uint16(entry), d.order.Uint16(entry[2:])
		n, size, values := d.uint(entry[4:4+word]), uint64(typeSize(kind)), entry[4+word:]
		if size == 0 {
			continue
		}
		if n <= word/size {
			values = values[:n*size]
		} else if values, err = d.slice(fmt.Sprint("tag ", tag), d.uint(values), n, size); err != nil {
			return nil, err
		}
		d.fields[tag] = field{kind, values}
	}
	if next, err := d.slice("", start+countSize+uint64(len(entries)), 1, word); err == nil {
		d.next = d.uint(next)
	}
	return &d, nil
}

// slice returns n values of the given size from an offset in the file.
func (d *directory) slice(what string, offset, n, size uint64) ([]byte, error) {
	length := uint64(len(d.file))
	if offset > length || n > (length-offset)/size {
		return nil, fault.Formatf("truncated: %s, at byte %d, runs past the end of the file's %d bytes", what, offset, length)
	}
	return d.file[offset : offset+n*size], nil
}

// uint decodes an unsigned number of 1, 2, 4 or 8 bytes.
func (d *directory) uint(b []byte) uint64 {
	switch len(b) {
	case 1:
		return uint64(b[0])
	case 2:
		return uint64(d.order.Uint16(b))
	case 4:
		return uint64(d.order.Uint32(b))
	}
	return d.order.Uint64(b)
}

// uints returns a tag's values, or nil if it is absent.
func (d *directory) uints(tag uint16) []uint64 {
	f, ok := d.fields[tag]
	if !ok {
		return nil
	}
	var values []uint64
	for b := range slices.Chunk(f.values, typeSize(f.kind)) {
		values = append(values, d.uint(b))
	}
	return values
}

// number returns a tag's first value, at most the largest int32, or else its default.
func (d *directory) number(tag uint16, otherwise int) int {
	f := d.fields[tag]
	if len(f.values) == 0 {
		return otherwise
	}
	return int(min(d.uint(f.values[:typeSize(f.kind)]), math.MaxInt32))
}

func (d *directory) doubles(tag uint16) []float64 {
	if d.fields[tag].kind != typeDouble {
		return nil
	}
	var values []float64
	for _, v := range d.uints(tag) {
		values = append(values, math.Float64frombits(v))
	}
	return values
}

func (d *directory) text(tag uint16) string {
	return strings.Trim(string(d.fields[tag].values), "\x00 ")
}
