package dungeon

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// A Template is a room that the caller has drawn.
type Template struct {
	Name string
	// Plan has a line for each row: '.' is floor, '#' wall and ' ' outside. A '+' marks
	// a place in the outer wall where a door may go; marks that are not used become wall.
	// It may be indented, and its lines may differ in length.
	Plan string
	// Role, if not [RoleChamber], is the room's role. [RoleStart] and [RoleGoal] also
	// put the start or the goal there.
	Role Role
	// Upright keeps the plan as it is drawn. Otherwise it is turned and mirrored at random.
	Upright bool
}

// A pattern is a template that has been read and checked.
type pattern struct {
	Template
	tiles grid.Grid[Tile] // marks are TileDoor
	level int
}

// A stamp is a pattern as it lies on a level.
type stamp struct {
	*pattern
	bounds image.Rectangle
	inside grid.Point // a cell of its floor
	ports  []port
}

// A port is a door mark that may be used, at most one to a side, with the node
// outside it where a corridor can begin.
type port struct {
	door, porch grid.Point
	out         Direction
}

func (t Template) compile() (*pattern, error) {
	fail := func(format string, args ...any) (*pattern, error) {
		return nil, fault.Invalidf("dungeon: template %q: "+format, append([]any{t.Name}, args...)...)
	}
	if t.Name == "" || t.Role > RoleStart {
		return fail("it needs a name and a known role")
	}
	tiles, err := readPlan(t.Plan)
	if err != nil {
		return nil, fmt.Errorf("dungeon: template %q: %w", t.Name, err)
	}
	if _, floors := grid.Regions(tiles, grid.Four, func(t Tile) bool { return t == TileFloor }); len(floors) != 1 {
		return fail("its floor is in %d pieces, not one", len(floors))
	}
	if !slices.Contains(tiles.Cells, TileDoor) {
		return fail("it has no door mark, so nothing can meet it")
	}
	for p, tile := range tiles.All() {
		if around := cellRect(p).Inset(-1); tile == TileFloor && (!around.In(tiles.Bounds()) || holds(tiles, around, TileRock)) {
			return fail("the floor at %v has no wall around it", p)
		}
		if _, ok := wayOut(tiles, p); tile == TileDoor && !ok {
			return fail("no corridor can meet the door mark at %v: it needs floor behind it, wall beside it and a clear way straight out", p)
		}
	}
	return &pattern{Template: t, tiles: tiles}, nil
}

// readPlan returns the tiles of a plan, without the blank margin around them.
func readPlan(plan string) (tiles grid.Grid[Tile], err error) {
	const maxPlanBytes = 16 * maxPlanSide * maxPlanSide
	data, err := text.ReadAll(strings.NewReader(plan), maxPlanBytes)
	if err != nil {
		return tiles, err
	}
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ").Replace(string(data)), "\n")
	var drawn image.Rectangle
	for y, line := range lines {
		lines[y] = strings.TrimLeft(strings.TrimRight(line, " \t"), "\t")
		if stray := strings.TrimLeft(lines[y], " #.+"); stray != "" {
			return tiles, fault.Invalidf("%q in line %d is not a space, '#', '.' or '+'", []rune(stray)[0], y+1)
		}
		drawn = drawn.Union(image.Rect(len(lines[y])-len(strings.TrimLeft(lines[y], " ")), y, len(lines[y]), y+1))
	}
	if max(drawn.Dx(), drawn.Dy()) > maxPlanSide {
		return tiles, fault.Limitf("its plan of %d×%d is past the limit of %d a side", drawn.Dx(), drawn.Dy(), maxPlanSide)
	}
	tiles = grid.New[Tile](drawn.Dx(), drawn.Dy())
	for y, line := range lines[drawn.Min.Y:drawn.Max.Y] {
		for x, character := range line[min(drawn.Min.X, len(line)):] {
			tiles.Set(x, y, Tile(strings.IndexRune(tileCharacters, character)))
		}
	}
	return tiles, nil
}

// wayOut returns the direction in which a corridor leaves the door mark at p.
func wayOut(tiles grid.Grid[Tile], p grid.Point) (Direction, bool) {
	is := func(q grid.Point, t Tile) bool { return tiles.Contains(q.X, q.Y) && tiles.At(q.X, q.Y) == t }
	for out := range North + 1 {
		if !is(p, TileDoor) || !is(p.Sub(out.Step()), TileFloor) || is(p.Add(out.aside()), TileFloor) || is(p.Sub(out.aside()), TileFloor) {
			continue
		}
		q := p.Add(out.Step())
		for is(q, TileRock) {
			q = q.Add(out.Step())
		}
		if !tiles.Contains(q.X, q.Y) {
			return out, true
		}
	}
	return 0, false
}

// checkTemplates deals the templates over the levels, and refuses those that cannot be placed.
func (c *config) checkTemplates() error {
	taken, turn := map[Role]string{}, 0
	if c.entrance != nil {
		taken[RoleStart] = "the entrance"
	}
	site, pitch := c.site().Size(), c.width+1
	for _, p := range c.templates {
		if other, ok := taken[p.Role]; ok {
			return fault.Invalidf("dungeon: template %q cannot be the %v, as %s is", p.Name, p.Role, other)
		}
		switch p.Role {
		case RoleStart:
			taken[p.Role] = p.Name
		case RoleGoal:
			taken[p.Role], p.level = p.Name, c.levels-1
		default:
			p.level = turn % c.levels
			turn++
		}
		need := nodesFor(p.tiles, pitch).Mul(pitch).Add(grid.Point{X: 1, Y: 1})
		if (need.X > site.X || need.Y > site.Y) && (p.Upright || need.Y > site.X || need.X > site.Y) {
			return fault.Impossiblef("dungeon: template %q does not fit %d×%d cells (with the way to its doors it needs %d×%d)", p.Name, site.X, site.Y, need.X, need.Y)
		}
	}
	return nil
}

