package main

import (
	"image"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/mesh"
)

func TestAPlanHasNorthUpAndEastToTheRight(t *testing.T) {
	root := new(mesh.Node)
	for i, rgb := range []uint32{0xff0000, 0x0000ff} {
		corner := mesh.Vec3{float64(i), 0, float64(i)}
		box, err := mesh.Box(corner, corner.Add(mesh.Vec3{1, 1, 1}))
		if err != nil {
			t.Fatal(err)
		}
		box.SetMaterial(mesh.Matt("paint", rgb))
		root.Add(&mesh.Node{Mesh: box})
	}
	picture, err := shot{cut: math.Inf(1), top: true, size: image.Pt(40, 40)}.take(root)
	if err != nil {
		t.Fatal(err)
	}
	northWest, southEast, northEast := picture.RGBAAt(10, 10), picture.RGBAAt(30, 30), picture.RGBAAt(30, 10)
	if northWest.R < 200 || northWest.B > 0 || southEast.B < 200 || southEast.R > 0 || northEast.G < 200 {
		t.Errorf("want red, blue and sky, got %v, %v and %v", northWest, southEast, northEast)
	}
}
