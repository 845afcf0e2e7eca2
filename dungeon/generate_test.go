package dungeon

import (
	"errors"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/topo"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

var (
	shrine = Template{Name: "shrine", Role: RoleGoal, Plan: `
		  ##+##  
		 ##...## 
		##.....##
		+...#...+
		##.....##
		 ##...## 
		  #####  `}
	nook = Template{Name: "nook", Plan: `
		##+#  
		#..#  
		#..#+#
		#....+
		#....+
		#+####`}
)

func eachMethod(t *testing.T, test func(t *testing.T, m Method)) {
	for m := range MethodDrunkard + 1 {
		t.Run(m.String(), func(t *testing.T) { test(t, m) })
	}
}

func build(t testing.TB, m Method, seed uint64, cols, rows int, opts ...Option) *Dungeon {
	t.Helper()
	d, err := m.Generate(testkit.Rand(seed), cols, rows, opts...)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if err := d.Validate(); err != nil {
		t.Fatalf("seed %d: %v\n%s", seed, err, d.ASCII())
	}
	return d
}

// A request is a random choice of options, with what they promise.
type request struct {
	cols, rows, levels, width int
	rooms, locks, spawns      int
	mask                      grid.Grid[bool]
	templates                 []Template
	opts                      []Option
}

func randomRequest(rng *rand.Rand, m Method) request {
	q := request{levels: 1, width: 1, rooms: automatic, locks: automatic, spawns: automatic}
	sometimes := func(opt func() Option) {
		if rng.IntN(3) == 0 {
			q.opts = append(q.opts, opt())
		}
	}
	sometimes(func() Option { q.width = 2 + rng.IntN(2); return WithCorridorWidth(q.width) })
	q.cols, q.rows = 18+10*q.width+rng.IntN(50), 18+10*q.width+rng.IntN(50)
	sometimes(func() Option { q.levels = 2 + rng.IntN(2); return WithLevels(q.levels) })
	sometimes(func() Option { q.locks = rng.IntN(3); return WithLocks(q.locks) })
	sometimes(func() Option { q.spawns = rng.IntN(6); return WithSpawns(q.spawns) })
	sometimes(func() Option { return WithLoops(float64(rng.IntN(5)) / 4) })
	sometimes(func() Option { return WithCellSize(1.5 + 2*rng.Float64()) })
	sometimes(func() Option { return WithEntrance(Direction(rng.IntN(4))) })
	sometimes(func() Option {
		q.templates = []Template{nook, shrine}[rng.IntN(2):]
		q.cols, q.rows = q.cols+10, q.rows+10
		return WithTemplates(q.templates...)
	})
	sometimes(func() Option {
		q.cols, q.rows = q.cols+16, q.rows+16
		q.mask = grid.New[bool](q.cols, q.rows)
		hole := image.Rect(0, 0, 2+rng.IntN(9), 2+rng.IntN(9)).Add(image.Pt(rng.IntN(q.cols), rng.IntN(q.rows)))
		for p := range q.mask.All() {
			q.mask.Set(p.X, p.Y, !p.In(hole) && math.Hypot(float64(p.X)/float64(q.cols)-0.5, float64(p.Y)/float64(q.rows)-0.5) < 0.5)
		}
		return WithMask(q.mask)
	})
	switch m {
	case MethodScatter, MethodBSP:
		sometimes(func() Option {
			q.rooms = 5 + rng.IntN(q.cols*q.rows/(40*(q.width+1)*(q.width+1)))
			return WithRooms(q.rooms)
		})
		sometimes(func() Option { return WithOrnament(rng.Float64()) })
		sometimes(func() Option { return WithRoomSize(3, 11+rng.IntN(9)) })
	case MethodCaves:
		sometimes(func() Option { return WithAutomaton("B678/S345678", 0.42+0.08*rng.Float64(), 2+rng.IntN(5)) })
		sometimes(func() Option { return WithSmallestPocket(rng.IntN(40)) })
	case MethodDrunkard:
		sometimes(func() Option { return WithCoverage(0.2 + 0.3*rng.Float64()) })
		sometimes(func() Option { return WithChain(grid.Turning(grid.Four, 1+6*rng.Float64(), 2, rng.Float64())) })
	}
	return q
}

// broken returns the first of the request's promises that d does not keep.
func (q request) broken(d *Dungeon) error {
	if err := d.Validate(); err != nil {
		return err
	}
	counts := [][2]int{{q.levels, len(d.Levels)}, {q.rooms * q.levels, len(d.Rooms)}, {q.locks, len(d.Locks)}, {q.spawns * q.levels, len(d.Spawns)}}
	if slices.ContainsFunc(counts, func(c [2]int) bool { return c[0] >= 0 && c[0] != c[1] }) {
		return fmt.Errorf("levels, rooms, locks and spawns, asked for and made: %v", counts)
	}
	if d.Start.Level != 0 || d.Goal.Level != q.levels-1 || len(topo.ConnectedComponents(d.Graph())) != 1 {
		return errors.New("the start, the goal or the graph is wrong")
	}
	for _, template := range q.templates {
		i := slices.IndexFunc(d.Rooms, func(r Room) bool { return r.Template == template.Name })
		if i < 0 || d.Rooms[i].Area != strings.Count(template.Plan, ".") || template.Role == RoleGoal && d.RoomAt(d.Goal) != i {
			return fmt.Errorf("template %s is missing or changed", template.Name)
		}
	}
	for i, room := range d.Rooms {
		if math.Abs(d.Outline(i).Area()-float64(room.Area)*d.CellSize*d.CellSize) > 1e-6 {
			return fmt.Errorf("the outline of room %d has the wrong area", i)
		}
	}
	for i, level := range d.Levels {
		for p, tile := range level.Tiles.All() {
			if q.mask.Cells != nil && tile != TileRock && !q.mask.At(p.X, p.Y) && (i > 0 || d.Entrance == nil) {
				return fmt.Errorf("%v lies outside the mask", p)
			}
			open := func(dx, dy int) bool { return d.Tile(Cell{p.X + dx, p.Y + dy, i}).Walkable() }
			if a, b := tile.Walkable(), open(1, 0); a != b && a == open(1, 1) && b == open(0, 1) {
				return fmt.Errorf("a player could slip through the corner after %v on level %d", p, i)
			}
		}
	}
	return nil
}

func rounds(quick, long int) uint64 {
	if testing.Short() {
		quick /= 8
	}
	return uint64(testkit.Rounds(quick, long))
}

func TestEverySeedKeepsEveryPromise(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		for seed := range rounds(48, 10000) {
			rng := testkit.Rand(seed)
			q := randomRequest(rng, m)
			d, err := m.Generate(rng, q.cols, q.rows, q.opts...)
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if err := q.broken(d); err != nil {
				t.Fatalf("seed %d: %v\n%s", seed, err, d.ASCII())
			}
		}
	})
}

