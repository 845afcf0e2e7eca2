package wfc_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

const (
	classicXML = `<set><tiles><tile name="tile" symmetry="F" weight="0,5"/><tile name="Other"/></tiles>
<neighbors><neighbor left="tile" right="tile 4"/><neighbor left="Other" right="tile"/></neighbors>
<subsets><subset name="One"><tile name="tile"/></subset></subsets></set>`

	tilesetXML = `<tileset firstgid="1" name="t" tilewidth="2" tileheight="2"><image source="tile.png"/>
<transformations hflip="1" vflip="1" rotate="1"/>
<wangsets><wangset name="w"><wangcolor name="c"/><wangtile tileid="0" wangid="0,1,0,0,0,0,0,0"/></wangset></wangsets></tileset>`

	mapXML = `<map orientation="orthogonal" width="4" height="1" tilewidth="2" tileheight="2">` + tilesetXML +
		`<layer name="l"><data encoding="csv">1,536870913,2684354561,1342177281</data></layer></map>`
)

var tilePNG = sync.OnceValue(func() []byte {
	var picture bytes.Buffer
	must(0, png.Encode(&picture, greyPicture(drawing("ab cd"))))
	return picture.Bytes()
})

func filesWith(name, text string) fstest.MapFS {
	return fstest.MapFS{name: {Data: []byte(text)}, "tile.png": {Data: tilePNG()}, "other.PNG": {Data: tilePNG()}}
}

func letters(picture image.Image) string {
	return string(grid.Convert(pixels(picture), func(c color.RGBA) rune { return rune(c.R) }).Cells)
}

func TestClassicTilesetsAsPeopleSaveThem(t *testing.T) {
	files := filesWith("set.xml", "\ufeff"+strings.ReplaceAll(classicXML, "\n", "\r\n"))
	if all := must(wfc.ReadTileset(files, "set.xml", "")); len(all.Pictures) != 9 {
		t.Errorf("got %v", all.Rules)
	}
	set := must(wfc.ReadTileset(files, "set.xml", "one"))
	if v := set.Rules.Variants(); len(v) != 8 || v[0].Weight != 0.5 || letters(set.Pictures[1]) != "bdac" || letters(set.Pictures[4]) != "badc" {
		t.Errorf("got %v", set.Rules)
	}
	must(wfc.ReadTileset(fstest.MapFS{"set.xml": files["set.xml"], "SET/Tile.png": files["tile.png"]}, "set.xml", "One"))
	wantError(t, errOf(wfc.ReadTileset(files, "set.xml", "Two")), wfc.ErrInvalid, `"One"`)
	wantError(t, errOf(wfc.ReadTileset(filesWith("set.xml", classicXML[:60]), "set.xml", "")), wfc.ErrFormat)
}

func TestTiledFlagsApplyTheDiagonalFirst(t *testing.T) {
	set := must(wfc.ReadTMX(filesWith("m.tmx", mapXML), "m.tmx", 1))
	for v, want := range [][2]string{{"1", "abcd"}, {"1d", "acbd"}, {"1hd", "cadb"}, {"1v", "cdab"}} {
		if got := [2]string{set.Rules.Variants()[v].Name, letters(set.Pictures[v])}; got != want {
			t.Errorf("tile %d is %v, want %v", v, got, want)
		}
	}
	outside := strings.Replace(mapXML, "tile.png", "../tile.png", 1)
	wantError(t, errOf(wfc.ReadTMX(filesWith("m.tmx", outside), "m.tmx", 1)), wfc.ErrInvalid, "outside")
}

func TestWangCornersMeet(t *testing.T) {
	set := must(wfc.ReadWangSet(filesWith("t.tsx", tilesetXML), "t.tsx", ""))
	// Pixel b is the marked corner, so each corner of the map has four of them or none.
	picture := pixels(must(set.Picture(must(wfc.Solve(t.Context(), testkit.Rand(1), set.Rules, 8, 8)))))
	for p, c := range picture.All() {
		if twin := image.Pt((p.X+1)^1-1, (p.Y+1)^1-1); twin.In(picture.Bounds()) && (c.R == 'b') != (picture.At(twin.X, twin.Y).R == 'b') {
			t.Fatalf("the corner at %v does not meet", p)
		}
	}
}

