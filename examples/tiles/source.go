package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/examples/internal/tileset"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// maxSamplePixels is checked before a picture is decoded. It lets a photograph through, for wfc to explain.
const maxSamplePixels = 1 << 26

// A source is a set of rules, with the ways to solve and to show them.
type source struct {
	rules        *wfc.Rules
	size, layers int // the size is the default one

	solve   func(ctx context.Context, rng *rand.Rand, cols, rows int, opts ...wfc.Option) (grid.Volume[int], error)
	write   func(job *cli.Job, tiles grid.Volume[int]) error
	preview func(view *wfc.View) (image.Image, error)
}

func (s *settings) open(job *cli.Job) (*source, error) {
	if job.Given("sample") {
		return s.openSample(job)
	}
	kind := strings.ToLower(filepath.Ext(strings.TrimSuffix(s.tileset, ".gz")))
	if kind == "" {
		kind = s.tileset
	}
	takes, ok := map[string][]string{
		"village": nil, "garden": nil, "countryside": {"wrap"},
		".xml": {"wrap", "subset"}, ".tsx": {"wrap", "subset"}, ".tmx": {"wrap", "subset", "n"}, ".vox": {"wrap", "n", "layers"},
	}[kind]
	if !ok {
		return nil, fmt.Errorf("-tileset %s is not village, garden, countryside, or an .xml, .tsx, .tmx or .vox file", s.tileset)
	}
	if err := only(job, s.tileset, append(takes, "tileset")...); err != nil {
		return nil, err
	}
	if !job.Given("n") {
		s.n = 1
	}
	switch kind {
	case "village":
		return openVillage()
	case "garden":
		return openGarden()
	case "countryside":
		set, err := tileset.Countryside()
		return flat(set, 32), err
	case ".vox":
		return s.openVoxels(job)
	}
	set, err := s.readTileset(kind)
	return flat(set, 24), err
}

// only refuses the flags that would do nothing.
func only(job *cli.Job, what string, takes ...string) error {
	all := []string{"tileset", "subset", "n", "symmetry", "sample-wraps", "ground", "layers", "wrap"}
	return job.Refuse("with "+what, slices.DeleteFunc(all, func(name string) bool { return slices.Contains(takes, name) })...)
}

func (s *settings) readTileset(kind string) (*wfc.Tileset, error) {
	// A tileset may refer to pictures in any folder, so the file system is the whole volume.
	path, err := filepath.Abs(s.tileset)
	if err == nil {
		_, err = os.Stat(s.tileset) // its error spells the path as the user did
	}
	if err != nil {
		return nil, err
	}
	root := filepath.VolumeName(path) + string(filepath.Separator)
	files, name := os.DirFS(root), filepath.ToSlash(strings.TrimPrefix(path, root))
	switch {
	case kind == ".xml":
		return wfc.ReadTileset(files, name, s.subset)
	case kind == ".tsx" || s.subset != "":
		return wfc.ReadWangSet(files, name, s.subset)
	}
	return wfc.ReadTMX(files, name, s.n)
}

func (s *settings) openSample(job *cli.Job) (*source, error) {
	if err := only(job, "a sample", "n", "symmetry", "sample-wraps", "ground", "wrap"); err != nil {
		return nil, err
	}
	sample, err := cli.Read(s.sample, readPicture)
	if err != nil {
		return nil, err
	}
	if s.ground && !job.Given("symmetry") {
		s.symmetry = 2
	}
	opts := []wfc.LearnOption{wfc.WithSymmetry(s.symmetry)}
	if s.sampleWraps {
		opts = append(opts, wfc.WithWrappingSample())
	}
	if s.ground {
		opts = append(opts, wfc.WithGround())
	}
	set, err := wfc.LearnPicture([]image.Image{sample}, s.n, opts...)
	return flat(set, 48), err
}

func readPicture(r io.Reader) (image.Image, error) {
	var head bytes.Buffer
	header, _, err := image.DecodeConfig(io.TeeReader(r, &head))
	if errors.Is(err, image.ErrFormat) {
		return nil, errors.New("it is not a PNG, JPEG, GIF or BMP picture")
	}
	if err == nil && int64(header.Width)*int64(header.Height) > maxSamplePixels {
		return nil, fmt.Errorf("it is %d×%d pixels, and a sample should be a small drawing", header.Width, header.Height)
	}
	picture, _, err := image.Decode(io.MultiReader(&head, r))
	return picture, err
}

func plain(rules *wfc.Rules, size, layers int) *source {
	return &source{rules: rules, size: size, layers: layers,
		solve: func(ctx context.Context, rng *rand.Rand, cols, rows int, opts ...wfc.Option) (grid.Volume[int], error) {
			return wfc.SolveVolume(ctx, rng, rules, cols, rows, layers, opts...)
		},
	}
}

