package texture

import (
	"image"
	"image/color"
	"image/draw"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// A Panel is one of the drawings in the picture of [Openings].
type Panel int

// The drawings: windows of one, two and three lights, a shop front, and then a door in each of [DoorColours].
const (
	OneLight Panel = iota
	TwoLights
	ThreeLights
	ShopFront
	FirstDoor
)

// JoineryColour is the paint of frames, written 0xRRGGBB.
const JoineryColour = 0xf1eee6

// DoorColours returns the paints of front doors.
func DoorColours() [4]uint32 { return [...]uint32{0x6b4428, 0x2f5446, 0x7c2f2a, 0x2f4763} }

const panelCols, panelWidth, panelHeight = 4, side / 4, side / 2

func (p Panel) bounds() image.Rectangle {
	return image.Rect(0, 0, panelWidth, panelHeight).Add(image.Pt(int(p)%panelCols*panelWidth, int(p)/panelCols*panelHeight))
}

// UV returns where a point of the unit square, with y up, lies in the picture. Its whole border is in [JoineryColour].
func (p Panel) UV(x, y float64) mesh.Vec2 {
	const margin = 1.5 // pixels, so that no neighbour bleeds in
	r := p.bounds()
	return mesh.Vec2{
		mix(float64(r.Min.X)+margin, x, panelWidth-2*margin) / side,
		mix(float64(r.Max.Y)-margin, -y, panelHeight-2*margin) / side,
	}
}

// Openings is a sheet of windows and doors, for buildings that are seen only from outside.
func Openings() *mesh.Material {
	s := sheet{image.NewNRGBA(image.Rect(0, 0, side, side))}
	s.fill(s.Rect, JoineryColour, 1)
	s.window(OneLight.bounds().Inset(6), 1, 0)
	s.window(TwoLights.bounds().Inset(4), 2, 36)
	s.window(ThreeLights.bounds().Inset(3), 3, 36)
	s.window(ShopFront.bounds().Inset(3), 2, 0)
	for i, paint := range DoorColours() {
		s.door((FirstDoor + Panel(i)).bounds().Inset(4), paint)
	}
	return &mesh.Material{Name: "openings", Roughness: 0.5, Texture: &mesh.Texture{Name: "openings", Image: s.NRGBA, Clamp: true}}
}

type sheet struct{ *image.NRGBA }

func (s sheet) fill(r image.Rectangle, rgb uint32, shade float64) {
	channel := func(shift int) uint8 { return uint8(min(float64(rgb>>shift&255)*shade, 255)) }
	draw.Draw(s, r, image.NewUniform(color.NRGBA{R: channel(16), G: channel(8), B: channel(0), A: 255}), image.Point{}, draw.Src)
}

// window draws glass that mirrors the sky, with bars between its lights and a transom so many pixels from its top.
func (s sheet) window(r image.Rectangle, lights, transom int) {
	const glass = 0x56707f
	for y := r.Min.Y; y < r.Max.Y; y++ {
		s.fill(image.Rect(r.Min.X, y, r.Max.X, y+1), glass, mix(1.15, -0.55, float64(y-r.Min.Y)/float64(r.Dy())))
	}
	for i := 1; i < lights; i++ {
		x := r.Min.X + i*r.Dx()/lights
		s.fill(image.Rect(x-1, r.Min.Y, x+1, r.Max.Y), JoineryColour, 1)
	}
	if transom > 0 {
		s.fill(image.Rect(r.Min.X, r.Min.Y+transom-2, r.Max.X, r.Min.Y+transom+2), JoineryColour, 1)
	}
}

func (s sheet) door(r image.Rectangle, paint uint32) {
	s.fill(r, paint, 1)
	for _, panel := range [...]image.Rectangle{image.Rect(9, 9, 47, 60), image.Rect(9, 72, 47, 109)} {
		s.fill(panel.Add(r.Min), paint, 0.7)
		s.fill(panel.Add(r.Min).Inset(2), paint, 1.15)
	}
	s.fill(image.Rect(44, 64, 53, 67).Add(r.Min), 0xc9b27a, 1)
}
