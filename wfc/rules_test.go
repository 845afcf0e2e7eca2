package wfc_test

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func TestSymmetriesGiveTheirNumberOfVariants(t *testing.T) {
	for symmetry, want := range map[wfc.Symmetry][2]int{
		wfc.Fixed: {1, 1}, wfc.Turned: {4, 6}, wfc.SymmetryX: {1, 1}, wfc.SymmetryI: {2, 3},
		wfc.SymmetryT: {4, 6}, wfc.SymmetryL: {4, 6}, wfc.SymmetryN: {2, 3}, wfc.SymmetryF: {8, 12},
	} {
		for shape, want := range []int{wfc.Square: want[0], wfc.Hex: want[1], wfc.Cube: want[0]} {
			rules := must(wfc.Declare(wfc.Shape(shape), []wfc.Tile{{Name: "t", Symmetry: symmetry}}))
			if got := len(must(rules.Named("t"))); got != want {
				t.Errorf("%v on %v cells has %d variants, want %d", symmetry, wfc.Shape(shape), got, want)
			}
		}
	}
}

// Sockets and pictures are turned by separate code, and must agree on what fits.
func TestSocketsAgreeWithRecognisedEdges(t *testing.T) {
	rng := testkit.Rand(1)
	var declared, plain []wfc.Tile
	pictures := map[string]image.Image{}
	for i := range 8 {
		g := grid.New[rune](4, 4)
		for k := range g.Cells {
			g.Cells[k] = rune('a' + rng.IntN(2))
		}
		g.Set(1, 1, 'x') // so that there is no symmetry
		g.Set(2, 1, 'y')
		tile := wfc.Tile{Name: tileName(i), Symmetry: wfc.SymmetryF}
		plain, pictures[tile.Name] = append(plain, tile), greyPicture(g)
		for range 4 {
			tile.Sockets, g = append(tile.Sockets, strings.Join(strings.Split(string(g.Row(0)), ""), " ")), turned(g)
		}
		declared = append(declared, tile)
	}
	a, b := must(wfc.Declare(wfc.Square, declared)), must(wfc.MatchPictures(plain, pictures, 0))
	if a.String() != b.Rules.String() {
		t.Errorf("by sockets:\n%v\nby pictures:\n%v", a, b.Rules)
	}
	for v, variant := range a.Variants() {
		if want := transformed(pixels(pictures[variant.Name]), variant.Transform); !slices.Equal(pixels(b.Pictures[v]).Cells, want.Cells) {
			t.Errorf("the picture of %v is wrong", variant)
		}
	}
}

func TestCornersOfTopsTurnWithTheirBlocks(t *testing.T) {
	var declared, plain []wfc.Tile
	blocks := map[string]grid.Volume[color.NRGBA]{}
	for i := range 6 {
		tile, block := wfc.Tile{Name: tileName(i), Symmetry: wfc.SymmetryF}, grid.NewVolume[color.NRGBA](2, 2, 3)
		plain, tile.Sockets = append(plain, tile), make([]string, 6)
		for k, p := range []image.Point{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
			block.Set(p.X, p.Y, 1, color.NRGBA{R: uint8(k), A: 255})
			for side, z := range map[wfc.Side]int{wfc.Up: 2, wfc.Down: 0} {
				full := uint8(grid.Hash(uint64(i), int64(k), int64(z)) % 2)
				block.Set(p.X, p.Y, z, color.NRGBA{A: 255 * full})
				tile.Sockets[side] += " " + tileName(int(full))
			}
		}
		declared, blocks[tile.Name] = append(declared, tile), block
	}
	a, b := must(wfc.Declare(wfc.Cube, declared)), must(wfc.MatchBlocks(plain, blocks, 0))
	total := 0
	for v := range a.Variants() {
		if total += len(a.Beside(v, wfc.Up)); !slices.Equal(a.Beside(v, wfc.Up), b.Rules.Beside(v, wfc.Up)) {
			t.Errorf("variant %d has different tiles above it", v)
		}
	}
	if total == 0 {
		t.Error("nothing stacks")
	}
}

