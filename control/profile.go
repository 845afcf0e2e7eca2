package control

import (
	"math"
	"slices"
	"sort"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Profile is a cross-section of a landform. In its points, X is a distance and
// Y is a height. Before its start and after its end it stays level. The zero
// Profile is level at height zero. Profiles are never changed, and may be shared.
type Profile struct {
	start  polygon.Point
	pieces []Piece
}

// A Piece is a stretch of a [Profile], from where the last one ended.
type Piece struct {
	first, second, end polygon.Point
	curved             bool
}

// Line returns a straight piece. A vertical one is a cliff.
func Line(end polygon.Point) Piece { return Piece{end: end} }

// Bezier returns a cubic Bézier piece with two control points.
func Bezier(first, second, end polygon.Point) Piece { return Piece{first, second, end, true} }

// NewProfile joins pieces into a profile. It is an error for one
// to double back, which would give two heights at one distance.
func NewProfile(start polygon.Point, pieces ...Piece) (Profile, error) {
	if err := checkPoints("a profile", start); err != nil {
		return Profile{}, err
	}
	from := start
	for i, p := range pieces {
		if err := checkPoints("a profile", p.first, p.second, p.end); err != nil {
			return Profile{}, err
		}
		if p.doublesBack(from.X) {
			return Profile{}, fault.Invalidf("control: piece %d of the profile, from (%g, %g) to (%g, %g), doubles back",
				i+1, from.X, from.Y, p.end.X, p.end.Y)
		}
		from = p.end
	}
	return Profile{start, slices.Clone(pieces)}, nil
}

// doublesBack reports whether distance ever falls along the piece. On a curve its rate is the
// quadratic with Bernstein coefficients a, b and c, which is nowhere negative just if a, c ≥ 0 and b ≥ −√(ac).
func (p Piece) doublesBack(from float64) bool {
	if !p.curved {
		return p.end.X < from
	}
	a, b, c := p.first.X-from, p.second.X-p.first.X, p.end.X-p.second.X
	return a < 0 || c < 0 || b < -math.Sqrt(a*c)
}

// At returns the height at a distance.
func (p Profile) At(distance float64) float64 {
	if math.IsNaN(distance) {
		return distance
	}
	i := sort.Search(len(p.pieces), func(i int) bool { return p.pieces[i].end.X > distance })
	from := p.start
	if i > 0 {
		from = p.pieces[i-1].end
	}
	if i == len(p.pieces) || distance <= from.X {
		return from.Y
	}
	piece := &p.pieces[i]
	t := (distance - from.X) / (piece.end.X - from.X)
	if !piece.curved {
		return portable.Lerp(from.Y, piece.end.Y, t)
	}
	height, _ := cubic(from.Y, piece.first.Y, piece.second.Y, piece.end.Y, piece.solve(from.X, distance, t))
	return height
}

// solve returns the parameter at which a curve reaches distance, by Newton's
// method from the guess t, with bisection wherever a step would leave the bracket.
func (p *Piece) solve(from, distance, t float64) float64 {
	const maxSteps, closeEnough = 60, 1e-9
	lo, hi := 0.0, 1.0
	for range maxSteps {
		x, rate := cubic(from, p.first.X, p.second.X, p.end.X, t)
		switch {
		case x < distance:
			lo = t
		case x > distance:
			hi = t
		default:
			return t
		}
		next := t - (x-distance)/rate
		if !(next >= lo && next <= hi) {
			next = float64((lo + hi) / 2)
		}
		if math.Abs(next-t) < closeEnough {
			return next
		}
		t = next
	}
	return t
}

// cubic returns the value and the derivative of a Bézier polynomial, by de Casteljau's method.
func cubic(a, b, c, d, t float64) (value, rate float64) {
	a, b, c = portable.Lerp(a, b, t), portable.Lerp(b, c, t), portable.Lerp(c, d, t)
	a, b = portable.Lerp(a, b, t), portable.Lerp(b, c, t)
	return portable.Lerp(a, b, t), 3 * (b - a)
}

// Revolve returns the surface whose height is that of p at the distance from centre.
func Revolve(p Profile, centre polygon.Point) (heightmap.Surface, error) {
	if err := checkPoints("the centre", centre); err != nil {
		return nil, err
	}
	return heightmap.Func(func(x, y float64) float64 {
		return p.At(centre.Distance(polygon.Point{X: x, Y: y}))
	}), nil
}

// Sweep returns the surface whose height is that of p at the distance from path.
func Sweep(p Profile, path polygon.Path) (heightmap.Surface, error) {
	if err := checkPoints("the path", path...); err != nil {
		return nil, err
	}
	whole, end := newStretch(path), p.start.X
	if n := len(p.pieces); n > 0 {
		end = p.pieces[n-1].end.X
	}
	return heightmap.Func(func(x, y float64) float64 { return p.At(whole.distance(polygon.Point{X: x, Y: y}, end)) }), nil
}
