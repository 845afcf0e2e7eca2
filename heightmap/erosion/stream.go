package erosion

import "slices"

// Streams cut by the stream power law: ground is lowered in proportion to its slope and to
// the square root of the area that drains through it. Each step is solved implicitly from
// the outlets up (Braun and Willett, 2013), so it is stable at any size and never digs a pit.
// Meanwhile a broad uplift gives back most of what was taken, which lets the valleys mature
// while the hills keep their height. Rates are per step, and were chosen by eye.
const (
	cutRate = 0.1

	// finestCut slows the last stage, whose gullies are a single sample wide.
	finestCut = 0.5

	// sheetArea is added to every area, so that slopes too short for a stream wear back as
	// planes and meet in sharp crests.
	sheetArea = 6

	// creepRate rounds those crests a little, at the finest stage.
	creepRate = 0.03

	// reboundRate of the loss, averaged over 2^reboundReach samples of the coarsest stage, is
	// given back, but no more than mostRebound times what a unit stream cuts from the design.
	reboundRate, reboundReach, mostRebound = 0.12, 3, 11

	// restraintRate pulls ground that has risen above the design back toward it.
	restraintRate = 0.06

	// gradeShare of the design's slope is what a river needs to carry its load. It cuts no flatter.
	gradeShare = 0.02

	// slideRate of any excess over slideSlope, as rise over run, slides away. A design that is
	// steeper than that may be exceeded by slideMargin.
	slideRate, slideSlope, slideMargin = 0.3, 0.65, 1.2
)

// A move is what a step does to one sample, but for the new height at the foot of its course.
type move struct {
	height      float32 // after uplift and creep
	keep        float32 // the share of its rise above the foot that the stream leaves
	least, most float32 // the rises at which cutting stops and sliding starts
}

// cut takes one step of erosion.
func (s *stage) cut() {
	s.route(s.network, s.ground, s.outlet)
	s.plan()
	heights, courses, sea := s.ground.Cells, s.network.courses, float32(s.sea)
	s.upstream(s.network, func(order []int32) {
		for _, i := range slices.Backward(order) {
			foot, move := courses[i].read(heights, i), &s.moves[i]
			rise := float32((move.height - foot) * move.keep)
			rise -= float32(slideRate * positive(rise-move.most))
			rise = higher(rise, lower(move.least, move.height-foot))
			heights[i] = higher(foot+rise, above(higher(foot, sea)))
		}
	})
	s.followEdge()
}

// plan works out the part of a step that each sample can know alone.
func (s *stage) plan() {
	loss, cols, heights := s.loss(), s.design.Cols, s.ground.Cells
	broadLoss := s.soften(loss, s.depth+reboundReach).Cells
	mildness := float32(min(s.strength, 1))
	looseness := sqrt(sqrt(mildness))
	rate, creep := cutRate*float32(s.strength), creepRate*mildness/float32(int(1)<<s.level)
	if s.level == 0 {
		rate *= finestCut
	}
	s.rows(cols, s.design.Rows, func(y int) {
		for i := y * cols; i < (y+1)*cols; i++ {
			if s.outlet[i] {
				continue
			}
			h, steepness, length := heights[i], s.steepness[i], s.network.courses[i].length()
			hollow := (heights[i-1] - h) + (heights[i+1] - h) + (heights[i-cols] - h) + (heights[i+cols] - h)
			uplift := lower(reboundRate*positive(broadLoss[i]), mostRebound*rate*steepness)
			s.moves[i] = move{
				height: s.ashore(i, h+float32(creep*hollow)+float32(uplift)-float32(restraintRate*positive(-loss.Cells[i]))),
				keep:   length / (length + float32(rate*s.softness[i]*sqrt(s.network.area[i]+sheetArea))),
				least:  gradeShare * length * steepness,
				most:   length * higher(slideSlope*s.spacing, slideMargin*steepness) / (s.softness[i] * looseness),
			}
		}
	})
}
