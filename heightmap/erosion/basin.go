package erosion

// A fractal is full of hollows that real land has long since drained, while a designer's
// crater should stay. By default, their depths as shares of the relief tell them apart.
const (
	// A basin of craterDepth is always kept. Those of tarnDepth are, unless together they flood more than tarnArea of the land.
	craterDepth, tarnDepth, tarnArea = 0.6, 0.15, 0.04

	// floorShare is the part of a kept basin's depth that is left as it is.
	floorShare = 0.2
)

// keptDepth returns the depth from which basins are kept, on a map with so many samples of land.
func (s *stage) keptDepth(basins []basin, land int) float64 {
	if s.has(optLakeDepth) {
		return s.lakeDepth
	}
	crater, tarn, flooded := craterDepth*s.relief, tarnDepth*s.relief, 0
	for _, b := range basins {
		if b.depth() >= tarn && b.depth() < crater {
			flooded += b.samples
		}
	}
	if float64(flooded) > tarnArea*float64(land) {
		return crater
	}
	return tarn
}

// openDrains makes outlets of the floors of the basins that are kept, and cuts a way out of the others.
func (s *stage) openDrains(coarser *stage) {
	f := s.flood(s.ground, s.outlet).byRows()
	number, basins := f.basins(s.ground, f.levels(s.ground.Cells))
	if s.stopped() {
		return
	}
	least := s.keptDepth(basins, len(f.order))
	if coarser != nil && coarser.hasLakes {
		least = min(least, coarser.leastLake) // its lakes are not drained for having spread a little
	}
	s.leastLake = least
	for i, n := range number {
		if n >= 0 && basins[n].depth() >= least && s.ground.Cells[i] <= lerp(basins[n].bottom, basins[n].level, floorShare) {
			s.outlet[i], s.hasLakes = true, true
		}
	}
	if s.hasLakes {
		f = s.flood(s.ground, s.outlet).byRows()
	}
	s.breach(f)
}

// breach cuts a channel from each hollow to an outlet, and fills what still lies below that.
// The first stage also notches the map's edge, or the hollows behind it would become dead level plains.
func (s *stage) breach(f flood) {
	heights, cols := s.ground.Cells, s.design.Cols
	for k := len(f.order) - 1; k >= 0 && !s.stoppedAt(k); k-- {
		i := f.order[k]
		if from := f.from[i]; f.from[from] >= 0 {
			heights[from] = min(heights[from], below(heights[i]))
		} else if x, y := int(from)%cols, int(from)/cols; s.depth == 0 && onEdge(s.design, x, y) {
			heights[from] = min(heights[from], s.ashore(int(from), below(heights[i])))
		}
	}
	for k := 0; k < len(f.order) && !s.stoppedAt(k); k++ {
		i := f.order[k]
		heights[i] = max(heights[i], above(heights[f.from[i]]))
	}
}
