package voronoi

import (
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func pt(x, y float64) polygon.Point { return polygon.Point{X: x, Y: y} }

func generate(n int, at func(i int) polygon.Point) []polygon.Point {
	points := make([]polygon.Point, n)
	for i := range points {
		points[i] = at(i)
	}
	return points
}

func uniform(seed uint64, n int) []polygon.Point {
	rng := testkit.Rand(seed)
	return generate(n, func(int) polygon.Point { return pt(rng.Float64(), rng.Float64()) })
}

func turnedGrid(side int, angle float64) []polygon.Point {
	sin, cos := math.Sincos(angle)
	return generate(side*side, func(i int) polygon.Point {
		x, y := float64(i%side), float64(i/side)
		return pt(x*cos-y*sin, x*sin+y*cos)
	})
}

func circle(n int) []polygon.Point {
	return generate(n, func(i int) polygon.Point {
		return pt(math.Sincos(2 * math.Pi * float64(i) / float64(n)))
	})
}

// clusters holds twenty clouds whose sizes span nine orders of magnitude.
func clusters(n int) []polygon.Point {
	rng, centres := testkit.Rand(1), uniform(2, 20)
	return generate(n, func(i int) polygon.Point {
		return centres[i%20].Add(pt(rng.NormFloat64(), rng.NormFloat64()).Scale(math.Pow(10, -float64(1+i%10))))
	})
}

func triangulate(t testing.TB, points []polygon.Point) *Triangulation {
	t.Helper()
	tri, err := Triangulate(points)
	if err == nil {
		err = tri.Validate()
	}
	if err != nil {
		t.Fatalf("%v, for %d points starting %v", err, len(points), points[:min(len(points), 20)])
	}
	return tri
}

// checkRationally shares no arithmetic with the package. Triangles of positive area whose
// areas sum to the hull's and whose shared edges are all locally Delaunay are Delaunay.
func checkRationally(t *testing.T, tri *Triangulation) {
	t.Helper()
	type vector struct{ x, y *big.Rat }
	from := func(o, p polygon.Point) vector {
		minus := func(a, b float64) *big.Rat {
			return new(big.Rat).Sub(new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
		}
		return vector{minus(p.X, o.X), minus(p.Y, o.Y)}
	}
	times := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	plus := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
	cross := func(u, v vector) *big.Rat { return new(big.Rat).Sub(times(u.x, v.y), times(u.y, v.x)) }
	lift := func(u vector) *big.Rat { return plus(times(u.x, u.x), times(u.y, u.y)) }

	area, apex, used := new(big.Rat), map[[2]int]int{}, map[polygon.Point]bool{}
	for c := range slices.Chunk(tri.Triangles, 3) {
		twice := cross(from(tri.Points[c[0]], tri.Points[c[1]]), from(tri.Points[c[0]], tri.Points[c[2]]))
		if twice.Sign() <= 0 {
			t.Fatalf("triangle %v has no positive area", c)
		}
		area.Add(area, twice)
		for k := range 3 {
			apex[[2]int{c[k], c[(k+1)%3]}], used[tri.Points[c[k]]] = c[(k+2)%3], true
		}
	}
	for edge, top := range apex {
		if far, ok := apex[[2]int{edge[1], edge[0]}]; ok && edge[0] < edge[1] {
			o := tri.Points[far]
			a, b, c := from(o, tri.Points[edge[0]]), from(o, tri.Points[edge[1]]), from(o, tri.Points[top])
			if plus(plus(times(lift(a), cross(b, c)), times(lift(b), cross(c, a))), times(lift(c), cross(a, b))).Sign() > 0 {
				t.Fatalf("edge %v is not Delaunay", edge)
			}
		}
	}
	hull := tri.ConvexHull
	for i, p := range hull {
		q := hull[(i+1)%len(hull)]
		area.Sub(area, cross(from(hull[0], p), from(hull[0], q)))
		if cross(from(p, q), from(p, hull[(i+2)%len(hull)])).Sign() < 0 {
			t.Fatalf("the hull is concave at %v", q)
		}
	}
	if area.Sign() != 0 {
		t.Fatalf("the triangles' areas miss the hull's by %v", area)
	}
	if i := slices.IndexFunc(tri.Points, func(p polygon.Point) bool { return !used[p] }); i >= 0 && len(tri.Triangles) > 0 {
		t.Fatalf("point %d was dropped", i)
	}
}

func hardPointSets(t *testing.T) map[string][]polygon.Point {
	files, _ := filepath.Glob(filepath.Join(testkit.Data(t, "polygons/delaunator"), "*.json"))
	if len(files) == 0 {
		t.Fatal("no point sets")
	}
	sets := map[string][]polygon.Point{}
	for _, file := range files {
		var pairs [][2]float64
		data, err := os.ReadFile(file)
		if err := errors.Join(err, json.Unmarshal(data, &pairs)); err != nil {
			t.Fatal(err)
		}
		sets[filepath.Base(file)] = generate(len(pairs), func(i int) polygon.Point { return pt(pairs[i][0], pairs[i][1]) })
	}
	return sets
}

func TestNearlyDegenerateSetsAreExactlyDelaunay(t *testing.T) {
	for name, points := range hardPointSets(t) {
		t.Run(name, func(t *testing.T) { checkRationally(t, triangulate(t, points)) })
	}
}

func TestGridsCirclesAndExtremeScalesAreExactlyDelaunay(t *testing.T) {
	for _, angle := range []float64{0, 1e-15, 0.1, math.Pi / 4, math.Pi / 2, 2} {
		checkRationally(t, triangulate(t, turnedGrid(8, angle)))
	}
	checkRationally(t, triangulate(t, append(circle(60), pt(0, 0))))
	checkRationally(t, triangulate(t, clusters(100)))
	for _, scale := range []float64{1e-320, 1e-160, 1e-80, 1e77, 1e160, math.MaxFloat64} {
		points := uniform(3, 20)
		checkRationally(t, triangulate(t, generate(20, func(i int) polygon.Point { return points[i].Scale(2).Sub(pt(1, 1)).Scale(scale) })))
	}
}

func TestEachDuplicateMapsToTheFirstOfItsKind(t *testing.T) {
	for seed := range uint64(testkit.Rounds(400, 40000)) {
		rng := testkit.Rand(seed)
		cols, rows := 1+rng.IntN(7), 1+rng.IntN(7)
		points := generate(rng.IntN(60), func(int) polygon.Point {
			return pt(float64(rng.IntN(cols))*float64(1-2*rng.IntN(2)), float64(rng.IntN(rows)))
		})
		tri := triangulate(t, points)
		for i, p := range points {
			if got, repeated := tri.Duplicates[i]; repeated != (slices.Index(points, p) < i) || repeated && got != slices.Index(points, p) {
				t.Fatalf("seed %d: point %d maps to %d (%v)", seed, i, got, repeated)
			}
		}
		if distinct := len(points) - len(tri.Duplicates); len(tri.SpanningTree()) != max(0, distinct-1) {
			t.Fatalf("seed %d: the tree does not span %d points", seed, distinct)
		}
	}
}

func TestLocateAndNearestAgreeWithBruteForce(t *testing.T) {
	near := uniform(5, 40)
	for i := range 40 {
		near = append(near, pt(math.Nextafter(near[i].X, 2), near[i].Y))
	}
	for _, points := range [][]polygon.Point{uniform(4, 300), circle(40), near, {pt(0, 0), pt(1, 1), pt(0.5, 0.5)}} {
		tri := triangulate(t, points)
		for _, p := range uniform(6, 300) {
			p = p.Scale(2).Sub(pt(0.5, 0.5))
			var holders []int
			for i := range len(tri.Triangles) / 3 {
				a, b, c := points[tri.Triangles[3*i]], points[tri.Triangles[3*i+1]], points[tri.Triangles[3*i+2]]
				if min(orient(a, b, p), orient(b, c, p), orient(c, a, p)) >= 0 {
					holders = append(holders, i)
				}
			}
			if got, ok := tri.Locate(p); ok != (holders != nil) || ok && !slices.Contains(holders, got) {
				t.Fatalf("Locate(%v) = %d, %v; want one of %v", p, got, ok, holders)
			}
			got := points[tri.Nearest(p)].Distance(p)
			if slices.ContainsFunc(points, func(q polygon.Point) bool { return q.Distance(p) < got }) {
				t.Fatalf("Nearest(%v) is not the nearest", p)
			}
		}
	}
}

func TestNearestHoldsAtExtremeScales(t *testing.T) {
	for _, scale := range []float64{1e-200, 1e200, math.MaxFloat64} {
		points := uniform(4, 30)
		tri := triangulate(t, generate(30, func(i int) polygon.Point { return points[i].Scale(scale) }))
		for i, p := range points {
			if got := tri.Nearest(p.Scale(0.9999 * scale)); got != i {
				t.Fatalf("at a scale of %g, point %d is taken for %d", scale, i, got)
			}
		}
	}
}

func TestSpanningTreeIsAsShortAsThatOfAllPairs(t *testing.T) {
	points := uniform(7, 60)
	all := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for a := range points {
		for b := range a {
			all.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(a), T: simple.Node(b), W: points[a].Distance(points[b])})
		}
	}
	tri, got := triangulate(t, points), 0.0
	view := tri.Graph()
	for _, e := range tri.SpanningTree() {
		got += view.WeightedEdge(int64(e[0]), int64(e[1])).Weight()
	}
	if want := path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), all); math.Abs(got-want) > 1e-12 {
		t.Errorf("the tree is %v long, want %v", got, want)
	}
}

