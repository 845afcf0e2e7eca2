package mesh

import (
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Blocks returns the closed surface of a volume whose cells are cubes, size
// metres wide. Cell (x, y, z) has its lowest corner at (x, z, y)·size. A cell has
// the material that materialOf gives its value, and is empty if that is nil.
//
// Faces of one material are merged into rectangles, which are cut wherever
// another's corner touches them, so no crack can open. No face is made between
// two full cells: mesh water and glass with a call of their own.
func Blocks[T any](v grid.Volume[T], size float64, materialOf func(T) *Material) (*Mesh, error) {
	cells := float64(v.Cols) * float64(v.Rows) * float64(v.Layers)
	switch {
	case min(v.Cols, v.Rows, v.Layers) < 0 || cells != float64(len(v.Cells)):
		return nil, fault.Invalidf("mesh: a volume of %d×%d×%d holds %d cells", v.Cols, v.Rows, v.Layers, len(v.Cells))
	case !positive(size) || !inRange(size*cells):
		return nil, fault.Invalidf("mesh: the size of a block, %v, must be positive and finite", size)
	case materialOf == nil:
		return nil, fault.Invalidf("mesh: the function that gives blocks their material is nil")
	case cells == 0:
		return &Mesh{}, nil
	case float64(v.Cols+2)*float64(v.Rows+2)*float64(v.Layers+2) > math.MaxInt32/4:
		return nil, fault.Limitf("mesh: a volume of %d×%d×%d is more than the limit of 2²⁹ cells, counting a layer around it", v.Cols, v.Rows, v.Layers)
	}
	b := newBlocker([3]int{v.Cols, v.Layers, v.Rows}, size)
	materials := palette{list: []*Material{nil}}
	for p, value := range v.All() {
		b.cells[b.place([3]int{p.X, p.Z, p.Y})] = materials.slot(materialOf(value))
	}
	for axis := range 3 {
		for level := range b.extent[axis] + 1 {
			b.mergeFaces(axis, level)
			if len(b.panels) > maxTriangles/8 {
				return nil, fault.Limitf("mesh: the blocks need more than the limit of %d rectangles", maxTriangles/8)
			}
		}
	}
	for _, p := range b.panels {
		b.addPanel(p)
	}
	m := &b.mesh
	m.Materials = materials.list[1:]
	m.Triangles, m.Positions = unpinch(m.Triangles, m.Positions, m.twins())
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return m, nil
}

// A blocker works in the axes of space, on cells with an empty layer all around.
// A place is an index into them, and also names the lowest corner of its cell.
type blocker struct {
	extent, stride [3]int
	size           float64
	cells          []uint32 // zero if empty, else one more than the material's slot
	corners        []uint32 // zero if no panel has a corner there, else one more than its position
	seams          map[[2]int]uint32
	faces          []int32
	panels         []panel
	rim            []uint32
	mesh           Mesh
}

// A panel is a rectangle of faces. It runs along the two axes after its own.
type panel struct {
	corner, axis  int
	width, height int
	face          int32 // the full cells' value; negative if the panel faces back along its axis
}

func newBlocker(extent [3]int, size float64) *blocker {
	b := &blocker{extent: extent, size: size, seams: make(map[[2]int]uint32)}
	b.stride = [3]int{1, (extent[0] + 2) * (extent[2] + 2), extent[0] + 2}
	b.cells = make([]uint32, b.stride[1]*(extent[1]+2))
	b.corners = make([]uint32, len(b.cells))
	return b
}

func (b *blocker) place(p [3]int) int {
	return p[0] + 1 + (p[1]+1)*b.stride[1] + (p[2]+1)*b.stride[2]
}

func (b *blocker) point(place int) Vec3 {
	x, y, z := place%b.stride[2], place/b.stride[1], place%b.stride[1]/b.stride[2]
	return Vec3{float64(x - 1), float64(y - 1), float64(z - 1)}.Scale(b.size)
}

// mergeFaces covers the faces in one plane with panels, each as wide and then as high as it can be.
func (b *blocker) mergeFaces(axis, level int) {
	u, v := (axis+1)%3, (axis+2)%3
	cols, rows := b.extent[u], b.extent[v]
	first := b.place([3]int{}) + level*b.stride[axis]
	b.faces = b.faces[:0]
	for y := range rows {
		for x := range cols {
			place := first + x*b.stride[u] + y*b.stride[v]
			face := int32(0)
			if behind, ahead := b.cells[place-b.stride[axis]], b.cells[place]; behind == 0 || ahead == 0 {
				face = int32(behind) - int32(ahead)
			}
			b.faces = append(b.faces, face)
		}
	}
	for i, face := range b.faces {
		if face == 0 {
			continue
		}
		x, y := i%cols, i/cols
		p := panel{corner: first + x*b.stride[u] + y*b.stride[v], axis: axis, face: face}
		p.width = runOf(face, b.faces[i:i+cols-x])
		for row := i; y+p.height < rows && runOf(face, b.faces[row:row+p.width]) == p.width; row += cols {
			clear(b.faces[row : row+p.width])
			p.height++
		}
		b.panels = append(b.panels, p)
		across, up := p.width*b.stride[u], p.height*b.stride[v]
		for _, place := range [...]int{p.corner, p.corner + across, p.corner + across + up, p.corner + up} {
			if b.corners[place] == 0 {
				b.mesh.Positions = append(b.mesh.Positions, b.point(place))
				b.corners[place] = uint32(len(b.mesh.Positions))
			}
		}
	}
}

// runOf returns how many faces at the start of a row equal face.
func runOf(face int32, row []int32) int {
	for i, other := range row {
		if other != face {
			return i
		}
	}
	return len(row)
}

// addPanel walks round a panel for the positions on its rim, and fills that with triangles.
func (b *blocker) addPanel(p panel) {
	u, v := b.stride[(p.axis+1)%3], b.stride[(p.axis+2)%3]
	full, outward := p.corner-b.stride[p.axis], b.stride[p.axis] // the cell under the first face
	if p.face < 0 {
		full, outward = p.corner, -outward
		u, v, p.width, p.height = v, u, p.height, p.width
	}
	steps, lengths := [4]int{u, v, -u, -v}, [2]int{p.width, p.height}
	var starts [4]int
	b.rim = b.rim[:0]
	corner := p.corner
	for side, step := range steps {
		starts[side] = len(b.rim)
		beyond := steps[(side+3)%4]
		for i := range lengths[side%2] {
			if i > 0 {
				full += step
			}
			if b.corners[corner] != 0 {
				b.rim = append(b.rim, b.corners[corner]-1)
			}
			if b.cells[full+beyond] == 0 && b.cells[full+beyond+outward] != 0 {
				b.rim = append(b.rim, b.seam(full, corner, corner+step))
			}
			corner += step
		}
	}
	b.rim = append(b.rim, b.rim[0])
	slot := uint32(max(p.face, -p.face) - 1)
	b.addHalf(b.rim[:starts[2]+1], starts[1], slot)
	b.addHalf(b.rim[starts[2]:], starts[3]-starts[2], slot)
}

// seam returns a position in the middle of an edge at which a cell touches
// another diagonally. Each of the two has its own, so that no edge has four triangles.
func (b *blocker) seam(cell, from, to int) uint32 {
	key := [2]int{cell, from + to}
	position, ok := b.seams[key]
	if !ok {
		position = uint32(len(b.mesh.Positions))
		b.mesh.Positions = append(b.mesh.Positions, b.point(from).Lerp(b.point(to), 0.5))
		b.seams[key] = position
	}
	return position
}

// addHalf fills a right triangle whose two legs are a chain of positions that turns at the elbow.
func (b *blocker) addHalf(chain []uint32, elbow int, slot uint32) {
	m, last := &b.mesh, len(chain)-1
	for i := range last {
		switch {
		case i < elbow-1:
			m.Triangles = append(m.Triangles, [3]uint32{chain[i], chain[i+1], chain[last]})
		case i >= elbow:
			m.Triangles = append(m.Triangles, [3]uint32{chain[i], chain[i+1], chain[elbow-1]})
		default:
			continue
		}
		m.MaterialIndex = append(m.MaterialIndex, slot)
	}
}
