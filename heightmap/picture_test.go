package heightmap_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestGreyNeverWraps(t *testing.T) {
	m := must(heightmap.New(lattice(6, 1, 1)))
	copy(m.Cells, []float32{-1e30, 0.25, 0.5, 1.25, 1e30, float32(nan)})
	picture := must(m.Grey(0.25, 1.25))
	for x, want := range []uint16{0, 0, 16384, 65535, 65535, 0} {
		if got := picture.Gray16At(x, 0).Y; got != want {
			t.Errorf("%v m is %d, want %d", m.At(x, 0), got, want)
		}
	}
}

func TestFromImageUndoesGrey(t *testing.T) {
	m := sample(hills, lattice(30, 20, 4))
	near(t, "error", worst(must(heightmap.FromImage(must(m.Grey(-40, 40)), 4, -40, 40)), hills), 0, 80.0/65535)
	painted := image.NewNRGBA(image.Rect(5, 5, 7, 6))
	painted.Set(5, 5, color.NRGBA{R: 255, G: 255, B: 255, A: 100})
	if got := must(heightmap.FromImage(painted, 1, 0, 9)); got.At(0, 0) != 9 || got.Voids() != 1 {
		t.Errorf("faint white and clear read as %v", got.Cells)
	}
}

func TestPicturesFaceTheRightWay(t *testing.T) {
	cone := sample(func(x, y float64) float64 { return 20 - math.Hypot(x-10, y-10) }, lattice(21, 21, 1))
	cone.Set(0, 0, float32(nan))
	shade := must(cone.Hillshade())
	if lit, dark := shade.RGBAAt(5, 5), shade.RGBAAt(15, 15); lit.R <= dark.R || shade.RGBAAt(0, 0).A != 0 {
		t.Errorf("north-west is %v, south-east %v and the void %v", lit, dark, shade.RGBAAt(0, 0))
	}
	if morning := must(cone.Hillshade(heightmap.WithSun(math.Pi/2, 0.3))); morning.RGBAAt(15, 10).R <= morning.RGBAAt(10, 15).R {
		t.Error("a sun in the east does not light the east slope most")
	}
	if c := must(cone.Hillshade(heightmap.WithAtlasTint(12, 20))).RGBAAt(1, 1); c.B <= c.G {
		t.Errorf("the sea is %v", c)
	}
	normals := must(cone.NormalMap())
	if north, east := normals.RGBAAt(10, 4), normals.RGBAAt(16, 10); north != (color.RGBA{128, 218, 218, 255}) || east != (color.RGBA{218, 128, 218, 255}) {
		t.Errorf("the north slope is %v and the east slope %v", north, east)
	}
}

func TestSectionFollowsItsPath(t *testing.T) {
	ramp := sample(func(x, _ float64) float64 { return x }, lattice(101, 2, 1))
	chart := must(ramp.Section(polygon.Path{{}, {X: 100}, {X: 100}, {}}, 400, 200))
	depth := func(x int) (pixels int) {
		for y := range 200 {
			if c := chart.RGBAAt(x, y); c.R != c.B {
				pixels++
			}
		}
		return pixels
	}
	if start, middle, end := depth(70), depth(221), depth(372); middle < 4*start || math.Abs(float64(start-end)) > 2 {
		t.Errorf("up a ramp and back, the ground is %d, %d and %d pixels deep", start, middle, end)
	}
}
