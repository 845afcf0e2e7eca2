package building_test

import (
	"bytes"
	"encoding"
	"image/color"
	"io"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// hut plans the smallest thing that has a room, so that many calls are cheap.
func hut(opts ...building.Option) error {
	b, err := building.Generate(testkit.Rand(1), box(5, 4), opts...)
	if err == nil {
		if err := b.Validate(); err != nil {
			panic(err)
		}
	}
	return err
}

func withOne[A any](t *testing.T, with func(A) building.Option, good A, others ...building.Option) {
	t.Helper()
	testkit.Hostile(t, func(a A) error { return hut(append(others, with(a))...) }, good)
}

func withList[A any](t *testing.T, with func(...A) building.Option, good ...A) {
	t.Helper()
	withOne(t, func(list []A) building.Option { return with(list...) }, good)
}

func TestGenerateWithstandsHostileOptions(t *testing.T) {
	testkit.Hostile(t, building.Generate, testkit.Rand(1), box(5, 4), building.WithNearest())
	for _, with := range []func(int) building.Option{building.WithFloors, building.WithRooms} {
		withOne(t, with, 1)
	}
	for good, with := range map[float64]func(float64) building.Option{
		5: building.WithHeight, 2: building.WithMinHeight, 3: building.WithRoomHeight, 0.3: building.WithSlab, 0.15: building.WithRiser, 0.1: building.WithWindowsPerArea,
	} {
		withOne(t, with, good)
	}
	withOne(t, building.WithUse, building.House)
	withOne(t, building.WithLayout, building.CorridorFirst)
	withOne(t, building.WithStair, building.UStair)
	withOne(t, building.WithRailing, building.Panels)
	withOne(t, building.WithEntranceStyle, building.American)
	withOne(t, building.WithRoof, building.Roof{Shape: building.GabledRoof, Height: 2})
	withOne(t, building.WithStreet, polygon.Point{X: 9})
	withOne(t, building.WithOutside, building.SurfaceSet{})
	withOne(t, building.WithWallColour, color.RGBA{})
	withOne(t, building.WithRoofColour, color.RGBA{})
	withOne(t, building.WithProfile, box(1, 1).Outer, building.WithOpeningShapes(building.Profiled, building.Profiled))
	ground, err := heightmap.Sample(heightmap.Func(func(x, _ float64) float64 { return x / 9 }), heightmap.Lattice{Spacing: 5, Cols: 2, Rows: 2})
	if err != nil {
		t.Fatal(err)
	}
	withOne(t, func(m *heightmap.Map) building.Option { return building.WithGround(m) }, ground)
	withList(t, building.WithProgramme, building.RoomSpec{Kind: building.Study, Area: 9})
	withList(t, building.WithEntrances, polygon.Point{X: 2})
	withList(t, building.WithPartyWalls, polygon.Path{{}, {X: 5}})
	withList(t, building.WithFurniture, building.DefaultFurniture()[4])
	withList(t, building.WithSurfaces, building.DefaultSurfaces()...)
	testkit.Hostile(t, func(floor int, p polygon.Polygon) error {
		return hut(building.WithSetback(floor, p), building.WithNearest())
	}, 1, box(4, 4))
	testkit.Hostile(t, func(top float64) error { return hut(building.WithPartyWallsUpTo(top, polygon.Path{{}, {X: 5}})) }, 2)
	testkit.Hostile(t, func(outer, inner float64) error { return hut(building.WithWalls(outer, inner)) }, 0.3, 0.1)
	testkit.Hostile(t, func(w, h float64) error { return hut(building.WithDoorSize(w, h)) }, 1, 2.1)
	testkit.Hostile(t, func(w, h, sill float64) error { return hut(building.WithWindowSize(w, h, sill)) }, 1, 1, 1)
	testkit.Hostile(t, func(a, b building.OpeningShape) error { return hut(building.WithOpeningShapes(a, b)) }, 1, 1)
	testkit.Hostile(t, func(a, b, c building.Fit) error { return hut(building.WithFit(a, b, c)) }, 1, 1, 1)
	testkit.Hostile(t, func(kind building.RoomKind, set building.SurfaceSet) error {
		return hut(building.WithSurfaceSet(kind, set))
	}, building.LivingRoom, building.SurfaceSet{})
}

func TestPlansWithstandHostileValues(t *testing.T) {
	b := generate(t, 1, box(6, 5), building.WithUse(building.OpenHall), building.WithFloors(2), building.WithWindowsPerArea(0.01))
	testkit.Hostile(t, (*building.Building).Validate, b)
	testkit.Hostile(t, (*building.Building).Route, b, building.RoomID{}, building.RoomID{Floor: 1})
	testkit.Hostile(t, func(w io.Writer, floor int) error { return building.WriteSVG(w, b, floor) }, io.Discard, 1)
	shed := generate(t, 1, box(3, 3), building.WithUse(building.OpenHall))
	testkit.Hostile(t, building.WriteSVG, io.Discard, shed, 0)
	testkit.Hostile(t, building.WriteJSON, io.Discard, shed)
	testkit.Hostile(t, building.ReadJSON, bytes.NewReader(saved(t)))
}

func TestOutlinesAndLotsWithstandHostileValues(t *testing.T) {
	streets := []polygon.Path{{{}, {X: 40}}}
	testkit.Hostile(t, building.Outline, testkit.Rand(1), building.RandomShape, 10, 8)
	testkit.Hostile(t, building.Lots, testkit.Rand(1), streets, building.WithVerge(3))
	testkit.Hostile(t, func(narrowest, widest, depth, verge float64, fit func(building.Lot) bool) error {
		_, err := building.Lots(testkit.Rand(1), streets, building.WithLotSize(narrowest, widest, depth), building.WithVerge(verge), building.WithLotFilter(fit))
		return err
	}, 10, 12, 15, 3, func(building.Lot) bool { return true })
}

// spelt checks that a value comes back from its text, and that no other value or text does harm.
func spelt[E interface {
	comparable
	encoding.TextMarshaler
}, P interface {
	*E
	encoding.TextUnmarshaler
}](t *testing.T, value E) {
	t.Helper()
	var again E
	text, _ := value.MarshalText()
	if err := P(&again).UnmarshalText(bytes.ToUpper(text)); err != nil || again != value {
		t.Errorf("%v came back as %v (%v)", value, again, err)
	}
	testkit.Hostile(t, E.MarshalText, value)
	testkit.Hostile(t, P.UnmarshalText, P(&again), text)
}

func TestNamesWithstandHostileValues(t *testing.T) {
	spelt(t, building.OpenHall)
	spelt(t, building.SeedAndGrow)
	spelt(t, building.SpiralStair)
	spelt(t, building.TallPosts)
	spelt(t, building.Hatch)
	spelt(t, building.Profiled)
	spelt(t, building.American)
	spelt(t, building.RandomFit)
	spelt(t, building.DomeRoof)
	spelt(t, building.RoofTiles)
	spelt(t, building.IgnoredOption)
	spelt(t, building.RandomShape)
	spelt(t, building.SurfaceCode{Type: 1, Subtype: 20})
	testkit.Hostile(t, building.ParseSurfaceCode, "0102")
}
