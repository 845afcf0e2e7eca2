package main

import (
	"os"
	"testing"
)

func TestEverySpecimenIsWrittenAndItsSolidsAreClosed(t *testing.T) {
	if testing.Short() {
		t.Skip("cuts a sponge twice")
	}
	dir := t.TempDir()
	if err := write(dir); err != nil {
		t.Fatal(err)
	}
	if files, err := os.ReadDir(dir); len(files) != 5 {
		t.Errorf("wrote %v (%v), want five files", files, err)
	}
	for node := range booleans().All() {
		if err := node.Mesh.CheckClosed(); err != nil {
			t.Error(err)
		}
	}
}
