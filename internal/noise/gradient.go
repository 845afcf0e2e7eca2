package noise

// margin keeps a value inside its range when rounding goes against it.
const margin = 0.9999

// compass holds the x and then the y of 16 evenly spread unit vectors, none along an axis.
// The second eight are the first negated, so an eight-lane kernel needs only half the table.
var compass = [2][16]float32{
	{
		0.98078528, 0.83146961, 0.55557023, 0.19509032, -0.19509032, -0.55557023, -0.83146961, -0.98078528,
		-0.98078528, -0.83146961, -0.55557023, -0.19509032, 0.19509032, 0.55557023, 0.83146961, 0.98078528,
	},
	{
		0.19509032, 0.55557023, 0.83146961, 0.98078528, 0.98078528, 0.83146961, 0.55557023, 0.19509032,
		-0.19509032, -0.55557023, -0.83146961, -0.98078528, -0.98078528, -0.83146961, -0.55557023, -0.19509032,
	},
}

type vector struct{ x, y float32 }

// gradient returns the unit vector at the corner whose keys combine to key.
func gradient(key uint32) vector {
	i := Scramble(key) >> 28
	return vector{compass[0][i], compass[1][i]}
}

// cubeEdges holds the directions to the middles of a cube's edges. A regular
// tetrahedron of them is repeated to make 16.
var cubeEdges = [16][3]float32{
	{0, 1, 1}, {0, 1, -1}, {0, -1, 1}, {0, -1, -1},
	{1, 0, 1}, {1, 0, -1}, {-1, 0, 1}, {-1, 0, -1},
	{1, 1, 0}, {1, -1, 0}, {-1, 1, 0}, {-1, -1, 0},
	{1, 0, 1}, {-1, 0, 1}, {0, 1, -1}, {0, -1, -1},
}

// ramp returns the height, at an offset from a corner in space, of that corner's gradient.
func ramp(key uint32, x, y, z float32) float32 {
	g := &cubeEdges[Scramble(key)>>28]
	return dot(g[0], x, g[1], y) + float32(g[2]*z)
}

// dot returns a·b + c·d with both products rounded.
func dot(a, b, c, d float32) float32 { return float32(a*b) + float32(c*d) }

func lerp(a, b, t float32) float32 { return a + float32((b-a)*t) }
