package mesh

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/mesh/internal/tin"
)

// A TerrainOption changes what [Terrain] builds.
type TerrainOption func(*terrainConfig) error

type terrainConfig struct {
	irregular, solid      bool
	maxError, skirt, base float64
	margin                int
}

// WithMaxError makes an irregular network of few triangles, which passes within
// so many metres, measured vertically, of every sample.
func WithMaxError(metres float64) TerrainOption {
	return func(c *terrainConfig) error {
		if metres < 0 || !inRange(metres) {
			return fault.Invalidf("mesh: WithMaxError(%v): it must be finite and not negative", metres)
		}
		c.irregular, c.maxError = true, metres
		return nil
	}
}

// WithSkirt hangs a strip, so many metres deep, from the border and around voids.
// It hides the gaps to neighbours that were sampled at another spacing.
func WithSkirt(depth float64) TerrainOption {
	return func(c *terrainConfig) error {
		if !positive(depth) {
			return fault.Invalidf("mesh: WithSkirt(%v): the depth must be positive and finite", depth)
		}
		c.skirt = depth
		return nil
	}
}

// WithBase makes a closed solid, with walls down to a level floor at the given
// height, which must be below all the ground.
func WithBase(height float64) TerrainOption {
	return func(c *terrainConfig) error {
		if !inRange(height) {
			return fault.Invalidf("mesh: WithBase(%v): the height must be finite", height)
		}
		c.solid, c.base = true, height
		return nil
	}
}

// WithMargin leaves so many samples on each side of the map out of the mesh.
// They still shape the normals, so chunks that are sampled with a margin of one
// agree in their shading where they meet.
func WithMargin(samples int) TerrainOption {
	return func(c *terrainConfig) error {
		if samples < 0 {
			return fault.Invalidf("mesh: WithMargin(%d): it must not be negative", samples)
		}
		c.margin = samples
		return nil
	}
}

// Terrain returns the ground of a heightmap. By default each cell is two
// triangles, the ones that [heightmap.Map.MeshHeightAt] stands on. A triangle
// with a corner that has no data is left out.
//
// The border follows its samples exactly at any error, so the meshes of maps that
// share a row of samples meet with no crack. Normals are smooth. UVs lay one picture over
// the whole map with the centre of a pixel on each sample, as a heightmap's pictures have it.
func Terrain(m *heightmap.Map, opts ...TerrainOption) (*Mesh, error) {
	t := terrain{source: m}
	if err := option.Apply("mesh", &t.terrainConfig, opts); err != nil {
		return nil, err
	}
	if err := t.prepare(); err != nil {
		return nil, err
	}
	if err := t.triangulate(); err != nil {
		return nil, err
	}
	var border [][2]uint32
	if t.solid || t.skirt > 0 {
		border = t.openBorder()
	}
	t.place()
	if t.solid {
		if err := t.addBase(border); err != nil {
			return nil, err
		}
	} else if t.skirt > 0 {
		t.addWalls(border, func(height float64) float64 { return height - t.skirt })
	}
	return &t.mesh, nil
}

// A terrain is the work in hand of Terrain.
type terrain struct {
	terrainConfig
	source  *heightmap.Map
	heights grid.Grid[float32] // the source less its margin
	voids   bool
	samples []uint32 // for each position, its place in heights
	mesh    Mesh
}

func (t *terrain) prepare() error {
	m := t.source
	if t.solid && t.skirt > 0 {
		return fault.Invalidf("mesh: WithSkirt and WithBase cannot be used together")
	}
	if err := m.Validate(); err != nil {
		return fmt.Errorf("mesh: %w", err)
	}
	if t.margin >= min(m.Cols, m.Rows)/2 {
		return fault.Invalidf("mesh: a map of %d×%d samples with a margin of %d has no cell to mesh", m.Cols, m.Rows, t.margin)
	}
	if b := m.Bounds(); !inRange(b.Min.X, b.Min.Y, b.Max.X, b.Max.Y) {
		return fault.Invalidf("mesh: the map reaches beyond ±%g", maxCoordinate)
	}
	t.heights = m.Grid
	if t.margin > 0 {
		t.heights = grid.New[float32](m.Cols-2*t.margin, m.Rows-2*t.margin)
		for y := range t.heights.Rows {
			copy(t.heights.Row(y), m.Row(y + t.margin)[t.margin:])
		}
	}
	for _, h := range t.heights.Cells {
		if !(math.Abs(float64(h)) <= maxCoordinate) {
			if !math.IsNaN(float64(h)) {
				return fault.Invalidf("mesh: the map has the height %g; mark a void with NaN", h)
			}
			t.voids = true
		}
	}
	return nil
}

func (t *terrain) triangulate() error {
	g := t.heights
	var surface tin.Surface
	fits := true
	switch {
	case t.irregular && max(g.Cols, g.Rows) > tin.MaxSide:
		return fault.Limitf("mesh: a map of %d×%d samples is more than the limit of %d to a side", g.Cols, g.Rows, tin.MaxSide)
	case t.irregular:
		surface, fits = tin.Approximate(g, t.maxError, maxTriangles/4)
	case (g.Cols-1)*(g.Rows-1) > maxTriangles/8:
		fits = false
	default:
		surface = tin.Full(g)
	}
	if !fits {
		return fault.Limitf("mesh: a map of %d×%d samples needs more than the limit of %d triangles; allow more error with WithMaxError",
			g.Cols, g.Rows, maxTriangles/4)
	}
	t.samples, t.mesh.Triangles = surface.Samples, surface.Triangles
	if t.voids {
		var used []uint32
		t.mesh.Triangles, used = renumber(t.mesh.Triangles, len(t.samples))
		t.samples = gather(t.samples, used)
	}
	t.mesh.Positions = make([]Vec3, len(t.samples))
	return nil
}

