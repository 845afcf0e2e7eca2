// Package furnish places pieces of furniture in a room, off the ways through it.
package furnish

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/walk"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

type point = polygon.Point

// gap is the space, in metres, between a piece and whatever is beside it.
const gap = 0.02

// A Piece is what placing needs to know of a piece of furniture.
type Piece struct {
	Width, Depth, Height float64
	Front                float64 // to keep free of other pieces: before it, or all round if it is Free
	Free                 bool
	Tie                  Tie
	To                   int // the piece that it is tied to, counted in the order of placing
}

// A Tie is where a piece stands in relation to another.
type Tie uint8

// The ties.
const (
	Loose Tie = iota
	Beside
	Before
)

// A Room is a room as it fills up. Reset it before use.
type Room struct {
	Fit    cell.Fit
	Chance *random.Stream

	shape    cell.Cell
	spot     point
	walls    []wall
	reserved []cell.Box // floor that no piece may take
	pieces   []cell.Box // the obstacles, then what is placed
	fronts   []float64  // of what is placed
	windows  []window
	tall     []cell.Box // scratch: reserved, with the windows that are in a piece's way
	grid     []point    // places in the open that are still to be tried
	gridFor  Piece
	order    []wall    // scratch
	starts   []float64 // scratch
}

type wall struct {
	cell.Edge
	cost float64
}

type window struct {
	box  cell.Box
	sill float64
}

// Reset empties the room and gives it a new shape, with the ways and obstacles to keep off.
func (r *Room) Reset(shape polygon.Polygon, spot point, ways []polygon.Path, obstacles []cell.Box) {
	const (
		leastWall = 0.5
		mostWalls = 16
	)
	r.shape, r.spot, r.gridFor = cell.New(shape, 0), spot, Piece{}
	r.walls, r.pieces, r.windows = r.walls[:0], append(r.pieces[:0], obstacles...), r.windows[:0]
	r.reserved, r.fronts = append(r.reserved[:0], obstacles...), r.fronts[:0]
	for _, way := range ways {
		for i := 1; i < len(way); i++ {
			r.reserved = append(r.reserved, cell.Band(cell.Step(way[i-1], way[i]), 0, 0).Grow(walk.Radius+gap))
		}
	}
	for _, e := range r.shape[0] {
		if e.Len >= leastWall && (len(r.shape[0]) <= mostWalls || e.Len > 2) {
			// The best wall is long, and across the room from the door.
			r.walls = append(r.walls, wall{e, float64(-0.4*min(e.Len, 5)) - min(e.Side(spot), 4)})
		}
	}
}

// Opening keeps the floor before a door free, or tall pieces from before a
// window with the given sill. face is its middle on the room's wall.
func (r *Room) Opening(face, inward point, width, sill float64) {
	box := cell.Box{Origin: face, Axis: inward, Min: point{Y: -width / 2}, Max: point{X: min(width, 1), Y: width / 2}}
	if sill == 0 {
		r.reserved = append(r.reserved, box.Grow(gap))
		return
	}
	box.Max.X = 0.5
	r.windows = append(r.windows, window{box, sill})
	for i := range r.walls {
		if r.walls[i].Distance2(face) < 0.01 {
			r.walls[i].cost += 1.5
		}
	}
}

// Place puts a piece in the room, and returns the middle of its footprint and the way it faces.
func (r *Room) Place(p Piece) (at, facing polygon.Point, ok bool) {
	r.tall = append(r.tall[:0], r.reserved...)
	for _, w := range r.windows {
		if p.Height > w.sill+0.05 {
			r.tall = append(r.tall, w.box)
		}
	}
	var box cell.Box
	switch {
	case p.Tie != Loose:
		box, ok = r.tied(p)
	case p.Free:
		box, ok = r.inTheOpen(p)
	default:
		box, ok = r.againstWall(p, nil)
	}
	if ok {
		r.pieces, r.fronts, r.reserved = append(r.pieces, box), append(r.fronts, p.Front), append(r.reserved, p.withFront(box))
	}
	return box.Centre(), box.Axis.Perp(), ok
}

// tied finds a place next to another piece with their backs in line, or facing it.
func (r *Room) tied(p Piece) (cell.Box, bool) {
	other := r.pieces[len(r.pieces)-len(r.fronts)+p.To]
	var places []cell.Box
	switch {
	case p.Tie == Beside:
		for _, x := range [2]float64{other.Max.X + gap, other.Min.X - gap - p.Width} {
			places = append(places, cell.Box{Origin: other.At(x, other.Min.Y), Axis: other.Axis, Max: point{X: p.Width, Y: p.Depth}})
		}
	case p.Free:
		middle := other.At((other.Min.X+other.Max.X)/2, other.Max.Y+max(r.fronts[p.To], p.Front)+2*gap+float64(p.Depth/2))
		half := point{X: p.Width, Y: p.Depth}.Scale(0.5)
		places = append(places, cell.Box{Origin: middle, Axis: other.Axis.Scale(-1), Min: half.Scale(-1), Max: half})
	default:
		return r.againstWall(p, &other)
	}
	for _, box := range places {
		if !overlapsAny(&box, r.tall) && r.usable(p, box) {
			return box, true
		}
	}
	return cell.Box{}, false
}

