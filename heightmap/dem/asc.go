package dem

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// ReadASC reads an ESRI ASCII grid, in any common text encoding and with decimal points
// or commas. It takes [WithSystem].
//
// The format names no coordinate system. A grid is taken to be in degrees, with a warning,
// if its coordinates could be and its cell size makes no sense in metres; else in plain metres.
func ReadASC(r io.Reader, opts ...Option) (*Raster, error) {
	cfg, err := configure("an .asc", opts, optSystem)
	if err != nil {
		return nil, err
	}
	if r == nil {
		return nil, fault.Invalidf("dem: the reader is nil")
	}
	decoded, err := text.NewReader(r, 2*maxFileSize)
	if err != nil {
		return nil, text.Wrap("dem", err)
	}
	words := bufio.NewScanner(decoded)
	words.Split(bufio.ScanWords)
	raster, err := parseASC(words)
	if words.Err() != nil {
		return nil, text.Wrap("dem: reading the .asc", words.Err())
	}
	if err != nil {
		return nil, err
	}
	if cfg.has(optSystem) {
		raster.System = cfg.system
	} else {
		guessSystem(raster)
	}
	return placed(raster)
}

func isASCKey(word string) bool {
	return slices.Contains([]string{
		"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value",
	}, word)
}

func looksLikeASC(data []byte) bool {
	const enough = 256 // bytes for a first word in any encoding
	head, err := text.ReadAll(bytes.NewReader(data[:min(len(data), enough)]), enough)
	words := strings.Fields(strings.ToLower(string(head)))
	return err == nil && len(words) > 0 && isASCKey(words[0])
}

// An ascHeader holds the numbers before the samples by their lower-case keys.
type ascHeader map[string]float64

func parseASC(words *bufio.Scanner) (*Raster, error) {
	header := ascHeader{}
	more := words.Scan()
	for ; more && isASCKey(strings.ToLower(words.Text())); more = words.Scan() {
		key := strings.ToLower(words.Text())
		if _, twice := header[key]; twice {
			return nil, fault.Formatf("dem: the .asc header gives %s twice", key)
		}
		if !words.Scan() {
			return nil, fault.Formatf("dem: the .asc is truncated after %s", key)
		}
		value, err := parseNumber(words.Text())
		if err != nil {
			return nil, fault.Formatf("dem: the .asc header's %s, %.40q, is not a number", key, words.Text())
		}
		header[key] = value
	}
	r, err := header.raster()
	if err != nil {
		return nil, err
	}
	noData, hasNoData := header["nodata_value"]
	// Samples are appended, so that memory follows the file and not its header.
	for ; more && words.Text() != "\x1a"; more = words.Scan() { // DOS ends a file with Ctrl-Z
		i := len(r.Cells)
		if i == r.Cols*r.Rows {
			return nil, fault.Formatf("dem: the .asc goes on, with %.40q, after the %d×%d samples that its header claims", words.Text(), r.Cols, r.Rows)
		}
		h, err := parseNumber(words.Text())
		switch {
		case err == nil && (math.IsNaN(h) || hasNoData && isNoData(h, noData)):
			r.Cells = append(r.Cells, void())
		case err == nil && math.Abs(h) < 0x1p128-0x1p103: // what rounds to a finite float32
			r.Cells = append(r.Cells, float32(h))
		default:
			return nil, fault.Formatf("dem: the .asc's sample in row %d, column %d, %.40q, is not a height", i/r.Cols+1, i%r.Cols+1, words.Text())
		}
	}
	if len(r.Cells) < r.Cols*r.Rows {
		return nil, fault.Formatf("dem: the .asc is truncated: it has %d of the %d×%d samples that its header claims", len(r.Cells), r.Cols, r.Rows)
	}
	return r, nil
}

// parseNumber also reads the "-nan" that C prints.
func parseNumber(word string) (float64, error) {
	if strings.EqualFold(word, "-nan") {
		return math.NaN(), nil
	}
	return text.ParseFloat(word)
}

// isNoData allows for a header and samples that print a huge value to different lengths.
func isNoData(h, noData float64) bool {
	const huge = 1e38
	return h == noData || min(h, noData) > huge || max(h, noData) < -huge
}