func TestValidateFindsDamage(t *testing.T) {
	for name, damage := range map[string]func(*Triangulation){
		"moved point": func(tri *Triangulation) { tri.Points[3] = pt(0.5, 0.5) },
		"stretched": func(tri *Triangulation) {
			tri.Points = generate(50, func(i int) polygon.Point { return pt(tri.Points[i].X*9, tri.Points[i].Y) })
		},
		"unused point":  func(tri *Triangulation) { tri.Points = append(tri.Points, pt(0.5, 0.5)) },
		"wrong twin":    func(tri *Triangulation) { tri.Halfedges[0] = 1000 },
		"short hull":    func(tri *Triangulation) { tri.ConvexHull = tri.ConvexHull[1:] },
		"lost triangle": func(tri *Triangulation) { tri.Triangles = tri.Triangles[3:] },
	} {
		tri := triangulate(t, uniform(8, 50))
		if damage(tri); !errors.Is(tri.Validate(), ErrInvalid) {
			t.Errorf("%s passes", name)
		}
	}
}

func TestHilbertCurveStepsToANeighbour(t *testing.T) {
	cells := make([]polygon.Point, 256)
	for i := range uint32(256) {
		cells[hilbert(i%16, i/16, 4)] = pt(float64(i%16), float64(i/16))
	}
	for i := 1; i < len(cells); i++ {
		if cells[i].Distance(cells[i-1]) != 1 {
			t.Fatalf("step %d goes from %v to %v", i, cells[i-1], cells[i])
		}
	}
}

func BenchmarkTriangulate(b *testing.B) {
	for _, input := range []struct {
		name   string
		points func() []polygon.Point
	}{
		{"uniform", func() []polygon.Point { return uniform(1, 1e6) }},
		{"tenfold", func() []polygon.Point { return uniform(1, 1e7) }},
		{"grid", func() []polygon.Point { return turnedGrid(1000, 0) }},
		{"turned", func() []polygon.Point { return turnedGrid(1000, 0.3) }},
		{"circle", func() []polygon.Point { return circle(1e6) }},
		{"clusters", func() []polygon.Point { return clusters(1e6) }},
	} {
		b.Run(input.name, func(b *testing.B) {
			points := input.points()
			for b.Loop() {
				if _, err := Triangulate(points); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
