package control

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Island returns an island with bays, headlands, lowlands and a range of mountains,
// different for each draw from rng. Sea level is zero. The centre is land, all land lies within
// radius metres of it, and the summits come near the given height without passing it. The sea
// floor falls away to a quarter of that height below zero.
//
// A query costs about twenty octaves of noise. For a large map, follow a coarse
// [heightmap.Sample] of the island.
func Island(rng *rand.Rand, centre polygon.Point, radius, height float64) (heightmap.Surface, error) {
	if rng == nil {
		return nil, fault.Invalidf("control: Island's rng is nil")
	}
	err := cmp.Or(checkPoints("the centre", centre), checkPositive("Island's radius", radius), checkPositive("Island's height", height))
	if err != nil {
		return nil, err
	}
	seed := random.From(rng)
	fbm := func(name string, wavelength float64, octaves int, gain float64) *noise.Sum {
		return noise.NewFBM(seed.Named(name), noise.Simplex, wavelength, octaves, gain)
	}
	sin, cos := portable.SinCos(seed.Named("axis").Float() * math.Pi)
	return &island{
		centre: centre, radius: radius, height: height,
		axis:   polygon.Point{X: cos, Y: sin},
		bendX:  fbm("bend x", 1.3, 2, 0.4),
		bendY:  fbm("bend y", 1.3, 2, 0.4),
		coast:  fbm("coast", 0.7, 6, 0.5),
		massif: fbm("massif", 0.8, 2, 0.5),
		spurs:  fbm("spurs", 0.6, 4, 0.45),
	}, nil
}

// An island is shaped in a frame where its radius and its height are one.
type island struct {
	centre, axis                       polygon.Point // axis is the direction of its length
	radius, height                     float64
	bendX, bendY, coast, massif, spurs *noise.Sum
}

const (
	seaDepth   = 0.25 // of the open sea, in heights
	shoreSlope = 0.2  // rise of the lowlands and the shallows for each unit of inlandness
)

func (s *island) HeightAt(x, y float64) float64 {
	p := polygon.Point{X: (x - s.centre.X) / s.radius, Y: (y - s.centre.Y) / s.radius}
	p = polygon.Point{X: p.Dot(s.axis), Y: p.Cross(s.axis)}
	const openSea = 4 // radii; from here on the floor is level
	out := p.Length()
	if out > openSea {
		return -seaDepth * s.height
	}
	inland := s.inland(p, out)
	if inland <= 0 {
		shelf := portable.Smoothstep(0, 1.2, -inland)
		return portable.Lerp(max(inland*shoreSlope, -seaDepth), -seaDepth, shelf) * s.height
	}
	return (float64(inland*shoreSlope) + float64((1-shoreSlope)*s.mountains(p, inland))) * s.height
}

// inland returns a measure, at most 1, of how far inland p is: it is 0 on the coast. It is a bent
// ellipse roughened by noise, which has less say at the centre and is overruled as out nears 1.
func (s *island) inland(p polygon.Point, out float64) float64 {
	const length, breadth = 0.88, 0.64
	bent := p.Add(polygon.Point{X: sampleAt(s.bendX, p), Y: sampleAt(s.bendY, p)}.Scale(0.28))
	ellipse := 1 - polygon.Point{X: bent.X / length, Y: bent.Y / breadth}.Length()
	rough := ellipse + float64(sampleAt(s.coast, p)*portable.Lerp(0.35, 0.7, portable.Smoothstep(0, 0.5, out)))
	ceiling := float64(3 * (0.98 - out))
	return softMin(softMin(rough, ceiling), 1)
}

// mountains returns the height, from 0 to 1, of the uplands. They reach
// the sea where the massif is strong, and stand back from it elsewhere.
func (s *island) mountains(p polygon.Point, inland float64) float64 {
	massif := sampleAt(s.massif, p)
	foot := max(0, 0.08-float64(0.4*massif))
	rise := portable.Smoothstep(foot-0.1, foot+0.75, inland) * portable.Smoothstep(0, 0.08, inland)
	crest := 1 - math.Abs(sampleAt(s.spurs, p))
	return rise * portable.Lerp(0.45, 1, crest*crest) * portable.Lerp(0.75, 1, portable.Smoothstep(-0.5, 0.3, massif))
}

func sampleAt(n *noise.Sum, p polygon.Point) float64 { return float64(n.At(p.X, p.Y)) }

// softMin is at most the lesser of a and b, and has no crease where they are equal.
func softMin(a, b float64) float64 {
	const width = 0.3
	overlap := max(0, width-math.Abs(a-b))
	return min(a, b) - overlap*overlap/(4*width)
}
