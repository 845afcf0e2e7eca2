package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/divide"
)

// A Kind is a kind of room, by the name that package building gives it.
type Kind string

const (
	hall     Kind = "hall"
	lobby    Kind = "corridor"
	living   Kind = "living room"
	dining   Kind = "dining room"
	kitchen  Kind = "kitchen"
	bedroom  Kind = "bedroom"
	study    Kind = "study"
	bathroom Kind = "bathroom"
	toilet   Kind = "toilet"
	cupboard Kind = "cupboard"
	store    Kind = "store"
	office   Kind = "office"
	meeting  Kind = "meeting room"
	shop     Kind = "shop"
	open     Kind = "open space"
)

// A Spec asks for a room. An Area of zero is the usual one.
type Spec struct {
	Kind Kind
	Area float64
}

// want returns the usual needs of a kind of room. Widths are clear of the walls.
func (k Kind) want() divide.Want {
	switch k {
	case living:
		return divide.Want{Area: 24, Least: 15, Width: 2.8, Window: 2.4, Light: 12, Front: 5}
	case dining:
		return divide.Want{Area: 13, Least: 8.5, Most: 22, Width: 2.3, Window: 1.8, Light: 4, Front: 0.3}
	case kitchen:
		return divide.Want{Area: 9.5, Least: 5.5, Width: 1.9, Window: 1.2, Light: 2, Front: 0.8}
	case bedroom:
		return divide.Want{Area: 13, Least: 8.5, Width: 2.2, Window: 1.8, Light: 12, Front: 5}
	case bathroom:
		return divide.Want{Area: 5.5, Least: 4.2, Most: 11, Width: 1.82, Front: 7}
	case toilet:
		return divide.Want{Area: 2.8, Most: 5, Width: 1.22, Front: 7}
	case cupboard:
		return divide.Want{Area: 2.8, Width: 1.22, Front: 1.5}
	case store:
		return divide.Want{Area: 8, Width: 1.82, Front: 2}
	case office:
		return divide.Want{Area: 23, Width: 2.4, Window: 2, Light: 3, Front: 8}
	case meeting:
		return divide.Want{Area: 32, Width: 3, Front: 8}
	case shop, open:
		return divide.Want{Area: 80, Width: 3, Window: 4, Light: 8, Front: 8}
	default:
		return divide.Want{Area: 10, Least: 6, Width: 2, Window: 1.2, Light: 3, Front: 3}
	}
}

// closed is the toll of a room that must not be passed through.
const closed = 1000

// toll says how reluctantly a room of this kind gives the way into another.
func (k Kind) toll(into Kind) float64 {
	switch k {
	case hall, lobby:
		return 0
	case living, shop, open:
		if into == bathroom || into == toilet {
			return 4
		}
		return 1
	case dining:
		return 1.5
	case kitchen:
		if into == cupboard || into == store || into == dining {
			return 0.8
		}
		return 6
	case bedroom:
		if into == bathroom || into == cupboard {
			return 2
		}
		return 12
	case store:
		if into == store || into == cupboard {
			return 1
		}
		return closed
	case bathroom, toilet, cupboard:
		return closed
	default:
		return 5
	}
}

func (k Kind) circulation() bool { return k == hall || k == lobby }

// The rooms of each sort of floor, in the order in which a growing floor gets them.
// The last few of a list repeat.
var (
	flatRooms   = sequence{[]Kind{living, bathroom, kitchen, bedroom, bedroom, cupboard, bedroom, dining, toilet, study, bathroom, bedroom, bedroom, store}, 5}
	groundRooms = sequence{[]Kind{living, kitchen, toilet, dining, study, cupboard, bedroom, bathroom, store, bedroom, study, living, bedroom}, 6}
	upperRooms  = sequence{[]Kind{bedroom, bathroom, bedroom, bedroom, study, cupboard, bedroom, bathroom, bedroom, study}, 5}
	officeRooms = sequence{[]Kind{office, toilet, office, kitchen, office, meeting, office, office, toilet, office, office, store,
		office, office, office, meeting, office, office, office, office, office, office}, 16}
	innerRooms = sequence{[]Kind{meeting, toilet, office, store, office, kitchen, office, toilet, meeting, office}, 10}
)

// essentials are the rooms without which a house is not a home.
var essentials = []Kind{living, kitchen, bedroom, bathroom}

// leastFrontage is the outer wall, in metres, that gives both a living room and a bedroom a window.
const leastFrontage = 4.6

type sequence struct {
	kinds  []Kind
	repeat int
}

func (s sequence) at(i int) Kind {
	if start := len(s.kinds) - s.repeat; i >= start {
		i = start + (i-start)%s.repeat
	}
	return s.kinds[i]
}

// after returns the sequence with the given kinds moved to its front.
func (s sequence) after(first []Kind) sequence {
	rest := slices.Clone(s.kinds)
	for _, kind := range first {
		if i := slices.Index(rest[:len(rest)-s.repeat], kind); i >= 0 {
			rest = slices.Delete(rest, i, i+1)
		}
	}
	return sequence{slices.Concat(first, rest), s.repeat}
}

func (s sequence) first(n int) []Spec {
	specs := make([]Spec, n)
	for i := range specs {
		specs[i].Kind = s.at(i)
	}
	return specs
}

// filling returns the rooms for a floor of some area, with light metres of
// outer wall and a share left for the hall. Rooms that there is no daylight for give way to ones that need none.
func (s sequence) filling(area, light, circulation float64) []Spec {
	const frontage = 2.9 // metres of outer wall to a room with a window
	// The rooms of a mansion are larger, as well as more.
	area *= (1 - circulation) / min(max(math.Sqrt(math.Sqrt(area/90)), 1), 1.25)
	var specs []Spec
	for i, sum, lit := 0, 0.0, 0.0; ; i++ {
		spec := Spec{Kind: s.at(i)}
		want := spec.Kind.want()
		if want.Light >= 4 && light > 0 {
			if lit += frontage; lit > light && i > 0 && (i >= len(essentials) || light < leastFrontage) {
				spec = Spec{Kind: store, Area: want.Area}
			}
		}
		// The more a room is needed, the more all are squeezed to make space for it.
		squeeze := [...]float64{0, 0.5, 0.68, 0.78, 0.92, 1}[min(i, 5)]
		if sum += want.Area; sum*squeeze > area && i > 0 {
			return specs
		}
		specs = append(specs, spec)
	}
}

// programme returns the rooms that a floor of a house or an office block is to have.
// below holds those of the floors under it.
func (p *planner) programme(floor int, below [][]Spec, area, light float64) []Spec {
	count, dealt := 0, 0
	if p.Count > 0 {
		count = (p.Count + p.floors - 1 - floor) / p.floors
		for _, specs := range below {
			dealt += len(specs)
		}
	}
	if len(p.Programme) > 0 {
		return p.Programme[dealt : dealt+count]
	}
	rooms := flatRooms
	switch {
	case p.Use == Offices:
		rooms = officeRooms
	case p.floors > 1 && floor == 0:
		rooms = groundRooms
	case p.floors > 1:
		rooms = upperRooms.after(slices.DeleteFunc(slices.Clone(essentials), func(kind Kind) bool {
			return slices.ContainsFunc(below, func(specs []Spec) bool { return slices.Contains(specs, Spec{Kind: kind}) })
		}))
	}
	if p.Count > 0 {
		return rooms.first(count)
	}
	if floor == 0 && p.floors > 1 {
		return rooms.filling(area, light, 0.24) // it has the way in, and the rooms where people gather
	}
	return rooms.filling(area, light, 0.14)
}