// crampedRequest asks for much of a small map, whose mask may be full of holes.
func crampedRequest(rng *rand.Rand, m Method) request {
	q := request{cols: 4 + rng.IntN(40), rows: 4 + rng.IntN(40), rooms: automatic, spawns: automatic}
	rarely := func(most int) int { return rng.IntN(1+most) * rng.IntN(2) * rng.IntN(2) }
	q.levels, q.width, q.locks = 1+rarely(2), 1+rarely(7), rarely(4)
	q.templates = []Template{nook, shrine, {Name: "cell", Plan: "#+#\n#.#\n###"}}[3-rarely(3):]
	q.mask = grid.Convert(grid.New[bool](q.cols, q.rows), func(bool) bool { return true })
	for range rarely(q.cols * q.rows / 20) {
		q.mask.Cells[rng.IntN(len(q.mask.Cells))] = false
	}
	q.opts = []Option{
		WithLevels(q.levels), WithCorridorWidth(q.width), WithLocks(q.locks), WithTemplates(q.templates...),
		WithMask(q.mask), WithLoops(rng.Float64()), WithCellSize(1 + 4*rng.Float64()),
	}
	if rng.IntN(2) == 0 {
		q.opts = append(q.opts, WithEntrance(Direction(rng.IntN(4))))
	}
	switch m {
	case MethodScatter, MethodBSP:
		q.rooms = 1 + rng.IntN(1+q.cols*q.rows/(5*(q.width+1)*(q.width+1)))
		q.opts = append(q.opts, WithRooms(q.rooms), WithOrnament(1))
	case MethodCaves:
		q.opts = append(q.opts, WithAutomaton([]string{"B3/S12345", "B5678/S45678"}[rng.IntN(2)], rng.Float64(), rng.IntN(4)), WithSmallestPocket(rarely(999)))
	case MethodDrunkard:
		q.opts = append(q.opts, WithCoverage(0.05+0.85*rng.Float64()), WithChain(grid.Turning(grid.Four, 0.01+rng.Float64(), float64(rng.IntN(2)), float64(rarely(99)))))
	}
	return q
}

