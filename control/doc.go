// Package control makes a fractal obey its designer.
//
// First say what the ground should be like, as a [heightmap.Surface]. A coarse map or a
// painted picture is one already. So are [Crater], [Volcano], [Island], [Ridge] and
// [Valley]; a [Profile] given to [Revolve] or [Sweep]; [Spots], through scattered heights;
// and any of these joined by [Sum], [Min], [Max] and [Blend].
//
// Then hand the fractal a [Method] that holds it to that surface:
//
//	crater, err := control.Crater(polygon.Point{X: 512, Y: 512}, 300, 120)
//	…
//	ground, err := fractal.DiamondSquare(rng, lattice, fractal.WithControl(
//		control.Follow(crater, 20),         // never more than 20 m from the crater
//		control.PinPolygon(camp, -80, 25),  // and dead level under the camp
//	))
//
// [Follow] is the method to start with. [Bounds], [Spring], [Directed] and
// [Interpolate] are the classic ones, each with a look of its own. [PinPoint],
// [PinPath] and [PinPolygon] give exact heights. Methods act in the order given, on each
// sample as it is set, and know nothing of the window, so controlled terrain is still endless.
//
// A function that returns a Method has no error result: a bad argument is
// reported by the generator that the method is given to.
package control
