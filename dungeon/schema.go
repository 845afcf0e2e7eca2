package dungeon

import (
	"image"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The types below are version 1 of the JSON format. They stand apart from the
// exported types so that those can grow without changing it.

type (
	fileCell [3]int // x, y, level
	fileRect [4]int // x, y, width, height
)

type file struct {
	Format      string         `json:"format"`
	Version     int            `json:"version"`
	Method      Method         `json:"method"`
	CellSize    float64        `json:"cellSize"`
	LevelHeight float64        `json:"levelHeight"`
	Start       fileCell       `json:"start"`
	Goal        fileCell       `json:"goal"`
	Entrance    *fileEntrance  `json:"entrance,omitempty"`
	Levels      []fileLevel    `json:"levels"`
	Rooms       []fileRoom     `json:"rooms"`
	Corridors   []fileCorridor `json:"corridors"`
	Doors       []fileDoor     `json:"doors"`
	Stairs      []fileStair    `json:"stairs"`
	Locks       []fileLock     `json:"locks"`
	Spawns      []fileSpawn    `json:"spawns"`
}

type fileEntrance struct {
	Side     Direction  `json:"side"`
	Span     fileRect   `json:"span"`
	Position [2]float64 `json:"position"`
}

type fileLevel struct {
	Tiles      []string        `json:"tiles"`
	Partitions []filePartition `json:"partitions,omitempty"`
}

type filePartition struct {
	Bounds   fileRect `json:"bounds"`
	Children [2]int   `json:"children"`
	Room     int      `json:"room"`
}

type fileRoom struct {
	Centre     fileCell         `json:"centre"`
	Bounds     fileRect         `json:"bounds"`
	Area       int              `json:"area"`
	Role       Role             `json:"role"`
	Template   string           `json:"template,omitempty"`
	Distance   int              `json:"distance"`
	Doors      []int            `json:"doors"`
	Neighbours []int            `json:"neighbours"`
	Outline    [][][][2]float64 `json:"outline,omitempty"` // polygons of rings, the outer one first; not read
}

type fileCorridor struct {
	Level int      `json:"level"`
	Doors []int    `json:"doors"`
	Cells [][2]int `json:"cells"`
}

type fileDoor struct {
	Cell   fileCell  `json:"cell"`
	Span   fileRect  `json:"span"`
	Across Direction `json:"across"`
	Rooms  [2]int    `json:"rooms"`
	Lock   int       `json:"lock"`
}

type fileStair struct {
	Head   fileCell  `json:"head"`
	Down   Direction `json:"down"`
	Length int       `json:"length"`
}

type fileLock struct {
	Key   fileCell `json:"key"`
	Doors []int    `json:"doors"`
}

type fileSpawn struct {
	Cell     fileCell `json:"cell"`
	Room     int      `json:"room"`
	Distance int      `json:"distance"`
}

// saved converts a list for a file, where an empty one is [] and never null.
func saved[T, U any](list []T, convert func(T) U) []U {
	converted := make([]U, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

// loaded converts a list from a file. An empty one is nil.
func loaded[T, U any](list []T, convert func(T) U) []U {
	if len(list) == 0 {
		return nil
	}
	return saved(list, convert)
}

func same(i int) int                       { return i }
func saveCell(c Cell) fileCell             { return fileCell{c.X, c.Y, c.Level} }
func saveRect(r image.Rectangle) fileRect  { return fileRect{r.Min.X, r.Min.Y, r.Dx(), r.Dy()} }
func savePoint(p polygon.Point) [2]float64 { return [2]float64{p.X, p.Y} }
func loadPoint(p [2]float64) polygon.Point { return polygon.Point{X: p[0], Y: p[1]} }
func (c fileCell) load() Cell              { return Cell{c[0], c[1], c[2]} }

func (r fileRect) load() image.Rectangle {
	return image.Rectangle{Max: grid.Point{X: r[2], Y: r[3]}}.Add(grid.Point{X: r[0], Y: r[1]})
}

func saveDungeon(d *Dungeon) file {
	f := file{
		Format: formatName, Version: formatVersion,
		Method: d.Method, CellSize: d.CellSize, LevelHeight: d.LevelHeight, Start: saveCell(d.Start), Goal: saveCell(d.Goal),
		Levels: saved(d.Levels, func(l Level) fileLevel {
			return fileLevel{l.rows(), saved(l.Partitions, func(p Partition) filePartition { return filePartition{saveRect(p.Bounds), p.Children, p.Room} })}
		}),
		Rooms: saved(d.Rooms, func(r Room) fileRoom {
			return fileRoom{saveCell(r.Centre), saveRect(r.Bounds), r.Area, r.Role, r.Template, r.Distance, saved(r.Doors, same), saved(r.Neighbours, same), nil}
		}),
		Corridors: saved(d.Corridors, func(c Corridor) fileCorridor {
			return fileCorridor{c.Level, saved(c.Doors, same), saved(c.Cells, func(p grid.Point) [2]int { return [2]int{p.X, p.Y} })}
		}),
		Doors:  saved(d.Doors, func(o Door) fileDoor { return fileDoor{saveCell(o.Cell), saveRect(o.Span), o.Across, o.Rooms, o.Lock} }),
		Stairs: saved(d.Stairs, func(s Stair) fileStair { return fileStair{saveCell(s.Head), s.Down, s.Length} }),
		Locks:  saved(d.Locks, func(l Lock) fileLock { return fileLock{saveCell(l.Key), saved(l.Doors, same)} }),
		Spawns: saved(d.Spawns, func(s Spawn) fileSpawn { return fileSpawn{saveCell(s.Cell), s.Room, s.Distance} }),
	}
	for i := range f.Rooms {
		f.Rooms[i].Outline = saved(d.Outline(i), func(p polygon.Polygon) [][][2]float64 {
			return saved(p.Rings(), func(ring polygon.Ring) [][2]float64 { return saved(ring, savePoint) })
		})
	}
	if e := d.Entrance; e != nil {
		f.Entrance = &fileEntrance{e.Side, saveRect(e.Span), savePoint(e.Position)}
	}
	return f
}

// load returns the dungeon without its levels' grids.
func (f file) load() *Dungeon {
	d := &Dungeon{
		Method: f.Method, CellSize: f.CellSize, LevelHeight: f.LevelHeight, Start: f.Start.load(), Goal: f.Goal.load(),
		Levels: loaded(f.Levels, func(l fileLevel) Level {
			return Level{Partitions: loaded(l.Partitions, func(p filePartition) Partition { return Partition{p.Bounds.load(), p.Children, p.Room} })}
		}),
		Rooms: loaded(f.Rooms, func(r fileRoom) Room {
			return Room{r.Centre.load(), r.Bounds.load(), r.Area, r.Role, r.Template, r.Distance, loaded(r.Doors, same), loaded(r.Neighbours, same)}
		}),
		Corridors: loaded(f.Corridors, func(c fileCorridor) Corridor {
			return Corridor{c.Level, loaded(c.Cells, func(p [2]int) grid.Point { return grid.Point{X: p[0], Y: p[1]} }), loaded(c.Doors, same)}
		}),
		Doors:  loaded(f.Doors, func(o fileDoor) Door { return Door{o.Cell.load(), o.Span.load(), o.Across, o.Rooms, o.Lock} }),
		Stairs: loaded(f.Stairs, func(s fileStair) Stair { return Stair{s.Head.load(), s.Down, s.Length} }),
		Locks:  loaded(f.Locks, func(l fileLock) Lock { return Lock{l.Key.load(), loaded(l.Doors, same)} }),
		Spawns: loaded(f.Spawns, func(s fileSpawn) Spawn { return Spawn{s.Cell.load(), s.Room, s.Distance} }),
	}
	if e := f.Entrance; e != nil {
		d.Entrance = &Entrance{e.Side, e.Span.load(), loadPoint(e.Position)}
	}
	return d
}
