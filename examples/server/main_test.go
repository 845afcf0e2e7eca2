package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"time"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var testWorld = sync.OnceValue(func() *world { return must(newWorld(context.Background(), 1)) })

// listen serves a handler on loopback until the test ends.
func listen(tb testing.TB, handler http.Handler) string {
	server := httptest.NewServer(handler)
	tb.Cleanup(server.Close)
	return server.URL
}

func routes(tb testing.TB, chunks *cache) http.Handler {
	return newHandler(testWorld(), chunks, func(line string) { tb.Error(line) })
}

type reply struct {
	status int
	header http.Header
	body   []byte
}

// ask sends a request with headers given in pairs. A failure to get any reply has status 0.
func ask(ctx context.Context, method, url string, headers ...string) reply {
	request := must(http.NewRequestWithContext(ctx, method, url, nil))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return reply{body: []byte(err.Error())}
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return reply{body: []byte(err.Error())}
	}
	return reply{response.StatusCode, response.Header, body}
}

func get(tb testing.TB, url string, headers ...string) reply {
	return ask(tb.Context(), http.MethodGet, url, headers...)
}

// launch runs the program on a free port until stop is called, which returns its exit code.
func launch(t *testing.T, args ...string) (url string, stop func() int) {
	ctx, cancel := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	code := make(chan int, 1)
	go func() {
		defer stdout.Close()
		code <- program.Run(ctx, append(args, "-addr", "127.0.0.1:0"), stdout, os.Stderr)
	}()
	words := strings.Fields(must(bufio.NewReader(printed).ReadString('\n')))
	return words[len(words)-1], func() int { cancel(); return <-code }
}

func TestServersWithOneSeedReturnTheSameBytes(t *testing.T) {
	first, stopFirst := launch(t, "-seed", "18446744073709551615")
	second, stopSecond := launch(t, "-seed", "18446744073709551615", "-cache", "0")
	other := listen(t, routes(t, newCache(testWorld().chunk, 0, 1, 1)))
	get(t, second+"v1/tiles/0/4/-3.json") // what came before must not matter
	for _, path := range []string{"v1/world.json", "v1/terrain/2/5/-3.glb", "v1/plants/3/0/0.json", "v1/tiles/0/5/-3.png"} {
		a, b, c := get(t, first+path), get(t, second+path), get(t, other+"/"+path)
		if a.status != http.StatusOK || !bytes.Equal(a.body, b.body) || a.header.Get("ETag") != b.header.Get("ETag") || a.header.Get("ETag") == c.header.Get("ETag") {
			t.Errorf("%s: status %d; tags %s and %s, and %s for another seed", path, a.status, a.header["Etag"], b.header["Etag"], c.header["Etag"])
		}
	}
	var l struct{ Seed string }
	if err := json.Unmarshal(get(t, first+"v1/world.json").body, &l); err != nil || l.Seed != "18446744073709551615" {
		t.Errorf("the seed is %q, %v", l.Seed, err)
	}
	if a, b := stopFirst(), stopSecond(); a != 0 || b != 0 {
		t.Errorf("exit codes %d and %d", a, b)
	}
}

func TestBadFlagsFailInOneLine(t *testing.T) {
	taken := strings.TrimPrefix(listen(t, http.NotFoundHandler()), "http://")
	for _, args := range [][]string{{"-cache", "-1"}, {"-addr", "8080"}, {"-addr", taken}} {
		var stderr bytes.Buffer
		if code := program.Run(t.Context(), args, io.Discard, &stderr); code != 1 || strings.Count(stderr.String(), "\n") != 1 {
			t.Errorf("%v: exit code %d, with %q", args, code, &stderr)
		}
	}
}

