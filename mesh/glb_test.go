package mesh_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func chequer() image.Image {
	return &image.Gray{Pix: []uint8{0, 255, 255, 0}, Stride: 2, Rect: image.Rect(0, 0, 2, 2)}
}

func chequerFile() []byte {
	var file bytes.Buffer
	must(0, png.Encode(&file, chequer()))
	return file.Bytes()
}

func glb(root *mesh.Node, opts ...mesh.GLBOption) []byte {
	var file bytes.Buffer
	must(0, mesh.WriteGLB(&file, root, opts...))
	return file.Bytes()
}

func throughGLB(root *mesh.Node) *mesh.Node { return must(mesh.ReadGLB(bytes.NewReader(glb(root)))) }

func TestSharedThingsAreWrittenOnce(t *testing.T) {
	root := &mesh.Node{}
	for range 2 {
		m := cube()
		m.SetMaterial(mesh.Matt("equal", 0x336699))
		painted := cube()
		painted.SetMaterial(&mesh.Material{Texture: &mesh.Texture{Image: chequer()}})
		root.Add(&mesh.Node{Mesh: m}, &mesh.Node{Mesh: m}, &mesh.Node{Mesh: painted}, nil)
	}
	file := glb(root, mesh.WithCopyright(`© "them"`))
	var document struct {
		Asset                            struct{ Copyright string }
		Nodes, Meshes, Materials, Images []struct{}
	}
	check(t, json.Unmarshal(file[20:20+binary.LittleEndian.Uint32(file[12:])], &document))
	if got := [...]int{len(document.Nodes), len(document.Meshes), len(document.Materials), len(document.Images)}; got != [...]int{7, 4, 3, 1} {
		t.Errorf("nodes, meshes, materials and images number %v", got)
	}
	if document.Asset.Copyright != `© "them"` || int(binary.LittleEndian.Uint32(file[8:])) != len(file) {
		t.Errorf("the copyright %q or the length is wrong", document.Asset.Copyright)
	}
	if back := must(mesh.ReadGLB(bytes.NewReader(file))); back.Children[0].Mesh != back.Children[1].Mesh {
		t.Error("a shared mesh was read twice")
	}
}

func TestAnyPlacementSurvives(t *testing.T) {
	rng := testkit.Rand(2)
	vector := func() mesh.Vec3 {
		return mesh.Vec3{rng.Float64() - 0.5, rng.Float64() - 0.5, rng.Float64() - 0.5}.Scale(4)
	}
	placement := func() mesh.Mat4 {
		steps := []mesh.Mat4{mesh.Scaling(vector()), mesh.Rotation(vector(), 7*rng.Float64()), mesh.Yaw(math.Pi)}
		return steps[rng.IntN(3)].Then(steps[rng.IntN(3)]).Then(mesh.Translation(vector()))
	}
	shape := must(mesh.Cone(1, 2, 3))
	for range 200 {
		root := (&mesh.Node{Mesh: shape, Placement: placement()}).Add(&mesh.Node{Mesh: shape, Placement: placement()})
		want, got := must(mesh.Flatten(root)), must(mesh.Flatten(throughGLB(root)))
		solid(t, got, want.Volume(), 1e-4)
		near(t, "the centroid's error", got.Centroid().Distance(want.Centroid()), 0, 1e-4)
		near(t, "a corner's error", got.Bounds().Max.Distance(root.Bounds().Max), 0, 1e-4)
	}
}

func TestADistantMeshKeepsItsMillimetresAndItsChildren(t *testing.T) {
	far := mesh.Vec3{5e6 + 0.123, 10, -7e6 - 0.456}
	root := (&mesh.Node{Mesh: must(mesh.Box(far, far.Add(mesh.Vec3{0.001, 1, 1})))}).Add(&mesh.Node{Name: "marker", Placement: mesh.Translation(far)})
	back := throughGLB(root)
	near(t, "the corner's error", back.Bounds().Min.Distance(far), 0, 1e-6)
	solid(t, must(mesh.Flatten(back)), 0.001, 1e-6)
	for node, world := range back.All() {
		if node == back.Find("marker") {
			near(t, "the marker's error", world.Apply(mesh.Vec3{}).Distance(far), 0, 1e-5)
		}
	}
}

