// Carve adds, subtracts or intersects two solids from OBJ or STL files.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func main() { program.Main() }

var program = cli.Program{
	Name:  "carve",
	About: "Adds, subtracts or intersects two closed meshes from OBJ or STL files, and writes carved.obj and carved.glb.",
	Args:  "A B",
	Setup: func(flags *flag.FlagSet) cli.Work {
		op := flags.String("op", "difference", "union, difference (A less B) or intersect")
		tolerance := flags.Float64("tolerance", 0, "treat faces this close as one, in the files' units; 0 allows only for rounding")
		return func(_ context.Context, job *cli.Job) error { return carve(job, *op, *tolerance) }
	},
}

var operations = map[string]func(a, b *mesh.Mesh, opts ...csg.Option) (*mesh.Mesh, error){
	"union": csg.Union, "difference": csg.Difference, "intersect": csg.Intersect,
}

func carve(job *cli.Job, op string, tolerance float64) error {
	operation, known := operations[strings.ToLower(op)]
	if !known {
		return fmt.Errorf("-op %q is not union, difference or intersect", op)
	}
	if len(job.Args) != 2 {
		return fmt.Errorf("two files are needed after the flags, not %d", len(job.Args))
	}
	var solids [2]*mesh.Mesh
	for i, path := range job.Args {
		job.Progress("reading " + path)
		m, err := read(job, path)
		if err != nil {
			return err
		}
		if err := csg.Validate(m); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		solids[i] = m
	}
	var opts []csg.Option
	if tolerance != 0 {
		opts = append(opts, csg.WithTolerance(tolerance))
	}
	job.Progress("carving")
	result, err := operation(solids[0], solids[1], opts...)
	if err != nil {
		return err
	}
	if len(result.Triangles) == 0 {
		job.Warn("the result is empty")
	}
	job.Printf("%d triangles, volume %.9g, area %.9g\n", len(result.Triangles), result.Volume(), result.Area())
	return write(job, result)
}

func read(job *cli.Job, path string) (*mesh.Mesh, error) {
	switch filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")) {
	case ".stl":
		return cli.Read(path, mesh.ReadSTL)
	case ".obj":
		return readOBJ(job, path)
	}
	return nil, fmt.Errorf("%s: the name ends in neither .obj nor .stl", path)
}

// readOBJ reads a model with its materials or, as models often travel alone, without.
func readOBJ(job *cli.Job, path string) (*mesh.Mesh, error) {
	m, dressedErr := cli.Read(path, func(r io.Reader) (*mesh.Mesh, error) {
		return mesh.ReadOBJ(r, mesh.WithFiles(os.DirFS(filepath.Dir(path))))
	})
	if dressedErr == nil {
		return m, nil
	}
	m, err := cli.Read(path, func(r io.Reader) (*mesh.Mesh, error) { return mesh.ReadOBJ(r) })
	if err == nil {
		job.Warn(fmt.Sprintf("materials are left white: %v", dressedErr))
	}
	return m, err
}

func write(job *cli.Job, m *mesh.Mesh) error {
	root := &mesh.Node{Name: "carved", Mesh: m}
	var opts []mesh.OBJOption
	if len(m.Materials) > 0 {
		opts = append(opts, mesh.WithMaterialLibrary("carved", func(file string, data []byte) error {
			return job.Write(file, func(w io.Writer) error {
				_, err := w.Write(data)
				return err
			})
		}))
	}
	if err := job.Write("carved.obj", func(w io.Writer) error { return mesh.WriteOBJ(w, root, opts...) }); err != nil {
		return err
	}
	return job.Write("carved.glb", func(w io.Writer) error { return mesh.WriteGLB(w, root) })
}
