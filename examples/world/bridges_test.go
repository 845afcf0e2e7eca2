package main

import (
	"errors"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestParapetsLeaveAForkOnABridgeOpen(t *testing.T) {
	lattice := heightmap.Lattice{Origin: polygon.Point{X: -30, Y: -30}, Spacing: 30, Cols: 3, Rows: 3}
	zero, errZero := heightmap.Sample(surfaceOf(func(polygon.Point) float64 { return 0 }), lattice)
	bed, errBed := mesh.Terrain(zero)
	ground, errGround := mesh.NewGround(bed)
	if err := errors.Join(errZero, errBed, errGround); err != nil {
		t.Fatal(err)
	}
	straight := func(from polygon.Point, degrees float64) (r road) {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		for i := range 13 {
			r.path = append(r.path, from.Add(polygon.Point{X: cos, Y: sin}.Scale(float64(i)*spacing)))
			r.heights = append(r.heights, 2)
		}
		return r
	}
	for _, degrees := range []float64{30, 90, 140, -60} {
		trunk, fork := straight(polygon.Point{X: -12}, 0), straight(polygon.Point{}, degrees)
		w := &world{dryness: zero, ground: ground, roads: []road{trunk, fork}}
		bridges, _, errBridges := w.bridges()
		wk, errWalker := newWalker(&mesh.Node{Mesh: bridges}, lattice.Bounds().Set())
		if err := errors.Join(errBridges, errWalker); err != nil {
			t.Fatal(err)
		}
		reached := wk.walk(mesh.Lift(trunk.path[1], 2+paving+deckRise))
		for _, r := range w.roads {
			if _, ok := reached[wk.stepAt(r.path[11])]; !ok {
				t.Errorf("a fork at %v°: %.1f is not reached", degrees, r.path[11])
			}
		}
		for _, side := range []float64{-1, 1} {
			if _, ok := reached[wk.stepAt(fork.beside(side * (deckWidth - parapetWidth) / 2).path[11])]; ok {
				t.Errorf("a fork at %v°: no parapet on side %v, far from the junction", degrees, side)
			}
		}
	}
}
