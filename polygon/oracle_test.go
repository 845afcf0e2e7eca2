package polygon_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/peterstace/simplefeatures/geom"

	"github.com/worldsmith-go/worldsmith/polygon"
)

type (
	point = polygon.Point
	ring  = polygon.Ring
	set   = polygon.Set
)

// xy makes a ring from x, y pairs.
func xy(coordinates ...float64) ring {
	var r ring
	for i := 0; i < len(coordinates); i += 2 {
		r = append(r, point{X: coordinates[i], Y: coordinates[i+1]})
	}
	return r
}

func box(x0, y0, x1, y1 float64) ring { return xy(x0, y0, x1, y0, x1, y1, x0, y1) }

func shape(outer ring, holes ...ring) set { return set{{Outer: outer, Holes: holes}} }

// must returns a value, and panics on an error that a test does not expect.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tangle returns a ring through n random whole-numbered points below size.
func tangle(rng *rand.Rand, n, size int) ring {
	r := make(ring, n)
	for i := range r {
		r[i] = point{X: float64(rng.IntN(size)), Y: float64(rng.IntN(size))}
	}
	return r
}

// oracle converts s for simplefeatures.
func oracle(s set) geom.Geometry {
	var polygons []geom.Polygon
	for _, p := range s {
		var lines []geom.LineString
		for _, r := range p.Rings() {
			var flat []float64
			for _, q := range r {
				flat = append(flat, q.X, q.Y)
			}
			lines = append(lines, geom.NewLineString(geom.NewSequence(append(flat, r[0].X, r[0].Y), geom.DimXY)))
		}
		polygons = append(polygons, geom.NewPolygon(lines))
	}
	return geom.NewMultiPolygon(polygons).AsGeometry()
}

// windingAt counts the turns of rings round p by summing angles.
func windingAt(p point, rings ...ring) int {
	sum := 0.0
	for _, r := range rings {
		for a, b := range r.Edges() {
			sum += math.Atan2(a.Sub(p).Cross(b.Sub(p)), a.Sub(p).Dot(b.Sub(p)))
		}
	}
	return int(math.Round(sum / (2 * math.Pi)))
}

func wantNear(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		tb.Fatalf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

// wantValid checks what every result promises.
func wantValid(tb testing.TB, s set) {
	tb.Helper()
	if err := s.Validate(); err != nil {
		tb.Fatalf("%v in %v", err, s)
	}
	for _, p := range s {
		for i, r := range p.Rings() {
			if area := r.SignedArea(); math.Abs(area) > 1e-9*r.Perimeter()*r.Perimeter() && (area > 0) != (i == 0) {
				tb.Fatalf("ring %d of %v runs the wrong way", i, p)
			}
		}
	}
}
