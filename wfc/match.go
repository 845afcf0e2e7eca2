package wfc

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// MatchPictures recognises which square tiles fit: two may lie together if no pixel along the one's
// edge differs from the pixel that it meets by more than tolerance, from 0 to 1, in any channel.
//
// Each tile has a picture under its name, and no sockets. Its Symmetry need only say how it may be
// moved, as [Fixed], [Turned] or [SymmetryF] do: variants that look the same are made only once.
func MatchPictures(tiles []Tile, pictures map[string]image.Image, tolerance float64) (*Tileset, error) {
	blocks := map[string]grid.Volume[color.NRGBA]{}
	for _, tile := range tiles {
		picture := pictures[tile.Name]
		if picture == nil || picture.Bounds().Empty() {
			return nil, fault.Invalidf("wfc: tile %q has no picture", tile.Name)
		}
		if err := checkPixels(picture.Bounds().Size(), image.Pt(len(tiles), 1)); err != nil {
			return nil, err
		}
		pixels := pixelsOf(picture)
		blocks[tile.Name] = grid.Volume[color.NRGBA]{Cols: pixels.Cols, Rows: pixels.Rows, Layers: 1, Cells: pixels.Cells}
	}
	set, err := match(Square, tiles, blocks, tolerance)
	if err != nil {
		return nil, err
	}
	t := &Tileset{Rules: set.Rules}
	for _, block := range set.Blocks {
		t.Pictures = append(t.Pictures, pictureOf(block.Cells, block.Cols))
	}
	return t, nil
}

// MatchBlocks is [MatchPictures] for cubic cells: the voxels on the faces of their blocks must match.
func MatchBlocks(tiles []Tile, blocks map[string]grid.Volume[color.NRGBA], tolerance float64) (*Blockset, error) {
	return match(Cube, tiles, blocks, tolerance)
}

func match(shape Shape, tiles []Tile, blocks map[string]grid.Volume[color.NRGBA], tolerance float64) (*Blockset, error) {
	if !(tolerance >= 0 && tolerance <= 1) {
		return nil, fault.Invalidf("wfc: the tolerance is %g, and must be from 0 to 1", tolerance)
	}
	d := declaration{geometry: shape.geometry(), shape: shape, orbits: map[string]orbit{}}
	set := &Blockset{}
	for _, tile := range tiles {
		block := blocks[tile.Name]
		if err := cmp.Or(d.check(tile), checkBlock(tile.Name, block, blocks[tiles[0].Name], len(tiles))); err != nil {
			return nil, err
		}
		if len(tile.Sockets) > 0 {
			return nil, fault.Invalidf("wfc: tile %q has sockets, and is to be matched by its looks", tile.Name)
		}
		if tile.Symmetry != Fixed && tile.Symmetry != SymmetryX && block.Cols != block.Rows {
			return nil, fault.Invalidf("wfc: tile %q is %s, and only a square can be turned", tile.Name, sizeName(sizeOf(block)))
		}
		first := len(set.Blocks)
		d.orbits[tile.Name] = orbit{first: first}
		transforms, _ := d.orbit(tile.Symmetry)
		for _, t := range transforms {
			turned := turnBlock(block, t)
			if !slices.ContainsFunc(set.Blocks[first:], func(b grid.Volume[color.NRGBA]) bool { return slices.Equal(b.Cells, turned.Cells) }) {
				set.Blocks, d.variants = append(set.Blocks, turned), append(d.variants, Variant{tile.Name, t, cmp.Or(tile.Weight, 1)})
			}
		}
	}
	adjacent, err := newAdjacency(shape, len(d.variants))
	if err != nil {
		return nil, err
	}
	for side := range d.sides {
		if side < d.opposite(side) {
			joinFaces(adjacent, set.Blocks, side, int(float64(tolerance*255)+1e-9))
		}
	}
	set.Rules = newRules(shape, d.variants).setPairs(adjacent)
	return set, nil
}

func joinFaces(adjacent *adjacency, blocks []grid.Volume[color.NRGBA], side, tolerance int) {
	backs := make([][]color.NRGBA, len(blocks))
	for w, block := range blocks {
		backs[w] = face(block, adjacent.steps[0][adjacent.opposite(side)])
	}
	near := func(a, b uint8) bool { return abs(int(a)-int(b)) <= tolerance }
	alike := func(a, b color.NRGBA) bool {
		return a.A == 0 && b.A == 0 || near(a.R, b.R) && near(a.G, b.G) && near(a.B, b.B) && near(a.A, b.A)
	}
	for v, block := range blocks {
		front := face(block, adjacent.steps[0][side])
		for w, back := range backs {
			if slices.EqualFunc(front, back, alike) {
				adjacent.allow(v, side, w)
			}
		}
	}
}

// face returns the outermost voxels of a block in the direction of a step.
func face(block grid.Volume[color.NRGBA], step [3]int) []color.NRGBA {
	var voxels []color.NRGBA
	for p, voxel := range block.All() {
		if !block.Contains(p.X+step[0], p.Y+step[1], p.Z+step[2]) {
			voxels = append(voxels, voxel)
		}
	}
	return voxels
}
