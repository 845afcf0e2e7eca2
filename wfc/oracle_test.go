package wfc_test

// The checkers here share no code with the package.

import (
	"encoding/xml"
	"fmt"
	"os"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func mirrored[T any](g grid.Grid[T]) grid.Grid[T] {
	out := g.Clone()
	for p, v := range g.All() {
		out.Set(g.Cols-1-p.X, p.Y, v)
	}
	return out
}

// turned turns a grid anticlockwise: its east edge comes to the top.
func turned[T any](g grid.Grid[T]) grid.Grid[T] {
	out := grid.New[T](g.Rows, g.Cols)
	for p, v := range g.All() {
		out.Set(p.Y, g.Cols-1-p.X, v)
	}
	return out
}

// windowCensus counts the n×n windows of grids. It names values through ids, which it fills as it goes.
func windowCensus[T comparable](ids map[T]rune, n int, wrap bool, grids ...grid.Grid[T]) map[string]int {
	counts := map[string]int{}
	for _, g := range grids {
		named := grid.Convert(g, func(v T) rune {
			if ids[v] == 0 {
				ids[v] = rune('a' + len(ids))
			}
			return ids[v]
		})
		for p := range g.All() {
			if wrap || p.X+n <= g.Cols && p.Y+n <= g.Rows {
				window := make([]rune, n*n)
				for i := range window {
					window[i] = named.At((p.X+i%n)%g.Cols, (p.Y+i/n)%g.Rows)
				}
				counts[string(window)]++
			}
		}
	}
	return counts
}

func forms[T any](sample grid.Grid[T], symmetry int) []grid.Grid[T] {
	var all []grid.Grid[T]
	for range 4 {
		all, sample = append(all, sample, mirrored(sample)), turned(sample)
	}
	return all[:symmetry]
}

// checkWindows returns how many of the sample's distinct windows a result uses, as a share.
func checkWindows[T comparable](sample, result grid.Grid[T], n, symmetry int, sampleWraps, wraps bool) (used float64, err error) {
	ids := map[T]rune{}
	known, found := windowCensus(ids, n, sampleWraps, forms(sample, symmetry)...), windowCensus(ids, n, wraps, result)
	for window := range found {
		if known[window] == 0 {
			return 0, fmt.Errorf("window %s is not in the sample", window)
		}
	}
	return float64(len(found)) / float64(len(known)), nil
}

// glyphs draws each symmetry of the classic tilesets, so that turning a tile is turning its drawing.
var glyphs = map[string]string{"": "... .#. ...", "X": "... .#. ...", "I": ".#. .#. .#.", "T": "... ### .#.", "L": ".#. .## ...", `\`: "#.. .#. ..#", "F": "##. .#. ..."}

// A classicChecker knows the pairs of a classic tileset as drawings of two glyphs side by side.
type classicChecker struct {
	glyphs map[string]grid.Grid[rune]
	pairs  map[[5]string]bool // an axis, and two names with their glyphs
}

func newClassicChecker(path string) classicChecker {
	var doc struct {
		Tiles []struct {
			Name     string `xml:"name,attr"`
			Symmetry string `xml:"symmetry,attr"`
		} `xml:"tiles>tile"`
		Pairs []struct {
			Left  string `xml:"left,attr"`
			Right string `xml:"right,attr"`
		} `xml:"neighbors>neighbor"`
	}
	must(0, xml.Unmarshal(must(os.ReadFile(path)), &doc))
	c := classicChecker{map[string]grid.Grid[rune]{}, map[[5]string]bool{}}
	for _, tile := range doc.Tiles {
		c.glyphs[tile.Name] = drawing(glyphs[tile.Symmetry])
	}
	parse := func(text string) (string, grid.Grid[rune]) {
		name, number, _ := strings.Cut(text, " ")
		k := int((number + "0")[0] - '0')
		return name, c.glyph(wfc.Variant{Name: name, Transform: wfc.Transform{Turns: k % 4, Mirror: k >= 4}})
	}
	for _, pair := range doc.Pairs {
		a, ga := parse(pair.Left)
		b, gb := parse(pair.Right)
		for range 2 {
			for range 2 {
				c.pairs[[5]string{"x", a, string(ga.Cells), b, string(gb.Cells)}] = true
				c.pairs[[5]string{"y", b, string(turned(gb).Cells), a, string(turned(ga).Cells)}] = true
				a, b, ga, gb = b, a, turned(turned(gb)), turned(turned(ga))
			}
			a, b, ga, gb = b, a, mirrored(gb), mirrored(ga)
		}
	}
	return c
}

func (c classicChecker) glyph(v wfc.Variant) grid.Grid[rune] {
	return transformed(c.glyphs[v.Name], v.Transform)
}

func transformed[T any](g grid.Grid[T], t wfc.Transform) grid.Grid[T] {
	for range t.Turns {
		g = turned(g)
	}
	if t.Mirror {
		return mirrored(g)
	}
	return g
}

func (c classicChecker) check(r *wfc.Rules, tiles grid.Grid[int], wrap bool) error {
	variants, seen := r.Variants(), map[[3]int]bool{}
	for p, v := range tiles.All() {
		for axis, q := range []grid.Point{{X: p.X + 1, Y: p.Y}, {X: p.X, Y: p.Y + 1}} {
			if wrap || q.In(tiles.Bounds()) {
				seen[[3]int{axis, v, tiles.At(q.X%tiles.Cols, q.Y%tiles.Rows)}] = true
			}
		}
	}
	for pair := range seen {
		a, b := variants[pair[1]], variants[pair[2]]
		if key := [5]string{"xy"[pair[0] : pair[0]+1], a.Name, string(c.glyph(a).Cells), b.Name, string(c.glyph(b).Cells)}; !c.pairs[key] {
			return fmt.Errorf("%v and %v meet along %s", a, b, key[0])
		}
	}
	return nil
}

// stepOf returns the offset to a neighbour, with hexagons found by their centres.
func stepOf(shape wfc.Shape, side wfc.Side, y int) grid.Point3 {
	step := map[wfc.Side]grid.Point3{
		wfc.North: {Y: -1}, wfc.South: {Y: 1}, wfc.East: {X: 2}, wfc.West: {X: -2}, wfc.Up: {Z: 1}, wfc.Down: {Z: -1},
		wfc.NorthEast: {X: 1, Y: -1}, wfc.SouthEast: {X: 1, Y: 1}, wfc.SouthWest: {X: -1, Y: 1}, wfc.NorthWest: {X: -1, Y: -1},
	}[side] // in half cells along x
	if shape == wfc.Hex {
		step.X += y&1 - (y+step.Y)&1
	}
	step.X /= 2
	return step
}
