package stroke

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/ink"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// measure turns a run of pixels into a piece that follows the middle of its ink.
func (s *skeleton) measure(run []int, ends [2]int) piece {
	path := make(polygon.Path, len(run))
	for k, i := range run {
		path[k] = polygon.Point{X: float64(i%s.Stride - ink.Margin), Y: float64(i/s.Stride - ink.Margin)}
	}
	p := piece{path: slices.Clone(path), ends: ends}
	for k, at := range path {
		across := path[min(k+2, len(path)-1)].Sub(path[max(k-2, 0)]).Unit().Perp()
		shift, weight, width := s.profile(at, across)
		p.path[k] = at.Add(across.Scale(shift)).Add(polygon.Point{X: s.Shift, Y: s.Shift})
		p.pen = p.pen.add(pen{weight, width, 1})
	}
	if p.closed() {
		p.path[len(path)-1] = p.path[0]
	}
	smooth(p.path, p.closed())
	smooth(p.path, p.closed())
	return p
}

// profile looks across a stroke, as far as its ink falls away. It returns the distance to the
// ink's centre, its amount, and the stroke's width.
func (s *skeleton) profile(at, across polygon.Point) (shift, weight, width float64) {
	const step, farthest = 0.5, 16
	middle := s.strengthAt(at)
	peak, moment := middle, 0.0
	weight = middle
	for _, way := range [2]float64{-step, step} {
		least := middle
		for k := 1.0; k*step < farthest; k++ {
			d := float64(k * way)
			v := s.strengthAt(at.Add(across.Scale(d)))
			if v < peak/8 || least < 0.85*peak && v > least {
				break
			}
			peak, least = max(peak, v), v
			weight, moment = weight+v, moment+float64(v*d)
		}
	}
	if weight == 0 {
		return 0, 0, 1
	}
	return min(max(moment/weight, -0.8), 0.8), float64(weight * step), weight * step / peak
}

func (s *skeleton) strengthAt(p polygon.Point) float64 {
	if p.X <= -1 || p.Y <= -1 || p.X >= float64(s.Cols) || p.Y >= float64(s.Rows) {
		return 0
	}
	x, y := int(p.X+1)-1, int(p.Y+1)-1
	v := s.Strength[s.Index(x, y):]
	t := p.X - float64(x)
	upper := portable.Lerp(float64(v[0]), float64(v[1]), t)
	return portable.Lerp(upper, portable.Lerp(float64(v[s.Stride]), float64(v[s.Stride+1]), t), p.Y-float64(y))
}

// smooth moves each point halfway to the middle of its neighbours. Open ends stay.
func smooth(path polygon.Path, closed bool) {
	last := len(path) - 1
	seam := path[0].Lerp(path[1].Lerp(path[last-1], 0.5), 0.5)
	before := path[0]
	for k := 1; k < last; k++ {
		before, path[k] = path[k], path[k].Lerp(before.Lerp(path[k+1], 0.5), 0.5)
	}
	if closed {
		path[0], path[last] = seam, seam
	}
}
