package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
)

func run(t *testing.T, args string) (dir, failure string) {
	var stdout, stderr strings.Builder
	dir = t.TempDir()
	if program.Run(t.Context(), append(strings.Fields(args), "-out", dir), &stdout, &stderr) == 0 {
		return dir, ""
	}
	return dir, stderr.String()
}

func TestWritesWhatWasAskedForAndModelsItAgain(t *testing.T) {
	dir, failure := run(t, "-shape L -floors 3 -rooms 14 -stair straight -roof mansard")
	if failure != "" {
		t.Fatal(failure)
	}
	plan := filepath.Join(dir, "house.json")
	b, err := cli.Read(plan, building.ReadJSON)
	if err != nil {
		t.Fatal(err)
	}
	if f := b.Floors[0]; len(b.Floors) != 3 || len(f.Outline.Outer) != 6 || f.Stairs[0].Kind != building.StraightStair || b.Roof.Shape != building.MansardRoof {
		t.Errorf("%d floors on %v, under %v", len(b.Floors), f.Outline, b.Roof)
	}
	again, failure := run(t, "-plan "+plan)
	for _, name := range []string{"house.glb", "floor-0.svg", "floor-2.svg"} {
		first, _ := os.ReadFile(filepath.Join(dir, name))
		second, _ := os.ReadFile(filepath.Join(again, name))
		if len(first) == 0 || !bytes.Equal(first, second) {
			t.Errorf("%s has %d bytes, and %d from the saved plan %s", name, len(first), len(second), failure)
		}
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	for args, want := range map[string]string{
		"-width 6 -depth 6 -rooms 40": "rooms", "-lod 3": "detail", "-floors 0": "floors", "-slope NaN": "-slope", "-plan a.json -rooms 3": "-rooms",
	} {
		if _, failure := run(t, args); !strings.Contains(failure, want) {
			t.Errorf("%s: %q", args, failure)
		}
	}
}
