package geotiff

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"encoding/binary"
	"image"
	"io"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"golang.org/x/image/tiff/lzw"
)

// Values of the tags that say how samples are stored.
const (
	uncompressed = 1
	lzwCoded     = 5
	deflated     = 8
	packedBits   = 32773
	oldDeflated  = 32946

	differenced, floatDifferenced = 2, 3 // predictors

	unsigned, signed, floating = 1, 2, 3 // sample formats

	greyscale = 1 // the highest photometric interpretation that is not in colour
)

// maxUnpacked bounds the bytes of all bands and padding, and so the time to decode them.
const maxUnpacked = 8 << 30

// A layout says how an image is cut into blocks, which are strips or tiles.
type layout struct {
	*directory
	scaling
	cols, rows           int
	blockCols, blockRows int
	blocks               [][]byte // compressed, row by row; empty if left out
	bands                int
	size, stride         int // bytes in a sample, and from one pixel to the next
	format, predictor    int
	compression          int
}

// newLayout checks all that the tags claim against the file's length.
func newLayout(d *directory, maxSamples int) (*layout, error) {
	l := &layout{
		directory:   d,
		cols:        d.number(tagWidth, 0),
		rows:        d.number(tagHeight, 0),
		bands:       d.number(tagSamplesPerPixel, 1),
		format:      d.number(tagSampleFormat, unsigned),
		predictor:   d.number(tagPredictor, 1),
		compression: d.number(tagCompression, uncompressed),
	}
	if l.cols < 1 || l.rows < 1 {
		return nil, fault.Formatf("the header gives a size of %d×%d", l.cols, l.rows)
	}
	if l.cols > maxSamples/l.rows {
		return nil, fault.Limitf("%d×%d samples are more than the limit of %d", l.cols, l.rows, maxSamples)
	}
	if err := l.checkSamples(); err != nil {
		return nil, err
	}
	return l, l.findBlocks()
}

func (l *layout) checkSamples() error {
	bits := l.number(tagBitsPerSample, 1)
	switch {
	case l.number(tagPhotometric, greyscale) > greyscale && l.bands > 1:
		return fault.Formatf("the file is a colour picture, not a grid of heights")
	case l.bands < 1 || l.bands > math.MaxUint16:
		return fault.Formatf("the header gives %d bands", l.bands)
	case l.format < unsigned || l.format > floating, !slices.Contains([]int{8, 16, 32, 64}, bits), l.format == floating && bits < 32:
		return fault.Formatf("samples of %d bits in format %d are not read: use integers of 8 to 64 bits or floats of 32 or 64", bits, l.format)
	case l.predictor < 1 || l.predictor > floatDifferenced:
		return fault.Formatf("predictor %d is not read", l.predictor)
	case l.number(tagOrientation, 1) != 1:
		return fault.Formatf("orientation %d is not read: rows must run from the top left", l.number(tagOrientation, 1))
	case l.expansion() == 0:
		name := map[int]string{6: "JPEG", 7: "JPEG", 34887: "LERC", 34925: "LZMA", 50000: "Zstandard", 50001: "WebP"}[l.compression]
		return fault.Formatf("%s compression (%d) is not read: use deflate, LZW, PackBits or none", cmp.Or(name, "this"), l.compression)
	}
	if l.compression == uncompressed || l.compression == packedBits {
		l.predictor = 1 // the tag belongs to the other two codecs
	}
	l.size, l.stride = bits/8, bits/8
	if l.number(tagPlanar, 1) == 1 {
		l.stride *= l.bands
	}
	return nil
}

// expansion returns the most bytes that one compressed byte can stand for.
func (l *layout) expansion() float64 {
	return map[int]float64{uncompressed: 1, packedBits: 64, deflated: 1032, oldDeflated: 1032, lzwCoded: 2731}[l.compression]
}

func (l *layout) findBlocks() error {
	offsets, counts := l.uints(tagStripOffsets), l.uints(tagStripByteCounts)
	l.blockCols, l.blockRows = l.cols, l.number(tagRowsPerStrip, l.rows)
	if _, tiled := l.fields[tagTileWidth]; tiled {
		offsets, counts = l.uints(tagTileOffsets), l.uints(tagTileByteCounts)
		l.blockCols, l.blockRows = l.number(tagTileWidth, 0), l.number(tagTileHeight, 0)
	}
	if l.blockCols < 1 || l.blockRows < 1 || l.blockCols > math.MaxInt32/l.stride {
		return fault.Formatf("the header gives blocks of %d×%d", l.blockCols, l.blockRows)
	}
	if total := float64(l.blocksAcross()) * float64(l.blockCols*l.stride) * float64(l.rows); total > maxUnpacked {
		return fault.Limitf("the blocks unpack to %.0f bytes, more than the limit of 8 GiB", total)
	}
	n := l.blocksAcross() * ((l.rows-1)/l.blockRows + 1)
	if listed := min(len(offsets), len(counts)); listed < n {
		return fault.Formatf("%d×%d samples need %d blocks, but the header lists %d", l.cols, l.rows, n, listed)
	}
	for i := range min(len(offsets), len(counts)) {
		block, err := l.slice("a block of samples", offsets[i], counts[i], 1)
		if err != nil {
			return err
		}
		if i >= n {
			continue // it holds a later band
		}
		l.blocks = append(l.blocks, block)
		need := float64(l.blockCols*l.stride) * float64(l.window(i).Dy())
		if sparse := counts[i] == 0 && offsets[i] == 0; !sparse && float64(counts[i])*l.expansion() < need {
			return fault.Formatf("block %d has %d bytes, too few for the %.0f that the header claims", i, counts[i], need)
		}
	}
	return nil
}

