package main

import (
	"container/list"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"sync"
)

// overhead is about what an entry costs beside its body, in bytes. It bounds the number of tiny ones.
const overhead = 400

var errBusy = errors.New("the server is busy")

// A file is the body of a response, and a tag that only that body has.
type file struct {
	body []byte
	etag string
}

func newFile(body []byte) *file {
	sum := sha256.Sum256(body)
	return &file{body, fmt.Sprintf(`"%x"`, sum[:12])}
}

// A cache makes chunks on a few workers, and keeps those that were used last. Requests for a chunk
// that is being made share that work, which stops when the last of them leaves.
type cache struct {
	build      func(context.Context, address) ([]byte, error)
	workers    chan struct{} // holds a token for each chunk being made
	maxPending int
	running    sync.WaitGroup

	mu      sync.Mutex // guards what follows, and the entries
	entries map[address]*entry
	recent  list.List // of the finished entries, the last used first
	room    int64     // bytes left
}

type entry struct {
	address
	waiting int // requests
	cancel  context.CancelFunc
	done    chan struct{} // closed once file or err is set
	file    *file
	err     error
	place   *list.Element // in recent
}

func newCache(build func(context.Context, address) ([]byte, error), bytes int64, workers, maxPending int) *cache {
	return &cache{build: build, workers: make(chan struct{}, workers), maxPending: maxPending, entries: map[address]*entry{}, room: bytes}
}

// get returns a chunk, or errBusy at once if it would be one too many to make.
func (c *cache) get(ctx context.Context, a address) (*file, error) {
	e, err := c.join(a)
	if err != nil {
		return nil, err
	}
	defer c.leave(e)
	select {
	case <-e.done:
		return e.file, e.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// wait returns when no chunk is being made.
func (c *cache) wait() { c.running.Wait() }

func (c *cache) join(a address) (*entry, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e := c.entries[a]
	switch {
	case e == nil && len(c.entries)-c.recent.Len() >= c.maxPending:
		return nil, errBusy
	case e == nil:
		// The work belongs to no one request, and so has a context of its own.
		ctx, cancel := context.WithCancel(context.Background())
		e = &entry{address: a, cancel: cancel, done: make(chan struct{})}
		c.entries[a] = e
		c.running.Add(1)
		go c.run(ctx, e)
	case e.place != nil:
		c.recent.MoveToFront(e.place)
	}
	e.waiting++
	return e, nil
}

func (c *cache) leave(e *entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e.waiting--; e.waiting > 0 {
		return
	}
	e.cancel()
	if e.place == nil && c.entries[e.address] == e {
		delete(c.entries, e.address) // so that a later request starts afresh, and inherits no cancellation
	}
}

func (c *cache) run(ctx context.Context, e *entry) {
	defer c.running.Done()
	defer close(e.done)
	e.file, e.err = c.work(ctx, e.address)

	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries[e.address] != e {
		return
	}
	if e.err != nil {
		delete(c.entries, e.address)
		return
	}
	e.place, c.room = c.recent.PushFront(e), c.room-e.cost()
	for c.room < 0 {
		oldest, _ := c.recent.Remove(c.recent.Back()).(*entry)
		delete(c.entries, oldest.address)
		c.room += oldest.cost()
	}
}

// work waits its turn and makes a chunk. A panic fails that chunk, and not the whole server.
func (c *cache) work(ctx context.Context, a address) (f *file, err error) {
	select {
	case c.workers <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	defer func() {
		<-c.workers
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	body, err := c.build(ctx, a)
	if err != nil {
		return nil, err
	}
	return newFile(body), nil
}

func (e *entry) cost() int64 { return int64(cap(e.file.body)) + overhead }
