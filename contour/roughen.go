package contour

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	wavelengthInReaches = 8
	walkSteps           = 8   // in one wavelength
	walkTurn            = 0.9 // the most that a walk turns at one step, in radians
)

// Roughen returns the sheet with its lines made to wander by up to reach metres, and by less
// where they crowd. Lines that did not cross still do not, and their ends stay.
//
// Each stretch of a line is bent by a random walk of limited turns, which is rotated and scaled
// onto the stretch's ends. It takes [WithWavelength].
func Roughen(rng *rand.Rand, s *Sheet, reach float64, opts ...Option) (*Sheet, error) {
	c, err := configureDetail("Roughen", rng, reach, opts)
	if err != nil {
		return nil, err
	}
	if err := s.check(); err != nil {
		return nil, err
	}
	step, points := c.wavelength/walkSteps, 0.0
	for _, l := range s.Lines {
		points += l.Path.Length()/step + float64(len(l.Path)+walkSteps)
	}
	if points > maxPoints {
		return nil, fault.Limitf("contour: a wavelength of %g m gives the lines more than %d points", c.wavelength, maxPoints)
	}
	seed, index := random.From(rng), sight.New(s.paths())
	homes, moves := make([]polygon.Path, len(s.Lines)), make([][]polygon.Point, len(s.Lines))
	for i, l := range s.Lines {
		homes[i], moves[i] = wander(seed.Index(int64(i)).Stream(), l.Path, c.wavelength)
		own := min(reach, l.Path.Length()/16) // a small ring keeps its shape
		for k, p := range homes[i] {
			moves[i][k] = moves[i][k].Scale(s.room(index, i, p, own))
		}
	}
	rough := s.clone()
	for i, path := range untangle(homes, moves) {
		rough.Lines[i].Path = path
	}
	return rough, nil
}

func configureDetail(function string, rng *rand.Rand, reach float64, opts []Option, honoured ...string) (*config, error) {
	c, err := configure(function, opts, append(honoured, optWavelength)...)
	if err != nil {
		return nil, err
	}
	if rng == nil {
		return nil, fault.Invalidf("contour: the random generator is nil")
	}
	if !c.has(optWavelength) {
		c.wavelength = wavelengthInReaches * reach
	}
	return c, checkStep("reach", reach)
}

// room returns how far a point of a line may move: up to reach, but less than halfway to any
// other line or spot height, or to the edge.
func (s *Sheet) room(index *sight.Index, line int, p polygon.Point, reach float64) float64 {
	const share = 0.45
	gap := reach / share
	if hit, ok := index.Nearest(p, gap, line); ok {
		gap = hit.Distance
	}
	if s.Bounds != (polygon.Rect{}) {
		gap = min(gap, sight.Rim(s.Bounds, p).Distance(p))
	}
	for _, spot := range s.Spots {
		gap = min(gap, spot.At.Distance(p))
	}
	return share * gap
}

// wander returns a path with points added along it, and for each a move across it of length
// less than one.
func wander(draws *random.Stream, path polygon.Path, wavelength float64) (homes polygon.Path, moves []polygon.Point) {
	length := path.Length()
	stretches := int(length/wavelength) + 1
	offsets := []float64{0}
	for range stretches {
		offsets = append(offsets, walk(draws)...)
	}
	step := length / float64(len(offsets)-1)
	var alongs []float64
	passed := 0.0
	for i := 1; i < len(path); i++ {
		edge := path[i-1].Distance(path[i])
		for k, n := 0.0, math.Ceil(edge/step); k < n; k++ {
			homes, alongs = append(homes, path[i-1].Lerp(path[i], k/n)), append(alongs, passed+edge*k/n)
		}
		passed += edge
	}
	homes = append(homes, path[len(path)-1])
	moves = make([]polygon.Point, len(homes))
	for i, behind, ahead := 1, 0, 0; i < len(alongs); i++ {
		for behind < i-1 && alongs[behind+1] <= alongs[i]-step {
			behind++
		}
		for ahead < len(alongs) && alongs[ahead] < alongs[i]+step {
			ahead++
		}
		k := min(int(alongs[i]/step), len(offsets)-2)
		offset := portable.Lerp(offsets[k], offsets[k+1], alongs[i]/step-float64(k))
		moves[i] = homes[ahead].Sub(homes[behind]).Unit().Perp().Scale(offset)
	}
	return homes, moves
}

// walk returns how far each step of a random walk ends from the line through the walk's ends,
// squeezed into (−1, 1). The last is zero.
func walk(draws *random.Stream) []float64 {
	var points [walkSteps]polygon.Point
	var at polygon.Point
	heading := 0.0
	for k := range points {
		heading = min(max(heading+draws.Range(-walkTurn, walkTurn), -math.Pi/2), math.Pi/2)
		at = at.Add(polygon.Direction(heading))
		points[k] = at
	}
	offsets := make([]float64, walkSteps)
	for k, p := range points[:walkSteps-1] {
		v := walkSteps * at.Cross(p) / max(at.Dot(at), 1)
		offsets[k] = v / math.Sqrt(1+float64(v*v))
	}
	return offsets
}

// untangle returns the moved paths. Around each crossing it halves the moves, and in the end drops them.
func untangle(homes []polygon.Path, moves [][]polygon.Point) []polygon.Path {
	const halvings, mostRounds = 3, 24
	paths := make([]polygon.Path, len(homes))
	for round := range mostRounds {
		for i, home := range homes {
			paths[i] = slices.Clone(home)
			for k, move := range moves[i] {
				paths[i][k] = home[k].Add(move)
			}
		}
		keep, tangled := 0.5, false
		if round >= halvings {
			keep = 0
		}
		for c := range sight.New(paths).Crossings {
			for _, e := range [2]sight.Edge{c.A, c.B} {
				near := moves[e.Line][max(int(e.From)-round, 0):min(int(e.From)+2+round, len(moves[e.Line]))]
				for k, move := range near {
					near[k], tangled = move.Scale(keep), tangled || move != polygon.Point{}
				}
			}
		}
		if !tangled {
			return paths
		}
	}
	return homes
}

// AddDetail returns the map with fractal noise that moves no height by more than reach metres.
// A third of the interval keeps the mapped shape. For other kinds of detail, hand the map to
// [control.Follow] yourself.
//
// It takes [WithWavelength] and [WithWorkers].
func AddDetail(rng *rand.Rand, m *heightmap.Map, reach float64, opts ...Option) (*heightmap.Map, error) {
	c, err := configureDetail("AddDetail", rng, reach, opts, optWorkers)
	if err != nil {
		return nil, err
	}
	if err := m.Validate(); err != nil {
		return nil, fmt.Errorf("contour: %w", err)
	}
	ground := &heightmap.Map{Grid: m.Grid, Spacing: m.Spacing} // a fractal's samples lie at multiples of its spacing
	octaves := int(min(max(portable.Log2(c.wavelength/m.Spacing), 1), 16))
	noise := []fractal.Option{
		fractal.WithAmplitude(reach), fractal.WithWavelength(c.wavelength), fractal.WithOctaves(octaves), fractal.WithRoughness(0.45),
		fractal.WithControl(control.Follow(ground, reach)),
	}
	if c.workers > 0 {
		noise = append(noise, fractal.WithWorkers(c.workers))
	}
	detailed, err := fractal.FBM(rng, ground.Lattice(), noise...)
	if err != nil {
		return nil, fmt.Errorf("contour: %w", err)
	}
	detailed.Origin = m.Origin
	return detailed, nil
}
