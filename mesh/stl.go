package mesh

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// A binary STL is a title, a count, and that many facets: a normal, three corners and two spare bytes.
const (
	stlTitleSize  = 80
	stlHeaderSize = stlTitleSize + 4
	stlFacetSize  = 50
)

// WriteSTL writes the triangles of m as binary STL, which holds float32
// positions and nothing else. Units and axes are kept: for a printer, whose Z
// is up, first transform by Rotation(Vec3{1, 0, 0}, π/2).
func WriteSTL(w io.Writer, m *Mesh) error {
	if w == nil {
		return fault.Invalidf("mesh: the writer is nil")
	}
	if err := m.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	var header [stlHeaderSize]byte
	copy(header[:], "Worldsmith: metres, Y up")
	binary.LittleEndian.PutUint32(header[stlTitleSize:], uint32(len(m.Triangles)))
	_, err := out.Write(header[:])
	for t := 0; t < len(m.Triangles) && err == nil; t++ {
		facet, p := out.AvailableBuffer(), m.Corners(t)
		for _, v := range [...]Vec3{m.FaceNormal(t), p[0], p[1], p[2]} {
			for _, x := range narrow(v) {
				facet = binary.LittleEndian.AppendUint32(facet, math.Float32bits(x))
			}
		}
		_, err = out.Write(append(facet, 0, 0))
	}
	return writing("STL", out.Flush())
}

// ReadSTL reads a binary or text STL file. It welds equal positions, so a
// watertight file gives a closed mesh. The file's normals are not used.
func ReadSTL(r io.Reader) (*Mesh, error) {
	data, err := readBytes(r)
	m := &Mesh{}
	if err == nil {
		m.Positions, err = stlCorners(data)
	}
	if err != nil {
		return nil, text.Wrap("mesh: STL", err)
	}
	m.Triangles = make([][3]uint32, len(m.Positions)/3)
	for t := range m.Triangles {
		m.Triangles[t] = [3]uint32{uint32(3 * t), uint32(3*t + 1), uint32(3*t + 2)}
	}
	if err := m.Weld(0); err != nil {
		return nil, err
	}
	return m, nil
}

// stlCorners tells the two forms apart by size first, since a binary title may begin as text does.
func stlCorners(data []byte) ([]Vec3, error) {
	count, size := int64(0), int64(stlHeaderSize)
	if len(data) >= stlHeaderSize {
		count = int64(binary.LittleEndian.Uint32(data[stlTitleSize:]))
		size += count * stlFacetSize
	}
	if size != int64(len(data)) {
		source, err := text.ReadAll(bytes.NewReader(data), maxFileSize)
		source = bytes.TrimSpace(source)
		if err == nil && bytes.EqualFold(source[:min(5, len(source))], []byte("solid")) && bytes.IndexByte(source, 0) < 0 {
			return stlTextCorners(string(source))
		}
	}
	if len(data) < stlHeaderSize {
		return nil, fault.Formatf("the file is empty or cut short: it has %d bytes", len(data))
	}
	if size > int64(len(data)) || count == 0 && size != int64(len(data)) {
		return nil, fault.Formatf("the file is not text that begins with \"solid\", and as binary its %d triangles take %d bytes, not %d", count, size, len(data))
	}
	corners := make([]Vec3, 3*count)
	for i := range corners {
		facet := data[stlHeaderSize+i/3*stlFacetSize:]
		for axis := range 3 {
			corners[i][axis] = float64(math.Float32frombits(binary.LittleEndian.Uint32(facet[12*(i%3+1)+4*axis:])))
		}
		if !inRange(corners[i][:]...) {
			return nil, fault.Formatf("triangle %d has the corner %v", i/3, corners[i])
		}
	}
	return corners, nil
}

func stlTextCorners(source string) (corners []Vec3, err error) {
	ended, inLoop := false, 0
	err = statements(source, func(keyword string, words []string) error {
		ended = keyword == "endsolid" || keyword == "end"
		switch keyword {
		case "vertex":
			corners, inLoop = append(corners, Vec3{}), inLoop+1
			return parseNumbers(corners[len(corners)-1][:], words, 3)
		case "endloop":
			if inLoop != 3 {
				return fault.Formatf("a facet has %d corners", inLoop)
			}
			inLoop = 0
		}
		return nil
	})
	if err == nil && (!ended || inLoop != 0) {
		err = fault.Formatf("the file is cut short: it must end with a whole facet and \"endsolid\"")
	}
	return corners, err
}
