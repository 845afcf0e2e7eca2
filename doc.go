// Package worldsmith turns a seed into a world that a player can walk: terrain,
// towns with interiors, dungeons and tile maps. This package holds no code; the
// packages below it do.
//
// # Three promises
//
// Playable: every room can be reached, every solid is watertight and every tile
// fits its neighbours. A generator returns a valid result or an error that says why not.
//
// Reproducible: within one version of the library, a seed gives the same bits on
// amd64, arm64 and wasm, with any number of threads.
//
// Endless: terrain, scatter and tile worlds can be asked for in any window, in
// any order, and the windows agree where they meet.
//
// # One space
//
// Lengths are metres and angles radians. On the plane x runs east and y south,
// as in an image. The point (x, y) at height h is (x, h, y) in 3D: right-handed
// with Y up, as in glTF. Ranges are half-open.
//
// # Habits
//
// A generator takes a [math/rand/v2.Rand] and draws exactly one number from it.
// What is required is an argument, and the rest are WithX options; one that cannot be
// honoured is an error. Results are plain structs that the caller owns. Errors
// of one kind, such as ErrInvalid or ErrLimit, are the same value in every package.
package worldsmith
