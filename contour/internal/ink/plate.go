package ink

import "context"

// Margin is the width of the blank border of a [Plate].
const Margin = 2

// A Plate is the contour ink of a picture, as a printer would have it apart from other inks.
type Plate struct {
	Cols, Rows  int
	Stride      int     // between rows, which include the margin
	Strength    []uint8 // how much ink each pixel has
	Mask        []uint8 // 1 where a pixel belongs to a stroke
	Zoom        int     // its pixels to one of the picture
	Shift       float64 // how far east and south of their pixels the strokes lie
	MayBeTinted bool    // the picture also has many borders between colours

	tintAt func(x, y int) rgb // nil unless the strokes are the borders of tints
}

func newPlate(cols, rows int) *Plate {
	stride := cols + 2*Margin
	n := stride * (rows + 2*Margin)
	return &Plate{Cols: cols, Rows: rows, Stride: stride, Zoom: 1, Strength: make([]uint8, n), Mask: make([]uint8, n)}
}

// Index returns where a pixel is kept.
func (p *Plate) Index(x, y int) int { return (y+Margin)*p.Stride + x + Margin }

// Around returns the steps to the eight neighbours of a pixel, clockwise from the east.
func (p *Plate) Around() [8]int {
	s := p.Stride
	return [8]int{1, s + 1, s, s - 1, -1, -s - 1, -s, -s + 1}
}

// crest reports whether a pixel is the strongest across a stroke.
func (p *Plate) crest(i int) bool {
	s := p.Strength
	return s[i] > s[i-1] && s[i] >= s[i+1] || s[i] > s[i-p.Stride] && s[i] >= s[i+p.Stride]
}

// faintest is the least strength that is ever taken for ink.
const faintest = 14

// threshold returns a strength that is well above the grain of the paper, but lets in lines
// much fainter than the boldest, and that grain.
func (p *Plate) threshold() (threshold, grain int) {
	var h histogram
	for i := 0; i < p.Cols*p.Rows; i += sampleStep(p.Cols * p.Rows / 4) {
		h[p.Strength[p.Index(i%p.Cols, i/p.Cols)]]++
	}
	grain = 4 * h.quantile(0, 0.25)
	bold := h.quantile(min(max(grain, faintest), 128), 0.9)
	return max(faintest, bold/5, min(grain, bold*2/3)), grain
}

// The states of a pixel while the mask is made.
const (
	blank = iota
	inked
	likely
)

// mark sets the mask where strokes reach the threshold, and follows them while they stay above
// half of it and above the grain. It returns roughly their length, and the sum of their strength along it.
func (p *Plate) mark(ctx context.Context, workers, threshold, grain int) (length int, amount int64, err error) {
	least := max(threshold/2, min(threshold, grain), 1)
	err = eachStrip(ctx, workers, p.Rows, func(top, bottom int) {
		for i := p.Index(0, top); i <= p.Index(p.Cols-1, bottom-1); i++ {
			if int(p.Strength[i]) >= least && p.inStroke(i) {
				p.Mask[i] = likely
			}
		}
	})
	var stack []int
	for seed, m := range p.Mask {
		if m != likely || int(p.Strength[seed]) < threshold {
			continue
		}
		p.Mask[seed] = inked
		for stack = append(stack, seed); len(stack) > 0; {
			i := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if p.crest(i) {
				length, amount = length+1, amount+int64(p.Strength[i])
			}
			for _, step := range p.Around() {
				if p.Mask[i+step] == likely {
					p.Mask[i+step] = inked
					stack = append(stack, i+step)
				}
			}
		}
	}
	for i := range p.Mask {
		p.Mask[i] &= inked
	}
	return length, amount, err
}

// inStroke reports whether a pixel is neither in the fringe of a stroke, nor in the furrow
// between two that all but touch.
func (p *Plate) inStroke(i int) bool {
	s, around := p.Strength, p.Around()
	own, crests := int(s[i]), 0
	fringe, furrow := false, false
	for _, step := range around[:4] {
		a, b := int(s[i-step]), int(s[i+step])
		fringe = fringe || 2*own < max(a, b) || 4*own < int(max(s[i-2*step], s[i+2*step]))
		furrow = furrow || 5*own < 4*min(a, b)
		if own >= max(a, b) && 2*own > 3*min(a, b) {
			crests++
		}
	}
	if p.Zoom > 1 {
		return !fringe && !p.sagging(i)
	}
	return !fringe && (crests >= 2 || !furrow)
}
