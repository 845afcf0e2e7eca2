package dem

import (
	"encoding/binary"
	"io"
	"math"
	"regexp"
	"strconv"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	hgtVoid          = -32768
	secondsPerDegree = 3600
)

// ReadHGT reads an SRTM tile, which may be zipped or gzipped. The file's name, such as
// N43E007.hgt, gives its south-west corner; its first row is the north edge.
func ReadHGT(r io.Reader, name string) (*Raster, error) {
	data, name, err := unpack(r, name)
	if err != nil {
		return nil, err
	}
	return decodeHGT(data, name)
}

func decodeHGT(data []byte, name string) (*Raster, error) {
	corner, ok := hgtCorner(name)
	if !ok {
		return nil, fault.Formatf("dem: the name %q does not give the tile's corner, as N43E007.hgt does", name)
	}
	cols, rows, ok := hgtSize(len(data))
	if !ok {
		return nil, fault.Formatf("dem: %s has %d bytes, but an SRTM tile has %d (1201²) or %d (3601²): it is truncated or not a tile",
			name, len(data), 2*1201*1201, 2*3601*3601)
	}
	r := &Raster{
		Grid:         grid.New[float32](cols, rows),
		Georeference: northUp(LonLat, corner.Add(polygon.Point{Y: 1}), 1/float64(cols-1), 1/float64(rows-1)),
	}
	for i := range r.Cells {
		r.Cells[i] = void()
		if h := int16(binary.BigEndian.Uint16(data[2*i:])); h != hgtVoid {
			r.Cells[i] = float32(h)
		}
	}
	return r, nil
}

// hgtCorner finds the longitude and latitude in a lower-case name.
func hgtCorner(name string) (polygon.Point, bool) {
	parts := regexp.MustCompile(`([ns])(\d\d)_?([ew])(\d\d\d)`).FindStringSubmatch(name)
	if parts == nil {
		return polygon.Point{}, false
	}
	sign := map[string]string{"s": "-", "w": "-"}
	lat, latErr := strconv.Atoi(sign[parts[1]] + parts[2])
	lon, lonErr := strconv.Atoi(sign[parts[3]] + parts[4])
	ok := latErr == nil && lonErr == nil && lat >= -90 && lat < 90 && lon >= -180 && lon <= 180
	return polygon.Point{X: float64(lon), Y: float64(lat)}, ok
}

// hgtSize finds the grid of whole arc seconds that fills a file: a square, or the half
// as wide grid of tiles beyond 50° of latitude.
func hgtSize(length int) (cols, rows int, ok bool) {
	if length == 2*1801*3601 {
		return 1801, 3601, true
	}
	side := int(math.Sqrt(float64(length / 2)))
	return side, side, side > 1 && 2*side*side == length && secondsPerDegree%(side-1) == 0
}
