package control

import (
	"cmp"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Method changes samples as a fractal sets them.
//
// Steer is called from many goroutines, in no fixed order, perhaps more than once
// for a sample, and for some samples outside the window. It must depend on nothing but
// its argument and must not keep it. An error stops the generator, which returns it.
//
// If a method also has a Validate() error method, generators call that first.
type Method interface {
	Steer(s *Sample) error
}

// A Sample is a height in the making. A subdivision fractal sets each point once,
// from the coarser points around it. Noise and faults set each point once for each
// level, from the sum of the coarser levels there. Either way, what a method
// does to Height is inherited by the finer levels.
type Sample struct {
	At        polygon.Point
	Level     int     // 0 for the coarsest
	Size      float64 // metres between this level's samples, or its wavelength
	Amplitude float64 // how far this level moves a height, in metres
	Draw      float64 // this level's random number here, in [−1, 1]
	Mean      float64 // what the coarser levels give here
	Height    float64 // Mean + Amplitude·Draw, as changed by the methods so far

	pinned   float64  // how far pins have moved Height
	corridor corridor // where a Follow has put the sample
}

// Inherited returns the value from which finer levels take their Mean, once all
// methods have acted. Only those who write a generator of their own need it. It is
// Height, less what must not spread: the pull of pins, and the target of a [Follow],
// under which it is in tolerances rather than metres.
func (s *Sample) Inherited() float64 {
	own, c := s.Height-s.pinned, &s.corridor
	switch {
	case !c.entered:
		return own
	case c.tolerance == 0:
		return 0
	}
	r := (own - c.target) / c.tolerance
	if r > 1 {
		return 1
	} else if r < -1 {
		return -1
	}
	return r
}

// A Func is a function used as a [Method].
type Func func(s *Sample) error

// Steer returns f(s).
func (f Func) Steer(s *Sample) error {
	if f == nil {
		return fault.Invalidf("control: the Func is nil")
	}
	return f(s)
}

// Chain returns the method that applies the given ones in order. A generator of
// your own should steer through a chain: set the exported fields of a [Sample],
// which may be one used before, call Steer, and keep Height and [Sample.Inherited].
func Chain(methods ...Method) Method {
	c := &chain{}
	for i, m := range methods {
		if f, isFunc := m.(Func); m == nil || isFunc && f == nil {
			return invalid{fault.Invalidf("control: method %d is nil", i+1)}
		}
		if v, ok := m.(interface{ Validate() error }); ok {
			if err := v.Validate(); err != nil {
				return invalid{err}
			}
		}
		if inner, ok := m.(*chain); ok {
			c.methods = append(c.methods, inner.methods...)
		} else {
			c.methods = append(c.methods, m)
		}
	}
	for _, m := range slices.Backward(c.methods) {
		if f, ok := m.(*follow); ok {
			c.leader = f
		}
	}
	return c
}

type chain struct {
	methods []Method
	leader  *follow // the first Follow, if any
}

// Steer puts the sample in the leader's corridor before any method
// acts, so that all of them see heights in metres.
func (c *chain) Steer(s *Sample) error {
	if s == nil {
		return fault.Invalidf("control: the sample is nil")
	}
	s.pinned, s.corridor.entered = 0, false
	if c.leader != nil {
		if err := c.leader.enter(s); err != nil {
			return err
		}
	}
	for _, m := range c.methods {
		if err := m.Steer(s); err != nil {
			return err
		}
	}
	return nil
}

// Unwrap returns the methods, among which package fractal looks for those that it can speed up.
func (c *chain) Unwrap() []Method { return slices.Clone(c.methods) }

// An invalid stands for a method that was given a bad argument.
type invalid struct{ err error }

func (m invalid) Steer(*Sample) error { return m.err }
func (m invalid) Validate() error     { return m.err }

// checked returns m, or the first of the faults found in its arguments.
func checked(m Method, faults ...error) Method {
	if err := cmp.Or(faults...); err != nil {
		return invalid{err}
	}
	return m
}
