package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// BenchmarkLoad has 16 clients on loopback ask, each as fast as it is answered, for chunks of every
// layer, level and format. It fails if a request is dropped. For a minute's load, run
//
//	go test ./examples/server -run none -bench Load/new -benchtime 60s
func BenchmarkLoad(b *testing.B) {
	b.Run("new", func(b *testing.B) { load(b, 10000) })
	b.Run("cached", func(b *testing.B) { load(b, 1) })
}

// load asks for chunks whose x and y are below spread.
func load(b *testing.B, spread int) {
	const clients = 16
	url := listen(b, routes(b, newCache(testWorld().chunk, 64<<20, runtime.GOMAXPROCS(0), maxPending)))
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: clients}}
	defer client.CloseIdleConnections()
	var (
		paths   = make(chan string)
		running sync.WaitGroup
		times   [clients][]time.Duration
		bytes   atomic.Int64
	)
	for i := range times {
		running.Add(1)
		go func() {
			defer running.Done()
			for path := range paths {
				start := time.Now()
				n, err := fetch(client, url+path)
				if times[i] = append(times[i], time.Since(start)); err != nil {
					b.Error(path, err)
				}
				bytes.Add(n)
			}
		}()
	}
	var held []uint64 // bytes that the process has from the system, at each request
	rng := rand.New(rand.NewPCG(1, 1))
	for b.Loop() {
		layer, format := []string{"terrain", "plants", "tiles"}[rng.IntN(3)], []string{"glb", "png", "json"}[rng.IntN(3)]
		paths <- "/v1/" + address{layer, rng.IntN(coarsest[layer] + 1), rng.IntN(spread), rng.IntN(spread), format}.String()
		held = append(held, memory())
	}
	close(paths)
	running.Wait()

	all := slices.Concat(times[:]...)
	slices.Sort(all)
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "chunks/s")
	b.ReportMetric(float64(bytes.Load())/1e3/float64(b.N), "kB/chunk")
	b.ReportMetric(all[len(all)/2].Seconds()*1e3, "p50-ms")
	b.ReportMetric(all[len(all)*99/100].Seconds()*1e3, "p99-ms")
	b.ReportMetric(float64(slices.Max(held[:len(held)/2+1]))/1e6, "MB-by-halfway")
	b.ReportMetric(float64(slices.Max(held))/1e6, "MB-by-end")
}

func fetch(client *http.Client, url string) (int64, error) {
	response, err := client.Get(url)
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return 0, fmt.Errorf("status %s", response.Status)
	}
	return io.Copy(io.Discard, response.Body)
}

func memory() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
