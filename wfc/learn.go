package wfc

import (
	"fmt"
	"image/color"
	"reflect"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
)

// maxSampleCells bounds the work of learning, in all samples together.
const maxSampleCells = 1 << 20

// A LearnOption changes how samples are read.
type LearnOption func(*learning) error

type learning struct {
	shape    Shape
	side     int
	symmetry int
	wrap     bool
	ground   bool
	evenRows bool // of hexagons: the even rows lie to the east, as they may in a Tiled map
}

// WithSymmetry learns from the first count of these forms of each sample: as it is, mirrored,
// turned a quarter, turned and mirrored, and so on to 8. The default is 1. Only
// the places of the values change, so it suits colours and terrains, not pictures of corners.
func WithSymmetry(count int) LearnOption {
	return func(l *learning) error {
		if count < 1 || count > 8 {
			return fault.Invalidf("wfc: WithSymmetry(%d): the count must be from 1 to 8", count)
		}
		l.symmetry = count
		return nil
	}
}

// WithWrappingSample says that each sample's east edge runs on into its west edge, and its south into its north.
func WithWrappingSample() LearnOption {
	return func(l *learning) error { l.wrap = true; return nil }
}

// WithGround keeps what lies at the bottom of the samples at the bottom of
// each map, and nowhere else. The bottom of a grid is its last row.
func WithGround() LearnOption {
	return func(l *learning) error { l.ground = true; return nil }
}

// WithHexCells says that the samples' cells are hexagons, which are learned by adjacency alone.
func WithHexCells() LearnOption {
	return func(l *learning) error {
		if l.shape == Cube {
			return fault.Invalidf("wfc: WithHexCells: the cells of a volume are cubes")
		}
		l.shape = Hex
		return nil
	}
}

// Learned holds rules that were learned from samples. Each distinct value is a tile.
type Learned[T comparable] struct {
	Rules *Rules

	// Values holds the value of each variant. Its name is the value as [fmt.Sprint] writes it,
	// but a colour is "#rrggbb", or "#rrggbbaa" if it is not opaque.
	Values []T
}

// Name returns the name of a value's tile, or "" if no sample holds the value.
func (l *Learned[T]) Name(value T) string {
	for v, known := range l.Values {
		if known == value {
			return l.Rules.variants[v].Name
		}
	}
	return ""
}

// Decode returns the values of a solved map. A masked cell gets the zero value.
func (l *Learned[T]) Decode(tiles grid.Grid[int]) grid.Grid[T] { return grid.Convert(tiles, l.value) }

// DecodeVolume is [Learned.Decode] for a map in layers.
func (l *Learned[T]) DecodeVolume(tiles grid.Volume[int]) grid.Volume[T] {
	return grid.ConvertVolume(tiles, l.value)
}

func (l *Learned[T]) value(variant int) (value T) {
	if variant >= 0 {
		value = l.Values[variant]
	}
	return value
}

// Learn makes rules under which every n×n window of a map is found in a sample, and
// is favoured as often as it is found. If n is 1 it learns by adjacency instead:
// every pair of neighbours is found in a sample, and values are favoured by their count.
func Learn[T comparable](samples []grid.Grid[T], n int, opts ...LearnOption) (*Learned[T], error) {
	volumes := make([]grid.Volume[T], len(samples))
	for i, s := range samples {
		volumes[i] = grid.Volume[T]{Cols: s.Cols, Rows: s.Rows, Layers: 1, Cells: s.Cells}
	}
	return learn(Square, volumes, n, opts, valueName)
}

// LearnVolume is [Learn] for cubic cells, with windows of n×n×n. Samples turn about the upright axis.
func LearnVolume[T comparable](samples []grid.Volume[T], n int, opts ...LearnOption) (*Learned[T], error) {
	return learn(Cube, samples, n, opts, valueName)
}

