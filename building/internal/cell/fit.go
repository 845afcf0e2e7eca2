package cell

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A Fit is a rule that picks one of several free places.
type Fit uint8

// The rules, in the order of package building's.
const (
	Best Fit = iota
	First
	Last
	Random
)

// Arrange sorts places, which are listed going round a room, into the order in
// which a rule tries them. Under Best, the one of least cost comes first.
func Arrange[T any](rule Fit, places []T, cost func(*T) float64, chance *random.Stream) {
	switch rule {
	case Best:
		for i := 1; i < len(places); i++ {
			for j := i; j > 0 && cost(&places[j]) < cost(&places[j-1]); j-- {
				places[j], places[j-1] = places[j-1], places[j]
			}
		}
	case Last:
		slices.Reverse(places)
	case Random:
		chance.Shuffle(len(places), func(i, j int) { places[i], places[j] = places[j], places[i] })
	case First:
	}
}
