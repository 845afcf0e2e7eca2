package stroke

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A gap is a way to continue a loose end: to another, or off the edge of the map.
type gap struct {
	from, to arm // to is noArm for the edge
	cost     float64
}

// A bridger closes gaps, the likeliest first, and never across a line.
type bridger struct {
	*network
	lines     *sight.Index
	lettering *spatial.Index
	loose     []arm
	ends      *spatial.Index // of the loose arms
	built     *spatial.Index // of the spans
	spans     []polygon.Segment
	pairs     pairing
	taken     []bool
}

// bridge joins loose ends that are up to reach apart and head for each other, and carries to
// the edge those that stop short of it. It returns the bridges.
func (n *network) bridge(ctx context.Context, reach float64, lettering *spatial.Index) ([]polygon.Path, error) {
	solid := n.paths()
	for i := range n.pieces {
		if p := &n.pieces[i]; p.size() < n.glyph {
			solid[i] = nil // it may yet prove to be part of a label
		}
	}
	b := bridger{network: n, lettering: lettering, lines: sight.New(solid), built: spatial.NewIndex(n.glyph), pairs: n.newPairing(), taken: make([]bool, 2*len(n.pieces))}
	gaps, err := b.gaps(ctx, reach)
	if err != nil {
		return nil, err
	}
	var bridges []polygon.Path
	for _, g := range gaps {
		if b.taken[g.from] || g.to != noArm && b.taken[g.to] {
			continue
		}
		if path := b.build(g); path != nil {
			bridges = append(bridges, path)
		}
	}
	n.chain(b.pairs)
	n.dropStruck(bridges)
	return bridges, ctx.Err()
}

func (b *bridger) gaps(ctx context.Context, reach float64) ([]gap, error) {
	const mostTried = 6 // for one end
	b.ends = spatial.NewIndex(max(reach, 1))
	var onward []polygon.Point
	var reaches []float64
	for a := range arm(2 * len(b.pieces)) {
		if p := &b.pieces[a.piece()]; !p.closed() {
			b.ends.Add(polygon.Rect{Min: b.point(a, 0), Max: b.point(a, 0)})
			b.loose, onward = append(b.loose, a), append(onward, b.heading(a).Scale(-1))
			reaches = append(reaches, min(reach, float64(2*p.path.Length())))
		}
	}
	var gaps []gap
	for i, from := range b.loose {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p := b.point(from, 0)
		var own []gap
		way := sight.Rim(b.bounds, p).Sub(p)
		labelled := len(b.lettering.Near(polygon.Path{p, p.Add(onward[i].Scale(b.glyph))}.Bounds())) > 0
		if b.atEdge(p) {
			own = append(own, gap{from, noArm, 0})
		} else if (way.Length() < reaches[i]/2 || labelled && way.Length() < reaches[i]) && way.Unit().Dot(onward[i]) > min(way.Length()/b.glyph, 0.6) {
			own = append(own, gap{from, noArm, float64(way.Length() * (8 - float64(4*way.Unit().Dot(onward[i]))))})
		}
		for _, j := range b.ends.Near(b.ends.Bounds[i].Grow(reaches[i])) {
			way := b.point(b.loose[j], 0).Sub(p)
			if j == i || way.Length() > min(reaches[i], reaches[j]) {
				continue
			}
			if cost, ok := b.price(from, b.loose[j], onward[i], onward[j]); ok {
				own = append(own, gap{from, b.loose[j], cost})
			}
		}
		slices.SortStableFunc(own, byCost)
		gaps = append(gaps, own[:min(len(own), mostTried)]...)
	}
	slices.SortStableFunc(gaps, byCost)
	return gaps, nil
}

func byCost(a, b gap) int { return cmp.Compare(a.cost, b.cost) }

// price judges a gap by its length, by how far the line must turn, and by any change of pen.
func (b *bridger) price(from, to arm, out, back polygon.Point) (cost float64, ok bool) {
	span := polygon.Path{b.point(from, 0), b.point(to, 0)}
	way := span[1].Sub(span[0])
	p, q := &b.pieces[from.piece()], &b.pieces[to.piece()]
	length := way.Length()
	leave, arrive := out.Dot(way.Unit()), -back.Dot(way.Unit())
	shorter := float64(min(len(p.path), len(q.path)))
	switch {
	case p == q && float64(len(p.path)) < float64(1.5*length)+float64(b.glyph/2):
		return 0, false
	case shorter < b.glyph:
		ok = min(leave, arrive) > 0.8 || length < b.width+2 && out.Dot(back) < -0.7
	case min(leave, arrive) > 0.75 || length < b.width+2 && out.Dot(back) < -0.3:
		ok = true
	default:
		// To turn back into a neighbour would make two levels one, which is worse than a gap.
		labelled := length > b.glyph/2 && len(b.lettering.Near(span.Bounds())) > 0
		ok = (leave+arrive > -0.6 || length < b.glyph/2) && (labelled && min(leave, arrive) > -0.2 || b.lonely(span, from, to))
	}
	change := math.Abs(p.pen.weight()-q.pen.weight()) / max(p.pen.weight(), q.pen.weight(), 1)
	turn := math.Sqrt(max(1-leave, 0)) + math.Sqrt(max(1-arrive, 0))
	return float64((length + 2) * (1 + float64(3*turn) + float64(2*change))), ok
}

