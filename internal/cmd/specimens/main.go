// Specimens makes the samples that the manual shows of the packages that have no example
// program: grids.png, voronoi.png, polygons.png, meshes.glb and csg.glb.
//
//	specimens DIR
package main

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"

	"github.com/worldsmith-go/worldsmith/mesh"
)

func main() {
	err := errors.New("usage: specimens DIR")
	if len(os.Args) == 2 {
		err = write(os.Args[1])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "specimens:", err)
		os.Exit(1)
	}
}

func write(dir string) error {
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	return errors.Join(
		save(filepath.Join(dir, "grids.png"), png.Encode, grids()),
		save(filepath.Join(dir, "voronoi.png"), png.Encode, diagrams()),
		save(filepath.Join(dir, "polygons.png"), png.Encode, polygons()),
		save(filepath.Join(dir, "meshes.glb"), writeGLB, meshes()),
		save(filepath.Join(dir, "csg.glb"), writeGLB, booleans()),
	)
}

func save[T any](path string, encode func(io.Writer, T) error, specimen T) error {
	var file bytes.Buffer
	if err := encode(&file, specimen); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o600)
}

func writeGLB(w io.Writer, root *mesh.Node) error { return mesh.WriteGLB(w, root) }

// must passes on a result. Every input here is a constant, so an error is a mistake in this program.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func painted(m *mesh.Mesh, material *mesh.Material) *mesh.Mesh {
	m.SetMaterial(material)
	return m
}

func moved(m *mesh.Mesh, by mesh.Mat4) *mesh.Mesh {
	m = m.Clone()
	m.Transform(by)
	return m
}

func at(x, y, z float64) mesh.Mat4 { return mesh.Translation(mesh.Vec3{x, y, z}) }

// table returns a scene that holds only a floor to catch shadows.
func table() *mesh.Node {
	floor := must(mesh.Box(mesh.Vec3{-60, -1, -60}, mesh.Vec3{60, 0, 40}))
	return &mesh.Node{Mesh: painted(floor, mesh.Matt("table", 0xe4e0d8))}
}
