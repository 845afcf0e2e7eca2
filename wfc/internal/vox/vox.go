// Package vox reads the models of MagicaVoxel files.
package vox

import (
	"encoding/binary"
	"fmt"
	"image/color"
	"io"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const (
	maxFileBytes = 256 << 20
	maxVoxels    = 1 << 26 // in the boxes of all models
	maxSide      = 256     // a voxel's coordinates are bytes
)

// A Model is a box of coloured voxels. The file's y runs north, so it is reversed.
type Model struct {
	Name   string
	Voxels grid.Volume[color.NRGBA]
}

type file struct {
	sizes   [][3]int
	voxels  [][]byte // for each model: x, y, z and a colour, for each voxel
	total   int
	palette [256]color.NRGBA
	names   map[int]string // of the nodes of the scene, given by the transform above each
	shapes  [][2]int       // a node, and a model that it shows
}

// Read returns the models in the order of the file.
func Read(r io.Reader) ([]Model, error) {
	r, err := text.Gunzip(r)
	if err != nil {
		return nil, text.Wrap("VOX", err)
	}
	data, err := io.ReadAll(io.LimitReader(r, maxFileBytes+1))
	if err != nil {
		return nil, text.Wrap("VOX", err)
	}
	if len(data) > maxFileBytes {
		return nil, fault.Limitf("the VOX file is larger than the limit of %d bytes", maxFileBytes)
	}
	in := &cursor{data: data}
	if magic, _, main := string(in.take(4)), in.number(), string(in.take(4)); magic != "VOX " || main != "MAIN" {
		return nil, fault.Formatf("the file does not start as a MagicaVoxel file does")
	}
	own, children := in.number(), in.number()
	in.take(own)
	in.data = in.take(children)
	f := &file{palette: defaultPalette(), names: map[int]string{}}
	for len(in.data) > 0 {
		id, own, children := string(in.take(4)), in.number(), in.number()
		chunk := &cursor{data: in.take(own)}
		in.take(children)
		if in.short {
			break
		}
		if err := f.readChunk(id, chunk); err != nil {
			return nil, err
		}
	}
	if in.short {
		return nil, fault.Formatf("the VOX file is cut short")
	}
	return f.models()
}

func (f *file) readChunk(id string, in *cursor) error {
	switch id {
	case "SIZE":
		size := [3]int{in.number(), in.number(), in.number()}
		if min(size[0], size[1], size[2]) < 1 || max(size[0], size[1], size[2]) > maxSide {
			return fault.Formatf("model %d is %v voxels, and a side must be from 1 to %d", len(f.sizes), size, maxSide)
		}
		if f.total += size[0] * size[1] * size[2]; f.total > maxVoxels {
			return fault.Limitf("the models are larger than the limit of %d voxels", maxVoxels)
		}
		f.sizes = append(f.sizes, size)
	case "XYZI":
		f.voxels = append(f.voxels, in.take(4*min(max(in.number(), -1), maxFileBytes)))
	case "RGBA":
		for i := 1; i < len(f.palette); i++ {
			if c := in.take(4); c != nil {
				f.palette[i] = color.NRGBA{c[0], c[1], c[2], 255} // the editor ignores alpha
			}
		}
	case "nTRN":
		in.number()
		name := in.dictionary()["_name"]
		f.names[in.number()] = name
	case "nSHP":
		node := in.number()
		in.dictionary()
		for n := in.number(); n > 0 && !in.short; n-- {
			f.shapes = append(f.shapes, [2]int{node, in.number()})
			in.dictionary()
		}
	}
	if in.short {
		return fault.Formatf("the VOX file's %s chunk is cut short", id)
	}
	return nil
}

func (f *file) models() ([]Model, error) {
	if len(f.sizes) == 0 || len(f.sizes) != len(f.voxels) {
		return nil, fault.Formatf("the VOX file has %d sizes for %d models", len(f.sizes), len(f.voxels))
	}
	models := make([]Model, len(f.sizes))
	for _, shape := range f.shapes {
		if i := shape[1]; i >= 0 && i < len(models) && models[i].Name == "" {
			models[i].Name = f.names[shape[0]]
		}
	}
	taken := map[string]bool{}
	for i, size := range f.sizes {
		m := &models[i]
		if m.Name == "" {
			m.Name = fmt.Sprint("model", i)
		}
		for taken[m.Name] {
			m.Name = fmt.Sprintf("%s#%d", m.Name, i)
		}
		taken[m.Name] = true
		m.Voxels = grid.NewVolume[color.NRGBA](size[0], size[1], size[2])
		for v := f.voxels[i]; len(v) > 0; v = v[4:] {
			x, y, z := int(v[0]), size[1]-1-int(v[1]), int(v[2])
			if !m.Voxels.Contains(x, y, z) {
				return nil, fault.Formatf("%s is %v voxels, and has one at %v", m.Name, size, v[:3])
			}
			m.Voxels.Set(x, y, z, f.palette[v[3]])
		}
	}
	return models, nil
}

// defaultPalette is the web's colour cube from white down, less black, and then ramps of red, green, blue and grey.
func defaultPalette() (palette [256]color.NRGBA) {
	const cube = 215
	for i := range cube {
		palette[1+i] = color.NRGBA{uint8(255 - i/36*51), uint8(255 - i/6%6*51), uint8(255 - i%6*51), 255}
	}
	ramp := []uint8{0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11}
	for i, v := range ramp {
		for k, c := range []color.NRGBA{{v, 0, 0, 255}, {0, v, 0, 255}, {0, 0, v, 255}, {v, v, v, 255}} {
			palette[1+cube+k*len(ramp)+i] = c
		}
	}
	return palette
}

// A cursor reads from the front of its data. Once that runs short, it returns zeros.
type cursor struct {
	data  []byte
	short bool
}

func (c *cursor) take(n int) []byte {
	if n < 0 || n > len(c.data) {
		c.data, c.short = nil, true
		return nil
	}
	taken := c.data[:n]
	c.data = c.data[n:]
	return taken
}

func (c *cursor) number() int {
	if b := c.take(4); b != nil {
		return int(int32(binary.LittleEndian.Uint32(b)))
	}
	return 0
}

func (c *cursor) dictionary() map[string]string {
	entries := map[string]string{}
	for n := c.number(); n > 0 && !c.short; n-- {
		key := string(c.take(c.number()))
		entries[key] = string(c.take(c.number()))
	}
	return entries
}
