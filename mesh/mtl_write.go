package mesh

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"strconv"
	"strings"
	"unicode"
)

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
			if r := t.Repeat; r != (Vec2{}) { // the offset keeps the top of the picture in place, as V runs upward
				use.keyword += fmt.Sprintf(" -o 0 %s 0 -s %s %s 1", decimal(1-r[1]), decimal(r[0]), decimal(r[1]))
			}
			fmt.Fprintln(&library, use.keyword, pictures[t])
		}
		library.WriteByte('\n')
	}
	return writing("MTL", o.save(o.library+".mtl", library.Bytes()))
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// A namer makes names that are single words, safe in a file's name, and different even without letter case.
type namer map[string]int

func (n namer) name(wanted, otherwise string) string {
	base := cmp.Or(word(wanted), otherwise)
	key, name := strings.ToLower(base), base
	for n[strings.ToLower(name)] > 0 {
		n[key]++
		name = base + "_" + strconv.Itoa(n[key])
	}
	n[strings.ToLower(name)] = 1
	return name
}

// word replaces whatever could end a word or a line, or mean something in a path.
func word(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.L, unicode.M, unicode.N) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, name)
}
