package noise

import "math"

// A fractal that must stay within a tolerance of a target is damped level by
// level, which nearly always suffices, and then confined, which always does.
const (
	// capShare is the largest amplitude that a level keeps, as a share of the tolerance.
	// The levels around it then add up to a spread of about a third of the tolerance.
	capShare = 0.5

	// knee is the share of the tolerance within which confinement changes nothing.
	knee = 0.625
)

// Damp returns the amplitude that a level keeps. Levels above the cap fall off as
// fast as they would have grown, so their sum is bounded however many there are.
func Damp(amplitude, tolerance float64) float64 {
	limit := tolerance * capShare
	if amplitude <= limit {
		return amplitude
	}
	return limit * limit / amplitude
}

// Confine returns r unchanged if it is well within the tolerance. Beyond the knee it bends
// r toward the tolerance, never reaching it and never going flat, so that detail survives.
func Confine(r, tolerance float64) float64 {
	edge := float64(tolerance * knee)
	excess, room := math.Abs(r)-edge, tolerance-edge
	if excess <= 0 {
		return r
	}
	return math.Copysign(edge+excess*room/(excess+room), r)
}

// ConfineRow is [Confine] in float32, on each value of row. The tolerance is positive.
func ConfineRow(row []float32, tolerance float32) {
	edge := float32(tolerance * knee)
	room := tolerance - edge
	for i := max(vectorConfine(row, edge, room), 0); i < len(row); i++ {
		bits := math.Float32bits(row[i])
		if excess := math.Float32frombits(bits&^signBit) - edge; excess > 0 {
			row[i] = math.Float32frombits(math.Float32bits(edge+excess*room/(excess+room)) | bits&signBit)
		}
	}
}

// AddBetween adds to each value of dst the height a share t of the way from
// upper to lower, and rounds only the sum.
func AddBetween(dst []float32, upper, lower []float64, t float64) {
	n := len(dst)
	upper, lower = upper[:n], lower[:n]
	for i := max(vectorBetween(dst, upper, lower, t), 0); i < n; i++ {
		dst[i] = float32(upper[i] + float64((lower[i]-upper[i])*t) + float64(dst[i]))
	}
}
