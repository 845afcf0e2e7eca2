package mesh_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/mesh"
)

const squareSTL = `solid café
facet normal 0 1 0
 outer loop
  vertex 0 0 0
  vertex 0 0 2
  vertex 1.5e0 0 2
 endloop
endfacet
facet normal 0 1 0
 outer loop
  vertex 0 0 0
  vertex 1.5 0 2
  vertex 1.5 -0 0
 endloop
endfacet
endsolid café
`

func cubeSTL() []byte {
	var file bytes.Buffer
	must(0, mesh.WriteSTL(&file, cube()))
	return file.Bytes()
}

func TestTextSTLReadsAlikeHoweverItWasSaved(t *testing.T) {
	for way, source := range savedAs(squareSTL) {
		if m, err := mesh.ReadSTL(strings.NewReader(source)); err != nil || len(m.Positions) != 4 || planArea(m) != 3 {
			t.Errorf("%s: got %v, %v", way, m, err)
		}
	}
}

func TestBinarySTLReadsBackClosedWhateverItsTitle(t *testing.T) {
	file := cubeSTL()
	solid(t, must(mesh.ReadSTL(bytes.NewReader(file))), 1, 0)
	copy(file, "solid cube")
	solid(t, must(mesh.ReadSTL(bytes.NewReader(file))), 1, 0)
	refused(t, failure(mesh.ReadSTL(bytes.NewReader(file[:600]))), mesh.ErrFormat, "684 bytes, not 600")
}

func TestBrokenSTLsNameTheirFault(t *testing.T) {
	for source, cause := range map[string]string{
		"": "empty", squareSTL[:len(squareSTL)-20]: "cut short", strings.Repeat("\xff", 99): "4294967295 triangles",
		strings.Replace(squareSTL, "vertex 0 0 2", "", 1): "line 7: a facet has 2 corners",
	} {
		refused(t, failure(mesh.ReadSTL(strings.NewReader(source))), mesh.ErrFormat, cause)
	}
	refused(t, failure(mesh.ReadSTL(nil)), mesh.ErrInvalid, "nil")
}

func FuzzReadSTL(f *testing.F) {
	f.Add([]byte(squareSTL))
	f.Add(cubeSTL())
	f.Fuzz(func(t *testing.T, file []byte) {
		if m, err := mesh.ReadSTL(bytes.NewReader(file)); err == nil {
			check(t, m.Validate())
		}
	})
}
