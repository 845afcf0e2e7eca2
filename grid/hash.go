package grid

import (
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/internal/random"
)

// Hash returns 64 random bits that depend on the seed and the position alone.
// Pass the result as the seed of another call to add a level or a third coordinate.
func Hash(seed uint64, x, y int64) uint64 { return uint64(random.Mix(seed).At(x, y)) }

// RandAt returns a new generator that depends on the seed and the position alone.
// It is cheap enough to make for each cell.
//
// Its NormFloat64 and ExpFloat64, like those of any [rand.Rand], may differ between processors.
func RandAt(seed uint64, x, y int64) *rand.Rand { return random.Seed(Hash(seed, x, y)).Rand() }

// RandFor returns a new generator that depends on the seed and the name alone. Give each
// stage of a world its own, and adding or removing a stage leaves the others as they were.
func RandFor(seed uint64, name string) *rand.Rand { return random.Mix(seed).Named(name).Rand() }
