package grid_test

import (
	"context"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func soup(seed uint64, cols, rows int) grid.Grid[bool] {
	rng := testkit.Rand(seed)
	return grid.Convert(grid.New[bool](cols, rows), func(bool) bool { return rng.IntN(2) == 0 })
}

func TestAGliderCrossesAWrappingBoardAndReturns(t *testing.T) {
	life, err := grid.ParseRule("B3/S23")
	if err != nil {
		t.Fatal(err)
	}
	start := grid.New[bool](9, 9)
	for _, p := range []grid.Point{{X: 1}, {X: 2, Y: 1}, {Y: 2}, {X: 1, Y: 2}, {X: 2, Y: 2}} {
		start.Set(p.X, p.Y, true)
	}
	for steps, home := range map[int]bool{0: true, 4: false, 36: true} {
		got, err := grid.EvolveRule(t.Context(), start, grid.Automaton[bool]{Neighbourhood: grid.Eight, Wrap: true}, steps, life)
		if err != nil || slices.Equal(got.Cells, start.Cells) != home {
			t.Errorf("after %d steps: %v, %v", steps, got.Cells, err)
		}
	}
}

// liveAround counts by spreading from p one ring of neighbours at a time.
func liveAround(g grid.Grid[bool], a grid.Automaton[bool], p grid.Point) (live int) {
	seen := []grid.Point{p}
	for range a.Radius {
		for _, q := range seen {
			for r := range a.Neighbourhood.Around(q) {
				if !slices.Contains(seen, r) {
					seen = append(seen, r)
				}
			}
		}
	}
	for _, q := range seen[1:] {
		if a.Wrap {
			q = q.Mod(g.Bounds())
		}
		if q.In(g.Bounds()) && g.At(q.X, q.Y) || !q.In(g.Bounds()) && a.Outside {
			live++
		}
	}
	return live
}

func TestRulesAndFunctionsAgreeWithCountingByHand(t *testing.T) {
	for seed := range uint64(testkit.Rounds(60, 3000)) {
		rng := testkit.Rand(seed)
		a := grid.Automaton[bool]{Neighbourhood: grid.Neighbourhood(seed % 3), Radius: 1 + rng.IntN(3), Wrap: rng.IntN(2) == 0, Outside: rng.IntN(2) == 0}
		g := soup(seed, 1+rng.IntN(19), 2+2*rng.IntN(3))
		var rule grid.Rule
		for n := range 4*a.Radius + 1 {
			if rng.IntN(2) == 0 {
				rule.Birth = append(rule.Birth, n)
			} else {
				rule.Survival = append(rule.Survival, n)
			}
		}
		fate := func(alive bool, live int) bool {
			return alive && slices.Contains(rule.Survival, live) || !alive && slices.Contains(rule.Birth, live)
		}
		want := g
		for range 2 {
			before := want
			want = before.Clone()
			for p, alive := range before.All() {
				want.Set(p.X, p.Y, fate(alive, liveAround(before, a, p)))
			}
		}
		byRule, errRule := grid.EvolveRule(t.Context(), g, a, 2, rule)
		byFunction, errFunction := grid.Evolve(t.Context(), g, a, 2, func(s grid.Site[bool]) bool {
			return fate(s.Value, len(slices.DeleteFunc(s.Neighbours, func(alive bool) bool { return !alive })))
		})
		if err := errors.Join(errRule, errFunction); err != nil || !reflect.DeepEqual(byRule, want) || !reflect.DeepEqual(byFunction, want) {
			t.Fatalf("seed %d, %+v, %v: %v", seed, a, rule, err)
		}
	}
}

func TestASiteKnowsItsPlaceAndStep(t *testing.T) {
	got, err := grid.Evolve(t.Context(), grid.New[int](2, 2), grid.Automaton[int]{}, 3, func(s grid.Site[int]) int { return s.Value + s.X + 10*s.Y + 100*s.Step })
	if want := []int{300, 303, 330, 333}; err != nil || !slices.Equal(got.Cells, want) {
		t.Errorf("got %v, %v; want %v", got.Cells, err, want)
	}
}

func TestParseRuleReadsTheUsualSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"B678/S345678": "B678/S345678", " s32 / b3 ": "B3/S23", "B2/S": "B2/S", "B3-5/S1,12": "B3,4,5/S1,12", "B12-12/S": "B12-12/S",
		"": "", "23/3": "", "B3": "", "B3/S2x": "", "B5-3/S1": "", "B1,999/S1": "", "B3/S23/C4": "", "B-1/S": "",
	} {
		rule, err := grid.ParseRule(text)
		if (want == "") != errors.Is(err, grid.ErrInvalid) || err == nil && rule.String() != want {
			t.Errorf("%q gives %v, %v; want %q", text, rule, err, want)
		}
	}
}

