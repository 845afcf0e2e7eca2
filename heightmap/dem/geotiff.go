package dem

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem/internal/geotiff"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// ReadGeoTIFF reads the first band of a GeoTIFF or BigTIFF: integers or floats, in strips
// or tiles, in either byte order, plain or packed by LZW, deflate or PackBits. It applies
// the file's no-data value, mask, scale and offset, and converts feet to metres.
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
	switch model := img.Codes[geotiff.ModelType]; {
	case !img.Placed:
		r.Georeference = northUp(Plain, polygon.Point{}, 1, 1)
		r.warnf("the file has no georeference; its samples are taken to be 1 m apart")
	case cfg.has(optSystem):
		r.System = cfg.system
	case model == geotiff.Geographic, model == 0 && img.Codes[geotiff.GeographicCRS] != 0 && img.Codes[geotiff.ProjectedCRS] == 0:
		err = setGeographic(r, img.Codes)
	case model == 0 && img.Codes[geotiff.ProjectedCRS] == 0 && img.Codes[geotiff.LinearUnits] == 0:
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
	checkDatum(r, codes)
	return nil
}

func checkDatum(r *Raster, codes map[geotiff.Key]int) {
	// WGS 84 in 2D and 3D, ETRS89, two of NAD83, GDA94 and GDA2020 agree within 2 m.
	if datum := codes[geotiff.GeographicCRS]; !slices.Contains([]int{0, 4326, 4979, 4258, 4269, 6318, 4283, 7844}, datum) {
		r.warnf("the datum (code %d) is taken as WGS 84, which may shift the ground by some hundred metres", datum)
	}
}

func setProjected(r *Raster, codes map[geotiff.Key]int) error {
	const oldWebMercator, northZones, southZones = 3785, 16000, 16100
	code, projection, unit := codes[geotiff.ProjectedCRS], codes[geotiff.Projection], codes[geotiff.LinearUnits]
	named := code != 0 && code != geotiff.UserDefined
	switch {
	case code == oldWebMercator:
		r.System = WebMercator
	case named:
		r.System = System(code)
	case projection > northZones && projection <= northZones+utmZones:
		r.System = UTM(projection-northZones, false)
		checkDatum(r, codes)
	case projection > southZones && projection <= southZones+utmZones:
		r.System = UTM(projection-southZones, true)
		checkDatum(r, codes)
	}
	// GeoTIFF 1.1 leaves out a unit that the system implies.
	if up := verticalUnit(codes); named && unit == 0 && r.System.projection() == nil && (up == unitFoot || up == unitSurveyFoot) {
		unit = up
		r.warnf("the grid has no unit; it is taken to be in feet, as the heights are")
	}
	metres, err := metresPer(unit)
	if metres != 1 {
		r.Georeference = Georeference{Plain, r.Origin.Scale(metres), r.Across.Scale(metres), r.Down.Scale(metres)}
	}
	if named && r.System.projection() == nil {
		r.warnf("EPSG:%d is not a known projection, so the grid is read as plain metres", code)
	}
	return err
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
		Codes: map[geotiff.Key]int{geotiff.ModelType: geotiff.UserDefined, geotiff.RasterType: geotiff.PixelIsPoint, geotiff.LinearUnits: unitMetre},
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
