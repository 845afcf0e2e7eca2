package mesh

import (
	"cmp"
	"encoding/json"
	"fmt"
	"image/color"
	"io"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/mesh/internal/gltf"
)

// ReadGLB reads the default scene of a glTF 2.0 file, binary or JSON: its nodes
// with their names, placements and extras, and their meshes, materials and
// textures, shared as they are in the file. It returns the scene's root, or a new
// node above its roots if it has several.
//
// Equal positions are welded, so a watertight model gives a closed mesh.
// Animations, skins, morph targets, cameras, lights, lines and points are passed
// over, as is a texture laid by other UVs than its material's first.
// A file that needs Draco, meshopt, WebP or KTX is an error.
func ReadGLB(r io.Reader, opts ...ReadOption) (*Node, error) {
	var cfg readConfig
	if err := option.Apply("mesh", &cfg, opts); err != nil {
		return nil, err
	}
	root, err := readGLB(r, cfg)
	if err != nil {
		return nil, text.Wrap("mesh: GLB", err)
	}
	return root, nil
}

// A glbReader makes each part of a file when the scene first uses it.
type glbReader struct {
	file      *gltf.File
	visited   []bool
	meshes    []*Mesh
	materials []readMaterial
	textures  []*Texture
}

func readGLB(r io.Reader, cfg readConfig) (*Node, error) {
	data, err := readBytes(r)
	if err != nil {
		return nil, err
	}
	file, err := gltf.Parse(data, func(name string) ([]byte, error) { return cfg.load(".", name) })
	if err != nil {
		return nil, err
	}
	g := glbReader{
		file:      file,
		visited:   make([]bool, len(file.Nodes)),
		meshes:    make([]*Mesh, len(file.Meshes)),
		materials: make([]readMaterial, len(file.Materials)),
		textures:  make([]*Texture, len(file.Textures)),
	}
	scene, err := gltf.Item(file.Scenes, file.Scene, "scene")
	if err != nil {
		return nil, err
	}
	roots, err := g.nodes(scene.Nodes, 1)
	switch {
	case err != nil:
		return nil, err
	case len(roots) == 1:
		return roots[0], nil
	}
	return &Node{Name: scene.Name, Children: roots}, nil
}

func (g *glbReader) nodes(numbers []int, depth int) (nodes []*Node, err error) {
	for _, i := range numbers {
		in, err := gltf.Item(g.file.Nodes, i, "node")
		switch {
		case err != nil:
			return nil, err
		case g.visited[i]:
			return nil, fault.Formatf("node %d has two parents, or is its own descendant", i)
		case depth >= maxDepth || len(g.visited) >= maxNodes:
			return nil, fault.Limitf("the scene is past the limit of %d nodes, nested %d deep", maxNodes, maxDepth)
		}
		g.visited[i] = true
		n := &Node{Name: in.Name, Placement: placementOf(in)}
		if !n.Placement.affine() {
			return nil, fault.Formatf("node %d has a placement that is not finite and affine", i)
		}
		if len(in.Extras) > 0 && in.Extras[0] == '{' {
			if err := json.Unmarshal(in.Extras, &n.Extras); err != nil {
				return nil, fault.Formatf("node %d: extras: %w", i, err)
			}
		}
		if in.Mesh != nil {
			if n.Mesh, err = g.mesh(*in.Mesh); err != nil {
				return nil, fmt.Errorf("mesh %d: %w", *in.Mesh, err)
			}
		}
		if n.Children, err = g.nodes(in.Children, depth+1); err != nil {
			return nil, err
		}
		nodes = append(nodes, n)
	}
	return nodes, nil
}

func placementOf(n *gltf.Node) Mat4 {
	if n.Matrix != nil {
		return *n.Matrix
	}
	placement := Translation(n.Translation)
	if q := n.Rotation; q != [4]float32{} {
		placement = placement.Mul(quaternion{float64(q[0]), float64(q[1]), float64(q[2]), float64(q[3])}.matrix())
	}
	if n.Scale != nil {
		placement = placement.Mul(Scaling(widen(*n.Scale)))
	}
	if placement == Identity() {
		return Mat4{}
	}
	return placement
}

