package dungeon

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func model(t *testing.T, d *Dungeon, opts ...ModelOption) *mesh.Node {
	t.Helper()
	root, err := d.Model(append(opts, WithoutTextures())...)
	if err != nil {
		t.Fatalf("%v\n%s", err, d.ASCII())
	}
	return root
}

// A floorPlan holds the level faces of a model, seen from above.
type floorPlan []struct {
	ring   polygon.Ring
	height float64
}

func levelFaces(root *mesh.Node) (plan floorPlan) {
	for node, place := range root.All() {
		if kind := node.Extras["kind"]; node.Mesh == nil || kind == "door" || kind == "key" || node.Name == "inlay" || node.Name == "stalactites" {
			continue
		}
		for i := range node.Mesh.Triangles {
			corners := node.Mesh.Corners(i)
			a, b, c := place.Apply(corners[0]), place.Apply(corners[1]), place.Apply(corners[2])
			if a[1] == b[1] && a[1] == c[1] {
				plan = append(plan, floorPlan{{polygon.Ring{{X: a[0], Y: a[2]}, {X: b[0], Y: b[2]}, {X: c[0], Y: c[2]}}, a[1]}}...)
			}
		}
	}
	return plan
}

// around returns the nearest faces at or below p, and above it.
func (plan floorPlan) around(p mesh.Vec3) (below, above float64) {
	below, above = math.Inf(-1), math.Inf(1)
	for _, face := range plan {
		if face.height <= below || face.height >= above || !face.ring.Contains(polygon.Point{X: p[0], Y: p[2]}) {
			continue
		}
		if face.height <= p[1] {
			below = face.height
		} else {
			above = face.height
		}
	}
	return below, above
}

func checkSolids(t *testing.T, d *Dungeon) {
	t.Helper()
	checked, rooms := map[*mesh.Mesh]bool{nil: true}, 0
	for node := range model(t, d, WithCeilings()).All() {
		rooms += count(node.Extras["kind"] == "room")
		if checked[node.Mesh] {
			continue
		}
		if err := errors.Join(node.Mesh.Validate(), node.Mesh.CheckClosed()); err != nil || node.Mesh.Volume() <= 0 {
			t.Fatalf("%s has a volume of %v: %v\n%s", node.Name, node.Mesh.Volume(), err, d.ASCII())
		}
		checked[node.Mesh] = true
	}
	if rooms != len(d.Rooms) {
		t.Fatalf("%d markers for %d rooms", rooms, len(d.Rooms))
	}
}

func TestModelsAreClosedSolids(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		for seed := range uint64(testkit.Rounds(1, 50)) {
			checkSolids(t, build(t, m, seed, 36, 30, WithLevels(2), WithTemplates(shrine), WithEntrance(West), WithCellSize(1.3)))
		}
	})
}

func TestWallsThatTouchByACornerStayClosed(t *testing.T) {
	maze := Template{Name: "maze", Plan: "###+###\n#.....#\n#.#...#\n#..#..#\n#....##\n#...###\n#######"}
	for _, m := range []Method{MethodBSP, MethodCaves} {
		checkSolids(t, build(t, m, 1, 20, 20, WithTemplates(maze)))
	}
}

func TestStairsCanBeWalkedDown(t *testing.T) {
	for seed, size := range []float64{1, 1.7, 2, 2, 2, 7} {
		d := build(t, MethodBSP, uint64(seed), 30, 30, WithLevels(2), WithCellSize(size), WithLevelHeight(3+float64(seed)))
		plan, s := levelFaces(model(t, d, WithCeilings())), d.Stairs[0]
		from, to, height := d.Position(s.Head), d.Position(s.Foot()), 0.0
		for share := 0.0001; share < 1; share += 0.002 {
			p := from.Lerp(to, share)
			floor, roof := plan.around(mesh.Vec3{p[0], height + 0.01, p[2]})
			if height-floor > 0.18 || roof-floor < 2.1 {
				t.Fatalf("seed %d: at %v a step from %v to %v, under %v", seed, p, height, floor, roof)
			}
			height = floor
		}
		if height != to[1] {
			t.Errorf("seed %d: the stair ends at %v, want %v", seed, height, to[1])
		}
	}
}

func TestEveryOpenCellHasAFloorAndHeadroomAndIsRoofedOnRequest(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		d := build(t, m, 2, 26, 22, WithEntrance(North))
		roofed, open := levelFaces(model(t, d, WithCeilings())), levelFaces(model(t, d))
		for p, tile := range d.Levels[0].Tiles.All() {
			if at := d.Position(Cell{p.X, p.Y, 0}); tile == TileFloor || tile == TileCorridor {
				floor, roof := roofed.around(at)
				if _, sky := open.around(at); floor != 0 || math.Abs(roof-3.6) > 1e-9 || !math.IsInf(sky, 1) {
					t.Fatalf("%v has its floor at %v and its roof at %v, or at %v without ceilings", p, floor, roof, sky)
				}
			}
		}
	})
}

