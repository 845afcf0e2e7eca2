// Package parallel spreads numbered jobs over goroutines that end with the call.
//
// In each function, zero workers means one for each core. Jobs must write to
// separate places, so that the result cannot depend on who ran which.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls job(i) for each i in [0, n). Jobs start in order.
// If one panics, the panic is raised again in the caller's goroutine.
func For(workers, n int, job func(i int)) {
	if workers == 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	if workers = min(workers, n); workers <= 1 {
		for i := range n {
			job(i)
		}
		return
	}
	var (
		next    atomic.Int64
		running sync.WaitGroup
		reraise atomic.Pointer[func()]
	)
	work := func() {
		defer running.Done()
		defer func() {
			if cause := recover(); cause != nil {
				next.Store(int64(n))
				raise := func() { panic(cause) }
				reraise.Store(&raise)
			}
		}()
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			job(int(i))
		}
	}
	running.Add(workers)
	for range workers - 1 {
		go work()
	}
	work()
	running.Wait()
	if raise := reraise.Load(); raise != nil {
		(*raise)()
	}
}

// Bands cuts [0, n) into ranges of grain, the last perhaps shorter, and calls job on each.
// The ranges do not depend on the number of workers.
func Bands(workers, n, grain int, job func(lo, hi int)) {
	grain = max(min(grain, n), 1)
	For(workers, (n+grain-1)/grain, func(i int) { job(i*grain, min((i+1)*grain, n)) })
}

// Try is [For] for jobs that can fail. It starts no job past a failed one or after
// ctx has ended, and returns the error of the lowest-numbered job that failed.
func Try(ctx context.Context, workers, n int, job func(i int) error) error {
	var (
		mu     sync.Mutex
		first  error
		failed atomic.Int64
	)
	failed.Store(int64(n))
	For(workers, n, func(i int) {
		if int64(i) > failed.Load() {
			return
		}
		err := ctx.Err()
		if err == nil {
			err = job(i)
		}
		if err == nil {
			return
		}
		mu.Lock()
		defer mu.Unlock()
		if int64(i) < failed.Load() {
			failed.Store(int64(i))
			first = err
		}
	})
	return first
}
