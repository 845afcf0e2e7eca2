package wfc_test

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// A classic is an entry of the list of samples that comes with the original program.
type classic struct {
	XMLName       xml.Name
	Name          string `xml:"name,attr"`
	Subset        string `xml:"subset,attr"`
	N             int    `xml:"N,attr"`
	Size          int    `xml:"size,attr"`
	Symmetry      int    `xml:"symmetry,attr"`
	Ground        bool   `xml:"ground,attr"`
	Periodic      bool   `xml:"periodic,attr"`
	PeriodicInput string `xml:"periodicInput,attr"`
}

var headliners = []classic{
	{Name: "Flowers", N: 3, Symmetry: 2, Ground: true, Periodic: true},
	{Name: "Rooms", N: 3, Periodic: true},
	{Name: "Skyline", N: 3, Symmetry: 2, Ground: true, Periodic: true},
	{Name: "Knot", N: 3, Periodic: true},
	{Name: "Knots", Subset: "Standard", Periodic: true},
	{Name: "Circuit", Subset: "Turnless", Periodic: true},
	{Name: "Castle"},
	{Name: "Summer"},
}

func (c classic) path(tb testing.TB) string {
	if c.N == 0 {
		return filepath.Join(testkit.Data(tb, "wfc"), "tilesets", c.Name+".xml")
	}
	return filepath.Join(testkit.Data(tb, "wfc"), "samples", c.Name+".png")
}

func (c classic) sample(tb testing.TB) image.Image {
	file := must(os.Open(c.path(tb)))
	defer file.Close()
	return must(png.Decode(file))
}

// loader reads the files, and returns a function that does any learning.
func (c classic) loader(tb testing.TB) func() *wfc.Tileset {
	if c.N == 0 {
		set := must(wfc.ReadTileset(os.DirFS(filepath.Dir(c.path(tb))), c.Name+".xml", c.Subset))
		return func() *wfc.Tileset { return set }
	}
	sample, opts := c.sample(tb), []wfc.LearnOption{wfc.WithSymmetry(cmp.Or(c.Symmetry, 8))}
	if c.PeriodicInput != "False" {
		opts = append(opts, wfc.WithWrappingSample())
	}
	if c.Ground {
		opts = append(opts, wfc.WithGround())
	}
	return func() *wfc.Tileset { return must(wfc.LearnPicture([]image.Image{sample}, c.N, opts...)) }
}