func TestRequestsPastTheLimitsAreRefusedWithNoWork(t *testing.T) {
	b := newBench()
	url := listen(t, routes(t, newCache(b.build, 0, 1, 1)))
	for path, want := range map[string]struct {
		status int
		text   string
	}{
		"terrain/0/one/0.png":                     {400, `"one"`},
		"terrain/0/0/.png":                        {400, "whole number"},
		"terrain/0/0/1.5.png":                     {404, "formats"},
		"rivers/0/0/0.png":                        {404, "layers"},
		"terrain/-1/0/0.png":                      {404, "0 to 7"},
		"tiles/3/0/0.png":                         {404, "0 to 2"},
		"plants/0/4194304/0.glb":                  {404, "-4194304 to 4194303"},
		"terrain/7/0/-32769.json":                 {404, "-32768 to 32767"},
		"terrain/0/0/99999999999999999999999.png": {404, "4194303"},
		"terrain/0/0":                             {404, ""},
	} {
		if got := get(t, url+"/v1/"+path); got.status != want.status || !strings.Contains(string(got.body), want.text) {
			t.Errorf("%s: %d %s", path, got.status, got.body)
		}
	}
	post, begun := ask(t.Context(), http.MethodPost, url+"/v1/tiles/0/0/0.png"), len(b.started)
	if post.status != http.StatusMethodNotAllowed || begun != 0 {
		t.Errorf("POST gives %d, and %d chunks were begun", post.status, begun)
	}
}

func TestAMatchingETagGetsNoBody(t *testing.T) {
	url := listen(t, routes(t, newCache(testWorld().chunk, 0, 1, 1)))
	for _, path := range []string{"/", "/health", "/v1/tileset.png", "/v1/tiles/0/0/0.json"} {
		whole := get(t, url+path)
		same, stale := get(t, url+path, "If-None-Match", whole.header.Get("ETag")), get(t, url+path, "If-None-Match", `"old"`)
		if same.status != http.StatusNotModified || len(same.body) != 0 || stale.status != http.StatusOK || len(stale.body) == 0 {
			t.Errorf("%s: %d with its own tag, and %d with another", path, same.status, stale.status)
		}
	}
}

func TestAFullServerRefusesAtOnceAndALeavingClientFreesIt(t *testing.T) {
	for _, most := range []struct{ requests, pending int }{{1, 9}, {9, 1}} {
		b := newBench()
		url := listen(t, limit(most.requests, routes(t, newCache(b.build, 0, 2, most.pending))))
		ctx, leave := context.WithCancel(t.Context())
		go ask(ctx, http.MethodGet, url+"/v1/tiles/0/0/0.png")
		<-b.started
		if got := get(t, url+"/v1/tiles/0/0/1.png"); got.status != http.StatusServiceUnavailable || got.header.Get("Retry-After") != "1" || len(b.started) > 0 {
			t.Errorf("%+v: status %d", most, got.status)
		}
		leave()
		<-b.stopped
	}
}

func TestAChunkThatTakesTooLongIsGivenUp(t *testing.T) {
	b, mux := newBench(), http.NewServeMux()
	mux.Handle("/{layer}/{level}/{x}/{file}", chunkHandler(newCache(b.build, 0, 1, 1), time.Millisecond, nil))
	if got := get(t, listen(t, mux)+"/tiles/0/0/0.png"); got.status != http.StatusServiceUnavailable {
		t.Errorf("status %d", got.status)
	}
}

func TestShutdownFinishesTheRequestsInHand(t *testing.T) {
	b, listener := newBench(), must(net.Listen("tcp", "127.0.0.1:0"))
	closed := closeWatcher{listener, make(chan struct{})}
	ctx, interrupt := context.WithCancel(t.Context())
	served, replied := make(chan error), make(chan reply)
	go func() { served <- serve(ctx, closed, routes(t, newCache(b.build, 0, 1, 1))) }()
	go func() { replied <- get(t, "http://"+listener.Addr().String()+"/v1/tiles/0/0/0.png") }()
	<-b.started
	interrupt()
	<-closed.done
	close(b.finish)
	if got, err := <-replied, <-served; got.status != http.StatusOK || err != nil {
		t.Errorf("status %d (%s), and %v", got.status, got.body, err)
	}
}

type closeWatcher struct {
	net.Listener
	done chan struct{}
}

func (w closeWatcher) Close() error {
	defer close(w.done)
	return w.Listener.Close()
}
