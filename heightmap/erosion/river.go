package erosion

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A River is a stream from its source, or from the lake that feeds it, to its mouth.
// Where two meet, the one that drains more goes on.
type River struct {
	Path    polygon.Path // downstream; at least two points
	Heights []float64    // of the water at each point; they never rise
	Widths  []float64    // in metres at each point; they never shrink

	Mouth Mouth
	Into  int // the index of the lake or the river at the mouth; else −1
}

// A Mouth is what a river ends in.
type Mouth int

// The mouths.
const (
	AtSea Mouth = iota
	AtEdge
	AtLake
	AtRiver // its last point is one of that river's
)

var mouthNames = enum.New[Mouth]("erosion", "mouth", "sea", "edge", "lake", "river")

// String returns "sea", "edge", "lake" or "river".
func (m Mouth) String() string { return mouthNames.String(m) }

// MarshalText returns the name that [Mouth.String] gives.
func (m Mouth) MarshalText() ([]byte, error) { return mouthNames.Marshal(m) }

// UnmarshalText reads a name, in either case.
func (m *Mouth) UnmarshalText(text []byte) error { return mouthNames.Unmarshal(m, text) }

// A station is one point of one river.
type station struct{ river, point int }

func (w *watershed) traceRivers() {
	if !w.has(optRiverArea) {
		w.riverArea = defaultRiverShare * float64(len(w.order)) * w.cell
	}
	flows := func(i int32) bool { return w.lake[i] < 0 && float64(w.count[i])*w.cell >= w.riverArea }
	// feeder is the sample that brings the most water to each.
	feeder := slices.Repeat([]int32{-1}, len(w.next))
	for k := 0; k < len(w.order) && !w.stoppedAt(k); k++ {
		i := w.order[k]
		if main := &feeder[w.next[i]]; *main < 0 || w.count[i] > w.count[*main] {
			*main = i
		}
	}
	stations := map[int32]station{}
	for k, last := range w.order {
		if w.stoppedAt(k) {
			return
		}
		mouth := w.next[last]
		if !flows(last) || feeder[mouth] == last && w.next[mouth] >= 0 && w.lake[mouth] < 0 {
			continue // it is not the last sample of a river
		}
		course, source := []int32{mouth}, last
		for ; source >= 0 && flows(source); source = feeder[source] {
			course = append(course, source)
		}
		if source >= 0 && w.lake[source] >= 0 {
			course = append(course, source)
		}
		slices.Reverse(course)
		for point, i := range course[:len(course)-1] {
			stations[i] = station{len(w.Rivers), point}
		}
		w.Rivers = append(w.Rivers, w.river(course, stations[mouth]))
	}
}

// river returns the river through some samples. If the last is on another, that is at junction.
func (w *watershed) river(course []int32, junction station) River {
	const kilometre = 1000
	r, last := River{Mouth: AtEdge, Into: -1}, len(course)-1
	for k, i := range course {
		r.Path = append(r.Path, w.point(i))
		r.Heights = append(r.Heights, float64(w.Water.Cells[i]))
		area := float64(w.count[course[min(k, last-1)]]) * w.cell // the mouth's area is another water's
		r.Widths = append(r.Widths, w.riverWidth*math.Sqrt(area)/kilometre)
	}
	switch mouth := course[last]; {
	case w.lake[mouth] >= 0:
		r.Mouth, r.Into = AtLake, int(w.lake[mouth])
	case float64(w.ground.Cells[mouth]) <= w.sea:
		r.Mouth = AtSea
	case w.next[mouth] >= 0:
		r.Mouth, r.Into = AtRiver, junction.river
		r.Path[last] = w.Rivers[junction.river].Path[junction.point]
	}
	round(r.Path)
	return r
}

// round smooths away the corners of the lattice, and keeps the ends of the path.
func round(path polygon.Path) {
	const passes = 2 // more would cut across the spurs inside bends
	for range passes {
		before := path[0]
		for i := 1; i < len(path)-1; i++ {
			before, path[i] = path[i], path[i].Lerp(before.Lerp(path[i+1], 0.5), 0.5)
		}
	}
}

// Banks returns the edges of the water on the left and on the right, looking downstream,
// with one point for each of the river's. Join them for a ribbon at the river's heights.
// It returns nil for a river that is not whole.
func (r River) Banks() (left, right polygon.Path) {
	if r.check() != "" {
		return nil, nil
	}
	for i, p := range r.Path {
		// Wide water looks farther along, so that its banks do not fold at each small bend.
		reach := 1
		for reach < len(r.Path) && r.Path[max(i-reach, 0)].Distance(r.Path[min(i+reach, len(r.Path)-1)]) < 2*r.Widths[i] {
			reach *= 2
		}
		along := r.Path[min(i+reach, len(r.Path)-1)].Sub(r.Path[max(i-reach, 0)])
		side := along.Unit().Perp().Scale(r.Widths[i] / 2)
		left, right = append(left, p.Sub(side)), append(right, p.Add(side))
	}
	return left, right
}