// lonely reports whether no other line comes near a gap, or has a loose end that could claim it.
func (b *bridger) lonely(span polygon.Path, from, to arm) bool {
	for _, k := range b.ends.Near(span.Bounds().Grow(float64((b.glyph + span.Length()) / 2))) {
		if a := b.loose[k]; a != from && a != to && float64(len(b.pieces[a.piece()].path)) > b.glyph && !b.atEdge(b.point(a, 0)) {
			return false
		}
	}
	across := b.heading(from).Perp()
	if across.Dot(span[1].Sub(span[0])) < 0 {
		across = across.Scale(-1)
	}
	turnsBack := b.heading(from).Dot(b.heading(to)) > -0.3
	return !turnsBack || !b.hemmedIn(b.lines, span[0], span[1], across, from.piece(), to.piece())
}

// build lays a bridge over a gap, curved if there is room and else straight.
func (b *bridger) build(g gap) polygon.Path {
	p := b.point(g.from, 0)
	ways := []polygon.Path{{p, sight.Rim(b.bounds, p)}}
	if g.to != noArm {
		q := b.point(g.to, 0)
		ways = []polygon.Path{curve(p, q, b.heading(g.from), b.heading(g.to)), {p, q}}
	}
	k := slices.IndexFunc(ways, b.clear)
	if k < 0 {
		return nil
	}
	path := ways[k]
	for i := 1; i < len(path); i++ {
		b.spans = append(b.spans, polygon.Segment{A: path[i-1], B: path[i]})
		b.built.Add(path[i-1 : i+1].Bounds())
	}
	span := arm(2 * len(b.pieces))
	b.pieces = append(b.pieces, piece{path: slices.Clone(path)})
	b.pairs = append(b.pairs, noArm, noArm)
	b.pairs.join(g.from, span)
	b.taken[g.from] = true
	if g.to != noArm {
		b.pairs.join(span.other(), g.to)
		b.taken[g.to] = true
	}
	return path
}

// curve returns a cubic from p to q, which lines leave in the given directions.
func curve(p, q, fromP, fromQ polygon.Point) polygon.Path {
	length := p.Distance(q)
	u, v := p.Sub(fromP.Scale(length/3)), q.Sub(fromQ.Scale(length/3))
	steps := int(length/3) + 1
	path := polygon.Path{p}
	for k := 1; k < steps; k++ {
		t := float64(k) / float64(steps)
		middle := u.Lerp(v, t)
		path = append(path, p.Lerp(u, t).Lerp(middle, t).Lerp(middle.Lerp(v.Lerp(q, t), t), t))
	}
	return append(path, q)
}

// clear reports whether a path meets no line and no bridge between its ends.
func (b *bridger) clear(path polygon.Path) bool {
	const hair = 1e-3
	for i := 1; i < len(path); i++ {
		s := polygon.Segment{A: path[i-1].Lerp(path[i], hair), B: path[i].Lerp(path[i-1], hair)}
		if _, hit := b.lines.Cast(s.A, s.B, sight.NoEdge); hit {
			return false
		}
		for _, k := range b.built.Near(path[i-1 : i+1].Bounds()) {
			if _, hit := s.Intersection(b.spans[k]); hit {
				return false
			}
		}
	}
	return true
}

// dropStruck removes the small rings that a bridge runs through, which are the noughts of labels.
func (n *network) dropStruck(bridges []polygon.Path) {
	spans := sight.New(bridges)
	n.pieces = slices.DeleteFunc(n.pieces, func(p piece) bool {
		if !p.closed() || p.size() >= n.glyph {
			return false
		}
		hit, struck := spans.Nearest(p.path.Bounds().Centre(), p.size()/2, -1)
		return struck && !slices.Contains(p.path, bridges[hit.Line][0])
	})
}
