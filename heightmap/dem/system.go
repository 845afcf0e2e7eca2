package dem

import (
	"fmt"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A System is a coordinate system, named by its EPSG code. [LonLat], [WebMercator] and
// the zones of [UTM] can be projected. Any other is taken as plain metres.
type System int

// The systems that have no zones.
const (
	Plain       System = 0    // metres east and north of an unknown place
	LonLat      System = 4326 // degrees east and north
	WebMercator System = 3857
)

const (
	utmNorth, utmSouth System = 32600, 32700 // plus the zone
	utmZones                  = 60
)

// UTM returns the system of a zone from 1 to 60, north or south of the equator.
// For any other zone it returns a system that [WithSystem] refuses.
func UTM(zone int, south bool) System {
	switch {
	case zone < 1 || zone > utmZones:
		return -1
	case south:
		return utmSouth + System(zone)
	}
	return utmNorth + System(zone)
}

// String returns the system's name.
func (s System) String() string {
	switch zone, south := s.zone(); {
	case s == Plain:
		return "plain metres"
	case s == LonLat:
		return "longitude and latitude"
	case s == WebMercator:
		return "Web Mercator"
	case zone > 0 && south:
		return fmt.Sprintf("UTM %dS", zone)
	case zone > 0:
		return fmt.Sprintf("UTM %dN", zone)
	}
	return fmt.Sprintf("EPSG:%d", int(s))
}

// zone returns the UTM zone of s, or 0. The datums besides WGS 84 lie within 2 m of it.
func (s System) zone() (zone int, south bool) {
	for _, series := range [...]struct {
		first, last, zero System
		south             bool
	}{
		{utmNorth + 1, utmNorth + utmZones, utmNorth, false},
		{utmSouth + 1, utmSouth + utmZones, utmSouth, true},
		{25828, 25838, 25800, false}, // ETRS89
		{26901, 26923, 26900, false}, // NAD83
		{6330, 6348, 6329, false},    // NAD83 (2011)
		{28348, 28358, 28300, true},  // GDA94
		{7846, 7859, 7800, true},     // GDA2020
	} {
		if s >= series.first && s <= series.last {
			return int(s - series.zero), series.south
		}
	}
	return 0, false
}

// A projection converts between degrees and a system's coordinates, whose Y runs north.
type projection interface {
	forward(lon, lat float64) polygon.Point
	inverse(p polygon.Point) (lon, lat float64)
}

// projection returns nil for a system that cannot be projected.
func (s System) projection() projection {
	switch zone, south := s.zone(); {
	case s == LonLat:
		return degrees{}
	case s == WebMercator:
		return mercator{}
	case zone > 0 && south:
		return transverse{meridian: float64(6*zone - 183), northing: 10e6}
	case zone > 0:
		return transverse{meridian: float64(6*zone - 183)}
	}
	return nil
}

// The WGS 84 ellipsoid.
const (
	equatorRadius = 6378137.0
	flattening    = 1 / 298.257223563
	eccentricity  = 0.08181919084262149
	degree        = math.Pi / 180
)

type degrees struct{}

func (degrees) forward(lon, lat float64) polygon.Point     { return polygon.Point{X: lon, Y: lat} }
func (degrees) inverse(p polygon.Point) (lon, lat float64) { return p.X, p.Y }

type mercator struct{}

func (mercator) forward(lon, lat float64) polygon.Point {
	return polygon.Point{X: lon * degree, Y: atanh(portable.Sin(lat * degree))}.Scale(equatorRadius)
}

func (mercator) inverse(p polygon.Point) (lon, lat float64) {
	sinh, _ := hyperbolic(p.Y / equatorRadius)
	return p.X / equatorRadius / degree, portable.Atan(sinh) / degree
}

// transverse is a UTM zone, by Krüger's series in the third flattening n. Three terms
// are good to a millimetre within 3,000 km of the central meridian.
type transverse struct{ meridian, northing float64 }

const (
	n1         = flattening / (2 - flattening)
	n2, n3     = n1 * n1, n1 * n1 * n1
	utmRadius  = 0.9996 * equatorRadius / (1 + n1) * (1 + n2/4 + n2*n2/64)
	utmEasting = 500e3
)

func (t transverse) forward(lon, lat float64) polygon.Point {
	sinLat := portable.Sin(lat * degree)
	sinLon, cosLon := portable.SinCos((lon - t.meridian) * degree)
	tan, sec := hyperbolic(atanh(sinLat) - float64(eccentricity*atanh(eccentricity*sinLat)))
	sphere := polygon.Point{X: atanh(sinLon / sec), Y: portable.Atan2(tan, cosLon)}
	p := krueger(sphere, [3]float64{n1/2 - 2*n2/3 + 5*n3/16, 13*n2/48 - 3*n3/5, 61 * n3 / 240})
	return p.Scale(utmRadius).Add(polygon.Point{X: utmEasting, Y: t.northing})
}

func (t transverse) inverse(p polygon.Point) (lon, lat float64) {
	p = p.Sub(polygon.Point{X: utmEasting, Y: t.northing}).Scale(1 / utmRadius)
	sphere := krueger(p, [3]float64{-n1/2 + 2*n2/3 - 37*n3/96, -n2/48 - n3/15, -17 * n3 / 480})
	sinh, cosh := hyperbolic(sphere.X)
	sin, cos := portable.SinCos(sphere.Y)
	conformal := polygon.Point{Y: portable.Asin(sin / cosh)}
	geodetic := krueger(conformal, [3]float64{2*n1 - 2*n2/3 - 2*n3, 7*n2/3 - 8*n3/5, 56 * n3 / 15})
	return t.meridian + portable.Atan2(sinh, cos)/degree, geodetic.Y / degree
}

// krueger adds Σ terms[j]·sin(2(j+1)z) to the complex number z = p.Y + i·p.X.
func krueger(p polygon.Point, terms [3]float64) polygon.Point {
	sum := p
	for j, term := range terms {
		z := p.Scale(float64(2 * (j + 1)))
		sin, cos := portable.SinCos(z.Y)
		sinh, cosh := hyperbolic(z.X)
		sum = sum.Add(polygon.Point{X: cos * sinh, Y: sin * cosh}.Scale(term))
	}
	return sum
}

func atanh(x float64) float64 {
	x = float64(x) // keeps a product in the caller from fusing with the sums below
	return float64(portable.Log((1+x)/(1-x)) / 2)
}

func hyperbolic(x float64) (sinh, cosh float64) {
	e := portable.Exp(x)
	return float64((e - 1/e) / 2), float64((e + 1/e) / 2)
}
