package tileset

import (
	"image"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/wfc"
)

// CountrysidePixels is the side of each picture of the countryside.
const CountrysidePixels = 32

// The terrains that a corner of the countryside may have.
const (
	deepTerrain   = 'd'
	waterTerrain  = 'w'
	grassTerrain  = 'g'
	forestTerrain = 'f'
	cropTerrain   = 'c'
)

// A parcel is a tile of the countryside.
type parcel struct {
	corners  [4]byte // terrains, clockwise from the north-west
	roads    [4]bool // clockwise from the north
	ornament func(easel)
}

func (p parcel) sockets() []string {
	sockets := make([]string, 4)
	for side := range sockets {
		words := []string{string(p.corners[side]), "-", string(p.corners[(side+1)%4])}
		if p.roads[side] {
			words[1] = road
		}
		sockets[side] = strings.Join(words, " ")
	}
	return sockets
}

// turned returns the parcel after a number of anticlockwise quarter turns.
func (p parcel) turned(turns int) parcel {
	out := p
	for i := range 4 {
		out.corners[i], out.roads[i] = p.corners[(i+turns)%4], p.roads[(i+turns)%4]
	}
	return out
}

// Countryside returns pictures of lakes, woods, fields, lanes and cottages.
// It makes maps of any size, and an endless world with no further options.
func Countryside() (*wfc.Tileset, error) {
	var tiles []wfc.Tile
	parcels := map[string]parcel{}
	add := func(name string, weight float64, symmetry wfc.Symmetry, corners, roads string, ornament func(easel)) {
		p := parcel{corners: [4]byte([]byte(corners)), ornament: ornament}
		for side, letter := range "NESW" {
			p.roads[side] = strings.ContainsRune(roads, letter)
		}
		tiles, parcels[name] = append(tiles, wfc.Tile{Name: name, Weight: weight, Symmetry: symmetry, Sockets: p.sockets()}), p
	}
	// Each terrain lies within another, and meets no third.
	for _, t := range []struct {
		name               string
		inner, outer       string
		whole, edge, round float64
	}{
		{"deep water", "d", "w", 0.6, 0.35, 0.6},
		{"water", "w", "g", 1.9, 0.55, 0.7},
		{"forest", "f", "g", 3.2, 0.9, 0.55},
		{"field", "c", "g", 0.9, 0.6, 0.6},
	} {
		i, o := t.inner, t.outer
		add(t.name, t.whole, wfc.SymmetryX, i+i+i+i, "", nil)
		add(t.name+" edge", t.edge, wfc.SymmetryT, i+i+o+o, "", nil)
		add(t.name+" corner", t.edge*t.round, wfc.SymmetryL, o+i+o+o, "", nil)
		add(t.name+" nook", t.edge/3, wfc.SymmetryL, i+o+i+i, "", nil)
	}
	add("boat", 0.08, wfc.SymmetryX, "wwww", "", easel.boat)
	add("grass", 7, wfc.SymmetryX, "gggg", "", nil)
	add("flowers", 1.5, wfc.SymmetryX, "gggg", "", easel.flowers)
	add("tree", 0.8, wfc.SymmetryX, "gggg", "", func(e easel) { e.tree(15, 15, 8) })
	add("sheep", 0.4, wfc.SymmetryX, "gggg", "", easel.sheep)
	add("lane", 1.6, wfc.SymmetryI, "gggg", "NS", nil)
	add("bend", 0.15, wfc.SymmetryL, "gggg", "NE", nil)
	add("fork", 0.2, wfc.SymmetryT, "gggg", "NEW", nil)
	add("cottage", 0.1, wfc.SymmetryT, "gggg", "N", func(e easel) { e.cottage(0xc2563a) })
	add("farm", 0.05, wfc.SymmetryT, "gggg", "N", func(e easel) { e.cottage(0x4d6a8c) })
	add("jetty", 0.03, wfc.SymmetryT, "wwgg", "S", nil)

	rules, err := wfc.Declare(wfc.Square, tiles)
	if err != nil {
		return nil, err
	}
	// Each variant is painted afresh, so that trees stay upright and shadows fall one way.
	pictures := map[string]image.Image{}
	for _, v := range rules.Variants() {
		picture := parcels[v.Name].turned(v.Transform.Turns).paint()
		pictures[v.Name+" "+strconv.Itoa(v.Transform.Turns)] = picture
		if v.Transform.Turns == 0 {
			pictures[v.Name] = picture
		}
	}
	return wfc.NewTileset(rules, pictures)
}
