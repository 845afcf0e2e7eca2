package dem

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	pngSignature = "\x89PNG\r\n\x1a\n"
	pngHeaderEnd = 33 // the signature and the IHDR chunk
	pngBitDepth  = 24 // where that chunk gives the bits in a sample

	// deflateRatio is the most bytes that one compressed byte can stand for.
	deflateRatio = 1032

	// noteKeyword begins the text chunk in which WritePNG states what the greys mean.
	noteKeyword = "worldsmith\x00"
	pngFormat   = "worldsmith/height-png"
)

// ReadPNG reads a grey PNG of up to 16 bits, or a Terrain-RGB or Terrarium tile.
// Fully transparent pixels are voids, as are the black ones of such a tile.
// It takes [WithEncoding], [WithRange] for greys, and [WithSpacing] or [WithWebTile].
//
// A file from [WritePNG] states its own range, spacing and origin. In any other grey file,
// the heights are the stored numbers unless a range is given.
func ReadPNG(r io.Reader, opts ...Option) (*Raster, error) {
	data, err := slurp(r)
	if err != nil {
		return nil, err
	}
	return decodePNG(data, opts)
}

func decodePNG(data []byte, opts []Option) (*Raster, error) {
	cfg, err := configure("reading a PNG", opts, optEncoding, optRange, optSpacing, optWebTile)
	if err != nil {
		return nil, err
	}
	picture, err := decodePicture(data)
	if err != nil {
		return nil, err
	}
	if !cfg.has(optEncoding) {
		if cfg.encoding, err = detectEncoding(picture); err != nil {
			return nil, err
		}
	}
	if cfg.encoding != Grey && cfg.has(optRange) {
		return nil, fault.Invalidf("dem: WithRange does not apply to a PNG in %v, which holds metres", cfg.encoding)
	}
	own, err := findNote(data)
	if err != nil {
		return nil, err
	}
	r := &Raster{Grid: grid.New[float32](picture.Bounds().Dx(), picture.Bounds().Dy())}
	if r.Georeference, err = cfg.placePicture(r.Cols, r.Rows, own); err != nil {
		return nil, err
	}
	var greys scale
	if own != nil && !cfg.has(optRange) {
		greys = scale{own.Lowest, own.Highest}
	} else if cfg.encoding == Grey {
		greys = cfg.scale(r, float64(int(1)<<max(data[pngBitDepth], 8)-1))
	}
	for p, c := range pixels(picture) {
		switch {
		case c.A == 0, cfg.encoding != Grey && isBlack(c):
			r.Set(p.X, p.Y, void())
		case cfg.encoding == Grey:
			r.Set(p.X, p.Y, greys.height(uint16((int(c.R)+int(c.G)+int(c.B))/3)))
		default:
			r.Set(p.X, p.Y, float32(cfg.encoding.height(c)))
		}
	}
	return placed(r)
}

// decodePicture checks the size that a PNG claims before it decodes it.
func decodePicture(data []byte) (image.Image, error) {
	header, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fault.Formatf("dem: the PNG is truncated or damaged: %w", err)
	}
	if err := checkSize(header.Width, header.Height); err != nil {
		return nil, err
	}
	if header.Width*header.Height/8*int(data[pngBitDepth])/deflateRatio > len(data) {
		return nil, fault.Formatf("dem: the PNG's %d bytes are too few for the %d×%d pixels that it claims", len(data), header.Width, header.Height)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fault.Formatf("dem: the PNG is truncated or damaged: %w", err)
	}
	return picture, nil
}

// placePicture returns the georeference from the options, or else from the file's note.
func (c *config) placePicture(cols, rows int, own *note) (Georeference, error) {
	switch {
	case c.has(optWebTile) && c.has(optSpacing):
		return Georeference{}, fault.Invalidf("dem: WithSpacing does not apply beside WithWebTile, which sets the spacing")
	case c.has(optWebTile):
		const equator = 2 * math.Pi * equatorRadius
		side := math.Ldexp(equator, -c.tile.zoom)
		first := polygon.Point{X: float64(c.tile.x) + 0.5/float64(cols), Y: float64(c.tile.y) + 0.5/float64(rows)}
		origin := flip(first.Scale(side).Sub(polygon.Point{X: equator / 2, Y: equator / 2}))
		return northUp(WebMercator, origin, side/float64(cols), side/float64(rows)), nil
	case own != nil && !c.has(optSpacing):
		return own.georeference(), nil
	}
	return northUp(Plain, polygon.Point{}, c.spacing, c.spacing), nil
}

// findNote returns the note in a PNG that has decoded, or nil if it has none.
func findNote(data []byte) (*note, error) {
	const framing = 12 // a chunk's length, type and checksum
	for rest := data[pngHeaderEnd:]; len(rest) >= framing; {
		length := binary.BigEndian.Uint32(rest)
		if uint64(length) > uint64(len(rest)-framing) {
			break
		}
		if body, ok := bytes.CutPrefix(rest[4:8+length], []byte("tEXt"+noteKeyword)); ok {
			own := new(note)
			if err := json.Unmarshal(body, own); err != nil {
				return nil, text.Wrap("dem: the PNG's note of its heights", err)
			}
			return own, own.check(pngFormat)
		}
		rest = rest[framing+length:]
	}
	return nil, nil
}

// WritePNG writes m as a 16-bit grey PNG, black at its lowest height and white at its
// highest, unless [WithRange] gives others. A text chunk states the range, the spacing
// and the origin. A void, or a height outside the range, is an error.
func WritePNG(w io.Writer, m *heightmap.Map, opts ...Option) error {
	cfg, err := configure("writing a PNG", opts, optRange)
	if err = cmp.Or(err, checkWrite(w, m)); err != nil {
		return err
	}
	greys := cfg.scaleOf(m)
	picture, err := greys.quantise(m)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return wrap(err)
	}
	body, err := json.Marshal(newNote(pngFormat, m, greys))
	if err != nil {
		return wrap(err)
	}
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(noteKeyword)+len(body)))
	chunk = append(append(chunk, "tEXt"+noteKeyword...), body...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	_, err = w.Write(slices.Insert(file.Bytes(), pngHeaderEnd, chunk...))
	return wrap(err)
}
