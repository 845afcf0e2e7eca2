package stroke

import (
	"context"
	"math/bits"

	"github.com/worldsmith-go/worldsmith/contour/internal/ink"
)

// A skeleton is a plate whose strokes have been worn down to one pixel's width.
type skeleton struct {
	*ink.Plate
	around [8]int
	pixels []int32 // those that are left, in order
}

// neighbours has bit k set if the k-th pixel around i is ink.
func (s *skeleton) neighbours(i int) (set uint8) {
	for k, step := range s.around {
		set |= s.Mask[i+step] & 1 << k
	}
	return set
}

// spare reports whether a pixel with these neighbours can go without ending, cutting or
// holing a stroke: whether Yokoi's connectivity number is one.
func spare(neighbours uint8) bool {
	const sides = 0b01010101
	gaps := ^neighbours
	openings := gaps & sides &^ (bits.RotateLeft8(gaps, -1) & bits.RotateLeft8(gaps, -2))
	return bits.OnesCount8(neighbours) > 1 && bits.OnesCount8(openings) == 1
}

// thin peels the strokes of a plate from each side in turn. It changes the plate's mask.
func thin(ctx context.Context, plate *ink.Plate) (*skeleton, error) {
	s := &skeleton{Plate: plate, around: plate.Around()}
	for i, m := range plate.Mask {
		if m != 0 {
			s.pixels = append(s.pixels, int32(i))
		}
	}
	var peel []int32
	for before := -1; before != len(s.pixels); {
		before = len(s.pixels)
		for _, side := range [4]int{6, 2, 0, 4} {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			peel = peel[:0]
			for _, i := range s.pixels {
				if s.Mask[i] != 0 && s.Mask[int(i)+s.around[side]] == 0 && spare(s.neighbours(int(i))) {
					peel = append(peel, i)
				}
			}
			for _, i := range peel {
				if spare(s.neighbours(int(i))) {
					s.Mask[i] = 0
				}
			}
		}
		left := s.pixels[:0]
		for _, i := range s.pixels {
			if s.Mask[i] != 0 {
				left = append(left, i)
			}
		}
		s.pixels = left
	}
	return s, nil
}

// links is neighbours without the diagonals that can be reached by two straight steps.
func (s *skeleton) links(i int) uint8 {
	const corners = 0b10101010
	n := s.neighbours(i)
	return n &^ (corners & (bits.RotateLeft8(n, 1) | bits.RotateLeft8(n, -1)))
}

// network cuts the skeleton into pieces at its ends and junctions.
func (s *skeleton) network() *network {
	const walked = 3 // in the mask: still ink
	net := &network{}
	nodes := map[int]int{}
	for _, i := range s.pixels {
		if n := bits.OnesCount8(s.links(int(i))); n != 2 && n != 0 {
			nodes[int(i)] = net.nodes
			net.nodes++
		}
	}
	walk := func(start, way int) (run []int) {
		for run = append(run, start); ; {
			at := run[len(run)-1] + s.around[way]
			run = append(run, at)
			onward := s.links(at) &^ (1 << ((way + 4) % 8))
			if at == start || bits.OnesCount8(onward) != 1 {
				return run
			}
			s.Mask[at], way = walked, bits.TrailingZeros8(onward)
		}
	}
	for _, p := range s.pixels {
		i := int(p)
		links := s.links(i)
		if bits.OnesCount8(links) == 2 {
			continue
		}
		for way, step := range s.around {
			if _, isNode := nodes[i+step]; links>>way&1 == 0 || s.Mask[i+step] == walked || isNode && step < 0 {
				continue
			}
			run := walk(i, way)
			net.pieces = append(net.pieces, s.measure(run, [2]int{nodes[i], nodes[run[len(run)-1]]}))
		}
	}
	for _, p := range s.pixels {
		if i := int(p); s.Mask[i] != walked && bits.OnesCount8(s.links(i)) == 2 {
			net.pieces = append(net.pieces, s.measure(walk(i, bits.TrailingZeros8(s.links(i))), ringEnds))
		}
	}
	return net
}