func TestTorchesHangOnWallsAndDecorationCanBeLeftOut(t *testing.T) {
	d, torches := build(t, MethodBSP, 1, 40, 30, WithOrnament(1)), 0
	root := model(t, d)
	for node, place := range root.All() {
		if node.Extras["kind"] != "torch" {
			continue
		}
		flame, _ := d.CellAt(place.Apply(mesh.Vec3{}))
		behind, _ := d.CellAt(place.Apply(mesh.Vec3{0, 0, -torchReach - 0.01}))
		if torches++; !d.Tile(flame).Walkable() || d.Tile(behind) != TileWall {
			t.Errorf("a torch burns over %v and hangs on %v", d.Tile(flame), d.Tile(behind))
		}
	}
	if bare := model(t, d, WithoutDecoration()); torches < len(d.Rooms) || root.Find("column") == nil || bare.Find("torch") != nil || bare.Find("column") != nil {
		t.Errorf("%d torches in %d rooms, no column, or decoration that was not wanted", torches, len(d.Rooms))
	}
}

func TestCaveWallsAreSmoothAndMeetTheFloor(t *testing.T) {
	d := build(t, MethodCaves, 1, 40, 30, WithLocks(0))
	floor := d.shape(0, func(_ Cell, t Tile) bool { return t.Walkable() })
	walls := slices.Concat(d.shape(0, func(_ Cell, t Tile) bool { return t == TileWall }).Rings()...)
	if err := floor.Validate(); err != nil {
		t.Error(err)
	}
	for _, ring := range floor.Rings() {
		for i, p := range ring {
			q, r := ring[(i+1)%len(ring)], ring[(i+2)%len(ring)]
			if turn := q.Sub(p).Unit().Dot(r.Sub(q).Unit()); turn < 0.3 || !slices.Contains(walls, p) {
				t.Fatalf("at %v the floor's edge turns by %v rad, or leaves the wall", q, math.Acos(turn))
			}
		}
	}
}

func TestOutputsRefuseWhatIsNotADungeon(t *testing.T) {
	good := build(t, MethodBSP, 1, 20, 20)
	for _, d := range []*Dungeon{nil, {}, {Levels: good.Levels, CellSize: math.NaN()}} {
		_, errModel := d.Model()
		_, errPicture := d.Picture(0, 4)
		for _, err := range []error{errModel, errPicture, d.Validate(), WriteJSON(&strings.Builder{}, d), WriteTMX(&strings.Builder{}, d)} {
			if !errors.Is(err, ErrInvalid) {
				t.Errorf("got %v, want an invalid value", err)
			}
		}
	}
	for _, args := range [][2]int{{1, 4}, {-1, 4}, {0, 0}, {0, math.MaxInt}} {
		if _, err := good.Picture(args[0], args[1]); !errors.Is(err, ErrInvalid) {
			t.Errorf("Picture%v: %v", args, err)
		}
	}
}

func TestCaveWallsAreShadedAsTheirFacesLie(t *testing.T) {
	d := build(t, MethodCaves, 1, 32, 32, WithEntrance(West), WithTemplates(nook))
	for node := range model(t, d).All() {
		if node.Name != "walls 0" {
			continue
		}
		walls, smoothed := node.Mesh, node.Mesh.Clone()
		if err := smoothed.SmoothNormals(math.Acos(creaseCosine)); err != nil {
			t.Fatal(err)
		}
		for i := range walls.Triangles {
			got, want := walls.Normals.Corners(walls, i), smoothed.Normals.Corners(smoothed, i)
			for c := range got {
				if got[c].Dot(want[c]) < 0.9 {
					t.Fatalf("corner %d of triangle %d has the normal %v, want about %v", c, i, got[c], want[c])
				}
			}
		}
		return
	}
	t.Fatal("the model has no walls")
}

func TestGoldenModelAndPicture(t *testing.T) {
	d := build(t, MethodDrunkard, 1, 20, 16, WithLevels(2), WithLocks(1), WithCellSize(1.7))
	picture, err := d.Picture(0, 6)
	if err != nil {
		t.Fatal(err)
	}
	testkit.Golden(t, "012f8a2ba27432e4", model(t, d, WithCeilings()), picture.Pix)
}

func BenchmarkModel(b *testing.B) {
	for _, m := range []Method{MethodBSP, MethodCaves} {
		for _, side := range []int{64, 200, 640} {
			b.Run(fmt.Sprintf("%v/%d", m, side), func(b *testing.B) {
				d := build(b, m, 1, side, side)
				for b.Loop() {
					if _, err := d.Model(WithCeilings(), WithoutTextures()); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
