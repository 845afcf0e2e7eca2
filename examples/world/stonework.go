package main

import (
	"image"
	"image/color"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// stonework returns a material of stones in courses, each so many metres high.
func stonework(name string, rgb uint32, course float64) *mesh.Material {
	const courses, high, long = 12, 12, 18 // a stone's size is in pixels
	picture := image.NewGray(image.Rect(0, 0, courses*high, courses*high))
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			along := (x + int(grid.Hash(1, 0, int64(y/high))%long)) % picture.Rect.Dx()
			shade := 205 + grid.Hash(2, int64(along/long), int64(y/high))%40 + grid.Hash(3, int64(x), int64(y))%10
			if along%long == 0 || y%high == 0 {
				shade = 165
			}
			picture.SetGray(x, y, color.Gray{Y: uint8(shade)})
		}
	}
	material := mesh.Matt(name, rgb)
	material.Texture, material.TextureSize = &mesh.Texture{Name: "stones", Image: picture}, courses*course
	return material
}

// addFountain stands a fountain in the middle of the square.
func (w *world) addFountain() error {
	fountain, err := mesh.Revolve(polygon.Path{
		{Y: -0.3}, {X: 2.4, Y: -0.3}, {X: 2.4, Y: 0.7}, {X: 2, Y: 0.7}, {X: 2, Y: 0.3}, {X: 0.4, Y: 0.3},
		{X: 0.25, Y: 1.5}, {X: 1, Y: 1.9}, {X: 0.15, Y: 1.8}, {X: 0.25, Y: 2.5}, {Y: 2.9},
	}, 12)
	if err != nil {
		return err
	}
	fountain.Transform(mesh.Translation(mesh.Lift(w.square.at, w.square.level)))
	w.add(fountain, stonework("fountain", 0xd8d2c4, 0.25))
	return nil
}
