package building_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// standingRoom returns where the middle of a walker can be on a floor. It reads no way and no spot.
func standingRoom(t *testing.T, b *building.Building, floor int) polygon.Set {
	t.Helper()
	var open, taken []polygon.Ring
	f := b.Floors[floor]
	for _, r := range f.Rooms {
		open = append(open, r.Shape.Rings()...)
		for _, item := range r.Furniture {
			taken = append(taken, slab(item.At, item.Facing, b.Pieces[item.Piece].Width, b.Pieces[item.Piece].Depth))
		}
	}
	for _, o := range f.Openings {
		if o.Kind == building.Door || o.Kind == building.Passage {
			open = append(open, slab(o.At, o.Normal, o.Width-0.08, o.Depth+0.01))
		}
	}
	for _, s := range slices.Concat(f.Stairs, b.Floors[max(floor-1, 0)].Stairs) {
		taken = append(taken, s.Well)
	}
	floorSpace, err1 := polygon.Fill(polygon.NonZero, open...)
	obstacles, err2 := polygon.Fill(polygon.NonZero, taken...)
	free, err3 := polygon.Difference(floorSpace, obstacles)
	free, err4 := polygon.Offset(free, 0.02-building.Clearance, polygon.WithJoin(polygon.RoundJoin))
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		t.Fatal(err)
	}
	return free
}

func TestAWalkerReachesEveryRoom(t *testing.T) {
	for seed := range rounds(12, 1200) {
		b := ordinary(t, seed, building.WithStair(building.StairKind(seed%4)), building.WithFit(building.Fit(seed/4%4), building.Fit(seed/2%4), building.Fit(seed/3%4)))
		door := b.Floors[0].Openings[b.Entrances[0].Opening]
		start := door.At.Sub(door.Normal.Scale(door.Depth/2 + 0.3))
		for i, f := range b.Floors {
			free := standingRoom(t, b, i)
			at := slices.IndexFunc(free, func(p polygon.Polygon) bool { return p.Contains(start) })
			for k, r := range f.Rooms {
				if at < 0 || !free[at].Contains(r.Spot) {
					t.Fatalf("seed %d: room %d on floor %d is cut off", seed, k, i)
				}
			}
			for _, s := range f.Stairs {
				if start = s.Walk[len(s.Walk)-1]; !free[at].Contains(s.Walk[0]) || s.Kind != building.StairKind(seed%4) {
					t.Fatalf("seed %d: the %v stair on floor %d is cut off, or of another kind", seed, s.Kind, i)
				}
			}
		}
	}
}

func TestAnyOutlineGetsAValidPlan(t *testing.T) {
	for seed := range rounds(60, 5000) {
		rng := testkit.Rand(seed)
		outline := awkward(t, rng)
		use, edge := building.Use(rng.IntN(5)), rng.IntN(len(outline.Outer)-1)
		opts := []building.Option{building.WithNearest(), building.WithUse(use), building.WithFloors(1 + rng.IntN(4))}
		for _, extra := range []building.Option{
			building.WithPartyWallsUpTo(12*rng.Float64(), polygon.Path(outline.Outer[edge:edge+2])),
			building.WithEntrances(outline.Outer[0].Lerp(outline.Outer[1], rng.Float64()), outline.Outer[edge]),
			building.WithWalls(0.25+0.6*rng.Float64(), 0.05+0.2*rng.Float64()),
			building.WithDoorSize(0.93+rng.Float64(), 2.1),
			building.WithRoomHeight(2.2 + 2*rng.Float64()),
			building.WithStair(building.StairKind(rng.IntN(4))),
			building.WithFit(building.Fit(rng.IntN(4)), building.Fit(rng.IntN(4)), building.Fit(rng.IntN(4))),
			building.WithWindowSize(0.3+2*rng.Float64(), 1, 0.8),
			building.WithEntranceStyle(building.American),
		} {
			if rng.IntN(5) == 0 {
				opts = append(opts, extra)
			}
		}
		if use != building.OpenHall && rng.IntN(8) == 0 {
			opts = append(opts, building.WithRooms(1+rng.IntN(12)))
		}
		if (use == building.House || use == building.Offices) && rng.IntN(4) == 0 {
			opts = append(opts, building.WithLayout(building.SeedAndGrow))
		}
		if upper, _ := polygon.Offset(polygon.Set{outline}, -0.01-2*rng.Float64()); len(upper) > 0 && rng.IntN(6) == 0 {
			opts = append(opts, building.WithSetback(1+rng.IntN(2), upper[0]))
		}
		b, err := building.Generate(rng, outline, opts...)
		if err == nil {
			err = b.Validate()
		}
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		} else if len(b.Floors[len(b.Floors)-1].Rooms) == 0 && len(b.Warnings) == 0 {
			t.Errorf("seed %d: a floor is solid, and no warning says why", seed)
		}
	}
}