func TestMaterialsColoursAndExtrasSurvive(t *testing.T) {
	texture := &mesh.Texture{Name: "t", File: chequerFile(), Clamp: true, Pixelated: true}
	material := &mesh.Material{
		Name: "leaf", Colour: color.NRGBA{1, 128, 254, 200}, Roughness: 0.3, Metallic: 0.1, Emissive: color.NRGBA{9, 8, 7, 255},
		Texture: texture, NormalTexture: texture, EmissiveTexture: texture, AlphaCutoff: 0.4, DoubleSided: true,
	}
	m := must(mesh.Sphere(1, 24))
	m.SetMaterial(material)
	for i := range m.Positions {
		m.Colours.Values = append(m.Colours.Values, color.NRGBA{uint8(i), 0, 255, uint8(i)})
	}
	root := &mesh.Node{Name: "\"</a>\n", Mesh: m, Extras: map[string]any{"kind": "tree", "age": 3.0}}
	back := throughGLB(root)
	if back.Name != root.Name || !reflect.DeepEqual(back.Extras, root.Extras) || !reflect.DeepEqual(back.Mesh.Material(0), material) {
		t.Fatalf("got %+v with %+v", back, back.Mesh.Material(0))
	}
	for i := range m.Triangles {
		if got, want := back.Mesh.Colours.Corners(back.Mesh, i), m.Colours.Corners(m, i); got != want {
			t.Fatalf("triangle %d has the colours %v, want %v", i, got, want)
		}
		near(t, "a U", back.Mesh.UVs.Corners(back.Mesh, i)[1][0], m.UVs.Corners(m, i)[1][0], 1e-6)
	}
}

func TestFlatNormalsAreWrittenUnlessDeclined(t *testing.T) {
	root := &mesh.Node{Mesh: cube()}
	root.Mesh.Transform(mesh.Rotation(mesh.Vec3{1, 1, 0}, 1).Then(mesh.Yaw(2)))
	back := throughGLB(root).Mesh
	if len(back.Normals.Values) != 24 {
		t.Fatalf("a box has %d normals, want 24", len(back.Normals.Values))
	}
	for i := range back.Triangles {
		near(t, "a normal's error", back.Normals.Corners(back, i)[2].Distance(root.Mesh.FaceNormal(i)), 0, 2e-6)
	}
	var bare bytes.Buffer
	check(t, mesh.WriteGLB(&bare, root, mesh.WithoutFlatNormals()))
	if must(mesh.ReadGLB(&bare)).Mesh.Normals.Present() {
		t.Error("WithoutFlatNormals wrote normals")
	}
}

func TestOneTextureCanRepeatOverAnother(t *testing.T) {
	bumps := &mesh.Texture{File: chequerFile(), Repeat: mesh.Vec2{40, 2.5}}
	root := &mesh.Node{Mesh: cube()}
	root.Mesh.SetMaterial(&mesh.Material{Texture: &mesh.Texture{File: chequerFile()}, NormalTexture: bumps})
	folder := fstest.MapFS{}
	var obj bytes.Buffer
	check(t, mesh.WriteOBJ(&obj, root, mesh.WithMaterialLibrary("land", func(name string, data []byte) error {
		folder[name] = &fstest.MapFile{Data: data}
		return nil
	})))
	for _, back := range []*mesh.Mesh{throughGLB(root).Mesh, must(mesh.ReadOBJ(&obj, mesh.WithFiles(folder)))} {
		if m := back.Material(0); m.Texture.Repeat != (mesh.Vec2{}) || m.NormalTexture.Repeat != bumps.Repeat {
			t.Errorf("the repeats came back as %v and %v", m.Texture.Repeat, m.NormalTexture.Repeat)
		}
	}
	for _, bumps.Repeat = range []mesh.Vec2{{4, 0}, {math.NaN(), 1}} {
		refused(t, root.Validate(), mesh.ErrInvalid, "Repeat")
	}
}