func TestRulesAndNeighbourhoodsSurviveJSON(t *testing.T) {
	type settings struct {
		Rule  grid.Rule
		Touch grid.Neighbourhood
	}
	want, got := settings{grid.Rule{Birth: []int{12}, Survival: []int{2, 3}}, grid.Hex}, settings{}
	data, err := json.Marshal(want)
	if err := errors.Join(err, json.Unmarshal(data, &got)); err != nil || !reflect.DeepEqual(got, want) || string(data) != `{"Rule":"B12-12/S2,3","Touch":"hex"}` {
		t.Errorf("%s reads as %v: %v", data, got, err)
	}
}

func FuzzParseRule(f *testing.F) {
	f.Add("B678/S345678")
	f.Add("s12,14/b13-24")
	f.Fuzz(func(t *testing.T, text string) {
		if rule, err := grid.ParseRule(text); err == nil {
			if again, err := grid.ParseRule(rule.String()); err != nil || !reflect.DeepEqual(again, rule) {
				t.Errorf("%q is written %q, which reads as %v, %v", text, rule, again, err)
			}
		}
	})
}

func TestBadAutomataAreErrors(t *testing.T) {
	type automaton = grid.Automaton[bool]
	run := func(g grid.Grid[bool], a automaton, steps int, rule grid.Rule, opts ...grid.Option) error {
		_, err := grid.EvolveRule(t.Context(), g, a, steps, rule, opts...)
		return err
	}
	g, none := soup(1, 5, 5), grid.Rule{}
	_, noFunction := grid.Evolve(t.Context(), g, automaton{}, 1, nil)
	for i, err := range []error{
		noFunction,
		run(grid.Grid[bool]{Cols: 3, Rows: 3}, automaton{}, 1, none),
		run(g, automaton{Neighbourhood: 7}, 1, none),
		run(g, automaton{Radius: 8}, 1, none),
		run(g, automaton{Neighbourhood: grid.Hex, Wrap: true}, 1, none),
		run(g, automaton{}, -1, none),
		run(g, automaton{}, 1, grid.Rule{Birth: []int{5}}),
		run(g, automaton{}, 1, none, grid.WithTiling()),
		run(g, automaton{}, 1, none, grid.WithWorkers(0)),
	} {
		if !errors.Is(err, grid.ErrInvalid) {
			t.Errorf("case %d: %v", i, err)
		}
	}
	if err := run(grid.New[bool](0, 4), automaton{Wrap: true}, 1, none); err != nil {
		t.Errorf("an empty grid: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := grid.EvolveRule(ctx, g, automaton{}, 1, none); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context ended: %v", err)
	}
}

func BenchmarkEvolveRule(b *testing.B) {
	g, life := soup(1, 1024, 1024), grid.Rule{Birth: []int{3}, Survival: []int{2, 3}}
	for b.Loop() {
		if _, err := grid.EvolveRule(b.Context(), g, grid.Automaton[bool]{Neighbourhood: grid.Eight}, 10, life); err != nil {
			b.Fatal(err)
		}
	}
}
