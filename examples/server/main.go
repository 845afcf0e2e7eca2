// Command server serves an endless world over HTTP, a chunk at a time.
//
// It is the pattern for a game server. A chunk depends only on the seed and its address, so the
// server holds no state but a cache, and any number of them can stand behind a load balancer.
// world.go makes the generators, once; terrain.go, plants.go and tiles.go cut chunks from them;
// cache.go bounds the work and the memory; and routes.go is the HTTP.
package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"net/http"
	"runtime"
	"time"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
)

// The limits that a client meets.
const (
	maxRequests    = 1024             // being answered at once
	maxPending     = 256              // different chunks being made, or waiting to be
	chunkTimeout   = 10 * time.Second // to wait for a chunk
	readTimeout    = 5 * time.Second
	writeTimeout   = 30 * time.Second
	idleTimeout    = time.Minute
	maxHeaderBytes = 16 << 10

	maxCacheMiB = 1 << 20
)

var program = cli.Program{
	Name: "server",
	About: `Serves endless terrain, plants and tiles over HTTP, with a map on its front page. It writes no files.

  /v1/world.json                    sizes, limits and legends
  /v1/LAYER/LEVEL/X/Y.FORMAT        a chunk of terrain, plants or tiles, as glb, png or json
  /v1/tileset.png                   the pictures of the tiles
  /health                           for a load balancer

Ctrl-C finishes the requests in hand, and stops.`,
	Graceful: true,
	Setup: func(flags *flag.FlagSet) cli.Work {
		addr := flags.String("addr", "127.0.0.1:8080", "the `HOST:PORT` to listen on; port 0 takes any that is free")
		cacheMiB := flags.Int64("cache", 64, "the `mebibytes` of chunks to keep")
		return func(ctx context.Context, job *cli.Job) error {
			if *cacheMiB < 0 || *cacheMiB > maxCacheMiB {
				return fmt.Errorf("-cache %d is not from 0 to %d", *cacheMiB, maxCacheMiB)
			}
			w, err := newWorld(ctx, job.Seed)
			if err != nil {
				return err
			}
			listener, err := net.Listen("tcp", *addr)
			if err != nil {
				return err
			}
			chunks := newCache(w.chunk, *cacheMiB<<20, runtime.GOMAXPROCS(0), maxPending)
			defer chunks.wait()
			job.Printf("serving seed %d at http://%s/\n", job.Seed, listener.Addr())
			return serve(ctx, listener, newHandler(w, chunks, job.Warn))
		}
	},
}

func main() { program.Main() }

// serve answers requests until ctx ends, and then finishes those that it has begun.
func serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler:     handler,
		ReadTimeout: readTimeout, WriteTimeout: writeTimeout, IdleTimeout: idleTimeout,
		MaxHeaderBytes: maxHeaderBytes,
	}
	defer server.Close()
	failure := make(chan error, 1)
	go func() { failure <- server.Serve(listener) }()
	select {
	case err := <-failure:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), writeTimeout)
	defer cancel()
	return server.Shutdown(grace)
}
