package mesh

import (
	"bytes"
	"image/color"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/earclip"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// ReadOBJ reads all the faces of a Wavefront OBJ file as one mesh, with their
// normals, UVs, colours and materials. Faces may be concave. Lines and points
// are passed over. Materials are matt white, with their names, unless
// [WithFiles] lets their library be read. A file of comments alone, which is how
// WriteOBJ writes the empty mesh, gives that; any other without faces is an error.
func ReadOBJ(r io.Reader, opts ...ReadOption) (*Mesh, error) {
	o := objReader{named: make(map[string]*Material), libraries: make(map[string]bool), textures: make(map[string]*Texture)}
	if err := option.Apply("mesh", &o.readConfig, opts); err != nil {
		return nil, err
	}
	if err := o.read(r); err != nil {
		return nil, text.Wrap("mesh: OBJ", err)
	}
	return &o.mesh, nil
}

type objReader struct {
	readConfig
	mesh       Mesh
	named      map[string]*Material
	libraries  map[string]bool
	textures   map[string]*Texture
	materials  palette
	current    *Material
	hasContent bool        // more than comments and the names of libraries
	face       [][3]uint32 // for each corner, its position, UV and normal; the last two may be absent
	triangles  [][3]uint32 // the face's, as numbers of its corners
	clipper    earclip.Clipper
}

func (o *objReader) read(r io.Reader) error {
	if r == nil {
		return fault.Invalidf("the reader is nil")
	}
	source, err := text.ReadAll(r, maxFileSize)
	if err != nil {
		return err
	}
	if err := statements(string(source), o.statement); err != nil {
		return err
	}
	m := &o.mesh
	if len(m.Triangles) == 0 {
		if o.hasContent || !bytes.HasPrefix(source, []byte("#")) {
			return fault.Formatf("the file has no faces")
		}
		return nil
	}
	if err := checkIndex(m.Triangles, len(m.Positions), "position"); err != nil {
		return fault.Formatf("%w, counting from 0", err)
	}
	if err := m.UVs.complete("UV", func(int) Vec2 { return Vec2{} }); err != nil {
		return err
	}
	if err := m.Normals.complete("normal", func(t int) Vec3 { return unitOrUp(m.areaVector(t)) }); err != nil {
		return err
	}
	if m.Colours.Present() {
		o.colourUpTo(len(m.Positions))
	}
	if m.Materials = o.materials.list; len(m.Materials) == 1 {
		m.MaterialIndex = nil
		if m.Materials[0] == nil {
			m.Materials = nil
		}
	}
	return m.check()
}

// complete gives the corners that lack a value a stand-in, or removes the attribute if all do.
func (a *Attribute[T]) complete(what string, standIn func(t int) T) error {
	if !slices.ContainsFunc(a.Index, func(t [3]uint32) bool { return t != [3]uint32{absent, absent, absent} }) {
		*a = Attribute[T]{}
	}
	given := uint32(len(a.Values))
	for t := range a.Index {
		for c, i := range a.Index[t] {
			if i == absent {
				a.Index[t][c] = uint32(len(a.Values))
				a.Values = append(a.Values, standIn(t))
			} else if i >= given {
				return fault.Formatf("a face uses %s %d, but there are %d", what, i+1, given)
			}
		}
	}
	return nil
}

func (o *objReader) statement(keyword string, words []string) (err error) {
	m := &o.mesh
	o.hasContent = o.hasContent || keyword != "mtllib"
	var numbers [6]float64
	switch keyword {
	case "v":
		err = parseNumbers(numbers[:], words, 3)
		if len(words) >= 6 {
			o.colourUpTo(len(m.Positions))
			m.Colours.Values = append(m.Colours.Values, levels(numbers[3], numbers[4], numbers[5]))
		}
		m.Positions = append(m.Positions, Vec3(numbers[:3]))
	case "vt":
		err = parseNumbers(numbers[:2], words, 1)
		m.UVs.Values = append(m.UVs.Values, Vec2{numbers[0], 1 - numbers[1]})
	case "vn":
		err = parseNumbers(numbers[:3], words, 3)
		m.Normals.Values = append(m.Normals.Values, unitOrUp(Vec3(numbers[:3])))
	case "f":
		err = o.addFace(words)
	case "usemtl":
		o.current = o.material(words)
	case "mtllib":
		err = o.readLibraries(words)
	case "surf":
		err = fault.Formatf("free-form surfaces are not read; export them as faces")
	}
	return err
}

// levels returns a colour given as shares, or as levels up to 255 if any is too large for a share.
func levels(r, g, b float64) color.NRGBA {
	if max(r, g, b) >= 2 {
		r, g, b = r/255, g/255, b/255
	}
	return color.NRGBA{toLevel(r), toLevel(g), toLevel(b), 255}
}

func (o *objReader) colourUpTo(n int) {
	for colours := &o.mesh.Colours.Values; len(*colours) < n; {
		*colours = append(*colours, white)
	}
}

func (o *objReader) material(words []string) *Material {
	name := strings.Join(words, " ")
	if o.named[name] == nil {
		o.named[name] = Matt(strings.Clone(name), 0xffffff)
	}
	return o.named[name]
}

func (o *objReader) addFace(words []string) error {
	if len(words) < 3 {
		return fault.Formatf("a face has %d corners", len(words))
	}
	m := &o.mesh
	o.face = o.face[:0]
	for _, word := range words {
		corner, err := parseCorner(word, [3]int{len(m.Positions), len(m.UVs.Values), len(m.Normals.Values)})
		if err != nil {
			return err
		}
		if len(words) > 3 && int64(corner[0]) >= int64(len(m.Positions)) {
			return fault.Formatf("a face uses position %d, but only %d come before it", corner[0]+1, len(m.Positions))
		}
		o.face = append(o.face, corner)
	}
	o.triangles = appendFan(o.triangles[:0], len(o.face))
	if len(o.face) > 3 {
		o.refill()
	}
	slot := o.materials.slot(o.current)
	for _, t := range o.triangles {
		if collapsed([3]uint32{o.face[t[0]][0], o.face[t[1]][0], o.face[t[2]][0]}) {
			continue // as where a triangle is written as a quad
		}
		for part, index := range [...]*[][3]uint32{&m.Triangles, &m.UVs.Index, &m.Normals.Index} {
			*index = append(*index, [3]uint32{o.face[t[0]][part], o.face[t[1]][part], o.face[t[2]][part]})
		}
		m.MaterialIndex = append(m.MaterialIndex, slot)
	}
	return nil
}

// parseCorner reads "position/uv/normal". Each counts from one, or back from the last so far.
func parseCorner(word string, counts [3]int) ([3]uint32, error) {
	corner, rest := [3]uint32{absent, absent, absent}, word
	for part := range corner {
		var field string
		if field, rest, _ = strings.Cut(rest, "/"); field == "" && part > 0 {
			continue
		}
		n, err := strconv.ParseInt(field, 10, 32)
		if n < 0 {
			n += int64(counts[part]) + 1
		}
		if err != nil || n < 1 {
			return corner, fault.Formatf("%.40q names no corner", word)
		}
		corner[part] = uint32(n - 1)
	}
	return corner, nil
}

// refill replaces the fan of a face by ears if any of its triangles is flat or faces back.
// They keep every edge of the face, even if it repeats a point, touches itself or is bent.
func (o *objReader) refill() {
	first := o.mesh.Positions[o.face[0][0]]
	at := func(corner uint32) Vec3 { return o.mesh.Positions[o.face[corner][0]].Sub(first) }
	areaVector := func(t [3]uint32) Vec3 { return at(t[1]).Cross(at(t[2])) }
	var normal Vec3
	for _, t := range o.triangles {
		normal = normal.Add(areaVector(t))
	}
	if !slices.ContainsFunc(o.triangles, func(t [3]uint32) bool { return areaVector(t).Dot(normal) <= 0 }) {
		return
	}
	right, down := pictureAxes(unitOrUp(normal))
	size, corners := 0.0, int32(len(o.face))
	o.clipper.Reset()
	for i := range corners {
		p := at(uint32(i))
		o.clipper.Add(i, p.Dot(right), -p.Dot(down))
		o.clipper.Link(i, (i+1)%corners)
		size = max(size, p.Length())
	}
	const rounding = 0x1p-44 // as a share of the face's size
	o.clipper.Noise, o.clipper.Slack = rounding*size, rounding*size
	o.triangles = o.triangles[:0]
	for t := range slices.Chunk(o.clipper.Triangulate(nil), 3) {
		o.triangles = append(o.triangles, [3]uint32{uint32(t[0]), uint32(t[1]), uint32(t[2])})
	}
}
