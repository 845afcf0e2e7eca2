package joinery

import (
	"math"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Sizes in metres.
const (
	lining     = 0.03  // what a door frame takes from its opening
	architrave = 0.045 // what it covers of the wall
	proud      = 0.016 // how far it stands out from the wall
	sash       = 0.04  // what a window frame takes from its opening
	leafGap    = 0.004
	leafDepth  = 0.04
)

// Frame returns the frame of a doorway or a hatch.
func (o Opening) Frame(paint *mesh.Material) (*mesh.Mesh, error) {
	const outerFrameDepth = 0.09
	var b bench
	shape, front := o.shape(), o.front()+proud
	if o.Outer {
		front = o.back() + outerFrameDepth
	}
	frame := b.less(b.inset(shape, -architrave), b.inset(shape, lining))
	if o.Doorway { // its feet are let into the floor
		frame = b.band(frame, -0.01, o.Height+1)
	}
	b.push(frame, o.back()-proud, front, paint)
	if o.Outer {
		b.surround(o, -0.012, paint)
	}
	return b.finish()
}

// Surround is the width, in metres, of the band about an opening on the outer face of its wall.
const Surround = 0.08

// surround adds that band from a height up. It is let well into the wall, whose face may be curved.
func (b *bench) surround(o Opening, low float64, paint *mesh.Material) {
	const lap, bedding = 0.005, 0.05
	shape := o.shape()
	band := b.band(b.less(b.inset(shape, -Surround), b.inset(shape, lap)), low, o.Height+1)
	b.push(band, o.front()-bedding, o.front()+proud, paint)
}

// PlateGlass is the width, in metres, from which a window has the large panes of a shop.
const PlateGlass = 2.3

// Lights returns the number of panes side by side in a window of the given width.
func Lights(width float64) int {
	const (
		widestSingle = 0.8
		usual        = 0.7
		plate        = 1.4
	)
	switch {
	case width <= widestSingle:
		return 1
	case width >= PlateGlass:
		return int(math.Ceil(width / plate))
	}
	return max(2, int(math.Round(width/usual)))
}

// Window returns a frame with glazing bars, its glass, and a sill on each side.
func (o Opening) Window(paint, glass *mesh.Material) (*mesh.Mesh, error) {
	const (
		bar, frameDepth = 0.022, 0.035 // half sizes
		transom         = 0.7          // of the height
		sill, ledge     = 0.025, 0.04
	)
	var b bench
	shape, half, lights := o.shape(), float64(o.Width/2), Lights(o.Width)
	var bars polygon.Set
	for i := 1; i < lights; i++ {
		x := float64(o.Width*float64(i)/float64(lights)) - half
		bars = append(bars, rectangle(x-bar, 0, x+bar, o.Height)...)
	}
	if y := float64(transom * o.Height); lights > 1 && o.Height > 1 {
		bars = append(bars, rectangle(-half, y-bar, half, y+bar)...)
	}
	panes := b.less(b.band(b.inset(shape, sash), sill+sash, o.Height), bars)
	b.push(b.less(shape, panes), o.seat()-frameDepth, o.seat()+frameDepth, paint)
	b.push(b.inset(shape, sash/2), o.seat()-0.004, o.seat()+0.004, glass)
	if foot := b.band(shape, 0, sill).Bounds(); foot.Size().X > 0.9*o.Width {
		b.board(-half-Surround-sill/2, -sill, half+Surround+sill/2, sill, o.back()-ledge, o.front()+ledge, paint)
		b.surround(o, 0, paint)
	} else {
		b.surround(o, -1, paint)
	}
	return b.finish()
}

// Hinge returns the foot of the axis of a door that hangs on the side −hinge along X, and swings toward −Z.
func (o Opening) Hinge(hinge float64) mesh.Vec3 {
	return mesh.Vec3{float64(-hinge * (o.jamb() - lining)), 0, o.back() - proud}
}

// jamb is the distance from the middle of the opening to its sides.
func (o Opening) jamb() float64 { return float64(o.Width / 2) }

// Leaf returns a panelled door with handles, about its [Opening.Hinge].
func (o Opening) Leaf(hinge float64, paint, panel, metal *mesh.Material) (*mesh.Mesh, error) {
	const stile, handleHeight, relief = 0.16, 1.02, 0.008
	var b bench
	shape, back := o.shape(), o.back()-proud
	front := back + leafDepth
	b.push(b.band(b.inset(shape, lining+leafGap), 2*leafGap, o.Height), back, front, paint)
	field := b.inset(shape, stile)
	b.push(append(b.band(field, 0.2, handleHeight-0.12), b.band(field, handleHeight+0.1, o.Height)...), back-relief, front+relief, panel)

	spindle := float64(hinge * (o.jamb() - lining - 0.07))
	tip := spindle - float64(hinge*0.12)
	b.board(spindle-0.02, handleHeight-0.08, spindle+0.02, handleHeight+0.05, back-0.005, front+0.005, metal)
	b.board(spindle-0.008, handleHeight-0.008, spindle+0.008, handleHeight+0.008, back-0.04, front+0.04, metal)
	butt := spindle + float64(hinge*0.012)
	for _, z := range [...]float64{back - 0.05, front + 0.035} {
		b.board(min(butt, tip), handleHeight-0.011, max(butt, tip), handleHeight+0.011, z, z+0.015, metal)
	}
	b.work.Transform(mesh.Translation(o.Hinge(hinge).Scale(-1)))
	return b.finish()
}
