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

// maxPaintSamples bounds a painted picture.
const maxPaintSamples = 4096 * 4096

// A region is drawn on a grid of at most regionSide samples each way, which may be as far as
// coarsestRegion edge widths apart.
const regionSide, coarsestRegion = 2048, 8

// maxCoats bounds how many times a landscape is painted, as each is asked about every point.
const maxCoats = 256

// A coat is one layer of painted biomes: cells, or else masks that together cover no point more than once.
type coat struct {
	cells   *cells
	masks   []mask
	rippled bool // by the landscape's own noise, which is as large as its edges
	swell   warp // a broader movement, for the corners of cells and of large pixels
}

type mask struct {
	biome        int
	sharp, broad heightmap.Surface
}

// paint gives each coat, from the top down, its part of the weight that is left at a site, and
// returns the rest. Broad paint blends over a good part of each patch, and not just at its edge.
func (l *Landscape) paint(s *site, w *weights, left float64, broad bool) float64 {
	ripple := polygon.Point{X: float64(s.noise[eastField]), Y: float64(s.noise[southField])}.Scale(warpReach * l.edge)
	for i := len(l.coats) - 1; i >= 0 && left > 0; i-- {
		c, p := &l.coats[i], polygon.Point{X: s.x, Y: s.y}
		if c.rippled {
			p = c.swell.move(p).Add(ripple)
		}
		if c.cells != nil {
			return c.cells.paint(p, w, left, broad)
		}
		whole := left
		for _, m := range c.masks {
			surface := m.sharp
			if broad {
				surface = m.broad
			}
			if share := surface.HeightAt(p.X, p.Y); !(share <= 0) {
				taken := min(float64(min(share, 1)*whole), left)
				w[m.biome] += taken
				left -= taken
			}
		}
	}
	return left
}

// painting returns an option that adds a coat once the landscape's other settings are known.
func painting(build func(*Landscape) (coat, error)) Option {
	return func(c *config) error {
		if c.paints = append(c.paints, build); len(c.paints) > maxCoats {
			return fault.Limitf("biome: more than the limit of %d masks, regions, pictures and cells: give all of a biome's polygons to one WithRegion", maxCoats)
		}
		return nil
	}
}

// WithMask paints the named biome where share is 1 or more, and blends it in where share is
// between 0 and 1. Its edges are the surface's own. Later paint lies on top of earlier.
func WithMask(name string, share heightmap.Surface) Option {
	return painting(func(l *Landscape) (coat, error) {
		index, err := l.find(name)
		return coat{masks: []mask{{index, share, share}}}, cmp.Or(err, checkSurface("WithMask", share))
	})
}

// WithRegion paints the named biome over a region, with natural edges. Give all of a
// biome's polygons in one call; they may overlap. Parts narrower than an edge, or than a
// 2048th of the whole region, may be lost.
func WithRegion(name string, region polygon.Set) Option {
	return painting(func(l *Landscape) (coat, error) {
		index, err := l.find(name)
		if err = cmp.Or(err, checkSet(region)); err != nil || len(region) == 0 {
			return coat{}, err
		}
		box := region.Bounds().Grow(float64(4 * l.edge))
		size := box.Max.Sub(box.Min)
		spacing := max(l.edge/2, max(size.X, size.Y)/regionSide)
		if spacing > coarsestRegion*l.edge {
			return coat{}, fault.Limitf("biome: the region of %q spans %g m, past the limit of %d edge widths: raise WithEdgeWidth, or use WithMask",
				name, max(size.X, size.Y), regionSide*coarsestRegion)
		}
		lattice, err := heightmap.Cover(box, spacing)
		if err != nil {
			return coat{}, wrap(err)
		}
		// A border of one more sample stays unpainted, and extends for ever.
		lattice.Origin, lattice.Cols, lattice.Rows = lattice.Point(-1, -1), lattice.Cols+2, lattice.Rows+2
		stencil, err := heightmap.New(lattice)
		if err == nil {
			err = stencil.LevelPolygon(region, 1, 0)
		}
		if err != nil {
			return coat{}, wrap(err)
		}
		m, err := l.soften(index, stencil)
		return coat{masks: []mask{m}, rippled: true}, err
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
			return coat{}, fault.Invalidf("biome: WithPicture needs a picture and an area that are not empty")
		}
		size := picture.Bounds().Size()
		if size.X > maxPaintSamples/size.Y {
			return coat{}, fault.Limitf("biome: a picture of %d×%d pixels is more than the limit of %d", size.X, size.Y, maxPaintSamples)
		}
		if err := checkSet(area.Set()); err != nil {
			return coat{}, err
		}
		extent := area.Max.Sub(area.Min)
		pixel := polygon.Point{X: extent.X / float64(size.X), Y: extent.Y / float64(size.Y)}
		spacing := max(min(pixel.X, pixel.Y), max(pixel.X, pixel.Y)/2)
		lattice := heightmap.Lattice{
			Origin: area.Min.Add(polygon.Point{X: 0.5, Y: 0.5}.Scale(spacing)), Spacing: spacing,
			Cols: max(int(math.Round(extent.X/spacing)), 1), Rows: max(int(math.Round(extent.Y/spacing)), 1),
		}
		return l.coatOf(l.readKeys(picture, lattice.Cols, lattice.Rows), lattice)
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

func (l *Landscape) coatOf(named grid.Grid[int8], lattice heightmap.Lattice) (coat, error) {
	c := coat{rippled: true}
	if lattice.Spacing > l.edge {
		c.swell = newWarp(l.seed, lattice.Spacing/3)
	}
	for index := range l.biomes {
		if !slices.Contains(named.Cells, int8(index)) {
			continue
		}
		stencil, err := heightmap.New(lattice)
		if err != nil {
			return coat{}, wrap(err)
		}
		for i, n := range named.Cells {
			if int(n) == index {
				stencil.Cells[i] = 1
			}
		}
		m, err := l.soften(index, stencil)
		if err != nil {
			return coat{}, err
		}
		c.masks = append(c.masks, m)
	}
	return c, nil
}

// soften returns the mask for a stencil of zeros and ones.
func (l *Landscape) soften(biome int, stencil *heightmap.Map) (mask, error) {
	sharp, err := stencil.Blur(l.edge / 3)
	m := mask{biome, sharp, sharp}
	if err == nil && l.raised {
		m.broad, err = l.broaden(sharp)
	}
	return m, wrap(err)
}

// warpReach is the farthest that noise moves an edge, in multiples of its size. A half is typical.
const warpReach = 3

// A warp moves points, so that straight edges come out natural. The zero warp moves nothing.
type warp struct {
	east, south *noise.Sum
	size        float64
}

func newWarp(seed random.Seed, size float64) warp {
	field := func(name string) *noise.Sum { return noise.NewFBM(seed.Named(name), noise.Perlin, 6*size, 3, 0.55) }
	return warp{field("east"), field("south"), size}
}

func (w *warp) move(p polygon.Point) polygon.Point {
	if w.size == 0 {
		return p
	}
	return p.Add(polygon.Point{X: float64(w.east.At(p.X, p.Y)), Y: float64(w.south.At(p.X, p.Y))}.Scale(warpReach * w.size))
}
