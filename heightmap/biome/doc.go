// Package biome covers ground with water, fields, forests, rock and snow, or with biomes
// of your own, and turns them into textures and plants.
//
// A [Biome] is plain data: where it is found, how its ground looks, and what grows on it.
// A [Landscape] lays a list of them over any surface:
//
//	land, err := biome.New(rng, ground, biome.Defaults(ground.Range()))
//	cover, err := land.Window(ground.Lattice())      // splat maps for an engine
//	baked, err := land.Bake(ctx, ground.Lattice(), 2) // or one picture for a GLB
//	trees, err := land.Plants(ctx, ground.Bounds())
//
// Biomes follow height, slope and moisture. [WithRegion], [WithPicture], [WithMask] and
// [WithCells] paint them where you choose, and [FromLayout] raises ground from such a
// painting alone. [Landscape.Weather] roughens each biome in its own way, and
// [Landscape.Flood] gives water a level surface.
//
// A landscape is endless and never changes. All that it gives depends on position alone, so
// windows agree, except for the levels that Flood finds for painted lakes.
package biome
