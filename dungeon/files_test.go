package dungeon

import (
	"bytes"
	"errors"
	"image/color"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/internal/tmx"
)

func stored(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/version1.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestJSONGivesBackAnEqualDungeon(t *testing.T) {
	named := nook
	named.Name = "\"</nook>\" & żłób"
	eachMethod(t, func(t *testing.T, m Method) {
		for _, d := range []*Dungeon{build(t, m, 1, 6, 6), build(t, m, 2, 44, 36, WithLevels(2), WithEntrance(East), WithTemplates(named), WithCellSize(1.7))} {
			var file bytes.Buffer
			if err := WriteJSON(&file, d); err != nil {
				t.Fatal(err)
			}
			if got, err := ReadJSON(&file); err != nil || !reflect.DeepEqual(got, d) {
				t.Errorf("the dungeon has changed: %v", err)
			}
		}
	})
}

func TestVersion1StillLoads(t *testing.T) {
	for _, file := range []string{stored(t), regexp.MustCompile(`([:[]\d+),`).ReplaceAllString(stored(t), "${1}.0,"), "\uFEFF" + strings.ReplaceAll(stored(t), ",\"rooms", ",\r\n\"rooms")} {
		d, err := ReadJSON(strings.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		if err := d.Validate(); err != nil || d.Method != MethodBSP || len(d.Rooms) != 6 || len(d.Stairs) != 1 || len(d.Locks) != 1 || d.Entrance.Side != South {
			t.Errorf("%v\n%s", err, d.ASCII())
		}
	}
}

func TestBrokenFilesNameTheirFault(t *testing.T) {
	file := stored(t)
	for broken, says := range map[string]string{
		"":                 "not a dungeon in JSON",
		file[:len(file)/2]: "not a dungeon in JSON",
		strings.Replace(file, "/dungeon", "/building", 1):                "worldsmith/building",
		strings.Replace(file, `"version":1`, `"version":2,"goal":{}`, 1): "version 2",
		strings.Replace(file, `"bsp"`, `"maze"`, 1):                      "maze",
		strings.Replace(file, "#.", "#?", 1):                             "'?'",
		strings.Replace(file, "#.", "#", 1):                              "tiles, not",
		strings.Replace(file, `"lock":0`, `"lock":9`, 1):                 "door",
		strings.Replace(file, `,"lock":-1`, "", 1):                       "doors[0].lock is missing",
		strings.Replace(file, `"lock":0`, `"lock":null`, 1):              "lock is not a whole number",
		strings.Replace(file, `"lock":0`, `"lock":0.5`, 1):               "lock is not a whole number",
		strings.Replace(file, `"lock":0`, `"lock":0,"lock":-1`, 1):       "lock is given twice",
		strings.Replace(file, `"goal":[`, `"goal":[1,`, 1):               "goal has more than 3 numbers",
		strings.Replace(file, `"goal":[`, `"goal":[1,2],"x":[`, 1):       "goal has 2 numbers, not 3",
	} {
		if _, err := ReadJSON(strings.NewReader(broken)); !errors.Is(err, ErrFormat) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an unreadable file and %q", err, says)
		}
	}
}

func FuzzReadJSON(f *testing.F) {
	f.Add(stored(f))
	f.Fuzz(func(t *testing.T, file string) {
		d, err := ReadJSON(strings.NewReader(file))
		if err != nil {
			return
		}
		_ = d.Validate()
		_, errModel := d.Model(WithoutTextures())
		_, errPicture := d.Picture(0, 1)
		var again bytes.Buffer
		if err := errors.Join(errModel, errPicture, WriteTMX(&bytes.Buffer{}, d), WriteJSON(&again, d)); err != nil {
			t.Fatal(err)
		}
		if back, err := ReadJSON(&again); err != nil || back.ASCII() != d.ASCII() {
			t.Errorf("what was read does not survive being written: %v", err)
		}
	})
}

func TestTMXHoldsEveryTileAndObject(t *testing.T) {
	named := nook
	named.Name = `<"nook"&>`
	d := build(t, MethodScatter, 1, 40, 30, WithLevels(2), WithTemplates(named))
	var file bytes.Buffer
	if err := WriteTMX(&file, d); err != nil {
		t.Fatal(err)
	}
	m, err := tmx.Read(fstest.MapFS{"d.tmx": {Data: file.Bytes()}}, "d.tmx")
	if err != nil {
		t.Fatal(err)
	}
	for i, level := range d.Levels {
		for k, tile := range level.Tiles.Cells {
			if gid := m.Layers[i].Cells[k].Tile(); gid != tmx.GID(tile)+1 || m.Tilesets[0].Picture(int(tile)) == nil {
				t.Fatalf("cell %d of level %d is %d, for %v", k, i, gid, tile)
			}
		}
	}
	objects := strings.Count(file.String(), "<object ")
	if want := len(d.Rooms) + len(d.Doors) + len(d.Locks) + len(d.Spawns) + 4; objects != want || !strings.Contains(file.String(), "&lt;&#34;nook") {
		t.Errorf("%d objects, want %d, with the template's name as text", objects, want)
	}
}

func TestPictureShowsEachThingWhereItIs(t *testing.T) {
	d := build(t, MethodBSP, 1, 40, 30, WithLocks(1))
	picture, err := d.Picture(0, 10)
	if err != nil {
		t.Fatal(err)
	}
	for c, want := range map[Cell]color.NRGBA{
		d.Start: startInk, d.Goal: goalInk, d.Locks[0].Key: lockColour(0), d.Doors[d.Locks[0].Doors[0]].Cell: lockColour(0), d.Spawns[0].Cell: spawnInk,
	} {
		if got := color.NRGBAModel.Convert(picture.At(10*c.X+5, 10*c.Y+5)); got != want {
			t.Errorf("%v is %v, want %v", c, got, want)
		}
	}
}
