package disjoint

import "testing"

func TestSetsAreNamedByTheirLowestMember(t *testing.T) {
	s := New(5)
	if !s.Union(4, 3) || !s.Union(1, 4) || s.Union(3, 1) {
		t.Error("Union misreports which sets were apart")
	}
	for i, want := range []int{0, 1, 2, 1, 1} {
		if got := s.Find(i); got != want {
			t.Errorf("Find(%d) = %d, want %d", i, got, want)
		}
	}
}
