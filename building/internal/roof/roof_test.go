package roof_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/building/internal/roof"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func xy(coordinates ...float64) (r polygon.Ring) {
	for i := 0; i < len(coordinates); i += 2 {
		r = append(r, polygon.Point{X: coordinates[i], Y: coordinates[i+1]})
	}
	return r
}

func box(x0, y0, x1, y1 float64) polygon.Ring { return xy(x0, y0, x1, y0, x1, y1, x0, y1) }

func apse() polygon.Ring {
	r := xy(0, 8, 0, 0)
	for i := range 17 {
		r = append(r, polygon.Direction(math.Pi*float64(i-8)/16).Scale(4).Add(polygon.Point{X: 12, Y: 4}))
	}
	return r
}

var (
	house    = polygon.Polygon{Outer: box(0, 0, 12, 8)}
	ell      = polygon.Polygon{Outer: xy(0, 0, 16, 0, 16, 7, 6, 7, 6, 14, 0, 14)}
	outlines = []polygon.Polygon{
		house, ell,
		{Outer: xy(0, 0, 4, 0, 4, 5, 12, 5, 12, 0, 16, 0, 16, 14, 12, 14, 12, 9, 4, 9, 4, 14, 0, 14)},   // H
		{Outer: xy(5, 0, 10, 0, 10, 5, 15, 5, 15, 10, 10, 10, 10, 15, 5, 15, 5, 10, 0, 10, 0, 5, 5, 5)}, // plus
		{Outer: box(0, 0, 16, 16), Holes: []polygon.Ring{box(5, 5, 11, 11)}},                            // courtyard
		{Outer: apse()},
		{Outer: xy(0, 0, 14, 1, 16, 7, 9, 7.5, 9, 13, 6, 13, 6, 13.6, 4, 13.6, 4, 13, 2, 13, 2, 8, -1, 7)}, // crooked
		{Outer: box(0, 0, 14, 14), Holes: []polygon.Ring{xy(0, 7, 5, 4, 5, 10)}},                           // pinched
	}
)

// sound builds a roof and checks what all of them promise.
func sound(outline polygon.Polygon, spec roof.Spec) (*roof.Roof, error) {
	r, err := roof.Build(outline, spec)
	if err != nil {
		return nil, err
	}
	if err := r.Mesh.CheckClosed(); err != nil {
		return nil, err
	}
	if b := r.Mesh.Bounds(); b.Min[1] != spec.Base || math.Abs(b.Max[1]-spec.Base-r.Height) > 1e-9 || r.Mesh.Volume() <= 0 ||
		r.Fallback == "" && spec.Height != 0 && r.Height != spec.Height {
		return nil, fmt.Errorf("the roof has bounds %v, height %v and volume %v", b, r.Height, r.Mesh.Volume())
	}
	return r, nil
}

func build(tb testing.TB, outline polygon.Polygon, spec roof.Spec) *mesh.Mesh {
	tb.Helper()
	r, err := sound(outline, spec)
	if err != nil {
		tb.Fatalf("%+v on %v: %v", spec, outline, err)
	}
	if r.Shape != spec.Shape {
		tb.Fatalf("%+v on %v fell back: %s", spec, outline, r.Fallback)
	}
	return r.Mesh
}

// fromAbove returns the triangles that face up.
func fromAbove(m *mesh.Mesh) (seen polygon.Set) {
	for i := range m.Triangles {
		c := m.Corners(i)
		if r := (polygon.Ring{c[0].Plan(), c[1].Plan(), c[2].Plan()}); r.SignedArea() < 0 {
			seen = append(seen, polygon.Polygon{Outer: r})
		}
	}
	return seen
}

// summit returns the bounds of the highest points.
func summit(m *mesh.Mesh) polygon.Rect {
	var highest polygon.Ring
	for _, p := range m.Positions {
		if p[1] > m.Bounds().Max[1]-1e-3 {
			highest = append(highest, p.Plan())
		}
	}
	return highest.Bounds()
}