func TestACrampedRequestIsMetOrRefusedButNeverBroken(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		met := 0
		for seed := range rounds(24, 3000) {
			rng := testkit.Rand(seed)
			q := crampedRequest(rng, m)
			d, err := m.Generate(rng, q.cols, q.rows, q.opts...)
			if errors.Is(err, ErrImpossible) || errors.Is(err, ErrGaveUp) {
				continue
			} else if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if met++; q.broken(d) != nil {
				t.Fatalf("seed %d: %v\n%s", seed, q.broken(d), d.ASCII())
			}
			if seed%8 == 0 {
				checkSolids(t, d)
			}
		}
		if t.Logf("%d were met", met); met == 0 {
			t.Error("all were refused")
		}
	})
}

func TestEverySizeGivesAConnectedMapOrAnError(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		for i := range 50 * 50 {
			cols, rows := 1+i%50, 1+i/50
			if testing.Short() && i%11 != 0 || max(cols, rows) > 12 && i%testkit.Rounds(13, 1) != 0 {
				continue
			}
			if min(cols, rows) >= 5 {
				build(t, m, uint64(i), cols, rows)
			} else if _, err := m.Generate(testkit.Rand(1), cols, rows); !errors.Is(err, ErrImpossible) {
				t.Fatalf("%d×%d: %v", cols, rows, err)
			}
		}
	})
}

func TestSeedsDifferAndRepeat(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		seen := map[string]bool{}
		for seed := range uint64(10) {
			d := build(t, m, seed+1, 30, 30)
			if seen[d.ASCII()] = true; !reflect.DeepEqual(d, build(t, m, seed+1, 30, 30)) {
				t.Errorf("seed %d gives two dungeons", seed+1)
			}
		}
		used, fresh := testkit.Rand(1), testkit.Rand(1)
		fresh.Uint64()
		if _, err := m.Generate(used, 40, 40, WithLevels(2)); err != nil || len(seen) != 10 || used.Uint64() != fresh.Uint64() {
			t.Errorf("%d different maps of 10, or not exactly one number drawn: %v", len(seen), err)
		}
	})
}

