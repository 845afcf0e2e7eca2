package level

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A face is one side of a line: +1 for its right, −1 for its left.
type face struct {
	line int
	side int8
}

// A link says that two faces look onto the same band of ground.
type link struct {
	a, b   face
	weight float64 // how surely they do
	seen   float64 // how many independent glances join them
	slope  float64 // the evidence that the ground goes on rising or falling from one to the other
}

// A station is a point of a line from which the survey looks both ways.
type station struct {
	at, along polygon.Point
	from      int32 // the edge that it is on
	views     [2]view
}

// A view is what a station sees, square to its line.
type view struct {
	sight.Hit
	blocked bool // by a line; else it reaches the edge of the sheet
}

func viewIndex(side int8) int { return int(side+1) / 2 }

// A survey holds what every line sees of its neighbours.
type survey struct {
	index    *sight.Index
	bounds   polygon.Rect
	stations [][]station // of each line
	broken   []bool      // the line has a loose end
	steps    []float64   // between them
	spacing  float64     // between lines, on average
}

func (p Problem) survey(ctx context.Context) (*survey, error) {
	const perSpacing, mostStations, fewest = 8, 400_000, 8
	paths := make([]polygon.Path, len(p.Lines))
	for i, l := range p.Lines {
		paths[i] = l.Path
	}
	s := &survey{index: sight.New(paths), bounds: p.Bounds, stations: make([][]station, len(paths)), steps: make([]float64, len(paths))}
	total := 0.0
	for _, p := range paths {
		total += p.Length()
		s.broken = append(s.broken, !sight.Closed(p) && (!sight.OnRim(s.bounds, p[0]) || !sight.OnRim(s.bounds, p[len(p)-1])))
	}
	s.spacing = p.Bounds.Area() / total
	step := max(s.spacing/perSpacing, total/mostStations)
	return s, parallel.Try(ctx, p.Workers, len(paths), func(line int) error {
		p := paths[line]
		n := max(int(p.Length()/step), fewest)
		stations := make([]station, 0, n)
		sight.Spread(p, n, func(at polygon.Point, from int) { stations = append(stations, station{at: at, from: int32(from)}) })
		for k := range stations {
			before, after := max(k-1, 0), min(k+1, n-1)
			if sight.Closed(p) {
				before, after = (k+n-1)%n, (k+1)%n
			}
			stations[k].along = stations[after].at.Sub(stations[before].at).Unit()
			s.look(line, &stations[k])
		}
		s.stations[line], s.steps[line] = stations, p.Length()/float64(n)
		return nil
	})
}

func (s *survey) look(line int, st *station) {
	own := sight.Edge{Line: int32(line), From: st.from}
	edge := s.index.Segment(own)
	if edge.B.Sub(edge.A).Dot(st.along) <= 0 {
		st.along = edge.B.Sub(edge.A).Unit()
	}
	for _, side := range [2]int8{-1, 1} {
		way := st.along.Perp().Scale(float64(side))
		v := &st.views[viewIndex(side)]
		v.Hit, v.blocked = s.index.Cast(st.at, st.at.Add(way.Scale(s.toEdge(st.at, way))), own)
	}
}

// toEdge returns how far one can go from p in a direction and stay on the sheet.
func (s *survey) toEdge(p, way polygon.Point) float64 {
	reach := s.bounds.Size().Length()
	for _, axis := range [2][4]float64{{p.X, way.X, s.bounds.Min.X, s.bounds.Max.X}, {p.Y, way.Y, s.bounds.Min.Y, s.bounds.Max.Y}} {
		if axis[1] != 0 {
			reach = min(reach, max((axis[2]-axis[0])/axis[1], (axis[3]-axis[0])/axis[1]))
		}
	}
	return max(reach, 0)
}

// stationAt returns the station that is nearest to a hit.
func (s *survey) stationAt(h sight.Hit) *station {
	stations := s.stations[h.Line]
	k, _ := slices.BinarySearchFunc(stations, h, func(st station, h sight.Hit) int {
		start := s.index.Segment(h.Edge).A
		if st.from != h.From {
			return cmp.Compare(st.from, h.From)
		}
		return cmp.Compare(st.at.Distance(start), h.At.Distance(start))
	})
	if k == len(stations) || k > 0 && stations[k-1].at.Distance(h.At) < stations[k].at.Distance(h.At) {
		k--
	}
	return &stations[k]
}

