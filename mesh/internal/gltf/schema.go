// Package gltf holds the part of glTF 2.0 that describes static scenes: the
// JSON document, the GLB container around it, and the decoding of accessors.
package gltf

import "encoding/json"

// The numbers that glTF takes from OpenGL.
const (
	Byte          = 5120
	UnsignedByte  = 5121
	Short         = 5122
	UnsignedShort = 5123
	UnsignedInt   = 5125
	Float         = 5126

	Triangles     = 4
	TriangleStrip = 5
	TriangleFan   = 6

	VertexBuffer = 34962
	IndexBuffer  = 34963

	Nearest             = 9728
	Linear              = 9729
	NearestMipmapLinear = 9986
	LinearMipmapLinear  = 9987
	ClampToEdge         = 33071
)

// A Document is the JSON of a glTF file. Its parts name each other by their places in its lists.
type Document struct {
	Asset              Asset        `json:"asset"`
	ExtensionsUsed     []string     `json:"extensionsUsed,omitempty"`
	ExtensionsRequired []string     `json:"extensionsRequired,omitempty"`
	Scene              int          `json:"scene"`
	Scenes             []Scene      `json:"scenes"`
	Nodes              []Node       `json:"nodes,omitempty"`
	Meshes             []Mesh       `json:"meshes,omitempty"`
	Materials          []Material   `json:"materials,omitempty"`
	Textures           []Texture    `json:"textures,omitempty"`
	Samplers           []Sampler    `json:"samplers,omitempty"`
	Images             []Image      `json:"images,omitempty"`
	Accessors          []Accessor   `json:"accessors,omitempty"`
	BufferViews        []BufferView `json:"bufferViews,omitempty"`
	Buffers            []Buffer     `json:"buffers,omitempty"`
}

// An Asset says what made the file.
type Asset struct {
	Version   string `json:"version"`
	Generator string `json:"generator,omitempty"`
	Copyright string `json:"copyright,omitempty"`
}

// A Scene lists root nodes.
type Scene struct {
	Name  string `json:"name,omitempty"`
	Nodes []int  `json:"nodes"`
}

// A Node is placed by its Matrix, or else by Scale, Rotation and Translation in that order.
type Node struct {
	Name        string          `json:"name,omitempty"`
	Mesh        *int            `json:"mesh,omitempty"`
	Children    []int           `json:"children,omitempty"`
	Matrix      *[16]float64    `json:"matrix,omitempty"`
	Translation [3]float64      `json:"translation,omitzero"`
	Rotation    [4]float32      `json:"rotation,omitzero"`
	Scale       *[3]float32     `json:"scale,omitempty"`
	Extras      json.RawMessage `json:"extras,omitempty"`
}

// A Mesh has a primitive for each material.
type Mesh struct {
	Primitives []Primitive `json:"primitives"`
}

// A Primitive is one call to draw.
type Primitive struct {
	Attributes Attributes `json:"attributes"`
	Indices    *int       `json:"indices,omitempty"`
	Material   *int       `json:"material,omitempty"`
	Mode       *int       `json:"mode,omitempty"`
}

// Attributes names the accessors of a primitive's vertices.
type Attributes struct {
	Position *int `json:"POSITION,omitempty"`
	Normal   *int `json:"NORMAL,omitempty"`
	Tangent  *int `json:"TANGENT,omitempty"`
	UV       *int `json:"TEXCOORD_0,omitempty"`
	UV1      *int `json:"TEXCOORD_1,omitempty"`
	UV2      *int `json:"TEXCOORD_2,omitempty"`
	UV3      *int `json:"TEXCOORD_3,omitempty"`
	Colour   *int `json:"COLOR_0,omitempty"`
}

// UVs returns the accessor of a set of UVs, or nil if it is absent or past the fourth.
func (a Attributes) UVs(set int) *int {
	if sets := [...]*int{a.UV, a.UV1, a.UV2, a.UV3}; set >= 0 && set < len(sets) {
		return sets[set]
	}
	return nil
}

