package dungeon

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	hallShare     = 0.45 // of the rooms that are kept
	fillerShare   = 0.25 // likewise: kept for the gaps, however many rooms the corridors cross
	droppedShare  = 1.5  // rooms dropped for each that is kept
	meanSide      = 0.6  // of the side of the square that each room has to itself
	sideDeviation = 0.2  // likewise
	hallBerth     = 0.55 // likewise: the space that halls keep between them if they can
	circleRadius  = 0.58 // of the map's side; rooms that fall outside the map are pushed in
	shrinkage     = 0.8  // of all sides, each time that too few rooms find a place
	pushRadius    = 4    // nodes
)

// Scatter lays out rooms of normally distributed size, dropped at random in a circle that
// is stretched over the map, and pushed apart. The largest become halls, joined along a
// spanning tree of their Delaunay triangulation, plus a few loops. Of the others, those
// that a corridor crosses stay, and then those in the widest gaps make up the number.
func Scatter(rng *rand.Rand, cols, rows int, opts ...Option) (*Dungeon, error) {
	cfg, err := configure(rng, MethodScatter, cols, rows, opts)
	if err != nil {
		return nil, err
	}
	lattice := newLattice(cfg)
	if err := lattice.planRooms(); err != nil {
		return nil, err
	}
	return generate(rng, cfg, lattice.scatter)
}

func (l *lattice) scatter(r *random.Stream, level int) (*draft, error) {
	layout, err := l.newLayout(r, level)
	if err != nil {
		return nil, err
	}
	halls := min(l.count-len(layout.stamps), max(2, int(hallShare*float64(l.count))))
	boxes, err := layout.dropRooms(halls)
	if err != nil {
		return nil, err
	}
	for _, box := range boxes[:halls] {
		layout.addRoom(box, nodeRoom)
	}
	links, err := delaunayLinks(layout.boxes)
	if err != nil {
		return nil, err
	}
	spare := len(links) - (len(layout.boxes) - 1)
	tree, loops := layout.keepSideRooms(links, boxes[halls:])
	layout.network = newNetwork(len(layout.boxes))
	layout.span(tree)
	if links, err = delaunayLinks(layout.boxes); err != nil {
		return nil, err
	}
	if err := layout.joinRest(layout.span(links)); err != nil {
		return nil, err
	}
	layout.addLoops(spare, loops)
	return layout.complete(level)
}

// dropRooms returns at least as many rooms as the level lacks, the halls first. If they
// will not fit with a corridor's space between them, it packs the least ones wall to wall.
func (l *layout) dropRooms(halls int) ([]image.Rectangle, error) {
	lacking := l.count - len(l.stamps)
	plot := math.Sqrt(float64(l.free) / float64(l.count))
	for scale := plot; plot > float64(l.least+1) && scale*meanSide > float64(l.least)/2; scale *= shrinkage {
		if boxes := l.pushApart(l.drawSizes(int(droppedShare*float64(lacking)), scale), halls, int(hallBerth*scale)); len(boxes) >= lacking {
			return boxes, nil
		}
	}
	slots := slices.Collect(l.slots(l.nodes))
	if len(slots) < lacking {
		return nil, setback("the templates left too little space for the other rooms")
	}
	shuffle(l.r, slots)
	return slots[:lacking], nil
}

// drawSizes returns n sizes, the largest first. None is more than twice as long as wide.
func (l *layout) drawSizes(n int, plot float64) []grid.Point {
	mean, deviation := float64(meanSide*plot), float64(sideDeviation*plot)
	side := func(space int) int {
		return max(l.least, min(int(math.Round(mean+float64(deviation*l.r.Normal()))), l.most, space))
	}
	sizes, most := make([]grid.Point, n), 0
	for i := range sizes {
		x, y := side(l.nodes.Cols-2), side(l.nodes.Rows-2)
		sizes[i] = grid.Point{X: min(x, 2*y), Y: min(y, 2*x)}
		most = max(most, x*y)
	}
	return sortedBy(sizes, func(size grid.Point) int { return most - size.X*size.Y })
}

// How closely a node is pressed by the rooms placed so far.
const (
	crowdNone  uint8 = iota
	crowdBerth       // near a hall
	crowdFull
)

// pushes holds the moves that a room may be pushed by, the shortest first.
var pushes = func() []grid.Point {
	const side = 2*pushRadius + 1
	var moves []grid.Point
	for i := range side * side {
		moves = append(moves, grid.Point{X: i%side - pushRadius, Y: i/side - pushRadius})
	}
	return sortedBy(moves, func(d grid.Point) int { return d.X*d.X + d.Y*d.Y })
}()

// pushApart drops each room in turn, and pushes it to the nearest place that is clear of
// those before it. One that finds none is dropped again a size smaller, and then left out.
func (l *layout) pushApart(sizes []grid.Point, halls, berth int) []image.Rectangle {
	const drops = 3
	crowd := grid.Convert(l.nodes, func(n node) uint8 { return min(uint8(n), 1) * crowdFull })
	for _, box := range l.boxes {
		fill(crowd, box.Inset(-1), crowdFull)
	}
	boxes := make([]image.Rectangle, 0, len(sizes))
	for _, size := range sizes {
		for drop := range drops {
			hall, limit := len(boxes) < halls, crowdFull
			if hall && drop < drops-1 {
				limit = crowdBerth
			}
			box, ok := push(crowd, l.dropInCircle(crowd, size), limit)
			if !ok {
				size = grid.Point{X: max(l.least, size.X-drop), Y: max(l.least, size.Y-drop)}
				continue
			}
			if around := box.Inset(-berth).Intersect(crowd.Bounds()); hall {
				for y := around.Min.Y; y < around.Max.Y; y++ {
					for row, x := crowd.Row(y), around.Min.X; x < around.Max.X; x++ {
						row[x] = max(row[x], crowdBerth)
					}
				}
			}
			fill(crowd, box.Inset(-1), crowdFull)
			boxes = append(boxes, box)
			break
		}
	}
	return boxes
}

