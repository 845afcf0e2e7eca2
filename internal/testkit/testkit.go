// Package testkit holds what the tests of several packages share.
package testkit

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// Rand returns a generator that depends on seed alone.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Rounds returns how many cases a sweep should try: long if WORLDSMITH_SOAK is set, else quick.
func Rounds(quick, long int) int {
	if os.Getenv("WORLDSMITH_SOAK") != "" {
		return long
	}
	return quick
}

// Data returns the path of a file or folder in the collection of third-party test
// files, or skips the test if it is absent. The collection is not part of the
// module: it lies in WORLDSMITH_DATA, or else in shared/data beside the module.
func Data(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("WORLDSMITH_DATA")
	if dir == "" {
		dir = filepath.Join(Root(tb), "..", "shared", "data")
	}
	path := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("third-party file %s is absent; set WORLDSMITH_DATA to its collection", name)
	}
	return path
}

// Root returns the module's folder.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir
		}
	}
	tb.Fatalf("no go.mod above the working directory (%v)", err)
	return ""
}
