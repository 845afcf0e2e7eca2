package building

import (
	"cmp"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/furnish"
)

// furnish fills the rooms from the catalogue, and lists the pieces that it used.
func (g *generator) furnish() {
	if g.plan == nil || len(g.pieces) == 0 {
		return
	}
	room := furnish.Room{Fit: cell.Fit(g.furnitureFit), Chance: g.seed.Named("furniture").Stream()}
	used := slices.Repeat([]int{-1}, len(g.pieces))
	for floor, plan := range g.plan.Floors {
		if g.repeats(floor) {
			continue
		}
		f := &g.b.Floors[floor]
		// Each room's openings are a chain: first holds its start, and next its links, for both sides of each opening.
		first, next := slices.Repeat([]int{-1}, len(f.Rooms)), make([]int, 2*len(f.Openings))
		for k := range next {
			if i := f.Openings[k/2].Rooms[k%2]; i != NoRoom {
				first[i], next[k] = k, first[i]
			}
		}
		for i := range f.Rooms {
			r := &f.Rooms[i]
			room.Reset(r.Shape, r.Spot, r.Ways, plan.Rooms[i].Obstacles)
			for k := first[i]; k >= 0; k = next[k] {
				o := &f.Openings[k/2]
				room.Opening(o.At.Add(o.inward(i).Scale(o.Depth/2)), o.inward(i), o.Width, o.Sill)
			}
			g.furnishRoom(&room, r, f.Height, used)
		}
	}
}

// furnishRoom tries each piece that belongs in a room. used maps the catalogue to Building.Pieces.
func (g *generator) furnishRoom(room *furnish.Room, r *Room, height float64, used []int) {
	const mostCopies = 60
	area, placed := r.Shape.Area(), make([]Furniture, 0, 16)
	// find returns which of the room's pieces has a name, or is of a group by that name.
	find := func(name string) int {
		return slices.IndexFunc(placed, func(item Furniture) bool { p := &g.b.Pieces[item.Piece]; return p.Name == name || p.Group == name })
	}
	for k := range g.pieces {
		p := &g.pieces[k]
		if area < p.MinArea || p.Height >= height || !slices.Contains(p.Rooms, r.Kind) || p.Group != "" && find(p.Group) >= 0 {
			continue
		}
		piece := furnish.Piece{Width: p.Width, Depth: p.Depth, Height: p.Height, Front: p.Front, Free: p.Freestanding}
		if name := cmp.Or(p.Beside, p.Before); name != "" {
			if piece.Tie, piece.To = furnish.Before, find(name); piece.To < 0 {
				continue
			} else if p.Beside != "" {
				piece.Tie = furnish.Beside
			}
		}
		copies := 1
		if p.Every > 0 {
			copies = int(min(max(area/p.Every, 1), mostCopies))
		}
		for range copies {
			at, facing, ok := room.Place(piece)
			if !ok {
				break
			}
			if used[k] < 0 {
				used[k], g.b.Pieces = len(g.b.Pieces), append(slices.Grow(g.b.Pieces, len(used)-len(g.b.Pieces)), p.clone())
			}
			placed = append(placed, Furniture{used[k], at, facing})
		}
	}
	r.Furniture = append(r.Furniture, placed...)
}

func (p Piece) clone() Piece {
	p.Blocks, p.Rooms = slices.Clone(p.Blocks), slices.Clone(p.Rooms)
	return p
}