// dropInCircle aims at empty ground, so that no part of the map stays bare.
func (l *layout) dropInCircle(crowd grid.Grid[uint8], size grid.Point) image.Rectangle {
	const tries, fussyTries = 64, 8 // to hit the mask, and empty ground
	inner, r, cols, rows := l.nodes.Bounds().Inset(1), l.r, crowd.Cols, crowd.Rows
	along := func(share float64, nodes int) int {
		return max(1, min(int((0.5+float64(share*circleRadius))*float64(nodes)), nodes-2))
	}
	var p grid.Point
	for try := range tries {
		x, y := r.Range(-1, 1), r.Range(-1, 1)
		p = grid.Point{X: along(x, cols), Y: along(y, rows)}
		at := p.Y*cols + p.X
		if (crowd.Cells[at] == crowdNone || try >= fussyTries && l.nodes.Cells[at] == nodeFree) && float64(x*x)+float64(y*y) <= 1 {
			break
		}
	}
	corners := image.Rectangle{Min: inner.Min, Max: inner.Max.Sub(size).Add(grid.Point{X: 1, Y: 1})}
	return image.Rectangle{Max: size}.Add(nearestIn(corners, p.Sub(size.Div(2))))
}

// push returns the nearest place for box where all nodes are less crowded than limit.
func push(crowd grid.Grid[uint8], box image.Rectangle, limit uint8) (image.Rectangle, bool) {
	cells, cols, w := crowd.Cells, crowd.Cols, box.Dx()
	origin, down := box.Min.Y*cols+box.Min.X, (box.Dy()-1)*cols
	// The corners refuse most places. Each is a view of the nodes, in which a place has the index of its first.
	se := cells[down+w-1:]
	nw, ne, sw := cells[:len(se)], cells[w-1:][:len(se)], cells[down:][:len(se)]
	for _, move := range pushes {
		top := origin + move.Y*cols + move.X
		if top < 0 || top >= len(se) || nw[top]|ne[top]|sw[top]|se[top] >= limit {
			continue
		}
		if moved := box.Add(move); moved.Min.X >= 0 && moved.Max.X <= cols && roomy(cells[top:top+down+w], w, cols, limit) {
			return moved, true
		}
	}
	return box, false
}

// roomy reports whether the first nodes of each row are all less crowded than limit.
func roomy(crowd []uint8, width, cols int, limit uint8) bool {
	worst := crowdNone
	for first := 0; first < len(crowd) && worst < limit; first += cols {
		for _, c := range crowd[first : first+width] {
			worst |= c
		}
	}
	return worst < limit
}

// keepSideRooms follows each link between halls along a straight or L-shaped line, keeps
// the side rooms that it crosses, and returns the legs from room to room: those of the
// spanning tree, and the others. Then it keeps more side rooms, until there are enough.
func (l *layout) keepSideRooms(links [][2]int, sides []image.Rectangle) (tree, others [][2]int) {
	side := l.owners // of a free node: the side room that may take it, counted from 1
	for i, box := range sides {
		fill(side, box, int32(i+1))
	}
	joined := disjoint.New(len(l.boxes))
	spanning, spare := make([][2]int, 0, len(l.boxes)), links[:0]
	for _, link := range links {
		if joined.Union(link[0], link[1]) {
			spanning = append(spanning, link)
		} else {
			spare = append(spare, link)
		}
	}
	follow := func(links [][2]int) (legs [][2]int) {
		legs = make([][2]int, 0, 2*len(links))
		for _, link := range links {
			turn := l.r.IntN(2)
			last, from, to := link[turn], middle(l.boxes[link[turn]]), middle(l.boxes[link[1-turn]])
			for _, at := range l.trace(from, grid.Point{X: to.X, Y: from.Y}, to) {
				if side.Cells[at] > 0 && l.nodes.Cells[at] == nodeFree && len(l.boxes) < l.count-int(fillerShare*float64(l.count)) {
					l.addRoom(sides[side.Cells[at]-1], nodeRoom)
				}
				if room := int(l.owners.Cells[at]); l.nodes.Cells[at] > nodeBarred && room != last {
					legs, last = append(legs, [2]int{last, room}), room
				}
			}
		}
		return legs
	}
	tree = follow(spanning)
	shuffle(l.r, spare)
	others = follow(spare[:min(len(spare), int(math.Ceil(2*l.loops*float64(len(spare)))))]) // about half will be too short a loop
	for _, berth := range []int{4, 3, 2, 0} {                                               // those that fill the widest gaps first
		for _, box := range sides {
			if len(l.boxes) < l.count && !holds(l.nodes, box.Inset(-berth).Intersect(l.nodes.Bounds()), nodeRoom) {
				l.addRoom(box, nodeRoom)
			}
		}
	}
	return tree, others
}
