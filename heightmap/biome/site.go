package biome

import (
	"context"
	"math"
	"sync"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// wanderFades is how many fades the end of a band moves for a unit of noise, of which
	// a quarter is typical.
	wanderFades = 4

	// northernDamp is the moisture that ground gains by falling steeply to the north.
	northernDamp = 0.1

	defaultStep = 2 // metres

	// Tiles of this many samples are scanned at a time.
	tileCols, tileRows = noise.MaxCols, 32
)

// weights holds a share for each biome.
type weights [maxBiomes]float64

// A site is what is known of one point.
type site struct {
	x, y          float64
	height, slope float64
	noise         [fieldCount]float32
	weights       weights
	faulty        bool // the moisture or a mask was NaN
}

// visit fills in the site at one point, but for the noise of textures.
func (l *Landscape) visit(s *site, x, y float64) {
	s.x, s.y = x, y
	for field := range wetField + 1 {
		s.noise[field] = l.fields[field].At(x, y)
	}
	l.weigh(s)
}

// weigh finds the weights at a site whose position and noise are set.
func (l *Landscape) weigh(s *site) {
	w := s.weights[:len(l.biomes)]
	clear(w)
	w[l.base] = 1
	if s.height, s.slope = l.ground.HeightAt(s.x, s.y), 0; math.IsNaN(s.height) {
		return
	}
	for i := len(w) - 1; i >= 0; i-- {
		if b := &l.biomes[i]; b.Water && s.height < b.Level {
			w[l.base], w[i] = 0, 1
			return
		}
	}
	gradient := l.gradient(s)
	s.slope = gradient.Length()
	moisture := 0.5 + float64(s.noise[wetField]) + northernDamp*gradient.Y/(0.25+s.slope)
	if l.moisture != nil {
		moisture = l.moisture.HeightAt(s.x, s.y)
	}
	l.settle(s, moisture, false)
	for _, c := range l.coats {
		c.paint(s.x, s.y, false, w)
	}
	l.settle(s, moisture, true)
	s.faulty = s.faulty || math.IsNaN(moisture) || math.IsNaN(w[l.base])
}

// gradient returns the ground's rise per metre, one-sided beside a void.
func (l *Landscape) gradient(s *site) polygon.Point {
	step := l.step
	if m, ok := l.ground.(*heightmap.Map); ok && step == 0 {
		step = m.Spacing
	} else if step == 0 {
		step = defaultStep
	}
	rise := func(dx, dy float64) float64 {
		before, after := l.ground.HeightAt(s.x-dx, s.y-dy), l.ground.HeightAt(s.x+dx, s.y+dy)
		for _, rise := range [...]float64{(after - before) / 2, after - s.height, s.height - before} {
			if math.Abs(rise) <= farthest {
				return rise / step
			}
		}
		return 0
	}
	return polygon.Point{X: rise(step, 0), Y: rise(0, step)}
}

// settle lays the overlays, or else the other biomes, over their habitats.
func (l *Landscape) settle(s *site, moisture float64, overlays bool) {
	wander := wanderFades * float64(s.noise[wanderField])
	for i := range l.biomes {
		b := &l.biomes[i]
		if b.Overlay != overlays {
			continue
		}
		best := 0.0
		for k := range b.Habitats {
			h := &b.Habitats[k]
			fit := h.Height.fit(s.height, wander)
			if fit > best {
				fit *= h.Slope.fit(s.slope, wander/2) * h.Moisture.fit(moisture, wander)
			}
			if fit > best {
				best = fit
			}
		}
		cover(s.weights[:len(l.biomes)], i, best)
	}
}

// cover gives a share of the whole to one weight, and scales the rest to make room.
func cover(w []float64, index int, share float64) {
	if share == 0 {
		return
	}
	share = float64(share)
	for i := range w {
		w[i] = float64(w[i] * (1 - share))
	}
	w[index] += share
}

// fit returns how far a value, moved by wander fades, lies in the band: from 0 to 1.
func (b *Band) fit(value, wander float64) float64 {
	if b.Min == b.Max {
		return 1
	}
	value += float64(wander * b.Fade)
	// Inside is the distance from the nearer end.
	inside := value - b.Min
	if toMax := b.Max - value; toMax < inside {
		inside = toMax
	}
	switch {
	case inside+inside >= b.Fade && value < b.Max:
		return 1
	case inside+inside > -b.Fade:
		t := inside/b.Fade + 0.5
		return t * t * (3 - float64(2*t))
	}
	return 0
}

// strongest returns the first biome with the most weight.
func (l *Landscape) strongest(s *site) int {
	best := 0
	for i := range l.biomes {
		if s.weights[i] > s.weights[best] {
			best = i
		}
	}
	return best
}

func (s *site) err() error {
	if s.faulty {
		return fault.Invalidf("biome: the moisture or a mask is NaN at (%g, %g)", s.x, s.y)
	}
	return nil
}

// scan visits the site at each of the points (xs[i], ys[j]), with the given number of
// fields of noise, on all workers. It calls start for each tile to get a visitor, which
// may keep scratch space.
func (l *Landscape) scan(ctx context.Context, xs, ys []float64, fields int, start func() func(i, j int, s *site)) error {
	across, down := (len(xs)-1)/tileCols+1, (len(ys)-1)/tileRows+1
	spare := sync.Pool{New: func() any { return new(noiseTile) }}
	err := parallel.Try(ctx, l.workers, across*down, func(n int) error {
		left, top := n%across*tileCols, n/across*tileRows
		xs, ys := xs[left:min(left+tileCols, len(xs))], ys[top:min(top+tileRows, len(ys))]
		tile, _ := spare.Get().(*noiseTile)
		defer spare.Put(tile)
		tile.fill(l.fields[:fields], xs, ys)
		var s site
		visit := start()
		for j, y := range ys {
			for i, x := range xs {
				s.x, s.y = x, y
				for field := range fields {
					s.noise[field] = tile.values[field][j][i]
				}
				if l.weigh(&s); s.faulty {
					return s.err()
				}
				visit(left+i, top+j, &s)
			}
		}
		return nil
	})
	if ctx.Err() != nil {
		return wrap(ctx.Err())
	}
	return err
}

// A noiseTile holds the noise of one tile, with the bits that point queries give.
type noiseTile struct {
	scanner noise.Scanner
	values  [fieldCount][tileRows][tileCols]float32
}

func (t *noiseTile) fill(fields []*noise.Sum, xs, ys []float64) {
	for field, sum := range fields {
		rows := &t.values[field]
		for j := range ys {
			for i := range xs {
				rows[j][i] = sum.Bias
			}
		}
		for k := range sum.Terms {
			t.scanner.Start(&sum.Terms[k], xs)
			for j, y := range ys {
				t.scanner.Add(rows[j][:len(xs)], y)
			}
		}
	}
}
