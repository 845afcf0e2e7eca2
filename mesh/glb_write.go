package mesh

import (
	"encoding/binary"
	"encoding/json"
	"io"
	"math"
	"strconv"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/mesh/internal/gltf"
)

// A GLBOption changes what [WriteGLB] writes.
type GLBOption func(*glbConfig) error

type glbConfig struct {
	copyright   string
	omitNormals bool
}

// WithCopyright records a credit or a licence in the file.
func WithCopyright(notice string) GLBOption {
	return func(c *glbConfig) error {
		c.copyright = notice
		return nil
	}
}

// WithoutFlatNormals writes no normals for the meshes that have none, which makes
// a smaller file. glTF has a reader shade those flat by itself, as
// three.js does, but some engines light them wrongly.
func WithoutFlatNormals() GLBOption {
	return func(c *glbConfig) error {
		c.omitNormals = true
		return nil
	}
}

// WriteGLB writes the scene below root as binary glTF 2.0, with its textures
// embedded. Shared meshes, equal materials and equal pictures are written once.
// The same scene always gives the same bytes, and an invalid one gives none.
//
// A GLB holds float32, so a mesh more than a kilometre from its origin is moved
// there, and its node (or a child added for it) is moved the other way. A
// placement that shears, which glTF cannot hold, is applied to a copy of the mesh.
// A mesh without normals gets flat ones, and textured triangles without UVs get
// those of [Mesh.ProjectUVs].
func WriteGLB(w io.Writer, root *Node, opts ...GLBOption) error {
	g := glbWriter{
		meshes:    make(map[*Mesh]storedMesh),
		materials: make(map[Material]*int),
		textures:  make(map[*Texture]*gltf.TextureUse),
		images:    make(map[string]*int),
		samplers:  make(map[gltf.Sampler]*int),
		views:     make(map[int]*int),
	}
	if err := option.Apply("mesh", &g.glbConfig, opts); err != nil {
		return err
	}
	if w == nil {
		return fault.Invalidf("mesh: the writer is nil")
	}
	total, err := survey(root)
	if err != nil {
		return err
	}
	g.file.Asset = gltf.Asset{Version: "2.0", Generator: "Worldsmith", Copyright: g.copyright}
	g.file.Scenes = []gltf.Scene{{Nodes: []int{0}}}
	g.file.Nodes = make([]gltf.Node, 0, total.nodes)
	if _, err := g.addNode(root, Identity()); err != nil {
		return err
	}
	return writing("GLB", g.file.Write(w))
}

// A glbWriter remembers where in the file it has put each shared thing.
type glbWriter struct {
	glbConfig
	file     gltf.Builder
	splitter splitter

	meshes    map[*Mesh]storedMesh
	materials map[Material]*int
	textures  map[*Texture]*gltf.TextureUse
	images    map[string]*int // by the bytes of the picture's file
	samplers  map[gltf.Sampler]*int
	views     map[int]*int // by stride, which is zero for indices
}

type storedMesh struct {
	number *int
	origin Vec3
}

// addNode adds n and its descendants. Owed is the part of its ancestors'
// placements that the file could not hold.
func (g *glbWriter) addNode(n *Node, owed Mat4) (number int, err error) {
	number = len(g.file.Nodes)
	g.file.Nodes = append(g.file.Nodes, gltf.Node{})
	out, placement := gltf.Node{Name: n.Name}, owed.Mul(n.Placement)
	if !placement.affine() {
		return 0, fault.Invalidf("mesh: node %q: its placement and those above it overflow", n.Name)
	}
	owed = Identity()
	if !setLinear(&out, placement) {
		owed = Axes(placement.column(0), placement.column(1), placement.column(2), Vec3{})
		placement = Translation(placement.column(3))
	}
	if len(n.Extras) > 0 {
		if out.Extras, err = json.Marshal(n.Extras); err != nil {
			return 0, fault.Invalidf("mesh: node %q: extras: %w", n.Name, err)
		}
	}
	stored, err := g.addMesh(n, owed)
	if err != nil {
		return 0, err
	}
	if stored.origin == (Vec3{}) || len(n.Children) == 0 {
		out.Mesh, out.Translation = stored.number, shorten(placement.Apply(stored.origin))
	} else {
		out.Children, out.Translation = []int{len(g.file.Nodes)}, shorten(placement.column(3))
		g.file.Nodes = append(g.file.Nodes, gltf.Node{Mesh: stored.number, Translation: stored.origin})
	}
	for _, child := range n.Children {
		if child == nil {
			continue
		}
		childNumber, err := g.addNode(child, owed)
		if err != nil {
			return 0, err
		}
		out.Children = append(out.Children, childNumber)
	}
	g.file.Nodes[number] = out
	return number, nil
}

// setLinear gives a node the rotation and scale of a placement, if it is made of those.
func setLinear(node *gltf.Node, placement Mat4) bool {
	q, scale, ok := placement.decompose()
	if !ok {
		return false
	}
	if rotation := [4]float32{float32(q[0]), float32(q[1]), float32(q[2]), float32(q[3])}; rotation != [4]float32{3: 1} {
		node.Rotation = rotation
	}
	if factors := narrow(scale); factors != [3]float32{1, 1, 1} {
		node.Scale = &factors
	}
	return true
}

// shorten drops the digits of a translation that are finer than both a float32 and ten micrometres.
func shorten(v Vec3) Vec3 {
	for axis, x := range v {
		if x == math.Trunc(x) {
			continue
		}
		format, digits := byte('e'), 7
		if math.Abs(x) >= 100 {
			format, digits = 'f', 5
		}
		if short, err := strconv.ParseFloat(strconv.FormatFloat(x, format, digits, 64), 64); err == nil {
			v[axis] = short
		}
	}
	return v
}

