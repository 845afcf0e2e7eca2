package building_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func box(width, depth float64) polygon.Polygon {
	return polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: width, Y: depth}}.Ring()}
}

// generate returns a plan that has passed Validate.
func generate(tb testing.TB, seed uint64, outline polygon.Polygon, opts ...building.Option) *building.Building {
	tb.Helper()
	b, err := building.Generate(testkit.Rand(seed), outline, opts...)
	if err == nil {
		err = b.Validate()
	}
	if err != nil {
		tb.Fatalf("seed %d: %v", seed, err)
	}
	return b
}

// rounds is how many cases a sweep tries.
func rounds(quick, long int) uint64 {
	if testing.Short() {
		quick = (quick + 2) / 3
	}
	return uint64(testkit.Rounds(quick, long))
}

// ordinary plans a building of each use on each shape in turn, at some angle.
func ordinary(tb testing.TB, seed uint64, opts ...building.Option) *building.Building {
	tb.Helper()
	rng, use, shape := testkit.Rand(seed), building.Use(seed%5), building.Shape(seed%6)
	size := 12 + 3*rng.Float64()
	if use != building.House {
		size *= 1.7
	}
	if shape == building.Courtyard || shape == building.UShape {
		size *= 1.4
	}
	outline, err := building.Outline(rng, shape, size, size*(0.75+0.2*rng.Float64()))
	if err != nil {
		tb.Fatal(err)
	}
	return generate(tb, seed, outline.Transform(polygon.Rotation(7*rng.Float64())), append(opts, building.WithUse(use), building.WithFloors(2+rng.IntN(2)))...)
}

// awkward returns an outline such as a careless map has: a star, or boxes and discs thrown together, maybe far from the origin.
func awkward(tb testing.TB, rng *rand.Rand) polygon.Polygon {
	tb.Helper()
	size := 2 + 22*rng.Float64()*rng.Float64()
	var rings []polygon.Ring
	if rng.IntN(3) == 0 {
		star := make(polygon.Ring, 3+rng.IntN(30))
		rough := rng.Float64()
		for i := range star {
			star[i] = polygon.Direction(2 * math.Pi * float64(i) / float64(len(star))).Scale(size * (1 - rough*rng.Float64()))
		}
		rings = append(rings, star)
	}
	for i := rng.IntN(5); i > 0 || len(rings) == 0; i-- {
		ring := box(size*(0.1+2*rng.Float64()), size*(0.1+rng.Float64())).Outer
		switch rng.IntN(5) {
		case 0:
			ring, _ = polygon.Circle(polygon.Point{}, size*(0.1+0.6*rng.Float64()), 24)
		case 1:
			ring = ring.Transform(polygon.Rotation(rng.Float64()))
		case 2:
			ring = ring.Transform(polygon.Rotation(0.02 * rng.Float64()))
		}
		rings = append(rings, ring.Transform(polygon.Translation(polygon.Point{X: rng.Float64() - 0.5, Y: rng.Float64() - 0.5}.Scale(1.5*size))))
	}
	pieces, err := polygon.Fill([]polygon.FillRule{polygon.NonZero, polygon.NonZero, polygon.EvenOdd}[rng.IntN(3)], rings...)
	if err != nil {
		tb.Fatal(err)
	}
	largest := pieces[0]
	for _, piece := range pieces {
		if piece.Area() > largest.Area() {
			largest = piece
		}
	}
	far := polygon.Point{X: 5e5, Y: -5e6}.Scale(float64(rng.IntN(2)))
	return largest.Transform(polygon.Rotation(7 * rng.Float64())).Transform(polygon.Translation(far))
}

// slab returns the rectangle that reaches depth/2 each way along facing, and width/2 each way across it.
func slab(centre, facing polygon.Point, width, depth float64) polygon.Ring {
	r := polygon.Rect{Min: polygon.Point{X: -depth / 2, Y: -width / 2}, Max: polygon.Point{X: depth / 2, Y: width / 2}}
	return r.Ring().Transform(polygon.Affine{X: facing, Y: facing.Perp(), Origin: centre})
}

func openingsOf(f building.Floor, kind building.OpeningKind) (list []building.Opening) {
	for _, o := range f.Openings {
		if o.Kind == kind {
			list = append(list, o)
		}
	}
	return list
}

// livedIn returns the kinds of a floor's rooms, other than halls and corridors.
func livedIn(f building.Floor) (kinds []building.RoomKind) {
	for _, r := range f.Rooms {
		if r.Kind != building.Hall && r.Kind != building.Corridor {
			kinds = append(kinds, r.Kind)
		}
	}
	return kinds
}
