package voronoi

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Points grow outward from those already placed, as in Bridson's "Fast Poisson disk
// sampling in arbitrary dimensions". To be endless, the plane is cut into tiles of four
// colours, no two alike touching, and a tile grows after its neighbours of lower colours.
// So it depends on at most three tiles in any direction. Growth spills over a tile's
// edge and the next tile carries on from there, which leaves no seam.
const (
	tileSpacings = 6   // the side of a tile, in widest spacings; more than 2·spill + 1
	spill        = 1.3 // the farthest that a point lands from its parent, in spacings
	cellSpacings = 0.7 // the side of a lookup cell: below 1/√2, so it holds one point at most
	offspring    = 11  // tries around each point, at equal angles

	turnCos, turnSin = 0.8412535328311812, 0.5406408174555976 // of 2π/offspring
)

type tileKey struct{ x, y int64 }

func (k tileKey) colour() int64 { return k.x&1 + k.y&1<<1 }

// A sampler is the working state of one window.
type sampler struct {
	*Field
	region *outline                    // nil for the whole plane
	side   float64                     // of a tile, in metres
	tiles  map[tileKey][]polygon.Point // what each finished tile grew, its spill included
	err    error

	// The tile that is growing, with a margin around it.
	origin  polygon.Point
	perCell float64 // cells to a metre
	cols    int
	cells   []int32 // an index into placed; 0 is a point at infinity
	placed  []polygon.Point
}

