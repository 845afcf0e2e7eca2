package polygon_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestResampleAndSmoothACorner(t *testing.T) {
	corner := polygon.Path{{}, {X: 8}, {X: 8}, {X: 8, Y: 8}}
	even, err := corner.Resample(5)
	if want := (polygon.Path{{}, {X: 4}, {X: 8}, {X: 8, Y: 4}, {X: 8, Y: 8}}); err != nil || !slices.Equal(even, want) {
		t.Fatalf("resampled to %v, %v", even, err)
	}
	if got, want := even.Smooth(1), (polygon.Path{{}, {X: 4}, {X: 7, Y: 1}, {X: 8, Y: 4}, {X: 8, Y: 8}}); !slices.Equal(got, want) {
		t.Errorf("smoothed to %v", got)
	}
	if _, err := corner.Resample(1e-9); !errors.Is(err, polygon.ErrLimit) {
		t.Errorf("a tiny spacing gave %v", err)
	}
}