// A Material is in the metallic-roughness model. Its colours are linear.
type Material struct {
	Name             string      `json:"name,omitempty"`
	PBR              PBR         `json:"pbrMetallicRoughness"`
	NormalTexture    *TextureUse `json:"normalTexture,omitempty"`
	OcclusionTexture *TextureUse `json:"occlusionTexture,omitempty"`
	EmissiveTexture  *TextureUse `json:"emissiveTexture,omitempty"`
	Emissive         [3]float32  `json:"emissiveFactor,omitzero"`
	AlphaMode        string      `json:"alphaMode,omitempty"`
	AlphaCutoff      *float64    `json:"alphaCutoff,omitempty"`
	DoubleSided      bool        `json:"doubleSided,omitempty"`
}

// PBR holds the factors of a material, each of which is one if absent.
type PBR struct {
	Colour           *[4]float32 `json:"baseColorFactor,omitempty"`
	Texture          *TextureUse `json:"baseColorTexture,omitempty"`
	Metallic         *float64    `json:"metallicFactor,omitempty"`
	Roughness        *float64    `json:"roughnessFactor,omitempty"`
	RoughnessTexture *TextureUse `json:"metallicRoughnessTexture,omitempty"`
}

// A TextureUse names a texture, and the UVs that it is laid by.
type TextureUse struct {
	Index      int `json:"index"`
	UVSet      int `json:"texCoord,omitempty"`
	Extensions struct {
		Transform *TextureTransform `json:"KHR_texture_transform,omitempty"`
	} `json:"extensions,omitzero"`
}

// Set returns the set of UVs that lays the texture. A transform may name another.
func (u TextureUse) Set() int {
	if t := u.Extensions.Transform; t != nil && t.UVSet != nil {
		return *t.UVSet
	}
	return u.UVSet
}

// TextureTransformExtension is the extension that a TextureTransform belongs to.
const TextureTransformExtension = "KHR_texture_transform"

// A TextureTransform scales, turns and then moves UVs.
type TextureTransform struct {
	Offset   [2]float64  `json:"offset,omitzero"`
	Rotation float64     `json:"rotation,omitzero"`
	Scale    *[2]float64 `json:"scale"`
	UVSet    *int        `json:"texCoord,omitempty"`
}

// A Texture is an image and a way to sample it.
type Texture struct {
	Sampler *int `json:"sampler,omitempty"`
	Source  *int `json:"source,omitempty"`
}

// A Sampler says how an image is filtered and repeated.
type Sampler struct {
	MagFilter int `json:"magFilter,omitempty"`
	MinFilter int `json:"minFilter,omitempty"`
	WrapS     int `json:"wrapS,omitempty"`
	WrapT     int `json:"wrapT,omitempty"`
}

// An Image is a picture file, in a buffer view or at a URI.
type Image struct {
	Name       string `json:"name,omitempty"`
	URI        string `json:"uri,omitempty"`
	MimeType   string `json:"mimeType,omitempty"`
	BufferView *int   `json:"bufferView,omitempty"`
}

// An Accessor is an array of numbers or vectors in a buffer view.
type Accessor struct {
	BufferView    *int      `json:"bufferView,omitempty"`
	ByteOffset    int       `json:"byteOffset,omitempty"`
	ComponentType int       `json:"componentType"`
	Normalized    bool      `json:"normalized,omitempty"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float32 `json:"min,omitempty"`
	Max           []float32 `json:"max,omitempty"`
	Sparse        *Sparse   `json:"sparse,omitempty"`
}

// Sparse replaces some elements of an accessor.
type Sparse struct {
	Count   int      `json:"count"`
	Indices Accessor `json:"indices"`
	Values  Accessor `json:"values"`
}

// A BufferView is a range of a buffer.
type BufferView struct {
	Buffer     int `json:"buffer"`
	ByteOffset int `json:"byteOffset,omitempty"`
	ByteLength int `json:"byteLength"`
	ByteStride int `json:"byteStride,omitempty"`
	Target     int `json:"target,omitempty"`
}

// A Buffer with no URI is the binary chunk of the GLB.
type Buffer struct {
	URI        string `json:"uri,omitempty"`
	ByteLength int    `json:"byteLength"`
}