func TestMoreVerticesThanSixteenBitsIndex(t *testing.T) {
	m := must(mesh.Terrain(sampled(0, 0, 256, 256, hills)))
	near(t, "the area", throughGLB(&mesh.Node{Mesh: m}).Mesh.Area(), m.Area(), 1e-6)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWritersRefuseBadScenesAndReportAFullDisk(t *testing.T) {
	loop, bomb, deep := &mesh.Node{Name: "loop"}, &mesh.Node{}, &mesh.Node{}
	loop.Add((&mesh.Node{}).Add(loop))
	for range 60 {
		bomb = (&mesh.Node{}).Add(bomb, bomb)
	}
	for range 1000 {
		deep = (&mesh.Node{}).Add(deep)
	}
	for _, write := range []func(io.Writer, *mesh.Node) error{
		func(w io.Writer, n *mesh.Node) error { return mesh.WriteGLB(w, n) },
		func(w io.Writer, n *mesh.Node) error { return mesh.WriteOBJ(w, n) },
		func(w io.Writer, n *mesh.Node) error {
			m, err := mesh.Flatten(n)
			if err != nil {
				return err
			}
			return mesh.WriteSTL(w, m)
		},
	} {
		refused(t, write(fullDisk{}, nil), mesh.ErrInvalid, "nil")
		refused(t, write(nil, &mesh.Node{}), mesh.ErrInvalid, "nil")
		refused(t, write(fullDisk{}, loop), mesh.ErrInvalid, `"loop" is its own descendant`)
		refused(t, write(fullDisk{}, bomb), mesh.ErrLimit, "nodes")
		refused(t, write(fullDisk{}, deep), mesh.ErrLimit, "deeper")
		refused(t, write(fullDisk{}, &mesh.Node{Placement: mesh.Yaw(math.NaN())}), mesh.ErrInvalid, "placement")
		refused(t, write(fullDisk{}, &mesh.Node{Name: "bad", Mesh: &mesh.Mesh{Triangles: [][3]uint32{{0, 1, 2}}}}), mesh.ErrInvalid, `"bad"`)
		if err := write(fullDisk{}, &mesh.Node{Mesh: cube()}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("a full disk gives %v", err)
		}
	}
	refused(t, mesh.WriteGLB(fullDisk{}, &mesh.Node{Extras: map[string]any{"x": math.NaN()}}), mesh.ErrInvalid, "extras")
}

// stripGLTF is a unit square as other tools may write it: a strip of interleaved,
// quantised vertices, one of them mended by a sparse accessor, with its picture in a file.
var stripGLTF = `{"asset":{"version":"2.0"},"extensionsRequired":["KHR_mesh_quantization"],"scenes":[{"nodes":[0]}],
"nodes":[{"mesh":0,"rotation":[0,0.70710678,0,0.70710678],"scale":[2,1,1],"translation":[0,5,0]}],
"meshes":[{"primitives":[{"mode":5,"material":0,"attributes":{"POSITION":0,"TEXCOORD_0":1}}]}],
"materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"extensions":{"KHR_texture_transform":{"offset":[1,0],"scale":[3,3]}}}}}],
"textures":[{"source":0}],"images":[{"uri":"maps/a%20b.png"}],
"accessors":[{"bufferView":0,"componentType":5121,"count":4,"type":"VEC3",
 "sparse":{"count":1,"indices":{"bufferView":1,"componentType":5121},"values":{"bufferView":1,"byteOffset":1}}},
 {"bufferView":0,"byteOffset":4,"componentType":5121,"normalized":true,"count":4,"type":"VEC2"}],
"bufferViews":[{"buffer":0,"byteLength":32,"byteStride":8},{"buffer":0,"byteOffset":32,"byteLength":4}],
"buffers":[{"byteLength":36,"uri":"data:application/octet-stream;base64,` + base64.StdEncoding.EncodeToString([]byte{
	0, 0, 0, 0, 0, 0, 0, 0 /**/, 0, 0, 1, 0, 0, 255, 0, 0 /**/, 1, 0, 0, 0, 255, 0, 0, 0 /**/, 9, 9, 9, 0, 255, 255, 0, 0 /**/, 3, 1, 0, 1,
}) + `"}]}`

func readStrip(source string) (*mesh.Node, error) {
	return mesh.ReadGLB(strings.NewReader(source), mesh.WithFiles(fstest.MapFS{"maps/a b.png": {Data: chequerFile()}}))
}

func TestOtherToolsFormsAreRead(t *testing.T) {
	for _, way := range []string{"BOM", "UTF-16", "gzip", "CRLF"} {
		m := must(mesh.Flatten(must(readStrip(savedAs(stripGLTF)[way]))))
		near(t, "the area", planArea(m), 2, 1e-9)
		near(t, "the corner's error", m.Bounds().Min.Distance(mesh.Vec3{0, 5, -2}), 0, 1e-9)
		if uv := m.UVs.Corners(m, 0); uv != [3]mesh.Vec2{{1, 0}, {1, 3}, {4, 0}} || m.Material(0).Metallic != 1 {
			t.Errorf("got the UVs %v and %+v", uv, m.Material(0))
		}
	}
}

func TestATextureIsLaidByTheUVsThatItNames(t *testing.T) {
	third := strings.Replace(stripGLTF, "TEXCOORD_0", "TEXCOORD_2", 1)
	for _, before := range []string{`"extensions":{`, `"offset"`} {
		m := must(readStrip(strings.Replace(third, before, `"texCoord":2,`+before, 1))).Mesh
		if !m.UVs.Present() || m.UVs.Corners(m, 0) != [3]mesh.Vec2{{1, 0}, {1, 3}, {4, 0}} {
			t.Errorf("with the set named before %s, the UVs are %v", before, m.UVs)
		}
	}
}

func TestBrokenGLBsNameTheirFault(t *testing.T) {
	for _, c := range [][3]string{
		{`"2.0"`, `"1.0"`, "version"},
		{"KHR_mesh_quantization", "KHR_draco_mesh_compression", "draco"},
		{`"mesh":0`, `"children":[0]`, "own descendant"},
		{`"mesh":0`, `"mesh":-1`, "no mesh -1"},
		{`"count":4`, `"count":2000000000`, "do not fit"},
		{`"byteLength":32`, `"byteLength":99`, "outside its buffer"},
		{"maps/", "../", "outside the model's folder"},
		{`"mode":5`, `"mode":4`, "whole number"},
	} {
		refused(t, failure(readStrip(strings.Replace(stripGLTF, c[0], c[1], 1))), mesh.ErrFormat, c[2])
	}
	refused(t, failure(readStrip(strings.Replace(stripGLTF, `"bufferView":0,"componentType":5121,"count":4`, `"componentType":5121,"count":2000000000`, 1))), mesh.ErrLimit, "limit")
	refused(t, failure(mesh.ReadGLB(strings.NewReader(stripGLTF))), mesh.ErrFormat, "WithFiles")
	file := glb(&mesh.Node{Mesh: cube()})
	for n := range file {
		refused(t, failure(mesh.ReadGLB(bytes.NewReader(file[:n]))), mesh.ErrFormat, "file")
	}
}

func FuzzReadGLB(f *testing.F) {
	f.Add(stripGLTF)
	f.Add(string(glb(&mesh.Node{Mesh: must(mesh.Cone(1, 1, 3))})))
	f.Fuzz(func(t *testing.T, file string) {
		if root, err := readStrip(file); err == nil {
			check(t, root.Validate())
		}
	})
}
