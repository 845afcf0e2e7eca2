package parallel_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/parallel"
)

func TestBandsCoverEachIndexOnce(t *testing.T) {
	for workers := range 5 {
		for _, n := range []int{0, 1, 7, 100} {
			visits := make([]int, n)
			parallel.Bands(workers, n, 3, func(lo, hi int) {
				for i := lo; i < hi; i++ {
					visits[i]++
				}
			})
			if !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
				t.Errorf("%d workers: visits %v", workers, visits)
			}
		}
	}
}

func TestTryReturnsTheLowestFailure(t *testing.T) {
	for range 200 {
		err := parallel.Try(t.Context(), 4, 100, func(i int) error {
			if i >= 40 {
				return fmt.Errorf("job %d", i)
			}
			return nil
		})
		if err == nil || err.Error() != "job 40" {
			t.Fatalf("got %v", err)
		}
	}
}

func TestTryStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ran := 0
	err := parallel.Try(ctx, 1, 10, func(int) error { ran++; cancel(); return nil })
	if ran != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("ran %d jobs and got %v", ran, err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != "broken" {
			t.Errorf("recovered %v", got)
		}
	}()
	parallel.For(4, 100, func(int) { panic("broken") })
}
