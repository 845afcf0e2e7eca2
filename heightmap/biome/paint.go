package biome

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// maxPaintSamples bounds a painted picture, and the grid on which a region is drawn.
const maxPaintSamples = 4096 * 4096

// A coat is one layer of painted biomes.
type coat interface {
	// paint lays the coat over the weights at a point. A broad coat blends over a good part
	// of each patch, and not just at its edge.
	paint(x, y float64, broad bool, w []float64)
}

// painting returns an option that adds a coat once the landscape's other settings are known.
func painting(build func(*Landscape) (coat, error)) Option {
	return func(c *config) error {
		c.paints = append(c.paints, build)
		return nil
	}
}

// WithMask paints the named biome where mask is 1 or more, and blends it in where mask is
// between 0 and 1. Its edges are the mask's own. Later paint lies on top of earlier.
func WithMask(name string, mask heightmap.Surface) Option {
	return painting(func(l *Landscape) (coat, error) {
		index, err := l.find(name)
		return &stencil{masks: []stencilMask{{index, mask, mask}}}, cmp.Or(err, checkSurface("WithMask", mask))
	})
}

// WithRegion paints the named biome over a region, with natural edges. Give all of a
// biome's polygons in one call; they may overlap.
func WithRegion(name string, region polygon.Set) Option {
	return painting(func(l *Landscape) (coat, error) {
		index, err := l.find(name)
		if err = cmp.Or(err, checkSet(region)); err != nil || len(region) == 0 {
			return &stencil{}, err
		}
		box := region.Bounds().Grow(4 * l.edge)
		size := box.Max.Sub(box.Min)
		lattice, err := heightmap.Cover(box, max(l.edge/2, math.Sqrt(size.X*size.Y/(maxPaintSamples/4)), max(size.X, size.Y)/maxPaintSamples*16))
		if err != nil {
			return nil, wrap(err)
		}
		// A border of one more sample stays unpainted, and extends for ever.
		lattice.Origin, lattice.Cols, lattice.Rows = lattice.Point(-1, -1), lattice.Cols+2, lattice.Rows+2
		mask, err := heightmap.New(lattice)
		if err == nil {
			err = mask.LevelPolygon(region, 1, 0)
		}
		if err != nil {
			return nil, wrap(err)
		}
		s := l.newStencil()
		return s, s.add(l, index, mask)
	})
}

func checkSet(s polygon.Set) error {
	for _, ring := range s.Rings() {
		for _, p := range ring {
			if !between(p.X, -farthest, farthest) || !between(p.Y, -farthest, farthest) {
				return fault.Invalidf("biome: a polygon has the point %v, which is not within ±%g m", p, farthest)
			}
		}
	}
	return nil
}

// WithPicture paints each pixel with the biome whose Key is nearest to its colour, with
// natural edges. The picture is stretched over area, and its border extends beyond that.
// Pixels that are less than half opaque paint nothing.
func WithPicture(picture image.Image, area polygon.Rect) Option {
	return painting(func(l *Landscape) (coat, error) {
		if picture == nil || picture.Bounds().Empty() || area.Empty() {
			return nil, fault.Invalidf("biome: WithPicture needs a picture and an area that are not empty")
		}
		size := picture.Bounds().Size()
		if size.X > maxPaintSamples/size.Y {
			return nil, fault.Limitf("biome: a picture of %d×%d pixels is more than the limit of %d", size.X, size.Y, maxPaintSamples)
		}
		if err := checkSet(area.Set()); err != nil {
			return nil, err
		}
		extent := area.Max.Sub(area.Min)
		pixel := polygon.Point{X: extent.X / float64(size.X), Y: extent.Y / float64(size.Y)}
		spacing := max(min(pixel.X, pixel.Y), max(pixel.X, pixel.Y)/2)
		lattice := heightmap.Lattice{
			Origin: area.Min.Add(polygon.Point{X: 0.5, Y: 0.5}.Scale(spacing)), Spacing: spacing,
			Cols: max(int(math.Round(extent.X/spacing)), 1), Rows: max(int(math.Round(extent.Y/spacing)), 1),
		}
		return l.stencilOf(l.readKeys(picture, lattice.Cols, lattice.Rows), lattice)
	})
}

