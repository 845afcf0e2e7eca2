package dem

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// borderSteps is how many points along each side of a raster stand for that side.
	borderSteps = 64

	// warpError is how far, in samples of the raster, a point of the map may be misplaced
	// by interpolating the projection in place of computing it.
	warpError = 1e-3

	// antialias is the blur, in spacings of a map, that a finer raster gets before it is
	// sampled: about the spread of an average over one cell.
	antialias = 0.3
)

// Map returns the whole raster as a map, at about its own resolution.
//
// A raster with a place on Earth is projected into [Raster.Frame], onto [Raster.Lattice].
// One in plain metres keeps its coordinates, with y running south, and if its cells are
// square with north up it keeps its very samples too.
func (r *Raster) Map() (*heightmap.Map, error) {
	if err := r.Validate(); err != nil {
		return nil, err
	}
	frame, located := r.Frame()
	square := r.Across.X > 0 && r.Across.Y == 0 && r.Down.X == 0 && math.Abs(r.Across.X+r.Down.Y) <= r.Across.X*1e-9
	if !located && square {
		m := &heightmap.Map{Grid: r.Clone(), Origin: flip(r.Origin), Spacing: r.Across.X}
		if err := m.Lattice().Validate(); err != nil {
			return nil, wrap(err)
		}
		return m, nil
	}
	w := r.warp(frame)
	l, err := w.lattice()
	if err != nil {
		return nil, err
	}
	return w.resample(l)
}

// Lattice returns a lattice in frame that keeps the raster's detail and fills it without
// leaving it. Only a raster that lies far askew gets a lattice around it instead.
func (r *Raster) Lattice(frame polygon.Frame) (heightmap.Lattice, error) {
	if err := r.checkFrame(frame); err != nil {
		return heightmap.Lattice{}, err
	}
	return r.warp(frame).lattice()
}

// Project returns the ground at the points of l, which are metres in frame. Heights follow
// smooth cubics that never pass the samples around them, so a coast does not ripple.
// Points outside the raster, or beside one of its voids, are void.
//
// It is an error if the raster is in plain metres, or if l misses it altogether.
func (r *Raster) Project(frame polygon.Frame, l heightmap.Lattice) (*heightmap.Map, error) {
	if err := r.checkFrame(frame); err != nil {
		return nil, err
	}
	return r.warp(frame).resample(l)
}

func (r *Raster) checkFrame(frame polygon.Frame) error {
	if err := r.Validate(); err != nil {
		return err
	}
	if err := frame.Validate(); err != nil {
		return wrap(err)
	}
	if r.System.projection() == nil {
		return fault.Invalidf("dem: a grid in %v has no known place on Earth: "+
			"only longitude and latitude, UTM and Web Mercator can be projected", r.System)
	}
	return nil
}

// A warp converts between a raster's samples and the plane of a map.
type warp struct {
	*Raster
	frame  polygon.Frame
	system projection // nil for plain metres
	lon    float64    // of the raster's middle
}

func (r *Raster) warp(frame polygon.Frame) warp {
	own, _ := r.Frame()
	return warp{r, frame, r.System.projection(), own.Lon}
}

func (w warp) toPlane(sample polygon.Point) polygon.Point {
	if w.system == nil {
		return flip(w.position(sample))
	}
	return w.frame.Project(w.system.inverse(w.position(sample)))
}

func (w warp) toSample(p polygon.Point) polygon.Point {
	if w.system == nil {
		return w.sample(flip(p))
	}
	lon, lat := w.frame.Unproject(p)
	// A grid may count longitude past 180°.
	return w.sample(w.system.forward(w.lon+math.Remainder(lon-w.lon, 360), lat))
}

// cell returns the shorter and the longer side, in metres, of the cell at a sample.
func (w warp) cell(sample polygon.Point) (shorter, longer float64) {
	side := func(half polygon.Point) float64 {
		return w.toPlane(sample.Sub(half)).Distance(w.toPlane(sample.Add(half)))
	}
	width, height := side(polygon.Point{X: 0.5}), side(polygon.Point{Y: 0.5})
	return min(width, height), max(width, height)
}

