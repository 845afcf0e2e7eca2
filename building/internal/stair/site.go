package stair

import (
	"math"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
)

// A Site is a place where a core fits.
type Site struct {
	Core
	// Contact is the length of wall that the core stands against. The best fit has the most.
	Contact float64
	// Lit is the part of that which could otherwise have had windows.
	Lit float64
	// Gaps are the distances to the next wall on either hand, and ahead.
	Gaps [3]float64
	// Cornered is the number of those walls that the landing, not the well, is pressed against.
	Cornered int
}

// Sites appends the places where the template fits in region with its back to
// wall, or that far from it if offset is not zero: in each corner, level with
// the point near, and at intervals between.
func (t *Template) Sites(dst []Site, region cell.Cell, wall cell.Edge, offset float64, near point) []Site {
	var buffer [4]cell.Span
	for _, back := range t.backs {
		width, depth := t.Size.X, t.Size.Y
		if back.X != 0 {
			width, depth = depth, width
		}
		band := cell.Band(wall, offset, offset+depth)
		for _, run := range region.Runs(buffer[:0], band, nil, width) {
			if run.Hi < 0 || run.Lo > wall.Len {
				continue
			}
			for _, start := range starts(run, width, wall.Along(near)) {
				centre := band.At(start+float64(width/2), offset+float64(depth/2))
				site := Site{Gaps: [3]float64{start - run.Lo, run.Hi - start - width}}
				if hit, ok := region.Cast(centre, wall.Dir.Perp()); ok {
					site.Gaps[2] = hit.Distance - float64(depth/2)
				}
				if offset == 0 {
					site.Contact = max(0, min(start+width, wall.Len)-max(start, 0))
				}
				if wall.Tag&cell.Light != 0 {
					site.Lit = site.Contact
				}
				for _, hand := range [2]float64{1, -1} {
					dst = append(dst, t.stand(site, centre, wall.Dir, back, hand, depth))
				}
			}
		}
	}
	return dst
}

// starts lists where along a run a core of some width may begin.
func starts(run cell.Span, width, near float64) []float64 {
	const (
		room     = 2.9 // the width to leave for a room between a core and a corner
		interval = 6.0
	)
	lo, hi := run.Lo, run.Hi-width
	list := append(make([]float64, 0, 8), lo)
	add := func(s float64) {
		for _, known := range list {
			if math.Abs(s-known) < 0.4 {
				return
			}
		}
		if s >= lo && s <= hi {
			list = append(list, s)
		}
	}
	add(hi)
	add(near - float64(width/2))
	add(lo + room)
	add(hi - room)
	for s := lo + room + interval; s < hi-room; s += interval {
		add(s)
	}
	return list
}

// stand completes a site by turning the template's back toward the wall.
func (t *Template) stand(site Site, centre, along, back point, hand, depth float64) Site {
	toWall, sideways := along.Perp().Scale(-1), along.Scale(hand)
	site.Template = t
	site.x, site.y = sideways, toWall.Scale(back.Y)
	if back.X != 0 {
		site.x, site.y = toWall.Scale(back.X), sideways
	}
	site.origin = centre.Sub(site.turned(t.Size.Scale(0.5)))
	landing := site.Foot().Sub(centre).Dot(along)
	for side, sign := range [2]float64{-1, 1} {
		if site.Gaps[side] < 0.3 {
			site.Contact += depth
			if back.X == 0 && landing*sign > 0 {
				site.Cornered++
			}
		}
	}
	return site
}
