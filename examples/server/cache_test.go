package main

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

// A bench is a builder that reports each chunk that it starts, and holds it until told to go on.
type bench struct {
	started, stopped chan address
	finish           chan struct{}
}

func newBench() *bench {
	return &bench{make(chan address, 100), make(chan address, 100), make(chan struct{})}
}

func (b *bench) build(ctx context.Context, a address) ([]byte, error) {
	b.started <- a
	select {
	case <-b.finish:
		return []byte(a.String()), nil
	case <-ctx.Done():
		b.stopped <- a
		return nil, ctx.Err()
	}
}

// awaitWaiting returns when n requests are waiting for a chunk.
func awaitWaiting(c *cache, a address, n int) {
	for ready := false; !ready; runtime.Gosched() {
		c.mu.Lock()
		ready = c.entries[a] != nil && c.entries[a].waiting == n
		c.mu.Unlock()
	}
}

func TestSimultaneousRequestsShareOneComputationThatOutlivesTheFirst(t *testing.T) {
	b, a := newBench(), address{x: 1}
	c := newCache(b.build, 0, 2, 1)
	first, leave := context.WithCancel(t.Context())
	go func() { _, _ = c.get(first, a) }()
	<-b.started
	var others sync.WaitGroup
	for range 20 {
		others.Add(1)
		go func() {
			defer others.Done()
			if f, err := c.get(t.Context(), a); err != nil || string(f.body) != a.String() {
				t.Errorf("got %v, %v", f, err)
			}
		}()
	}
	awaitWaiting(c, a, 21)
	leave()
	awaitWaiting(c, a, 20)
	close(b.finish)
	others.Wait()
	if len(b.started) != 0 {
		t.Errorf("%d more computations", len(b.started))
	}
}

func TestTheCacheKeepsWhatWasUsedLastWithinItsBytes(t *testing.T) {
	var built []int
	c := newCache(func(_ context.Context, a address) ([]byte, error) {
		built = append(built, a.x)
		return make([]byte, 1000), nil
	}, 3*(1000+overhead), 1, 1)
	for _, x := range []int{1, 2, 3, 1, 4, 1, 3, 2} {
		must(c.get(t.Context(), address{x: x}))
	}
	if len(built) != 5 || built[4] != 2 || len(c.entries) != 3 {
		t.Errorf("built %v, and holds %d", built, len(c.entries))
	}
}

func TestAFailureOrAPanicIsNotKept(t *testing.T) {
	calls := 0
	c := newCache(func(context.Context, address) ([]byte, error) {
		switch calls++; calls {
		case 1:
			return nil, errors.ErrUnsupported
		case 2:
			panic("a fault")
		}
		return nil, nil
	}, 1<<20, 1, 1)
	for i := range 4 {
		if _, err := c.get(t.Context(), address{}); (err != nil) != (i < 2) || calls != min(i+1, 3) {
			t.Errorf("request %d: %v after %d computations", i, err, calls)
		}
	}
}

func TestNoClientSuffersForAnothersLeaving(t *testing.T) {
	var busy atomic.Int32
	c := newCache(func(ctx context.Context, a address) ([]byte, error) {
		defer busy.Add(-1)
		if busy.Add(1) > 2 {
			t.Error("more computations than workers")
		}
		runtime.Gosched()
		return []byte(a.String()), ctx.Err()
	}, 2*overhead+100, 2, 8)
	gone, leave := context.WithCancel(t.Context())
	leave()
	var clients sync.WaitGroup
	for client := range 8 {
		clients.Add(1)
		go func() {
			defer clients.Done()
			for i := range 300 {
				a := address{x: i * client % 5}
				_, _ = c.get(gone, a)
				if f, err := c.get(t.Context(), a); err != nil || string(f.body) != a.String() {
					t.Errorf("%v: %v, %v", a, f, err)
				}
			}
		}()
	}
	clients.Wait()
	c.wait()
	if c.room < 0 || len(c.entries) != c.recent.Len() {
		t.Errorf("%d bytes of room, and %d entries of which %d are finished", c.room, len(c.entries), c.recent.Len())
	}
}
