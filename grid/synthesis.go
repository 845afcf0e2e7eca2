package grid

import (
	"context"
	"image"
	"image/color"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	maxSampleSide    = 2048
	maxSynthesisSide = 8192
	seamRounds       = 60 // of relaxation, which spread a step in height over about ten cells
)

// SynthesiseImage returns a picture of any size that looks like the sample and does not
// repeat it. Each pixel is the pixel of the sample whose surroundings are most like its
// own, so no new colours appear. It suits textures: pictures that look alike all over.
func SynthesiseImage(ctx context.Context, rng *rand.Rand, sample image.Image, cols, rows int, opts ...Option) (*image.NRGBA, error) {
	if sample == nil {
		return nil, fault.Invalidf("grid: the sample is nil")
	}
	bounds := sample.Bounds()
	s, err := newSynthesis(ctx, rng, bounds.Size(), Point{X: cols, Y: rows}, opts)
	if err != nil {
		return nil, err
	}
	colours, looks := New[color.NRGBA](bounds.Dx(), bounds.Dy()), New[look](bounds.Dx(), bounds.Dy())
	for p := range colours.All() {
		c, _ := color.NRGBAModel.Convert(sample.At(bounds.Min.X+p.X, bounds.Min.Y+p.Y)).(color.NRGBA)
		r, g, b, a := c.RGBA()
		colours.Set(p.X, p.Y, c)
		looks.Set(p.X, p.Y, look{int16(r >> 4), int16(g >> 4), int16(b >> 4), int16(a >> 4)})
	}
	sources, err := s.run(ctx, looks)
	if err != nil {
		return nil, err
	}
	picture := image.NewNRGBA(image.Rect(0, 0, cols, rows))
	for y := range rows {
		for x, from := range sources.Row(y)[:cols] {
			picture.SetNRGBA(x, y, colours.At(int(from.x), int(from.y)))
		}
	}
	s.report(1)
	return picture, nil
}

// SynthesiseHeights is [SynthesiseImage] for heights, which must be finite. It matches
// slopes as well as heights, and eases the ground where two pieces of the sample meet,
// so that no step is left. The result stays within the sample's range.
func SynthesiseHeights(ctx context.Context, rng *rand.Rand, sample Grid[float32], cols, rows int, opts ...Option) (Grid[float32], error) {
	if !sample.wellFormed() {
		return Grid[float32]{}, fault.Invalidf("grid: a sample of %d×%d has %d cells", sample.Cols, sample.Rows, len(sample.Cells))
	}
	s, err := newSynthesis(ctx, rng, sample.Bounds().Size(), Point{X: cols, Y: rows}, opts)
	if err != nil {
		return Grid[float32]{}, err
	}
	lo, hi := math.Inf(1), math.Inf(-1)
	for p, h := range sample.All() {
		if h-h != 0 {
			return Grid[float32]{}, fault.Invalidf("grid: the sample's height at %v is %v", p, h)
		}
		lo, hi = min(lo, float64(h)), max(hi, float64(h))
	}
	span := max(hi-lo, math.SmallestNonzeroFloat32)
	shares := Convert(sample, func(h float32) float32 { return float32((float64(h) - lo) / span) })
	sources, err := s.run(ctx, heightLooks(shares))
	if err != nil {
		return Grid[float32]{}, err
	}
	eased, err := s.easeSeams(ctx, shares, sources)
	if err != nil {
		return Grid[float32]{}, err
	}
	s.report(1)
	return Convert(eased.Crop(image.Rect(0, 0, cols, rows)), func(share float32) float32 {
		return float32(max(lo, min(lo+float64(float64(share)*span), hi)))
	}), nil
}

func newSynthesis(ctx context.Context, rng *rand.Rand, sample, size Point, opts []Option) (*synthesis, error) {
	cfg, err := configure(ctx, config{synthesis: true, patchRadius: defaultPatchRadius}, opts)
	switch least := 2*cfg.patchRadius + 2; {
	case err != nil:
		return nil, err
	case rng == nil:
		return nil, fault.Invalidf("grid: rng is nil")
	case size.X < 1 || size.Y < 1:
		return nil, fault.Invalidf("grid: cannot synthesise %d×%d cells", size.X, size.Y)
	case max(size.X, size.Y) > maxSynthesisSide:
		return nil, fault.Limitf("grid: cannot synthesise %d×%d cells; the limit is %d a side", size.X, size.Y, maxSynthesisSide)
	case max(sample.X, sample.Y) > maxSampleSide:
		return nil, fault.Limitf("grid: the sample is %d×%d; the limit is %d a side", sample.X, sample.Y, maxSampleSide)
	case min(sample.X, sample.Y) < least:
		return nil, fault.Invalidf("grid: the sample is %d×%d; a patch radius of %d needs %d a side", sample.X, sample.Y, cfg.patchRadius, least)
	}
	return &synthesis{config: cfg, seed: random.From(rng), size: size}, nil
}

// heightLooks describes each cell by its height, given from 0 to 1, and its slopes.
func heightLooks(heights Grid[float32]) Grid[look] {
	const slopeWeight = 3 // a rise over two cells counts as so much difference in height
	at := func(x, y int) float32 {
		return heights.At(max(0, min(x, heights.Cols-1)), max(0, min(y, heights.Rows-1)))
	}
	looks := New[look](heights.Cols, heights.Rows)
	for p, h := range heights.All() {
		east, south := at(p.X+1, p.Y)-at(p.X-1, p.Y), at(p.X, p.Y+1)-at(p.X, p.Y-1)
		looks.Set(p.X, p.Y, look{int16(h * lookRange), int16(east * (slopeWeight * lookRange)), int16(south * (slopeWeight * lookRange))})
	}
	return looks
}

// easeSeams copies heights from their sources, and relaxes them toward the slopes that
// the sample has there (Poisson's equation). Within one piece these agree already.
func (s *synthesis) easeSeams(ctx context.Context, sample Grid[float32], sources Grid[source]) (Grid[float32], error) {
	bend := func(from source, dx, dy int) float32 {
		return sample.At(int(from.x), int(from.y)) - sample.At(int(from.x)+dx, int(from.y)+dy)
	}
	heights := Convert(sources, func(from source) float32 { return sample.At(int(from.x), int(from.y)) })
	next, wanted := heights.Clone(), New[float32](sources.Cols, sources.Rows)
	for p, here := range sources.All() {
		for _, d := range Four.offsets(0) {
			there := sources.At(wrapped(p.X+d.X, sources.Cols), wrapped(p.Y+d.Y, sources.Rows))
			wanted.Row(p.Y)[p.X] += float32((bend(here, d.X, d.Y) - bend(there, -d.X, -d.Y)) / 2)
		}
		if p.X == 0 && ctx.Err() != nil {
			return Grid[float32]{}, ctx.Err()
		}
	}
	for range seamRounds {
		err := parallel.Try(ctx, s.workers, heights.Rows, func(y int) error {
			above, row, below := heights.Row(wrapped(y-1, heights.Rows)), heights.Row(y), heights.Row(wrapped(y+1, heights.Rows))
			for x, want := range wanted.Row(y) {
				next.Row(y)[x] = (row[x] + above[x] + below[x] + row[wrapped(x-1, len(row))] + row[wrapped(x+1, len(row))] + want) / 5
			}
			return nil
		})
		if err != nil {
			return Grid[float32]{}, err
		}
		heights, next = next, heights
	}
	return heights, nil
}
