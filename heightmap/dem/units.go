package dem

import (
	"cmp"
	"strings"

	"github.com/worldsmith-go/worldsmith/heightmap/dem/internal/geotiff"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// EPSG codes of units.
const (
	unitMetre, unitFoot, unitSurveyFoot = 9001, 9002, 9003
	unitMillimetre, unitCentimetre      = 1025, 1033
	unitDegree, unitSuppliedDegree      = 9102, 9122
)

// verticalUnit returns the unit of the heights that the keys state or imply, or 0.
func verticalUnit(codes map[geotiff.Key]int) int {
	implied := 0
	switch codes[geotiff.VerticalCRS] {
	case 0, geotiff.UserDefined:
	case 5754, 6130, 6131, 6132, 8050, 8228: // Poolbeg, the Caymans, mean sea level and NAVD88
		implied = unitFoot
	case 5702, 6360, 8052: // NGVD29, NAVD88 and mean sea level
		implied = unitSurveyFoot
	default:
		implied = unitMetre
	}
	return cmp.Or(codes[geotiff.VerticalUnits], implied)
}

func metresPer(unit int) (float64, error) {
	switch unit {
	case 0, unitMetre:
		return 1, nil
	case unitMillimetre:
		return 0.001, nil
	case unitCentimetre:
		return 0.01, nil
	case unitFoot:
		return 0.3048, nil
	case unitSurveyFoot:
		return 1200.0 / 3937, nil
	}
	return 0, fault.Formatf("dem: GeoTIFF: lengths in unit EPSG:%d are not read: use metres or feet", unit)
}

// convertHeights turns heights in other units into metres.
func convertHeights(r *Raster, img *geotiff.Image) error {
	unit := verticalUnit(img.Codes)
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
	case "m", "metre", "metres", "meter", "meters":
		unit = unitMetre
	case "cm", "centimetre", "centimeter":
		unit = unitCentimetre
	case "mm", "millimetre", "millimeter":
		unit = unitMillimetre
	default:
		r.warnf("the heights' unit, %.40q, is not known", img.Unit)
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
