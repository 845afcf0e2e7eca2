package tmx

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func readText(text string) (*Map, error) {
	return Read(fstest.MapFS{"m.tmx": {Data: []byte(text)}}, "m.tmx")
}

func wrap(attributes, layers string) string {
	return `<map orientation="orthogonal" tilewidth="8" tileheight="8" ` + attributes + `>` + layers + `</map>`
}

func TestAMapSurvivesItsFile(t *testing.T) {
	sheet := image.NewNRGBA(image.Rect(0, 0, 7, 4))
	sheet.Set(4, 1, color.White)
	note := []Property{{Name: `"a"`, Value: "<b> &\nc"}, {Name: "n", Type: "int", Value: "3"}}
	m := &Map{
		Cols: 2, Rows: 1, TileWidth: 2, TileHeight: 2, Hex: &Hex{Side: 1, StaggerEven: true}, Properties: note,
		Tilesets:     []Tileset{{FirstGID: 1, TileWidth: 2, TileHeight: 2, Margin: 1, Spacing: 1, Sheet: sheet, Tiles: []Tile{{ID: 1, Class: "wall"}}}},
		Layers:       []Layer{{Name: "]]>", Hidden: true, Cells: []GID{0, 2 | FlipHorizontal}}},
		ObjectLayers: []ObjectLayer{{Name: "o", Objects: []Object{{Name: "door", Class: "lock", X: 0.5, Y: 1, Properties: note}}}},
	}
	var file bytes.Buffer
	if err := Write(&file, m); err != nil {
		t.Fatal(err)
	}
	back, err := readText(file.String())
	if err != nil {
		t.Fatal(err)
	}
	set, id := back.Find(2 | FlipHorizontal)
	if _, _, _, alpha := set.Picture(id).At(0, 0).RGBA(); alpha == 0 || set.Count != 2 || set.Tile(id).Class != "wall" {
		t.Errorf("the tileset is %+v", set)
	}
	if m.Tilesets, back.Tilesets = nil, nil; !reflect.DeepEqual(m, back) {
		t.Errorf("wrote %+v, and read %+v", m, back)
	}
}

var encodings = []string{
	wrap(`width="2" height="1"`, `<layer><data><tile gid="1"/><tile gid="2147483650"/></data></layer>`),
	wrap(`width="2" height="1"`, `<group><layer><data encoding="base64"> AQAAAAIAAIA= </data></layer></group>`),
	wrap(`infinite="1"`, `<layer><data encoding="csv"><chunk x="-3" y="5" width="1" height="1">1</chunk>
		<chunk x="-2" y="5" width="1" height="1">2147483650</chunk></data></layer>`),
}

func TestEveryEncodingGivesTheSameCells(t *testing.T) {
	for _, text := range encodings {
		if m, err := readText(text); err != nil || !slices.Equal(m.Layers[0].Cells, []GID{1, 2 | FlipHorizontal}) {
			t.Errorf("%s: got %+v, %v", text, m, err)
		}
	}
}

func TestBadMapsAreNamed(t *testing.T) {
	for want, text := range map[string]string{
		"holds no XML": "",
		"isometric":    `<map orientation="isometric"/>`,
		"needs 2":      wrap(`width="2" height="1"`, `<layer><data encoding="csv">1</data></layer>`),
		"CSV or zlib":  wrap(`width="2" height="1"`, `<layer><data encoding="base64" compression="zstd">AQAA</data></layer>`),
		"limit":        wrap(`width="99999" height="99999"`, `<layer><data encoding="csv">1</data></layer>`),
	} {
		if _, err := readText(text); !errors.Is(err, fault.ErrFormat) && !errors.Is(err, fault.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a mention of %q", err, want)
		}
	}
}

func TestTiledsOwnExample(t *testing.T) {
	m, err := Read(os.DirFS(testkit.Data(t, "wfc/tiled")), "orthogonal-outside.tmx")
	if err != nil {
		t.Fatal(err)
	}
	set, objects := m.Tilesets[0], m.ObjectLayers[0].Objects
	if len(m.Layers) != 2 || set.Count != 288 || set.Tile(27).Probability != 0.05 || len(set.WangSets[0].Colours) != 4 || objects[0].Properties[0].Value != "5" {
		t.Errorf("got %d layers, %d tiles and the objects %v", len(m.Layers), set.Count, objects)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range encodings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if m, err := readText(text); err == nil {
			if err := Write(io.Discard, m); err != nil {
				t.Error(err)
			}
		}
	})
}
