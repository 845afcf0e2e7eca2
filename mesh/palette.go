package mesh

import "slices"

// A palette numbers materials in the order that it first sees them.
type palette struct {
	list     []*Material
	slots    map[*Material]uint32 // made only once searches of list have cost more than it does
	searches int
}

func (p *palette) slot(material *Material) uint32 {
	const few = 16
	if p.searches++; len(p.list) <= few || p.searches <= few {
		if i := slices.Index(p.list, material); i >= 0 {
			return uint32(i)
		}
	} else {
		if p.slots == nil {
			p.slots = make(map[*Material]uint32)
		}
		for i := len(p.slots); i < len(p.list); i++ {
			p.slots[p.list[i]] = uint32(i)
		}
		if i, ok := p.slots[material]; ok {
			return i
		}
	}
	p.list = append(p.list, material)
	return uint32(len(p.list) - 1)
}
