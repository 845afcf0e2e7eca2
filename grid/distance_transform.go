package grid

import "math"

// DistanceTransform returns the exact straight-line distance, in cells, from the centre of
// each cell to that of the nearest cell for which source is true, or +Inf if there is none.
//
// It takes time linear in the number of cells, by the method of Felzenszwalb and
// Huttenlocher: distances down each column, then along each row the lower
// envelope of the parabolas that stand on them.
func DistanceTransform[T any](g Grid[T], source func(T) bool) Grid[float64] {
	d := New[float64](g.Cols, g.Rows)
	for i, cell := range g.Cells {
		switch {
		case source(cell):
		case i < g.Cols:
			d.Cells[i] = math.Inf(1)
		default:
			d.Cells[i] = d.Cells[i-g.Cols] + 1
		}
	}
	for i := len(d.Cells) - g.Cols - 1; i >= 0; i-- {
		if below := d.Cells[i+g.Cols] + 1; below < d.Cells[i] {
			d.Cells[i] = below
		}
	}
	var envelope []parabola
	for y := range d.Rows {
		row := d.Row(y)
		envelope = lowerEnvelope(envelope[:0], row)
		end := int64(len(row))
		for k := len(envelope) - 1; k >= 0; k-- {
			p := envelope[k]
			for x := p.from; x < end; x++ {
				row[x] = math.Sqrt(float64(p.at(x)))
			}
			end = p.from
		}
	}
	return d
}

// A parabola is the squared distance along a row to one column's nearest source.
type parabola struct {
	column, height int64
	from           int64 // the first column where it is the lowest
}

func (p parabola) at(x int64) int64 { return (x-p.column)*(x-p.column) + p.height }

func lowerEnvelope(envelope []parabola, row []float64) []parabola {
	for x, d := range row {
		if math.IsInf(d, 1) {
			continue
		}
		p := parabola{column: int64(x), height: int64(d) * int64(d)}
		for len(envelope) > 0 {
			last := envelope[len(envelope)-1]
			if last.at(last.from) <= p.at(last.from) {
				p.from = (p.at(0)-last.at(0))/(2*(p.column-last.column)) + 1
				break
			}
			envelope = envelope[:len(envelope)-1]
		}
		if p.from < int64(len(row)) {
			envelope = append(envelope, p)
		}
	}
	return envelope
}
