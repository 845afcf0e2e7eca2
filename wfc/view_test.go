package wfc_test

import (
	"maps"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func TestAViewListsWhatACellMayYetHold(t *testing.T) {
	anywhere := []string{"a", "a", "a", "a"}
	rules := must(wfc.Declare(wfc.Square, []wfc.Tile{{Name: "grass", Weight: 3, Sockets: anywhere}, {Name: "rock", Sockets: anywhere}}))
	open := 0
	must(wfc.Solve(t.Context(), testkit.Rand(1), rules, 3, 3, wfc.WithWatch(func(step wfc.Step) {
		for p := range step.View.Cells() {
			want := map[int]float64{0: 3, 1: 1}
			if v := step.View.At(p); v >= 0 {
				want = map[int]float64{v: want[v]}
			} else {
				open++
			}
			if got := maps.Collect(step.View.Possible(p)); !maps.Equal(got, want) {
				t.Errorf("cell %v may hold %v, want %v", p, got, want)
			}
		}
	})))
	if open == 0 {
		t.Error("no step showed an undecided cell")
	}
}
