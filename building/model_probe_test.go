package building_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A probe casts rays at all of a model but its door leaves.
type probe []*csg.Index

func newProbe(t *testing.T, root *mesh.Node) (p probe) {
	for n, place := range root.All() {
		if n.Mesh != nil && n.Extras["kind"] != "door" {
			placed := n.Mesh.Clone()
			placed.Transform(place)
			index, err := csg.NewIndex(placed)
			if err != nil {
				t.Fatalf("%s: %v", n.Name, err)
			}
			p = append(p, index)
		}
	}
	return p
}

func (p probe) reach(from, direction mesh.Vec3) float64 {
	nearest := 100.0
	for _, index := range p {
		if hit, ok := index.Raycast(from, direction, nearest); ok {
			nearest = hit.Distance
		}
	}
	return nearest
}

// standing returns the height of what is under a point near a level, and the free height above that.
func (p probe) standing(at polygon.Point, level float64) (ground, headroom float64) {
	const knee = 0.5
	from := mesh.Lift(at, level+knee)
	down := p.reach(from, mesh.Vec3{0, -1, 0})
	return level + knee - down, down + p.reach(from, mesh.Vec3{0, 1, 0})
}

func TestWalkerHasFloorAndHeadroom(t *testing.T) {
	eachSample(t, 3, func(t *testing.T, b *building.Building) {
		for _, variant := range []string{"detail 0", "collision"} {
			root := modelled(t, b, modelVariants[variant]...)
			p := newProbe(t, root)
			stand := func(what string, at polygon.Point, level, above float64) {
				if ground, headroom := p.standing(at, level); ground < level-1e-6 || ground > level+above+1e-6 || headroom < 1.9 {
					t.Errorf("%s: %s at %v, level %v: the ground is at %v, with %v m above it", variant, what, at, level, ground, headroom)
				}
			}
			rooms, places := ofKind(root, "room")
			entrances, more := ofKind(root, "entrance")
			for i, n := range slices.Concat(rooms, entrances) {
				at := slices.Concat(places, more)[i].Apply(mesh.Vec3{})
				const rug = 0.007
				stand(n.Name, at.Plan(), at[1], rug)
			}
			ramp, count := map[string]float64{"collision": 0.2}[variant], 0
			for _, f := range b.Floors {
				count += len(f.Rooms)
				for _, o := range f.Openings {
					if o.Kind == building.Door || o.Kind == building.Passage {
						stand("a doorway", o.At, f.Level, 0)
					}
				}
				for _, stair := range f.Stairs {
					for _, tread := range stair.Treads {
						stand("a tread", tread.Shape.Centroid(), f.Level+tread.Top, ramp)
					}
				}
			}
			if len(rooms) != count || len(entrances) != len(b.Entrances) || len(entrances) == 0 {
				t.Errorf("%s: %d markers for %d rooms, and %d for %d entrances", variant, len(rooms), count, len(entrances), len(b.Entrances))
			}
		}
	})
}

func TestNoGapOpensWhereAWallStepsBackInAFrontDoor(t *testing.T) {
	b := planned(t, 11, plot(9, 8), building.WithFloors(1), building.WithEntrances(polygon.Point{X: 4.5, Y: 8}))
	f := &b.Floors[0]
	door := f.Openings[b.Entrances[0].Opening]
	f.Outline.Outer = polygon.Ring{{}, {X: 9}, {X: 9, Y: 7.85}, {X: door.At.X - 0.3, Y: 7.85}, {X: door.At.X - 0.3, Y: 8}, {Y: 8}}
	for _, variant := range []string{"detail 0", "collision"} {
		ground, _ := newProbe(t, modelled(t, b, modelVariants[variant]...)).standing(polygon.Point{X: door.At.X, Y: 7.92}, f.Level)
		if math.Abs(ground-f.Level) > 0.005 {
			t.Errorf("%s: the doorway's ground is at %v, and the floor at %v", variant, ground, f.Level)
		}
	}
}

func TestNoRampIsTooSteepForAnEngine(t *testing.T) {
	for kind := range building.StairKind(4) {
		b := planned(t, 10, plot(10, 9), building.WithUse(building.OpenHall), building.WithFloors(2), building.WithStair(kind))
		ramps := modelled(t, b, building.WithCollision()).Find("stairs").Mesh.Clone()
		if err := errors.Join(ramps.Weld(0), ramps.CheckClosed()); err != nil {
			t.Errorf("%v: %v", kind, err)
		}
		for i := range ramps.Triangles {
			if up := ramps.FaceNormal(i)[1]; up > 0.01 && up < math.Cos(math.Pi/4) {
				t.Errorf("%v: the ramp at %.2f rises at %.0f°", kind, ramps.Corners(i)[0], math.Acos(up)*180/math.Pi)
			}
		}
	}
}

// TestNoFacesFlicker looks for triangles that face the same way in one plane and overlap where they can be seen.
func TestNoFacesFlicker(t *testing.T) {
	eachSample(t, 3, func(t *testing.T, b *building.Building) {
		for detail := range 3 {
			root := modelled(t, b, building.WithDetail(detail))
			all, solids := flattened(t, root), newProbe(t, root)
			planes := map[[4]int][]int{}
			for i := range all.Triangles {
				n := all.FaceNormal(i)
				key := [4]int{int(math.Round(n[0] * 100)), int(math.Round(n[1] * 100)), int(math.Round(n[2] * 100)),
					int(math.Round(n.Dot(all.Corners(i)[0].Sub(mesh.Vec3{300, 0, -70}))*2000 + 0.123))}
				planes[key] = append(planes[key], i)
			}
			for _, group := range planes {
				for _, i := range group {
					c, n := all.Corners(i), all.FaceNormal(i)
					at := c[0].Scale(0.31).Add(c[1].Scale(0.33)).Add(c[2].Scale(0.36))
					covers := func(j int) bool { return j != i && wellInside(all.Corners(j), n, at) }
					hides := func(x *csg.Index) bool { return x.Contains(at.Add(n.Scale(1e-4))) }
					if slices.ContainsFunc(group, covers) && !slices.ContainsFunc(solids, hides) {
						t.Fatalf("detail %d: two faces toward %.2f lie at %.3f, one of %s", detail, n, at, all.Material(i).Name)
					}
				}
			}
		}
	})
}

func wellInside(c [3]mesh.Vec3, normal, p mesh.Vec3) bool {
	for k := range c {
		if c[(k+1)%3].Sub(c[k]).Unit().Cross(p.Sub(c[k])).Dot(normal) < 1e-3 {
			return false
		}
	}
	return true
}
