package building_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func plot(width, depth float64) polygon.Polygon {
	return polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: width, Y: depth}}.Ring()}
}

func planned(t testing.TB, seed uint64, outline polygon.Polygon, opts ...building.Option) *building.Building {
	t.Helper()
	b, err := building.Generate(testkit.Rand(seed), outline, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func modelled(t testing.TB, b *building.Building, opts ...building.ModelOption) *mesh.Node {
	t.Helper()
	root, err := b.Model(opts...)
	if err != nil {
		t.Fatal(err)
	}
	if warnings, ok := root.Extras["warnings"]; ok {
		t.Errorf("warnings: %v", warnings)
	}
	return root
}

// eachSample runs a test on turned, sloping buildings that go through every kind of everything.
func eachSample(t *testing.T, quick int, test func(t *testing.T, b *building.Building)) {
	if testing.Short() {
		quick = 1
	}
	house := polygon.Ring{{}, {X: 1}, {X: 1, Y: 0.92}, {X: 0.5, Y: 1}, {Y: 0.92}}
	for i := range testkit.Rounds(quick, 240) {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			shape, size := building.Shape(i%6), 13.0
			if shape == building.Courtyard {
				size = 22
			}
			outline, err := building.Outline(testkit.Rand(uint64(i)), shape, size+3, size)
			if err != nil {
				t.Fatal(err)
			}
			outline = outline.Transform(polygon.Rotation(0.37 * float64(i)).Then(polygon.Translation(polygon.Point{X: 300, Y: -70})))
			opts := []building.Option{building.WithNearest(), building.WithFloors(2 + i%2), building.WithUse(building.Use(i % 5)),
				building.WithStair(building.StairKind(i % 4)), building.WithRailing(building.RailingKind(i % 3)),
				building.WithRoof(building.Roof{Shape: building.RoofShape(i % 10), Overhang: 0.4}),
				building.WithOpeningShapes(building.OpeningShape(i/2%3), building.OpeningShape(i%3)),
				building.WithGround(heightmap.Func(func(x, _ float64) float64 { return 0.05 * x * float64(i%2) }))}
			if i/2%3 == int(building.Profiled) || i%3 == int(building.Profiled) {
				opts = append(opts, building.WithProfile(house))
			}
			test(t, planned(t, uint64(i), outline, opts...))
		})
	}
}

func ofKind(root *mesh.Node, kind string) (nodes []*mesh.Node, places []mesh.Mat4) {
	for n, place := range root.All() {
		if n.Extras["kind"] == kind {
			nodes, places = append(nodes, n), append(places, place)
		}
	}
	return nodes, places
}

