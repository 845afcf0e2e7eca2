package decor

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Curtains hangs a pair, drawn back, at each window that has space beside it.
func (r *Room) Curtains(b *solid.Builder, ring []Wall, cloth, rod *mesh.Material) {
	const (
		reach, leastReach = 0.22, 0.04 // past the side of the window, in metres
		cover             = 0.08       // of the window
		corner            = 0.14       // kept free for the curtains of the next wall
		hem, highestHem   = -0.14, 0.3 // over the sill
	)
	for _, w := range ring {
		for i, window := range w.spans {
			if !window.window {
				continue
			}
			low, high := window.low+hem, min(window.high+0.14, r.Height-0.06)
			free := min(reach, window.from-corner, w.length-corner-window.to)
			for k, s := range w.spans {
				switch apart := max(s.from-window.to, window.from-s.to); {
				case k == i || apart > 3*reach:
				case s.opening || s.high > window.low+highestHem:
					free = min(free, float64(apart/2)-leastReach)
				case apart < reach:
					low = max(low, s.high+0.02)
				}
			}
			if free < leastReach || high-low < 0.5 || window.to-window.from < 4*cover {
				continue
			}
			b.Ribbon(w.stretch(window.from-free-0.03, window.to+free+0.03), 0.07, 0.095, solid.Level(high-0.01, high+0.015), rod)
			w.curtain(b, window.from-free, window.from+cover, max(low, 0.15), high, cloth)
			w.curtain(b, window.to-cover, window.to+free, max(low, 0.15), high, cloth)
		}
	}
}

// curtain adds a zigzag in front of a stretch of the wall, clear of a window's sill, and darker in its folds.
func (w *Wall) curtain(b *solid.Builder, from, to, low, high float64, cloth *mesh.Material) {
	const folds, back, front = 5, 0.06, 0.1 // the last two are metres from the wall
	path := make(polygon.Path, folds+1)
	for k := range path {
		path[k] = w.at(from).Lerp(w.at(to), float64(k)/folds).Add(w.along.Perp().Scale([2]float64{back, front}[k%2]))
	}
	b.Tint(func(p mesh.Vec3) color.NRGBA {
		if w.along.Cross(p.Plan().Sub(w.start)) < (back+front)/2 {
			return color.NRGBA{R: 130, G: 130, B: 130, A: 255}
		}
		return color.NRGBA{R: 255, G: 255, B: 255, A: 255}
	}, func() { b.Ribbon(path, 0, 0.006, solid.Level(low, high), cloth) })
}

// A Palette holds the paints of a picture of hills.
type Palette struct{ Frame, Mount, Sky, Far, Near *mesh.Material }

// Pictures hangs a picture on each of the longest bare stretches of a ring, up to a number of them.
func (r *Room) Pictures(b *solid.Builder, ring []Wall, most int, paints Palette) {
	const low, high, leastBare = 1.3, 1.92, 1.4 // metres
	type bare struct {
		*Wall
		from, to float64
	}
	var longest []bare // of each wall
	for i := range ring {
		best, from := bare{Wall: &ring[i]}, 0.0
		for _, s := range append(slices.Clip(best.spans), span{from: best.length, high: high}) {
			if s.high > low-0.1 {
				if s.from-from > best.to-best.from {
					best.from, best.to = from, s.from
				}
				from = max(from, s.to)
			}
		}
		if best.to-best.from > leastBare && r.Height > high+0.2 {
			longest = append(longest, best)
		}
	}
	slices.SortStableFunc(longest, func(a, b bare) int { return cmp.Compare(b.to-b.from, a.to-a.from) })
	for i, s := range longest[:min(most, len(longest))] {
		middle, half := float64((s.from+s.to)/2), min(float64((s.to-s.from)/6), 0.48)
		s.picture(b, middle-half, middle+half, low, high, i, paints)
	}
}

// skylines are the heights of hills from left to right, as shares of a picture's.
var skylines = [...][5]float64{{0.5, 0.78, 0.55, 0.66, 0.42}, {0.34, 0.24, 0.3, 0.42, 0.36}, {0.45, 0.5, 0.62, 0.84, 0.6}, {0.2, 0.36, 0.4, 0.26, 0.18}}

// picture adds layers of paint, each a little smaller than the last and a little farther from the wall.
func (w *Wall) picture(b *solid.Builder, from, to, low, high float64, variant int, paints Palette) {
	depth := 0.02
	shrink := func(by float64) {
		from, to, low, high, depth = from+by, to-by, low+by, high-by, depth+0.003
	}
	for _, paint := range [...]*mesh.Material{paints.Frame, paints.Mount, paints.Sky} {
		b.Ribbon(w.stretch(from, to), depth-0.02-sunk, depth, solid.Level(low, high), paint)
		if paint != paints.Sky {
			shrink(0.035)
		}
	}
	for k, paint := range [...]*mesh.Material{paints.Far, paints.Near} {
		shrink(0.001)
		skyline := skylines[(2*variant+k)%len(skylines)]
		path := make(polygon.Path, len(skyline))
		for i := range path {
			path[i] = w.at(from).Lerp(w.at(to), float64(i)/float64(len(path)-1))
		}
		b.Ribbon(path, depth-0.02, depth, func(i int) (float64, float64) { return low, low + float64((high-low)*skyline[i]) }, paint)
	}
}

// Rug lays a rug with a border in the middle of the room, if the room is plain enough to have a middle.
func (r *Room) Rug(b *solid.Builder, field, border *mesh.Material) {
	const (
		margin, narrowest = 0.65, 1.2 // metres
		longest, widest   = 3.2, 2.3
		band, pile        = 0.11, 0.0015
	)
	box := polygon.SmallestRectangle(r.Shape.Outer)
	box.Centre = r.Shape.Centroid()
	box.Length, box.Width = min(box.Length-2*margin, longest), min(box.Width-2*margin, widest)
	if box.Width < narrowest {
		return
	}
	if beyond, err := polygon.Difference(polygon.Set{{Outer: box.Ring()}}, polygon.Set{r.Shape}); err != nil || len(beyond) > 0 {
		return
	}
	for i, cloth := range [...]*mesh.Material{field, border, field} {
		b.Prism(box.Ring(), -sunk-float64(pile*float64(i)), float64(pile*float64(2+i)), cloth, cloth)
		box.Length, box.Width = box.Length-2*band, box.Width-2*band
	}
}