// openBorder returns the border, having parted the ground wherever it narrows to a point between voids.
func (t *terrain) openBorder() [][2]uint32 {
	twins := t.mesh.twins()
	if t.voids {
		t.mesh.Triangles, t.samples = unpinch(t.mesh.Triangles, t.samples, twins)
		t.mesh.Positions = make([]Vec3, len(t.samples))
	}
	return t.mesh.border(twins)
}

// sample returns where in the source position i lies.
func (t *terrain) sample(i int) (x, y int) {
	cols := uint32(t.heights.Cols)
	return int(t.samples[i]%cols) + t.margin, int(t.samples[i]/cols) + t.margin
}

// place gives each sample its position, UV and normal.
func (t *terrain) place() {
	m, source := &t.mesh, t.source
	xs, ys := source.Lattice().Axes()
	m.UVs.Values, m.Normals.Values = make([]Vec2, len(t.samples)), make([]Vec3, len(t.samples))
	for i, sample := range t.samples {
		x, y := t.sample(i)
		m.Positions[i] = Vec3{xs[x], float64(t.heights.Cells[sample]), ys[y]}
		m.UVs.Values[i] = Vec2{(float64(x) + 0.5) / float64(source.Cols), (float64(y) + 0.5) / float64(source.Rows)}
	}
	// A network's points are where the ground is least like its surroundings, so
	// the slope there would smear across great triangles. Those decide instead,
	// except on the border, where a neighbouring chunk must come to the same answer.
	normals := m.Normals.Values
	if t.irregular {
		for i := range m.Triangles {
			weighted := m.areaVector(i)
			for _, c := range &m.Triangles[i] {
				n := &normals[c]
				n[0], n[1], n[2] = n[0]+weighted[0], n[1]+weighted[1], n[2]+weighted[2]
			}
		}
	}
	for i := range normals {
		x, y := t.sample(i)
		if !t.irregular || min(x, y, source.Cols-1-x, source.Rows-1-y) == t.margin {
			normals[i] = Vec3{-t.rise(x, y, 1, 0), source.Spacing, -t.rise(x, y, 0, 1)}
		}
		normals[i] = unitOrUp(normals[i])
	}
}

// rise returns how much the source climbs in a step (dx, dy) at a sample, going by the neighbours that it has.
func (t *terrain) rise(x, y, dx, dy int) float64 {
	g := &t.source.Grid
	here, steps := g.Cells[y*g.Cols+x], 0
	beside := func(x, y int) float64 {
		if !g.Contains(x, y) || math.IsNaN(float64(g.Cells[y*g.Cols+x])) {
			return float64(here)
		}
		steps++
		return float64(g.Cells[y*g.Cols+x])
	}
	climb := beside(x+dx, y+dy) - beside(x-dx, y-dy)
	return climb / float64(cmp.Or(steps, 1))
}

// addWalls hangs a wall from each edge of the border, shaded like the ground
// above it. It returns a function that gives the position at the foot of another.
func (t *terrain) addWalls(border [][2]uint32, foot func(height float64) float64) (below func(uint32) uint32) {
	m := &t.mesh
	feet := make([]uint32, len(m.Positions))
	below = func(i uint32) uint32 {
		if feet[i] == 0 {
			feet[i] = t.addPosition(Lift(m.Positions[i].Plan(), foot(m.Positions[i][1])), m.UVs.Values[i])
			m.Normals.Values[feet[i]] = m.Normals.Values[i]
		}
		return feet[i]
	}
	for _, e := range border {
		m.addQuad(below(e[0]), below(e[1]), e[1], e[0])
	}
	return below
}

func (t *terrain) addPosition(p Vec3, uv Vec2) uint32 {
	m := &t.mesh
	m.Positions, m.UVs.Values, m.Normals.Values = append(m.Positions, p), append(m.UVs.Values, uv), append(m.Normals.Values, Vec3{0, 1, 0})
	return uint32(len(m.Positions) - 1)
}

func (t *terrain) addBase(border [][2]uint32) error {
	m := &t.mesh
	if len(m.Triangles) == 0 {
		return nil
	}
	bounds, ground := m.Bounds(), m.Triangles
	if t.base >= bounds.Min[1] {
		return fault.Invalidf("mesh: WithBase(%v): the base must be below the lowest ground, at %v", t.base, bounds.Min[1])
	}
	below := t.addWalls(border, func(float64) float64 { return t.base })
	if t.voids { // the floor may have any shape, so it mirrors the ground
		for _, c := range ground {
			m.Triangles = append(m.Triangles, [3]uint32{below(c[0]), below(c[2]), below(c[1])})
		}
	} else {
		middle := t.addPosition(Lift(bounds.Centre().Plan(), t.base), Vec2{0.5, 0.5})
		for _, e := range border {
			m.Triangles = append(m.Triangles, [3]uint32{middle, below(e[1]), below(e[0])})
		}
	}
	// Walls and floor are shaded flat.
	m.Normals.Index = slices.Clone(m.Triangles)
	for i := len(ground); i < len(m.Triangles); i++ {
		if n := unitOrUp(m.areaVector(i)); n != m.Normals.Values[len(m.Normals.Values)-1] {
			m.Normals.Values = append(m.Normals.Values, n)
		}
		last := uint32(len(m.Normals.Values) - 1)
		m.Normals.Index[i] = [3]uint32{last, last, last}
	}
	return nil
}
