// Package heightmap holds ground as heights on a square lattice.
//
// A [Lattice] says where samples lie, in metres, with x east and y south. A [Map] holds
// a height for each, or NaN for a void. A [Surface] is anything with a height at every
// point, and [Sample] turns one into a map:
//
//	hill := heightmap.Func(func(x, y float64) float64 { return 40 - (x*x+y*y)/500 })
//	m, err := heightmap.Sample(hill, heightmap.Lattice{Spacing: 2, Cols: 129, Rows: 129})
//
// Ask a map about any point with [Map.HeightAt], [Map.BicubicAt], [Map.SlopeAt],
// [Map.NormalAt] and [Map.Raycast]. To stand something on the ground that mesh.Terrain
// draws, use [Map.MeshHeightAt]. Any number of goroutines may ask at once.
//
// [Map.Resample], [Map.Crop], [Map.Combine], [Map.Blur], [Map.FillVoids] and
// [Map.Deterrace] return new maps. [Map.Route] finds a road and [Map.Grade] its heights;
// [Map.LevelPolygon] and [Map.LevelPath] cut building plots and roads into the map itself.
//
// [Map.Hillshade], [Map.Grey], [Map.NormalMap] and [Map.Section] draw it, and
// [WriteBinary] stores it exactly. Package dem has other programs' file formats.
package heightmap