func wantSummit(t *testing.T, outline polygon.Polygon, spec roof.Spec, x0, y0, x1, y1 float64) {
	t.Helper()
	got, want := summit(build(t, outline, spec)), xy(x0, y0, x1, y1)
	if got.Min.Distance(want[0]) > 0.01 || got.Max.Distance(want[1]) > 0.01 {
		t.Errorf("%+v: the summit is %v, want %v", spec, got, want)
	}
}

func TestEveryShapeCoversEveryOutlineExactlyOnce(t *testing.T) {
	place := polygon.Rotation(0.4).Then(polygon.Translation(polygon.Point{X: 1e6, Y: -3e5}))
	for shape := range roof.Dome + 1 {
		for _, outline := range outlines {
			for _, outline := range []polygon.Polygon{outline, outline.Transform(place)} {
				seen := fromAbove(build(t, outline, roof.Spec{Shape: shape, Base: 7, Height: 3}))
				missed, _ := polygon.Xor(seen, polygon.Set{outline})
				if slack := 0.003 * outline.Perimeter(); missed.Area() > slack || math.Abs(seen.Area()-outline.Area()) > slack {
					t.Errorf("shape %d on %v covers %v m² and misses %v m²", shape, outline, seen.Area(), missed.Area())
				}
				build(t, outline, roof.Spec{Shape: shape, Eaves: 0.5, Across: true})
			}
		}
	}
}

func TestShapesHaveTheirVolumes(t *testing.T) {
	const slab, rise = 96 * 0.18, 4
	for shape, want := range map[roof.Shape]float64{
		roof.Flat:       96*4.18 - 11.5*7.5*4.1,
		roof.Hipped:     slab + 8*rise*(2*12+4)/6.0,
		roof.Gabled:     slab + 96*rise/2,
		roof.HalfHipped: slab + 96*rise/2 - 2*(3.6*1.8/2)*1.8/3,
		roof.Pyramidal:  slab + 96*rise/3,
		roof.Skillion:   slab + 96*rise/2,
		roof.Round:      slab + 12*12*(4*4*math.Sin(math.Pi/12)/2),
	} {
		if got := build(t, house, roof.Spec{Shape: shape, Height: 4.18}).Volume(); math.Abs(got-want) > 0.002*want {
			t.Errorf("shape %d has volume %v, want %v", shape, got, want)
		}
	}
}

func TestTheRidgeFollowsTheLongSideUnlessToldOtherwise(t *testing.T) {
	split := polygon.Polygon{Outer: xy(0, 0, 3, 0, 6, 0.01, 9, 0, 12, 0, 12, 8, 8, 8, 4, 8, 0, 8)}
	for _, shape := range []roof.Shape{roof.Gabled, roof.Gambrel, roof.Round} {
		wantSummit(t, split, roof.Spec{Shape: shape}, 0, 4, 12, 4)
		wantSummit(t, house, roof.Spec{Shape: shape, Across: true}, 6, 0, 6, 8)
		wantSummit(t, house, roof.Spec{Shape: shape, Direction: polygon.Point{X: -3, Y: 1}}, 6, 0, 6, 8)
	}
	for _, shape := range []roof.Shape{roof.Hipped, roof.Mansard} {
		wantSummit(t, split, roof.Spec{Shape: shape}, 4, 4, 8, 4)
		wantSummit(t, house, roof.Spec{Shape: shape, Across: true}, 6, 8.0/3, 6, 16.0/3)
	}
	wantSummit(t, house, roof.Spec{Shape: roof.HalfHipped, Across: true}, 6, 8.0/3, 6, 16.0/3)
	wantSummit(t, house, roof.Spec{Shape: roof.Dome}, 6, 4, 6, 4)
}