// nodesFor returns the size of the box that a plan takes on the lattice, with a ring for its porches.
func nodesFor(tiles grid.Grid[Tile], pitch int) grid.Point {
	return grid.Point{X: (tiles.Cols+pitch-2)/pitch + 2, Y: (tiles.Rows+pitch-2)/pitch + 2}
}

// turned returns one of the eight turns and mirror images of a plan.
func turned(tiles grid.Grid[Tile], way int) grid.Grid[Tile] {
	result := grid.New[Tile](tiles.Cols, tiles.Rows)
	if way&4 != 0 {
		result.Cols, result.Rows = tiles.Rows, tiles.Cols
	}
	for p, tile := range tiles.All() {
		if way&1 != 0 {
			p.X = tiles.Cols - 1 - p.X
		}
		if way&2 != 0 {
			p.Y = tiles.Rows - 1 - p.Y
		}
		if way&4 != 0 {
			p.X, p.Y = p.Y, p.X
		}
		result.Set(p.X, p.Y, tile)
	}
	return result
}

// stampTemplates places the level's templates at random, as the layout's first rooms.
func (l *layout) stampTemplates(level int) error {
	for _, p := range l.templates {
		if p.level != level {
			continue
		}
		tiles := p.tiles
		if !p.Upright {
			tiles = turned(tiles, l.r.IntN(8))
		}
		box, ok := l.findBox(nodesFor(tiles, l.pitch), p.Role)
		if !ok {
			return setback("there was no space for template " + p.Name)
		}
		corner := l.cells(box.Inset(1)).Min.Sub(grid.Point{X: 1, Y: 1})
		s := stamp{pattern: p, bounds: tiles.Bounds().Add(corner), ports: l.choosePorts(tiles, corner, box)}
		for q, tile := range tiles.All() {
			if q = q.Add(corner); tile == TileFloor {
				s.inside = q
			} else {
				tile = min(tile, TileWall)
			}
			l.tiles.Set(q.X, q.Y, tile)
		}
		l.addRoom(box, nodeTemplate)
		for _, port := range s.ports {
			l.nodes.Set(port.porch.X, port.porch.Y, nodePorch)
		}
		l.stamps = append(l.stamps, s)
	}
	return nil
}

// findBox looks for free nodes with a gap to other templates. A start goes toward
// the north-west, and a goal toward the south-east, so that the two are far apart.
func (l *layout) findBox(size grid.Point, role Role) (best image.Rectangle, found bool) {
	const tries, choices = 200, 6
	spare := l.nodes.Bounds().Size().Sub(size)
	left := 1
	if role == RoleStart || role == RoleGoal {
		left = choices
	}
	for try := 0; try < tries && left > 0 && min(spare.X, spare.Y) >= 2; try++ {
		box := image.Rectangle{Max: size}.Add(grid.Point{X: 1 + l.r.IntN(spare.X-1), Y: 1 + l.r.IntN(spare.Y-1)})
		if holds(l.nodes, box, nodeBarred) || holds(l.nodes, box.Inset(-1), nodeTemplate) {
			continue
		}
		if !found || (box.Min.X+box.Min.Y > best.Min.X+best.Min.Y) == (role == RoleGoal) {
			best, found = box, true
		}
		left--
	}
	return best, found
}

// choosePorts picks a mark on each side that has one, if it can one in line with the corridors.
func (l *layout) choosePorts(tiles grid.Grid[Tile], corner grid.Point, box image.Rectangle) []port {
	var chosen [4]port
	var score [4]float64
	for p := range tiles.All() {
		out, ok := wayOut(tiles, p)
		if !ok {
			continue
		}
		door := p.Add(corner)
		porch := nearestIn(box, door.Sub(l.origin).Div(l.pitch).Add(out.Step().Mul(maxSide)))
		merit := 1 + l.r.Float()
		if block := l.cells(cellRect(porch)); nearestIn(block, door).X == door.X || nearestIn(block, door).Y == door.Y {
			merit++
		}
		if merit > score[out] {
			chosen[out], score[out] = port{door: door, porch: porch, out: out}, merit
		}
	}
	var ports []port
	for out, p := range chosen {
		if score[out] > 0 {
			ports = append(ports, p)
		}
	}
	return ports
}

// openPort digs a port's door, its porch and the way between them.
func (l *layout) openPort(p port) {
	block := l.cells(cellRect(p.porch))
	fill(l.tiles, block, TileCorridor)
	l.tiles.Set(p.door.X, p.door.Y, TileDoor)
	// A door that is not in line with its porch leads to the cell beside it.
	toPorch := nearestIn(block, p.door).Sub(p.door)
	for k := 1; k <= toPorch.X*p.out.Step().X+toPorch.Y*p.out.Step().Y; k++ {
		q := p.door.Add(p.out.Step().Mul(k))
		l.tiles.Set(q.X, q.Y, TileCorridor)
	}
}

func shuffle[T any](r *random.Stream, list []T) {
	r.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}
