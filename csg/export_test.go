package csg

// WithMaxSeams lowers the limit on pairs of triangles that cross, so that a test can reach it.
func WithMaxSeams(n int) Option {
	return func(c *config) error {
		c.maxSeams = n
		return nil
	}
}