func TestASkillionSlopesDownTowardItsDirection(t *testing.T) {
	wantSummit(t, house, roof.Spec{Shape: roof.Skillion, Direction: polygon.Point{X: 1}}, 0, 0, 0, 8)
	wantSummit(t, house, roof.Spec{Shape: roof.Skillion, Direction: polygon.Point{Y: -1}}, 0, 8, 12, 8)
	wantSummit(t, house, roof.Spec{Shape: roof.Skillion}, 0, 0, 12, 0)
	wantSummit(t, house, roof.Spec{Shape: roof.Skillion, Across: true}, 12, 0, 12, 8)
}

func TestLevelRidgesAreLevel(t *testing.T) {
	hipped := roof.Spec{Shape: roof.Hipped, Eaves: 0.4}
	wantSummit(t, outlines[2], hipped, 2, 2, 14, 12)
	wantSummit(t, outlines[3], hipped, 2.5, 2.5, 12.5, 12.5)
	wantSummit(t, outlines[4], hipped, 2.5, 2.5, 13.5, 13.5)
}

func TestEachWingEndsInAGable(t *testing.T) {
	wantSummit(t, outlines[2], roof.Spec{Shape: roof.Gabled}, 2, 0, 14, 14)
	wantSummit(t, outlines[3], roof.Spec{Shape: roof.Gabled}, 0, 0, 15, 15)
	wantSummit(t, outlines[3], roof.Spec{Shape: roof.HalfHipped}, 1.125, 1.125, 13.875, 13.875)
}

func TestEavesStopAtPartyWalls(t *testing.T) {
	spec := roof.Spec{Shape: roof.Gabled, Eaves: 0.5, PartyWalls: []polygon.Path{polygon.Path(xy(12, 8, 12, 0)), polygon.Path(xy(0, 2, 0, 5))}}
	want := polygon.Set{{Outer: xy(-.5, -.5, 12, -.5, 12, 8.5, -.5, 8.5, -.5, 5, 0, 5, 0, 2, -.5, 2)}}
	if missed, _ := polygon.Xor(fromAbove(build(t, house, spec)), want); missed.Area() > 0.02 {
		t.Errorf("the roof differs by %v", missed)
	}
}

func TestPitchSetsTheSlopeAndUVsRunUpItInMetres(t *testing.T) {
	m := build(t, ell, roof.Spec{Shape: roof.Hipped, Pitch: 0.6, Eaves: 0.4})
	for i := range m.Triangles {
		c, uv := m.Corners(i), m.UVs.Corners(m, i)
		if m.MaterialIndex[i] != 0 {
			continue
		}
		if pitch := math.Acos(m.FaceNormal(i)[1]); math.Abs(pitch-0.6) > 1e-3 {
			t.Fatalf("a slope has a pitch of %v", pitch)
		}
		for j := range 3 {
			k := (j + 1) % 3
			du, dv := uv[k][0]-uv[j][0], uv[k][1]-uv[j][1]
			if math.Abs(math.Hypot(du, dv)-c[j].Distance(c[k])) > 1e-3 || math.Abs(c[k][1]-c[j][1]+dv*math.Sin(0.6)) > 1e-3 {
				t.Fatalf("%v has the UVs %v", c, uv)
			}
		}
		// With v running down, a picture that is not mirrored winds the other way.
		if xy(uv[0][0], uv[0][1], uv[1][0], uv[1][1], uv[2][0], uv[2][1]).SignedArea() > 0 {
			t.Fatalf("%v has mirrored UVs %v", c, uv)
		}
	}
}

