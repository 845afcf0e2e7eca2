package heightmap

import (
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Grey returns a picture of the heights, one pixel to a sample, that runs from 0 at the
// height black to 65535 at the height white. Ground beyond them takes the nearer of the
// two, and voids are black. For a map's own range, write m.Grey(m.Range()).
func (m *Map) Grey(black, white float64) (*image.Gray16, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if err := checkGreys(black, white); err != nil {
		return nil, err
	}
	picture := image.NewGray16(m.Grid.Bounds())
	for p, h := range m.All() {
		// A void, and the 0/0 of level ground in an empty range, fail this test.
		if share := (float64(h) - black) / (white - black); share > 0 {
			picture.SetGray16(p.X, p.Y, color.Gray16{Y: uint16(math.Round(min(share, 1) * math.MaxUint16))})
		}
	}
	return picture, nil
}

// FromImage reads a picture's brightness as heights from black to white, one sample to a
// pixel, with the top left one at (0, 0). Fully transparent pixels are voids.
func FromImage(picture image.Image, spacing, black, white float64) (*Map, error) {
	if picture == nil {
		return nil, fault.Invalidf("heightmap: the picture is nil")
	}
	if err := checkGreys(black, white); err != nil {
		return nil, err
	}
	bounds := picture.Bounds()
	m, err := New(Lattice{Spacing: spacing, Cols: bounds.Dx(), Rows: bounds.Dy()})
	if err != nil {
		return nil, err
	}
	for p := range m.All() {
		c := picture.At(bounds.Min.X+p.X, bounds.Min.Y+p.Y)
		_, _, _, alpha := c.RGBA()
		grey, _, _, _ := color.Gray16Model.Convert(c).RGBA()
		m.Set(p.X, p.Y, narrow(portable.Lerp(black, white, min(float64(grey)/float64(alpha), 1))))
	}
	return m, nil
}

func checkGreys(black, white float64) error {
	if !(black >= -math.MaxFloat32 && black <= white && white <= math.MaxFloat32) {
		return fault.Invalidf("heightmap: black at %g m and white at %g m are not a range of heights", black, white)
	}
	return nil
}

// NormalMap returns the ground's normals, one pixel to a sample, in the convention of glTF
// and OpenGL: red is east, green is north and blue is up. Voids are transparent.
func (m *Map) NormalMap() (*image.RGBA, error) {
	channel := func(v float64) uint8 { return uint8(float64(v*127.5) + 128) }
	return m.paint(func(x, y int, _ float64) color.RGBA {
		n := normal(m.gradient(x, y))
		return color.RGBA{R: channel(n[0]), G: channel(-n[2]), B: channel(n[1]), A: 255}
	})
}

// paint returns a picture with a colour for each sample that has data.
func (m *Map) paint(colour func(x, y int, height float64) color.RGBA) (*image.RGBA, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	picture := image.NewRGBA(m.Grid.Bounds())
	for p, h := range m.All() {
		if !isVoid(h) {
			picture.SetRGBA(p.X, p.Y, colour(p.X, p.Y, float64(h)))
		}
	}
	return picture, nil
}
