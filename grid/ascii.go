package grid

import (
	"io"
	"strings"
	"unicode"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const maxDrawingBytes = 64 << 20

// ReadASCII reads a drawing that has one character for each cell and one line for each row.
// Tabs that indent a line, and empty lines at either end, are not part of it, so a drawing
// can stand in a raw string. Spaces are cells. [Convert] turns the characters into values.
func ReadASCII(r io.Reader) (Grid[rune], error) {
	data, err := text.ReadAll(r, maxDrawingBytes)
	if err != nil {
		return Grid[rune]{}, text.Wrap("grid", err)
	}
	drawing := strings.TrimRight(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), "\n\t")
	var g Grid[rune]
	number := 0
	for line := range strings.Lines(drawing) {
		number++
		row := []rune(strings.Trim(line, "\t\n"))
		if g.Rows == 0 {
			if g.Cols = len(row); g.Cols == 0 {
				continue
			}
		}
		if len(row) != g.Cols {
			return Grid[rune]{}, fault.Formatf("grid: line %d of the drawing has %d cells, but those above have %d", number, len(row), g.Cols)
		}
		if strings.ContainsFunc(string(row), unicode.IsControl) {
			return Grid[rune]{}, fault.Formatf("grid: line %d of the drawing holds a tab or another control character", number)
		}
		g.Cells = append(g.Cells, row...)
		g.Rows++
	}
	return g, nil
}

// ASCII draws g with one character for each cell, and a newline after each row.
func ASCII[T any](g Grid[T], character func(T) rune) string {
	var drawing strings.Builder
	drawing.Grow(len(g.Cells) + g.Rows)
	for y := range g.Rows {
		for _, cell := range g.Row(y) {
			drawing.WriteRune(character(cell))
		}
		drawing.WriteByte('\n')
	}
	return drawing.String()
}