// addMesh adds the mesh of n, moved by owed, unless the file has it or it is empty.
func (g *glbWriter) addMesh(n *Node, owed Mat4) (storedMesh, error) {
	if n.Mesh == nil || len(n.Mesh.Triangles) == 0 {
		return storedMesh{}, nil
	}
	m, err := n.placed(owed)
	if err != nil {
		return storedMesh{}, err
	}
	if stored, ok := g.meshes[m]; ok {
		return stored, nil
	}
	g.splitter.load(m)
	primitives := make([]gltf.Primitive, len(g.splitter.groups))
	for i, group := range g.splitter.groups {
		primitives[i] = g.addPrimitive(m, group)
		if primitives[i].Material, err = g.addMaterial(group.material); err != nil {
			return storedMesh{}, err
		}
	}
	g.file.Meshes = append(g.file.Meshes, gltf.Mesh{Primitives: primitives})
	stored := storedMesh{gltf.Last(g.file.Meshes), g.splitter.origin}
	if m == n.Mesh {
		g.meshes[m] = stored
	}
	return stored, writing("GLB", g.file.CheckSize())
}

func (g *glbWriter) addPrimitive(m *Mesh, group batch) gltf.Primitive {
	bumpy := group.material != nil && group.material.NormalTexture != nil
	want := layout{
		normals: m.Normals.Present() || !g.omitNormals || bumpy,
		uvs:     m.UVs.Present() || group.material.textured(),
		colours: m.Colours.Present(),
	}
	g.splitter.split(group, want)
	vertices := g.splitter.vertices
	var a gltf.Attributes
	a.Position = g.addFloats("VEC3", 3, func(i int) []float32 { return vertices[i].position[:] })
	position := &g.file.Accessors[*a.Position]
	position.Min, position.Max = extent(vertices)
	if want.normals {
		a.Normal = g.addFloats("VEC3", 3, func(i int) []float32 { return vertices[i].normal[:] })
	}
	if bumpy {
		tangents := g.splitter.tangents()
		a.Tangent = g.addFloats("VEC4", 4, func(i int) []float32 { return tangents[i][:] })
	}
	if want.uvs {
		a.UV = g.addFloats("VEC2", 2, func(i int) []float32 { return vertices[i].uv[:] })
	}
	if want.colours {
		a.Colour = g.addColours(vertices)
	}
	return gltf.Primitive{Attributes: a, Indices: g.addIndices(g.splitter.indices, len(vertices))}
}

func extent(vertices []vertex) (low, high []float32) {
	box := [2][3]float32{vertices[0].position, vertices[0].position}
	for i := range vertices {
		for axis, x := range &vertices[i].position {
			if x < box[0][axis] {
				box[0][axis] = x
			} else if x > box[1][axis] {
				box[1][axis] = x
			}
		}
	}
	return box[0][:], box[1][:]
}

// addAccessor adds a, with room for its elements of the given size in the view
// that all of its kind share. It returns its number, and the bytes to be filled.
func (g *glbWriter) addAccessor(a gltf.Accessor, size int) (number *int, space []byte) {
	stride, target, align := size, gltf.VertexBuffer, 4
	if a.Type == "SCALAR" {
		stride, target, align = 0, gltf.IndexBuffer, size
	}
	if g.views[stride] == nil {
		g.views[stride] = g.file.AddView(stride, target)
	}
	a.BufferView = g.views[stride]
	a.ByteOffset, space = g.file.Extend(*a.BufferView, a.Count*size, align)
	g.file.Accessors = push(g.file.Accessors, a)
	return gltf.Last(g.file.Accessors), space
}

// addFloats adds an accessor with a vector for each of the splitter's vertices.
func (g *glbWriter) addFloats(kind string, width int, vector func(i int) []float32) *int {
	count := len(g.splitter.vertices)
	number, space := g.addAccessor(gltf.Accessor{ComponentType: gltf.Float, Type: kind, Count: count}, 4*width)
	for i := range count {
		for j, x := range vector(i) {
			binary.LittleEndian.PutUint32(space[4*(i*width+j):], math.Float32bits(x))
		}
	}
	return number
}

// addColours uses sixteen bits, since eight of linear light would band dark colours.
func (g *glbWriter) addColours(vertices []vertex) *int {
	number, space := g.addAccessor(gltf.Accessor{ComponentType: gltf.UnsignedShort, Normalized: true, Type: "VEC4", Count: len(vertices)}, 8)
	for i := range vertices {
		for j, share := range toLinear(vertices[i].colour) {
			binary.LittleEndian.PutUint16(space[8*i+2*j:], uint16(float32(share*math.MaxUint16)+0.5))
		}
	}
	return number
}

func (g *glbWriter) addIndices(indices []uint32, vertices int) *int {
	if vertices > math.MaxUint16 { // the index 65535 itself is reserved
		number, space := g.addAccessor(gltf.Accessor{ComponentType: gltf.UnsignedInt, Type: "SCALAR", Count: len(indices)}, 4)
		for i, index := range indices {
			binary.LittleEndian.PutUint32(space[4*i:], index)
		}
		return number
	}
	number, space := g.addAccessor(gltf.Accessor{ComponentType: gltf.UnsignedShort, Type: "SCALAR", Count: len(indices)}, 2)
	for i, index := range indices {
		binary.LittleEndian.PutUint16(space[2*i:], uint16(index))
	}
	return number
}
