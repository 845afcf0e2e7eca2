// Package grid holds arrays of cells in two and three dimensions, and the
// algorithms that games run on them.
//
// A [Grid] or a [Volume] is one flat slice and its size. Column x runs east and
// row y south, as in an image. A [Neighbourhood] says which cells touch: four,
// eight, or the six of a hex map.
//
//   - [Flood] and [Regions] find what is connected.
//   - [DistanceTransform] measures straight-line distance to the nearest marked cell.
//   - [CheapestPath] and [DistanceField] find routes under a cost of your own.
//   - [LineOfSight] and [FieldOfView] say what can be seen, and agree with each other.
//   - [ReadASCII] and [ASCII] turn drawings into grids and back.
//   - [Evolve] and [EvolveRule] run cellular automata, and [Walk] takes a random walk.
//   - [SynthesiseImage] and [SynthesiseHeights] grow a texture from a sample.
//
// To write an endless generator of your own, draw one number from the caller's
// generator and pass it to [Hash] or [RandAt] with each position. Every window
// of the world then comes out the same, whoever asks for it and in whatever order.
package grid
