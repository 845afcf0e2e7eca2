package grid

import "image"

// Crop returns a copy of the cells that lie in r, moved so that the first is (0, 0).
// Like the SubImage methods of package image, it takes the part of r inside the grid.
func (g Grid[T]) Crop(r image.Rectangle) Grid[T] {
	r = r.Intersect(g.Bounds())
	part := New[T](r.Dx(), r.Dy())
	for y := range part.Rows {
		copy(part.Row(y), g.Row(r.Min.Y + y)[r.Min.X:])
	}
	return part
}

// Crop returns a copy of the cells from lo up to but not including hi that lie in the volume.
func (v Volume[T]) Crop(lo, hi Point3) Volume[T] {
	r := image.Rectangle{Min: Point{X: lo.X, Y: lo.Y}, Max: Point{X: hi.X, Y: hi.Y}}.Intersect(image.Rect(0, 0, v.Cols, v.Rows))
	part := Volume[T]{Cols: r.Dx(), Rows: r.Dy()}
	for z := max(lo.Z, 0); z < min(hi.Z, v.Layers); z++ {
		part.Cells = append(part.Cells, v.Layer(z).Crop(r).Cells...)
		part.Layers++
	}
	return part
}

// Convert returns the grid of f applied to each cell of g.
func Convert[T, U any](g Grid[T], f func(T) U) Grid[U] {
	return Grid[U]{Cols: g.Cols, Rows: g.Rows, Cells: convertCells(g.Cells, f)}
}

// ConvertVolume returns the volume of f applied to each cell of v.
func ConvertVolume[T, U any](v Volume[T], f func(T) U) Volume[U] {
	return Volume[U]{Cols: v.Cols, Rows: v.Rows, Layers: v.Layers, Cells: convertCells(v.Cells, f)}
}

func convertCells[T, U any](cells []T, f func(T) U) []U {
	converted := make([]U, len(cells))
	for i, cell := range cells {
		converted[i] = f(cell)
	}
	return converted
}
