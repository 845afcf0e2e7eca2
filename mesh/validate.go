package mesh

import (
	"errors"
	"fmt"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

const (
	// maxTriangles keeps the number of every corner within an int32, and a mesh within memory.
	maxTriangles = 1 << 27
	// maxCoordinate keeps positions within a float32, and products of three within a float64.
	maxCoordinate = 1e30
)

// Validate checks that every index is in range, every number is finite, the
// attributes fit the triangles and the materials are in range. An empty mesh is
// valid, and so is an open one: see CheckClosed.
func (m *Mesh) Validate() error {
	if err := m.check(); err != nil {
		return fault.Invalidf("mesh: %w", err)
	}
	return nil
}

func (m *Mesh) check() error {
	if m == nil {
		return errors.New("the mesh is nil")
	}
	if len(m.Triangles) > maxTriangles {
		return fault.Limitf("%d triangles are more than the limit of %d", len(m.Triangles), maxTriangles)
	}
	for i, p := range m.Positions {
		if !inRange(p[:]...) {
			return fmt.Errorf("position %d is %v; it must be finite and within ±%g", i, p, maxCoordinate)
		}
	}
	for i, n := range m.Normals.Values {
		if !inRange(n[:]...) {
			return fmt.Errorf("normal %d is %v", i, n)
		}
	}
	for i, uv := range m.UVs.Values {
		if !inRange(uv[:]...) {
			return fmt.Errorf("UV %d is %v", i, uv)
		}
	}
	for _, err := range [...]error{
		checkIndex(m.Triangles, len(m.Positions), "position"),
		m.Normals.check(m, "normal"), m.UVs.check(m, "UV"), m.Colours.check(m, "colour"),
	} {
		if err != nil {
			return err
		}
	}
	return m.checkMaterials()
}

// inRange reports whether all the numbers can be coordinates. NaN cannot.
func inRange(numbers ...float64) bool {
	for _, x := range numbers {
		if !(math.Abs(x) <= maxCoordinate) {
			return false
		}
	}
	return true
}

func checkIndex(index [][3]uint32, values int, what string) error {
	for t, corners := range index {
		if last := max(corners[0], corners[1], corners[2]); uint64(last) >= uint64(values) {
			return fmt.Errorf("triangle %d uses %s %d, but there are %d", t, what, last, values)
		}
	}
	return nil
}

func (a Attribute[T]) check(m *Mesh, what string) error {
	switch {
	case len(a.Index) == 0 && a.Present() && len(a.Values) != len(m.Positions) && len(m.Triangles) > 0:
		return fmt.Errorf("%d %ss have no index, so must match the %d positions", len(a.Values), what, len(m.Positions))
	case len(a.Index) != 0 && len(a.Index) != len(m.Triangles):
		return fmt.Errorf("the %s index has %d entries for %d triangles", what, len(a.Index), len(m.Triangles))
	}
	return checkIndex(a.Index, len(a.Values), what)
}

func (m *Mesh) checkMaterials() error {
	if len(m.MaterialIndex) != 0 && len(m.MaterialIndex) != len(m.Triangles) {
		return fmt.Errorf("the material index has %d entries for %d triangles", len(m.MaterialIndex), len(m.Triangles))
	}
	for t, slot := range m.MaterialIndex {
		if uint64(slot) >= uint64(len(m.Materials)) {
			return fmt.Errorf("triangle %d uses material %d, but there are %d", t, slot, len(m.Materials))
		}
	}
	for _, material := range m.Materials {
		if err := material.check(); err != nil {
			return fmt.Errorf("material %q: %w", material.Name, err)
		}
	}
	return nil
}

func (m *Material) check() error {
	const smallestTexture = 1e-6 // UVs divided by it still fit a float32
	share := func(x float64) bool { return x >= 0 && x <= 1 }
	switch {
	case m == nil:
		return nil
	case !share(m.Roughness) || !share(m.Metallic) || !share(m.AlphaCutoff):
		return fmt.Errorf("roughness %v, metallic %v and alpha cutoff %v must each be from 0 to 1", m.Roughness, m.Metallic, m.AlphaCutoff)
	case m.TextureSize != 0 && (m.TextureSize < smallestTexture || !inRange(m.TextureSize)):
		return fmt.Errorf("texture size %v must be 0, or finite and at least %g", m.TextureSize, smallestTexture)
	}
	for _, texture := range m.textures() {
		switch {
		case texture == nil:
		case texture.Image == nil && len(texture.File) == 0:
			return fmt.Errorf("texture %q has neither an Image nor a File", texture.Name)
		case texture.Repeat != Vec2{} && !usableRepeat(texture.Repeat):
			return fmt.Errorf("texture %q: Repeat %v must be zero, or else finite with neither part zero", texture.Name, texture.Repeat)
		}
	}
	return nil
}