func learn[T comparable](shape Shape, samples []grid.Volume[T], n int, opts []LearnOption, name func(T) string) (*Learned[T], error) {
	l := learning{shape: shape, side: n, symmetry: 1}
	if err := option.Apply("wfc", &l, opts); err != nil {
		return nil, err
	}
	if err := l.check(len(samples)); err != nil {
		return nil, err
	}
	numbered, values, whole, err := number(&l, samples)
	if err != nil {
		return nil, err
	}
	c := takeCensus(&l, numbered)
	if err := c.checkVariety(len(values), whole); err != nil {
		return nil, err
	}
	if !whole {
		return nil, fault.Limitf("wfc: the samples have more than the limit of %d cells: crop them", maxSampleCells)
	}
	variants, taken := make([]Variant, len(values)), map[string]bool{"": true}
	for v, value := range values {
		text := name(value)
		for taken[text] { // different values may print alike
			text = fmt.Sprintf("%s#%d", text, v)
		}
		variants[v].Name, taken[text] = text, true
	}
	for _, sample := range numbered {
		for _, v := range sample.Cells {
			variants[v].Weight++
		}
	}
	rules, err := c.compile(variants, numbered)
	if err != nil {
		return nil, err
	}
	return &Learned[T]{Rules: rules, Values: values}, nil
}

func (l *learning) check(samples int) error {
	switch {
	case samples == 0:
		return fault.Invalidf("wfc: there is no sample to learn from")
	case l.side < 1 || l.side > maxWindow:
		return fault.Invalidf("wfc: the side of a pattern must be from 1 to %d, not %d", maxWindow, l.side)
	case l.shape == Hex && (l.side > 1 || l.symmetry > 1):
		return fault.Invalidf("wfc: WithHexCells learns by adjacency alone: n and the symmetry must be 1")
	case l.ground && l.shape != Cube && l.symmetry > 2:
		return fault.Invalidf("wfc: WithGround needs a symmetry of 1 or 2, as %d would stand the ground on end", l.symmetry)
	}
	return nil
}

func (l *learning) window() [3]int {
	if l.shape == Cube {
		return [3]int{l.side, l.side, l.side}
	}
	return [3]int{l.side, l.side, 1}
}

// number replaces each value by its place among the distinct ones. It reads no more
// than the limit allows, and reports whether that was all; enough to tell a photograph.
func number[T comparable](l *learning, samples []grid.Volume[T]) (numbered []grid.Volume[int32], values []T, whole bool, err error) {
	index, room := map[T]int32{}, maxSampleCells
	for k, s := range samples {
		if err := l.checkSample(k+1, [3]int{s.Cols, s.Rows, s.Layers}, len(s.Cells)); err != nil {
			return nil, nil, false, err
		}
		if whole = len(s.Cells) <= room; !whole {
			s.Rows, s.Layers = min(s.Rows, room/s.Cols), max(room/(s.Cols*s.Rows), 1)
		}
		out := grid.NewVolume[int32](s.Cols, s.Rows, s.Layers)
		cells := reflect.ValueOf(s.Cells)
		for i := range out.Cells {
			value := s.Cells[i]
			if same := value; !cells.Index(i).Comparable() || same != value {
				return nil, nil, false, fault.Invalidf("wfc: sample %d holds %v, which does not equal itself", k+1, value)
			}
			v, ok := index[value]
			if !ok {
				v = int32(len(values))
				index[value], values = v, append(values, value)
			}
			out.Cells[i] = v
		}
		if numbered, room = append(numbered, out), room-len(out.Cells); !whole {
			break
		}
	}
	return numbered, values, whole, nil
}

func (l *learning) checkSample(k int, size [3]int, cells int) error {
	if count, ok := cellCount(size); !ok || count != cells {
		return fault.Invalidf("wfc: sample %d is %s and has %d cells", k, sizeName(size), cells)
	}
	if !l.wrap && min(size[0], size[1]) < l.side || size[2] < l.window()[2] {
		return fault.Invalidf("wfc: sample %d is %s, too small for a pattern of side %d", k, sizeName(size), l.side)
	}
	if l.shape == Hex && l.wrap && size[1]%2 == 1 {
		return fault.Invalidf("wfc: sample %d has %d rows, and hexagons wrap only with an even number", k, size[1])
	}
	return nil
}

func valueName[T comparable](value T) string {
	c, ok := any(value).(color.Color)
	if !ok || reflect.TypeOf(c).Kind() == reflect.Pointer {
		return fmt.Sprint(value)
	}
	p := toNRGBA(c)
	if p.A == 255 {
		return fmt.Sprintf("#%02x%02x%02x", p.R, p.G, p.B)
	}
	return fmt.Sprintf("#%02x%02x%02x%02x", p.R, p.G, p.B, p.A)
}

// toNRGBA makes all fully transparent colours equal.
func toNRGBA(c color.Color) color.NRGBA {
	if p, _ := color.NRGBAModel.Convert(c).(color.NRGBA); p.A != 0 {
		return p
	}
	return color.NRGBA{}
}
