package main

import (
	"image"
	"image/color"
	"io"
	"slices"

	"github.com/worldsmith-go/worldsmith/examples/internal/chart"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// write makes everything first, so that a failure leaves no mixture of old and new files.
func (l *land) write(job *cli.Job) error {
	job.Progress("drawing")
	shaded, err := l.shade(1)
	if err != nil {
		return err
	}
	area := l.ground.Bounds()
	middle, width := area.Centre().Y, min(max(4*l.ground.Cols, 400), 1024)
	section, err := l.ground.Section(polygon.Path{{X: area.Min.X, Y: middle}, {X: area.Max.X, Y: middle}}, width, width/3)
	if err != nil {
		return err
	}
	job.Progress("meshing")
	model, err := l.model()
	if err != nil {
		return err
	}
	lowest, highest := l.ground.Range()
	job.Printf("%d×%d samples, %.4g m apart, from %.1f to %.1f m high\n", l.ground.Cols, l.ground.Rows, l.ground.Spacing, lowest, highest)
	job.Progress("writing")
	if err := job.Write("height.asc", func(w io.Writer) error { return dem.WriteASC(w, l.ground) }); err != nil {
		return err
	}
	if err := job.Write("height.png", func(w io.Writer) error { return dem.WritePNG(w, l.ground) }); err != nil {
		return err
	}
	if err := job.WritePNG("shaded.png", shaded); err != nil {
		return err
	}
	if err := job.WritePNG("section.png", section); err != nil {
		return err
	}
	return job.Write("terrain.glb", func(w io.Writer) error { return mesh.WriteGLB(w, model) })
}

// shade returns the relief in the colours of an atlas, with its rivers and lakes.
func (l *land) shade(exaggeration float64) (image.Image, error) {
	lowest, highest := l.ground.Range()
	shore := lowest - 1
	if l.sea {
		shore = l.shore
	}
	relief, err := l.ground.Hillshade(heightmap.WithExaggeration(exaggeration), heightmap.WithAtlasTint(shore, shore+float64(1.15*max(highest-shore, 1))))
	if err != nil || l.water == nil {
		return relief, err
	}
	sheet, blue := chart.New(relief, l.ground.Origin, l.ground.Spacing), color.RGBA{R: 0x3f, G: 0x86, B: 0xc6, A: 0xff}
	for _, lake := range l.water.Lakes {
		sheet.Fill(blue, lake.Outline)
	}
	for _, river := range l.water.Rivers {
		left, right := river.Banks()
		slices.Reverse(right)
		sheet.Fill(blue, polygon.Set{{Outer: polygon.Ring(append(left, right...))}})
	}
	return sheet.Picture()
}

// model returns the ground as an irregular network under its own picture, and the sea and lakes over it.
func (l *land) model() (*mesh.Node, error) {
	picture, err := l.shade(0.25) // faint, as the viewer has a sun of its own
	if err != nil {
		return nil, err
	}
	lowest, highest := l.ground.Range()
	ground, err := mesh.Terrain(l.ground, mesh.WithMaxError((highest-lowest)/400))
	if err != nil {
		return nil, err
	}
	ground.SetMaterial(&mesh.Material{Name: "ground", Roughness: 1, Texture: &mesh.Texture{Image: picture, Clamp: true}})
	root := &mesh.Node{Name: "terrain", Children: []*mesh.Node{{Name: "ground", Mesh: ground}}}
	var waters []erosion.Lake
	if l.water != nil {
		waters = slices.Clone(l.water.Lakes)
	}
	if l.sea && l.shore == 0 && lowest < 0 {
		waters = append(waters, erosion.Lake{Outline: l.ground.Bounds().Set()})
	}
	surface := mesh.Matt("water", 0x3a78ad)
	surface.Colour.A, surface.Roughness = 110, 0.5
	for _, w := range waters {
		sheet, err := mesh.Sheet(w.Outline, w.Level)
		if err != nil {
			return nil, err
		}
		sheet.SetMaterial(surface)
		root.Add(&mesh.Node{Name: "water", Mesh: sheet})
	}
	return root, nil
}
