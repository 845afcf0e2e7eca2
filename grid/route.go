package grid

import (
	"image"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/queue"
)

// maxRouteCells bounds a search, which keeps 9 bytes for each cell.
const maxRouteCells = 1 << 26

// A Cost gives the price of a step between two neighbouring cells: zero or more,
// or +Inf where the way is blocked. It prices diagonal steps too.
type Cost func(from, to Point) float64

// A Field holds the cheapest routes from some sources to every cell.
type Field struct {
	// Grid holds the cost of reaching each cell, +Inf where there is no way.
	Grid[float64]

	touch Neighbourhood
	came  []uint8 // one more than the index of the step that leads back; 0 at a source
}

// A PathOption changes how [CheapestPath] searches.
type PathOption func(*routeSearch) error

// WithLeastCost promises that no step costs less than the given price, which lets
// the search head for its goal (A*). A cheaper step that it meets is an error.
func WithLeastCost(price float64) PathOption {
	return func(s *routeSearch) error {
		if !(price >= 0) || math.IsInf(price, 1) {
			return fault.Invalidf("grid: WithLeastCost(%v): want a finite price of zero or more", price)
		}
		s.least = price
		return nil
	}
}

// CheapestPath returns a cheapest route across a grid of the given size, with both
// its ends, and what it costs. If there is none, the error is [ErrImpossible].
func CheapestPath(cols, rows int, from, to Point, n Neighbourhood, cost Cost, opts ...PathOption) ([]Point, float64, error) {
	s := routeSearch{cost: cost, goal: &to}
	if err := option.Apply("grid", &s, opts); err != nil {
		return nil, 0, err
	}
	if err := s.run(cols, rows, []Point{from}, n); err != nil {
		return nil, 0, err
	}
	path := s.PathTo(to)
	if path == nil {
		return nil, 0, fault.Impossiblef("grid: no path from %v to %v", from, to)
	}
	return path, s.At(to.X, to.Y), nil
}

// DistanceField finds the cheapest route to every cell of a grid of the given size
// from whichever of the sources is cheapest.
func DistanceField(cols, rows int, sources []Point, n Neighbourhood, cost Cost) (*Field, error) {
	s := routeSearch{cost: cost}
	if err := s.run(cols, rows, sources, n); err != nil {
		return nil, err
	}
	field := s.Field
	return &field, nil
}

// PathTo returns the cheapest route from a source to p, or nil if there is none.
func (f *Field) PathTo(p Point) []Point {
	if !f.Contains(p.X, p.Y) || len(f.came) != len(f.Cells) || math.IsInf(f.At(p.X, p.Y), 1) {
		return nil
	}
	path := []Point{p}
	for back := f.came[p.Y*f.Cols+p.X]; back > 0; back = f.came[p.Y*f.Cols+p.X] {
		p = p.Add(f.touch.offsets(p.Y)[back-1])
		path = append(path, p)
	}
	slices.Reverse(path)
	return path
}

// A routeSearch is Dijkstra's algorithm, or A* if it has a goal and a least cost.
type routeSearch struct {
	Field
	cost     Cost
	goal     *Point
	least    float64
	frontier queue.Min[Point]
}

func (s *routeSearch) check(cols, rows int, ends []Point, n Neighbourhood) error {
	switch {
	case cols < 1 || rows < 1:
		return fault.Invalidf("grid: cannot search a grid of %d×%d cells", cols, rows)
	case cols > maxRouteCells/rows:
		return fault.Limitf("grid: cannot search %d×%d cells (at most %d in all)", cols, rows, maxRouteCells)
	case !n.valid():
		return fault.Invalidf("grid: unknown %v", n)
	case s.cost == nil:
		return fault.Invalidf("grid: the cost function is nil")
	}
	if s.goal != nil {
		ends = append(slices.Clip(ends), *s.goal)
	}
	for _, p := range ends {
		if !p.In(image.Rect(0, 0, cols, rows)) {
			return fault.Invalidf("grid: cell %v lies outside the grid of %d×%d", p, cols, rows)
		}
	}
	return nil
}

func (s *routeSearch) run(cols, rows int, sources []Point, n Neighbourhood) error {
	if err := s.check(cols, rows, sources, n); err != nil {
		return err
	}
	s.Field = Field{Grid: New[float64](cols, rows), touch: n, came: make([]uint8, cols*rows)}
	s.Fill(math.Inf(1))
	for _, p := range sources {
		s.Set(p.X, p.Y, 0)
		s.frontier.Push(p, s.estimate(p))
	}
	for s.frontier.Len() > 0 {
		p, estimate := s.frontier.Pop()
		if s.goal != nil && p == *s.goal {
			break
		}
		if estimate > s.estimate(p) { // a cheaper way here was found since
			continue
		}
		if err := s.expand(p); err != nil {
			return err
		}
	}
	return nil
}

// estimate returns a lower bound on the cost of a whole route through p.
func (s *routeSearch) estimate(p Point) float64 {
	if s.goal == nil {
		return s.At(p.X, p.Y)
	}
	return s.At(p.X, p.Y) + float64(s.least*float64(s.touch.Steps(p, *s.goal)))
}

func (s *routeSearch) expand(p Point) error {
	here, steps := s.At(p.X, p.Y), s.touch.offsets(p.Y)
	for k, step := range steps {
		q := p.Add(step)
		if !s.Contains(q.X, q.Y) || s.At(q.X, q.Y) < here {
			continue
		}
		price := s.cost(p, q)
		if !(price >= s.least) {
			return fault.Invalidf("grid: the step from %v to %v costs %v; want %v or more", p, q, price, s.least)
		}
		if i := q.Y*s.Cols + q.X; here+price < s.Cells[i] {
			s.Cells[i] = here + price
			s.came[i] = uint8((k+len(steps)/2)%len(steps) + 1)
			s.frontier.Push(q, s.estimate(q))
		}
	}
	return nil
}
