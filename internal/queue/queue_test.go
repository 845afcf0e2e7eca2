package queue_test

import (
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/queue"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestPopReturnsTheLowest(t *testing.T) {
	rng := testkit.Rand(1)
	var q queue.Min[int]
	var waiting []int
	for range 5000 {
		if q.Len() == 0 || rng.IntN(20) > 8 {
			v := rng.IntN(100)
			q.Push(v, float64(v))
			waiting = append(waiting, v)
			continue
		}
		slices.Sort(waiting)
		if v, priority := q.Pop(); v != waiting[0] || priority != float64(v) {
			t.Fatalf("popped %d at %v, want %d", v, priority, waiting[0])
		}
		waiting = waiting[1:]
	}
}
