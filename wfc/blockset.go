package wfc

import (
	"fmt"
	"image/color"
	"io"
	"strconv"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
	"github.com/worldsmith-go/worldsmith/wfc/internal/vox"
)

// maxVoxels bounds a set of blocks, and a map made of them.
const maxVoxels = 1 << 27

// A Blockset holds rules for cubic cells, and a block of voxels for each of
// their variants. A voxel is empty if it is fully transparent.
type Blockset struct {
	Rules  *Rules
	Blocks []grid.Volume[color.NRGBA] // in the order of Rules.Variants, and all of one size
}

// A VoxelModel is one model of a MagicaVoxel file.
type VoxelModel struct {
	Name   string // that of its object in the scene, or else "model" and its number; no two are the same
	Voxels grid.Volume[color.NRGBA]
}

// ReadVOX reads the models of a MagicaVoxel file, each in its own box, as it was drawn and not as
// the scene places it. They serve as tiles for [MatchBlocks], or as samples for [LearnBlocks].
func ReadVOX(r io.Reader) ([]VoxelModel, error) {
	if r == nil {
		return nil, fault.Invalidf("wfc: the reader is nil")
	}
	found, err := vox.Read(r)
	if err != nil {
		return nil, fmt.Errorf("wfc: %w", err)
	}
	models := make([]VoxelModel, len(found))
	for i, model := range found {
		models[i] = VoxelModel(model)
	}
	return models, nil
}

// LearnBlocks cuts samples into blocks of side×side×side voxels, filled out with empty ones where a
// sample ends, and learns from those as [LearnVolume] does. The blocks are named by number.
// [WithSymmetry] needs a side of 1.
func LearnBlocks(samples []grid.Volume[color.NRGBA], side, n int, opts ...LearnOption) (*Blockset, error) {
	const maxSide = 256 // that of MagicaVoxel's largest model
	if side < 1 || side > maxSide {
		return nil, fault.Invalidf("wfc: the side of a block must be from 1 to %d, not %d", maxSide, side)
	}
	var cut []grid.Volume[string] // a block's voxels as a string, which can be compared
	for k, sample := range samples {
		if err := checkBlock(fmt.Sprint("sample ", k+1), sample, sample, len(samples)); err != nil {
			return nil, err
		}
		blocks := grid.NewVolume[string]((sample.Cols+side-1)/side, (sample.Rows+side-1)/side, (sample.Layers+side-1)/side)
		if len(blocks.Cells) > min(maxSampleCells, maxVoxels/(side*side*side)) {
			return nil, fault.Limitf("wfc: sample %d has %d blocks of side %d, which is past the limit: crop it", k+1, len(blocks.Cells), side)
		}
		for p := range blocks.All() {
			blocks.Set(p.X, p.Y, p.Z, cutBlock(sample, p, side))
		}
		cut = append(cut, blocks)
	}
	unturned := func(l *learning) error {
		if side > 1 && l.symmetry > 1 {
			return fault.Invalidf("wfc: WithSymmetry cannot turn blocks of side %d: add turned samples", side)
		}
		return nil
	}
	count := 0
	learned, err := learn(Cube, cut, n, append(opts[:len(opts):len(opts)], unturned), func(string) string {
		count++
		return strconv.Itoa(count - 1)
	})
	if err != nil {
		return nil, err
	}
	set := &Blockset{Rules: learned.Rules}
	for _, bytes := range learned.Values {
		block := grid.NewVolume[color.NRGBA](side, side, side)
		for i := range block.Cells {
			block.Cells[i] = color.NRGBA{bytes[4*i], bytes[4*i+1], bytes[4*i+2], bytes[4*i+3]}
		}
		set.Blocks = append(set.Blocks, block)
	}
	return set, nil
}

func cutBlock(sample grid.Volume[color.NRGBA], at grid.Point3, side int) string {
	box := search.Lattice{Size: [3]int{side, side, side}}
	bytes := make([]byte, 0, 4*box.Len())
	for i := range box.Len() {
		var c color.NRGBA
		p := box.Position(i)
		if x, y, z := at.X*side+p[0], at.Y*side+p[1], at.Z*side+p[2]; sample.Contains(x, y, z) && sample.At(x, y, z).A != 0 {
			c = sample.At(x, y, z)
		}
		bytes = append(bytes, c.R, c.G, c.B, c.A)
	}
	return string(bytes)
}

// Voxels builds a map from its blocks. The result can go to mesh.Blocks.
func (b *Blockset) Voxels(tiles grid.Volume[int]) (grid.Volume[color.NRGBA], error) {
	var out grid.Volume[color.NRGBA]
	if b == nil {
		return out, fault.Invalidf("wfc: the blockset is nil")
	}
	if _, err := checkMap(b.Rules, tiles); err != nil {
		return out, err
	}
	if len(b.Blocks) != len(b.Rules.variants) {
		return out, fault.Invalidf("wfc: the blockset has %d blocks for %d variants", len(b.Blocks), len(b.Rules.variants))
	}
	size := b.Blocks[0]
	for v, block := range b.Blocks {
		if err := checkBlock(b.Rules.label(v), block, size, len(tiles.Cells)); err != nil {
			return out, err
		}
	}
	out = grid.NewVolume[color.NRGBA](tiles.Cols*size.Cols, tiles.Rows*size.Rows, tiles.Layers*size.Layers)
	for p, v := range tiles.All() {
		for row := 0; v >= 0 && row < size.Rows*size.Layers; row++ {
			y, z := row%size.Rows, row/size.Rows
			copy(out.Layer(p.Z*size.Layers + z).Row(p.Y*size.Rows + y)[p.X*size.Cols:], b.Blocks[v].Layer(z).Row(y))
		}
	}
	return out, nil
}

// checkBlock checks that a block is whole and of the size of another, and that some copies of it fit the limit.
func checkBlock(name string, block, like grid.Volume[color.NRGBA], copies int) error {
	count, ok := cellCount(sizeOf(block))
	switch {
	case !ok || count != len(block.Cells):
		return fault.Invalidf("wfc: %q is %s, and has %d voxels", name, sizeName(sizeOf(block)), len(block.Cells))
	case sizeOf(block) != sizeOf(like):
		return fault.Invalidf("wfc: %q is %s, and the first tile is %s", name, sizeName(sizeOf(block)), sizeName(sizeOf(like)))
	case count > maxVoxels/copies:
		return fault.Limitf("wfc: %d blocks of %s are more than the limit of %d voxels", copies, sizeName(sizeOf(block)), maxVoxels)
	}
	return nil
}

func turnBlock(block grid.Volume[color.NRGBA], t Transform) grid.Volume[color.NRGBA] {
	block.Cells, _ = turnCells(block.Cells, block.Cols, block.Rows, t)
	return block
}
