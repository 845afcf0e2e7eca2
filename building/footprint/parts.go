package footprint

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	sliverArea  = 1.0 // m²; smaller overlaps and leftovers come from careless drawing
	sliverWidth = 0.3 // metres
	sameLevel   = 0.5 // metres between undersides that count as level
)

// attachParts gives each part to the building that holds most of it. A part that
// lies in none becomes a building.
func (p *Place) attachParts(ctx context.Context, workers int, parts []Footprint) error {
	if len(parts) == 0 {
		return nil
	}
	index := spatial.NewIndex(blockDepth)
	for i := range p.Buildings {
		index.Add(p.Buildings[i].Outline.Bounds())
	}
	for _, part := range parts {
		if err := ctx.Err(); err != nil {
			return err
		}
		owner, most := -1, part.Outline.Area()/2
		for _, i := range index.Near(part.Outline.Bounds()) {
			if shared := sharedArea(part.Outline, p.Buildings[i].Outline); shared > most+sliverArea/100 {
				owner, most = i, shared
			}
		}
		if owner < 0 {
			p.Buildings = append(p.Buildings, part)
			continue
		}
		p.Buildings[owner].Parts = append(p.Buildings[owner].Parts, part)
	}
	warnings := make([][]Warning, len(p.Buildings))
	err := parallel.Try(ctx, workers, len(p.Buildings), func(i int) error {
		if len(p.Buildings[i].Parts) > 0 {
			warnings[i] = p.Buildings[i].arrangeParts()
		}
		return nil
	})
	p.Warnings = append(p.Warnings, slices.Concat(warnings...)...)
	return err
}

// arrangeParts makes up for what the parts leave out, and cuts each back where a taller one stands in it.
func (f *Footprint) arrangeParts() (warnings []Warning) {
	var outlines []polygon.Set
	for i := range f.Parts {
		part := &f.Parts[i]
		if part.Levels == 0 && f.Levels > part.MinLevel {
			part.Levels = f.Levels
		}
		part.WallColour, part.RoofColour = cmp.Or(part.WallColour, f.WallColour), cmp.Or(part.RoofColour, f.RoofColour)
		outlines = append(outlines, polygon.Set{part.Outline})
	}
	rest := without(f.Outline, outlines)
	if base, ok := f.podium(); ok {
		warnings = append(warnings, Warning{ID: f.ID, Reason: "its parts begin above the ground, so its outline is built up to them"})
		f.Parts = append(f.Parts, base)
	} else if alsoPart := affirmed(f.Tags, "building:part"); alsoPart || rest.Area() > f.Outline.Area()/2 {
		if !alsoPart {
			warnings = append(warnings, Warning{ID: f.ID, Reason: "its parts cover less than half of it, so the rest is a part too"})
		}
		whole := *f
		whole.Parts = nil
		f.Parts = append(f.Parts, whole.reshaped(rest)...)
	}
	slices.SortStableFunc(f.Parts, func(a, b Footprint) int { return cmp.Compare(b.Top(), a.Top()) })
	var kept []Footprint
	for _, part := range f.Parts {
		var through []polygon.Set
		for _, taller := range kept {
			if taller.MinHeight < part.MinHeight+sameLevel && sharedArea(part.Outline, taller.Outline) > sliverArea {
				through = append(through, polygon.Set{taller.Outline})
			}
		}
		pieces := part.reshaped(without(part.Outline, through))
		if len(pieces) == 0 {
			warnings = append(warnings, Warning{ID: part.ID, Reason: "it lies within taller parts of " + f.ID, Lost: true})
		}
		kept = append(kept, pieces...)
	}
	f.Parts = kept
	return warnings
}

// podium returns the floors that the parts stand on, if those are mapped as the outline alone:
// no part reaches the ground, or the outline's own height ends where the raised ones begin.
func (f *Footprint) podium() (base Footprint, ok bool) {
	const parapet = 0.4
	underside, raised, grounded := math.Inf(1), 0.0, 0.0
	for _, part := range f.Parts {
		if part.MinHeight < sameLevel {
			grounded += part.Outline.Area()
		} else {
			underside, raised = min(underside, part.MinHeight), raised+part.Outline.Area()
		}
	}
	half := f.Outline.Area() / 2
	if f.MinHeight > 0 || raised < half || underside < headroom || grounded > half || grounded > 0 && (f.Levels == 0 || f.Top() > underside+sameLevel) {
		return base, false
	}
	base = *f
	base.Parts, base.Roof, base.Height = nil, building.Roof{Height: parapet}, underside+parapet
	base.Levels = max(int(math.Round(underside/usualStorey)), 1)
	return base, true
}

// reshaped returns a copy of f on each of the outlines.
func (f *Footprint) reshaped(outlines polygon.Set) (pieces []Footprint) {
	for _, outline := range outlines {
		piece := *f
		piece.Outline = outline
		pieces = append(pieces, piece)
	}
	return pieces
}

// Booleans fail only on coordinates that are not finite or are past their limit,
// and those of a place are neither, so the functions below drop their errors.

func sharedArea(a, b polygon.Polygon) float64 {
	if !a.Bounds().Overlaps(b.Bounds()) {
		return 0
	}
	shared, _ := polygon.Intersect(polygon.Set{a}, polygon.Set{b})
	return shared.Area()
}

// without returns what the cutters leave of an outline, less slivers.
func without(outline polygon.Polygon, cutters []polygon.Set) polygon.Set {
	if len(cutters) == 0 {
		return polygon.Set{outline}
	}
	cut, _ := polygon.UnionAll(cutters)
	rest, _ := polygon.Difference(polygon.Set{outline}, cut)
	rest, _ = polygon.Offset(rest, -sliverWidth/2)
	rest, _ = polygon.Offset(rest, sliverWidth/2)
	rest, _ = polygon.Simplify(rest, shortestEdge)
	return slices.DeleteFunc(rest, func(p polygon.Polygon) bool { return p.Area() < sliverArea })
}
