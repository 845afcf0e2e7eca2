package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// setUp enters a folder with a box of volume 8, and a box of volume 2 that is half inside it.
func setUp(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	big, bigErr := mesh.Box(mesh.Vec3{}, mesh.Vec3{2, 2, 2})
	small, smallErr := mesh.Box(mesh.Vec3{1, 1, 1}, mesh.Vec3{3, 2, 2})
	obj, stl := bytes.NewBufferString("mtllib lost.mtl\nusemtl oak\n"), new(bytes.Buffer)
	if err := errors.Join(
		bigErr, smallErr, mesh.WriteOBJ(obj, &mesh.Node{Mesh: big}), mesh.WriteSTL(stl, small),
		os.WriteFile("big.obj", obj.Bytes(), 0o600), os.WriteFile("SMALL.STL", stl.Bytes(), 0o600),
		os.WriteFile("sheet.obj", []byte("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), 0o600),
	); err != nil {
		t.Fatal(err)
	}
}

func TestEachOperationWritesAClosedSolid(t *testing.T) {
	setUp(t)
	for op, want := range map[string]float64{"union": 9, "difference": 7, "intersect": 1} {
		var stderr strings.Builder
		code := program.Run(t.Context(), []string{"-out", ".", "-op", op, "big.obj", "SMALL.STL"}, io.Discard, &stderr)
		if code != 0 || !strings.Contains(stderr.String(), "lost.mtl") {
			t.Fatalf("%s: exit code %d and %q, want a warning about lost.mtl", op, code, &stderr)
		}
		m, err := cli.Read("carved.obj", func(r io.Reader) (*mesh.Mesh, error) { return mesh.ReadOBJ(r) })
		if err != nil {
			t.Fatal(err)
		}
		if err := m.CheckClosed(); err != nil || m.Volume() != want {
			t.Errorf("%s: volume %v and error %v, want %v", op, m.Volume(), err, want)
		}
		if glb, err := os.ReadFile("carved.glb"); !bytes.HasPrefix(glb, []byte("glTF")) {
			t.Errorf("%s: carved.glb is no GLB: %v", op, err)
		}
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	setUp(t)
	for args, want := range map[string]string{
		"SMALL.STL sheet.obj":               "sheet.obj: csg: the mesh is not closed",
		"SMALL.STL":                         "two files",
		"-op xor SMALL.STL SMALL.STL":       "xor",
		"-tolerance -1 SMALL.STL SMALL.STL": "WithTolerance",
		"absent.stl SMALL.STL":              "absent.stl",
		"model.ply SMALL.STL":               "neither .obj nor .stl",
	} {
		var stderr strings.Builder
		if code := program.Run(t.Context(), strings.Fields(args), io.Discard, &stderr); code == 0 || !strings.Contains(stderr.String(), want) {
			t.Errorf("%s: exit code %d and %q, want %q", args, code, &stderr, want)
		}
	}
}
