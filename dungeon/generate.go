package dungeon

import (
	"errors"
	"image"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	// A layout can fail by chance, as when two levels leave no place for a stair. The
	// search draws new levels until it has spent so many, or so many cells, on failures.
	spareLevels    = 400
	spareCells     = 4 << 20
	minSpareLevels = 2
	triesPerStair  = 24 // before the levels above are drawn again too

	entranceMargin = 2 // cells kept clear on the entrance's side, for the passage
)

// A draft is one level as a method digs it.
type draft struct {
	tiles      grid.Grid[Tile]
	labels     grid.Grid[int32] // working space, which ends as the level's Rooms
	stamps     []stamp
	partitions []Partition // with no rooms yet
	mouth      image.Rectangle
}

// A digger drafts a level, or returns a setback.
type digger func(r *random.Stream, level int) (*draft, error)

// A setback says why one layout failed where another may not.
type setback string

func (s setback) Error() string { return string(s) }

// Generate calls [Scatter], [BSP], [Caves] or [Drunkard], for a program that reads its method from a flag or a file.
func (m Method) Generate(rng *rand.Rand, cols, rows int, opts ...Option) (*Dungeon, error) {
	switch m {
	case MethodScatter:
		return Scatter(rng, cols, rows, opts...)
	case MethodBSP:
		return BSP(rng, cols, rows, opts...)
	case MethodCaves:
		return Caves(rng, cols, rows, opts...)
	case MethodDrunkard:
		return Drunkard(rng, cols, rows, opts...)
	}
	return nil, fault.Invalidf("dungeon: there is no %v", m)
}

func configure(rng *rand.Rand, method Method, cols, rows int, opts []Option) (*config, error) {
	if rng == nil {
		return nil, fault.Invalidf("dungeon: rng is nil")
	}
	if cols < 1 || rows < 1 {
		return nil, fault.Invalidf("dungeon: a map of %d×%d has no cells", cols, rows)
	}
	if max(cols, rows) > maxSide {
		return nil, fault.Limitf("dungeon: a map of %d×%d is past the limit of %d a side", cols, rows, maxSide)
	}
	c := &config{
		method: method, cols: cols, rows: rows, levels: 1, cellSize: 2, levelHeight: 4.2, width: 1, loops: 0.15,
		locks: automatic, spawns: automatic, rooms: automatic, ornament: 0.6,
		rock: automatic, steps: 4, smallestPocket: 12, coverage: 0.35,
	}
	if method == MethodScatter {
		c.loops = 0.3
	}
	if err := option.Apply("dungeon", c, opts); err != nil {
		return nil, err
	}
	if cols*rows > maxCells/c.levels {
		return nil, fault.Limitf("dungeon: %d levels of %d×%d are past the limit of %d cells", c.levels, cols, rows, maxCells)
	}
	if across, along := min(cols, rows)-2, max(cols, rows)-2; c.levels > 1 && (across < 3 || along < c.stairLength()+2) {
		return nil, fault.Impossiblef("dungeon: a stair does not fit %d×%d cells (it needs %d×5)", cols, rows, c.stairLength()+4)
	}
	if most := (cols - 1) / 2 * ((rows - 1) / 2); c.spawns > most {
		return nil, fault.Impossiblef("dungeon: %d spawn spots do not fit %d×%d cells (%d would in bare floor, and about %d among walls)", c.spawns, cols, rows, most, most/5)
	}
	return c, c.checkTemplates()
}

// site returns the cells that rooms and their walls may take.
func (c *config) site() image.Rectangle {
	whole := image.Rect(0, 0, c.cols, c.rows)
	if c.entrance == nil {
		return whole
	}
	return whole.Intersect(whole.Sub(c.entrance.Step().Mul(entranceMargin)))
}

// generate is what all methods share: it digs levels until they make a dungeon.
func generate(rng *rand.Rand, c *config, dig digger) (*Dungeon, error) {
	s := search{config: c, dig: dig, seed: random.From(rng)}
	s.budget = c.levels + max(minSpareLevels*c.levels, min(spareLevels, spareCells/(c.cols*c.rows)))
	for {
		d, err := s.attempt()
		var cause setback
		if !errors.As(err, &cause) {
			return d, err
		}
		if s.drafted >= s.budget {
			return nil, fault.GaveUpf("dungeon: gave up on %d×%d cells after %d layouts: %v", c.cols, c.rows, s.drafted, cause)
		}
	}
}

type search struct {
	*config
	dig             digger
	seed            random.Seed
	drafted, budget int
}

func (s *search) attempt() (*Dungeon, error) {
	drafts, stairs, err := s.stack()
	if err != nil {
		return nil, err
	}
	b := survey(s.config, drafts, stairs)
	if err := b.chooseEnds(); err != nil {
		return nil, err
	}
	if err := b.lock(); err != nil {
		return nil, err
	}
	b.steps = b.measure(b.Start)
	if err := b.spawn(s.seed.Named("spawns").Stream()); err != nil {
		return nil, err
	}
	return b.finish(), nil
}

// stack drafts the levels from the top down, each with a stair to it from the one above.
func (s *search) stack() (drafts []*draft, stairs []Stair, err error) {
	for tries := 1; len(drafts) < s.levels; tries++ {
		var d *draft
		s.drafted++
		d, err = s.dig(s.seed.Index(int64(s.drafted)).Stream(), len(drafts))
		if err == nil && len(drafts) > 0 {
			stairs, err = addStair(stairs, drafts[len(drafts)-1], d, s.stairLength())
		}
		if err == nil {
			drafts, tries = append(drafts, d), 0
		} else if cause := setback(""); !errors.As(err, &cause) || tries >= triesPerStair || s.drafted >= s.budget {
			return nil, nil, err
		}
	}
	return drafts, stairs, nil
}