func (w warp) lattice() (heightmap.Lattice, error) {
	shorter, longer := w.cell(w.last().Scale(0.5))
	spacing := threeDigits(max(shorter, longer/2))
	inner, outer := w.extent()
	size, around := inner.Max.Sub(inner.Min), outer.Max.Sub(outer.Min)
	if min(size.X, size.Y) > 2*spacing && size.X*size.Y > around.X*around.Y/2 {
		outer = inner.Grow(-spacing)
	}
	l, err := heightmap.Cover(outer, spacing)
	if err != nil {
		return l, fmt.Errorf("dem: the grid does not fit one map: %w", err)
	}
	return l, nil
}

// threeDigits rounds a length to three significant digits.
func threeDigits(metres float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(metres, 'e', 2, 64), 64)
	if err != nil {
		return metres
	}
	return rounded
}

// extent returns the rectangle between the raster's four sides, and the one around them.
func (w warp) extent() (inner, outer polygon.Rect) {
	last := w.last()
	corners := polygon.Ring{{}, {X: last.X}, last, {Y: last.Y}}
	var lefts, rights, tops, bottoms []float64
	for i, from := range corners {
		side := make(polygon.Path, borderSteps+1)
		for j := range side {
			side[j] = w.toPlane(from.Lerp(corners[(i+1)%4], float64(j)/borderSteps))
		}
		b := side.Bounds()
		lefts, rights = append(lefts, b.Min.X), append(rights, b.Max.X)
		tops, bottoms = append(tops, b.Min.Y), append(bottoms, b.Max.Y)
	}
	inner.Min = polygon.Point{X: slices.Min(rights), Y: slices.Min(bottoms)}
	inner.Max = polygon.Point{X: slices.Max(lefts), Y: slices.Max(tops)}
	outer.Min = polygon.Point{X: slices.Min(lefts), Y: slices.Min(tops)}
	outer.Max = polygon.Point{X: slices.Max(rights), Y: slices.Max(bottoms)}
	return inner, outer
}

func (w warp) resample(l heightmap.Lattice) (*heightmap.Map, error) {
	m, err := heightmap.New(l)
	if err != nil {
		return nil, wrap(err)
	}
	source, last := w.samples(), w.last()
	if _, longer := w.cell(last.Scale(0.5)); l.Spacing >= 2*longer && longer > 0 {
		if source, err = source.Blur(antialias * l.Spacing / longer); err != nil {
			return nil, wrap(err)
		}
	}
	xs, ys := l.Axes()
	places, met := make([]polygon.Point, l.Cols), false
	for j, y := range ys {
		w.trace(places, xs, y)
		row := m.Row(j)
		for i, p := range places {
			row[i] = void()
			if p.X >= -0.5 && p.X <= last.X+0.5 && p.Y >= -0.5 && p.Y <= last.Y+0.5 {
				row[i], met = heightAt(source, p), true
			}
		}
	}
	if !met {
		own, _ := w.Frame()
		b := l.Bounds()
		lon, lat := w.frame.Unproject(b.Min.Lerp(b.Max, 0.5))
		return nil, fault.Invalidf("dem: the grid around longitude %.4f, latitude %.4f does not reach the map around %.4f, %.4f",
			own.Lon, own.Lat, lon, lat)
	}
	return m, nil
}

// trace sets places to the samples under the points (xs[i], y). Projections bend slowly,
// so it halves the row until each piece is straight enough to interpolate.
func (w warp) trace(places []polygon.Point, xs []float64, y float64) {
	const longest = 64 // an S-bend across a longer piece could pass through its middle
	find := func(i int) { places[i] = w.toSample(polygon.Point{X: xs[i], Y: y}) }
	var between func(lo, hi int)
	between = func(lo, hi int) {
		if hi-lo < 2 {
			return
		}
		straight := func(i int) polygon.Point { return places[lo].Lerp(places[hi], float64(i-lo)/float64(hi-lo)) }
		mid := (lo + hi) / 2
		find(mid)
		if hi-lo <= longest && places[mid].Distance(straight(mid)) <= warpError {
			for i := lo + 1; i < hi; i++ {
				places[i] = straight(i)
			}
			return
		}
		between(lo, mid)
		between(mid, hi)
	}
	find(0)
	find(len(xs) - 1)
	between(0, len(xs)-1)
}

func void() float32 { return math.Float32frombits(0x7fc00000) }

func isVoid(h float32) bool { return math.IsNaN(float64(h)) }
