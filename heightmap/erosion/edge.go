package erosion

import "iter"

// No water cuts the samples on the edge of the map, which are its outlets. They follow the
// ground beside them, so that they leave neither a wall nor a ditch.

// edge yields the index of each sample of land on the edge, and the step from it to the
// nearest inner sample.
func (s *stage) edge() iter.Seq2[int, int] {
	cols, rows := s.design.Cols, s.design.Rows
	return func(yield func(i, inward int) bool) {
		for y := range rows {
			step := cols - 1
			if y == 0 || y == rows-1 {
				step = 1
			}
			for x := 0; x < cols; x += step {
				i, inner := y*cols+x, min(max(y, 1), rows-2)*cols+min(max(x, 1), cols-2)
				if float64(s.design.Cells[i]) > s.sea && !yield(i, inner-i) {
					return
				}
			}
		}
	}
}

// followEdge moves the edge during a stage. Where water leaves it stays, since a river
// would chase it down for ever.
func (s *stage) followEdge() {
	heights, design := s.ground.Cells, s.design.Cells
	for i, inward := range s.edge() {
		if inner := i + inward; s.network.area[i] == 1 {
			heights[i] = max(s.ashore(i, design[i]+(heights[inner]-design[inner])), heights[inner])
		}
	}
}

// finishEdge carries the slope of worn ground on to the edge, and keeps every way out open.
func (s *stage) finishEdge() {
	heights, design, around := s.ground.Cells, s.design.Cells, compass(s.design.Cols)
	for i, inward := range s.edge() {
		inner := i + inward
		change, rise := abs(heights[inner]-design[inner]), design[i]-design[inner]
		if change > 0 {
			rise = lerp(rise, heights[inner]-heights[inner+inward], change/(change+float32(s.steepness[inner]/8)))
		}
		heights[i] = s.ashore(i, heights[inner]+rise)
	}
	for i, inward := range s.edge() {
		inner := int32(i + inward)
		c := s.network.courses[inner]
		exit := inner + c.straight
		if !s.outlet[exit] {
			exit = inner + c.diagonal
		}
		if exit != inner && s.outlet[exit] && steepest(heights, inner, &around).straight == 0 {
			heights[exit] = heights[inner]
		}
	}
}
