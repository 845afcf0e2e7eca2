package wfc_test

import (
	"context"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// roadRegions counts the separate networks in a map of roads, by drawing each tile three cells wide.
func roadRegions(r *wfc.Rules, tiles grid.Grid[int]) (labels grid.Grid[int], count int) {
	art := map[string]string{"road": ".#. .#. .#.", "bend": ".#. .## ...", "fork": ".#. ### ...", "end": ".#. .#. ..."}
	fine, variants := grid.New[bool](3*tiles.Cols, 3*tiles.Rows), r.Variants()
	for p, v := range tiles.All() {
		if text := art[variants[v].Name]; text != "" {
			for q, c := range transformed(drawing(text), variants[v].Transform).All() {
				fine.Set(3*p.X+q.X, 3*p.Y+q.Y, c == '#')
			}
		}
	}
	labels, regions := grid.Regions(fine, grid.Four, func(road bool) bool { return road })
	return labels, len(regions)
}

func TestLargeMapsKeepEveryConstraintAtOnce(t *testing.T) {
	rules := roads()
	for seed := range testkit.Rounds(3, 100) {
		size := 40 + seed
		opts := []wfc.Constraint{
			wfc.Connected(lanes), wfc.Count(20, 24, "well"), wfc.Spacing(5, "well"), wfc.Count(7, 7, "end"),
			wfc.Pin(at(2, 2), "end"), wfc.Pin(at(size-3, size-3), "bend"),
			wfc.Within(wfc.Rect(image.Rect(10, 10, 20, 20)), "grass"), wfc.Exclude(wfc.Rect(image.Rect(0, 30, size, 31)), "bend", "fork"),
			wfc.Border(wfc.North, "grass"), wfc.Beyond(wfc.East, "grass"),
		}
		tiles, err := wfc.Solve(t.Context(), testkit.Rand(uint64(seed)), rules, size, size, wfc.WithConstraints(opts...))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		names := namesOf(rules, tiles)
		labels, networks := roadRegions(rules, tiles)
		var wells []image.Point
		for p, name := range names.All() {
			if name != "grass" && (p.Y == 0 || p.In(image.Rect(10, 10, 20, 20))) || p.Y == 30 && (name == "bend" || name == "fork") ||
				labels.At(3*size-1, 3*p.Y+1) != labels.At(0, 0) {
				t.Fatalf("seed %d: %s is at %v, or a road runs off that row", seed, name, p)
			}
			if name == "well" {
				if slices.ContainsFunc(wells, func(q image.Point) bool { return max(p.X-q.X, q.X-p.X)+p.Y-q.Y < 5 }) {
					t.Fatalf("seed %d: the well at %v is near another", seed, p)
				}
				wells = append(wells, p)
			}
		}
		if networks != 1 || len(wells) < 20 || len(wells) > 24 || countOf(names.Cells, "end") != 7 || names.At(2, 2) != "end" {
			t.Errorf("seed %d: %d networks, %d wells and %d ends", seed, networks, len(wells), countOf(names.Cells, "end"))
		}
	}
}

func TestLinkedJoinsFarPoints(t *testing.T) {
	rules := roads()
	for seed := range testkit.Rounds(3, 100) {
		size := 30 + seed
		link := wfc.Linked(lanes, at(0, 0), at(size-1, 0), at(size-1, size-1))
		labels, _ := roadRegions(rules, must(wfc.Solve(t.Context(), testkit.Rand(uint64(seed)), rules, size, size, wfc.WithConstraints(link))))
		if far := 3*size - 2; labels.At(1, 1) != labels.At(far, 1) || labels.At(1, 1) != labels.At(far, far) {
			t.Errorf("seed %d: the corners are not linked", seed)
		}
	}
}

func TestConstraintsWorkOnOverlappingRules(t *testing.T) {
	learned := must(wfc.Learn([]grid.Grid[rune]{drawing("....#... ....#... ##.##### ....#... ........ ....#...")}, 2, wfc.WithWrappingSample(), wfc.WithSymmetry(8)))
	for seed := range testkit.Rounds(2, 50) {
		tiles := must(wfc.Solve(t.Context(), testkit.Rand(uint64(seed)), learned.Rules, 40, 40,
			wfc.WithConstraints(wfc.Connected(wfc.Floors(learned.Name('.'))), wfc.Border(wfc.South, learned.Name('#')))))
		result := learned.Decode(tiles)
		if _, regions := grid.Regions(result, grid.Four, func(r rune) bool { return r == '.' }); len(regions) != 1 || slices.Contains(result.Row(39), '.') {
			t.Errorf("seed %d: %d regions, and a last row of %s", seed, len(regions), string(result.Row(39)))
		}
	}
}

func TestZonesHaveTheirTilesAndWeightsAndAreJoined(t *testing.T) {
	rules := roads()
	coarse := must(wfc.Declare(wfc.Square, []wfc.Tile{{Name: "lawn", Symmetry: wfc.SymmetryX}, {Name: "spa", Symmetry: wfc.SymmetryX}}, wfc.Pair{A: "spa", Side: wfc.East, B: "lawn"}))
	for seed := range testkit.Rounds(2, 50) {
		rng := testkit.Rand(uint64(seed))
		zoning := wfc.Zoning{
			Zones:  []wfc.Zone{{Name: "spa", Tiles: []string{"grass", "well"}, Weights: map[string]float64{"well": 72}}, {Name: "lawn", Tiles: []string{"grass"}}},
			Layout: must(wfc.Solve(t.Context(), rng, coarse, 3, 2)), Rules: coarse, Corridor: lanes,
		}
		tiles := must(wfc.Solve(t.Context(), rng, rules, 63, 42, wfc.WithZones(zoning)))
		spa, counts := must(zoning.Region("spa", 63, 42)), map[bool]map[string]int{true: {}, false: {}}
		for p, name := range namesOf(rules, tiles).All() {
			counts[spa(at(p.X, p.Y))][name]++
		}
		if share := float64(counts[true]["well"]) / float64(counts[true]["well"]+counts[true]["grass"]); math.Abs(share-0.9) > 0.04 || counts[false]["well"] > 0 {
			t.Errorf("seed %d: the zones hold %v", seed, counts)
		}
		labels, _ := roadRegions(rules, tiles)
		for p := range zoning.Layout.All() {
			if hub := labels.At(63*p.X+31, 63*p.Y+31); hub != labels.At(31, 31) || hub == labels.At(0, 0) {
				t.Errorf("seed %d: no corridor reaches zone %v", seed, p)
			}
		}
	}
}

func TestASeamMakesRoomForAShore(t *testing.T) {
	x := wfc.SymmetryX
	rules := must(wfc.Declare(wfc.Square, []wfc.Tile{{Name: "land", Symmetry: x}, {Name: "sand", Symmetry: x}, {Name: "sea", Symmetry: x}},
		wfc.Pair{A: "land", B: "land"}, wfc.Pair{A: "land", B: "sand"}, wfc.Pair{A: "sand", B: "sand"}, wfc.Pair{A: "sand", B: "sea"}, wfc.Pair{A: "sea", B: "sea"}))
	zoning := wfc.Zoning{Zones: []wfc.Zone{{Tiles: []string{"land"}}, {Tiles: []string{"sea"}}}, Layout: grid.Grid[int]{Cols: 2, Rows: 1, Cells: []int{0, 1}}}
	wantError(t, errOf(wfc.Solve(t.Context(), testkit.Rand(1), rules, 10, 10, wfc.WithZones(zoning))), wfc.ErrImpossible, "zoning")
	zoning.Seam = 2
	for p, name := range namesOf(rules, must(wfc.Solve(t.Context(), testkit.Rand(1), rules, 10, 10, wfc.WithZones(zoning)))).All() {
		if p.X < 3 && name != "land" || p.X > 6 && name != "sea" {
			t.Errorf("%s is at %v", name, p)
		}
	}
}

func TestMendFillsAndOpens(t *testing.T) {
	rules := free(wfc.Square, map[string]float64{"#": 100}, ".", "#", "*", "_")
	tiles := grid.Convert(drawing(`
		..............
		.###..######..
		.#.#..#....#..
		.###..#....#..
		......######..
		..............`), func(r rune) int { return strings.IndexRune(".#*_", r) })
	if spaces := must(wfc.Enclosed(rules, tiles, wfc.Floors("."))); len(spaces) != 2 || len(spaces[0]) != 8 || spaces[1][0] != at(2, 2) {
		t.Fatalf("the enclosed spaces are %v", spaces)
	}
	mend := func(m wfc.Mending, opts ...wfc.Option) (names grid.Grid[string], changed int) {
		m.Walk, m.Small = wfc.Floors("."), 3
		mended := must(wfc.Mend(t.Context(), testkit.Rand(1), rules, tiles, m, opts...))
		for p, v := range mended.All() {
			if v != tiles.At(p.X, p.Y) {
				changed++
			}
		}
		return namesOf(rules, mended), changed
	}
	if names, changed := mend(wfc.Mending{Decoration: []string{"*"}, Interior: []string{"_"}}); names.At(2, 2) != "*" || countOf(names.Cells, "_") != 8 || changed != 9 {
		t.Errorf("filling gave %v", names)
	}
	names, changed := mend(wfc.Mending{Decoration: []string{"*"}})
	if _, regions := grid.Regions(names, grid.Four, func(s string) bool { return s == "." }); len(regions) != 1 || names.At(9, 3) != "." || changed > 3 {
		t.Errorf("opening gave %v", names)
	}
	zoning := wfc.Zoning{Zones: []wfc.Zone{{Decoration: []string{"_"}}}, Layout: grid.New[int](1, 1)}
	if names, _ := mend(wfc.Mending{Decoration: []string{"*"}}, wfc.WithZones(zoning)); names.At(2, 2) != "_" {
		t.Errorf("the zone's decoration is not used: %v", names)
	}
}

func TestMendKeepsTheRules(t *testing.T) {
	skipLarge(t)
	rules := roads()
	for seed := range testkit.Rounds(3, 100) {
		rng := testkit.Rand(uint64(seed))
		tiles := must(wfc.Solve(t.Context(), rng, rules, 40+seed, 40))
		mended := must(wfc.Mend(t.Context(), rng, rules, tiles, wfc.Mending{Walk: lanes, Small: 4, Decoration: []string{"well"}}))
		_, before := roadRegions(rules, tiles)
		if _, after := roadRegions(rules, mended); before < 2 || after != 1 || wfc.Validate(rules, mended) != nil {
			t.Errorf("seed %d: %d networks became %d: %v", seed, before, after, wfc.Validate(rules, mended))
		}
	}
}

func TestDiagnoseNamesExactlyThePinsThatConflict(t *testing.T) {
	pins := []wfc.Constraint{
		wfc.Pin(at(1, 1), "road 1"), wfc.Pin(at(9, 9), "well"), wfc.Within(wfc.Rect(image.Rect(2, 1, 6, 2)), "road"),
		wfc.Pin(at(1, 2), "grass"), wfc.Pin(at(6, 1), "well"), wfc.Count(0, 0, "fork"), wfc.Pin(at(4, 7), "fork"),
	}
	d := must(wfc.Diagnose(t.Context(), roads(), 10, 10, 1, wfc.WithConstraints(pins...)))
	want := `conflict: at cell (6, 1), Pin((1, 1), "road 1") and Within(region, "road") and Pin((6, 1), "well") cannot hold together`
	if !strings.HasPrefix(d.String(), want) || len(d.Problems[0].Constraints) != 3 || !strings.Contains(d.Problems[1].Reason, `Count(0, 0, "fork") and Pin((4, 7)`) {
		t.Errorf("got\n%v", d)
	}
	if len(d.Problems) != 6 || d.Problems[2].Kind != wfc.Unplaceable || d.Freedom.At(3, 1, 0) != 1 {
		t.Errorf("the four forks should be unplaceable:\n%v", d)
	}
	picture := d.Picture()
	scale := picture.Rect.Dx() / 10
	if hot, calm := picture.NRGBAAt(6*scale, scale), picture.NRGBAAt(8*scale, 4*scale); hot.R < 4*hot.G || calm.R > calm.G {
		t.Errorf("a conflict is drawn %v, and a free cell %v", hot, calm)
	}
}

func TestDiagnoseFindsTilesThatCannotFit(t *testing.T) {
	rules := must(wfc.Declare(wfc.Square, []wfc.Tile{
		{Name: "grass", Sockets: []string{"g", "g", "g", "g"}},
		{Name: "typo", Sockets: []string{"g", "gg", "g", "lead"}},
		{Name: "leader", Sockets: []string{"g", "lead", "g", "g"}},
	}))
	d := must(wfc.Diagnose(t.Context(), rules, 8, 8, 1))
	if len(d.Problems) != 2 || d.Problems[0].Kind != wfc.NoPartner || d.Problems[0].Side != wfc.East || d.Problems[1].Kind != wfc.EdgeOnly || d.Problems[1].Variant != 2 {
		t.Errorf("got\n%v", d)
	}
	if d := must(wfc.Diagnose(t.Context(), rules, 8, 8, 1, wfc.WithWrap(true, true))); strings.Count(d.String(), "unplaceable") != 2 {
		t.Errorf("wrapped, got\n%v", d)
	}
	if d := must(wfc.Diagnose(t.Context(), roads(), 8, 8, 1)); len(d.Problems) > 0 {
		t.Errorf("sound rules have problems:\n%v", d)
	}
}

func TestBadRequestsAreNamed(t *testing.T) {
	ctx, rng, rules := t.Context(), testkit.Rand(1), roads()
	solve := func(opts ...wfc.Option) error { return errOf(wfc.Solve(ctx, rng, rules, 5, 5, opts...)) }
	with := func(c wfc.Constraint) error { return solve(wfc.WithConstraints(c)) }
	var noContext context.Context
	for want, err := range map[string]error{
		"the rng is nil":       errOf(wfc.Solve(ctx, nil, rules, 5, 5)),
		"the context is nil":   errOf(wfc.Diagnose(noContext, rules, 5, 5, 1)),
		"nil or empty":         errOf(wfc.Solve(ctx, rng, &wfc.Rules{}, 5, 5)),
		"-1×5 has no cells":    errOf(wfc.Solve(ctx, rng, rules, -1, 5)),
		"use SolveVolume":      errOf(wfc.Solve(ctx, rng, pipes(wfc.Cube), 5, 5)),
		"one layer":            errOf(wfc.SolveVolume(ctx, rng, rules, 5, 5, 2)),
		"even number of rows":  errOf(wfc.Solve(ctx, rng, pipes(wfc.Hex), 5, 5, wfc.WithWrap(true, true))),
		"part to solve":        errOf(wfc.Resolve(ctx, rng, rules, grid.New[int](2, 2), nil)),
		"2×2 has 0 cells":      errOf(wfc.Mend(ctx, rng, rules, grid.Grid[int]{Cols: 2, Rows: 2}, wfc.Mending{Walk: lanes})),
		"option 1 is nil":      solve(nil),
		"WithBudget":           solve(wfc.WithBudget(0)),
		"WithChunkSize does":   solve(wfc.WithChunkSize(16)),
		"WithZones":            solve(wfc.WithZones(wfc.Zoning{})),
		"no north edge":        solve(wfc.WithWrap(true, true), wfc.WithConstraints(wfc.Border(wfc.North, "grass"))),
		"a constraint is nil":  with(nil),
		`"gras"; there are "g`: with(wfc.Pin(at(0, 0), "gras")),
		`"road 2"`:             with(wfc.Pin(at(0, 0), "road 2")),
		"(5, 0) is masked":     with(wfc.Pin(at(5, 0), "grass")),
		"the region is nil":    with(wfc.Within(nil, "grass")),
		"the least comes":      with(wfc.Count(3, 2, "grass")),
		"from 1 to 256":        with(wfc.Spacing(math.MaxInt, "grass")),
		"names no tile":        with(wfc.Connected(nil)),
		"no points":            with(wfc.Linked(lanes)),
	} {
		wantError(t, err, wfc.ErrInvalid, want)
	}
	wantError(t, errOf(wfc.Solve(ctx, rng, rules, math.MaxInt, math.MaxInt)), wfc.ErrLimit)
}

// Were each of these wells to count its 130,000 neighbours, this would take minutes.
func TestACrowdedMapFailsAWideSpacingAtOnce(t *testing.T) {
	wells := grid.Grid[int]{Cols: 256, Rows: 256, Cells: slices.Repeat([]int{1}, 256*256)}
	wantError(t, wfc.Validate(roads(), wells, wfc.WithConstraints(wfc.Spacing(256, "well"))), wfc.ErrInvalid, "Spacing")
}
