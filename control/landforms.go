package control

import (
	"cmp"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Crater returns an impact crater in a plain at height zero. Its rim lies radius metres
// from centre and depth metres above its floor, a third of that above the plain. The apron ends at twice the radius.
func Crater(centre polygon.Point, radius, depth float64) (heightmap.Surface, error) {
	if err := cmp.Or(checkPositive("Crater's radius", radius), checkPositive("Crater's depth", depth)); err != nil {
		return nil, err
	}
	const floor, rim = -2.0 / 3, 1.0 / 3
	at := scaled(radius, depth)
	return Revolve(Profile{at(0, floor), []Piece{
		Line(at(0.2, floor)),
		Bezier(at(0.8, floor), at(0.94, rim), at(1, rim)),
		Bezier(at(1.04, rim), at(1.08, 0), at(2, 0)),
	}}, centre)
}

// Volcano returns a cone with hollow flanks and a summit crater. It rises
// to the given height from a plain at height zero, radius metres from centre.
func Volcano(centre polygon.Point, radius, height float64) (heightmap.Surface, error) {
	if err := cmp.Or(checkPositive("Volcano's radius", radius), checkPositive("Volcano's height", height)); err != nil {
		return nil, err
	}
	at := scaled(radius, height)
	return Revolve(Profile{at(0, 0.82), []Piece{
		Bezier(at(0.06, 0.82), at(0.07, 1), at(0.1, 1)),
		Bezier(at(0.12, 1), at(0.14, 0.91), at(0.17, 0.83)),
		Bezier(at(0.38, 0.27), at(0.65, 0), at(1, 0)),
	}}, centre)
}

// Ridge returns a ridge of the given height along path, width metres
// from foot to foot, in a plain at height zero. Use [Sum] to lay it on other ground.
func Ridge(path polygon.Path, width, height float64) (heightmap.Surface, error) {
	if err := cmp.Or(checkPositive("Ridge's width", width), checkPositive("Ridge's height", height)); err != nil {
		return nil, err
	}
	at := scaled(width/2, height)
	return Sweep(Profile{at(0, 1), []Piece{Bezier(at(0.15, 0.9), at(0.5, 0), at(1, 0))}}, path)
}

// Valley is like [Ridge] for a round-bottomed valley whose floor lies depth metres below zero.
func Valley(path polygon.Path, width, depth float64) (heightmap.Surface, error) {
	if err := cmp.Or(checkPositive("Valley's width", width), checkPositive("Valley's depth", depth)); err != nil {
		return nil, err
	}
	at := scaled(width/2, depth)
	return Sweep(Profile{at(0, -1), []Piece{Bezier(at(0.45, -1), at(0.55, 0), at(1, 0))}}, path)
}

// scaled returns a function that takes a point of a profile from shares to metres.
func scaled(length, height float64) func(x, y float64) polygon.Point {
	return func(x, y float64) polygon.Point { return polygon.Point{X: x * length, Y: y * height} }
}
