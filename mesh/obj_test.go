package mesh_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"image/color"
	"io/fs"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const tetrahedronOBJ = `# café
v 0 0 0
v 1.5 0 0
v 0 2 0
v 0 0 2 # a comment
vt 0 0.25
vn 0 0 -1
f 1/1/1 3/1/1 \
  2/1/1
f 1 2 4
f -4 -1 -2
f 2//1 3//1 4//1
`

// savedAs returns the ways in which editors and spreadsheets save a text.
func savedAs(source string) map[string]string {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(source)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	must(z.Write([]byte(source)))
	must(0, z.Close())
	return map[string]string{
		"BOM": "\ufeff" + source, "UTF-16": string(wide), "gzip": packed.String(), "Latin-1": strings.ReplaceAll(source, "é", "\xe9"),
		"CRLF": strings.ReplaceAll(source, "\n", "\r\n"), "CR": strings.ReplaceAll(source, "\n", "\r"), "tabs": strings.ReplaceAll(source, " ", "\t"),
		"capitals": strings.ToUpper(source), "commas": strings.ReplaceAll(source, ".", ","), "no last line end": strings.TrimSpace(source),
	}
}

func readOBJ(source string, opts ...mesh.ReadOption) (*mesh.Mesh, error) {
	return mesh.ReadOBJ(strings.NewReader(source), opts...)
}

func TestOBJReadsAlikeHoweverItWasSaved(t *testing.T) {
	clean := must(readOBJ(tetrahedronOBJ))
	solid(t, clean, 1, 1e-12)
	if uv, n := clean.UVs.Corners(clean, 0)[0], clean.Normals.Corners(clean, 1)[0]; uv != (mesh.Vec2{0, 0.75}) || n != (mesh.Vec3{0, -1, 0}) {
		t.Errorf("got the UV %v and the stand-in normal %v", uv, n)
	}
	solid(t, must(readOBJ(strings.Replace(tetrahedronOBJ, "f 1 2 4", "f 1 2 4 4", 1))), 1, 1e-12)
	for way, source := range savedAs(tetrahedronOBJ) {
		if m, err := readOBJ(source); err != nil || !reflect.DeepEqual(m, clean) {
			t.Errorf("%s: got %v, %v", way, m, err)
		}
	}
}

func TestConcaveFacesKeepTheirShapeAndSide(t *testing.T) {
	const corners = "v 2 0 1\nv 1 0 1\nv 1 0 2\nv 0 0 2\nv 0 0 0\nv 2 0 0\n"
	for face, area := range map[string]float64{
		"f 1 2 3 4 5 6": -3, "f 6 5 4 3 2 1": 3,
		"f 1 2 2 3 4 5 6 1":            -3, // repeated points
		"v 1 0 0\nf 1 2 3 4 5 7 2 7 6": -3, // a slit
	} {
		m := must(readOBJ(corners + face))
		near(t, "the area", m.Area(), 3, 0)
		near(t, "the area seen from above", planArea(m), area, 0)
	}
}

func TestAPrismWithConcaveEndsIsClosedWhicheverWayItLies(t *testing.T) {
	rng := testkit.Rand(1)
	for range 50 {
		n, turn := 4+rng.IntN(20), mesh.Rotation(mesh.Vec3{rng.Float64(), rng.Float64(), rng.Float64()}, 7*rng.Float64())
		var star polygon.Ring
		var source, top, bottom, sides string
		for i := range n {
			star = append(star, polygon.Direction(2*math.Pi*float64(i)/float64(n)).Scale(float64(1+rng.IntN(4))))
			for _, height := range []float64{0, 1} {
				p := turn.Apply(mesh.Lift(star[i], height))
				source += fmt.Sprintln("v", p[0], p[1], p[2])
			}
			bottom, top = fmt.Sprint(bottom, " ", 2*i+1), fmt.Sprint(top, " ", 2*(n-i))
			sides += fmt.Sprintln("f", 2*i+1, 2*i+2, (2*i+2)%(2*n)+2, (2*i+2)%(2*n)+1)
		}
		m := must(readOBJ(source + sides + "f" + top + "\nf" + bottom))
		solid(t, m, star.Area(), 1e-9)
		near(t, "the area", m.Area(), 2*star.Area()+star.Perimeter(), 1e-9)
	}
}

func TestBrokenOBJsNameTheirFault(t *testing.T) {
	const corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
	for source, cause := range map[string]string{
		"": "no faces", "<html>": "no faces", "# points\n" + corners: "no faces", "v 1 2": "line 1", "\nv 1 2 nan": `line 2: "nan"`,
		corners + "f 1 2": "2 corners", corners + "f 0 1 2": `"0"`, corners + "f 1 2 -4": `"-4"`,
		corners + "f 1 2 9": "there are 3", corners + "f 1 2 3 9": "position 9", corners + "f 1/1 2/1 3": "UV 1",
	} {
		refused(t, failure(readOBJ(source)), mesh.ErrFormat, cause)
	}
	refused(t, failure(mesh.ReadOBJ(nil)), mesh.ErrInvalid, "nil")
	refused(t, failure(readOBJ("mtllib ../a.mtl", mesh.WithFiles(fstest.MapFS{}))), mesh.ErrFormat, "outside")
	if _, err := readOBJ("mtllib a.mtl", mesh.WithFiles(fstest.MapFS{})); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing library gives %v", err)
	}
}

