package footprint

import (
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Distances in metres.
const (
	partyGap      = 0.4 // a neighbour this near leaves no use for a door or a window
	shortestParty = 0.5
	doorReach     = 0.5 // of a mapped entrance from its wall
	streetReach   = 50
	narrowestRoad = 3  // a narrower one is a path
	pathHandicap  = 15 // by how much a road may be farther than a path, and still be the street
	headroom      = 2.5
	blockDepth    = 40 // of a town block; it sizes the indexes
)

// surroundings is what each building looks at to learn its neighbours, doors and street.
type surroundings struct {
	solids  []*Footprint // the parts, and the buildings that have none
	wholes  []*Footprint // the building of each
	mapped  []int        // the levels of each, before any were guessed
	doors   []polygon.Point
	streets []street

	solidIndex, doorIndex, streetIndex *spatial.Index
}

type street struct {
	polygon.Segment
	handicap float64
}

// relate gives each building what follows from the things about it. Main doors come first in doors.
func (p *Place) relate(ctx context.Context, workers int, doors []polygon.Point) error {
	s := p.survey(doors)
	neighbours := make([][]int, len(s.solids))
	err := parallel.Try(ctx, workers, len(s.solids), func(i int) error {
		f := s.solids[i]
		neighbours[i] = s.findPartyWalls(i)
		f.guess(s.wholes[i], s.nearbyLevels(f))
		s.findEntrances(f)
		s.findStreet(f)
		return nil
	})
	if err != nil {
		return err
	}
	for i, f := range s.solids {
		for k, j := range neighbours[i] {
			f.PartyWalls[k].Height = s.solids[j].Top()
		}
	}
	for i := range p.Buildings {
		if f := &p.Buildings[i]; len(f.Parts) > 0 {
			f.guess(f, nil)
			s.findEntrances(f)
		}
	}
	return nil
}

func (p *Place) survey(doors []polygon.Point) *surroundings {
	s := &surroundings{doors: doors}
	s.solidIndex, s.doorIndex, s.streetIndex = spatial.NewIndex(blockDepth), spatial.NewIndex(blockDepth), spatial.NewIndex(blockDepth)
	add := func(f, whole *Footprint) {
		s.solids, s.wholes, s.mapped = append(s.solids, f), append(s.wholes, whole), append(s.mapped, f.Levels)
		s.solidIndex.Add(f.Outline.Bounds())
	}
	for i := range p.Buildings {
		whole := &p.Buildings[i]
		for k := range whole.Parts {
			add(&whole.Parts[k], whole)
		}
		if len(whole.Parts) == 0 {
			add(whole, whole)
		}
	}
	for _, at := range doors {
		s.doorIndex.Add(polygon.Rect{Min: at, Max: at})
	}
	for _, road := range p.Roads {
		for i := 1; i < len(road.Path) && !road.Tunnel && !road.Bridge; i++ {
			piece := street{Segment: polygon.Segment{A: road.Path[i-1], B: road.Path[i]}}
			if road.Width < narrowestRoad {
				piece.handicap = pathHandicap
			}
			s.streets = append(s.streets, piece)
			s.streetIndex.Add(road.Path[i-1 : i+1].Bounds())
		}
	}
	return s
}

// findPartyWalls sets the paths of solid i's party walls, and returns the neighbour at each.
func (s *surroundings) findPartyWalls(i int) (neighbours []int) {
	f := s.solids[i]
	for _, j := range s.solidIndex.Near(s.solidIndex.Bounds[i].Grow(partyGap)) {
		other := s.solids[j]
		if j == i || other.MinHeight > f.MinHeight+headroom || s.holds(j, i) {
			continue
		}
		for _, ring := range f.Outline.Rings() {
			for a, b := range ring.Edges() {
				out := b.Sub(a).Unit().Perp().Scale(-partyGap)
				probe := polygon.Path{a.Add(out), b.Add(out)}
				if !probe.Bounds().Grow(partyGap).Overlaps(s.solidIndex.Bounds[j]) {
					continue
				}
				covered, _ := polygon.ClipPath(probe, polygon.Set{other.Outline}) // cannot fail on a valid outline
				for _, stretch := range covered {
					if stretch.Length() >= min(shortestParty, a.Distance(b)*0.9) {
						wall := stretch.Transform(polygon.Translation(out.Scale(-1)))
						f.PartyWalls, neighbours = append(f.PartyWalls, PartyWall{Path: wall}), append(neighbours, j)
					}
				}
			}
		}
	}
	return neighbours
}

// holds reports whether solid j is a separate building drawn over most of solid i, as the
// outline of a whole site sometimes is. It is then no neighbour, or i would have no way in.
func (s *surroundings) holds(j, i int) bool {
	outline := s.solids[i].Outline
	return s.wholes[i] != s.wholes[j] && s.solids[j].Outline.Contains(outline.Centroid()) &&
		sharedArea(outline, s.solids[j].Outline) > outline.Area()/2
}

func (s *surroundings) nearbyLevels(f *Footprint) (levels []float64) {
	if f.Levels > 0 {
		return nil
	}
	for _, j := range s.solidIndex.Near(f.Outline.Bounds().Grow(neighbourhoodReach)) {
		if s.mapped[j] > 0 && s.solidIndex.Bounds[j].Area() > 2*smallestHouse {
			levels = append(levels, float64(s.mapped[j]))
		}
	}
	return levels
}

func (s *surroundings) findEntrances(f *Footprint) {
	if f.MinHeight > 0 {
		return
	}
	for _, i := range s.doorIndex.Near(f.Outline.Bounds().Grow(doorReach)) {
		if _, distance := f.Outline.Nearest(s.doors[i]); distance <= doorReach && !f.isShared(s.doors[i]) && !slices.Contains(f.Entrances, s.doors[i]) {
			f.Entrances = append(f.Entrances, s.doors[i])
		}
	}
}

func (f *Footprint) isShared(at polygon.Point) bool {
	return slices.ContainsFunc(f.PartyWalls, func(w PartyWall) bool {
		_, distance := w.Path.Nearest(at)
		return distance < shortestEdge
	})
}

// findStreet picks the nearest spot on a road that lies in front of a free wall.
func (s *surroundings) findStreet(f *Footprint) {
	const narrowestFront = 2 // metres
	near, best := s.streetIndex.Near(f.Outline.Bounds().Grow(streetReach)), math.Inf(1)
	var spot polygon.Point
	for a, b := range f.Outline.Outer.Edges() {
		middle, out := a.Lerp(b, 0.5), b.Sub(a).Unit().Perp().Scale(-1)
		if len(near) == 0 || a.Distance(b) < narrowestFront || f.isShared(middle) {
			continue
		}
		for _, i := range near {
			at := s.streets[i].Nearest(middle)
			way := at.Sub(middle)
			if score := way.Length() + s.streets[i].handicap; score < best && way.Dot(out) > way.Length()/2 {
				best, spot = score, at
			}
		}
	}
	if !math.IsInf(best, 1) {
		f.Street = &spot
	}
}
