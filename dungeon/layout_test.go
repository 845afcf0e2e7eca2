package dungeon

import (
	"image"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// walkFrom measures a level of one storey with the general search of package grid.
func walkFrom(t *testing.T, d *Dungeon, from Cell) *grid.Field {
	t.Helper()
	tiles := d.Levels[0].Tiles
	field, err := grid.DistanceField(tiles.Cols, tiles.Rows, []grid.Point{from.Point()}, grid.Four, func(_, to grid.Point) float64 {
		return 1 / float64(count(tiles.At(to.X, to.Y).Walkable()))
	})
	if err != nil {
		t.Fatal(err)
	}
	return field
}

func TestDistancesAreShortestAndTheEndsFarApart(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		d := build(t, m, 3, 60, 44)
		field, longest := walkFrom(t, d, d.Start), 0.0
		for _, s := range d.Spawns {
			if want := field.At(s.Cell.X, s.Cell.Y); float64(s.Distance) != want {
				t.Errorf("spawn at %v is %d steps away, want %v", s.Cell, s.Distance, want)
			}
		}
		for _, room := range d.Rooms {
			if want := field.At(room.Centre.X, room.Centre.Y); float64(room.Distance) != want {
				t.Errorf("room at %v is %d steps away, want %v", room.Centre, room.Distance, want)
			}
			from := walkFrom(t, d, room.Centre)
			for _, other := range d.Rooms {
				longest = max(longest, from.At(other.Centre.X, other.Centre.Y))
			}
		}
		if got := field.At(d.Goal.X, d.Goal.Y); got < 0.75*longest || len(d.Spawns) == 0 || len(d.Locks) == 0 {
			t.Errorf("the goal is %v steps away and the farthest rooms %v; %d spawns, %d locks", got, longest, len(d.Spawns), len(d.Locks))
		}
	})
}

func TestLoopsComeOnlyWhenAskedFor(t *testing.T) {
	for _, m := range []Method{MethodScatter, MethodBSP} {
		for seed := range uint64(10) {
			loops := func(opts ...Option) int {
				d := build(t, m, seed, 64, 64, opts...)
				return len(d.Doors) - (len(d.Rooms) + len(d.Corridors) - 1)
			}
			if none, some := loops(WithLoops(0)), loops(); none != 0 || some < 1 {
				t.Errorf("%v, seed %d: %d loops at a share of 0, and %d by default", m, seed, none, some)
			}
		}
	}
}

func TestCorridorsNeitherDoubleNorScrape(t *testing.T) {
	for _, m := range []Method{MethodScatter, MethodBSP} {
		cells, scraping := 0, 0
		for seed := range uint64(30) {
			d := build(t, m, seed, 64, 64)
			var pairs [][]int
			for _, corridor := range d.Corridors {
				var rooms []int
				for _, door := range corridor.Doors {
					rooms = append(rooms, slices.Max(d.Doors[door].Rooms[:]))
				}
				slices.Sort(rooms)
				if len(rooms) < 2 || slices.ContainsFunc(pairs, func(other []int) bool { return slices.Equal(other, rooms) }) {
					t.Fatalf("%v, seed %d: the corridor at %v leads nowhere or doubles another\n%s", m, seed, corridor.Cells[0], d.ASCII())
				}
				pairs = append(pairs, rooms)
				for _, p := range corridor.Cells {
					cells++
					for way := range North + 1 {
						if c := (Cell{p.X, p.Y, 0}); d.Tile(c.plus(way.Step())) == TileWall && d.Tile(c.plus(way.Step().Mul(2))).Walkable() {
							scraping++
						}
					}
				}
			}
		}
		if scraping*500 > cells {
			t.Errorf("%v: %d of %d corridor cells share a wall with other floor", m, scraping, cells)
		}
	}
}