// readKeys returns the biome that a picture names at each cell of a grid over it, or −1.
func (l *Landscape) readKeys(picture image.Image, cols, rows int) grid.Grid[int8] {
	named, b := grid.New[int8](cols, rows), picture.Bounds()
	under := func(i, n, pixels int) int { return int((2*int64(i) + 1) * int64(pixels) / (2 * int64(n))) }
	parallel.For(l.workers, rows, func(y int) {
		for x := range cols {
			c, _ := color.NRGBAModel.Convert(picture.At(b.Min.X+under(x, cols, b.Dx()), b.Min.Y+under(y, rows, b.Dy()))).(color.NRGBA)
			nearest, least := -1, math.MaxInt
			for i := range l.biomes {
				key := l.biomes[i].Key
				dr, dg, db := int(c.R)-int(key.R), int(c.G)-int(key.G), int(c.B)-int(key.B)
				if distance := dr*dr + dg*dg + db*db; distance < least && c.A >= 128 {
					nearest, least = i, distance
				}
			}
			named.Set(x, y, int8(nearest))
		}
	})
	return named
}

func (l *Landscape) stencilOf(named grid.Grid[int8], lattice heightmap.Lattice) (coat, error) {
	s := l.newStencil()
	// The edges of large pixels must wander as far as a pixel, to hide their corners.
	s.ripple = newRipple(l.seed, max(l.edge, lattice.Spacing))
	for index := range l.biomes {
		if !slices.Contains(named.Cells, int8(index)) {
			continue
		}
		mask, err := heightmap.New(lattice)
		if err != nil {
			return nil, wrap(err)
		}
		for i, n := range named.Cells {
			if int(n) == index {
				mask.Cells[i] = 1
			}
		}
		if err := s.add(l, index, mask); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// A stencil is a coat of masks that together cover no point more than once.
type stencil struct {
	ripple ripple
	masks  []stencilMask
}

type stencilMask struct {
	biome        int
	sharp, broad heightmap.Surface
}

func (l *Landscape) newStencil() *stencil { return &stencil{ripple: newRipple(l.seed, l.edge)} }

// add softens a mask of zeros and ones, and adds it.
func (s *stencil) add(l *Landscape, biome int, mask *heightmap.Map) error {
	sharp, err := mask.Blur(l.edge / 3)
	if err != nil {
		return wrap(err)
	}
	var broad heightmap.Surface = sharp
	if l.raised {
		if broad, err = l.broaden(sharp); err != nil {
			return wrap(err)
		}
	}
	s.masks = append(s.masks, stencilMask{biome, sharp, broad})
	return nil
}

func (s *stencil) paint(x, y float64, broad bool, w []float64) {
	x, y = s.ripple.move(x, y)
	var shares weights
	total := 0.0
	for k, m := range s.masks {
		mask := m.sharp
		if broad {
			mask = m.broad
		}
		shares[k] = min(max(mask.HeightAt(x, y), 0), 1)
		total += shares[k]
	}
	if total == 0 {
		return
	}
	for i := range w {
		w[i] = float64(w[i] * max(1-total, 0))
	}
	for k, m := range s.masks {
		w[m.biome] += shares[k] / max(total, 1)
	}
}

// A ripple moves points a little, so that straight edges come out natural.
// The zero ripple moves nothing.
type ripple struct {
	east, south *noise.Sum
	reach       float64
}

// newRipple returns a ripple that typically moves a point by half of size, and never by thrice.
func newRipple(seed random.Seed, size float64) ripple {
	field := func(name string) *noise.Sum { return noise.NewFBM(seed.Named(name), noise.Perlin, 8*size, 4, 0.6) }
	return ripple{field("ripple east"), field("ripple south"), 3 * size}
}

func (r ripple) move(x, y float64) (movedX, movedY float64) {
	if r.reach == 0 {
		return x, y
	}
	return x + float64(r.reach*float64(r.east.At(x, y))), y + float64(r.reach*float64(r.south.At(x, y)))
}