func TestToleranceAndLookalikes(t *testing.T) {
	tiles := []wfc.Tile{{Name: "dark", Symmetry: wfc.SymmetryF}, {Name: "light", Symmetry: wfc.SymmetryF}}
	pictures := map[string]image.Image{"dark": greyPicture(drawing("aa aa")), "light": greyPicture(drawing("kk kk"))}
	for tolerance, want := range map[float64]int{0: 1, 9.0 / 255: 1, 10.0 / 255: 2} {
		rules := must(wfc.MatchPictures(tiles, pictures, tolerance)).Rules
		if len(rules.Variants()) != 2 || len(rules.Beside(0, wfc.East)) != want {
			t.Errorf("tolerance %g gives %v", tolerance, rules)
		}
	}
}

func TestOverlappingMapsUseOnlyTheirSamplesWindows(t *testing.T) {
	for seed := range 16 {
		n, symmetry, wraps := 2+seed%2, 1+seed/2, seed%4 > 1
		learned := must(wfc.Learn([]grid.Grid[rune]{rooms}, n, wfc.WithSymmetry(symmetry), wfc.WithWrappingSample()))
		pins := wfc.WithConstraints(wfc.Pin(at(19, 14), learned.Name('_')), wfc.Pin(at(9, 7), learned.Name('#')))
		tiles := must(wfc.Solve(t.Context(), testkit.Rand(uint64(seed)), learned.Rules, 20, 15, wfc.WithWrap(wraps, wraps), pins))
		result := learned.Decode(tiles)
		if _, err := checkWindows(rooms, result, n, symmetry, true, wraps); err != nil || result.At(19, 14) != '_' || result.At(9, 7) != '#' {
			t.Errorf("seed %d: a pin is lost, or %v:\n%s", seed, err, grid.ASCII(result, func(r rune) rune { return r }))
		}
	}
}

func TestASampleThatCannotBeExtendedIsCopied(t *testing.T) {
	sample := drawing("abc def ghi")
	for n := 1; n <= 3; n++ {
		learned := must(wfc.Learn([]grid.Grid[rune]{sample}, n))
		if tiles := must(wfc.Solve(t.Context(), testkit.Rand(1), learned.Rules, 3, 3)); !slices.Equal(learned.Decode(tiles).Cells, sample.Cells) {
			t.Errorf("n = %d gives %v", n, tiles)
		}
		wantError(t, errOf(wfc.Solve(t.Context(), testkit.Rand(1), learned.Rules, 4, 3)), wfc.ErrImpossible, "4×3")
	}
}

func TestVolumesLearnInThreeDimensions(t *testing.T) {
	sample := grid.Volume[rune]{Cols: 4, Rows: 3, Layers: 4, Cells: []rune("============" + ".....|......" + ".....^......" + "............")}
	for n := 1; n <= 2; n++ {
		learned := must(wfc.LearnVolume([]grid.Volume[rune]{sample}, n, wfc.WithWrappingSample(), wfc.WithSymmetry(8), wfc.WithGround()))
		tiles := must(wfc.SolveVolume(t.Context(), testkit.Rand(1), learned.Rules, 12, 9, 5))
		result := learned.DecodeVolume(tiles)
		for p, r := range result.All() {
			if (r == '=') != (p.Z == 0) || r == '|' && (p.Z != 1 || result.At(p.X, p.Y, 2) != '^') {
				t.Fatalf("n = %d: %c is at %v", n, r, p)
			}
		}
		if !slices.Contains(result.Cells, '^') {
			t.Errorf("n = %d: nothing stands on the ground", n)
		}
	}
}

func TestGroundIsAtTheBottomOnly(t *testing.T) {
	sample := drawing("........ ........ ..*..... ..|..... ..|...*. ..|...|. ========")
	for i, opts := range [][]wfc.LearnOption{{}, {wfc.WithWrappingSample()}, {wfc.WithWrappingSample()}} {
		for n := 1; n <= 3; n++ {
			learned := must(wfc.Learn([]grid.Grid[rune]{sample}, n, append(opts, wfc.WithGround(), wfc.WithSymmetry(2))...))
			tiles := must(wfc.Solve(t.Context(), testkit.Rand(1), learned.Rules, 20, 30, wfc.WithWrap(i == 2, i == 2)))
			for k, r := range learned.Decode(tiles).Cells {
				if (r == '=') != (k/20 == 29) {
					t.Fatalf("case %d, n = %d: %c is in row %d", i, n, r, k/20)
				}
			}
		}
	}
}

