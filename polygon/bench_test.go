package polygon_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// discs returns n 16-gons of radius 10, scattered over a square.
func discs(seed uint64, n int, side float64) (s set) {
	rng := testkit.Rand(seed)
	for range n {
		s = append(s, shape(must(polygon.Circle(point{X: rng.Float64(), Y: rng.Float64()}.Scale(side), 10, 16)))...)
	}
	return s
}

func BenchmarkUnion(b *testing.B) {
	for _, c := range []struct{ n, side int }{{2000, 2000}, {2000, 1000}, {2000, 500}, {20000, 3162}} {
		b.Run(fmt.Sprintf("%d/side=%d", c.n, c.side), func(b *testing.B) {
			first, second := discs(1, c.n, float64(c.side)), discs(2, c.n, float64(c.side))
			for b.Loop() {
				must(polygon.Union(first, second))
			}
		})
	}
}

func benchmarkTriangulate(b *testing.B, s set) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := polygon.Triangulate(s); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkTriangulateWater(b *testing.B) {
	benchmarkTriangulate(b, readEarcut(testkit.Data(b, "polygons/earcut/fixtures/water-huge.json")))
}

var house = shape(xy(0, 0, 12, 0, 12, 5, 9, 5, 9, 9, 4, 9, 4, 7, 0, 7))

func BenchmarkHouseTriangulate(b *testing.B) { benchmarkTriangulate(b, house) }

func BenchmarkHouseDifference(b *testing.B) {
	room := shape(box(3, 0, 6, 8))
	b.ReportAllocs()
	for b.Loop() {
		must(polygon.Difference(house, room))
	}
}

func BenchmarkHouseOffset(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		must(polygon.Offset(house, -0.25))
	}
}

// Long edges that lie close together defeat methods that rely on bounding boxes.
func BenchmarkStar(b *testing.B) {
	rng, star := testkit.Rand(1), make(ring, 100000)
	for i := range star {
		star[i] = polygon.Direction(2 * math.Pi * float64(i) / float64(len(star))).Scale(1 + 99*rng.Float64())
	}
	b.Run("Fill", func(b *testing.B) {
		for b.Loop() {
			must(polygon.Fill(polygon.NonZero, star))
		}
	})
	b.Run("Triangulate", func(b *testing.B) { benchmarkTriangulate(b, shape(star)) })
}
