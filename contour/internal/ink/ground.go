package ink

import "context"

// ground returns the page with every dark mark narrower than 2·radius+1 painted out in the
// colour beside it: a morphological closing. Shadows and areas of colour keep their edges.
func (p *page) ground(ctx context.Context, radius int) ([]pixel, error) {
	spread, ground := make([]pixel, len(p.pixels)), make([]pixel, len(p.pixels))
	if err := p.leastOfInverse(ctx, spread, p.pixels, radius); err != nil {
		return nil, err
	}
	return ground, p.leastOfInverse(ctx, ground, spread, radius)
}

// leastOfInverse sets each pixel of dst to the least of the inverted pixels of src in the
// square around it. Done twice, that is a dilation and then an erosion.
func (p *page) leastOfInverse(ctx context.Context, dst, src []pixel, radius int) error {
	width := p.cols + 2*radius
	return eachStrip(ctx, p.workers, p.rows, func(top, bottom int) {
		strip := make([]pixel, width*(bottom-top+2*radius))
		for y := max(top-radius, 0); y < min(bottom+radius, p.rows); y++ {
			copy(strip[(y-top+radius)*width+radius:], src[y*p.cols:(y+1)*p.cols])
		}
		runningMax(strip, 2*radius+1, width)
		strip = strip[:width*(bottom-top)]
		runningMax(strip, 2*radius+1, 1)
		for y := top; y < bottom; y++ {
			for x, v := range strip[(y-top)*width:][:p.cols] {
				dst[y*p.cols+x] = ^v
			}
		}
	})
}

// runningMax replaces each value by the largest of the window values that start with it and
// lie stride apart, by doubling the reach.
func runningMax(values []pixel, window, stride int) {
	for have := 1; have < window; {
		more := min(have, window-have)
		ahead := values[more*stride:]
		here := values[:len(ahead)]
		for i, v := range ahead {
			here[i] = max(here[i], v)
		}
		have += more
	}
}

// steps sums the changes of the ground where they are abrupt, as they are between tints.
func (p *page) steps(ground []pixel, grain int) int64 {
	abrupt := tintStep + 1 + grain
	var n int64
	for i := p.cols + 1; i < len(ground); i++ {
		if g := ground[i]; g != ground[i-1] || g != ground[i-p.cols] {
			if step := max(g.rgb().sub(ground[i-1].rgb()).reach(), g.rgb().sub(ground[i-p.cols].rgb()).reach()); step >= abrupt {
				n += int64(step)
			}
		}
	}
	return n
}
