package geotiff

import (
	"cmp"
	"encoding/xml"
	"math"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Key names an entry in a file's directory of GeoTIFF keys.
type Key uint16

// The keys that say where a grid lies and in what units.
const (
	ModelType     Key = 1024 // Projected or Geographic
	RasterType    Key = 1025 // PixelIsArea or PixelIsPoint
	GeographicCRS Key = 2048
	AngularUnits  Key = 2054
	ProjectedCRS  Key = 3072
	Projection    Key = 3074
	Method        Key = 3075
	LinearUnits   Key = 3076
	OriginLon     Key = 3080
	OriginLat     Key = 3081
	FalseEasting  Key = 3082
	FalseNorthing Key = 3083
	OriginScale   Key = 3092
	VerticalCRS   Key = 4096
	VerticalUnits Key = 4099
)

// Values of keys, other than EPSG codes.
const (
	Projected            = 1
	Geographic           = 2
	PixelIsArea          = 1
	PixelIsPoint         = 2
	ObliqueStereographic = 16
	UserDefined          = 32767
)

// An Image is one band of a file.
type Image struct {
	grid.Grid[float32] // NaN where there is no data

	// Placed tells whether the file has a transform: the centre of sample (x, y) is at
	// Origin + x·Across + y·Down.
	Placed               bool
	Origin, Across, Down polygon.Point

	Codes   map[Key]int
	Numbers map[Key]float64 // written, but not read

	Bands int    // how many the file has; read, but not written
	Unit  string // of the samples, if GDAL named one; likewise
}

// Decode reads a file of at most maxSamples samples, and applies its no-data value,
// mask, scale and offset to them.
func Decode(file []byte, maxSamples int) (*Image, error) {
	d, err := readDirectory(file)
	if err != nil {
		return nil, err
	}
	l, err := newLayout(d, maxSamples)
	if err != nil {
		return nil, err
	}
	items, codes := d.metadata(), d.codes()
	if l.scaling, err = newScaling(d.text(tagGDALNoData), items); err != nil {
		return nil, err
	}
	// A file with a vertical system may scale its heights as it does its other two axes.
	scale, tie := d.doubles(tagPixelScale), d.doubles(tagTiepoint)
	if codes[VerticalCRS] != 0 && len(scale) >= 3 && len(tie) >= 6 && scale[2] != 0 && items["scale"]+items["offset"] == "" {
		l.scale, l.offset = scale[2], tie[5]-float64(tie[2]*scale[2])
	}
	img := &Image{Codes: codes, Bands: l.bands, Unit: items["unittype"]}
	if img.Grid, err = l.decode(); err != nil {
		return nil, err
	}
	img.place(d)
	return img, d.applyMask(img.Grid)
}

// codes returns the keys whose value is a single small number.
func (d *directory) codes() map[Key]int {
	codes := map[Key]int{}
	words := d.uints(tagGeoKeys)
	for i := 4; i+4 <= len(words); i += 4 {
		if words[i+1] == 0 {
			codes[Key(words[i])] = int(uint16(words[i+3]))
		}
	}
	return codes
}

func (img *Image) place(d *directory) {
	matrix, scale, tie := d.doubles(tagTransformation), d.doubles(tagPixelScale), d.doubles(tagTiepoint)
	switch {
	case len(scale) >= 2 && len(tie) >= 6:
		img.Across, img.Down = polygon.Point{X: scale[0]}, polygon.Point{Y: -scale[1]}
		img.Origin = polygon.Point{X: tie[3], Y: tie[4]}.Sub(img.Across.Scale(tie[0])).Sub(img.Down.Scale(tie[1]))
	case len(matrix) == 16:
		img.Across, img.Down = polygon.Point{X: matrix[0], Y: matrix[4]}, polygon.Point{X: matrix[1], Y: matrix[5]}
		img.Origin = polygon.Point{X: matrix[3], Y: matrix[7]}
	default:
		return
	}
	img.Placed = true
	if img.Codes[RasterType] != PixelIsPoint {
		img.Origin = img.Origin.Add(img.Across.Add(img.Down).Scale(0.5))
	}
}

// metadata returns GDAL's notes on the first band by their role.
func (d *directory) metadata() map[string]string {
	var notes struct {
		Items []struct {
			Sample string `xml:"sample,attr"`
			Role   string `xml:"role,attr"`
			Value  string `xml:",chardata"`
		} `xml:"Item"`
	}
	if xml.Unmarshal([]byte(d.text(tagGDALMetadata)), &notes) != nil {
		return nil
	}
	items := map[string]string{}
	for _, item := range notes.Items {
		if item.Sample == "0" {
			items[item.Role] = strings.TrimSpace(item.Value)
		}
	}
	return items
}

// A scaling turns a stored number into a sample.
type scaling struct{ noData, scale, offset float64 }

func newScaling(noData string, items map[string]string) (scaling, error) {
	var values [3]float64
	for i, word := range []string{cmp.Or(noData, "nan"), cmp.Or(items["scale"], "1"), cmp.Or(items["offset"], "0")} {
		word = strings.Replace(strings.Replace(word, ",", ".", 1), "-nan", "nan", 1)
		var err error
		if values[i], err = strconv.ParseFloat(word, 64); err != nil || i > 0 && !portable.Finite(values[i]) {
			return scaling{}, fault.Formatf("the %s %.40q is not a number", [...]string{"no-data value", "scale", "offset"}[i], word)
		}
	}
	return scaling{values[0], values[1], values[2]}, nil
}

func void() float32 { return math.Float32frombits(0x7fc00000) }

// sample also takes any number near the largest float32 as no data, since programs
// disagree on how to round that value.
func (s scaling) sample(stored float64) float32 {
	value := float64(stored*s.scale) + s.offset
	if stored == s.noData || !(math.Abs(value) < 1e38) {
		return void()
	}
	return float32(value)
}
