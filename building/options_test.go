package building_test

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestARefusalSaysWhatWouldFit(t *testing.T) {
	_, err := building.Generate(testkit.Rand(1), box(7, 6), building.WithFloors(1), building.WithRooms(30))
	if !errors.Is(err, building.ErrImpossible) {
		t.Fatalf("got %v", err)
	}
	b := generate(t, 1, box(7, 6), building.WithFloors(1), building.WithRooms(30), building.WithNearest())
	n := len(livedIn(b.Floors[0]))
	if len(b.Warnings) != 1 || err.Error() != "building: "+b.Warnings[0].Reason || !strings.HasSuffix(err.Error(), fmt.Sprintf("(%d do)", n)) {
		t.Errorf("the error is %q, but the nearest plan has %d rooms and the warnings %v", err, n, b.Warnings)
	}
	generate(t, 1, box(7, 6), building.WithFloors(1), building.WithRooms(n))
}

func TestWhatCannotBeHonouredIsRefusedByName(t *testing.T) {
	type options = []building.Option
	for want, opts := range map[string]options{
		"number of floors":       {building.WithFloors(0)},
		"riser":                  {building.WithRiser(0.21)},
		"open hall":              {building.WithUse(building.OpenHall), building.WithRooms(3)},
		"houses and offices":     {building.WithUse(building.Flats), building.WithLayout(building.SeedAndGrow)},
		"WithProgramme for 1":    {building.WithRooms(2), building.WithProgramme(building.RoomSpec{Kind: building.Study})},
		"overhangs":              {building.WithSetback(1, box(20, 4))},
		"(2 do)":                 {building.WithFloors(5), building.WithHeight(7)},
		"need each other":        {building.WithOpeningShapes(building.Profiled, building.Arched)},
		"no surface":             {building.WithOutside(building.SurfaceSet{Roof: building.SurfaceCode{Type: 5, Subtype: 77}})},
		"no piece before it":     {building.WithFurniture(building.Piece{Width: 1, Height: 1, Depth: 1, Beside: "throne"})},
		"no free wall":           {building.WithPartyWalls(polygon.Path{{}, {X: 10}, {X: 10, Y: 8}, {Y: 8}, {}})},
		"entrance at (5.0, 0.0)": {building.WithPartyWalls(polygon.Path{{}, {X: 10}}), building.WithEntrances(polygon.Point{X: 5})},
	} {
		_, err := building.Generate(testkit.Rand(1), box(10, 8), opts...)
		if !errors.Is(err, building.ErrInvalid) && !errors.Is(err, building.ErrImpossible) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	grown := building.WithLayout(building.SeedAndGrow)
	if b := generate(t, 1, box(5, 4), grown, building.WithUse(building.OpenHall), building.WithNearest()); len(b.Warnings) != 1 || b.Warnings[0].Kind != building.IgnoredOption {
		t.Errorf("as a wish, a layout for a hall gives the warnings %v", b.Warnings)
	}
	for _, outline := range []polygon.Polygon{box(2001, 10), box(400, 400), box(40, 40)} {
		if _, err := building.Generate(testkit.Rand(1), outline, grown); !errors.Is(err, building.ErrLimit) {
			t.Errorf("%v: got %v", outline, err)
		}
	}
}

func TestASpiralIsTheLastResort(t *testing.T) {
	for size, spiral := range map[polygon.Point]bool{{X: 10, Y: 8}: false, {X: 6, Y: 5}: false, {X: 3.7, Y: 3.7}: true} {
		b := generate(t, 1, box(size.X, size.Y), building.WithFloors(2), building.WithUse(building.OpenHall))
		if kind := b.Floors[0].Stairs[0].Kind; (kind == building.SpiralStair) != spiral {
			t.Errorf("%v has a stair of kind %v", size, kind)
		}
	}
}

func TestALongBlockHasStairsWithinReach(t *testing.T) {
	b := generate(t, 1, box(190, 12), building.WithUse(building.Offices), building.WithFloors(2))
	for x := 1.0; x < 190; x++ {
		if !slices.ContainsFunc(b.Floors[0].Stairs, func(s building.Stair) bool { return s.Well.Centroid().Distance(polygon.Point{X: x, Y: 6}) < 35 }) {
			t.Fatalf("no stair is near x = %v", x)
		}
	}
	if n := len(b.Floors[0].Stairs); n > 5 {
		t.Errorf("got %d stairs, where 3 would do", n)
	}
}

func TestTheFrontDoorGoesWhereItIsAsked(t *testing.T) {
	front := func(b *building.Building) (building.Opening, building.RoomKind) {
		door := b.Floors[0].Openings[b.Entrances[0].Opening]
		return door, b.Floors[0].Rooms[door.Rooms[0]].Kind
	}
	for seed := range rounds(8, 800) {
		out := polygon.Direction(float64(seed) * math.Pi / 2)
		street := polygon.Point{X: 6, Y: 5}.Add(out.Scale(15))
		if door, room := front(generate(t, seed, box(12, 10), building.WithStreet(street))); door.Normal.Dot(out) < 0.99 || room != building.Hall {
			t.Errorf("seed %d: the door faces %v, not %v, or opens into the %s", seed, door.Normal, out, room)
		}
		node, _ := box(12, 10).Nearest(street.Add(out.Perp().Scale(float64(seed%7) - 3)))
		if door, _ := front(generate(t, seed, box(12, 10), building.WithEntrances(node))); door.At.Distance(node) > 1.6 {
			t.Errorf("seed %d: the door is at %v, not %v", seed, door.At, node)
		}
		if _, room := front(generate(t, seed, box(12, 10), building.WithEntranceStyle(building.American))); room != building.LivingRoom {
			t.Errorf("seed %d: an American door opens into the %s", seed, room)
		}
	}
}

func TestAPartyWallIsBlindUpToItsTop(t *testing.T) {
	b := generate(t, 1, box(16, 12), building.WithUse(building.Offices), building.WithFloors(4), building.WithPartyWallsUpTo(6, polygon.Path{{}, {Y: 12}}))
	for _, f := range b.Floors {
		if pierced := slices.ContainsFunc(f.Openings, func(o building.Opening) bool { return o.At.X < 0.3 }); pierced != (f.Level > 6) {
			t.Errorf("at %v m, the wall has openings: %v", f.Level, pierced)
		}
	}
}

func TestAHemmedInBuildingOpensOnAYard(t *testing.T) {
	all := building.WithPartyWalls(polygon.Path{{}, {X: 10}, {X: 10, Y: 8}, {Y: 8}, {}})
	b, shell := generate(t, 1, box(10, 8), all, building.WithNearest()), generate(t, 1, box(10, 8), all, building.WithNearest(), building.WithoutInterior())
	if len(b.Floors[0].Rooms) == 0 || b.Warnings[0].Kind != building.ChangedOutline || !reflect.DeepEqual(b.Floors[1].Outline, shell.Floors[1].Outline) {
		t.Fatalf("got %d rooms, the warnings %v, and the outlines %v and %v", len(b.Floors[0].Rooms), b.Warnings, b.Floors[1].Outline, shell.Floors[1].Outline)
	}
	if stand := b.Entrances[0].Outside; box(10, 8).SignedDistance(stand) > -building.Clearance {
		t.Errorf("the place before the door, %v, is in a neighbour's wall", stand)
	}
}

func TestWindowsLineUp(t *testing.T) {
	var all, astray int
	for seed := range rounds(15, 600) {
		b := ordinary(t, seed)
		for _, upper := range openingsOf(b.Floors[1], building.Window) {
			// A window is over an opening or over plain wall, never half of each.
			if all++; slices.ContainsFunc(openingsOf(b.Floors[0], building.Window), func(lower building.Opening) bool {
				d := lower.At.Distance(upper.At)
				return lower.Normal.Dot(upper.Normal) > 0.99 && d > 0.01 && d < (lower.Width+upper.Width)/2
			}) {
				astray++
			}
		}
	}
	if astray*100 > all || all == 0 {
		t.Errorf("%d of %d windows are out of line", astray, all)
	}
}

func TestOnASlopeTheDoorMeetsTheGround(t *testing.T) {
	for side := range 4 {
		downhill := polygon.Direction(float64(side) * math.Pi / 2)
		ground := func(p polygon.Point) float64 { return 50 - 0.3*p.Dot(downhill) }
		b := generate(t, 1, box(12, 9), building.WithStreet(polygon.Point{X: 6, Y: 20}),
			building.WithGround(heightmap.Func(func(x, y float64) float64 { return ground(polygon.Point{X: x, Y: y}) })))
		for _, corner := range box(12, 9).Outer {
			if h := ground(corner); h <= b.Base || h >= b.Floors[0].Level {
				t.Errorf("side %d: the ground at %v m is not between the base, %v, and the floor, %v", side, h, b.Base, b.Floors[0].Level)
			}
		}
		steps := b.Entrances[0].Steps
		if last := steps[len(steps)-1]; math.Abs(last.Top-ground(last.Shape.Centroid())) > 0.4 {
			t.Errorf("side %d: the last step is at %v m, and the ground at %v m", side, last.Top, ground(last.Shape.Centroid()))
		}
	}
}

func TestSizesAreAsAsked(t *testing.T) {
	b := generate(t, 1, box(16, 12), building.WithFloors(2), building.WithRoomHeight(3.2), building.WithSlab(0.3), building.WithWalls(0.5, 0.2),
		building.WithRiser(0.16), building.WithDoorSize(1.1, 2.4), building.WithWindowSize(0.8, 1.6, 0.6), building.WithoutHatches(),
		building.WithSetback(1, box(12, 12)), building.WithRailing(building.Panels), building.WithFurniture())
	f := b.Floors[0]
	for _, o := range f.Openings {
		want := map[building.OpeningKind][3]float64{building.Door: {1.1, 2.4, 0}, building.Passage: {1.5, 2.4, 0}, building.Window: {o.Width, 1.6, 0.6}}[o.Kind]
		depth := map[bool]float64{true: 0.5, false: 0.2}[o.Rooms[1] == building.NoRoom]
		if [3]float64{o.Width, o.Height, o.Sill} != want || math.Abs(o.Depth-depth) > 1e-6 || o.Kind == building.Window && o.Width > 0.8 {
			t.Errorf("got %+v", o)
		}
	}
	s := f.Stairs[0]
	if s.Treads[0].Top > 0.16 || s.Railings[0].Kind != building.Panels || math.Abs(b.Floors[1].Level-f.Level-3.5) > 1e-9 || b.Floors[1].Outline.Area() != 144 || len(b.Pieces) > 0 {
		t.Errorf("got a riser of %v m, railings of %v, an upper floor of %v m² at %v m, and %d pieces", s.Treads[0].Top, s.Railings[0].Kind, b.Floors[1].Outline.Area(), b.Floors[1].Level, len(b.Pieces))
	}
	windows := func(rate float64) int {
		return len(openingsOf(generate(t, 1, box(16, 12), building.WithWindowsPerArea(rate)).Floors[0], building.Window))
	}
	if none, few, many := windows(0), windows(0.02), windows(0.4); none != 0 || few < 4 || many < few+4 {
		t.Errorf("got %d, %d and %d windows at rising rates", none, few, many)
	}
}

func TestEachPlacementRuleMovesItsOwnThings(t *testing.T) {
	for what := range 3 {
		seen := map[string]bool{}
		for rule := range building.Fit(4) {
			var rules [3]building.Fit
			rules[what] = rule
			f := generate(t, 1, box(12, 10), building.WithFloors(1), building.WithFit(rules[0], rules[1], rules[2])).Floors[0]
			seen[[3]string{testkit.Hash(openingsOf(f, building.Door)), testkit.Hash(openingsOf(f, building.Window)), testkit.Hash(f.Rooms)}[what]] = true
		}
		if len(seen) != 4 {
			t.Errorf("four rules for argument %d give %d results", what+1, len(seen))
		}
	}
}

func TestTiedPiecesStandTogether(t *testing.T) {
	hall := []building.RoomKind{building.OpenSpace}
	b := generate(t, 1, box(9, 7), building.WithUse(building.OpenHall), building.WithFurniture(
		building.Piece{Name: "throne", Width: 1.4, Height: 1, Depth: 1.4, Front: 1, Rooms: hall},
		building.Piece{Name: "torch", Width: 0.2, Height: 1, Depth: 1.4, Every: 1, Beside: "throne", Rooms: hall},
		building.Piece{Name: "stool", Width: 0.4, Height: 0.4, Depth: 0.4, Before: "throne", Freestanding: true, Rooms: hall}))
	items := b.Floors[0].Rooms[0].Furniture
	if len(items) != 4 {
		t.Fatalf("got %v", items)
	}
	throne := items[0]
	for i, want := range []polygon.Point{{Y: -0.8}, {Y: 0.8}, {X: 1.9}} {
		if got := items[i+1].At; got.Distance(throne.At.Add(throne.Facing.Scale(want.X)).Add(throne.Facing.Perp().Scale(want.Y))) > 0.05 {
			t.Errorf("piece %d is at %v, and the throne at %v facing %v", i+1, got, throne.At, throne.Facing)
		}
	}
}

func TestSurfaceCodesNarrowTheChoice(t *testing.T) {
	for text, ok := range map[string]bool{"": true, "01": true, "0102": true, "010203": true, "1": false, "0002": false, "01020304": false, "-1": false} {
		if code, err := building.ParseSurfaceCode(text); (err == nil) != ok || ok && code.String() != text {
			t.Errorf("%q: got %v, %v", text, code, err)
		}
	}
	tiles, seen := building.SurfaceCode{Type: 1, Subtype: 2}, map[uint8]bool{}
	for seed := range uint64(4) {
		b := generate(t, seed, box(12, 10), building.WithSurfaceSet(building.Bedroom, building.SurfaceSet{Floor: tiles}))
		for _, r := range b.Floors[1].Rooms {
			if s, _ := b.Surface(r.Surfaces.Floor); r.Kind == building.Bedroom {
				if seen[s.Code.Exact] = true; s.Pattern != building.Tiles || s.Code.Subtype != 2 {
					t.Errorf("a bedroom's floor is %+v", s)
				}
			}
		}
	}
	if len(seen) != 3 {
		t.Errorf("of three tiled floors, %v were drawn", seen)
	}
}