func (g *glbReader) mesh(i int) (*Mesh, error) {
	in, err := gltf.Item(g.file.Meshes, i, "mesh")
	if err != nil {
		return nil, err
	}
	if g.meshes[i] != nil {
		return g.meshes[i], nil
	}
	m := &Mesh{}
	var materials palette
	for _, p := range in.Primitives {
		if p.Attributes.Position == nil || p.Mode != nil && *p.Mode < gltf.Triangles {
			continue
		}
		part, err := g.primitive(p)
		if err != nil {
			return nil, err
		}
		if len(part.Triangles) > 0 {
			m.appendPart(part, &materials)
		}
	}
	g.meshes[i] = m
	return m, m.Weld(0)
}

func (g *glbReader) primitive(p gltf.Primitive) (m *Mesh, err error) {
	m = &Mesh{}
	uvs, layUV := p.Attributes.UV, func(n []float64) Vec2 { return Vec2(n) }
	if p.Material != nil {
		read, err := g.material(*p.Material)
		if err != nil {
			return nil, fmt.Errorf("material %d: %w", *p.Material, err)
		}
		m.SetMaterial(read.material)
		uvs, layUV = p.Attributes.UVs(read.mapping.Set()), read.uvMap()
	}
	var errs [4]error
	m.Positions, errs[0] = elements(g.file, p.Attributes.Position, 3, 3, func(n []float64) Vec3 { return Vec3(n) })
	m.Normals.Values, errs[1] = elements(g.file, p.Attributes.Normal, 3, 3, func(n []float64) Vec3 { return unitOrUp(Vec3(n)) })
	m.UVs.Values, errs[2] = elements(g.file, uvs, 2, 2, layUV)
	m.Colours.Values, errs[3] = elements(g.file, p.Attributes.Colour, 3, 4, func(n []float64) color.NRGBA {
		light := [4]float32{3: 1}
		for i, x := range n {
			light[i] = float32(x)
		}
		return fromLinear(light)
	})
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	if m.Triangles, err = g.triangles(p, len(m.Positions)); err != nil {
		return nil, err
	}
	return m, m.check()
}

// elements decodes an accessor, if there is one, and converts each of its elements.
func elements[T any](file *gltf.File, accessor *int, least, most int, convert func([]float64) T) ([]T, error) {
	if accessor == nil {
		return nil, nil
	}
	numbers, width, err := file.Numbers(*accessor, least, most)
	if err != nil {
		return nil, err
	}
	values := make([]T, 0, len(numbers)/width)
	for element := range slices.Chunk(numbers, width) {
		values = append(values, convert(element))
	}
	return values, nil
}

func (g *glbReader) triangles(p gltf.Primitive, vertices int) ([][3]uint32, error) {
	indices, err := elements(g.file, p.Indices, 1, 1, func(n []float64) uint32 {
		if !(n[0] >= 0 && n[0] < absent) {
			return absent
		}
		return uint32(n[0])
	})
	if err != nil {
		return nil, err
	}
	for i := 0; p.Indices == nil && i < vertices; i++ {
		indices = append(indices, uint32(i))
	}
	var triangles [][3]uint32
	switch {
	case p.Mode == nil || *p.Mode == gltf.Triangles:
		if len(indices)%3 != 0 {
			return nil, fault.Formatf("%d corners are not a whole number of triangles", len(indices))
		}
		for t := range slices.Chunk(indices, 3) {
			triangles = append(triangles, [3]uint32(t))
		}
	case *p.Mode == gltf.TriangleStrip:
		for i := range len(indices) - 2 {
			triangles = append(triangles, [3]uint32{indices[i], indices[i+1+i%2], indices[i+2-i%2]})
		}
	case *p.Mode == gltf.TriangleFan:
		triangles = remap(appendFan(nil, len(indices)), indices)
	default:
		return nil, fault.Formatf("a primitive has the unknown mode %d", *p.Mode)
	}
	return triangles, nil
}
