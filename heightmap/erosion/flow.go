package erosion

import "math"

// A course is the steepest way down from a sample over the eight triangles around it
// (Tarboton's D∞). It meets the far side of one triangle a share of the way from its
// straight neighbour to its diagonal one, so it can point in any direction.
type course struct {
	straight, diagonal int32 // steps in index; equal if one takes all, and zero if none is lower
	share              float32
}

// steepest returns the course from sample i, which must not be on the edge. On rough ground
// a processor cannot guess which way that is, so it is found without a branch.
func steepest(heights []float32, i int32, around *[8]int32) course {
	here := heights[i]
	se, sw, nw, ne := heights[i+around[1]], heights[i+around[3]], heights[i+around[5]], heights[i+around[7]]
	best := max(
		rank(here, heights[i+1], min(ne, se)), rank(here, heights[i+around[2]], min(se, sw))|2,
		rank(here, heights[i-1], min(sw, nw))|4, rank(here, heights[i+around[6]], min(nw, ne))|6)
	if best < 8 {
		return course{}
	}
	side := best & 7
	straight := around[side]
	turn := math.Float32bits(heights[i+around[(side+7)&7]]-heights[i+around[(side+1)&7]]) >> 31
	diagonal := around[(side+1-2*turn)&7]
	ahead, across := positive(here-heights[i+straight]), positive(heights[i+straight]-heights[i+diagonal])
	share := min(across/ahead, 1)
	shareBits := math.Float32bits(share)
	if shareBits == 0 {
		diagonal = straight
	}
	if shareBits == math.Float32bits(1) {
		straight = diagonal
	}
	return course{straight, diagonal, share}
}

// rank orders triangles by their steepest slope, and leaves its three lowest bits clear. Twice
// the square of that slope is the sum of the squares of the fall ahead plus and minus the
// fall across, where each of them counts only if it is positive.
func rank(here, straight, diagonal float32) uint32 {
	lowest := min(straight, diagonal)
	sum, difference := positive(here-lowest), positive((here-straight)-(straight-lowest))
	return math.Float32bits(float32(sum*sum)+float32(difference*difference)) &^ 7
}

// length returns how far the course runs, in spacings.
func (c course) length() float32 { return sqrt(1 + float32(c.share*c.share)) }

// read returns the value of a field where the course from sample i ends.
func (c course) read(field []float32, i int32) float32 {
	return lerp(field[i+c.straight], field[i+c.diagonal], c.share)
}

// pour adds an amount to a field where the course from sample i ends.
func (c course) pour(field []float32, i int32, amount float32) {
	part := float32(amount * c.share)
	field[i+c.straight] += amount - part
	field[i+c.diagonal] += part
}
