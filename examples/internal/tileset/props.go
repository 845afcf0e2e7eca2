package tileset

import "github.com/worldsmith-go/worldsmith/mesh"

// The colours of the village and the garden.
var (
	grass     = mesh.Matt("grass", 0x86b04e)
	turf      = mesh.Matt("turf", 0x6f9c42)
	sand      = mesh.Matt("sand", 0xe6d3a0)
	foam      = mesh.Matt("foam", 0xd9f0ee)
	shallows  = mesh.Matt("shallows", 0x62bcc8)
	water     = mesh.Matt("water", 0x3d97bb)
	rock      = mesh.Matt("rock", 0xa39682)
	darkRock  = mesh.Matt("dark rock", 0x8a7f70)
	cobbles   = mesh.Matt("cobbles", 0xcdbb9a)
	stone     = mesh.Matt("stone", 0xe3dac6)
	darkStone = mesh.Matt("dark stone", 0xb8ae9a)
	soil      = mesh.Matt("soil", 0x7a5a3c)
	wheat     = mesh.Matt("wheat", 0xe3bd52)
	timber    = mesh.Matt("timber", 0x5e4130)
	planks    = mesh.Matt("planks", 0xa87c4f)
	glass     = mesh.Matt("glass", 0x34465a)
	linen     = mesh.Matt("linen", 0xf6f0e0)
	crimson   = mesh.Matt("crimson", 0xc8382f)
	slate     = mesh.Matt("slate", 0x4d6a8c)
	leaves    = mesh.Matt("leaves", 0x4f8f3c)
	lime      = mesh.Matt("young leaves", 0x7fb23f)
	needles   = mesh.Matt("needles", 0x2f6b45)
	blossom   = mesh.Matt("blossom", 0xf0a9bd)
	lavender  = mesh.Matt("lavender", 0x9178cc)
)

func broadleaf(crown paint) func(pen) {
	return func(p pen) {
		p.lathe(timber, 5, 0.24, 0, 0.15, 1.7)
		p.at(0, 1.3, 0).ball(crown, 1.25)
		p.at(0.75, 1.15, 0.45).ball(crown, 0.75)
		p.at(-0.7, 1.4, -0.4).ball(crown, 0.8)
	}
}

func fir(p pen) {
	p.lathe(timber, 5, 0.2, 0, 0.15, 0.8)
	p.lathe(needles, 7, 0, 0.7, 1.2, 0.7, 0.55, 2, 0.95, 1.95, 0.35, 3.1, 0.65, 3.05, 0, 4.5)
}

func bush(p pen)    { p.at(0, -0.15, 0).ball(leaves, 0.5) }
func boulder(p pen) { p.lathe(rock, 5, 0.75, -0.7, 0.6, 0.2, 0.3, 0.5, 0, 0.55) }

func fountain(p pen) {
	p.lathe(stone, 8, 1, 0, 1, 0.5, 0.82, 0.5, 0.82, 0.35)
	p.lathe(shallows, 8, 0.82, 0.38, 0, 0.38)
	p.lathe(stone, 8, 0.2, 0.35, 0.12, 1, 0.48, 1.2, 0.48, 1.28, 0.4, 1.28)
	p.lathe(foam, 8, 0.4, 1.28, 0.06, 1.3, 0.14, 1.7, 0, 1.85)
}

func flag(p pen) {
	p.post(timber, 0.04, 0, 1.7)
	p.slab(crimson, -0.02, 0.02, 0.04, 1.05, 1.3, 1.35, 0.04, 1.65)
}
