package main

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"net/http"
	"time"
)

//go:embed page
var page embed.FS

// lifetime is how many seconds a browser or a proxy may use a chunk before it checks the ETag again.
// A restart with another seed changes what an address means, so it is not for ever.
const lifetime = 300

// newHandler returns the routes. Warn gets a line for each failure that is the server's own.
func newHandler(w *world, chunks *cache, warn func(string)) http.Handler {
	mux := http.NewServeMux()
	fixed := func(pattern, mediaType string, body []byte) {
		f := newFile(body)
		mux.HandleFunc("GET "+pattern, func(w http.ResponseWriter, r *http.Request) { send(w, r, f, mediaType, "no-cache") })
	}
	embedded := func(name string) []byte {
		body, _ := page.ReadFile("page/" + name) // it is compiled in
		return body
	}
	fixed("/{$}", "text/html; charset=utf-8", embedded("index.html"))
	fixed("/map.css", "text/css; charset=utf-8", embedded("map.css"))
	fixed("/map.js", "text/javascript; charset=utf-8", embedded("map.js"))
	fixed("/health", "text/plain; charset=utf-8", []byte("ok\n"))
	fixed("/v1/world.json", mediaTypes["json"], w.legend)
	fixed("/v1/tileset.png", mediaTypes["png"], w.tiles.sheet)
	mux.Handle("GET /v1/{layer}/{level}/{x}/{file}", limit(maxRequests, chunkHandler(chunks, chunkTimeout, warn)))

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src 'self' data:")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Access-Control-Allow-Origin", "*") // the world is public, and a game's page may come from anywhere
		mux.ServeHTTP(w, r)
	})
}

func chunkHandler(chunks *cache, timeout time.Duration, warn func(string)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), timeout)
		defer cancel()
		var f *file
		a, err := parseAddress(r.PathValue("layer"), r.PathValue("level"), r.PathValue("x"), r.PathValue("file"))
		if err == nil {
			f, err = chunks.get(ctx, a)
		}
		switch {
		case err == nil:
			send(w, r, f, mediaTypes[a.format], fmt.Sprint("public, max-age=", lifetime))
		case errors.Is(err, errMalformed):
			http.Error(w, err.Error(), http.StatusBadRequest)
		case errors.Is(err, errAbsent):
			http.Error(w, err.Error(), http.StatusNotFound)
		case errors.Is(err, errBusy), ctx.Err() != nil:
			refuse(w)
		default:
			warn(fmt.Sprintf("%v: %v", a, err))
			http.Error(w, "the chunk could not be made", http.StatusInternalServerError)
		}
	}
}

// limit refuses a request at once if so many are being answered.
func limit(most int, next http.Handler) http.HandlerFunc {
	seats := make(chan struct{}, most)
	return func(w http.ResponseWriter, r *http.Request) {
		select {
		case seats <- struct{}{}:
			defer func() { <-seats }()
			next.ServeHTTP(w, r)
		default:
			refuse(w)
		}
	}
}

func refuse(w http.ResponseWriter) {
	w.Header().Set("Retry-After", "1")
	http.Error(w, errBusy.Error(), http.StatusServiceUnavailable)
}

// send answers with a file, or with a part of it or "not modified" if the request asks.
func send(w http.ResponseWriter, r *http.Request, f *file, mediaType, caching string) {
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Cache-Control", caching)
	w.Header().Set("ETag", f.etag)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(f.body))
}
