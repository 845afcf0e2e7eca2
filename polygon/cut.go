package polygon

import "math"

// A piece is the stretch of a segment that lies in one part of the plane.
type piece struct {
	Segment
	of int32
}

// A cut is the line on which normal·p equals offset. Across a pixel, that product changes by 1 at most.
type cut struct {
	normal Point
	offset float64
}

func (c cut) beyond(p Point) float64 { return c.normal.Dot(p) - c.offset }

const (
	fewPieces  = 24   // are tested pair by pair
	fewTests   = 1500 // of pieces against pixels are made one by one
	cutSamples = 8
	worthwhile = 0.9 // a cut must leave less than this share of the tests
)

// trimmed returns the part of p on which a linear function with the values a and b at its ends is not positive.
func (p piece) trimmed(a, b float64) piece {
	switch {
	case a > 0:
		p.A = p.B.Lerp(p.A, b/(b-a))
	case b > 0:
		p.B = p.A.Lerp(p.B, a/(a-b))
	}
	return p
}

func tests(m, n int) float64 { return float64(float64(m) * float64(n)) }

// attempts returns how many cuts are worth trying on n items.
func attempts(n int) int {
	if n <= fewPieces {
		return 0
	}
	return min(n/fewPieces, 12)
}

// sampleIndex returns the index of sample i of n items; each attempt takes others.
func sampleIndex(i, n, attempt int) int { return (i*(n/cutSamples) + attempt*(n/13)) % n }

// cutAmongPieces tries the axes, and then the pieces' own lines, which part long parallel ones.
func cutAmongPieces(pieces []piece, attempt int) cut {
	if attempt%4 >= 2 {
		guide := pieces[sampleIndex(cutSamples/2, len(pieces), attempt)]
		return cutAlong(guide.B.Sub(guide.A), guide.A)
	}
	var sample [cutSamples]Point
	for i := range sample {
		p := pieces[sampleIndex(i, len(pieces), attempt)]
		sample[i] = p.A.Lerp(p.B, 0.5)
	}
	return cutAcross(sample[:], attempt)
}

func cutAmongPixels(pieces []piece, hot []site, attempt int) cut {
	var sample [cutSamples]Point
	for i := range sample {
		sample[i] = hot[sampleIndex(i, len(hot), attempt)].Point
	}
	if attempt%4 >= 2 {
		guide := pieces[sampleIndex(cutSamples/2, len(pieces), attempt)]
		return cutAlong(guide.B.Sub(guide.A), mean(sample[:]))
	}
	return cutAcross(sample[:], attempt)
}

// cutAcross cuts through the middle of the sample: across its longer side on even attempts.
func cutAcross(sample []Point, attempt int) cut {
	if size := Ring(sample).Bounds().Size(); (size.X > size.Y) == (attempt%2 == 0) {
		return cut{Point{1, 0}, mean(sample).X}
	}
	return cut{Point{0, 1}, mean(sample).Y}
}

func cutAlong(direction, through Point) cut {
	normal := direction.Perp().Scale(1 / max(math.Abs(direction.X)+math.Abs(direction.Y), 1))
	return cut{normal, normal.Dot(through)}
}

func mean(points []Point) (sum Point) {
	for _, p := range points {
		sum = sum.Add(p)
	}
	return sum.Scale(1 / float64(len(points)))
}
