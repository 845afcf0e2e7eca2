package mesh

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"io/fs"
	"math"
	"path"
	"strconv"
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
	l := mtlReader{obj: o, dir: path.Dir(strings.ReplaceAll(name, `\`, "/")), material: &Material{}}
	return statements(string(source), l.statement)
}

type mtlReader struct {
	obj          *objReader
	dir          string
	material     *Material
	hasRoughness bool // and so needs none from its specular exponent
}

func (l *mtlReader) statement(keyword string, words []string) (err error) {
	m := l.material
	switch keyword {
	case "newmtl":
		l.material, l.hasRoughness = l.obj.material(words), false
	case "map_kd":
		m.Texture, err = l.texture(words)
	case "map_ke":
		m.EmissiveTexture, err = l.texture(words)
	case "norm":
		m.NormalTexture, err = l.texture(words)
	case "map_d":
		m.Blend = true
	case "kd", "ke", "d", "tr", "ns", "pr", "pm":
		var n [3]float64
		if err = parseNumbers(n[:], words, 1); len(words) < 3 {
			n[1], n[2] = n[0], n[0]
		}
		l.set(keyword, n)
	}
	return err
}

func (l *mtlReader) set(keyword string, n [3]float64) {
	m, share := l.material, max(0, min(n[0], 1))
	switch keyword {
	case "kd":
		m.Colour.R, m.Colour.G, m.Colour.B = toLevel(n[0]), toLevel(n[1]), toLevel(n[2])
	case "ke":
		if max(n[0], n[1], n[2]) > 0 {
			m.Emissive = color.NRGBA{toLevel(n[0]), toLevel(n[1]), toLevel(n[2]), 255}
		}
	case "d":
		m.Colour.A = toLevel(share)
	case "tr":
		m.Colour.A = toLevel(1 - share)
	case "pr":
		m.Roughness, l.hasRoughness = share, true
	case "pm":
		m.Metallic = share
	case "ns":
		if !l.hasRoughness {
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
	t := &Texture{}
	for len(words) > 2 && words[0][0] == '-' {
		t.Clamp = t.Clamp || words[0] == "-clamp" && words[1] == "on"
		for words = words[2:]; len(words) > 1; words = words[1:] {
			if _, err := text.ParseFloat(words[0]); err != nil {
				break
			}
		}
	}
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

// saveLibrary saves the materials that an OBJ has used, and their pictures.
func (o *objWriter) saveLibrary() error {
	var library bytes.Buffer
	shares := func(c color.NRGBA) string {
		return fmt.Sprintf("%.4f %.4f %.4f", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
	}
	pictures, pictureNames := make(map[*Texture]string), namer{}
	for _, m := range o.materials {
		gloss := 1 - m.Roughness
		fmt.Fprintf(&library, "newmtl %s\nKd %s\nKe %s\nd %.4f\nNs %.1f\nPr %s\nPm %s\n", o.names[m], shares(m.Colour), shares(m.Emissive),
			float64(m.Colour.A)/255, sharpestHighlight*gloss*gloss, decimal(m.Roughness), decimal(m.Metallic))
		maps := []struct {
			keyword string
			texture *Texture
		}{{"map_Kd", m.Texture}, {"map_Ke", m.EmissiveTexture}, {"norm", m.NormalTexture}, {"map_d", m.Texture}}
		if !m.Blend && m.AlphaCutoff == 0 {
			maps = maps[:3]
		}
		for _, use := range maps {
			t := use.texture
			if t == nil {
				continue
			}
			if pictures[t] == "" {
				file, format, err := t.encode()
				if err != nil {
					return err
				}
				pictures[t] = o.library + "-" + pictureNames.name(t.Name, "texture") + format.extension
				if err := o.save(pictures[t], file); err != nil {
					return writing(pictures[t], err)
				}
			}
			if t.Clamp {
				use.keyword += " -clamp on"
			}
			fmt.Fprintln(&library, use.keyword, pictures[t])
		}
		library.WriteByte('\n')
	}
	return writing("MTL", o.save(o.library+".mtl", library.Bytes()))
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
