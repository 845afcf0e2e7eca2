package ink

import "context"

// mostEnlarged is the most pixels of a picture that is enlarged to part its lines.
const mostEnlarged = 1 << 24

// crowded reports whether some strokes lie so close that their pixels touch.
func (p *Plate) crowded(threshold, length int) bool {
	const rare = 200 // pixels of line for each in a furrow
	s, furrows := p.Strength, 0
	for i := p.Index(0, 0); i <= p.Index(p.Cols-1, p.Rows-1); i++ {
		own := int(s[i])
		if 2*own < threshold {
			continue
		}
		for _, step := range [2]int{1, p.Stride} {
			if 8*own < 7*int(min(s[i-step], s[i+step])) {
				furrows++
			}
		}
	}
	return furrows*rare > length
}

// enlarged returns the plate's strengths at twice the size, by cubic interpolation.
func (p *Plate) enlarged(ctx context.Context, workers int) (*Plate, error) {
	big := newPlate(2*p.Cols-1, 2*p.Rows-1)
	big.Zoom = 2
	halfway := func(v []uint8, first, step, k, n int) uint8 {
		at := func(k int) int { return int(v[first+min(max(k, 0), n-1)*step]) }
		return uint8(min(max((9*(at(k)+at(k+1))-at(k-1)-at(k+2)+8)/16, 0), 255))
	}
	err := eachStrip(ctx, workers, p.Rows, func(top, bottom int) {
		for y := top; y < bottom; y++ {
			row := big.Strength[big.Index(0, 2*y):]
			for x := range p.Cols {
				if row[2*x] = p.Strength[p.Index(x, y)]; x+1 < p.Cols {
					row[2*x+1] = halfway(p.Strength, p.Index(0, y), 1, x, p.Cols)
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return big, eachStrip(ctx, workers, p.Rows-1, func(top, bottom int) {
		for y := top; y < bottom; y++ {
			for x := range big.Cols {
				big.Strength[big.Index(x, 2*y+1)] = halfway(big.Strength, big.Index(x, 0), 2*big.Stride, y, p.Rows)
			}
		}
	})
}

// sagging reports whether the ink of an enlarged plate curves up around a pixel more than it
// curves down: whether the pixel is on the flank of a stroke, or in the dip between two.
func (p *Plate) sagging(i int) bool {
	sum := 0
	for k, step := range p.Around() {
		sum += int(p.Strength[i+step*(2-k%2)])
	}
	return 32*sum > 33*8*int(p.Strength[i])
}