func TestWhatIsSaidToFitDoes(t *testing.T) {
	for _, m := range []Method{MethodScatter, MethodBSP} {
		_, err := m.Generate(testkit.Rand(1), 10, 10, WithRooms(50))
		if !errors.Is(err, ErrImpossible) || !strings.Contains(err.Error(), "50 rooms do not fit 10×10 cells (at most 4 do") {
			t.Errorf("%v: %v", m, err)
		}
		// Rooms of 3×3 with a wall between them, and one around all.
		for _, size := range []image.Point{{10, 10}, {23, 14}, {41, 5}} {
			for n := 1; n <= (size.X-1)/4*((size.Y-1)/4); n++ {
				if d := build(t, m, uint64(n), size.X, size.Y, WithRooms(n)); len(d.Rooms) != n {
					t.Errorf("%v: %d rooms in %v, want %d", m, len(d.Rooms), size, n)
				}
			}
		}
	}
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	plan := func(plan string) []Option { return []Option{WithTemplates(Template{Name: "crypt", Plan: plan})} }
	for _, c := range []struct {
		method Method
		side   int
		opts   []Option
		kind   error
		says   string
	}{
		{side: 0, kind: ErrInvalid, says: "0×0"},
		{side: math.MaxInt, kind: ErrLimit, says: "4096"},
		{side: 4096, opts: []Option{WithLevels(2)}, kind: ErrLimit, says: "2 levels"},
		{side: 6, opts: []Option{WithLevels(2)}, kind: ErrImpossible, says: "stair"},
		{side: 40, opts: []Option{nil}, kind: ErrInvalid, says: "nil"},
		{side: 40, opts: []Option{WithLoops(math.NaN())}, kind: ErrInvalid, says: "WithLoops"},
		{side: 40, opts: []Option{WithCellSize(math.Inf(1))}, kind: ErrInvalid, says: "WithCellSize"},
		{side: 40, opts: []Option{WithLocks(-1)}, kind: ErrInvalid, says: "WithLocks"},
		{side: 40, opts: []Option{WithEntrance(4)}, kind: ErrInvalid, says: "WithEntrance"},
		{side: 40, opts: []Option{WithRoomSize(4, 4)}, kind: ErrInvalid, says: "the next is 5"},
		{side: 40, opts: []Option{WithRooms(5), WithLocks(4)}, kind: ErrImpossible, says: "at most 3"},
		{side: 12, opts: []Option{WithSpawns(24)}, kind: ErrGaveUp, says: "spawn"},
		{side: 12, opts: []Option{WithSpawns(30)}, kind: ErrImpossible, says: "25 would"},
		{side: 40, opts: []Option{WithLevels(2), WithRoomSize(3, 3)}, kind: ErrImpossible, says: "it needs 5"},
		{side: 40, opts: plan(strings.Repeat("#\n", 300)), kind: ErrLimit, says: `"crypt": its plan of 1×300`},
		{method: 9, side: 40, kind: ErrInvalid, says: "Method(9)"},
		{side: 40, opts: []Option{WithMask(grid.New[bool](4, 4))}, kind: ErrInvalid, says: "4×4"},
		{side: 40, opts: []Option{WithMask(grid.New[bool](40, 40))}, kind: ErrImpossible, says: "mask"},
		{side: 40, opts: []Option{WithCoverage(0.5)}, kind: ErrInvalid, says: "WithCoverage does not apply"},
		{side: 40, opts: plan("###\n#.#\n###"), kind: ErrInvalid, says: `"crypt": it has no door mark`},
		{side: 40, opts: plan("+##\n#.#\n###"), kind: ErrInvalid, says: `"crypt": no corridor can meet`},
		{side: 40, opts: plan("#######\n#.....#\n#.#+#.#\n#.# #.#\n#.###.#\n#.....#\n#######"), kind: ErrInvalid, says: `"crypt": no corridor can meet`},
		{side: 40, opts: plan("#+###\n#.#.#\n#####"), kind: ErrInvalid, says: `"crypt": its floor is in 2 pieces`},
		{side: 40, opts: plan("#+#\n#..\n###"), kind: ErrInvalid, says: `"crypt": the floor at (2,1)`},
		{side: 40, opts: plan("#+#\n#?#\n###"), kind: ErrInvalid, says: `"crypt": '?'`},
		{side: 40, opts: plan(""), kind: ErrInvalid, says: `"crypt"`},
		{side: 10, opts: []Option{WithTemplates(shrine)}, kind: ErrImpossible, says: `"shrine" does not fit`},
		{side: 40, opts: []Option{WithTemplates(shrine, shrine)}, kind: ErrInvalid, says: "cannot be the goal"},
		{method: MethodCaves, side: 40, opts: []Option{WithRooms(3)}, kind: ErrInvalid, says: "WithRooms does not apply"},
		{method: MethodCaves, side: 40, opts: []Option{WithMask(grid.New[bool](40, 40))}, kind: ErrImpossible, says: "mask"},
		{method: MethodCaves, side: 40, opts: []Option{WithAutomaton("B9/S", 0.5, 1)}, kind: ErrInvalid, says: "8 neighbours"},
		{method: MethodCaves, side: 10, opts: []Option{WithLocks(50)}, kind: ErrImpossible, says: "50 locks"},
		{method: MethodDrunkard, side: 40, opts: []Option{WithChain(grid.Turning(grid.Hex, 1, 1, 1))}, kind: ErrInvalid, says: "not four"},
	} {
		if _, err := c.method.Generate(testkit.Rand(1), c.side, c.side, c.opts...); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v, want %v that says %s", err, c.kind, c.says)
		}
	}
	if _, err := BSP(nil, 40, 40); !errors.Is(err, ErrInvalid) {
		t.Errorf("with no rng: %v", err)
	}
}

