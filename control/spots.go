package control

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Spot is a known height at a point.
type Spot struct {
	At     polygon.Point
	Height float64
}

// maxSpots keeps the cubic cost of fitting below a second.
const maxSpots = 1024

// Spots returns a smooth surface through up to 1,024 spot heights, which levels off far from
// them. They may lie anywhere, also on one line, but one point cannot have two heights.
// A query takes time in proportion to their number.
//
// The surface is Hardy's multiquadric: a constant plus one rounded cone for each spot.
func Spots(spots ...Spot) (heightmap.Surface, error) {
	spots, err := distinct(spots)
	if err != nil {
		return nil, err
	}
	q := &multiquadric{spots: spots, bluntness: bluntness(spots)}
	q.fit()
	largest := 0.0
	for _, s := range spots {
		largest = max(largest, math.Abs(s.Height))
	}
	for _, s := range spots {
		if miss := math.Abs(q.HeightAt(s.At.X, s.At.Y) - s.Height); !(miss <= largest*1e-6) {
			return nil, fault.Invalidf("control: no smooth surface meets the spot at (%g, %g): some spots are too close for their heights", s.At.X, s.At.Y)
		}
	}
	return q, nil
}

// distinct checks the spots, and returns them without repeats.
func distinct(spots []Spot) ([]Spot, error) {
	if len(spots) == 0 {
		return nil, fault.Invalidf("control: there are no spot heights")
	}
	if len(spots) > maxSpots {
		return nil, fault.Limitf("control: %d spot heights are more than the limit of %d", len(spots), maxSpots)
	}
	const samePlace = 1e-6 // metres
	var kept []Spot
	for _, s := range spots {
		if err := cmp.Or(checkPoints("a spot", s.At), checkHeight("a spot's height", s.Height)); err != nil {
			return nil, err
		}
		twin := slices.IndexFunc(kept, func(k Spot) bool { return k.At.Distance(s.At) < samePlace })
		if twin < 0 {
			kept = append(kept, s)
		} else if other := kept[twin].Height; other != s.Height {
			return nil, fault.Invalidf("control: the spot at (%g, %g) has two heights, %g m and %g m", s.At.X, s.At.Y, other, s.Height)
		}
	}
	return kept, nil
}

// bluntness returns the squared radius over which each cone's tip is rounded. It is tied to the
// distance to the nearest other spot, so that a tight cluster neither rings nor upsets the solver.
func bluntness(spots []Spot) []float64 {
	squared := make([]float64, len(spots))
	for i, s := range spots {
		nearest := float64(maxMetres)
		for j, other := range spots {
			if j != i {
				nearest = min(nearest, s.At.Distance(other.At))
			}
		}
		squared[i] = nearest * nearest / 4
	}
	return squared
}

type multiquadric struct {
	spots     []Spot
	bluntness []float64
	weights   []float64 // of each cone, then the constant
}

func (q *multiquadric) cone(i int, p polygon.Point) float64 {
	d := p.Sub(q.spots[i].At)
	return math.Sqrt(d.Dot(d) + q.bluntness[i])
}

func (q *multiquadric) HeightAt(x, y float64) float64 {
	height := q.weights[len(q.spots)]
	for i := range q.spots {
		height += float64(q.weights[i] * q.cone(i, polygon.Point{X: x, Y: y}))
	}
	return height
}

// fit finds weights that meet every spot and sum to zero, which is what levels the surface off.
func (q *multiquadric) fit() {
	n := len(q.spots)
	rows := make([][]float64, n+1)
	for i := range rows {
		rows[i] = make([]float64, n+2)
	}
	for i, s := range q.spots {
		for j := range n {
			rows[i][j] = q.cone(j, s.At)
		}
		rows[i][n], rows[i][n+1], rows[n][i] = 1, s.Height, 1
	}
	q.weights = solveLinear(rows)
}

// solveLinear solves the equations of an augmented matrix, which it overwrites, by Gaussian
// elimination with partial pivoting. Gonum's solvers round differently on each processor.
func solveLinear(rows [][]float64) []float64 {
	n := len(rows)
	for col := range n {
		best := col
		for i := col + 1; i < n; i++ {
			if math.Abs(rows[i][col]) > math.Abs(rows[best][col]) {
				best = i
			}
		}
		rows[col], rows[best] = rows[best], rows[col]
		pivot := rows[col][col:]
		for _, row := range rows[col+1:] {
			row = row[col:][:len(pivot)]
			factor := row[0] / pivot[0]
			for j, v := range pivot {
				row[j] -= float64(factor * v)
			}
		}
	}
	x := make([]float64, n)
	for i, row := range slices.Backward(rows) {
		rest := row[n]
		for j := i + 1; j < n; j++ {
			rest -= float64(row[j] * x[j])
		}
		x[i] = rest / row[i]
	}
	return x
}