// withFront returns a piece's footprint with the floor that it needs.
func (p Piece) withFront(box cell.Box) cell.Box {
	if p.Free {
		return box.Grow(p.Front)
	}
	box.Max.Y += p.Front
	return box
}

// usable reports whether the floor that a piece needs is in the room and free of other pieces.
func (r *Room) usable(p Piece, box cell.Box) bool {
	need := p.withFront(box).Grow(gap / 2)
	return !overlapsAny(&need, r.pieces) && r.shape.Holds(need)
}

func overlapsAny(box *cell.Box, others []cell.Box) bool {
	for i := range others {
		if box.Overlaps(&others[i]) {
			return true
		}
	}
	return false
}

// againstWall finds a place with its back to a wall. If opposite is not nil, it must face that box.
func (r *Room) againstWall(p Piece, opposite *cell.Box) (cell.Box, bool) {
	const (
		large  = 1.7 // m²: a double bed or a sofa stands in the middle of its wall, and the rest in corners
		askew  = 1.2 // metres by which pieces that face each other may be out of line
		single = 1   // metres: what is narrower goes in a corner, however deep it is
	)
	var runBuffer [8]cell.Span
	r.order = append(r.order[:0], r.walls...)
	walls := r.order
	cell.Arrange(r.Fit, walls, func(w *wall) float64 { return w.cost }, r.Chance)
	for i := range walls {
		w := &walls[i]
		if w.Len < p.Width+2*gap {
			continue
		}
		box, middle := cell.Band(w.Edge, gap, gap+p.Depth), float64((w.Len-p.Width)/2)
		if opposite != nil {
			if w.Dir.Dot(opposite.Axis) > -0.9 || w.Side(opposite.Centre()) < 0 {
				continue
			}
			middle = w.Along(opposite.Centre()) - float64(p.Width/2)
		}
		starts := r.starts[:0]
		for _, run := range r.shape.Runs(runBuffer[:0], box, r.tall, p.Width+2*gap) {
			if lo, hi := max(run.Lo, 0)+gap, min(run.Hi, w.Len)-gap-p.Width; lo <= hi {
				starts = append(starts, lo, min(max(middle, lo), hi), hi)
			}
		}
		r.starts = starts
		cell.Arrange(r.Fit, starts, func(s *float64) float64 {
			if opposite != nil || p.Width > single && p.Width*p.Depth > large {
				return math.Abs(*s - middle)
			}
			return -math.Abs(*s-middle) - float64(0.1*w.At(*s).Distance(r.spot))
		}, r.Chance)
		for _, s := range starts {
			if box.Min.X, box.Max.X = s, s+p.Width; (opposite == nil || math.Abs(s-middle) < askew) && r.usable(p, box) {
				return box, true
			}
		}
	}
	return cell.Box{}, false
}

func (r *Room) inTheOpen(p Piece) (cell.Box, bool) {
	axis, half := r.shape.Axis(), point{X: p.Width / 2, Y: p.Depth / 2}
	if r.gridFor != p {
		r.gridFor = p
		r.layGrid(p, axis)
	}
	for len(r.grid) > 0 {
		box := cell.Box{Origin: r.grid[0], Axis: axis, Min: half.Scale(-1), Max: half}
		if r.grid = r.grid[1:]; !overlapsAny(&box, r.tall) && r.usable(p, box) {
			return box, true
		}
	}
	return cell.Box{}, false
}

// layGrid lists places in rows about the middle of the room, spaced so that copies of a piece line up.
func (r *Room) layGrid(p Piece, axis point) {
	const mostRings = 12
	bounds := r.shape.Bounds(axis)
	size, middle := bounds.Max.Sub(bounds.Min), bounds.Min.Lerp(bounds.Max, 0.5)
	pitch := point{X: p.Width + p.Front + 3*gap, Y: p.Depth + p.Front + 3*gap}
	if size.X*size.Y < 6*pitch.X*pitch.Y {
		pitch = pitch.Scale(0.25) // a small room is searched more finely
	}
	cols := min(math.Floor((size.X-p.Width-2*p.Front)/2/pitch.X), mostRings)
	rows := min(math.Floor((size.Y-p.Depth-2*p.Front)/2/pitch.Y), mostRings)
	r.grid = nil
	for y := -rows; y <= rows; y++ {
		for x := -cols; x <= cols; x++ {
			r.grid = append(r.grid, bounds.At(middle.X+float64(x*pitch.X), middle.Y+float64(y*pitch.Y)))
		}
	}
	if centre := bounds.Centre(); r.Fit == cell.Best {
		slices.SortStableFunc(r.grid, func(a, b point) int {
			a, b = a.Sub(centre), b.Sub(centre)
			return int(math.Copysign(1, a.Dot(a)-b.Dot(b)))
		})
	} else {
		cell.Arrange(r.Fit, r.grid, nil, r.Chance)
	}
}