func TestHexagonsLearnTheirSixNeighbours(t *testing.T) {
	learned := must(wfc.Learn([]grid.Grid[rune]{drawing("abc def ghi")}, 1, wfc.WithHexCells()))
	var around []rune
	for _, side := range wfc.Hex.Sides() {
		around = append(around, learned.Values[learned.Rules.Beside(4, side)[0]])
	}
	if string(around) != "cfihdb" {
		t.Errorf("e has %q around it", string(around))
	}
}

func TestAPhotographIsRefusedWithItsCount(t *testing.T) {
	for side, want := range map[int]string{24: "4608 patterns", 64: "32768 patterns", 1100: "at least 100000 patterns"} {
		if side > 100 && testing.Short() {
			continue
		}
		photo := image.NewGray(image.Rect(0, 0, side, side))
		for i := range photo.Pix {
			photo.Pix[i] = uint8(grid.Hash(1, int64(i), 0))
		}
		_, err := wfc.LearnPicture([]image.Image{photo}, 3, wfc.WithSymmetry(8), wfc.WithWrappingSample())
		wantError(t, err, wfc.ErrLimit, want, "reduce it to a few colours")
	}
}

// With this many patterns, supports are not tabulated.
func TestThousandsOfPatterns(t *testing.T) {
	sample := grid.New[uint64](90, 90)
	for p := range sample.All() {
		sample.Set(p.X, p.Y, grid.Hash(1, int64(p.X), int64(p.Y))%6)
	}
	learned := must(wfc.Learn([]grid.Grid[uint64]{sample}, 2))
	tiles := must(wfc.Solve(t.Context(), testkit.Rand(1), learned.Rules, 16, 16))
	_, err := checkWindows(sample, learned.Decode(tiles), 2, 1, false, false)
	if _, count := learned.Rules.Patterns(); err != nil || count < 1100 {
		t.Errorf("%d patterns: %v", count, err)
	}
}

func savedRules() map[string]*wfc.Rules {
	return map[string]*wfc.Rules{
		"pairs":    roads(),
		"patterns": must(wfc.Learn([]grid.Grid[rune]{drawing(".... .|.. ====")}, 2, wfc.WithWrappingSample(), wfc.WithGround())).Rules,
		"hex":      pipes(wfc.Hex),
		"cube":     pipes(wfc.Cube),
	}
}

func TestSavedRulesSolveToTheSameMaps(t *testing.T) {
	for name, rules := range savedRules() {
		var file bytes.Buffer
		must(0, wfc.WriteJSON(&file, rules))
		files := [][]byte{file.Bytes(), append([]byte("\ufeff"), file.Bytes()...)}
		if name == "pairs" || name == "patterns" {
			files = append(files, must(os.ReadFile("testdata/"+name+"-v1.json")))
		}
		for _, data := range files {
			read := must(wfc.ReadJSON(bytes.NewReader(data)))
			a, b := must(wfc.SolveVolume(t.Context(), testkit.Rand(1), rules, 9, 9, 1)), must(wfc.SolveVolume(t.Context(), testkit.Rand(1), read, 9, 9, 1))
			if !slices.Equal(a.Cells, b.Cells) || rules.String() != read.String() || !slices.Equal(rules.Variants(), read.Variants()) {
				t.Errorf("%s changed on the way through a file", name)
			}
		}
	}
}

