// Package erosion weathers heightmaps, and finds their rivers and lakes.
//
// [Hydraulic] turns lumpy fractal ground into ridges and branching valleys. [Drain] then
// says where water runs on it, and [Carve] cuts beds for the rivers:
//
//	sea := erosion.WithSeaLevel(0)
//	island, err = erosion.Hydraulic(ctx, rng, island, sea)
//	water, err := erosion.Drain(ctx, island, sea)
//	island, err = erosion.Carve(island, water.Rivers)
//
// [Thermal] slumps cliffs into scree, and [FillDepressions] levels hollows. All of these
// need the whole map. To use their result in an endless world, follow it as a control surface.
//
// [Weather] adds the look of erosion at small scales, point by point, with amplitudes that
// masks can vary. Its [Weathering] is endless.
//
// No function changes its input.
package erosion
