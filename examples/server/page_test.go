package main

import (
	"context"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

func TestTheMapPansAndZoomsInChromium(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium on the PATH, and a few seconds")
	}
	var refused atomic.Bool
	verdict, mux, handler := make(chan string, 1), http.NewServeMux(), routes(t, newCache(testWorld().chunk, 1<<24, 2, maxPending))
	mux.HandleFunc("/visitor", func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, "testdata/visitor.html") })
	mux.HandleFunc("/verdict", func(_ http.ResponseWriter, r *http.Request) { verdict <- string(must(io.ReadAll(r.Body))) })
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/v1/plants/") && !refused.Swap(true) {
			refuse(w) // the page must try again
			return
		}
		handler.ServeHTTP(w, r)
	})

	profile := must(os.MkdirTemp("", "chromium"))
	defer func() { _ = os.RemoveAll(profile) }() // its helpers may still be writing there
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--force-device-scale-factor=1", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it will not start as root otherwise
	}
	ctx, quit := context.WithTimeout(t.Context(), 3*time.Minute)
	browser := exec.CommandContext(ctx, chromium, append(args, listen(t, mux)+"/visitor")...)
	browser.Cancel, browser.WaitDelay = func() error { return browser.Process.Signal(os.Interrupt) }, 5*time.Second
	var output []byte
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		output, err = browser.CombinedOutput()
	}()
	defer func() { quit(); <-ended }()
	select {
	case got := <-verdict:
		if got != "ok" || !refused.Load() {
			t.Errorf("%s; asked for plants: %v", got, refused.Load())
		}
	case <-ended:
		t.Errorf("the browser ended with no verdict: %v\n%s", err, output)
	}
}
