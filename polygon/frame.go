package polygon

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// A Frame lays the WGS 84 ellipsoid on the plane, in metres about an origin, with x east
// and y south there. Things projected through equal frames line up.
//
// The projection is stereographic: from the point where the origin's vertical leaves the
// far side of the Earth, onto the plane that touches the origin. It has no seam at the
// antimeridian or the poles. Distances from the origin come out 2 mm too long at 10 km,
// and 2 m at 100 km.
type Frame struct {
	Lon, Lat float64 // the origin, in degrees east and north
}

// The WGS 84 ellipsoid.
const (
	equatorRadius = 6378137.0 // metres
	flattening    = 1 / 298.257223563
	axisRatio2    = (1 - flattening) * (1 - flattening) // (polar radius / equator radius)²
	degree        = math.Pi / 180
)

// Validate reports whether the origin is a place on Earth.
func (f Frame) Validate() error {
	if !(math.Abs(f.Lon) <= 360 && math.Abs(f.Lat) <= 90) {
		return fault.Invalidf("polygon: a frame at longitude %v, latitude %v is outside ±360°, ±90°", f.Lon, f.Lat)
	}
	return nil
}

// Project returns the position of a longitude and latitude, given in degrees.
func (f Frame) Project(lon, lat float64) Point {
	origin, up, depth := f.vertical()
	place := meridianPoint(Direction(lat * degree))
	turn := Direction((lon - f.Lon) * degree)
	inPlane := Point{float64(place.X * turn.X), place.Y}.Sub(origin)
	east, south := float64(place.X*turn.Y), inPlane.Cross(up)
	return Point{east, south}.Scale(depth / (depth + inPlane.Dot(up)))
}

// Unproject returns the longitude, between −180 and 180, and the latitude of p, in degrees.
func (f Frame) Unproject(p Point) (lon, lat float64) {
	origin, up, depth := f.vertical()
	eye := origin.Sub(up.Scale(depth))
	ray := up.Scale(depth).Sub(up.Perp().Scale(p.Y))
	// The eye is on the ellipsoid, so the ray's other meeting with it is a linear root.
	t := -2 * sphereDot(eye, ray) / (sphereDot(ray, ray) + float64(p.X*p.X))
	inPlane := eye.Add(ray.Scale(t))
	equatorial := Point{inPlane.X, float64(t * p.X)}
	lon = math.Remainder(f.Lon+equatorial.Angle()/degree, 360)
	lat = portable.Atan2(inPlane.Y, axisRatio2*equatorial.Length()) / degree
	return lon, lat
}

// vertical returns the origin and its upward direction in the plane of its meridian
// (X from the Earth's axis, Y north of the equator), and the Earth's thickness below it.
func (f Frame) vertical() (origin, up Point, depth float64) {
	up = Direction(f.Lat * degree)
	origin = meridianPoint(up)
	return origin, up, 2 * sphereDot(origin, up) / sphereDot(up, up)
}

// meridianPoint returns the point of a meridian at which the ellipsoid faces up.
func meridianPoint(up Point) Point {
	squashed := Point{up.X, float64(axisRatio2 * up.Y)}
	return squashed.Scale(equatorRadius / math.Sqrt(up.Dot(squashed)))
}

// sphereDot is the dot product after stretching the ellipsoid into a sphere.
func sphereDot(a, b Point) float64 { return a.Dot(Point{b.X, b.Y / axisRatio2}) }