func hexTileset() *wfc.Tileset {
	rules := must(wfc.Declare(wfc.Hex, []wfc.Tile{{Name: "<a&b>", Symmetry: wfc.Turned, Sockets: strings.Fields("r g g g g g")}}))
	picture := image.NewNRGBA(image.Rect(0, 0, 28, 32))
	for p := range grid.New[bool](28, 32).All() {
		x, y := max(2*p.X-27, 27-2*p.X), max(2*p.Y-31, 31-2*p.Y)
		if 7*y+4*x < 7*32 {
			picture.Set(p.X, p.Y, color.Gray{100})
		}
	}
	picture.Set(19, 7, color.White) // toward the north-east
	return must(wfc.NewTileset(rules, map[string]image.Image{"<a&b>": picture}))
}

func TestHexagonsTileThePictureAndTurn(t *testing.T) {
	set := hexTileset()
	picture := must(set.Picture(must(wfc.Solve(t.Context(), testkit.Rand(1), set.Rules, 5, 5))))
	for p, c := range pixels(picture).All() {
		if p.In(picture.Rect.Inset(16)) && c.A == 0 {
			t.Fatalf("there is a gap at %v", p)
		}
	}
	for turns, want := range []image.Point{{19, 7}, {9, 7}, {4, 16}, {9, 24}, {19, 24}, {24, 16}} {
		g := pixels(set.Pictures[turns])
		i := slices.Index(g.Cells, color.RGBA{255, 255, 255, 255})
		if !image.Pt(i%g.Cols, i/g.Cols).Sub(want).In(image.Rect(-1, -1, 2, 2)) {
			t.Errorf("after %d turns the mark is at (%d, %d), not %v", turns, i%g.Cols, i/g.Cols, want)
		}
	}
}

// What is written must read back to the same picture, and look the same in Tiled if that is installed.
func TestWrittenMapsLookTheSame(t *testing.T) {
	tiled := func(t *testing.T, name string) *wfc.Tileset {
		skipLarge(t)
		return must(wfc.ReadTMX(os.DirFS(testkit.Data(t, "wfc/tiled")), name, 1))
	}
	for name, load := range map[string]func(*testing.T) *wfc.Tileset{
		"flips":  func(*testing.T) *wfc.Tileset { return must(wfc.ReadWangSet(filesWith("m.tmx", mapXML), "m.tmx", "w")) },
		"hex":    func(*testing.T) *wfc.Tileset { return hexTileset() },
		"desert": func(t *testing.T) *wfc.Tileset { return tiled(t, "desert.tmx") },
		"layers": func(t *testing.T) *wfc.Tileset { return tiled(t, "orthogonal-outside.tmx") },
		"forest": func(t *testing.T) *wfc.Tileset { return tiled(t, "forest/forest.tmx") },
		"wang": func(t *testing.T) *wfc.Tileset {
			return must(wfc.ReadWangSet(os.DirFS(testkit.Data(t, "wfc/tiled")), "desert.tsx", "Desert"))
		},
	} {
		t.Run(name, func(t *testing.T) {
			set, dir := load(t), t.TempDir()
			tiles := must(wfc.Solve(t.Context(), testkit.Rand(1), set.Rules, 9, 6))
			want, path := pixels(must(set.Picture(tiles))), filepath.Join(dir, "out.tmx")
			var file bytes.Buffer
			must(0, wfc.WriteTMX(&file, set, tiles))
			must(0, os.WriteFile(path, file.Bytes(), 0o600))
			if back := must(wfc.ReadTMX(os.DirFS(dir), "out.tmx", 1)); letters(back.Pictures[0]) != letters(set.Pictures[tiles.At(0, 0)]) {
				t.Error("the first cell reads back differently")
			}
			if _, err := exec.LookPath("tmxrasterizer"); err != nil || testing.Short() {
				return
			}
			command := exec.CommandContext(t.Context(), "tmxrasterizer", "--no-smoothing", path, path+".png")
			command.Env = append(os.Environ(), "QT_QPA_PLATFORM=offscreen")
			must(command.Output())
			got := pixels(must(png.Decode(bytes.NewReader(must(os.ReadFile(path + ".png"))))))
			if !slices.EqualFunc(got.Cells, want.Cells, func(a, b color.RGBA) bool { return max(a.G, b.G)-min(a.G, b.G) <= 2 }) {
				t.Errorf("Tiled draws another picture, of %v for %v", got.Bounds(), want.Bounds())
			}
		})
	}
}

