package building

import (
	"image/color"
	"slices"
)

// DefaultFurniture returns a copy of the catalogue that [Generate] uses unless [WithFurniture] replaces it.
func DefaultFurniture() []Piece {
	pieces := make([]Piece, len(defaultFurniture))
	for i, p := range defaultFurniture {
		pieces[i] = p.clone()
	}
	return pieces
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// The colours of furniture.
const (
	oak      = 0xb98d5c
	walnut   = 0x6f4a2f
	linen    = 0xece6d8
	china    = 0xf4f5f2
	steel    = 0x9da3a8
	charcoal = 0x2c2e31
	teal     = 0x4d7480
	rust     = 0xa9573f
	moss     = 0x5d7d4c
	water    = 0xb9d4dc
)

// block returns the box from x0 to x1, y0 to y1 and z0 to z1.
func block(colour uint32, x0, x1, y0, y1, z0, z1 float64) []Block {
	return []Block{{[3]float64{x0, y0, z0}, [3]float64{x1, y1, z1}, rgb(colour)}}
}

// pair returns a block and its mirror image on the other hand.
func pair(colour uint32, x0, x1, y0, y1, z0, z1 float64) []Block {
	return append(block(colour, x0, x1, y0, y1, z0, z1), block(colour, -x1, -x0, y0, y1, z0, z1)...)
}

// table returns a top that reaches x and z from the middle, on four legs.
func table(colour uint32, x, top, z0, z1 float64) []Block {
	const inset, leg, thick = 0.03, 0.08, 0.04
	return slices.Concat(block(colour, -x, x, top-thick, top, z0, z1),
		pair(colour, x-leg, x-inset, 0, top-thick, z0+inset, z0+leg), pair(colour, x-leg, x-inset, 0, top-thick, z1-leg, z1-inset))
}

// chair returns a chair at x whose back is at z = back and whose seat reaches to z = front.
func chair(colour uint32, x, back, front float64) []Block {
	const half = 0.2
	rest := back + 0.04
	if front < back {
		rest = back - 0.04
	}
	return slices.Concat(block(colour, x-half, x+half, 0, 0.88, min(back, rest), max(back, rest)),
		block(colour, x-half, x+half, 0.41, 0.46, min(rest, front), max(rest, front)),
		block(colour, x-0.16, x+0.16, 0, 0.41, min(front, front+back-rest), max(front, front+back-rest)))
}

func bed(half float64, cover uint32) []Block {
	return slices.Concat(block(walnut, -half, half, 0, 0.95, -1.02, -0.96), block(oak, -half, half, 0, 0.28, -0.96, 1.02),
		block(linen, 0.02-half, half-0.02, 0.28, 0.46, -0.96, -0.4), block(cover, 0.01-half, half-0.01, 0.28, 0.5, -0.4, 1),
		block(china, 0.12-half, half-0.12, 0.46, 0.56, -0.92, -0.56))
}

func sofa(half float64, colour uint32) []Block {
	arm := half - 0.16
	return slices.Concat(block(colour, -arm, arm, 0, 0.82, -0.44, -0.24), block(colour, -arm, arm, 0, 0.43, -0.24, 0.44),
		pair(colour, arm, half, 0, 0.6, -0.44, 0.42))
}

// shelves returns a case with a run of goods of each colour on every shelf.
func shelves(half, top, depth float64, frame uint32, goods ...uint32) []Block {
	in := half - 0.03
	blocks := slices.Concat(pair(frame, in, half, 0, top, -depth, depth), block(frame, -in, in, top-0.03, top, -depth, depth))
	run := (in + in - 0.18) / float64(len(goods))
	for y, shelf := 0.0, 0; y < top-0.4; y, shelf = y+0.44, shelf+1 {
		blocks = append(blocks, block(frame, -in, in, y, y+0.04, -depth, depth)...)
		for i, x := 0, 0.03-in; i < len(goods); i, x = i+1, x+run {
			k := (i + shelf) % len(goods)
			blocks = append(blocks, block(goods[k], x, x+run, y+0.04, y+0.3-float64(k)/33, 0.02-depth, depth-0.05)...)
		}
	}
	return blocks
}

func fridge() []Block {
	return slices.Concat(block(china, -0.3, 0.3, 0, 1.8, -0.31, 0.28), block(steel, 0.2, 0.24, 0.8, 1.4, 0.28, 0.31))
}

func television(half float64) []Block {
	return slices.Concat(block(walnut, -half, half, 0, 0.45, -0.2, 0.2), block(charcoal, 0.08-half, half-0.08, 0.45, 1.15, -0.06, -0.01))
}

func worktop(half float64) []Block {
	return slices.Concat(block(linen, -half, half, 0, 0.86, -0.3, 0.27), block(walnut, -half, half, 0.86, 0.9, -0.3, 0.3))
}

// counter returns a worktop with a sink and a hob.
func counter(half float64) []Block {
	return slices.Concat(worktop(half),
		block(steel, 0.1-half, 0.55-half, 0.9, 0.91, -0.2, 0.2), block(charcoal, half-0.62, half-0.08, 0.9, 0.915, -0.24, 0.24))
}

func desk() []Block {
	return slices.Concat(table(oak, 0.7, 0.75, -0.6, 0.08), chair(charcoal, 0, 0.6, 0.2), block(charcoal, -0.27, 0.27, 0.75, 1.12, -0.48, -0.45))
}

// laid returns a table with chairs at the given places on both sides.
func laid(half, depth float64, places ...float64) []Block {
	blocks := table(oak, half, 0.75, -depth, depth)
	for _, x := range places {
		blocks = slices.Concat(blocks, chair(walnut, x, depth+0.3, depth-0.1), chair(walnut, x, -depth-0.3, 0.1-depth))
	}
	return blocks
}

func in(kinds ...RoomKind) []RoomKind { return kinds }

var defaultFurniture = []Piece{
	{Name: "double bed", Width: 1.6, Height: 0.95, Depth: 2.04, Front: 0.45, MinArea: 10.5, Group: "bed", Rooms: in(Bedroom), Blocks: bed(0.8, teal)},
	{Name: "single bed", Width: 0.94, Height: 0.95, Depth: 2.04, Group: "bed", Rooms: in(Bedroom), Blocks: bed(0.47, rust)},
	{Name: "bedside table", Width: 0.4, Height: 0.78, Depth: 0.38, Front: 0.9, Every: 5, Beside: "bed", Rooms: in(Bedroom),
		Blocks: slices.Concat(block(walnut, -0.2, 0.2, 0, 0.48, -0.19, 0.19), block(steel, -0.02, 0.02, 0.48, 0.6, -0.06, -0.02), block(linen, -0.09, 0.09, 0.6, 0.78, -0.13, 0.05))},
	{Name: "wardrobe", Width: 1.2, Height: 2, Depth: 0.58, Front: 0.6, Rooms: in(Bedroom),
		Blocks: slices.Concat(block(oak, -0.6, 0.6, 0, 2, -0.29, 0.26), pair(linen, 0.01, 0.58, 0.06, 1.97, 0.26, 0.29))},
	{Name: "sofa", Width: 2.1, Height: 0.82, Depth: 0.88, Front: 0.5, Group: "sofa", Rooms: in(LivingRoom), Blocks: sofa(1.05, teal)},
	{Name: "small sofa", Width: 1.5, Height: 0.82, Depth: 0.88, Front: 0.4, Group: "sofa", Rooms: in(LivingRoom), Blocks: sofa(0.75, moss)},
	{Name: "long counter", Width: 2.7, Height: 0.92, Depth: 0.6, Front: 0.8, Group: "counter", Rooms: in(Kitchen), Blocks: counter(1.35)},
	{Name: "counter", Width: 1.5, Height: 0.92, Depth: 0.6, Front: 0.7, Group: "counter", Rooms: in(Kitchen), Blocks: counter(0.75)},
	{Name: "fridge", Width: 0.6, Height: 1.8, Depth: 0.62, Front: 0.6, Group: "fridge", Beside: "counter", Rooms: in(Kitchen), Blocks: fridge()},
	{Name: "lone fridge", Width: 0.6, Height: 1.8, Depth: 0.62, Front: 0.6, Group: "fridge", Rooms: in(Kitchen), Blocks: fridge()},
	{Name: "worktop", Width: 1.2, Height: 0.9, Depth: 0.6, Front: 0.7, MinArea: 7, Rooms: in(Kitchen), Blocks: worktop(0.6)},
	{Name: "television", Width: 1.4, Height: 1.15, Depth: 0.4, Front: 0.5, Before: "sofa", Group: "television", Rooms: in(LivingRoom), Blocks: television(0.7)},
	{Name: "coffee table", Width: 1, Height: 0.42, Depth: 0.56, Front: 0.35, Freestanding: true, Before: "sofa", Rooms: in(LivingRoom),
		Blocks: table(walnut, 0.5, 0.42, -0.28, 0.28)},
	{Name: "small television", Width: 0.9, Height: 1.15, Depth: 0.4, Front: 0.9, Group: "television", Rooms: in(LivingRoom), Blocks: television(0.45)},
	{Name: "meeting table", Width: 2.8, Height: 0.88, Depth: 1.7, Front: 0.55, Freestanding: true, Every: 30, Group: "table", Rooms: in(MeetingRoom),
		Blocks: laid(1.4, 0.55, -0.9, 0, 0.9)},
	{Name: "dining table", Width: 1.5, Height: 0.88, Depth: 1.44, Front: 0.4, Freestanding: true, Group: "table", Rooms: in(DiningRoom, MeetingRoom),
		Blocks: laid(0.75, 0.42, -0.35, 0.35)},
	{Name: "small table", Width: 0.8, Height: 0.88, Depth: 1.3, Front: 0.3, Freestanding: true, MinArea: 9, Group: "table", Rooms: in(DiningRoom, Kitchen),
		Blocks: laid(0.4, 0.35, 0)},
	{Name: "living room table", Width: 1.5, Height: 0.88, Depth: 1.44, Front: 0.35, Freestanding: true, MinArea: 24, Rooms: in(LivingRoom),
		Blocks: laid(0.75, 0.42, -0.35, 0.35)},
	{Name: "desk island", Width: 2.8, Height: 1.12, Depth: 2, Front: 0.9, Freestanding: true, MinArea: 50, Every: 22, Group: "desk", Rooms: in(Office),
		Blocks: slices.Concat(laid(1.4, 0.7, -0.7, 0.7), pair(charcoal, 0.43, 0.97, 0.75, 1.12, -0.04, 0.04))},
	{Name: "armchair", Width: 0.86, Height: 0.82, Depth: 0.88, Front: 0.5, MinArea: 18, Every: 16, Rooms: in(LivingRoom), Blocks: sofa(0.43, rust)},
	{Name: "desk", Width: 1.4, Height: 1.12, Depth: 1.2, Front: 0.3, Every: 9, Group: "desk", Rooms: in(Study, Office), Blocks: desk()},
	{Name: "bookcase", Width: 0.9, Height: 1.82, Depth: 0.32, Front: 0.6, Rooms: in(LivingRoom, Study, Office), Blocks: shelves(0.45, 1.82, 0.16, oak, rust, linen, teal)},
	{Name: "chest of drawers", Width: 0.9, Height: 0.85, Depth: 0.42, Front: 0.6, MinArea: 11, Rooms: in(Bedroom, DiningRoom),
		Blocks: slices.Concat(block(walnut, -0.45, 0.45, 0, 0.85, -0.21, 0.19), block(oak, -0.42, 0.42, 0.08, 0.42, 0.19, 0.21), block(oak, -0.42, 0.42, 0.46, 0.8, 0.19, 0.21))},
	{Name: "bath", Width: 1.6, Height: 0.56, Depth: 0.72, Front: 0.3, MinArea: 4.2, Group: "bath", Rooms: in(Bathroom),
		Blocks: slices.Concat(pair(china, 0.73, 0.8, 0, 0.56, -0.36, 0.36), block(china, -0.73, 0.73, 0, 0.56, -0.36, -0.3),
			block(china, -0.73, 0.73, 0, 0.56, 0.3, 0.36), block(water, -0.73, 0.73, 0, 0.4, -0.3, 0.3))},
	{Name: "toilet", Width: 0.44, Height: 0.8, Depth: 0.66, Front: 0.45, Rooms: in(Bathroom, Toilet),
		Blocks: slices.Concat(block(china, -0.2, 0.2, 0, 0.8, -0.33, -0.15), block(china, -0.18, 0.18, 0, 0.42, -0.15, 0.33))},
	{Name: "shower", Width: 0.8, Height: 2, Depth: 0.8, Front: 0.3, Group: "bath", Rooms: in(Bathroom),
		Blocks: slices.Concat(block(china, -0.4, 0.4, 0, 0.1, -0.4, 0.4), pair(water, 0.38, 0.4, 0.1, 1.9, -0.4, 0.4), block(steel, -0.02, 0.02, 0.1, 2, -0.4, -0.36))},
	{Name: "basin", Width: 0.5, Height: 0.86, Depth: 0.38, Front: 0.4, Rooms: in(Bathroom, Toilet),
		Blocks: slices.Concat(block(china, -0.09, 0.09, 0, 0.72, -0.19, 0), block(china, -0.25, 0.25, 0.72, 0.86, -0.19, 0.19))},
	{Name: "till", Width: 1.8, Height: 1.2, Depth: 1.3, Front: 0.9, Rooms: in(Shop),
		Blocks: slices.Concat(block(walnut, -0.9, 0.9, 0, 0.95, 0.05, 0.65), block(charcoal, 0.35, 0.7, 0.95, 1.2, 0.2, 0.5))},
	{Name: "shelves", Width: 1.2, Height: 1.82, Depth: 0.4, Front: 0.6, Every: 7, Rooms: in(Shop, Store, Cupboard), Blocks: shelves(0.6, 1.82, 0.2, steel, oak)},
	{Name: "display stand", Width: 2, Height: 1.38, Depth: 0.7, Front: 1.1, Freestanding: true, Every: 14, Rooms: in(Shop), Blocks: shelves(1, 1.38, 0.35, linen, moss, rust)},
	{Name: "workbench", Width: 1.6, Height: 0.88, Depth: 0.6, Front: 0.8, MinArea: 8, Every: 60, Rooms: in(OpenSpace), Blocks: table(oak, 0.8, 0.88, -0.3, 0.3)},
	{Name: "coat stand", Width: 0.7, Height: 1.75, Depth: 0.26, MinArea: 5, Rooms: in(Hall),
		Blocks: slices.Concat(block(oak, -0.35, 0.35, 0, 1.75, -0.13, -0.1), block(walnut, -0.35, 0.35, 0, 0.4, -0.1, 0.13),
			block(teal, -0.3, -0.04, 0.8, 1.6, -0.1, 0.04), block(rust, 0.05, 0.29, 0.95, 1.6, -0.1, 0.02))},
	{Name: "plant", Width: 0.44, Height: 1.3, Depth: 0.44, MinArea: 16, Rooms: in(LivingRoom, Office, MeetingRoom),
		Blocks: slices.Concat(block(rust, -0.14, 0.14, 0, 0.34, -0.14, 0.14), block(walnut, -0.02, 0.02, 0.34, 0.6, -0.02, 0.02),
			block(moss, -0.22, 0.22, 0.6, 1.05, -0.22, 0.22), block(moss, -0.13, 0.13, 1.05, 1.3, -0.13, 0.13))},
}
