package building

import (
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Sizes, in metres, that keep a building walkable.
const (
	minRoomHeight = 2.2
	minDoorWidth  = 0.85 + 2*frameWidth
	minHeadroom   = 2.0
	maxRiser      = 0.2
)

// WithRoomHeight sets the height from floor to ceiling, at least 2.2 m. By
// default it follows from [WithHeight], or else from the use.
func WithRoomHeight(metres float64) Option {
	return func(c *config) error {
		c.roomHeight = metres
		return within("the room height", metres, minRoomHeight, 100)
	}
}

// WithWalls sets the thickness of outer and inner walls. The defaults are 0.3 and 0.1 m.
func WithWalls(outer, inner float64) Option {
	return func(c *config) error {
		c.wall, c.partition = outer, inner
		return firstError(within("the thickness of outer walls", outer, 0.1, 2),
			within("the thickness of inner walls", inner, 0.05, min(outer, 0.5)))
	}
}

// WithSlab sets the thickness of the slabs. The default is 0.2 m.
func WithSlab(metres float64) Option {
	return func(c *config) error { c.slab = metres; return within("the thickness of slabs", metres, 0.1, 1) }
}

// WithRiser sets the greatest height of a step, from 0.12 to 0.2 m. The default is 0.19 m.
func WithRiser(metres float64) Option {
	return func(c *config) error { c.riser = metres; return within("the riser", metres, 0.12, maxRiser) }
}

// WithStair sets the kind of every stair. By default it is the kind that fits
// best, and a spiral only where nothing else fits.
func WithStair(kind StairKind) Option {
	return func(c *config) error { c.stair = &kind; return known(kind) }
}

// WithRailing sets the kind of railing. The default is [Posts].
func WithRailing(kind RailingKind) Option {
	return func(c *config) error { c.railing = kind; return known(kind) }
}

// WithDoorSize sets the size of doorways, frame included. The default is 0.94 by 2.1 m.
func WithDoorSize(width, height float64) Option {
	return func(c *config) error {
		c.door = openingSize{width: width, height: height}
		return firstError(within("the width of doors", width, minDoorWidth, 2),
			within("the height of doors", height, minHeadroom+frameWidth, 6))
	}
}

// WithWindowSize sets the size of windows and the height of their sills. By
// default these suit the room. A room whose walls are too short for the size gets a narrower window.
func WithWindowSize(width, height, sill float64) Option {
	return func(c *config) error {
		c.window = openingSize{width, height, sill}
		return firstError(within("the width of windows", width, 0.3, 6), within("the height of windows", height, 0.3, 20),
			within("the height of sills", sill, 0.1, 20))
	}
}

// WithWindowsPerArea sets the number of windows for each m² of a room, as far as
// its walls have space. Any rate above zero gives a room with a free wall at least one.
// The default is 0.12.
func WithWindowsPerArea(rate float64) Option {
	return func(c *config) error {
		c.windowRate = rate
		return within("the number of windows per m²", rate, 0, 10)
	}
}

// WithoutHatches leaves out the serving hatch that a kitchen otherwise gets to
// the dining or living room beside it.
func WithoutHatches() Option {
	return func(c *config) error { c.hatches = false; return nil }
}

// WithOpeningShapes sets the shape of doors and of windows. [Profiled] needs [WithProfile].
func WithOpeningShapes(doors, windows OpeningShape) Option {
	return func(c *config) error {
		c.doorShape, c.windowShape = doors, windows
		return firstError(known(doors), known(windows))
	}
}

// WithProfile gives the shape of [Profiled] openings, as a ring in the unit
// square with Y up. A door's must leave room to walk through.
func WithProfile(profile polygon.Ring) Option {
	return func(c *config) error {
		for _, p := range profile {
			if err := firstError(within("X in a profile", p.X, 0, 1), within("Y in a profile", p.Y, 0, 1)); err != nil {
				return err
			}
		}
		c.profile = slices.Clone(profile)
		return within("the number of points in the profile", len(profile), 3, 256)
	}
}

// WithFit sets the rules that place doors, windows and furniture. Each is [BestFit] by default.
func WithFit(doors, windows, furniture Fit) Option {
	return func(c *config) error {
		c.doorFit, c.windowFit, c.furnitureFit = doors, windows, furniture
		return firstError(known(doors), known(windows), known(furniture))
	}
}

// WithFurniture replaces [DefaultFurniture]. A room tries the pieces in order.
// With none, the rooms stay empty.
func WithFurniture(catalogue ...Piece) Option {
	return func(c *config) error {
		c.pieces = catalogue
		earlier := map[string]bool{"": true}
		for _, piece := range catalogue {
			if err := piece.check(); err != nil {
				return err
			}
			if name := piece.Beside + piece.Before; !earlier[name] {
				return fault.Invalidf("building: the piece of furniture %q is tied to %q, which is the name or group of no piece before it", piece.Name, name)
			}
			earlier[piece.Name], earlier[piece.Group] = true, true
		}
		return nil
	}
}

func (p Piece) check() error {
	err := firstError(within("its width", p.Width, 0.05, 50), within("its height", p.Height, 0.01, 50),
		within("its depth", p.Depth, 0.05, 50), within("Front", p.Front, 0, 50),
		within("Every", p.Every, 0, 1e6), within("MinArea", p.MinArea, 0, 1e6))
	const slack = 1e-6
	lo, hi := [3]float64{-p.Width / 2, 0, -p.Depth / 2}, [3]float64{p.Width / 2, p.Height, p.Depth / 2}
	for i, block := range p.Blocks {
		for k := range 3 {
			if err == nil && !(block.Min[k]+slack >= lo[k] && block.Min[k] < block.Max[k] && block.Max[k]-slack <= hi[k]) {
				err = fault.Invalidf("building: block %d is empty or sticks out", i+1)
			}
		}
	}
	if err == nil && p.Beside != "" && p.Before != "" {
		err = fault.Invalidf("building: both Beside and Before are set")
	}
	if err != nil {
		return fault.Invalidf("%w, in the piece of furniture %q", err, p.Name)
	}
	return nil
}

// WithSurfaces replaces [DefaultSurfaces]. It needs at least one surface of each of the eight types.
func WithSurfaces(catalogue ...Surface) Option {
	return func(c *config) error {
		c.surfaces = slices.SortedFunc(slices.Values(catalogue), func(a, b Surface) int { return a.Code.number() - b.Code.number() })
		for i, s := range c.surfaces {
			if err := s.check(); err != nil {
				return err
			}
			if i > 0 && s.Code == c.surfaces[i-1].Code {
				return fault.Invalidf("building: two surfaces have the code %v", s.Code)
			}
		}
		return nil
	}
}

func (s Surface) check() error {
	if s.Code.Exact == 0 {
		return fault.Invalidf("building: surface %q has the code %q, and needs all six digits", s.Name, s.Code)
	}
	if len(s.Picture) > 0 {
		if err := within("the size of the picture of surface "+s.Code.String(), s.Size, 0.01, 1000); err != nil {
			return err
		}
	}
	return firstError(s.Code.check(), known(s.Pattern))
}

// WithSurfaceSet dresses the rooms of one kind. Digits left out are drawn at
// random, and a code left zero suits the kind. It may be repeated.
func WithSurfaceSet(kind RoomKind, set SurfaceSet) Option {
	return func(c *config) error {
		if c.sets == nil {
			c.sets = map[RoomKind]SurfaceSet{}
		}
		c.sets[kind] = set
		return nil
	}
}

// WithOutside dresses the facade, the roof, terraces and entrance steps, as [WithSurfaceSet] does a room.
func WithOutside(set SurfaceSet) Option {
	return func(c *config) error { c.outside = set; return nil }
}

// WithWallColour replaces the colour of the facade's surface.
func WithWallColour(colour color.RGBA) Option {
	return func(c *config) error { c.wallColour = &colour; return nil }
}

// WithRoofColour replaces the colour of the roof's surface.
func WithRoofColour(colour color.RGBA) Option {
	return func(c *config) error { c.roofColour = &colour; return nil }
}
