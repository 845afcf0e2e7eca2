package wfc

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const (
	jsonFormat   = "worldsmith/wfc-rules"
	jsonVersion  = 1
	maxJSONBytes = 256 << 20
)

type jsonHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type rulesJSON struct {
	jsonHeader
	Shape       string        `json:"shape"`
	Variants    []variantJSON `json:"variants"`
	PatternSide int           `json:"patternSide,omitempty"`
	Patterns    []patternJSON `json:"patterns,omitempty"`
	Ground      []int         `json:"ground,omitempty"`
	GroundWraps bool          `json:"groundWraps,omitempty"`
}

type variantJSON struct {
	Name   string           `json:"name"`
	Turns  int              `json:"turns,omitempty"`
	Mirror bool             `json:"mirror,omitempty"`
	Weight float64          `json:"weight"`
	Beside map[string][]int `json:"beside,omitempty"` // each pair once: the opposite side follows
}

type patternJSON struct {
	Cells  []int32 `json:"cells"`
	Weight float64 `json:"weight"`
}

// WriteJSON saves rules. Read back, they solve to the same maps.
func WriteJSON(w io.Writer, r *Rules) error {
	if err := r.check(); err != nil {
		return err
	}
	if w == nil {
		return fault.Invalidf("wfc: the writer is nil")
	}
	doc := rulesJSON{jsonHeader: jsonHeader{jsonFormat, jsonVersion}, Shape: r.shape.String(), Ground: r.ground, GroundWraps: r.seam}
	g := r.shape.geometry()
	for v, variant := range r.variants {
		entry := variantJSON{variant.Name, variant.Transform.Turns, variant.Transform.Mirror, variant.Weight, map[string][]int{}}
		for d, side := range g.sides {
			if !r.overlapping() && d < g.opposite(d) {
				entry.Beside[side.String()] = slices.AppendSeq([]int{}, r.model.Beside(v, d).All())
			}
		}
		doc.Variants = append(doc.Variants, entry)
	}
	if r.overlapping() {
		doc.PatternSide = r.window[0]
		for state, weight := range r.model.Weights {
			doc.Patterns = append(doc.Patterns, patternJSON{r.patterns[state*r.area():][:r.area()], weight})
		}
	}
	if err := json.NewEncoder(w).Encode(doc); err != nil {
		return fmt.Errorf("wfc: %w", err)
	}
	return nil
}

// ReadJSON reads what [WriteJSON] wrote.
func ReadJSON(r io.Reader) (*Rules, error) {
	if r == nil {
		return nil, fault.Invalidf("wfc: the reader is nil")
	}
	data, err := text.ReadAll(r, maxJSONBytes)
	if err != nil {
		return nil, text.Wrap("wfc", err)
	}
	var doc rulesJSON
	if err := json.Unmarshal(data, &doc.jsonHeader); err != nil {
		return nil, jsonError(data, err)
	}
	if doc.Format != jsonFormat {
		return nil, fault.Formatf("wfc: the file's format is %q, not %q", doc.Format, jsonFormat)
	}
	if doc.Version != jsonVersion {
		return nil, fault.Formatf("wfc: the rules are of version %d, and this library reads version %d", doc.Version, jsonVersion)
	}
	if err := json.Unmarshal(data, &doc); err != nil {
		return nil, jsonError(data, err)
	}
	rules, err := doc.rules()
	if err != nil {
		return nil, fault.Formatf("%w", err)
	}
	return rules, nil
}

// jsonError says where in the file the decoder met err.
func jsonError(data []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		return fault.Formatf("wfc: line %d is not JSON: %w", line(syntax.Offset), err)
	}
	if wrong := (*json.UnmarshalTypeError)(nil); errors.As(err, &wrong) {
		field := cmp.Or(strings.TrimPrefix(wrong.Field, "jsonHeader."), "the file")
		return fault.Formatf("wfc: line %d: %s cannot hold this %s", line(wrong.Offset), field, wrong.Value)
	}
	return text.Wrap("wfc", err)
}

func (doc *rulesJSON) rules() (*Rules, error) {
	var shape Shape
	if err := shape.UnmarshalText([]byte(doc.Shape)); err != nil {
		return nil, err
	}
	var variants []Variant
	for v, entry := range doc.Variants {
		if entry.Name == "" || entry.Turns < 0 || entry.Turns >= shape.geometry().turns {
			return nil, fault.Formatf("wfc: variant %d has the name %q and %d turns", v, entry.Name, entry.Turns)
		}
		if err := checkWeight(entry.Name, entry.Weight); err != nil {
			return nil, err
		}
		variants = append(variants, Variant{entry.Name, Transform{entry.Turns, entry.Mirror}, entry.Weight})
	}
	r, compile := newRules(shape, variants), doc.readPairs
	if doc.PatternSide != 0 || len(doc.Patterns) > 0 {
		compile = doc.readPatterns
	}
	if err := compile(r); err != nil {
		return nil, err
	}
	if len(doc.Ground) > 0 {
		r.ground, r.seam = doc.Ground, doc.GroundWraps && r.shape != Cube
	}
	return r, checkIndices("the ground", doc.Ground, len(r.model.Weights))
}

func checkIndices[T int | int32](where string, indices []T, count int) error {
	for _, i := range indices {
		if i < 0 || int(i) >= count {
			return fault.Formatf("wfc: %s refers to number %d, and there are %d", where, i, count)
		}
	}
	return nil
}

func (doc *rulesJSON) readPairs(r *Rules) error {
	adjacent, err := newAdjacency(r.shape, len(r.variants))
	if err != nil {
		return err
	}
	for v, entry := range doc.Variants {
		for _, name := range slices.Sorted(maps.Keys(entry.Beside)) {
			side := slices.IndexFunc(adjacent.sides, func(s Side) bool { return s.String() == name })
			if side < 0 {
				return fault.Formatf("wfc: %v cells have no side %q", r.shape, name)
			}
			if err := checkIndices(fmt.Sprint("variant ", v), entry.Beside[name], len(r.variants)); err != nil {
				return err
			}
			for _, w := range entry.Beside[name] {
				adjacent.allow(v, side, w)
			}
		}
	}
	r.setPairs(adjacent)
	return nil
}

func (doc *rulesJSON) readPatterns(r *Rules) error {
	if r.shape == Hex || doc.PatternSide < 2 || doc.PatternSide > maxWindow || len(doc.Patterns) == 0 {
		return fault.Formatf("wfc: %v cells cannot have %d patterns of side %d", r.shape, len(doc.Patterns), doc.PatternSide)
	}
	if max(len(doc.Patterns), len(r.variants)) > maxPatterns {
		return fault.Limitf("wfc: %d patterns of %d variants are more than the limit of %d", len(doc.Patterns), len(r.variants), maxPatterns)
	}
	window := (&learning{shape: r.shape, side: doc.PatternSide}).window()
	var cells []int32
	var weights []float64
	for k, pattern := range doc.Patterns {
		name := fmt.Sprint("pattern ", k)
		if len(pattern.Cells) != window[0]*window[1]*window[2] {
			return fault.Formatf("wfc: %s is %s and has %d cells", name, sizeName(window), len(pattern.Cells))
		}
		if err := cmp.Or(checkIndices(name, pattern.Cells, len(r.variants)), checkWeight(name, pattern.Weight)); err != nil {
			return err
		}
		cells, weights = append(cells, pattern.Cells...), append(weights, pattern.Weight)
	}
	r.setPatterns(window, cells, weights)
	return nil
}