// raster returns the size and georeference, with no samples yet.
func (h ascHeader) raster() (*Raster, error) {
	var values [6]float64
	for i, keys := range [6][2]string{
		{"ncols"}, {"nrows"}, {"cellsize", "dx"}, {"cellsize", "dy"}, {"xllcorner", "xllcenter"}, {"yllcorner", "yllcenter"},
	} {
		value, ok := h[keys[0]]
		if !ok {
			value, ok = h[keys[1]]
		}
		if !ok {
			return nil, fault.Formatf("dem: the .asc header lacks %s", keys[0])
		}
		if !portable.Finite(value) || i < 4 && value <= 0 || i < 2 && value != math.Floor(value) {
			return nil, fault.Formatf("dem: the .asc header's %s cannot be %g", keys[0], value)
		}
		values[i] = value
	}
	cols, rows, width, height := values[0], values[1], values[2], values[3]
	if cols*rows > heightmap.MaxSamples {
		return nil, fault.Limitf("dem: %g×%g samples are more than the limit of %d", cols, rows, heightmap.MaxSamples)
	}
	origin := polygon.Point{X: values[4], Y: values[5] + float64((rows-1)*height)}
	if _, ok := h["xllcorner"]; ok {
		origin.X += float64(width / 2)
	}
	if _, ok := h["yllcorner"]; ok {
		origin.Y += float64(height / 2)
	}
	return &Raster{Grid: grid.Grid[float32]{Cols: int(cols), Rows: int(rows)}, Georeference: northUp(Plain, origin, width, height)}, nil
}

// guessSystem takes a grid to be in degrees if it fits the globe and its cells would be
// under a centimetre, or are whole arc seconds but not whole millimetres.
func guessSystem(r *Raster) {
	size, far := r.Across.X, r.position(r.last())
	whole := func(x float64) bool { return math.Abs(float64(x)-math.Round(x)) < 1e-3 }
	onGlobe := r.Origin.X >= -180-size && far.X <= 360+size && r.Origin.Y <= 90+size && far.Y >= -90-size
	angular := size < 0.01 || size < 0.25 && whole(size*secondsPerDegree) && !whole(size*1000)
	if onGlobe && angular && r.Origin != (polygon.Point{}) {
		r.System = LonLat
		r.warnf("the file names no coordinate system; its cell size of %g is taken to be in degrees", size)
	}
}

// WriteASC writes m as an ESRI ASCII grid in plain metres, with enough digits to read
// every height back exactly.
func WriteASC(w io.Writer, m *heightmap.Map) error {
	if err := checkWrite(w, m); err != nil {
		return err
	}
	noData := float32(-9999)
	if slices.Contains(m.Cells, noData) {
		lowest, _ := m.Range()
		noData = math.Nextafter32(float32(lowest), -math.MaxFloat32)
	}
	plain := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	southWest := flip(m.Origin.Add(polygon.Point{Y: float64(m.Rows - 1)}.Scale(m.Spacing)))
	line := fmt.Appendf(nil, "ncols %d\nnrows %d\nxllcenter %s\nyllcenter %s\ncellsize %s\nNODATA_value %s\n",
		m.Cols, m.Rows, plain(southWest.X), plain(southWest.Y), plain(m.Spacing), appendHeight(nil, noData))
	for y := range m.Rows {
		for _, h := range m.Row(y) {
			if isVoid(h) {
				h = noData
			}
			line = append(appendHeight(line, h), ' ')
		}
		line[len(line)-1] = '\n'
		if _, err := w.Write(line); err != nil {
			return wrap(err)
		}
		line = line[:0]
	}
	return nil
}

// appendHeight prints h so that reading it as a float64 and narrowing that gives h again.
func appendHeight(line []byte, h float32) []byte {
	const largestPlain = 1e9 // readers take a grid with no point or exponent to hold int32s
	if size := math.Abs(float64(h)); size >= largestPlain || size != 0 && size < 1/largestPlain {
		return strconv.AppendFloat(line, float64(h), 'e', 8, 32)
	}
	return strconv.AppendFloat(line, float64(h), 'f', -1, 32)
}