// A glance is one look from a line to its neighbour, in terms that do not depend on scale.
type glance struct {
	a, b   face
	share  float64 // of an independent observation
	broken bool    // one of the lines has a loose end
	open   float64 // the log of the gap's ratio to the sheet's mean spacing
	skew   float64 // the sine of the angle between the two lines
	// wider is the log of the gap's ratio to the gaps behind a and b, or NaN where no other line is.
	wider [2]float64
}

// glances yields every look from one line to another.
func (s *survey) glances(yield func(glance) bool) {
	behind := func(st *station, f face, gap float64) float64 {
		v := st.views[viewIndex(-f.side)]
		if !v.blocked || int(v.Line) == f.line {
			return math.NaN()
		}
		return min(max(portable.Log(gap/v.Distance), -2), 2)
	}
	for line, stations := range s.stations {
		for k := range stations {
			for _, side := range [2]int8{-1, 1} {
				st := &stations[k]
				v := st.views[viewIndex(side)]
				if !v.blocked || int(v.Line) == line || v.Distance == 0 {
					continue
				}
				other := s.stationAt(v.Hit)
				g := glance{a: face{line, side}, b: face{int(v.Line), v.Side}, skew: math.Abs(st.along.Cross(other.along))}
				g.broken = s.broken[line] || s.broken[v.Line]
				g.open = portable.Log(v.Distance / s.spacing)
				g.share = s.steps[line] / max(v.Distance, s.steps[line])
				g.wider = [2]float64{behind(st, g.a, v.Distance), behind(other, g.b, v.Distance)}
				if !yield(g) {
					return
				}
			}
		}
	}
}

// links sums the glances between each pair of faces.
func (s *survey) links() []link {
	var links []link
	places := map[[2]face]int{}
	add := func(a, b face, weight, seen, slope float64) {
		if a.line > b.line {
			a, b = b, a
		}
		i, known := places[[2]face{a, b}]
		if !known {
			i, places[[2]face{a, b}] = len(links), len(links)
			links = append(links, link{a: a, b: b})
		}
		links[i].weight += weight
		links[i].seen += seen
		links[i].slope += slope
	}
	for g := range s.glances {
		add(g.a, g.b, float64(g.share*g.trust()), g.share, float64(g.share*g.slope()))
	}
	rim := s.rim()
	for i, here := range rim {
		if next := rim[(i+1)%len(rim)]; here.after.line != next.before.line {
			add(here.after, next.before, faintLink, 0, 0)
		}
	}
	return links
}

// faintLink is the weight of a link that only matters if there is no other.
const faintLink = 1e-3

// A rimMark is a place on the sheet's edge, and the faces that are seen just before and
// just after it, going clockwise.
type rimMark struct {
	angle         float64
	before, after face
}

// rim lists, clockwise, where lines and views reach the edge of the sheet.
// It links lines that lie in one band but cannot see each other.
func (s *survey) rim() []rimMark {
	var marks []rimMark
	angle := func(p polygon.Point) float64 { return p.Sub(s.bounds.Centre()).Angle() }
	for line, stations := range s.stations {
		left, right := face{line, -1}, face{line, 1}
		for _, st := range stations {
			for k, f := range [2]face{left, right} {
				if v := st.views[k]; !v.blocked {
					marks = append(marks, rimMark{angle(v.At), f, f})
				}
			}
		}
		path := s.index.Path(line)
		if p := path[0]; !sight.Closed(path) && sight.OnRim(s.bounds, p) {
			marks = append(marks, rimMark{angle(p), right, left})
		}
		if p := path[len(path)-1]; !sight.Closed(path) && sight.OnRim(s.bounds, p) {
			marks = append(marks, rimMark{angle(p), left, right})
		}
	}
	slices.SortStableFunc(marks, func(a, b rimMark) int { return cmp.Compare(a.angle, b.angle) })
	return marks
}

// faceAt returns the face that is nearest to a point, and so looks onto its band.
func (s *survey) faceAt(p polygon.Point) face {
	near, _ := s.index.Nearest(p, 2*s.bounds.Size().Length(), -1)
	// The nearest point is often a corner, where an edge does not tell the side: aim within the edge.
	edge := s.index.Segment(near.Edge)
	aim := near.At.Lerp(edge.A.Lerp(edge.B, 0.5), 0.5)
	if hit, ok := s.index.Cast(p, p.Lerp(aim, 2), sight.NoEdge); ok {
		near = hit
	}
	return face{int(near.Line), near.Side}
}