func TestABodyAsWideAsACorridorPassesEverywhereButDoors(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		for width := 2; width <= 4; width++ {
			d := build(t, m, 5, 70, 60, WithCorridorWidth(width), WithLocks(0))
			tiles, fits := d.Levels[0].Tiles, grid.New[bool](70, 60)
			for p := range fits.All() {
				body := image.Rect(0, 0, width, width).Add(p)
				fits.Set(p.X, p.Y, body.In(tiles.Bounds()) && !slices.ContainsFunc(tiles.Crop(body).Cells, func(t Tile) bool { return !t.Walkable() || t.portal() && !m.natural() }))
			}
			want := len(d.Rooms) + len(d.Corridors)
			if m.natural() {
				want = 1
			}
			if _, regions := grid.Regions(fits, grid.Four, func(in bool) bool { return in }); len(regions) != want {
				t.Errorf("a body %d wide has %d separate places, want %d\n%s", width, len(regions), want, d.ASCII())
			}
		}
	})
}

func TestPartitionsHalveTheirParentsAndHoldTheRooms(t *testing.T) {
	d := build(t, MethodBSP, 2, 64, 48)
	tree, leaves := d.Levels[0].Partitions, 0
	area := func(r image.Rectangle) int { return r.Dx() * r.Dy() }
	lastCut := area(tree[0].Bounds)
	for _, p := range tree {
		if p.Children[0] < 0 {
			if leaves++; !d.Rooms[p.Room].Bounds.In(p.Bounds) {
				t.Errorf("room %d lies outside its leaf", p.Room)
			}
			continue
		}
		a, b := tree[p.Children[0]].Bounds, tree[p.Children[1]].Bounds
		if lastCut = min(lastCut, area(p.Bounds)); a.Union(b) != p.Bounds || a.Overlaps(b) || area(a)+area(b) != area(p.Bounds) {
			t.Errorf("%v and %v do not divide %v", a, b, p.Bounds)
		}
	}
	if leaves != len(d.Rooms) || slices.ContainsFunc(tree, func(p Partition) bool { return p.Children[0] < 0 && area(p.Bounds) > lastCut*3/2 }) {
		t.Errorf("%d leaves for %d rooms, or a leaf is much larger than a part that was cut", leaves, len(d.Rooms))
	}
}

func TestTheEntranceOpensOnTheChosenSide(t *testing.T) {
	eachMethod(t, func(t *testing.T, m Method) {
		for side, edge := range map[Direction]polygon.Point{East: {X: 150}, South: {Y: 120}, West: {}, North: {}} {
			d := build(t, m, 4, 50, 40, WithEntrance(side), WithCellSize(3), WithCorridorWidth(2))
			e, start := d.Entrance, d.Position(d.Start)
			onEdge := e.Position.X == edge.X && side%2 == East || e.Position.Y == edge.Y && side%2 == South
			if !onEdge || e.Span.Dx()*e.Span.Dy() != 2 || d.contains(d.Start.plus(side.Step())) || start.Distance(mesh.Lift(e.Position, 0)) > 2.2 {
				t.Errorf("%v: the entrance is %+v and the start %v", side, *e, d.Start)
			}
		}
	})
}

func TestCellsAndPositionsConvertBothWays(t *testing.T) {
	d := build(t, MethodCaves, 1, 30, 24, WithLevels(2), WithCellSize(2.5), WithLevelHeight(4))
	if got, want := d.Position(Cell{2, 3, 1}), (mesh.Vec3{6.25, -4, 8.75}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	var outlines []polygon.Set
	for i := range d.Rooms {
		outlines = append(outlines, d.Outline(i))
	}
	for level := range d.Levels {
		for p := range d.Levels[level].Tiles.All() {
			c := Cell{p.X, p.Y, level}
			at := d.Position(c).Add(mesh.Vec3{1.2, 1.8, -1.2})
			holder := slices.IndexFunc(d.Rooms, func(r Room) bool {
				return r.Centre.Level == level && outlines[d.RoomAt(r.Centre)].Contains(polygon.Point{X: at[0], Y: at[2]})
			})
			if got, ok := d.CellAt(at); !ok || got != c || d.RoomAt(got) != holder {
				t.Fatalf("%v is in cell %v and room %d, want %v and %d", at, got, d.RoomAt(got), c, holder)
			}
		}
	}
	for _, outside := range []mesh.Vec3{{-0.1, 0, 1}, {1, 4, 1}, {1, -5, 1}, {1e300, 0, 0}} {
		if c, ok := d.CellAt(outside); ok {
			t.Errorf("%v is in cell %v", outside, c)
		}
	}
}
