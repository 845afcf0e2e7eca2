package polygon_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestGoldenShapes(t *testing.T) {
	r := tangle(testkit.Rand(1), 20, 50).Transform(polygon.Rotation(1))
	filled := must(polygon.Fill(polygon.EvenOdd, r))
	road := must(polygon.OffsetPaths([]polygon.Path{polygon.Path(r[:5])}, 1.1, round))
	s := must(polygon.Difference(must(polygon.Offset(filled, 0.3)), road))
	points, triangles, _ := polygon.Triangulate(s)
	centre, radius, _ := polygon.Roomiest(s, 0.1)
	frame := polygon.Frame{Lon: 7.4, Lat: 43.7}
	lon, lat := frame.Unproject(centre)
	testkit.Golden(t, "2165760eff21152f", s, points, triangles, centre, radius, s.Centroid(), polygon.SmallestRectangle(r), lon, lat, frame.Project(7, 44))
}
