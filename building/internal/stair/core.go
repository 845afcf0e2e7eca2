package stair

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Core is a template put in its place.
type Core struct {
	*Template
	origin, x, y point // the template's frame, which may be mirrored
}

func (c *Core) at(p point) point { return c.origin.Add(c.turned(p)) }

func (c *Core) turned(p point) point { return c.x.Scale(p.X).Add(c.y.Scale(p.Y)) }

func (c *Core) mirrored() bool { return c.x.Cross(c.y) < 0 }

func (c *Core) box(r polygon.Rect) cell.Box {
	if c.mirrored() {
		r.Min.Y, r.Max.Y = -r.Max.Y, -r.Min.Y
	}
	return cell.Box{Origin: c.origin, Axis: c.x, Min: r.Min, Max: r.Max}
}

// ring appends a ring of the template to dst, keeping its first edge and its positive area.
func (c *Core) ring(dst, r polygon.Ring) polygon.Ring {
	start := len(dst)
	for _, p := range r {
		dst = append(dst, c.at(p))
	}
	if c.mirrored() {
		slices.Reverse(dst[start : start+2])
		slices.Reverse(dst[start+2:])
	}
	return dst
}

// Box returns the whole core.
func (c *Core) Box() cell.Box { return c.box(polygon.Rect{Max: c.Size}) }

// Middle returns the centre of the whole core.
func (c *Core) Middle() polygon.Point { return c.at(c.Size.Scale(0.5)) }

// Solids returns the parts of the core that are not floor.
func (c *Core) Solids() []cell.Box {
	boxes := make([]cell.Box, len(c.solids))
	for i, r := range c.solids {
		boxes[i] = c.box(r)
	}
	return boxes
}

// Obstacles returns what a walker on the floor must keep off: the well and its guards.
func (c *Core) Obstacles() []cell.Box {
	boxes := c.Solids()
	for i := range boxes {
		boxes[i] = boxes[i].Grow(guardRoom)
	}
	return boxes
}

// Lanes returns the lines on which corridors may leave.
func (c *Core) Lanes() []Lane {
	lanes := make([]Lane, len(c.lanes))
	for i, l := range c.lanes {
		lanes[i] = Lane{c.at(l.At), c.turned(l.Dir), l.Width}
	}
	return lanes
}

// Foot returns the place to stand before the first tread.
func (c *Core) Foot() polygon.Point { return c.at(c.foot) }

// Head returns the place to stand after the last.
func (c *Core) Head() polygon.Point { return c.at(c.head) }

// Well returns the hole that the stair needs in the slab above.
func (c *Core) Well() polygon.Ring { return c.ring(make(polygon.Ring, 0, len(c.well)), c.well) }

// Treads returns the treads from the bottom up.
func (c *Core) Treads() []polygon.Ring {
	treads, corners := make([]polygon.Ring, len(c.treads)), make(polygon.Ring, 0, 4*len(c.treads))
	for i, tread := range c.treads {
		start := len(corners)
		corners = c.ring(corners, tread)
		treads[i] = slices.Clip(corners[start:])
	}
	return treads
}

// A Rail is the line of a railing, with the height of its foot at each point, in risers.
type Rail struct {
	Path  polygon.Path
	Rises []float64
}

// Rails returns the railings of the stair, but for the stretches along the walls of its room.
func (c *Core) Rails(room cell.Cell) []Rail {
	var rails []Rail
	for _, posts := range c.rails {
		rails = c.openStretches(rails, posts, room)
	}
	return rails
}

// Guards returns the level railings round the well on the floor above, but for
// the stretches along the walls of its room. If the stair ends there, they close off its foot.
func (c *Core) Guards(room cell.Cell, last bool) []Rail {
	var rails []Rail
	for i, guard := range c.guards {
		posts := make([]post, len(guard), len(guard)+1)
		for k, p := range guard {
			posts[k].at = p
		}
		if i == 0 && last {
			posts = append(posts, post{at: c.gate})
		}
		rails = c.openStretches(rails, posts, room)
	}
	return rails
}

// openStretches appends the parts of a line of posts that have no wall beside them.
func (c *Core) openStretches(rails []Rail, posts []post, room cell.Cell) []Rail {
	const (
		snug  = 0.14 // nobody falls through a gap this narrow
		piece = 0.5  // the length of line that is judged at a time
	)
	open := false
	for i := 1; i < len(posts); i++ {
		from, to := posts[i-1], posts[i]
		a, b := c.at(from.at), c.at(to.at)
		pieces := float64(int(a.Distance(b)/piece) + 1)
		for k := 0.0; k < pieces; k++ {
			if middle := a.Lerp(b, (k+0.5)/pieces); room.Distance(middle) < snug || !room.Contains(middle) {
				open = false
				continue
			}
			straightOn := open && k > 0
			if !open {
				rails = append(rails, Rail{polygon.Path{a.Lerp(b, k/pieces)}, []float64{from.rise + (to.rise-from.rise)*k/pieces}})
				open = true
			}
			r := &rails[len(rails)-1]
			if straightOn {
				r.Path, r.Rises = r.Path[:len(r.Path)-1], r.Rises[:len(r.Rises)-1]
			}
			r.Path, r.Rises = append(r.Path, a.Lerp(b, (k+1)/pieces)), append(r.Rises, from.rise+(to.rise-from.rise)*(k+1)/pieces)
		}
	}
	return rails
}
