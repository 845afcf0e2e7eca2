// Package spatial finds, among many rectangles on the plane, those that touch another.
package spatial

import (
	"image"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	mostBuckets    = 1024    // for one rectangle; every query looks at the larger ones
	farthestBucket = 1 << 30 // from the origin; so it does at the farther ones
)

// An Index sorts numbered rectangles into square buckets. Queries may run concurrently.
type Index struct {
	Bounds []polygon.Rect // in the order that they were added

	side    float64
	buckets map[image.Point][]int32
	large   []int32
}

// NewIndex returns an empty index. It works best if most rectangles are about side across.
func NewIndex(side float64) *Index { return &Index{side: side, buckets: map[image.Point][]int32{}} }

// Add gives r the next number, counting from zero. It may be a line or a point.
func (x *Index) Add(r polygon.Rect) {
	i := int32(len(x.Bounds))
	x.Bounds = append(x.Bounds, r)
	if !x.eachBucket(r, func(at image.Point) { x.buckets[at] = append(x.buckets[at], i) }) {
		x.large = append(x.large, i)
	}
}

// Near returns, in order, the numbers of the rectangles that overlap or touch r.
func (x *Index) Near(r polygon.Rect) []int {
	var found []int
	try := func(numbers ...int32) {
		for _, i := range numbers {
			if b := x.Bounds[i]; b.Min.X <= r.Max.X && r.Min.X <= b.Max.X && b.Min.Y <= r.Max.Y && r.Min.Y <= b.Max.Y {
				found = append(found, int(i))
			}
		}
	}
	try(x.large...)
	if !x.eachBucket(r, func(at image.Point) { try(x.buckets[at]...) }) {
		for i := range x.Bounds {
			try(int32(i))
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// eachBucket visits the buckets that r touches, unless they are too many or too far away.
func (x *Index) eachBucket(r polygon.Rect, visit func(image.Point)) (visited bool) {
	left, top := math.Floor(r.Min.X/x.side), math.Floor(r.Min.Y/x.side)
	right, bottom := math.Floor(r.Max.X/x.side), math.Floor(r.Max.Y/x.side)
	if !(max(-left, -top, right, bottom) < farthestBucket && (right-left+1)*(bottom-top+1) <= mostBuckets) {
		return false
	}
	for row := int(top); row <= int(bottom); row++ {
		for col := int(left); col <= int(right); col++ {
			visit(image.Pt(col, row))
		}
	}
	return true
}
