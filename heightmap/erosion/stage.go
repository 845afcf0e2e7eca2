package erosion

import (
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A stage erodes the map at one resolution.
// Its slopes are in metres to a spacing, and its areas in samples.
type stage struct {
	job
	design, ground grid.Grid[float32] // the input, and the eroded heights
	spacing        float32
	relief         float64 // of the whole map's land, in metres
	level, depth   int     // how many finer and coarser stages there are

	steepness []float32 // of the design, over a wide area
	softness  []float32 // how readily the rock is cut; about 1
	outlet    []bool

	hasLakes  bool
	leastLake float64 // the depth from which basins are kept

	network *network
	scratch grid.Grid[float32]
	moves   []move
}

const (
	// Valleys are bent by up to bend samples, over bendWavelength.
	bend, bendWavelength = 3, 9

	// The rock's softness varies by up to mottle, over mottleWavelength samples.
	mottle, mottleWavelength = 0.5, 12

	// grain is the size of the bumps that make water gather, in steps of the local slope.
	grain = 0.9

	// survivingDetail is the share of the design's small shapes that stays on worn ground.
	survivingDetail = 0.3

	// freeboard is the least share of its height above the sea that land keeps.
	freeboard = 0.02
)

// start readies a stage, which carries on from a coarser one unless that is nil.
func (s *stage) start(seed random.Seed, coarser *stage) {
	n := len(s.design.Cells)
	s.ground, s.outlet = s.design.Clone(), outlets(s.design, s.sea)
	s.steepness = s.soften(s.slopes(s.design), max(s.depth, 1)).Cells
	for i, v := range s.steepness {
		s.steepness[i] = max(v, 0) // cubics undershoot
	}
	if coarser != nil {
		s.inherit(seed.Named("bends"), coarser)
	}
	s.network, s.moves = newNetwork(s.design.Cols, s.design.Rows), make([]move, n)
	s.scratch = grid.New[float32](s.design.Cols, s.design.Rows)
	s.roughen(seed)
	s.openDrains(coarser)
}

// slopes returns the size of g's gradient at each sample.
func (j job) slopes(g grid.Grid[float32]) grid.Grid[float32] {
	slopes := grid.New[float32](g.Cols, g.Rows)
	j.rows(g.Cols, g.Rows, func(y int) {
		north, row, south := g.Row(max(y-1, 0)), g.Row(y), g.Row(min(y+1, g.Rows-1))
		for x := range row {
			across, down := row[min(x+1, g.Cols-1)]-row[max(x-1, 0)], south[x]-north[x]
			slopes.Cells[y*g.Cols+x] = sqrt(float32(across*across)+float32(down*down)) / 2
		}
	})
	return slopes
}

// inherit adds the change that a coarser stage made. Where that was large, it drops most of
// the design's own detail, and reads the coarse ground through a ripple, which bends the
// valleys that ran straight along the coarse grid.
func (s *stage) inherit(seed random.Seed, coarser *stage) {
	cols, rows := s.design.Cols, s.design.Rows
	ground := &heightmap.Map{Grid: s.double(coarser.ground, cols, rows), Spacing: 1}
	design, loss := s.double(coarser.design, cols, rows), coarser.loss()
	for i, v := range loss.Cells {
		loss.Cells[i] = abs(v)
	}
	change := s.double(s.soften(loss, 1), cols, rows)
	across, down := s.noise(seed.Index(0), bendWavelength, 1), s.noise(seed.Index(1), bendWavelength, 1)
	s.rows(cols, rows, func(row int) {
		for column, designed := range s.design.Row(row) {
			i, x, y := row*cols+column, float64(column), float64(row)
			if float64(designed) <= s.sea || change.Cells[i] <= 0 {
				continue
			}
			worn := change.Cells[i] / (change.Cells[i] + float32(s.steepness[i]/2))
			coarse := ground.HeightAt(x+float64(bend*worn*across[i]), y+float64(bend*worn*down[i]))
			s.ground.Cells[i] = s.ashore(i, float32(coarse)+float32(lerp(1, survivingDetail, worn)*(designed-design.Cells[i])))
		}
	})
}

// loss returns how far the ground lies below the design, in the stage's scratch space.
func (s *stage) loss() grid.Grid[float32] {
	loss, design, heights := s.scratch.Cells, s.design.Cells, s.ground.Cells
	s.samples(len(loss), func(from, to int) {
		for i := from; i < to; i++ {
			loss[i] = design[i] - heights[i]
		}
	})
	return s.scratch
}

// noise returns fractal noise in [−1, 1] at every sample. The wavelength is in samples.
func (s *stage) noise(seed random.Seed, wavelength float64, octaves int) []float32 {
	const gain = 0.7
	cols, rows := s.design.Cols, s.design.Rows
	sum, values := noise.NewFBM(seed, noise.Perlin, wavelength, octaves, gain), make([]float32, cols*rows)
	xs, ys := heightmap.Lattice{Spacing: 1, Cols: cols, Rows: rows}.Axes()
	parallel.Bands(s.workers, rows, bandRows, func(top, bottom int) {
		scanner := new(noise.Scanner)
		for left := 0; left < cols && !s.stopped(); left += noise.MaxCols {
			scanner.Fill(values[top*cols+left:], cols, sum, xs[left:min(left+noise.MaxCols, cols)], ys[top:bottom])
		}
	})
	return values
}

// roughen varies the rock and the heights, so that water has reasons to gather.
func (s *stage) roughen(seed random.Seed) {
	s.softness = s.noise(seed.Named("rock"), mottleWavelength, 2)
	cols := s.design.Cols
	roughness, slopes := float32(min(s.strength, 1))*grain, s.soften(s.slopes(s.ground), 1).Cells
	s.rows(cols, s.design.Rows, func(y int) {
		for x := range cols {
			if i := y*cols + x; !s.outlet[i] {
				s.softness[i] = 1 + float32(mottle*s.softness[i])
				bump := float32(seed.Index(int64(i)).Float()-0.5) * roughness * min(s.steepness[i], slopes[i])
				s.ground.Cells[i] = s.ashore(i, s.ground.Cells[i]+float32(bump))
			}
		}
	})
}

// ashore keeps a height for sample i, which is land, clear of the sea.
func (s *stage) ashore(i int, h float32) float32 {
	if s.sea < -tallest {
		return h
	}
	return higher(h, above(lerp(float32(s.sea), s.design.Cells[i], freeboard)))
}
