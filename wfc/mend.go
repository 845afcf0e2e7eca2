package wfc

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A Mending says what is to become of enclosed spaces.
type Mending struct {
	Walk Walk

	// A space of at most Small cells is filled with tiles of Decoration. A larger one is filled
	// with tiles of Interior. One that has no tiles to be filled with is opened by a passage.
	Small                int
	Decoration, Interior []string
}

const (
	// For the first localAttempts, only the margin nearest the trouble grows.
	localAttempts = 12

	// The default budget of an attempt, in choices.
	attemptBudget, attemptBudgetPerCell = 2000, 4
)

// Mend returns a copy of a map in which every space that [Enclosed] finds is filled or opened.
// All the walkable cells that were not filled can then be reached from each other.
//
// It solves each space or passage again with a margin, which grows until the rules hold.
// Give it the options that the map must still keep. With [WithZones], a space is
// filled from the zone that holds its middle, which must allow those tiles.
func Mend[M Map](ctx context.Context, rng *rand.Rand, r *Rules, tiles M, m Mending, opts ...Option) (M, error) {
	var none M
	seed, cfg, err := begin(ctx, rng, opts)
	if err != nil {
		return none, err
	}
	if m.Small < 0 {
		return none, fault.Invalidf("wfc: a small space cannot have %d cells", m.Small)
	}
	plan, err := survey(r, tiles, m.Walk, cfg)
	if err != nil {
		return none, err
	}
	if _, err := r.Named(slices.Concat(m.Decoration, m.Interior)...); err != nil {
		return none, err
	}
	job := &mending{floorPlan: plan, rules: r, filled: make([]bool, len(plan.tiles.Cells))}
	job.planSites(m, cfg.zones)
	job.planPassages()
	cfg.constraints = append(cfg.constraints, job, connection{walk: m.Walk, everything: true, points: job.points(job.opened), exempt: job.isFilled})
	mended, err := job.solve(ctx, seed, cfg)
	return asMap[M](mended), err
}

// A mending is the work of one call to Mend, and the constraint that fills its spaces.
type mending struct {
	*floorPlan
	rules  *Rules
	sites  []site
	filled []bool
	opened []int // cells that must stay walkable
}

// A site is a space to fill, or the line of a passage.
type site struct {
	cells  []int
	fill   []string
	margin int
}

func (m *mending) String() string              { return "the filling of an enclosed space" }
func (m *mending) isFilled(p grid.Point3) bool { return m.filled[m.box.Index(coordinates(p))] }

func (m *mending) Start(w *Wave) (Check, error) {
	for _, s := range m.sites {
		if len(s.fill) == 0 {
			continue
		}
		g, err := w.Group(s.fill...)
		if err != nil {
			return nil, err
		}
		for _, p := range m.points(s.cells) {
			w.Keep(p, g)
		}
	}
	return nil, nil
}

func (m *mending) planSites(how Mending, zoning *Zoning) {
	var zones grid.Grid[int8]
	if zoning != nil {
		zones = zoning.stretch(m.tiles.Cols, m.tiles.Rows)
	}
	for _, cells := range m.spaces[min(1, len(m.spaces)):] {
		fills := [][]string{how.Decoration, how.Interior}
		if zoning != nil {
			var flat []grid.Point
			for _, p := range m.points(cells) {
				flat = append(flat, grid.Point{X: p.X, Y: p.Y})
			}
			if p := middleOf(flat); zones.At(p.X, p.Y) >= 0 {
				zone := zoning.Zones[zones.At(p.X, p.Y)]
				fills = [][]string{zone.Decoration, how.Decoration, zone.Interior, how.Interior}
			}
		}
		if len(cells) > how.Small {
			fills = fills[len(fills)/2:]
		}
		if k := slices.IndexFunc(fills, func(names []string) bool { return len(names) > 0 }); k >= 0 {
			m.sites = append(m.sites, site{cells: cells, fill: fills[k]})
			for _, i := range cells {
				m.filled[i] = true
			}
		} else {
			m.opened = append(m.opened, cells...)
		}
	}
}

// planPassages joins the spaces that are not filled by a spanning tree of short lines.
// All spread at one pace through the cells between them, and a line is drawn where two first meet.
func (m *mending) planPassages() {
	const unreached = -1
	from, owner := slices.Repeat([]int{unreached}, len(m.filled)), make([]int, len(m.filled))
	var queue []int
	for k, cells := range m.spaces {
		for _, i := range cells {
			if !m.filled[i] {
				from[i], owner[i], queue = i, k, append(queue, i)
			}
		}
	}
	joined := disjoint.New(len(m.spaces))
	for k := 0; k < len(queue) && len(m.opened) > 0; k++ {
		i := queue[k]
		m.neighbours(i, func(_, j int) {
			switch {
			case m.filled[j]:
			case from[j] == unreached:
				from[j], owner[j], queue = i, owner[i], append(queue, j)
			case joined.Union(owner[i], owner[j]):
				line := []int{i, j}
				for _, end := range []int{i, j} {
					for ; from[end] != end; end = from[end] {
						line = append(line, from[end])
					}
				}
				m.sites = append(m.sites, site{cells: line})
			}
		})
	}
}

func (m *mending) solve(ctx context.Context, seed random.Seed, cfg *config) (grid.Volume[int], error) {
	widest := m.box.Size[0] + m.box.Size[1] + m.box.Size[2]
	progress := cfg.progress
	cfg.progress = nil // an attempt that fails would take it back
	for attempt := 0; ; attempt++ {
		reach, count := m.part()
		try := cfg.keeping(m.tiles, func(p grid.Point3) bool { return reach[m.box.Index(coordinates(p))] > 0 })
		last := !slices.ContainsFunc(m.sites, func(s site) bool { return s.margin < widest })
		if !last {
			try.budget = cmp.Or(cfg.budget, attemptBudget+attemptBudgetPerCell*int64(count))
		}
		mended, err := solve(ctx, seed.Index(int64(attempt)), m.rules, m.box.Size, try)
		if err == nil && progress != nil {
			progress(1)
		}
		var failure *SearchError
		if !errors.As(err, &failure) || last {
			return mended, err
		}
		nearest := m.nearest(failure.Cell)
		for k := range m.sites {
			if s := &m.sites[k]; k == nearest || attempt >= localAttempts {
				s.margin = min(max(2*s.margin, s.margin+1), widest)
			}
		}
	}
}

// part marks with a positive number, and counts, the cells within the margin of a site.
func (m *mending) part() (reach []int, count int) {
	reach = make([]int, len(m.filled))
	waiting := map[int][]int{} // by their reach
	visit := func(i, left int) {
		if reach[i] < left {
			reach[i], waiting[left] = left, append(waiting[left], i)
		}
	}
	most := 0
	for _, s := range m.sites {
		for _, i := range s.cells {
			visit(i, s.margin+1)
		}
		most = max(most, s.margin+1)
	}
	for left := most; left > 0; left-- {
		for _, i := range waiting[left] {
			if reach[i] == left {
				count++
				m.neighbours(i, func(_, j int) { visit(j, left-1) })
			}
		}
		delete(waiting, left)
	}
	return reach, count
}

// nearest returns the site that comes nearest to p.
func (m *mending) nearest(p grid.Point3) (nearest int) {
	least := -1
	for k, s := range m.sites {
		for _, q := range m.points(s.cells) {
			if d := abs(q.X-p.X) + abs(q.Y-p.Y) + abs(q.Z-p.Z); least < 0 || d < least {
				nearest, least = k, d
			}
		}
	}
	return nearest
}
