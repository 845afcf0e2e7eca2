package building

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/flight"
	"github.com/worldsmith-go/worldsmith/building/internal/joinery"
	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/internal/texture"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// bedding is how far, in metres, the dressing of a facade is let into it.
const bedding = 0.03

// band returns the course over the edge of the slab above floor i, whose top is at a height, or nil.
func (m *modeller) band(i int, top float64) *mesh.Mesh {
	const relief, lap = 0.035, 0.015 // metres out from the wall, and past the slab
	if i < 0 || m.collision || m.Floors[i].Height < minRoomHeight/2 {
		return nil
	}
	var b solid.Builder
	for _, ring := range m.Floors[i].Outline.Oriented().Rings() {
		if loop := solid.Loop(ring).Simplify(bedding / 4); len(loop) > 3 {
			b.Ribbon(loop, -relief, bedding, solid.Level(top-m.Slab-lap, top+lap), m.painted(dressingPaint))
		}
	}
	return b.Mesh()
}

// dressing returns the shutters and shop signs at the windows of floor i, or nil.
func (m *modeller) dressing(i int, openings []Opening) *mesh.Mesh {
	if m.collision {
		return nil
	}
	f := &m.Floors[i]
	var b solid.Builder
	facade, _ := m.Surface(m.Outside.Facade)
	for _, o := range openings {
		switch {
		case o.Kind != Window:
		case m.Use == ShopAndFlats && i == 0 && o.Sill < 0.5:
			m.sign(&b, f, o)
		case m.Use == House && o.Shape == Rectangular && facade.Pattern != Brick:
			m.shutters(&b, f, o, openings)
		}
	}
	return b.Mesh()
}

// onFacade returns the stretch of the outer face of an opening's wall between two distances from its middle.
// A ribbon on it has the open air on the side that Perp points to.
func onFacade(o Opening, from, to float64) polygon.Path {
	middle, along := o.At.Add(o.Normal.Scale(o.Depth/2)), o.Normal.Perp().Scale(-1)
	return polygon.Path{middle.Add(along.Scale(from)), middle.Add(along.Scale(to))}
}

// board adds a panel to a stretch of a facade.
func board(b *solid.Builder, stretch polygon.Path, thickness, low, high float64, material *mesh.Material) {
	b.Ribbon(stretch, -bedding+float64(thickness/100), thickness, solid.Level(low, high), material)
}

// sign adds a painted board over a shop window.
func (m *modeller) sign(b *solid.Builder, f *Floor, o Opening) {
	const tallest, shortest = 0.4, 0.15 // metres
	low := o.Sill + o.Height + joinery.Surround + 0.03
	if high := min(low+tallest, f.Height-0.04); high-low >= shortest {
		board(b, onFacade(o, -o.Width/2, o.Width/2), 0.06, low, high, m.painted(m.frontDoorPaint()))
	}
}

// shutters folds a pair back beside a window, if the wall is flat and free there.
func (m *modeller) shutters(b *solid.Builder, f *Floor, o Opening, openings []Opening) {
	const narrowest, widest, thickness, stile = 0.8, 1.6, 0.035, 0.07 // metres
	inner := float64(o.Width/2) + joinery.Surround + 0.02
	outer := inner + float64(0.36*o.Width)
	crowds := func(p Opening) bool {
		return p.At != o.At && p.Normal.Dot(o.Normal) > 0.5 && p.At.Distance(o.At) < outer+inner+float64(0.4*p.Width)+math.Abs(p.Width-o.Width)
	}
	leavesWall := func(p polygon.Point) bool {
		return !f.Outline.Contains(p.Sub(o.Normal.Scale(bedding))) || f.Outline.Contains(p.Add(o.Normal.Scale(bedding)))
	}
	if o.Width < narrowest || o.Width > widest || o.Height < narrowest ||
		slices.ContainsFunc(openings, crowds) || slices.ContainsFunc(onFacade(o, -outer-stile, outer+stile), leavesWall) {
		return
	}
	paint, low, high := m.frontDoorPaint(), o.Sill+0.03, o.Sill+o.Height
	for _, leaf := range [2][2]float64{{-outer, -inner}, {inner, outer}} {
		board(b, onFacade(o, leaf[0], leaf[1]), thickness, low, high, m.painted(paint))
		if m.detail > 0 {
			continue
		}
		middle, field := float64((low+high)/2), onFacade(o, leaf[0]+stile, leaf[1]-stile)
		board(b, field, thickness+0.01, low+stile, middle-stile/2, m.painted(lighter(paint)))
		board(b, field, thickness+0.01, middle+stile/2, high-stile, m.painted(lighter(paint)))
	}
}

