package mesh

import (
	"bufio"
	"cmp"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strconv"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
)

// An OBJOption changes what [WriteOBJ] writes.
type OBJOption func(*objConfig) error

type objConfig struct {
	library string
	save    func(file string, data []byte) error
}

// WithMaterialLibrary has the materials written too. Save is called with each
// file that belongs beside the OBJ: name + ".mtl", and the pictures, whose names
// begin with name. The name may hold letters, digits, '-', '_' and '.'.
func WithMaterialLibrary(name string, save func(file string, data []byte) error) OBJOption {
	return func(c *objConfig) error {
		if name == "" || name != word(name) || name[0] == '-' || save == nil {
			return fault.Invalidf("mesh: WithMaterialLibrary(%q): it needs a plain name, with no spaces or slashes, and a function that saves", name)
		}
		c.library, c.save = name, save
		return nil
	}
}

// WriteOBJ writes the scene below root as Wavefront OBJ: an object for each node
// that has a mesh, in its place. Positions keep all their bits and stay shared,
// so a closed mesh reads back closed. The format has only one colour for a
// position, and its names are single words.
func WriteOBJ(w io.Writer, root *Node, opts ...OBJOption) error {
	o := objWriter{names: make(map[Material]string), namer: namer{}}
	if err := option.Apply("mesh", &o.objConfig, opts); err != nil {
		return err
	}
	if w == nil {
		return fault.Invalidf("mesh: the writer is nil")
	}
	if _, err := surveyFlat(root); err != nil {
		return err
	}
	o.out = bufio.NewWriter(w)
	fmt.Fprintln(o.out, "# Worldsmith: metres, Y up")
	if o.library != "" {
		fmt.Fprintf(o.out, "mtllib %s.mtl\n", o.library)
	}
	for node, world := range root.All() {
		if node.Mesh == nil || len(node.Mesh.Triangles) == 0 {
			continue
		}
		m, err := node.placed(world)
		if err != nil {
			return err
		}
		fmt.Fprintln(o.out, "o", cmp.Or(word(node.Name), "mesh"))
		o.writeMesh(m)
	}
	if err := o.out.Flush(); err != nil || o.library == "" {
		return writing("OBJ", err)
	}
	return o.saveLibrary()
}

type objWriter struct {
	objConfig
	out                     *bufio.Writer // it keeps its first error for Flush
	splitter                splitter
	positions, uvs, normals int // how many have been written
	materials               []Material
	names                   map[Material]string
	namer                   namer
}

func (o *objWriter) writeMesh(m *Mesh) {
	var colours []color.NRGBA
	if m.Colours.Present() {
		colours = slices.Repeat([]color.NRGBA{white}, len(m.Positions))
		for t, corners := range m.Triangles {
			for c, colour := range m.Colours.Corners(m, t) {
				colours[corners[c]] = colour
			}
		}
	}
	for i, p := range m.Positions {
		line := appendNumbers(append(o.out.AvailableBuffer(), 'v'), 64, p[:]...)
		if colours != nil {
			line = appendNumbers(line, 32, float64(colours[i].R)/255, float64(colours[i].G)/255, float64(colours[i].B)/255)
		}
		o.endLine(line)
	}
	for _, n := range m.Normals.Values {
		o.endLine(appendNumbers(append(o.out.AvailableBuffer(), "vn"...), 32, n[:]...))
	}
	o.splitter.load(m)
	for _, group := range o.splitter.groups {
		o.useMaterial(group.material)
		o.writeFaces(m, group)
	}
	o.positions += len(m.Positions)
	o.normals += len(m.Normals.Values)
}

func appendNumbers(line []byte, bits int, numbers ...float64) []byte {
	for _, x := range numbers {
		line = strconv.AppendFloat(append(line, ' '), x, 'g', -1, bits)
	}
	return line
}

func (o *objWriter) endLine(line []byte) { _, _ = o.out.Write(append(line, '\n')) }

func (o *objWriter) useMaterial(material *Material) {
	if material == nil && len(o.materials) == 0 {
		return
	}
	m := material.resolved()
	if o.names[m] == "" {
		o.names[m] = o.namer.name(m.Name, "material")
		o.materials = append(o.materials, m)
	}
	fmt.Fprintln(o.out, "usemtl", o.names[m])
}

// writeFaces writes a batch, and its UVs in the size of its material's pictures.
func (o *objWriter) writeFaces(m *Mesh, group batch) {
	hasUVs, size := m.UVs.Present() || group.material.textured(), group.material.resolved().TextureSize
	uvNumbers := make(map[Vec2]int)
	var face []byte
	for _, t := range group.triangles {
		face = append(face[:0], 'f')
		for c, i := range m.Triangles[t] {
			face = strconv.AppendInt(append(face, ' '), int64(o.positions)+int64(i)+1, 10)
			if hasUVs || m.Normals.Present() {
				face = append(face, '/')
			}
			if hasUVs {
				uv := o.splitter.uv(t, c)
				if uvNumbers[uv] == 0 {
					o.uvs++
					uvNumbers[uv] = o.uvs
					o.endLine(appendNumbers(append(o.out.AvailableBuffer(), "vt"...), 64, uv[0]/size, 1-uv[1]/size))
				}
				face = strconv.AppendInt(face, int64(uvNumbers[uv]), 10)
			}
			if m.Normals.Present() {
				face = strconv.AppendInt(append(face, '/'), int64(o.normals)+int64(m.Normals.index(m)[t][c])+1, 10)
			}
		}
		o.endLine(face)
	}
}
