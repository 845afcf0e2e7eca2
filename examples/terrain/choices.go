package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A menu is the named values that a flag chooses from.
type menu[T any] []item[T]

type item[T any] struct {
	name  string
	value T
}

func (m menu[T]) String() string {
	names := make([]string, len(m))
	for i, it := range m {
		names[i] = it.name
	}
	return strings.Join(names, ", ")
}

func (m menu[T]) pick(flag, name string) (value T, err error) {
	i := slices.IndexFunc(m, func(it item[T]) bool { return strings.EqualFold(it.name, name) })
	if i < 0 {
		return value, fmt.Errorf("-%s %q is not one of %v", flag, name, m)
	}
	return m[i].value, nil
}

type generator func(*rand.Rand, heightmap.Lattice, ...fractal.Option) (*heightmap.Map, error)

// noise returns FBM with options of its own.
func noise(own ...fractal.Option) generator {
	return func(rng *rand.Rand, l heightmap.Lattice, opts ...fractal.Option) (*heightmap.Map, error) {
		return fractal.FBM(rng, l, slices.Concat(own, opts)...)
	}
}

var (
	fractals = menu[generator]{
		{"diamond-square", fractal.DiamondSquare},
		{"triangles", fractal.Triangles},
		{"midpoint", fractal.Midpoint},
		{"faults", fractal.Faults},
		{"fbm", fractal.FBM},
	}
	methods = slices.Concat(fractals, menu[generator]{
		{"perlin", noise(fractal.WithBasis(fractal.Perlin))},
		{"cellular", noise(fractal.WithBasis(fractal.Cellular))},
		{"ridged", noise(fractal.WithShape(fractal.Ridged))},
		{"billow", noise(fractal.WithShape(fractal.Billow))},
	})
)

// A design is the ground that is wanted, and how far the result may stray from it.
type design struct {
	target    heightmap.Surface
	tolerance float64
	leeway    heightmap.Surface // for Follow, a tolerance that varies, if not nil
	pins      []control.Method
	sea       bool // there is water at height zero
}

func (d design) bounds(opts ...control.BoundsOption) control.Method {
	return control.Bounds(control.Sum(d.target, control.Flat(-d.tolerance)), control.Sum(d.target, control.Flat(d.tolerance)), opts...)
}

func (d design) follow() control.Method {
	if d.leeway != nil {
		return control.FollowVarying(d.target, d.leeway)
	}
	return control.Follow(d.target, d.tolerance)
}

var controls = menu[func(design) control.Method]{
	{"none", func(design) control.Method { return control.Chain() }},
	{"bounds", func(d design) control.Method { return d.bounds() }},
	{"soft-bounds", func(d design) control.Method {
		return d.bounds(control.WithGapScaling(), control.WithOvershoot(d.tolerance/4))
	}},
	{"spring", func(d design) control.Method { return control.Spring(d.target, 0.5) }},
	{"directed", func(d design) control.Method { return control.Directed(d.target) }},
	{"directed-bounds", func(d design) control.Method { return control.Chain(control.Directed(d.target), d.bounds()) }},
	{"interpolate", func(d design) control.Method { return control.Interpolate(d.target, 4) }},
	{"follow", design.follow},
}

// A shape makes a design for a square map of the given side, in metres, that begins at the origin.
type shape func(rng *rand.Rand, side float64) (design, error)

var shapes = menu[shape]{{"island", island}, {"crater", crater}, {"volcano", volcano}, {"valley", valley}, {"spots", spots}}

// at returns the point that lies at the given shares of the side.
func at(side, x, y float64) polygon.Point { return polygon.Point{X: x, Y: y}.Scale(side) }

// island is calm at its coast and wild in its mountains.
func island(rng *rand.Rand, side float64) (design, error) {
	height := side / 11
	shape, err := control.Island(rng, at(side, 0.5, 0.5), side*0.49, height)
	if err != nil {
		return design{}, err
	}
	coarse, err := heightmap.Sample(shape, heightmap.Lattice{Spacing: side / 384, Cols: 385, Rows: 385})
	if err != nil {
		return design{}, err
	}
	leeway := heightmap.Func(func(x, y float64) float64 {
		return float64(height*0.012) + float64(max(0, coarse.HeightAt(x, y))*0.3)
	})
	return design{target: coarse, tolerance: height / 12, leeway: leeway, sea: true}, nil
}

func crater(_ *rand.Rand, side float64) (design, error) {
	target, err := control.Crater(at(side, 0.5, 0.5), side*0.27, side/8)
	return design{target: target, tolerance: side / 64}, err
}

func volcano(_ *rand.Rand, side float64) (design, error) {
	target, err := control.Volcano(at(side, 0.5, 0.5), side*0.48, side/5)
	return design{target: target, tolerance: side / 80}, err
}

// valley winds past a ridge, and has level ground for a town and a road that climbs from it.
func valley(_ *rand.Rand, side float64) (design, error) {
	floor, err := control.Valley(polygon.Path{at(side, 0.2, -0.1), at(side, 0.4, 0.3), at(side, 0.3, 0.65), at(side, 0.5, 1.1)}, side*0.45, side/16)
	if err != nil {
		return design{}, err
	}
	ridge, err := control.Ridge(polygon.Path{at(side, 0.7, 0.15), at(side, 0.78, 0.5), at(side, 0.72, 0.8)}, side*0.5, side/10)
	town, level := polygon.Rect{Min: at(side, 0.33, 0.36), Max: at(side, 0.41, 0.46)}, -side/18
	road := polygon.Path{at(side, 0.37, 0.46), at(side, 0.4, 0.6), at(side, 0.52, 0.8), at(side, 0.7, 1)}
	return design{target: control.Sum(floor, ridge), tolerance: side / 64, pins: []control.Method{
		control.PinPath(road, []float64{level, level * 0.75, level * 0.4, 0}, side/200, side/40),
		control.PinPolygon(town.Set(), level, side/25),
	}}, err
}

// spots passes through a few heights dropped at random.
func spots(rng *rand.Rand, side float64) (design, error) {
	known := make([]control.Spot, 16)
	for i := range known {
		known[i] = control.Spot{At: at(side, (float64(i%4)+float64(rng.Float64()*0.7))/3.7, (float64(i/4)+float64(rng.Float64()*0.7))/3.7), Height: rng.Float64() * side / 8}
	}
	target, err := control.Spots(known...)
	return design{target: target, tolerance: side / 64}, err
}