func TestAWrittenMapKeepsWhatTiledKnewOfItsTiles(t *testing.T) {
	source := strings.NewReplacer(
		`<wangsets>`, `<tileoffset x="1" y="2"/><tile id="0" probability="0.5"><animation><frame tileid="0" duration="70"/></animation>
			<objectgroup><object id="1"><polygon points="0,0 2,0 0,2"/></object></objectgroup></tile><wangsets>`,
		`<wangcolor`, `<wangcolor color="#ff0000"`,
		`<layer name="l">`, `<layer name="l" opacity="0.25"><properties><property name="solid" value="a&lt;b"/></properties>`,
	).Replace(mapXML)
	set := must(wfc.ReadTMX(filesWith("m.tmx", source), "m.tmx", 1))
	var file strings.Builder
	must(0, wfc.WriteTMX(&file, set, grid.New[int](1, 1)))
	for _, want := range []string{`<tileoffset x="1" y="2"`, `duration="70"`, `points="0,0 2,0 0,2"`, `color="#ff0000"`, `opacity="0.25"`, `a&lt;b`, `rotate="1"`} {
		if !strings.Contains(file.String(), want) {
			t.Errorf("the map lost %s", want)
		}
	}
	before, after := must(wfc.ReadWangSet(filesWith("m.tmx", source), "m.tmx", "")), must(wfc.ReadWangSet(filesWith("m.tmx", file.String()), "m.tmx", ""))
	if before.Rules.String() != after.Rules.String() {
		t.Errorf("the Wang set became\n%v", after.Rules)
	}
	if alpha := set.Pictures[0].NRGBAAt(0, 0).A; alpha != 64 {
		t.Errorf("a layer of opacity 0.25 is drawn with an alpha of %d", alpha)
	}
}

func FuzzReadTileset(f *testing.F) {
	f.Add(classicXML)
	f.Fuzz(func(t *testing.T, text string) {
		if set, err := wfc.ReadTileset(filesWith("set.xml", text), "set.xml", ""); err == nil {
			solveIfPossible(t, set.Rules)
		}
	})
}

func FuzzReadTiled(f *testing.F) {
	f.Add(mapXML)
	f.Fuzz(func(t *testing.T, text string) {
		if set, err := wfc.ReadTMX(filesWith("m.tmx", text), "m.tmx", 1); err == nil {
			solveIfPossible(t, set.Rules)
		}
		if set, err := wfc.ReadWangSet(filesWith("m.tmx", text), "m.tmx", ""); err == nil {
			solveIfPossible(t, set.Rules)
		}
	})
}

func voxFile() []byte {
	numbers := func(values ...uint32) string { return string(must(binary.Append(nil, binary.LittleEndian, values))) }
	chunk := func(id, content string) string { return id + numbers(uint32(len(content)), 0) + content }
	body := chunk("SIZE", numbers(2, 3, 4)) + chunk("XYZI", numbers(2)+"\x01\x00\x03\x02"+"\x00\x02\x00\xd8") +
		chunk("nTRN", numbers(2, 1, 5)+"_name"+numbers(5)+"tower"+numbers(3, 0, 0, 0)) + chunk("nSHP", numbers(3, 0, 1, 0, 0))
	return []byte("VOX " + numbers(150) + "MAIN" + numbers(0, uint32(len(body))) + body)
}

func TestVoxelsHaveTheirPlacesNamesAndDefaultColours(t *testing.T) {
	file := voxFile()
	m := must(wfc.ReadVOX(bytes.NewReader(file)))[0]
	if m.Name != "tower" || m.Voxels.At(1, 2, 3) != (color.NRGBA{255, 255, 0xcc, 255}) || m.Voxels.At(0, 0, 0) != (color.NRGBA{0xee, 0, 0, 255}) {
		t.Errorf("got %v", m)
	}
	for n := range file {
		wantError(t, errOf(wfc.ReadVOX(bytes.NewReader(file[:n]))), wfc.ErrFormat)
	}
}