func TestAnyValidOutlineGetsItsShape(t *testing.T) {
	rng := testkit.Rand(1)
	for range testkit.Rounds(100, 20000) {
		r := make(polygon.Ring, 3+rng.IntN(12))
		for i := range r {
			r[i] = polygon.Point{X: float64(rng.IntN(12)), Y: float64(rng.IntN(12))}
		}
		s, _ := polygon.Fill(polygon.NonZero, r)
		for _, outline := range s {
			build(t, outline, roof.Spec{
				Shape: roof.Shape(rng.IntN(10)), Eaves: 0.25 * float64(rng.IntN(3)), Across: rng.IntN(4) == 0,
				PartyWalls: []polygon.Path{polygon.Path(outline.Outer[:rng.IntN(4)])},
			})
		}
	}
}

func TestAnOutlineBeyondTheSkeletonFallsBackAndSaysSo(t *testing.T) {
	sieve := polygon.Polygon{Outer: box(0, 0, 600, 600)}
	for i := range 900 {
		x, y := float64(i%30*20), float64(i/30*20)
		sieve.Holes = append(sieve.Holes, box(x+3, y+3, x+17, y+17))
	}
	if r, err := sound(sieve, roof.Spec{Shape: roof.Hipped, Height: 5}); err != nil || r.Shape != roof.Flat || r.Fallback == "" {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	nan := math.NaN()
	for _, spec := range []roof.Spec{
		{Shape: 10}, {Base: nan}, {Height: -1}, {Height: math.Inf(1)}, {Pitch: 2}, {Eaves: nan},
		{Direction: polygon.Point{X: nan}}, {PartyWalls: []polygon.Path{{{}, {X: nan}}}},
	} {
		if _, err := roof.Build(house, spec); !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%+v gave %v", spec, err)
		}
	}
	if _, err := roof.Build(polygon.Polygon{}, roof.Spec{}); !errors.Is(err, fault.ErrInvalid) {
		t.Errorf("no outline gave %v", err)
	}
}

func TestACourtyardAndAnApseSlopeAllRound(t *testing.T) {
	wantSummit(t, outlines[4], roof.Spec{Shape: roof.Gabled}, 2.5, 2.5, 13.5, 13.5)
	if ridge := summit(build(t, outlines[5], roof.Spec{Shape: roof.Gabled})); ridge.Min.X > 0.01 || ridge.Max.X > 12.1 {
		t.Errorf("the ridge of a nave with an apse spans %v", ridge)
	}
}

func TestGoldenRoofs(t *testing.T) {
	var meshes []*mesh.Mesh
	for shape := range roof.Dome + 1 {
		party := []polygon.Path{polygon.Path(outlines[6].Outer[1:3])}
		meshes = append(meshes, build(t, outlines[6], roof.Spec{Shape: shape, Eaves: 0.4, PartyWalls: party}))
	}
	testkit.Golden(t, "ffeaed419b6e43c6", meshes)
}

func BenchmarkHouse(b *testing.B) {
	for name, shape := range map[string]roof.Shape{"flat": roof.Flat, "hipped": roof.Hipped, "gabled": roof.Gabled, "dome": roof.Dome} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := roof.Build(ell, roof.Spec{Shape: shape, Eaves: 0.4}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestChimneysStandOnTheSlopesAndBelowTheRidge(t *testing.T) {
	for _, shape := range []roof.Shape{roof.Hipped, roof.Gabled, roof.Mansard} {
		spec := roof.Spec{Shape: shape, Base: 5, Height: 3, Eaves: 0.4}
		bare := build(t, ell, spec)
		spec.Chimneys = 2
		added := build(t, ell, spec).Positions[len(bare.Positions):] // build checks the summit
		if len(added) != 2*3*8 {
			t.Errorf("shape %d: %d positions for two chimneys of three boxes", shape, len(added))
		}
		slopes, err := mesh.NewGround(bare)
		if err != nil {
			t.Fatal(err)
		}
		for i, p := range added {
			if isFoot := i%24 < 8 && i%2 == 0; !ell.Contains(p.Plan()) || isFoot && !(p[1] < slopes.HeightAt(p[0], p[2])) {
				t.Errorf("shape %d: a chimney has a corner at %v", shape, p)
			}
		}
	}
}