func flattened(t testing.TB, root *mesh.Node) *mesh.Mesh {
	t.Helper()
	all, err := mesh.Flatten(root)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

var modelVariants = map[string][]building.ModelOption{
	"detail 0": nil, "detail 1": {building.WithDetail(1)}, "detail 2": {building.WithDetail(2)},
	"collision": {building.WithCollision()}, "plain 1": {building.WithDetail(1), building.WithoutTextures()},
}

func TestEveryMeshIsClosedAndFacesOut(t *testing.T) {
	eachSample(t, 5, func(t *testing.T, b *building.Building) {
		for variant, opts := range modelVariants {
			for n := range modelled(t, b, opts...).All() {
				if n.Mesh == nil {
					continue
				}
				m := n.Mesh
				if slices.Contains([]string{"slab", "walls", "stairs", "steps", "plinth"}, n.Name) {
					m = m.Clone() // as a reader of the file would see it
					if err := m.Weld(0); err != nil {
						t.Fatal(err)
					}
				}
				needless := func(material *mesh.Material) bool {
					return m.UVs.Present() != (material != nil && material.Texture != nil)
				}
				if n.Name != "roof" && slices.ContainsFunc(m.Materials, needless) { // sheet metal is plain
					t.Errorf("%s: %s has UVs that no texture uses, or the reverse", variant, n.Name)
				}
				if err := m.CheckClosed(); err != nil || m.Volume() <= 0 {
					t.Errorf("%s: %s has the volume %v: %v", variant, n.Name, m.Volume(), err)
				}
			}
		}
	})
}

func TestDetailsShareASilhouette(t *testing.T) {
	eachSample(t, 3, func(t *testing.T, b *building.Building) {
		far := modelled(t, b, building.WithDetail(2))
		triangles := len(flattened(t, far).Triangles)
		for _, detail := range []int{1, 0} {
			near := modelled(t, b, building.WithDetail(detail))
			const sill = 0.07 // all that may stick out
			if p, q := near.Bounds(), far.Bounds(); p.Min.Distance(q.Min) > 2*sill || p.Max.Distance(q.Max) > 2*sill || p.Max[1] != q.Max[1] {
				t.Errorf("detail %d fills %v, and detail 2 %v", detail, p, q)
			}
			more := len(flattened(t, near).Triangles)
			if rooms, _ := ofKind(near, "room"); more <= triangles || (len(rooms) > 0) != (detail == 0) {
				t.Errorf("detail %d has %d rooms and %d triangles, after %d", detail, len(rooms), more, triangles)
			}
			triangles = more
		}
	})
}

func TestWallsHaveThePlansVolume(t *testing.T) {
	b := planned(t, 1, plot(12, 9), building.WithFloors(2))
	floors, _ := ofKind(modelled(t, b), "floor")
	for i, f := range b.Floors {
		area, holes, wells := f.Outline.Area(), 0.0, 0.0
		for _, room := range f.Rooms {
			area -= room.Shape.Area()
		}
		for _, o := range f.Openings {
			holes += o.Width * o.Height * o.Depth
		}
		if got, want := floors[i].Find("walls").Mesh.Volume(), area*f.Height-holes; math.Abs(got-want) > 0.01 {
			t.Errorf("the walls of floor %d hold %v m³, want %v", i, got, want)
		}
		if i == 0 {
			continue
		}
		for _, stair := range b.Floors[i-1].Stairs {
			wells += stair.Well.Area()
		}
		if got, want := floors[i].Find("slab").Mesh.Volume(), (12*9-wells)*b.Slab; wells == 0 || math.Abs(got-want) > 1e-6 {
			t.Errorf("the slab of floor %d holds %v m³, want %v", i, got, want)
		}
	}
}

func TestDoorsSwingIntoTheirRooms(t *testing.T) {
	b := planned(t, 2, plot(12, 9).Transform(polygon.Rotation(1)), building.WithFloors(2))
	shut, shutAt := ofKind(modelled(t, b), "door")
	_, openAt := ofKind(modelled(t, b, building.WithDoorAngle(math.Pi/2)), "door")
	if len(shut) < 4 {
		t.Fatalf("only %d doors", len(shut))
	}
	for i, n := range shut {
		o := b.Floors[n.Extras["floor"].(int)].Openings[n.Extras["opening"].(int)]
		middle, hinge := n.Mesh.Bounds().Centre(), openAt[i].Apply(mesh.Vec3{}).Plan().Sub(o.At)
		across, behind := shutAt[i].Apply(middle).Plan().Sub(o.At).Cross(o.Normal), -openAt[i].Apply(middle).Plan().Sub(o.At).Dot(o.Normal)
		if math.Abs(across) > 0.01 || behind < o.Depth/2+0.4 || hinge.Dot(o.Normal.Perp())*float64(o.Hinge) < o.Width/2-0.04 {
			t.Errorf("%s is %v off centre when shut, and %v behind its wall when open; its hinge is at %v", n.Name, across, behind, hinge)
		}
	}
}

func TestRepeatedFloorsShareMeshes(t *testing.T) {
	for detail := range 2 {
		meshes := func(floors int) int {
			seen := map[*mesh.Mesh]bool{}
			for n := range modelled(t, planned(t, 3, plot(20, 12), building.WithUse(building.Flats), building.WithFloors(floors)), building.WithDetail(detail)).All() {
				seen[n.Mesh] = true
			}
			return len(seen)
		}
		if low, high := meshes(6), meshes(12); high > low+2 {
			t.Errorf("detail %d: %d meshes for 6 floors, and %d for 12", detail, low, high)
		}
	}
}

func TestSetbackLeavesATerrace(t *testing.T) {
	b := planned(t, 4, plot(16, 12), building.WithFloors(2), building.WithSetback(1, plot(10, 12)))
	paving, _ := b.Surface(b.Outside.Floor)
	for detail := range 3 {
		all, area := flattened(t, modelled(t, b, building.WithDetail(detail))), 0.0
		for i := range all.Triangles {
			if c := all.Corners(i); all.FaceNormal(i)[1] > 0.99 && math.Abs(c[0][1]-b.Floors[1].Level) < 1e-6 && all.Material(i).Name == paving.Name {
				area += c[1].Sub(c[0]).Cross(c[2].Sub(c[0])).Length() / 2
			}
		}
		if area < 6*12 {
			t.Errorf("detail %d paves %v m² of a terrace of 72", detail, area)
		}
	}
}

func TestAFileHoldsEachPictureOnce(t *testing.T) {
	var own bytes.Buffer
	if err := png.Encode(&own, image.NewGray(image.Rect(0, 0, 4, 4))); err != nil {
		t.Fatal(err)
	}
	town := new(mesh.Node)
	for i := range 12 {
		b := planned(t, uint64(i), plot(9, 8), building.WithoutInterior())
		for k, s := range b.Surfaces {
			if b.Surfaces[k].Colour.B = uint8(i); s.Code == b.Outside.Roof {
				b.Surfaces[k].Picture, b.Surfaces[k].Size = own.Bytes(), 2
			}
		}
		town.Add(modelled(t, b, building.WithDetail(1)))
	}
	var file bytes.Buffer
	if err := mesh.WriteGLB(&file, town); err != nil {
		t.Fatal(err)
	}
	// Three kinds of facade, the plinths, the openings and the roofs.
	if n := bytes.Count(file.Bytes(), []byte("\x89PNG")); n > 6 || !bytes.Contains(file.Bytes(), own.Bytes()) {
		t.Errorf("the file has %d pictures, or lacks the caller's", n)
	}
}

func TestWhatCannotBeBuiltIsRecorded(t *testing.T) {
	for name, spoil := range map[string]func(*building.Building){
		"roof":    func(b *building.Building) { b.Roof.Height = math.NaN() },
		"opening": func(b *building.Building) { b.Floors[0].Openings[0].Shape = building.Profiled },
	} {
		for detail := range 2 {
			b := planned(t, 5, plot(9, 8))
			b.Floors[0].Openings = slices.Clone(b.Floors[0].Openings)
			b.Floors[0].Openings[0] = b.Floors[0].Openings[b.Entrances[0].Opening]
			spoil(b)
			root, err := b.Model(building.WithDetail(detail))
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if warnings, _ := root.Extras["warnings"].([]string); len(warnings) == 0 || root.Validate() != nil || root.Bounds().Size()[1] < 2 {
				t.Errorf("%s, detail %d: the model fills %v, with the warnings %q", name, detail, root.Bounds(), warnings)
			}
		}
	}
}

func TestModelRefusesBadInput(t *testing.T) {
	for name, spoil := range map[string]func(*building.Building){
		"no floors": func(b *building.Building) { b.Floors = nil },
		"level":     func(b *building.Building) { b.Floors[1].Level = math.NaN() },
		"outline":   func(b *building.Building) { b.Floors[0].Outline.Outer = nil },
		"entrance":  func(b *building.Building) { b.Entrances[0].Opening = 999 },
		"room":      func(b *building.Building) { b.Floors[0].Openings[1].Rooms[0] = 999 },
		"width":     func(b *building.Building) { b.Floors[0].Openings[1].Width = math.Inf(1) },
		"stair":     func(b *building.Building) { b.Floors[0].Stairs[0].Treads[0].Shape = nil },
		"railing":   func(b *building.Building) { b.Floors[0].Stairs[0].Railings[0].Feet = nil },
		"pieces":    func(b *building.Building) { b.Pieces = nil },
		"pattern":   func(b *building.Building) { b.Surfaces[0].Pattern = 99 },
	} {
		b := planned(t, 6, plot(12, 9), building.WithFloors(2))
		spoil(b)
		if _, err := b.Model(); !errors.Is(err, building.ErrInvalid) {
			t.Errorf("%s: %v", name, err)
		}
	}
	b := planned(t, 6, plot(12, 9))
	for i, opt := range []building.ModelOption{nil, building.WithDetail(-1), building.WithDetail(3), building.WithDoorAngle(math.NaN())} {
		if _, err := b.Model(opt); !errors.Is(err, building.ErrInvalid) {
			t.Errorf("option %d: %v", i, err)
		}
	}
	if _, err := (*building.Building)(nil).Model(); !errors.Is(err, building.ErrInvalid) {
		t.Errorf("nil plan: %v", err)
	}
}

func TestModelWithstandsHostileInput(t *testing.T) {
	side, details := float64(testkit.Rounds(3, 7)), []int{0, 1, 2}[:testkit.Rounds(1, 3)]
	if testing.Short() {
		details = []int{2}
	}
	b := planned(t, 7, plot(side, side), building.WithFloors(testkit.Rounds(1, 2)), building.WithUse(building.OpenHall))
	for _, detail := range details {
		testkit.Hostile(t, func(b *building.Building) error {
			_, err := b.Model(building.WithDetail(detail))
			return err
		}, b)
	}
	testkit.Hostile(t, func(detail int, angle float64) error {
		_, err := b.Model(building.WithDetail(detail), building.WithDoorAngle(angle))
		return err
	}, 2, 0.5)
}

func TestOnlyRoomsGlowAndOnlyIfAskedTo(t *testing.T) {
	b := planned(t, 8, plot(9, 8), building.WithFloors(1))
	facade, _ := b.Surface(b.Outside.Facade)
	glowing := func(opts ...building.ModelOption) (names []string) {
		for n := range modelled(t, b, opts...).All() {
			if n.Mesh == nil {
				continue
			}
			if n.Mesh.Colours.Present() {
				names = append(names, "shading")
			}
			for _, material := range n.Mesh.Materials {
				if material.Emissive.R > 0 {
					names = append(names, material.Name)
				}
			}
		}
		return names
	}
	wall, _ := b.Surface(b.Floors[0].Rooms[0].Surfaces.Wall)
	if names := glowing(); !slices.Contains(names, wall.Name) || !slices.Contains(names, "shading") || slices.Contains(names, facade.Name) {
		t.Errorf("by default these glow: %q", names)
	}
	if names := slices.Concat(glowing(building.WithoutIndoorLight()), glowing(building.WithDetail(1))); len(names) > 0 {
		t.Errorf("without indoor light these glow: %q", names)
	}
}

func TestDecorStaysInItsRooms(t *testing.T) {
	eachSample(t, 2, func(t *testing.T, b *building.Building) {
		floors, _ := ofKind(modelled(t, b), "floor")
		for i, floor := range floors {
			things, _ := ofKind(floor, "decor")
			if len(things) == 0 && b.Use == building.House {
				t.Errorf("floor %d is bare", i)
			}
			for _, thing := range things {
				for _, p := range thing.Mesh.Positions {
					holds := func(room building.Room) bool { return room.Shape.SignedDistance(p.Plan()) < 0.01 }
					if !slices.ContainsFunc(b.Floors[i].Rooms, holds) || p[1] > b.Floors[i].Height {
						t.Fatalf("floor %d has decor at %v", i, p)
					}
				}
			}
		}
	})
}

func TestGoldenModel(t *testing.T) {
	b := planned(t, 9, plot(8, 7).Transform(polygon.Rotation(0.5)), building.WithFloors(2))
	var meshes []*mesh.Mesh
	for _, opts := range [][]building.ModelOption{{building.WithDoorAngle(1)}, {building.WithDetail(1)}, {building.WithCollision()}} {
		all := flattened(t, modelled(t, b, append(opts, building.WithoutTextures())...))
		meshes = append(meshes, all)
	}
	testkit.Golden(t, "786284b016118538", meshes)
}

func BenchmarkModel(b *testing.B) {
	for _, c := range []struct {
		name string
		plan *building.Building
	}{
		{"house", planned(b, 1, plot(12, 10), building.WithFloors(3), building.WithRooms(14))},
		{"block", planned(b, 1, plot(100, 100), building.WithFloors(10), building.WithUse(building.Flats))},
	} {
		for detail := range 3 {
			b.Run(fmt.Sprintf("%s/detail%d", c.name, detail), func(b *testing.B) {
				b.ReportAllocs()
				modelled(b, c.plan, building.WithDetail(detail)) // draws the patterns, once for the process
				for b.Loop() {
					modelled(b, c.plan, building.WithDetail(detail))
				}
			})
		}
	}
}