func TestBlocksOfASceneGoBackTogether(t *testing.T) {
	scene := must(wfc.ReadVOX(bytes.NewReader(must(os.ReadFile(testkit.Data(t, "wfc/vox/monu9.vox"))))))[0].Voxels
	set := must(wfc.LearnBlocks([]grid.Volume[color.NRGBA]{scene}, 8, 1))
	must(wfc.SolveVolume(t.Context(), testkit.Rand(1), set.Rules, 6, 6, 4))
	// Block 0 is the scene's first corner.
	for p, voxel := range must(set.Voxels(grid.NewVolume[int](2, 1, 2))).All() {
		if voxel != scene.At(p.X%8, p.Y, p.Z%8) {
			t.Fatalf("the voxel at %v is wrong", p)
		}
	}
}

func FuzzReadVOX(f *testing.F) {
	f.Add(voxFile())
	f.Fuzz(func(t *testing.T, data []byte) {
		if models, err := wfc.ReadVOX(bytes.NewReader(data)); err == nil && len(models) == 0 {
			t.Error("there is neither a model nor an error")
		}
	})
}

// Each model has a mark on its one open side, so in a scene the marks of neighbours must meet in pairs.
func TestSceneTurnsModelsAsTheRulesTurnTiles(t *testing.T) {
	for shape, c := range map[wfc.Shape]struct{ cell, mark mesh.Vec3 }{
		wfc.Square: {mesh.Vec3{2, 3, 2}, mesh.Vec3{0.3, 0, -1}},
		wfc.Hex:    {mesh.Vec3{3.4641016151377544, 3, 4}, mesh.Vec3{1.299038105676658, 0, -1.25}},
	} {
		sockets := slices.Repeat([]string{"-"}, len(shape.Sides()))
		sockets[0] = "plain mark"
		rules := must(wfc.Declare(shape, []wfc.Tile{{Name: "t", Symmetry: wfc.SymmetryF, Sockets: sockets}}))
		var beyond []wfc.Constraint
		for _, side := range shape.Sides() {
			beyond = append(beyond, wfc.Exclude(func(p grid.Point3) bool {
				s := stepOf(shape, side, p.Y)
				return !image.Pt(p.X+s.X, p.Y+s.Y).In(image.Rect(0, 0, 4, 4))
			}, openToward(rules, side)...))
		}
		tiles := must(wfc.Solve(t.Context(), testkit.Rand(1), rules, 4, 4, wfc.WithConstraints(beyond...)))

		var file bytes.Buffer
		must(0, mesh.WriteGLB(&file, &mesh.Node{Mesh: must(mesh.Box(mesh.Vec3{}, mesh.Vec3{1, 1, 1})), Placement: mesh.Translation(c.mark)}))
		scene := must(wfc.Scene(rules, tiles, map[string]*mesh.Node{"t": must(mesh.ReadGLB(&file))}, c.cell))
		var marks []mesh.Vec3
		meshes := map[*mesh.Mesh]bool{}
		for node, placement := range scene.All() {
			if node.Mesh != nil {
				marks, meshes[node.Mesh] = append(marks, placement.Apply(mesh.Vec3{})), true
			}
		}
		for i, mark := range marks {
			if !slices.ContainsFunc(slices.Delete(slices.Clone(marks), i, i+1), func(m mesh.Vec3) bool { return m.Distance(mark) < 1e-5 }) {
				t.Errorf("%v: the mark at %v meets no other", shape, mark)
			}
		}
		if len(marks) != 16 || len(meshes) != 1 {
			t.Errorf("%v: %d cells have %d meshes", shape, len(marks), len(meshes))
		}
	}
}

// openToward names the variants whose rare socket, which only one other fits, is on a side.
func openToward(rules *wfc.Rules, side wfc.Side) (names []string) {
	for v := range rules.Variants() {
		if len(rules.Beside(v, side)) == 1 {
			names = append(names, "t "+strconv.Itoa(v))
		}
	}
	return names
}
