package wfc

import (
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/internal/tmx"
)

type classicSet struct {
	XMLName xml.Name      `xml:"set"`
	Unique  string        `xml:"unique,attr"`
	Tiles   []classicTile `xml:"tiles>tile"`
	Pairs   []struct {
		Left  string `xml:"left,attr"`
		Right string `xml:"right,attr"`
	} `xml:"neighbors>neighbor"`
	Subsets []struct {
		Name  string        `xml:"name,attr"`
		Tiles []classicTile `xml:"tile"`
	} `xml:"subsets>subset"`
}

type classicTile struct {
	Name     string `xml:"name,attr"`
	Symmetry string `xml:"symmetry,attr"`
	Weight   string `xml:"weight,attr"`
}

var classicSymmetries = map[string]Symmetry{
	"": SymmetryX, "X": SymmetryX, "I": SymmetryI, "T": SymmetryT, "L": SymmetryL, `\`: SymmetryN, "F": SymmetryF, "P": SymmetryF,
}

// ReadTileset reads a tileset in the XML of Maxim Gumin's WaveFunctionCollapse, or the subset
// of it that has the given name. The PNG of each tile lies in a folder named after the
// file, as Castle/wall.png does for Castle.xml, or else beside the file.
func ReadTileset(fsys fs.FS, name, subset string) (*Tileset, error) {
	var set classicSet
	if err := tmx.DecodeFile(fsys, name, &set); err != nil {
		return nil, fmt.Errorf("wfc: %w", err)
	}
	rules, err := set.rules(subset)
	if err != nil {
		return nil, fmt.Errorf("%w (in %s)", err, name)
	}
	plain := strings.TrimSuffix(name, ".gz")
	folders := []string{strings.TrimSuffix(plain, path.Ext(plain)), path.Dir(name)}
	if folders[0] == plain { // with no extension, the name is the file's own
		folders = folders[1:]
	}
	unique := slices.Contains([]string{"true", "1"}, strings.ToLower(strings.TrimSpace(set.Unique)))
	pictures := map[string]image.Image{}
	loader := tmx.Loader{FS: fsys}
	for v, variant := range rules.variants {
		key, file := variant.Name, variant.Name
		if unique {
			key, file = rules.label(v), fmt.Sprintf("%s %d", variant.Name, v-rules.named[variant.Name][0])
		}
		for _, folder := range folders {
			if pictures[key], err = loader.Picture(path.Join(folder, file+".png")); !errors.Is(err, fs.ErrNotExist) {
				break
			}
		}
		if err != nil {
			return nil, fmt.Errorf("wfc: the picture of tile %q: %w", variant.Name, err)
		}
	}
	return NewTileset(rules, pictures)
}

func (set *classicSet) rules(subset string) (*Rules, error) {
	omitted, err := set.omitted(subset)
	if err != nil {
		return nil, err
	}
	var tiles []Tile
	for _, t := range set.Tiles {
		tile, err := t.declare()
		if err != nil {
			return nil, err
		}
		if !omitted[tile.Name] {
			tiles = append(tiles, tile)
		}
	}
	var pairs []Pair
	for _, p := range set.Pairs {
		pair := Pair{tidy(p.Left), East, tidy(p.Right)}
		a, _, _ := cutNumber(pair.A)
		b, _, _ := cutNumber(pair.B)
		if !omitted[a] && !omitted[b] {
			pairs = append(pairs, pair)
		}
	}
	return Declare(Square, tiles, pairs...)
}

func tidy(name string) string { return strings.Join(strings.Fields(name), " ") }

// omitted returns the names of the tiles that a subset leaves out.
func (set *classicSet) omitted(subset string) (map[string]bool, error) {
	omitted := map[string]bool{}
	if subset == "" {
		return omitted, nil
	}
	var names []string
	for _, s := range set.Subsets {
		if names = append(names, s.Name); !strings.EqualFold(tidy(s.Name), tidy(subset)) {
			continue
		}
		for _, t := range set.Tiles {
			omitted[tidy(t.Name)] = true
		}
		for _, t := range s.Tiles {
			if _, declared := omitted[tidy(t.Name)]; !declared {
				return nil, fault.Formatf("wfc: subset %q has tile %q, which is not declared", s.Name, t.Name)
			}
			omitted[tidy(t.Name)] = false
		}
		return omitted, nil
	}
	return nil, fault.Invalidf("wfc: there is no subset %q among the %d of the file: %s", subset, len(names), quoted(names))
}

func (t classicTile) declare() (Tile, error) {
	symmetry, ok := classicSymmetries[strings.ToUpper(strings.TrimSpace(t.Symmetry))]
	if !ok {
		return Tile{}, fault.Formatf(`wfc: tile %q has symmetry %q, which is not X, I, T, L, \ or F`, t.Name, t.Symmetry)
	}
	tile := Tile{Name: tidy(t.Name), Symmetry: symmetry}
	if strings.TrimSpace(t.Weight) == "" {
		return tile, nil
	}
	var err error
	if tile.Weight, err = text.ParseFloat(strings.TrimSpace(t.Weight)); err != nil {
		return Tile{}, fault.Formatf("wfc: the weight of tile %q: %w", t.Name, err)
	}
	if tile.Weight == 0 { // such a tile is placed only where nothing else fits
		tile.Weight = minWeight
	}
	return tile, nil
}
