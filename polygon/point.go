package polygon

import "math"

// A Point is a position or a direction on the plane, in metres: X runs east and Y south.
// Its methods round every product, so they give the same bits on every processor.
type Point struct{ X, Y float64 }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns p times k.
func (p Point) Scale(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the dot product of p and q.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross returns the signed area of the parallelogram on p and q.
// It is positive when q lies a turn from +X toward +Y away from p.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Length returns the distance of p from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.Dot(p)) }

// Distance returns the distance between p and q.
func (p Point) Distance(q Point) float64 { return q.Sub(p).Length() }

// Unit returns p scaled to length one, or zero if p is zero.
func (p Point) Unit() Point {
	length := p.Length()
	if length == 0 {
		return Point{}
	}
	return Point{p.X / length, p.Y / length}
}

// Perp returns p after a quarter turn from +X toward +Y. For an edge of a ring
// of positive area, it points inward.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Lerp returns the point a share t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Scale(t)) }
