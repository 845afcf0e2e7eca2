package wfc

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Scene places a model on each cell of a map, turned and mirrored as its variant is.
// All the cells of a tile share its meshes, so a file holds each once.
//
// Models go by the names of their tiles, or of single variants, as pictures do in [NewTileset].
// A nil model is an empty cell. Each has its origin in the middle of its cell's floor, as
// those of [mesh.ReadGLB] may have. The size of a cell is in metres east, up and south;
// for a hexagon it is that of the box around it. The map's north-west corner is at the origin.
func Scene[M Map](r *Rules, tiles M, models map[string]*mesh.Node, cell mesh.Vec3) (*mesh.Node, error) {
	v, err := checkMap(r, tiles)
	if err != nil {
		return nil, err
	}
	if !portable.Finite(cell[:]...) || min(cell[0], cell[1], cell[2]) <= 0 {
		return nil, fault.Invalidf("wfc: a cell cannot be %v metres", cell)
	}
	stamps := make([]*mesh.Node, len(r.variants))
	for i, variant := range r.variants {
		model, ok := models[r.label(i)]
		transform := Transform{}
		if !ok {
			model, ok = models[variant.Name]
			transform = variant.Transform
		}
		if !ok {
			return nil, fault.Invalidf("wfc: tile %q has no model; give it nil if it is empty", variant.Name)
		}
		stamps[i] = stamp(variant.Name, model, r.shape.matrix(transform))
	}
	root := &mesh.Node{Name: "tiles"}
	for p, variant := range v.All() {
		if variant < 0 || stamps[variant] == nil {
			continue
		}
		x, y := float64(p.X)+0.5, float64(p.Y)+0.5
		if r.shape == Hex {
			x, y = float64(2*p.X+1+p.Y%2)/2, float64(3*p.Y+2)/4
		}
		node := *stamps[variant]
		node.Placement = node.Placement.Then(mesh.Translation(mesh.Vec3{x * cell[0], float64(p.Z) * cell[1], y * cell[2]}))
		root.Add(&node)
	}
	return root, nil
}

// stamp returns a node that shows a model after a transform, or nil if there is no model.
func stamp(name string, model *mesh.Node, transform mesh.Mat4) *mesh.Node {
	if model == nil {
		return nil
	}
	if model.Placement != (mesh.Mat4{}) {
		transform = model.Placement.Then(transform)
	}
	children := model.Children[:len(model.Children):len(model.Children)]
	return &mesh.Node{Name: name, Mesh: model.Mesh, Children: children, Extras: model.Extras, Placement: transform}
}

// matrix is exact for quarter turns, so that neighbours meet without a crack.
func (s Shape) matrix(t Transform) mesh.Mat4 {
	cosines, quarter := []float64{1, 0, -1, 0}, t.Turns+3
	sin, cos := cosines[quarter%4], cosines[t.Turns%4]
	if s == Hex {
		h := math.Sqrt(3) / 2
		sin, cos = []float64{0, h, h, 0, -h, -h}[t.Turns], []float64{1, 0.5, -0.5, -1, -0.5, 0.5}[t.Turns]
	}
	east, south := mesh.Vec3{cos, 0, -sin}, mesh.Vec3{sin, 0, cos}
	if t.Mirror {
		east[0], south[0] = -east[0], -south[0]
	}
	return mesh.Axes(east, mesh.Vec3{0, 1, 0}, south, mesh.Vec3{})
}
