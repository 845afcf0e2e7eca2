package wfc

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

const (
	maxVariants = 4096  // of rules between pairs, whose size may grow with the square of this
	maxPatterns = 16384 // of overlapping rules
	maxWindow   = 8     // cells along a pattern's side

	// Weights stay in a range where no sum of them overflows or vanishes.
	minWeight, maxWeight = 1e-12, 1e12
)

// Rules say which tiles there are, how common each should be, and which may lie
// together. They never change, and any number of goroutines may share them.
//
// A cell of a solved map holds an index into [Rules.Variants].
type Rules struct {
	shape    Shape
	variants []Variant
	named    map[string][]int // the variants of each name

	// The solver decides states. Between pairs, a state is a variant. In
	// overlapping rules it is a pattern: a window of variants, with its first
	// cell on the cell that holds the state.
	model    *search.Model
	window   [3]int
	patterns []int32 // the windows end to end, each in the order of a volume's cells

	ground []int // the states of the bottom row or layer, which lie nowhere else
	seam   bool  // the ground's patterns run past the sample's last row and into its first
}

// A Variant is a tile, turned and mirrored in one of the ways that its symmetry gives.
type Variant struct {
	Name      string
	Transform Transform
	Weight    float64
}

// Shape returns the shape of the cells.
func (r *Rules) Shape() Shape { return r.shape }

// Variants lists what a cell may hold. Those of one tile stand together, the unturned one first.
func (r *Rules) Variants() []Variant { return slices.Clone(r.variants) }

// Patterns returns the side of the overlapping patterns in cells, and their number.
// Rules between pairs of tiles have a pattern of one cell for each variant.
func (r *Rules) Patterns() (side, count int) { return r.window[0], len(r.patterns) / max(r.area(), 1) }

// Named returns the variants that the names stand for. The name of a tile stands
// for all its variants, and "road 1" for the one that is second among those of "road".
func (r *Rules) Named(names ...string) ([]int, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	var found []int
	for _, name := range names {
		variants, ok := r.named[name]
		if tile, number, cut := cutNumber(name); !ok && cut && number < len(r.named[tile]) {
			variants, ok = r.named[tile][number:number+1], true
		}
		if !ok {
			return nil, fault.Invalidf("wfc: no tile is named %q; there are %s", name, r.someNames())
		}
		found = append(found, variants...)
	}
	slices.Sort(found)
	return slices.Compact(found), nil
}

// cutNumber splits "road 1" in two.
func cutNumber(name string) (tile string, number int, ok bool) {
	i := strings.LastIndexByte(name, ' ')
	number, err := strconv.Atoi(name[i+1:])
	if i < 0 || err != nil || number < 0 {
		return name, 0, false
	}
	return name[:i], number, true
}

func (r *Rules) someNames() string {
	var names []string
	for v, variant := range r.variants {
		if r.named[variant.Name][0] == v {
			names = append(names, variant.Name)
		}
	}
	return quoted(names)
}

// quoted lists the first few names.
func quoted(names []string) string {
	const shown = 8
	var list []string
	for _, name := range names[:min(shown, len(names))] {
		list = append(list, strconv.Quote(name))
	}
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(list, ", "), len(names)-shown)
	}
	return strings.Join(list, ", ")
}

// label returns the name that stands for variant v alone.
func (r *Rules) label(v int) string {
	name := r.variants[v].Name
	if all := r.named[name]; len(all) > 1 {
		return name + " " + strconv.Itoa(slices.Index(all, v))
	}
	return name
}

// Beside returns the variants that may lie on a side of variant v, in rising order.
// Overlapping rules ask for more than that: whole patterns must be found in the sample.
func (r *Rules) Beside(v int, side Side) []int {
	d, err := r.shape.index(side)
	if err != nil {
		return nil
	}
	if !r.overlapping() && v >= 0 && v < len(r.variants) {
		return slices.Collect(r.model.Beside(v, d).All())
	}
	found := search.NewBits(len(r.variants))
	for state := range r.states() {
		if r.variantAt(state, 0) == v {
			for other := range r.model.Beside(state, d).All() {
				found.Add(r.variantAt(other, 0))
			}
		}
	}
	return slices.Collect(found.All())
}

// String lists the variants with their weights and neighbours.
func (r *Rules) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d variants on %v cells", len(r.variants), r.shape)
	if side, count := r.Patterns(); side > 1 {
		fmt.Fprintf(&text, ", in %d overlapping patterns of side %d", count, side)
	}
	for v, variant := range r.variants {
		fmt.Fprintf(&text, "\n%s (weight %g)", r.label(v), variant.Weight)
		for _, side := range r.shape.geometry().sides {
			var names []string
			for _, other := range r.Beside(v, side) {
				names = append(names, r.label(other))
			}
			fmt.Fprintf(&text, "\n  %v: %s", side, strings.Join(names, ", "))
		}
	}
	return text.String()
}

func (r *Rules) states() iter.Seq[int] {
	return func(yield func(int) bool) {
		for state := range len(r.patterns) / max(r.area(), 1) {
			if !yield(state) {
				return
			}
		}
	}
}

func (r *Rules) area() int         { return r.window[0] * r.window[1] * r.window[2] }
func (r *Rules) overlapping() bool { return r.window[0] > 1 }

// variantAt returns the variant in the given cell of a state's pattern.
func (r *Rules) variantAt(state, offset int) int { return int(r.patterns[state*r.area()+offset]) }

// check refuses rules that no function of this package made.
func (r *Rules) check() error {
	if r == nil || r.model == nil {
		return fault.Invalidf("wfc: the rules are nil or empty")
	}
	return nil
}

func newRules(shape Shape, variants []Variant) *Rules {
	r := &Rules{shape: shape, variants: variants, named: map[string][]int{}}
	for v, variant := range variants {
		r.named[variant.Name] = append(r.named[variant.Name], v)
	}
	return r
}

// An adjacency gathers the pairs of variants that may lie together.
type adjacency struct {
	*geometry
	rows []search.Bits // for each variant and side
}

func newAdjacency(shape Shape, variants int) (*adjacency, error) {
	if variants == 0 {
		return nil, fault.Invalidf("wfc: there are no tiles")
	}
	if variants > maxVariants {
		return nil, fault.Limitf("wfc: %d tiles and variants are more than the limit of %d", variants, maxVariants)
	}
	a := &adjacency{geometry: shape.geometry()}
	for range variants * len(a.sides) {
		a.rows = append(a.rows, search.NewBits(variants))
	}
	return a, nil
}

// allow lets variant w lie on a side of variant v.
func (a *adjacency) allow(v, side, w int) {
	a.rows[v*len(a.sides)+side].Add(w)
	a.rows[w*len(a.sides)+a.opposite(side)].Add(v)
}

// setPairs completes the rules as rules between pairs.
func (r *Rules) setPairs(a *adjacency) *Rules {
	weights := make([]float64, len(r.variants))
	r.window, r.patterns = [3]int{1, 1, 1}, make([]int32, len(r.variants))
	for v, variant := range r.variants {
		weights[v], r.patterns[v] = variant.Weight, int32(v)
	}
	r.model = search.NewModel(weights, len(a.sides), func(v, side int, into search.Bits) {
		copy(into, a.rows[v*len(a.sides)+side])
	})
	return r
}

func checkWeight(name string, weight float64) error {
	if !(weight >= minWeight && weight <= maxWeight) {
		return fault.Invalidf("wfc: the weight of %q is %g, and must be between %g and %g", name, weight, minWeight, maxWeight)
	}
	return nil
}
