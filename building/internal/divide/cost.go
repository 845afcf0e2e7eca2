package divide

import (
	"math"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
)

// A Want describes a room, or a flat, that is to be cut out. Costs are in
// points: one is a blemish, and ten a room that fails its purpose.
type Want struct {
	Area        float64 // relative to the others
	Width       float64 // the least
	Least, Most float64 // m² between which it serves its purpose; Most may be zero for no limit
	Window      float64 // the length of outer wall that it should have
	Light       float64 // the cost of having none
	Front       float64 // the cost of having no wall for a door from the hall
	Entry       float64 // the cost of not being where the front door is wanted
}

// A Shape is what counts about a cell when it is judged as a room.
type Shape struct {
	Area          float64
	Width, Length float64 // of a rectangle with its length and its area
	Fill          float64 // its share of the box round it
	Light         float64 // the length of the outer walls that can take a window
	Doors         int     // how many doors from the hall it has space for
	Entry         bool
	corners       int
	slots         int // dead ends too narrow to use
}

// Measure returns the shape of a loop, where a door takes doorSpan of a wall.
func Measure(l cell.Loop, doorSpan float64) Shape {
	const (
		windowSpan = 1.2
		slotWidth  = 1.05
		straight   = 0.2 // the sine of the least angle that is a corner
	)
	var s Shape
	longest, origin := 0, l[0].A
	wall, afterConvex, firstWall, firstConvex := 0.0, false, 0.0, false
	for i := range l {
		e, next := &l[i], &l[0]
		if i+1 < len(l) {
			next = &l[i+1]
		}
		s.Area += e.A.Sub(origin).Cross(e.B.Sub(origin))
		if e.Len > l[longest].Len {
			longest = i
		}
		if e.Tag != 0 {
			if e.Tag&cell.Light != 0 && e.Len >= windowSpan {
				s.Light += e.Len
			}
			if e.Tag&cell.Front != 0 {
				s.Doors += int(e.Len / doorSpan)
			}
			s.Entry = s.Entry || e.Tag&cell.Entry != 0 && e.Len >= doorSpan
		}
		wall += e.Len
		if sin := e.Dir.Cross(next.Dir); math.Abs(sin) > straight || e.Dir.Dot(next.Dir) < 0 {
			if s.corners == 0 {
				firstWall, firstConvex = wall, sin > 0
			} else if afterConvex && sin > 0 && wall < slotWidth {
				s.slots++
			}
			s.corners++
			wall, afterConvex = 0, sin > 0
		}
	}
	if afterConvex && firstConvex && wall+firstWall < slotWidth {
		s.slots++
	}
	s.Area /= 2
	size := l.Extent(l[longest].Dir).Size()
	if s.Length = size.X; size.Y > size.X {
		s.Length = size.Y
	}
	if s.Area > 0 {
		s.Width, s.Fill = s.Area/s.Length, s.Area/(size.X*size.Y)
	}
	return s
}

// needs sums the wants of a set of rooms.
type needs struct {
	count         int
	area, width   float64
	window, light float64
	doors         int
	front, entry  float64
	least, most   float64
}

// firm is the least Want.Front that is planned for before the last cut.
const firm = 3

func (n *needs) add(w *Want) {
	n.count++
	n.area += w.Area
	if w.Width > n.width {
		n.width = w.Width
	}
	n.least += w.Least
	if n.most += w.Most; w.Most == 0 {
		n.most = math.Inf(1)
	}
	n.window += w.Window
	n.light += w.Light
	n.entry += w.Entry
	if w.Front >= firm || n.count == 1 && w.Front > 0 {
		n.doors++
		n.front += w.Front
	}
}

// Cost returns how badly a shape suits a want.
func (s *Shape) Cost(w *Want) float64 {
	var n needs
	n.add(w)
	return s.cost(&n)
}

// cost is exact for one room. For more it is an estimate, meant to be low.
func (s *Shape) cost(n *needs) float64 {
	if s.Width < 0.3 {
		return 1e3
	}
	count, miss := float64(n.count), s.Area-n.area
	cost := 3*count*miss*miss/(s.Area*n.area) + float64(2.5*float64(s.slots))
	if s.Area < n.least {
		cost += float64(1.5 * (n.least - s.Area))
	} else if s.Area > n.most {
		cost += float64(0.6 * (s.Area - n.most))
	}
	if short := n.width - s.Width; short > 0 {
		cost += 5 + float64(12*short)
	}
	if s.Light < n.window {
		cost += float64(n.light * (1 - s.Light/n.window))
	}
	if s.Doors < n.doors {
		cost += float64(n.front * (1 - float64(s.Doors)/float64(n.doors)))
	}
	if !s.Entry {
		cost += n.entry
	}
	if width := s.Width * count; s.Length > 2.75*width {
		cost += 4 + s.Length/width
	} else if s.Length > 1.7*width {
		cost += float64(1.2 * (s.Length/width - 1.7))
	}
	extra := float64(max(s.corners-4, 0))
	if n.count > 1 {
		return cost + float64(0.12*extra)
	}
	hollow := 1 - s.Fill
	return cost + float64(0.3*extra) + float64(hollow*(3+float64(22*hollow)))
}
