// Package numeral writes numbers as pen strokes, which can be turned to follow a line.
package numeral

import (
	"strings"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// Advance is the width of a character with its spacing, in heights.
const Advance = 0.8

// shapes holds each character as points on a lattice 4 wide and 8 high, x then y.
var shapes = map[rune]string{
	'0': "20 31 43 45 37 28 17 05 03 11 20",
	'1': "12 30 38",
	'2': "01 10 30 41 43 07 08 48",
	'3': "01 10 30 41 43 24 45 47 38 18 07",
	'4': "38 30 06 46",
	'5': "40 10 04 23 44 47 38 18 07",
	'6': "30 11 04 07 18 38 47 45 34 14 05",
	'7': "00 40 18",
	'8': "14 03 01 10 30 41 43 34 14 05 07 18 38 47 45 34",
	'9': "18 37 44 41 30 10 01 03 14 34 43",
	'-': "04 44",
	'.': "27 28",
}

// Strokes returns the characters of a decimal number, centred on a point and read along a unit vector.
func Strokes(number string, centre, along polygon.Point, height float64) []polygon.Path {
	var strokes []polygon.Path
	for i, character := range number {
		middle := float64(float64(2*i+1-len(number)) * (Advance / 2))
		var stroke polygon.Path
		for point := range strings.FieldsSeq(shapes[character]) {
			x, y := float64(int(point[0])-'2'), float64(int(point[1])-'4')
			stroke = append(stroke, centre.Add(along.Scale(height*(middle+float64(x/8)))).Add(along.Perp().Scale(height*y/8)))
		}
		strokes = append(strokes, stroke)
	}
	return strokes
}