// lighter returns the paint for the panels of a front door or a shutter.
func lighter(p paint) paint { return paint{p.name + " panel", p.rgb + 0x141414, p.glow} }

// fromAtlas has a dressing take its colours from the picture of the openings, which saves its floor two materials.
func (m *modeller) fromAtlas(dressing *mesh.Mesh) *mesh.Mesh {
	if dressing == nil || m.plain {
		return dressing
	}
	door := texture.FirstDoor + texture.Panel(m.doorColour())
	dressing.UVs = mesh.Attribute[mesh.Vec2]{Values: []mesh.Vec2{door.UV(0, 0), door.UV(0.5, 0.46)}, Index: make([][3]uint32, len(dressing.Triangles))}
	pale := m.painted(dressingPaint)
	for t := range dressing.Triangles {
		if dressing.Material(t) != pale {
			dressing.UVs.Index[t] = [3]uint32{1, 1, 1}
		}
	}
	dressing.SetMaterial(m.painted(picturePaint))
	return dressing
}

// steps returns the steps up to the entrances, with their parapets and canopies, measured from a height, or nil.
func (m *modeller) steps(datum float64) *mesh.Mesh {
	const stagger = 0.01 // metres between the undersides of neighbours, so that they share no edge
	var b solid.Builder
	stone := m.plinth()
	for _, e := range m.Entrances {
		rising := make([]flight.Tread, len(e.Steps))
		for i, t := range e.Steps {
			half := len(t.Shape) / 2
			rising[len(rising)-1-i] = flight.Tread{Shape: slices.Concat(t.Shape[half:], t.Shape[:half]), Top: t.Top - datum}
		}
		m.doorsill(&b, e, datum)
		flight.Parapets(&b, rising, e.Base-datum-stagger, stone)
		if m.collision {
			if len(rising) > 0 {
				flight.Ramps(&b, rising, max(rising[0].Top-maxRiser, e.Base-datum), m.Floors[0].Level-datum)
			}
			continue
		}
		if m.detail < 2 {
			m.canopy(&b, m.Floors[0].Openings[e.Opening], m.Floors[0].Level-datum)
		} else if flight.Wedge(&b, rising, e.Base-datum+stagger, stone) {
			continue
		}
		for i, t := range e.Steps {
			low := min(e.Base+float64(stagger*float64(1+i%2)), t.Top-stagger)
			b.Prism(t.Shape, low-datum, t.Top-datum, stone, stone)
		}
	}
	return b.Mesh()
}

// doorsill fills the gap between the floor and the landing, where the wall steps or curves back within a front door.
func (m *modeller) doorsill(b *solid.Builder, e Entrance, datum float64) {
	const probes, lap = 8, 0.003 // the second in metres: past the landing's edge, and below its top
	first := &m.Floors[0]
	door := first.Openings[e.Opening]
	front := onFacade(door, -door.Width/2, door.Width/2)
	for k := range probes + 1 {
		if !first.Outline.Contains(front[0].Lerp(front[1], float64(k)/probes).Sub(door.Normal.Scale(lap))) {
			sill := polygon.RotatedRect{Centre: door.At.Add(door.Normal.Scale(lap)), Axis: door.Normal, Length: door.Depth, Width: door.Width}
			b.Prism(sill.Ring(), min(e.Base+lap, first.Level-2*lap)-datum, first.Level-lap-datum, m.plinth(), m.plinth())
			return
		}
	}
}

// canopy adds a small roof over a front door whose sill is at a height, if the floor is tall enough.
func (m *modeller) canopy(b *solid.Builder, door Opening, sill float64) {
	const reach, beyond, rise, thickness = 0.7, 0.3, 0.3, 0.07 // metres
	low := door.Height + joinery.Surround + 0.03
	if m.Use == OpenHall || low+rise+thickness > m.Floors[0].Height+float64(m.Slab/2) {
		return
	}
	half := float64(door.Width/2) + beyond
	rib := func(out, low, high float64) solid.Rib {
		ends, shift := onFacade(door, -half, half), door.Normal.Scale(out)
		return solid.Rib{From: ends[0].Add(shift), To: ends[1].Add(shift), Low: sill + low, High: sill + high}
	}
	b.Loft([]solid.Rib{rib(-bedding/2, low, low+rise+thickness), rib(reach, low, low+thickness)}, m.finish(m.Outside.Roof))
}
