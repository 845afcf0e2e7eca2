package building

import (
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths in metres.
const (
	lotStride      = 1.0 // between the places along a street where a lot is tried
	largestLot     = 1000
	longestStreets = 2_000_000
)

// A Lot is a rectangle of land beside a street.
type Lot struct {
	Width, Depth float64 // along the street, and away from it

	// Placement takes the lot's own frame to the world. In that frame the lot
	// runs from (0, 0) to (Width, Depth), and the street lies toward −Y.
	Placement polygon.Affine

	Street polygon.Point // the middle of the street, before the middle of the lot
}

// Ring returns the corners of the lot.
func (l Lot) Ring() polygon.Ring {
	return polygon.Rect{Max: polygon.Point{X: l.Width, Y: l.Depth}}.Ring().Transform(l.Placement)
}

// A LotOption changes how [Lots] divides the land.
type LotOption func(*subdivision) error

// WithLotSize sets the range of the lots' widths, and their depth. The defaults are 14 to 20 m, and 18 m.
func WithLotSize(narrowest, widest, depth float64) LotOption {
	return func(s *subdivision) error {
		if !(narrowest >= 1 && widest >= narrowest && widest <= largestLot && depth >= 1 && depth <= largestLot) {
			return fault.Invalidf("building: WithLotSize(%v, %v, %v): want sizes from 1 to %d m, the narrowest first", narrowest, widest, depth, largestLot)
		}
		s.narrowest, s.widest, s.depth = narrowest, widest, depth
		return nil
	}
}

// WithVerge sets the least distance from a lot to the middle of any street. The default is 4 m.
func WithVerge(metres float64) LotOption {
	return func(s *subdivision) error {
		if !(metres > 0 && metres <= largestLot) {
			return fault.Invalidf("building: WithVerge(%v): want more than 0 and at most %d m", metres, largestLot)
		}
		s.verge = metres
		return nil
	}
}

// WithLotFilter keeps only the lots that fit approves, such as those on dry and gentle
// ground. A lot that it refuses takes up no land.
func WithLotFilter(fit func(Lot) bool) LotOption {
	return func(s *subdivision) error {
		if fit == nil {
			return fault.Invalidf("building: WithLotFilter: the function is nil")
		}
		s.fit = fit
		return nil
	}
}

// Lots lines both sides of each street with lots, from its start on. No lot overlaps
// another or the verge of a street; where two could stand, the earlier street wins.
func Lots(rng *rand.Rand, streets []polygon.Path, opts ...LotOption) ([]Lot, error) {
	s := subdivision{narrowest: 14, widest: 20, depth: 18, verge: 4, fit: func(Lot) bool { return true }}
	if err := option.Apply("building", &s, opts); err != nil {
		return nil, err
	}
	if rng == nil {
		return nil, fault.Invalidf("building: the random generator is nil")
	}
	seed := random.From(rng)
	if err := s.survey(streets); err != nil {
		return nil, err
	}
	for i, street := range streets {
		stations, err := street.Resample(lotStride)
		if err != nil {
			return nil, err
		}
		s.line(seed.At(int64(i), 0).Stream(), stations, 1)
		s.line(seed.At(int64(i), 1).Stream(), stations, -1)
	}
	return s.lots, nil
}

type subdivision struct {
	narrowest, widest, depth, verge float64
	fit                             func(Lot) bool

	pieces     []polygon.Segment // of all streets
	pieceIndex *spatial.Index
	lots       []Lot
	lotIndex   *spatial.Index
}

func (s *subdivision) survey(streets []polygon.Path) error {
	s.pieceIndex, s.lotIndex = spatial.NewIndex(s.widest+s.depth), spatial.NewIndex(s.widest+s.depth)
	length := 0.0
	for i, street := range streets {
		if length += street.Length(); !(length <= longestStreets) {
			return fault.Limitf("building: the streets up to number %d are %g m long (at most %d m)", i, length, longestStreets)
		}
		for k := 1; k < len(street); k++ {
			s.pieces = append(s.pieces, polygon.Segment{A: street[k-1], B: street[k]})
			s.pieceIndex.Add(street[k-1 : k+1].Bounds())
		}
	}
	return nil
}

// line walks down a street and takes each lot that fits, on the right (side 1) or the left (−1).
func (s *subdivision) line(chance *random.Stream, stations polygon.Path, side float64) {
	width := chance.Range(s.narrowest, s.widest)
	for i := 0; i+int(width/lotStride) < len(stations); i++ {
		front := stations[i : i+int(width/lotStride)+1]
		along := front[len(front)-1].Sub(front[0]).Unit().Scale(side)
		away, street := along.Perp(), front[len(front)/2]
		bulge := 0.0 // of the street toward the lot
		for _, p := range front {
			bulge = max(bulge, p.Sub(street).Dot(away))
		}
		corner := street.Add(away.Scale(s.verge + bulge + lotStride/4)).Sub(along.Scale(width / 2))
		lot := Lot{Width: width, Depth: s.depth, Street: street, Placement: polygon.Affine{X: along, Y: away, Origin: corner}}
		if along != (polygon.Point{}) && s.free(lot.Ring()) && s.fit(lot) {
			s.lots = append(s.lots, lot)
			s.lotIndex.Add(lot.Ring().Bounds())
			i, width = i+len(front)-2, chance.Range(s.narrowest, s.widest)
		}
	}
}

func (s *subdivision) free(ring polygon.Ring) bool {
	return !slices.ContainsFunc(s.lotIndex.Near(ring.Bounds()), func(i int) bool {
		other := s.lots[i].Ring()
		return !liesBeyondAnEdge(ring, other) && !liesBeyondAnEdge(other, ring)
	}) && !slices.ContainsFunc(s.pieceIndex.Near(ring.Bounds().Grow(s.verge)), func(i int) bool {
		return ring.Contains(s.pieces[i].A) || comesWithin(ring, s.pieces[i], s.verge)
	})
}

// liesBeyondAnEdge reports whether an edge of the convex ring a has all of b outside it.
func liesBeyondAnEdge(a, b polygon.Ring) bool {
	const touching = 1e-6 // m²; what rounding leaves between lots that abut
	for from, to := range a.Edges() {
		if !slices.ContainsFunc(b, func(p polygon.Point) bool { return to.Sub(from).Cross(p.Sub(from)) > touching }) {
			return true
		}
	}
	return false
}

func comesWithin(ring polygon.Ring, s polygon.Segment, distance float64) bool {
	for a, b := range ring.Edges() {
		edge := polygon.Segment{A: a, B: b}
		if _, cross := edge.Intersection(s); cross || min(edge.Distance(s.A), edge.Distance(s.B), s.Distance(a)) < distance {
			return true
		}
	}
	return false
}