func (f *Field) sample(window polygon.Rect, region *outline) ([]polygon.Point, error) {
	if err := f.checkWindow(window); err != nil {
		return nil, err
	}
	s := sampler{Field: f, region: region, side: float64(tileSpacings * f.widest), tiles: map[tileKey][]polygon.Point{}}
	s.perCell = 1 / (cellSpacings * f.spacing)
	s.cols = int((s.side+float64(2*s.margin()))*s.perCell) + 1
	s.cells = make([]int32, s.cols*s.cols)
	reach := float64((spill + 0.01) * f.widest)
	tileOf := func(v float64) int64 { return int64(math.Floor(v / s.side)) }
	left, right := tileOf(window.Min.X-reach), tileOf(window.Max.X+reach)
	var points []polygon.Point
	for y := tileOf(window.Min.Y - reach); y <= tileOf(window.Max.Y+reach); y++ {
		for x := left; x <= right && s.err == nil; x++ {
			for _, p := range s.tile(tileKey{x, y}) {
				if p.X >= window.Min.X && p.X < window.Max.X && p.Y >= window.Min.Y && p.Y < window.Max.Y {
					points = append(points, p)
				}
			}
			delete(s.tiles, tileKey{x, y - 3}) // out of every later tile's reach
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	return points, nil
}

// margin covers the spill, the search around a spilled point, and rounding to cells.
func (s *sampler) margin() float64 { return float64((spill + 1 + 3*cellSpacings) * s.widest) }

func (s *sampler) tile(key tileKey) []polygon.Point {
	if points, done := s.tiles[key]; done {
		return points
	}
	earlier := make([][]polygon.Point, 0, 8)
	for i := range int64(9) {
		if other := (tileKey{key.x + i%3 - 1, key.y + i/3 - 1}); other.colour() < key.colour() {
			earlier = append(earlier, s.tile(other))
		}
	}
	corner := polygon.Point{X: float64(key.x), Y: float64(key.y)}.Scale(s.side)
	s.origin = corner.Sub(polygon.Point{X: s.margin(), Y: s.margin()})
	clear(s.cells)
	s.placed = append(s.placed[:0], polygon.Point{X: math.Inf(1)})
	for _, points := range earlier {
		for _, p := range points {
			if x, y := s.cell(p); x >= 0 && y >= 0 && x < s.cols && y < s.cols {
				s.place(p, x, y)
			}
		}
	}
	inherited := len(s.placed)
	s.grow(s.seed.At(key.x, key.y).Stream(), polygon.Rect{Min: corner, Max: corner.Add(polygon.Point{X: s.side, Y: s.side})})
	s.tiles[key] = append([]polygon.Point(nil), s.placed[inherited:]...)
	return s.tiles[key]
}

// grow surrounds each point within the tile by new ones, and throws darts to start
// growth where it has not reached.
func (s *sampler) grow(r *random.Stream, tile polygon.Rect) {
	grown := 1
	surroundAll := func() {
		for ; grown < len(s.placed); grown++ {
			if p := s.placed[grown]; p.X >= tile.Min.X && p.X < tile.Max.X && p.Y >= tile.Min.Y && p.Y < tile.Max.Y {
				s.surround(r, p)
			}
		}
	}
	surroundAll()
	darts := tileSpacings / 2 // along each side
	var shore [][2]polygon.Point
	if s.region != nil {
		shore = s.region.near(tile)
	}
	if s.spacingAt != nil || len(shore) > 0 {
		darts = 2 * tileSpacings
	}
	for i := range darts * darts {
		s.try(tile.Min.Add(polygon.Point{X: float64(i%darts) + r.Float(), Y: float64(i/darts) + r.Float()}.Scale(s.side / float64(darts))))
		surroundAll()
	}
	for _, edge := range shore {
		s.followEdge(r, edge, tile)
		surroundAll()
	}
}

// followEdge tries places just off an edge of the region, for parts so narrow that darts miss them.
func (s *sampler) followEdge(r *random.Stream, edge [2]polygon.Point, tile polygon.Rect) {
	length, along := edge[0].Distance(edge[1]), edge[1].Sub(edge[0]).Unit()
	aside := along.Perp().Scale(min(length, s.spacing) / 1024)
	middle := tile.Min.Lerp(tile.Max, 0.5).Sub(edge[0]).Dot(along)
	from, to := max(0, middle-s.side), min(length, middle+s.side)
	for at := from + r.Range(0, min(s.spacing, length)); at < to; at += s.spacing {
		if p := edge[0].Add(along.Scale(at)); p.X >= tile.Min.X && p.X <= tile.Max.X && p.Y >= tile.Min.Y && p.Y <= tile.Max.Y {
			s.try(p.Add(aside))
			s.try(p.Sub(aside))
		}
	}
}

func (s *sampler) surround(r *random.Stream, p polygon.Point) {
	spacing := s.spacingOf(p)
	heading := polygon.Point{X: r.Range(-1, 1), Y: r.Range(-1, 1)}
	for heading.Dot(heading) > 1 {
		heading = polygon.Point{X: r.Range(-1, 1), Y: r.Range(-1, 1)}
	}
	heading = heading.Unit().Scale(spacing)
	for range offspring {
		s.try(p.Add(heading.Scale(r.Range(1, spill))))
		heading = heading.Scale(turnCos).Add(heading.Perp().Scale(turnSin))
	}
}

func (s *sampler) spacingOf(p polygon.Point) float64 {
	if s.spacingAt == nil {
		return s.spacing
	}
	spacing := s.spacingAt(p)
	if spacing >= s.spacing && spacing <= s.widest {
		return spacing
	}
	if s.err == nil {
		s.err = fault.Invalidf("voronoi: the spacing at (%v, %v) is %v m, outside %v to %v", p.X, p.Y, spacing, s.spacing, s.widest)
	}
	return s.widest
}

func (s *sampler) cell(p polygon.Point) (x, y int) {
	return int(math.Floor((p.X - s.origin.X) * s.perCell)), int(math.Floor((p.Y - s.origin.Y) * s.perCell))
}

func (s *sampler) place(p polygon.Point, x, y int) {
	s.cells[y*s.cols+x] = int32(len(s.placed))
	s.placed = append(s.placed, p)
}

// try places p if it lies in the region and has room.
func (s *sampler) try(p polygon.Point) {
	x, y := int((p.X-s.origin.X)*s.perCell), int((p.Y-s.origin.Y)*s.perCell)
	if s.cells[y*s.cols+x] != 0 || s.region != nil && !s.region.contains(p) {
		return
	}
	spacing := s.spacingOf(p)
	reach, least := int(spacing*s.perCell)+1, spacing*spacing
	for step := range 2*reach + 1 {
		row := y + (step>>1 ^ -(step & 1)) // y, y−1, y+1, …: the nearest rows refuse most tries
		nearest := uint64(math.MaxUint64)
		for _, i := range s.cells[row*s.cols+x-reach : row*s.cols+x+reach+1] {
			d := s.placed[i].Sub(p)
			nearest = min(nearest, math.Float64bits(d.Dot(d))) // ordered as the floats are, without a branch
		}
		if math.Float64frombits(nearest) < least {
			return
		}
	}
	s.place(p, x, y)
}