// solve checks some seeds, and returns the least share of the sample's windows, or of the variants, that a result used.
func (c classic) solve(t *testing.T, size, seeds int) (leastUsed float64) {
	set, leastUsed := c.loader(t)(), 1.0
	for seed := range seeds {
		tiles, err := wfc.Solve(t.Context(), testkit.Rand(uint64(seed)), set.Rules, size, size, wfc.WithWrap(c.Periodic, c.Periodic))
		if c.Name == "Chess" && size == 47 {
			wantError(t, err, wfc.ErrImpossible, "every possibility was tried")
			continue
		}
		var used float64
		switch {
		case err != nil:
		case c.N == 0:
			err = newClassicChecker(c.path(t)).check(set.Rules, tiles, c.Periodic)
			used = float64(len(slices.Compact(slices.Sorted(slices.Values(tiles.Cells))))) / float64(len(set.Pictures))
		default:
			used, err = checkWindows(pixels(c.sample(t)), pixels(must(set.Picture(tiles))), c.N, cmp.Or(c.Symmetry, 8), c.PeriodicInput != "False", c.Periodic)
		}
		if leastUsed = min(leastUsed, used); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	return leastUsed
}

func TestEveryClassicSampleFinishes(t *testing.T) {
	var list struct {
		Entries []classic `xml:",any"`
	}
	must(0, xml.Unmarshal(must(os.ReadFile(testkit.Data(t, "wfc/samples.xml"))), &list))
	for _, c := range list.Entries {
		if _, err := os.Stat(c.path(t)); err != nil || testing.Short() && c.Size > 0 && c.N > 2 {
			continue
		}
		t.Run(strings.TrimSpace(fmt.Sprint(c.Name, " ", c.Subset)), func(t *testing.T) {
			size := cmp.Or(c.Size, 48)
			t.Logf("each result used %.2f or more of the patterns", c.solve(t, size, testkit.Rounds(1, 20)))
		})
	}
}

func TestLargeMapsFinishAndAreVaried(t *testing.T) {
	for _, c := range headliners {
		t.Run(c.Name, func(t *testing.T) {
			if used := c.solve(t, testkit.Rounds(64, 256), testkit.Rounds(1, 10)); used < 0.5 {
				t.Errorf("a result used only %.2f of the patterns", used)
			}
		})
	}
}

// The solver starts anywhere and spreads, so a drift would make parts of a map differ.
func TestLargeMapsAreAlikeThroughout(t *testing.T) {
	skipLarge(t)
	const size, part = 192, 64
	for _, c := range []classic{headliners[1], headliners[3], headliners[5], headliners[6]} {
		tiles := must(wfc.Solve(t.Context(), testkit.Rand(1), c.loader(t)().Rules, size, size))
		whole := windowCensus(map[int]rune{}, 1, false, tiles)
		ids := map[int]rune{}
		windowCensus(ids, 1, false, tiles)
		for i := range 9 {
			piece := grid.New[int](part, part)
			for p := range piece.All() {
				piece.Set(p.X, p.Y, tiles.At(p.X+i%3*part, p.Y+i/3*part))
			}
			distance, local := 0.0, windowCensus(ids, 1, false, piece)
			for tile, count := range whole {
				d := float64(count)/(size*size) - float64(local[tile])/(part*part)
				distance += max(d, -d) / 2
			}
			if distance > 0.1 {
				t.Errorf("%s: the tiles of part %d differ from the whole by %.2f", c.Name, i, distance)
			}
		}
	}
}

// Wrapped, Castle leaves holes that can be filled only where two of them meet.
func TestUnfillableHolesAreHerdedTogether(t *testing.T) {
	skipLarge(t)
	const size = 256
	rules, seeds, steps := headliners[6].loader(t)().Rules, testkit.Rounds(4, 20), 0
	for seed := range seeds {
		must(wfc.Solve(t.Context(), testkit.Rand(uint64(seed)), rules, size, size, wfc.WithWrap(true, true), wfc.WithWatch(func(wfc.Step) { steps++ })))
	}
	if steps > 2*seeds*size*size {
		t.Errorf("a cell took %.1f steps", float64(steps)/float64(seeds*size*size))
	}
}

func TestClassicWorldsRarelyFallBack(t *testing.T) {
	skipLarge(t)
	for _, c := range headliners[4:7] {
		rules, side := c.loader(t)().Rules, testkit.Rounds(2, 10)
		blocks, fallbacks, whole := checkChunks(t, side, rules, 1)
		t.Logf("%s: %d of %d blocks fell back", c.Name, fallbacks, blocks)
		if err := newClassicChecker(c.path(t)).check(rules, whole.Layer(0), false); err != nil || 20*fallbacks >= blocks {
			t.Errorf("%s: too many fallbacks, or %v", c.Name, err)
		}
		if used := len(slices.Compact(slices.Sorted(slices.Values(whole.Cells)))); 10*used < 9*len(rules.Variants()) {
			t.Errorf("%s: the world uses only %d variants", c.Name, used)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, c := range headliners {
		for _, size := range []int{48, 128, 256, 1024} {
			b.Run(fmt.Sprintf("%s/%d", c.Name, size), func(b *testing.B) {
				load, rng := c.loader(b), testkit.Rand(1)
				b.ReportAllocs()
				for b.Loop() {
					must(wfc.Solve(b.Context(), rng, load().Rules, size, size, wfc.WithWrap(c.Periodic, c.Periodic)))
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size*size), "ns/cell")
			})
		}
	}
}

// BenchmarkPipes solves like tiles in two dimensions and in three.
func BenchmarkPipes(b *testing.B) {
	for _, size := range [][3]int{{128, 128, 1}, {1024, 1024, 1}, {64, 64, 16}} {
		b.Run(fmt.Sprintf("%dx%dx%d", size[0], size[1], size[2]), func(b *testing.B) {
			rules, rng := pipes([]wfc.Shape{wfc.Square, wfc.Cube}[min(size[2]-1, 1)]), testkit.Rand(1)
			for b.Loop() {
				must(wfc.SolveVolume(b.Context(), rng, rules, size[0], size[1], size[2]))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size[0]*size[1]*size[2]), "ns/cell")
		})
	}
}

func BenchmarkChunk(b *testing.B) {
	for _, c := range headliners[4:7] {
		b.Run(c.Name, func(b *testing.B) {
			world := must(wfc.NewWorld(b.Context(), testkit.Rand(1), c.loader(b)().Rules, 1))
			for x := 0; b.Loop(); x++ {
				must(world.Chunk(b.Context(), x, 0, wfc.WithWorkers(1)))
			}
		})
	}
}
