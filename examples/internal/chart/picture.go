package chart

import (
	"fmt"
	"image"
)

// Picture returns the chart with no frame, pixel for pixel over its ground.
func (c *Chart) Picture() (image.Image, error) {
	if c.err != nil {
		return nil, fmt.Errorf("drawing the map: %w", c.err)
	}
	return c.picture, nil
}
