package ink

import (
	"context"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
)

// MostTinted is the most pixels of a picture in tinted bands.
const MostTinted = 1 << 25

// A patchwork divides a page into regions of one colour, by the statistical region merging of
// Nock and Nielsen: pairs of neighbouring pixels are taken from the most alike to the least,
// and join their regions if the means differ by no more than chance allows at those sizes.
type patchwork struct {
	*page
	regions disjoint.Sets
	sums    [][3]float64 // of each channel, over a region
	sizes   []int32
}

const (
	tintNoise = 24 // how far one pixel may stray from its tint, in levels of a channel
	tintStep  = 5  // how far apart two tints must be
	leastTint = 12 // pixels in a band; fewer are the blur between two others
)

// tintEdges returns the borders between the tinted bands of a page, as strokes.
func (p *page) tintEdges(ctx context.Context) (*Plate, error) {
	n := len(p.pixels)
	w := patchwork{p, disjoint.New(n), make([][3]float64, n), make([]int32, n)}
	for i, c := range p.pixels {
		w.sums[i], w.sizes[i] = [3]float64{float64(c.rgb()[0]), float64(c.rgb()[1]), float64(c.rgb()[2])}, 1
	}
	pairs := p.pairsByLikeness()
	if err := w.merge(ctx, pairs, w.alike); err != nil {
		return nil, err
	}
	solid := w.solid()
	err := w.merge(ctx, pairs, func(a, b int) bool {
		if solid[a] && solid[b] {
			return false
		}
		solid[min(a, b)] = solid[a] || solid[b]
		return true
	})
	plate := newPlate(p.cols, p.rows)
	plate.Shift, plate.tintAt = 0.5, func(x, y int) rgb {
		region := w.regions.Find(y*p.cols + x)
		sum, size := w.sums[region], float64(w.sizes[region])
		return rgb{int(sum[0] / size), int(sum[1] / size), int(sum[2] / size)}
	}
	for y := range p.rows - 1 {
		for x := range p.cols - 1 {
			i := y*p.cols + x
			if own := w.regions.Find(i); own != w.regions.Find(i+1) || own != w.regions.Find(i+p.cols) || own != w.regions.Find(i+p.cols+1) {
				plate.Strength[plate.Index(x, y)], plate.Mask[plate.Index(x, y)] = 255, inked
			}
		}
	}
	return plate, err
}

// pairsByLikeness lists each pixel i with the one to its east as 2i, and to its south as 2i+1.
func (p *page) pairsByLikeness() []int32 {
	each := func(visit func(pair, difference int)) {
		for i, c := range p.pixels {
			if (i+1)%p.cols != 0 {
				visit(2*i, c.rgb().sub(p.pixels[i+1].rgb()).reach())
			}
			if i+p.cols < len(p.pixels) {
				visit(2*i+1, c.rgb().sub(p.pixels[i+p.cols].rgb()).reach())
			}
		}
	}
	var starts [257]int
	each(func(_, difference int) { starts[difference+1]++ })
	for d := range 256 {
		starts[d+1] += starts[d]
	}
	pairs := make([]int32, starts[256])
	each(func(pair, difference int) {
		pairs[starts[difference]] = int32(pair)
		starts[difference]++
	})
	return pairs
}

func (w *patchwork) merge(ctx context.Context, pairs []int32, join func(a, b int) bool) error {
	for k, pair := range pairs {
		if k%(1<<16) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		i := int(pair / 2)
		a, b := w.regions.Find(i), w.regions.Find(i+1+int(pair%2)*(w.cols-1))
		if a == b || !join(a, b) {
			continue
		}
		w.regions.Union(a, b)
		a, b = min(a, b), max(a, b)
		w.sizes[a] += w.sizes[b]
		for c := range w.sums[a] {
			w.sums[a][c] += w.sums[b][c]
		}
	}
	return nil
}

func (w *patchwork) alike(a, b int) bool {
	na, nb := float64(w.sizes[a]), float64(w.sizes[b])
	allowed := tintNoise*tintNoise/na + tintNoise*tintNoise/nb + tintStep*tintStep
	for c := range w.sums[a] {
		if d := w.sums[a][c]/na - w.sums[b][c]/nb; d*d > allowed {
			return false
		}
	}
	return true
}

// solid tells, for each region, whether it is a band: not a speck, nor a sliver of blur.
func (w *patchwork) solid() []bool {
	inner := make([]int32, len(w.pixels))
	for i := w.cols; i < len(w.pixels)-w.cols; i++ {
		own := w.regions.Find(i)
		if own == w.regions.Find(i-1) && own == w.regions.Find(i+1) && own == w.regions.Find(i-w.cols) && own == w.regions.Find(i+w.cols) {
			inner[own]++
		}
	}
	solid := make([]bool, len(inner))
	for i, n := range inner {
		solid[i] = n >= leastTint && 5*n >= w.sizes[i]
	}
	return solid
}
