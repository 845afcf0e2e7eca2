package mesh

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"io/fs"
	"math"
	"path"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// sharpestHighlight is the specular exponent that stands for a roughness of zero, as in Blender.
const sharpestHighlight = 1000

// readLibraries reads the files of an mtllib statement: one whose name has spaces, or else several.
func (o *objReader) readLibraries(words []string) error {
	if o.files == nil || len(words) == 0 {
		return nil
	}
	names := words
	if !strings.EqualFold(path.Ext(words[0]), ".mtl") {
		names = []string{strings.Join(words, " ")}
	}
	for _, name := range names {
		if o.libraries[name] {
			continue
		}
		o.libraries[name] = true
		if err := o.readLibrary(name); err != nil {
			return fmt.Errorf("material library %q: %w", name, err)
		}
	}
	return nil
}

func (o *objReader) readLibrary(name string) error {
	file, err := o.load(".", name)
	if err != nil {
		return err
	}
	source, err := text.ReadAll(bytes.NewReader(file), maxFileSize)
	if err != nil {
		return err
	}
	l := mtlReader{obj: o, dir: path.Dir(strings.ReplaceAll(name, `\`, "/")), material: &Material{}, stated: make(map[string]bool)}
	return statements(string(source), l.statement)
}

type mtlReader struct {
	obj      *objReader
	dir      string
	material *Material
	stated   map[string]bool // the material's keywords so far: Pr outranks Ns, d outranks Tr, Ke dims map_Ke
}

func (l *mtlReader) statement(keyword string, words []string) (err error) {
	m := l.material
	switch keyword {
	case "newmtl":
		l.material = l.obj.material(words)
		clear(l.stated)
	case "map_kd":
		m.Texture, err = l.texture(words)
	case "map_ke":
		if m.EmissiveTexture, err = l.texture(words); !l.stated["ke"] {
			m.Emissive = white
		}
	case "norm":
		m.NormalTexture, err = l.texture(words)
	case "map_d":
		m.Blend = true
	case "kd", "ke", "d", "tr", "ns", "pr", "pm":
		if len(words) > 0 && words[0] == "-halo" {
			words = words[1:]
		}
		var n [3]float64
		if err = parseNumbers(n[:], words, 1); len(words) < 3 {
			n[1], n[2] = n[0], n[0]
		}
		l.set(keyword, n)
		l.stated[keyword] = true
	}
	return err
}

func (l *mtlReader) set(keyword string, n [3]float64) {
	m, share := l.material, max(0, min(n[0], 1))
	switch keyword {
	case "kd":
		m.Colour.R, m.Colour.G, m.Colour.B = toLevel(n[0]), toLevel(n[1]), toLevel(n[2])
	case "ke":
		if m.Emissive = (color.NRGBA{}); max(n[0], n[1], n[2]) > 0 {
			m.Emissive = color.NRGBA{toLevel(n[0]), toLevel(n[1]), toLevel(n[2]), 255}
		}
	case "d":
		m.Colour.A = toLevel(share)
	case "tr":
		if !l.stated["d"] {
			m.Colour.A = toLevel(1 - share)
		}
	case "pr":
		m.Roughness = share
	case "pm":
		m.Metallic = share
	case "ns":
		if !l.stated["pr"] {
			m.Roughness = 1 - math.Sqrt(max(0, min(n[0]/sharpestHighlight, 1)))
		}
	}
	m.Colour = visible(m.Colour)
}

// visible keeps a file's clear black from being taken for the zero colour, which stands for white.
func visible(c color.NRGBA) color.NRGBA {
	if c == (color.NRGBA{}) {
		c.R = 1
	}
	return c
}

// texture reads the picture that a map statement names after its options.
func (l *mtlReader) texture(words []string) (*Texture, error) {
	key := l.dir + " " + strings.Join(words, " ")
	if t, ok := l.obj.textures[key]; ok {
		return t, nil
	}
	t, words := textureOptions(words)
	name := strings.Join(words, " ")
	base := path.Base(strings.ReplaceAll(name, `\`, "/"))
	t.Name = strings.Clone(strings.TrimSuffix(base, path.Ext(base)))
	var err error
	if t.File, err = l.obj.load(l.dir, name); errors.Is(err, fs.ErrNotExist) || errors.Is(err, ErrFormat) {
		// Exporters often write where the picture lay on their own machine.
		if beside, besideErr := l.obj.load(l.dir, base); besideErr == nil {
			t.File, err = beside, nil
		}
	}
	if err == nil {
		_, err = sniffPicture(t.File)
	}
	if err != nil {
		return nil, fault.Formatf("picture %q: %w", name, err)
	}
	l.obj.textures[key] = t
	return t, nil
}

// textureOptions returns a texture as the options at the start of words describe it, and the words after them.
func textureOptions(words []string) (*Texture, []string) {
	t := &Texture{}
	for len(words) > 2 && words[0][0] == '-' {
		end := 2
		for ; end < len(words)-1; end++ {
			if _, err := text.ParseFloat(words[end]); err != nil {
				break
			}
		}
		switch name, values := strings.ToLower(words[0]), words[1:end]; name {
		case "-clamp":
			t.Clamp = strings.EqualFold(values[0], "on")
		case "-s":
			if repeat := (Vec2{1, 1}); parseNumbers(repeat[:], values, 1) == nil {
				t = t.repeated(repeat)
			}
		}
		words = words[end:]
	}
	return t, words
}
