package wfc

import (
	"cmp"
	"context"
	"image"
	"maps"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A Stream makes the chunks around a moving viewer, nearest first, and forgets those left behind,
// so its memory is bounded by its radius. It is for one goroutine at a time.
type Stream struct {
	world  *World
	radius int
	viewer image.Point
	known  blocks
}

// Stream returns a stream of the chunks within radius chunks of the viewer's own, in
// both directions. The viewer starts at cell (0, 0).
func (w *World) Stream(radius int) (*Stream, error) {
	if err := w.check(); err != nil {
		return nil, err
	}
	if radius < 0 {
		return nil, fault.Invalidf("wfc: the radius of a stream is %d chunks, and cannot be negative", radius)
	}
	if side := (2*min(radius, maxCells/maxChunk) + 1) * w.chunk; checkSize([3]int{side, side, w.layers}) != nil {
		return nil, fault.Limitf("wfc: a radius of %d chunks holds more than the limit of %d cells", radius, maxCells)
	}
	return &Stream{world: w, radius: radius, known: blocks{}}, nil
}

func (s *Stream) check() error {
	if s == nil || s.world == nil {
		return fault.Invalidf("wfc: the stream is nil or empty: make it with World.Stream")
	}
	return nil
}

// MoveTo puts the viewer in a cell, and returns the Bounds of the chunks that are forgotten.
// It keeps one ring more than the radius, so to pace across a chunk's edge costs nothing.
func (s *Stream) MoveTo(cell grid.Point) (dropped []image.Rectangle, err error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	if limit := maxCoordinate / 2; !cell.In(image.Rect(-limit, -limit, limit, limit)) {
		return nil, fault.Limitf("wfc: cell %v is past the limit of %d", cell, limit)
	}
	s.viewer = cell
	home := s.world.blockAt(passes-1, cell).at
	maps.DeleteFunc(s.known, func(b block, _ grid.Volume[int32]) bool {
		// A chunk rests on blocks that lie one further out for each pass before its own.
		far := max(abs(b.at.X-home.X), abs(b.at.Y-home.Y)) > s.radius+passes-b.pass
		if far && b.pass == passes-1 {
			dropped = append(dropped, s.world.chunkBounds(b.at))
		}
		return far
	})
	slices.SortFunc(dropped, func(a, b image.Rectangle) int {
		return cmp.Or(cmp.Compare(a.Min.Y, b.Min.Y), cmp.Compare(a.Min.X, b.Min.X))
	})
	return dropped, nil
}

// Next makes the chunk nearest the viewer that the stream does not hold. It returns nil
// when it holds them all. Call it as often as each frame has time for.
func (s *Stream) Next(ctx context.Context) (*Patch, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	w := s.world
	home := w.blockAt(passes-1, s.viewer).at
	var nearest image.Rectangle
	var least int64
	for y := -s.radius; y <= s.radius; y++ {
		for x := -s.radius; x <= s.radius; x++ {
			at := home.Add(image.Pt(x, y))
			if s.known[block{passes - 1, at}].Cells != nil {
				continue
			}
			box := w.chunkBounds(at).Sub(s.viewer)
			dx, dy := int64(max(box.Min.X, 1-box.Max.X, 0)), int64(max(box.Min.Y, 1-box.Max.Y, 0))
			if distance := dx*dx + dy*dy; nearest.Empty() || distance < least {
				nearest, least = box.Add(s.viewer), distance
			}
		}
	}
	if nearest.Empty() {
		return nil, nil
	}
	return w.patch(ctx, nearest, s.known, &config{workers: 1})
}

// At returns the variant in a cell, if the stream holds its chunk.
func (s *Stream) At(p grid.Point3) (variant int, ok bool) {
	b := s.world.blockAt(passes-1, image.Pt(p.X, p.Y))
	states, ok := s.known[b]
	if !ok || p.Z < 0 || p.Z >= s.world.layers {
		return -1, false
	}
	corner := s.world.corner(b)
	return s.world.variantIn(states, grid.Point3{X: p.X - corner.X, Y: p.Y - corner.Y, Z: p.Z}), true
}