func TestBadSavedRulesAreNamed(t *testing.T) {
	const head = `{"format": "worldsmith/wfc-rules",` + "\n"
	for want, text := range map[string]string{
		"version 2":                      head + `"version": 2, "variants": 7}`,
		"line 2 is not JSON":             head + `"version": 1,}`,
		"line 2: variants.weight cannot": head + `"version": 1, "variants": [{"weight": "heavy"}]}`,
		`there is no shape "round"`:      head + `"version": 1, "shape": "round"}`,
	} {
		wantError(t, errOf(wfc.ReadJSON(strings.NewReader(text))), wfc.ErrFormat, want)
	}
}

func FuzzReadJSON(f *testing.F) {
	for _, rules := range savedRules() {
		var file bytes.Buffer
		must(0, wfc.WriteJSON(&file, rules))
		f.Add(file.Bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if rules, err := wfc.ReadJSON(bytes.NewReader(data)); err == nil {
			solveIfPossible(t, rules)
		}
	})
}

func solveIfPossible(t *testing.T, rules *wfc.Rules) {
	if tiles, err := wfc.SolveVolume(t.Context(), testkit.Rand(1), rules, 4, 4, 1, wfc.WithBudget(100)); err == nil {
		if err := wfc.Validate(rules, tiles); err != nil {
			t.Error(err)
		}
	}
}

func TestBadRulesAreNamed(t *testing.T) {
	declare := func(tiles ...wfc.Tile) error { return errOf(wfc.Declare(wfc.Square, tiles)) }
	one, sample := []wfc.Tile{{Name: "a"}}, []grid.Grid[rune]{rooms}
	for want, err := range map[string]error{
		"no tiles":          declare(),
		"no name":           declare(wfc.Tile{}),
		"two tiles":         declare(one[0], one[0]),
		"NaN":               declare(wfc.Tile{Name: "a", Weight: math.NaN()}),
		"is -1":             declare(wfc.Tile{Name: "a", Weight: -1}),
		"not a symmetry":    declare(wfc.Tile{Name: "a", Symmetry: 99}),
		"1 sockets":         declare(wfc.Tile{Name: "a", Sockets: []string{"x"}}),
		"lacks symmetry I":  declare(wfc.Tile{Name: "a", Symmetry: wfc.SymmetryI, Sockets: []string{"x", "y", "y", "y"}}),
		"not a shape":       errOf(wfc.Declare(7, one)),
		`"a 1"`:             errOf(wfc.Declare(wfc.Square, one, wfc.Pair{A: "a", B: "a 1"})),
		"no side up":        errOf(wfc.Declare(wfc.Square, one, wfc.Pair{A: "a", Side: wfc.Up, B: "a"})),
		"no sample":         errOf(wfc.Learn[int](nil, 2)),
		"not 0":             errOf(wfc.Learn(sample, 0)),
		"too small":         errOf(wfc.Learn(sample, 8)),
		"has 0 cells":       errOf(wfc.Learn([]grid.Grid[int]{{Cols: 2, Rows: 2}}, 1)),
		"WithSymmetry(9)":   errOf(wfc.Learn(sample, 2, wfc.WithSymmetry(9))),
		"on end":            errOf(wfc.Learn(sample, 2, wfc.WithSymmetry(8), wfc.WithGround())),
		"holds NaN":         errOf(wfc.Learn([]grid.Grid[float64]{{Cols: 1, Rows: 1, Cells: []float64{math.NaN()}}}, 1)),
		"holds [1]":         errOf(wfc.Learn([]grid.Grid[any]{{Cols: 1, Rows: 1, Cells: []any{[]int{1}}}}, 1)),
		"nil or empty":      errOf(wfc.LearnPicture([]image.Image{nil}, 1)),
		"the tolerance":     errOf(wfc.MatchBlocks(one, nil, math.NaN())),
		"has 0 voxels":      errOf(wfc.MatchBlocks(one, nil, 0)),
		"has no picture":    errOf(wfc.MatchPictures(one, nil, 0)),
		"side of a block":   errOf(wfc.LearnBlocks(nil, 0, 1)),
		"the reader is nil": errOf(wfc.ReadJSON(nil)),
		"file system":       errOf(wfc.ReadTileset(nil, "a.xml", "")),
	} {
		wantError(t, err, wfc.ErrInvalid, want)
	}
}
