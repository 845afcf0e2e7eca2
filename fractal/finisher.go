package fractal

import (
	"math"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A finisher adds the target of a lone Follow to the rows of a tile, and applies the last pins.
type finisher struct {
	steering *steering
	tile     *patch
	pins     []pin // those that reach the tile
	sample   control.Sample
	coarse   magnifier // used if the target is a map
}

func (f *finisher) start(s *steering, tile *patch) {
	f.steering, f.tile, f.pins = s, tile, f.pins[:0]
	for _, p := range s.pins {
		r := p.PinnedArea()
		if r.Min.X <= tile.xAt(tile.cols-1) && r.Max.X >= tile.xAt(0) && r.Min.Y <= tile.yAt(tile.rows-1) && r.Max.Y >= tile.yAt(0) {
			f.pins = append(f.pins, p)
		}
	}
	if m, ok := s.target.(*heightmap.Map); ok {
		f.coarse.start(m, tile)
	}
}

// finishAll finishes a tile whose residuals have not been confined as they were summed.
func (f *finisher) finishAll() error {
	for j := range f.tile.rows {
		f.steering.confine(f.tile.row(j))
		if err := f.finish(j); err != nil {
			return err
		}
	}
	return nil
}

func (f *finisher) finish(j int) (err error) {
	row, y := f.tile.row(j), f.tile.yAt(j)
	if f.steering.target != nil && !f.coarse.add(row, y) {
		for i, residual := range row {
			if row[i], err = f.steering.addTarget(residual, f.tile.xAt(i), y); err != nil {
				return err
			}
		}
	}
	for _, p := range f.pins {
		if r := p.PinnedArea(); y < r.Min.Y || y > r.Max.Y {
			continue
		}
		for i, height := range row {
			f.sample.At, f.sample.Height = polygon.Point{X: f.tile.xAt(i), Y: y}, float64(height)
			if err := p.Steer(&f.sample); err != nil {
				return err
			}
			row[i] = float32(f.sample.Height)
		}
	}
	return nil
}

// A magnifier reads a map at every column of a tile, with the bits of [heightmap.Map.HeightAt].
// It interpolates along each row of the map once, for all the tile's rows beside it.
type magnifier struct {
	source *heightmap.Map
	spans  []span
	lines  [2]line // for an even row of the map and an odd one
}

// A span is a place along one axis of a map: a share t of the way from sample lo to sample hi.
type span struct {
	lo, hi int32
	t      float64
}

type line struct {
	row     int32
	heights []float64
	whole   bool // it has no void
}

// newSpan places u, in spacings, among n samples just as HeightAt does.
func newSpan(u float64, n int) span {
	const onSample = 1e-7
	u = min(max(u, 0), float64(n-1))
	i := int32(u + onSample)
	if t := u - float64(i); t > onSample {
		return span{i, i + 1, t}
	}
	return span{i, i, 0}
}

func (m *magnifier) start(source *heightmap.Map, tile *patch) {
	m.source, m.spans = source, resize(m.spans, tile.cols)
	for i := range m.spans {
		m.spans[i] = newSpan((tile.xAt(i)-source.Origin.X)/source.Spacing, source.Cols)
	}
	for i := range m.lines {
		m.lines[i] = line{row: -1, heights: resize(m.lines[i].heights, tile.cols)}
	}
}

// add adds the map's heights at y to a row. It does nothing, and reports false,
// if it has no map or a void is near.
func (m *magnifier) add(row []float32, y float64) bool {
	if m.source == nil {
		return false
	}
	s := newSpan((y-m.source.Origin.Y)/m.source.Spacing, m.source.Rows)
	upper, lower := m.line(s.lo), m.line(s.hi)
	if !upper.whole || !lower.whole {
		return false
	}
	noise.AddBetween(row, upper.heights, lower.heights, s.t)
	return true
}

func (m *magnifier) line(row int32) *line {
	l := &m.lines[row&1]
	if l.row == row {
		return l
	}
	cells := m.source.Cells[int(row)*m.source.Cols:][:m.source.Cols]
	heights, whole := l.heights[:len(m.spans)], true
	for i, s := range m.spans {
		h := portable.Lerp(float64(cells[s.lo]), float64(cells[s.hi]), s.t)
		if heights[i] = h; !(math.Abs(h) <= maxHeight) {
			whole = false
		}
	}
	l.row, l.whole = row, whole
	return l
}
