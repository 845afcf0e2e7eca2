package erosion

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
)

const (
	// riverArea is the samples that must drain through a place before sediment stays there.
	riverArea = 30

	// A river raises its bed by fillDepth steps of the local slope for each unit of area^⅜,
	// but by no more than fillShare of the way to the mean height of the ground around.
	fillDepth, fillShare = 0.5, 0.55

	// The steepest fan and the flattest plain, as shares of the design's slope.
	fanSlope, plainSlope = 0.45, 0.01

	// shoalLoad is the drained area, spread over each sample of sea, that halves its depth.
	shoalLoad = 8
)

// deposit buries the floors of large valleys. Each river raises its bed, no more steeply
// than a fan stands, and a plain spreads from the bed until it meets the valley's sides.
func (s *stage) deposit() {
	s.route(s.network, s.ground, s.outlet)
	if s.sediment == 0 || s.stopped() {
		return
	}
	heights, rock, beds := s.ground.Cells, slices.Clone(s.ground.Cells), s.beds()
	s.upstream(s.network, func(order []int32) {
		for _, i := range slices.Backward(order) {
			c := s.network.courses[i]
			foot, run := c.read(heights, i), c.length()*s.steepness[i]
			heights[i] = max(heights[i], min(beds[i], foot+float32(fanSlope*run)), foot+float32(plainSlope*run))
		}
	})
	s.smoothPlains(rock)
	if s.has(optSea) {
		s.silt()
	}
}

// beds returns the height to which sediment may rise at each sample. It never rises
// downstream, or a gorge would drown the open country above it.
func (s *stage) beds() []float32 {
	power := func(area float32) float32 { return float32(sqrt(sqrt(area)) * sqrt(sqrt(sqrt(area)))) }
	heights, area, amount := s.ground.Cells, s.network.area, float32(s.sediment)
	beds := s.soften(s.ground, s.depth+1).Cells
	s.samples(len(heights), func(from, to int) {
		for i := from; i < to; i++ {
			h, fill := heights[i], float32(0)
			if area[i] > riverArea {
				depth := fillDepth * amount * s.steepness[i] * (power(area[i]) - power(riverArea))
				fill = positive(min(depth, min(fillShare*amount, 1)*(beds[i]-h)))
			}
			beds[i] = h + fill
		}
	})
	s.downstream(s.network, func(order []int32) {
		for _, i := range order {
			c := s.network.courses[i]
			for _, next := range [2]int32{i + c.straight, i + c.diagonal} {
				if 2*area[i] > area[next] {
					beds[next] = min(beds[next], beds[i])
				}
			}
		}
	})
	return beds
}

// smoothPlains removes the steps between plains that spread from different reaches of a
// river, by blurring the sediment's surface but not the rock beside it.
func (s *stage) smoothPlains(rock []float32) {
	const reach, thinnest = 2, 0.05 // the blur, and the cover below which it says nothing
	heights, sea := s.ground.Cells, float32(s.sea)
	buried, surface := grid.New[float32](s.ground.Cols, s.ground.Rows), s.scratch
	s.samples(len(heights), func(from, to int) {
		for i := from; i < to; i++ {
			if surface.Cells[i] = 0; heights[i] > rock[i] {
				buried.Cells[i], surface.Cells[i] = 1, heights[i]
			}
		}
	})
	buried, surface = s.soften(buried, reach), s.soften(surface, reach)
	s.upstream(s.network, func(order []int32) {
		for _, i := range slices.Backward(order) {
			h := rock[i]
			if cover := buried.Cells[i]; cover > thinnest {
				h = lerp(h, max(h, surface.Cells[i]/cover), min(4*(cover-thinnest), 1))
			}
			heights[i] = max(h, above(max(s.network.courses[i].read(heights, i), sea)))
		}
	})
}

// silt raises the sea bed off each river mouth toward the surface, without breaking it.
func (s *stage) silt() {
	load, sea := s.scratch, float32(s.sea)
	for i, h := range s.design.Cells {
		if load.Cells[i] = 0; h <= sea {
			load.Cells[i] = s.network.area[i] - 1
		}
	}
	load = s.soften(load, max(s.depth, 1))
	for i, h := range s.design.Cells {
		if h <= sea && load.Cells[i] > 0 {
			heap := load.Cells[i] * float32(s.sediment) / shoalLoad
			s.ground.Cells[i] = min(max(lerp(sea, h, 1/(1+float32(heap*heap))), h), sea)
		}
	}
}
