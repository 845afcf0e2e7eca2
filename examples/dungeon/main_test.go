package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/dungeon"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
)

func TestWritesFourFilesOfAPlayableDungeon(t *testing.T) {
	dir := t.TempDir()
	var stdout, stderr strings.Builder
	if code := program.Run(t.Context(), strings.Fields("-method BSP -size 30x24 -levels 2 -locks 1 -entrance west -out "+dir), &stdout, &stderr); code != 0 {
		t.Fatal(stderr.String())
	}
	for _, name := range []string{"dungeon.glb", "dungeon.png", "dungeon.json", "dungeon.tmx"} {
		if info, err := os.Stat(filepath.Join(dir, name)); err != nil || info.Size() == 0 {
			t.Errorf("%s is missing or empty: %v", name, err)
		}
	}
	d, err := cli.Read(filepath.Join(dir, "dungeon.json"), dungeon.ReadJSON)
	if err != nil {
		t.Fatal(err)
	}
	if err := d.Validate(); err != nil || d.Method != dungeon.MethodBSP || len(d.Levels) != 2 || len(d.Locks) != 1 || d.Entrance.Side != dungeon.West {
		t.Errorf("%v\n%s", err, d.ASCII())
	}
}

func TestARequestThatCannotBeMetSaysWhatWouldFit(t *testing.T) {
	var stdout, stderr strings.Builder
	code := program.Run(t.Context(), []string{"-size", "10x10", "-rooms", "50", "-out", t.TempDir()}, &stdout, &stderr)
	if code == 0 || !strings.Contains(stderr.String(), "at most 4") {
		t.Errorf("exit code %d: %s", code, stderr.String())
	}
}