func TestOBJAndMTLRoundTrip(t *testing.T) {
	glass := &mesh.Material{Name: "a\nv 9 9 9", Colour: color.NRGBA{10, 200, 30, 128}, Roughness: 0.25, Metallic: 0.5}
	brick := &mesh.Material{Name: glass.Name, Texture: &mesh.Texture{Name: "../brick", Image: chequer(), Clamp: true}, TextureSize: 2}
	m := must(mesh.Cylinder(1.0/3, 2, 7))
	m.Paint(func(t int) *mesh.Material { return []*mesh.Material{glass, brick}[t/14] })
	folder := fstest.MapFS{}
	var file bytes.Buffer
	check(t, mesh.WriteOBJ(&file, &mesh.Node{Name: "x\nf 1 2 3\\", Mesh: m}, mesh.WithMaterialLibrary("pot", func(name string, data []byte) error {
		folder[name] = &fstest.MapFile{Data: data}
		return nil
	})))
	back := must(mesh.ReadOBJ(&file, mesh.WithFiles(folder)))
	if !reflect.DeepEqual(back.Positions, m.Positions) || !reflect.DeepEqual(back.Triangles, m.Triangles) || len(folder) != 2 {
		t.Fatalf("the geometry changed, or the files are not two: %v", folder)
	}
	want := *glass
	if want.Name = "a_v_9_9_9"; *back.Material(0) != want {
		t.Errorf("glass came back as %+v", back.Material(0))
	}
	if texture := back.Material(20).Texture; !texture.Clamp || must(texture.Picture()).Bounds() != chequer().Bounds() {
		t.Errorf("the texture came back as %+v", texture)
	}
	near(t, "a V in pictures", back.UVs.Corners(back, 20)[2][1], m.UVs.Corners(m, 20)[2][1]/2, 1e-12)
	near(t, "a normal's error", back.Normals.Corners(back, 9)[1].Distance(m.Normals.Corners(m, 9)[1]), 0, 1e-7)
}

func TestMTLsReadAsTheirExportersMeanThem(t *testing.T) {
	const library = `newmtl Material #25
Kd 1 0 0# red
d 1
Tr 1
newmtl Material #26 # the lamp
d -halo 0.2
map_Ke Maps\glow #2.png
newmtl dark
map_Ke maps/glow #2.png
Ke 0 0 0`
	folder := fstest.MapFS{"room.mtl": {Data: []byte(library)}, "maps/Glow #2.PNG": {Data: chequerFile()}}
	m := must(readOBJ("mtllib ROOM.MTL\nv 0 0 0\nv 1 0 0\nv 0 1 0\n"+
		"usemtl Material #25\nf 1 2 3#front\nusemtl Material #26\nf 3 2 1\nusemtl dark\nf 1 3 2", mesh.WithFiles(folder)))
	if red := m.Material(0); red.Name != "Material #25" || red.Colour != (color.NRGBA{255, 0, 0, 255}) {
		t.Errorf("the red is %+v", red)
	}
	if lamp := m.Material(1); lamp.Colour.A != 51 || lamp.EmissiveTexture == nil || lamp.Emissive.R != 255 || m.Material(2).Emissive.R != 0 {
		t.Errorf("the lamp is %+v, and unlit %+v", lamp, m.Material(2))
	}
}

func TestTheEmptyMeshReadsBackFromEveryFormat(t *testing.T) {
	var obj, stl bytes.Buffer
	root := &mesh.Node{Mesh: &mesh.Mesh{}}
	check(t, mesh.WriteOBJ(&obj, root, mesh.WithMaterialLibrary("none", func(string, []byte) error { return nil })))
	check(t, mesh.WriteSTL(&stl, root.Mesh))
	for _, m := range []*mesh.Mesh{must(mesh.ReadOBJ(&obj)), must(mesh.ReadSTL(&stl)), must(mesh.Flatten(must(mesh.ReadGLB(bytes.NewReader(glb(root))))))} {
		if len(m.Triangles) != 0 {
			t.Errorf("got %v", m)
		}
	}
}

func TestRealSolidsHaveTheirPublishedVolumes(t *testing.T) {
	read := func(name string) *bytes.Reader {
		return bytes.NewReader(must(os.ReadFile(testkit.Data(t, "solids/"+name))))
	}
	solid(t, must(mesh.ReadOBJ(read("spot.obj"))), 0.718258788, 1e-9)
	solid(t, must(mesh.ReadSTL(read("spot.stl"))), 0.718258788, 1e-6)
	solid(t, must(mesh.ReadOBJ(read("fandisk.obj"))), 20.2433749, 1e-7)
}

func FuzzReadOBJ(f *testing.F) {
	f.Add("mtllib a.mtl\nusemtl a\n"+tetrahedronOBJ+"v 1 1 1 1 0 0\nf 1 2 5 3 4", "newmtl a\nKd 1 0 0\nNs 9\nd 0.5\nmap_Kd -s 1 1 a.png")
	f.Fuzz(func(t *testing.T, obj, mtl string) {
		folder := fstest.MapFS{"a.mtl": {Data: []byte(mtl)}, "a.png": {Data: chequerFile()}}
		if m, err := readOBJ(obj, mesh.WithFiles(folder)); err == nil {
			check(t, m.Validate())
		}
	})
}