func TestATemplateReadsAlikeHoweverItWasTyped(t *testing.T) {
	const tidy = " #+# \n##.##\n#...#\n#####"
	dig := func(plan string) string {
		return build(t, MethodBSP, 1, 24, 24, WithTemplates(Template{Name: "cell", Plan: plan})).ASCII()
	}
	for _, plan := range []string{" #+#\n##.##\n#...#\n#####\n", "\uFEFF\r\n    #+#\r\n   ##.##  \r\n   #...#\r\n   #####\r\n  ", "\t #+#\n\t##.##\t\n\t#...#\n\t#####"} {
		if dig(plan) != dig(tidy) {
			t.Errorf("%q gives another dungeon", plan)
		}
	}
}

func FuzzTemplate(f *testing.F) {
	f.Add(nook.Plan, uint8(0))
	f.Add(shrine.Plan, uint8(6))
	f.Fuzz(func(t *testing.T, plan string, choice uint8) {
		d, err := Method(choice%4).Generate(testkit.Rand(uint64(choice)), 40, 40, WithCorridorWidth(1+int(choice/4%2)), WithTemplates(Template{Name: "room", Plan: plan}))
		if err == nil && d.Validate() != nil {
			t.Errorf("%v\n%s", d.Validate(), d.ASCII())
		}
	})
}

func TestGoldenDungeons(t *testing.T) {
	opts := []Option{WithLevels(2), WithEntrance(West), WithTemplates(nook)}
	testkit.Golden(t, "fa566ef5e9772bc0", build(t, MethodScatter, 1, 40, 32, opts...))
	testkit.Golden(t, "615d7f34010c9d3b", build(t, MethodBSP, 1, 40, 32, opts...))
	testkit.Golden(t, "d489d630985e4551", build(t, MethodCaves, 1, 40, 32, opts...))
	testkit.Golden(t, "0b01becf8f5302e6", build(t, MethodDrunkard, 1, 40, 32, opts...))
}

func BenchmarkGenerate(b *testing.B) {
	for m := range MethodDrunkard + 1 {
		for _, side := range []int{64, 200, 2000} {
			b.Run(fmt.Sprintf("%v/%d", m, side), func(b *testing.B) {
				rng, rooms := testkit.Rand(1), 0
				for b.Loop() {
					d, err := m.Generate(rng, side, side)
					if err != nil {
						b.Fatal(err)
					}
					rooms += len(d.Rooms)
				}
				b.ReportMetric(float64(rooms)/float64(b.N), "rooms")
			})
		}
	}
}