func TestRoomsAreFitToLiveIn(t *testing.T) {
	var rooms, misshapen, lit, dark, bare int
	essential := map[building.RoomKind]string{building.Bedroom: "bed", building.Kitchen: "counter", building.LivingRoom: "sofa", building.Bathroom: "bath"}
	for seed := range rounds(30, 1500) {
		b := ordinary(t, seed)
		for _, f := range b.Floors {
			windows := openingsOf(f, building.Window)
			for i, r := range f.Rooms {
				if r.Kind == building.Hall || r.Kind == building.Corridor {
					continue
				}
				least, size := 1.8, polygon.SmallestRectangle(r.Shape.Outer)
				if r.Kind == building.Toilet || r.Kind == building.Cupboard {
					least = 1.2
				}
				if rooms++; size.Width < least || size.Length > 3*size.Width {
					misshapen++
				}
				if group := essential[r.Kind]; group != "" && !slices.ContainsFunc(r.Furniture, func(item building.Furniture) bool { return b.Pieces[item.Piece].Group == group }) {
					bare++
				}
				switch {
				case r.Kind != building.Bedroom && r.Kind != building.LivingRoom:
				case slices.ContainsFunc(windows, func(o building.Opening) bool { return o.Rooms[0] == i }):
					lit++
				default:
					dark++
				}
			}
		}
	}
	if misshapen*20 > rooms || dark*100 > lit || bare*100 > rooms {
		t.Errorf("of %d rooms, %d are misshapen and %d lack their main piece of furniture; %d are dark for %d lit", rooms, misshapen, bare, dark, lit)
	}
}

func TestRoomsAreDealtEvenlyByBothLayouts(t *testing.T) {
	for seed := range rounds(12, 2400) {
		outline, _ := building.Outline(testkit.Rand(seed), []building.Shape{building.Rectangle, building.LShape, building.TShape}[seed%3], 14, 12)
		b := generate(t, seed, outline, building.WithFloors(3), building.WithRooms(14), building.WithLayout(building.Layout(seed%2)))
		for i, want := range []int{5, 5, 4} {
			if got := livedIn(b.Floors[i]); len(got) != want {
				t.Errorf("seed %d: floor %d has %v, want %d rooms", seed, i, got, want)
			}
		}
	}
}

func TestEachFlatHasItsOwnDoorAndProgramme(t *testing.T) {
	want := []building.RoomKind{building.Bathroom, building.Bedroom, building.Kitchen, building.LivingRoom}
	for seed := range rounds(3, 200) {
		b := generate(t, seed, box(36, 15), building.WithUse(building.Flats), building.WithFloors(2), building.WithRooms(4))
		f, flats, doors := b.Floors[1], map[int][]building.RoomKind{}, map[int]int{}
		for _, r := range f.Rooms {
			if r.Unit > 0 && r.Kind != building.Hall {
				flats[r.Unit] = append(flats[r.Unit], r.Kind)
			}
		}
		for _, o := range openingsOf(f, building.Door) {
			if in, out := f.Rooms[o.Rooms[0]], f.Rooms[o.Rooms[1]]; in.Unit != out.Unit && out.Kind == building.Corridor {
				doors[in.Unit]++
			}
		}
		for unit, kinds := range flats {
			if slices.Sort(kinds); !slices.Equal(kinds, want) || doors[unit] != 1 || len(flats) < 4 {
				t.Errorf("seed %d: flat %d of %d has %v and %d doors to the corridor", seed, unit, len(flats), kinds, doors[unit])
			}
		}
	}
}

func TestEachShopHasADoorToTheStreet(t *testing.T) {
	b, shops := generate(t, 1, box(36, 14), building.WithUse(building.ShopAndFlats), building.WithFloors(2)), 0
	for i, r := range b.Floors[0].Rooms {
		if r.Kind != building.Shop {
			continue
		}
		if shops++; !slices.ContainsFunc(b.Entrances, func(e building.Entrance) bool { return b.Floors[0].Openings[e.Opening].Rooms[0] == i }) {
			t.Errorf("shop %d has no entrance", r.Unit)
		}
	}
	if shops < 2 || b.Dwellings < 3 {
		t.Errorf("got %d shops below %d flats", shops, b.Dwellings)
	}
}

func TestGenerateDrawsOnceAndSharesNothing(t *testing.T) {
	rng, twin, outline := testkit.Rand(1), testkit.Rand(1), box(20, 12)
	b, err := building.Generate(rng, outline, building.WithUse(building.Flats))
	if twin.Uint64(); err != nil || rng.Uint64() != twin.Uint64() {
		t.Fatalf("it did not draw exactly once (%v)", err)
	}
	top := testkit.Hash(b.Floors[3])
	for _, f := range b.Floors[:3] {
		f.Outline.Outer[0].X, f.Rooms[1].Shape.Outer[0].X, f.Rooms[1].Ways[0][0].X, f.Openings[0].Width = 99, 99, 99, 99
	}
	if testkit.Hash(b.Floors[3]) != top || !reflect.DeepEqual(outline, box(20, 12)) {
		t.Error("a floor shares memory with another, or with the outline")
	}
}

func TestGoldenPlans(t *testing.T) {
	slanted := polygon.Polygon{Outer: polygon.Ring{{}, {X: 21, Y: 2}, {X: 22, Y: 13}, {X: 9, Y: 12}, {X: 8, Y: 18}, {X: -1, Y: 17}}}
	testkit.Golden(t, "971fbfdb7709864d",
		generate(t, 1, box(11, 9), building.WithStair(building.SpiralStair)),
		generate(t, 2, box(11, 9), building.WithLayout(building.SeedAndGrow)),
		generate(t, 3, slanted, building.WithUse(building.ShopAndFlats), building.WithFloors(2)),
		generate(t, 4, slanted, building.WithUse(building.Offices), building.WithFloors(2)))
}
