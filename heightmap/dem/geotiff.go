package dem

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem/internal/geotiff"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// EPSG codes of units.
const (
	unitMetre, unitFoot, unitSurveyFoot = 9001, 9002, 9003
	unitDegree, unitSuppliedDegree      = 9102, 9122
)

// ReadGeoTIFF reads the first band of a GeoTIFF or BigTIFF: integers or floats, in strips
// or tiles, in either byte order, plain or packed by LZW, deflate or PackBits. It applies
// the file's no-data value, scale and offset, and converts feet to metres.
// It takes [WithSystem].
func ReadGeoTIFF(r io.Reader, opts ...Option) (*Raster, error) {
	data, err := slurp(r)
	if err != nil {
		return nil, err
	}
	return decodeGeoTIFF(data, opts)
}

func decodeGeoTIFF(data []byte, opts []Option) (*Raster, error) {
	cfg, err := configure("reading a GeoTIFF", opts, optSystem)
	if err != nil {
		return nil, err
	}
	img, err := geotiff.Decode(data, heightmap.MaxSamples)
	if err != nil {
		return nil, fmt.Errorf("dem: GeoTIFF: %w", err)
	}
	r := &Raster{Grid: img.Grid, Georeference: Georeference{Plain, img.Origin, img.Across, img.Down}}
	if img.Bands > 1 {
		r.warnf("only the first of %d bands is read", img.Bands)
	}
	switch {
	case !img.Placed:
		r.Georeference = northUp(Plain, polygon.Point{}, 1, 1)
		r.warnf("the file has no georeference; its samples are taken to be 1 m apart")
	case cfg.has(optSystem):
		r.System = cfg.system
	case img.Codes[geotiff.ModelType] == geotiff.Geographic:
		err = setGeographic(r, img.Codes)
	case len(img.Codes) == 0:
		guessSystem(r)
	default:
		err = setProjected(r, img.Codes)
	}
	if err = cmp.Or(err, convertHeights(r, img)); err != nil {
		return nil, err
	}
	return placed(r)
}

func setGeographic(r *Raster, codes map[geotiff.Key]int) error {
	if unit := cmp.Or(codes[geotiff.AngularUnits], unitDegree); unit != unitDegree && unit != unitSuppliedDegree {
		return fault.Formatf("dem: GeoTIFF: angles in unit EPSG:%d are not read: use degrees", unit)
	}
	r.System = LonLat
	// WGS 84 in 2D and 3D, ETRS89, two of NAD83, GDA94 and GDA2020 agree within 2 m.
	if datum := codes[geotiff.GeographicCRS]; !slices.Contains([]int{0, 4326, 4979, 4258, 4269, 6318, 4283, 7844}, datum) {
		r.warnf("the datum (code %d) is taken as WGS 84, which may shift the ground by some hundred metres", datum)
	}
	return nil
}

func setProjected(r *Raster, codes map[geotiff.Key]int) error {
	const oldWebMercator, northZones, southZones = 3785, 16000, 16100
	metres, err := metresPer(codes[geotiff.LinearUnits])
	if err != nil {
		return err
	}
	switch code, projection := codes[geotiff.ProjectedCRS], codes[geotiff.Projection]; {
	case metres != 1:
		r.Georeference = Georeference{Plain, r.Origin.Scale(metres), r.Across.Scale(metres), r.Down.Scale(metres)}
	case code == oldWebMercator:
		r.System = WebMercator
	case code != 0 && code != geotiff.UserDefined:
		r.System = System(code)
	case projection > northZones && projection <= northZones+utmZones:
		r.System = UTM(projection-northZones, false)
	case projection > southZones && projection <= southZones+utmZones:
		r.System = UTM(projection-southZones, true)
	}
	if code := codes[geotiff.ProjectedCRS]; code != 0 && code != geotiff.UserDefined && r.System.projection() == nil {
		r.warnf("EPSG:%d is not a known projection, so the grid is read as plain metres", code)
	}
	return nil
}

func metresPer(unit int) (float64, error) {
	switch unit {
	case 0, unitMetre:
		return 1, nil
	case unitFoot:
		return 0.3048, nil
	case unitSurveyFoot:
		return 1200.0 / 3937, nil
	}
	return 0, fault.Formatf("dem: GeoTIFF: lengths in unit EPSG:%d are not read: use metres or feet", unit)
}

// convertHeights turns heights in feet into metres.
func convertHeights(r *Raster, img *geotiff.Image) error {
	unit := img.Codes[geotiff.VerticalUnits]
	switch strings.ToLower(img.Unit) {
	case "ft", "foot", "feet":
		unit = unitFoot
	case "us survey foot", "ftus", "us-ft":
		unit = unitSurveyFoot
	case "":
		if across := img.Codes[geotiff.LinearUnits]; unit == 0 && (across == unitFoot || across == unitSurveyFoot) {
			unit = across
			r.warnf("the heights have no unit; they are taken to be in feet, as the grid is")
		}
	}
	metres, err := metresPer(unit)
	if err != nil || metres == 1 {
		return err
	}
	for i, h := range r.Cells {
		if !isVoid(h) {
			r.Cells[i] = float32(float64(h) * metres)
		}
	}
	return nil
}

// WriteGeoTIFF writes m as a compressed float32 GeoTIFF, which reads back exactly.
// Its coordinates are plain metres; [WithFrame] ties them to a place.
func WriteGeoTIFF(w io.Writer, m *heightmap.Map, opts ...Option) error {
	cfg, err := configure("writing a GeoTIFF", opts, optFrame)
	if err = cmp.Or(err, checkWrite(w, m)); err != nil {
		return err
	}
	g := northUp(Plain, flip(m.Origin), m.Spacing, m.Spacing)
	img := &geotiff.Image{
		Grid: m.Grid, Placed: true, Origin: g.Origin, Across: g.Across, Down: g.Down,
		Codes: map[geotiff.Key]int{geotiff.RasterType: geotiff.PixelIsPoint, geotiff.LinearUnits: unitMetre},
	}
	if cfg.has(optFrame) {
		maps.Copy(img.Codes, map[geotiff.Key]int{
			geotiff.ModelType: geotiff.Projected, geotiff.GeographicCRS: int(LonLat), geotiff.AngularUnits: unitDegree,
			geotiff.ProjectedCRS: geotiff.UserDefined, geotiff.Projection: geotiff.UserDefined,
			geotiff.Method: geotiff.ObliqueStereographic,
		})
		img.Numbers = map[geotiff.Key]float64{
			geotiff.OriginLon: cfg.frame.Lon, geotiff.OriginLat: cfg.frame.Lat, geotiff.OriginScale: 1,
			geotiff.FalseEasting: 0, geotiff.FalseNorthing: 0,
		}
	}
	return wrap(geotiff.Encode(w, img))
}