func flat(set *wfc.Tileset, size int) *source {
	if set == nil {
		return nil
	}
	src := plain(set.Rules, size, 1)
	src.write = func(job *cli.Job, tiles grid.Volume[int]) error { return writeFlat(job, set, tiles.Layer(0)) }
	src.preview = func(view *wfc.View) (image.Image, error) { return set.Preview(view) }
	return src
}

// modelled completes a source whose maps are shown in 3D.
func modelled(src *source, model func(grid.Volume[int]) (*mesh.Node, error), cell mesh.Vec3) *source {
	src.write = func(job *cli.Job, tiles grid.Volume[int]) error {
		scene, err := model(tiles)
		if err != nil {
			return err
		}
		return writeScene(job, scene)
	}
	src.preview = func(view *wfc.View) (image.Image, error) {
		size := view.Size()
		tiles := grid.NewVolume[int](size.X, size.Y, size.Z)
		for p := range tiles.All() {
			tiles.Set(p.X, p.Y, p.Z, view.At(p))
		}
		scene, err := model(tiles)
		if err != nil {
			return nil, err
		}
		stage := mesh.Bounds{Max: mesh.Vec3{float64(size.X) * cell[0], float64(size.Z+1) * cell[1], float64(size.Y) * cell[2]}}
		return portrait(scene, stage, filmWidth), nil
	}
	return src
}

func openVillage() (*source, error) {
	village, err := tileset.NewVillage()
	if err != nil {
		return nil, err
	}
	return modelled(&source{rules: village.Rules, size: 26, layers: tileset.VillageLayers, solve: village.Island}, village.Model, village.Cell), nil
}

func openGarden() (*source, error) {
	garden, err := tileset.NewGarden()
	if err != nil {
		return nil, err
	}
	fromCorner := func(tiles grid.Volume[int]) (*mesh.Node, error) {
		scene, err := garden.Model(tiles)
		if err == nil {
			scene.Placement = mesh.Translation(mesh.Vec3{float64(tiles.Cols), 0, float64(tiles.Rows)}.Scale(tileset.GardenCell / 2))
		}
		return scene, err
	}
	cell := mesh.Vec3{1, 1, 1}.Scale(tileset.GardenCell)
	return modelled(&source{rules: garden.Rules, size: 13, layers: 1, solve: garden.Solve}, fromCorner, cell), nil
}

// openVoxels takes several models of one size as tiles, and anything else as samples.
func (s *settings) openVoxels(job *cli.Job) (*source, error) {
	models, err := cli.Read(s.tileset, wfc.ReadVOX)
	if err != nil {
		return nil, err
	}
	var tiles []wfc.Tile
	var samples []grid.Volume[color.NRGBA]
	blocks, first, alike := map[string]grid.Volume[color.NRGBA]{}, models[0].Voxels, len(models) > 1 && !job.Given("n")
	for _, m := range models {
		tiles, samples, blocks[m.Name] = append(tiles, wfc.Tile{Name: m.Name, Symmetry: wfc.SymmetryF}), append(samples, m.Voxels), m.Voxels
		alike = alike && m.Voxels.Cols == first.Cols && m.Voxels.Rows == first.Cols && m.Voxels.Layers == first.Layers
	}
	var set *wfc.Blockset
	if alike {
		set, err = wfc.MatchBlocks(tiles, blocks, 0)
	} else {
		set, err = wfc.LearnBlocks(samples, sampleBlock, s.n, wfc.WithGround())
	}
	if err != nil {
		return nil, err
	}
	block := set.Blocks[0]
	cell := mesh.Vec3{float64(block.Cols), float64(block.Layers), float64(block.Rows)}
	return modelled(plain(set.Rules, 16, s.layers), func(tiles grid.Volume[int]) (*mesh.Node, error) { return voxelModel(set, tiles) }, cell), nil
}

// sampleBlock is the side, in voxels, of the blocks that a sample is cut into.
const sampleBlock = 4

func voxelModel(set *wfc.Blockset, tiles grid.Volume[int]) (*mesh.Node, error) {
	voxels, err := set.Voxels(tiles)
	if err != nil {
		return nil, err
	}
	materials := map[color.NRGBA]*mesh.Material{}
	blocks, err := mesh.Blocks(voxels, 1, func(c color.NRGBA) *mesh.Material {
		if materials[c] == nil && c.A != 0 {
			materials[c] = &mesh.Material{Colour: c, Roughness: 1}
		}
		return materials[c]
	})
	return &mesh.Node{Name: "tiles", Mesh: blocks}, err
}