func (l *layout) blocksAcross() int { return (l.cols-1)/l.blockCols + 1 }

// window returns the samples of the image that block i holds.
func (l *layout) window(i int) image.Rectangle {
	x, y := i%l.blocksAcross()*l.blockCols, i/l.blocksAcross()*l.blockRows
	return image.Rect(x, y, x+min(l.blockCols, l.cols-x), y+min(l.blockRows, l.rows-y))
}

func (l *layout) decode() (grid.Grid[float32], error) {
	if l.format == floating && l.size == 4 && math.Abs(l.noData) <= math.MaxFloat32 {
		l.noData = float64(float32(l.noData))
	}
	g := grid.New[float32](l.cols, l.rows)
	g.Fill(l.sample(math.NaN()))
	var line, spare []byte
	for i, block := range l.blocks {
		if len(block) == 0 {
			continue
		}
		if line == nil {
			line, spare = make([]byte, l.blockCols*l.stride), make([]byte, l.blockCols*l.stride)
		}
		if err := l.decodeBlock(g, i, line, spare); err != nil {
			return grid.Grid[float32]{}, fault.Formatf("block %d is damaged: %w", i, err)
		}
	}
	return g, nil
}

func (l *layout) decodeBlock(g grid.Grid[float32], i int, line, spare []byte) error {
	r, err := l.open(l.blocks[i])
	if err != nil {
		return err
	}
	window := l.window(i)
	for y := window.Min.Y; y < window.Max.Y; y++ {
		if _, err := io.ReadFull(r, line); err != nil {
			return err
		}
		if l.predictor == floatDifferenced {
			l.gatherPlanes(line, spare)
		}
		l.decodeLine(g.Row(y)[window.Min.X:window.Max.X], line)
	}
	if l.compression == deflated || l.compression == oldDeflated {
		// The checksum follows whatever rows a tile has below the image.
		below := int64(min(l.blockRows-window.Dy(), math.MaxUint16)) * int64(len(line))
		_, err = io.Copy(io.Discard, io.LimitReader(r, below+1))
	}
	return err
}

func (l *layout) open(block []byte) (io.Reader, error) {
	switch l.compression {
	case lzwCoded:
		return lzw.NewReader(bytes.NewReader(block), lzw.MSB, 8), nil
	case deflated, oldDeflated:
		return zlib.NewReader(bytes.NewReader(block))
	case packedBits:
		block = unpackBits(block)
	}
	return bytes.NewReader(block), nil
}

// unpackBits expands run-length coding as far as it is whole.
func unpackBits(packed []byte) []byte {
	var out []byte
	for len(packed) >= 2 {
		switch n := int(int8(packed[0])); {
		case n == -128:
			packed = packed[1:]
		case n < 0:
			for range 1 - n {
				out = append(out, packed[1])
			}
			packed = packed[2:]
		default:
			end := min(n+2, len(packed))
			out, packed = append(out, packed[1:end]...), packed[end:]
		}
	}
	return out
}

// gatherPlanes undoes the floating-point predictor, which stores the most significant
// bytes of a whole line first, each as its difference from the previous pixel's.
func (l *layout) gatherPlanes(line, planes []byte) {
	copy(planes, line)
	bands, n := l.stride/l.size, len(line)/l.size
	for i := bands; i < len(planes); i++ {
		planes[i] += planes[i-bands]
	}
	for plane := range l.size {
		place := plane
		if l.order == binary.LittleEndian {
			place = l.size - 1 - plane
		}
		for i, b := range planes[plane*n:][:n] {
			line[i*l.size+place] = b
		}
	}
}

func (l *layout) decodeLine(samples []float32, line []byte) {
	unused := 64 - 8*l.size // bits of a uint64 above a sample
	var previous uint64
	for x := range samples {
		word := l.uint(line[x*l.stride:][:l.size])
		if l.predictor == differenced {
			word = (word + previous) << unused >> unused
			previous = word
		}
		var stored float64
		switch {
		case l.format == unsigned:
			stored = float64(word)
		case l.format == signed:
			stored = float64(int64(word) << unused >> unused)
		case l.size == 4:
			stored = float64(math.Float32frombits(uint32(word)))
		default:
			stored = math.Float64frombits(word)
		}
		samples[x] = l.sample(stored)
	}
}
