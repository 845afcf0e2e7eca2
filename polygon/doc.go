// Package polygon is plane geometry for worlds: measures, booleans, offsets and triangulation.
//
// A [Ring] is a closed outline, a [Polygon] is a ring less its holes, and a [Set] is a region
// made of polygons. They are plain slices and structs, in metres, with x east and y south.
// Rings may be given in either direction and may repeat their first point. In results, outer
// rings have positive area and holes negative.
//
//	lot := polygon.Rect{Max: polygon.Point{X: 30, Y: 20}}.Set()
//	road, err := polygon.OffsetPaths([]polygon.Path{lane}, 3)
//	land, err := polygon.Difference(lot, road)
//	plots, err := polygon.Offset(land, -2)
//	points, triangles, err := polygon.Triangulate(plots)
//
// # Results are always valid
//
// [Fill], [Union], [Intersect], [Difference], [Xor], [UnionAll], [Offset], [OffsetPaths] and
// [Simplify] take rings that touch, overlap and cross in any way, and return a set that passes
// [Set.Validate]. There is no tolerance to choose. They round to a grid whose step is 2⁻⁴⁰ of the
// least power of two above the largest coordinate (a nanometre at 1 km from the origin, a
// micrometre at 1,000 km) and work exactly from there. Features smaller than a step may vanish.
// Coordinates on the grid, such as whole numbers and multiples of 1/1024, do not move.
//
// Each ring of such a result starts at its least point, by x and then y, and has a point only
// where it turns or touches another ring.
//
// # And also
//
//   - Measures and queries: [Set.Area], [Set.Centroid], [Set.Contains], [Set.Nearest], [Roomiest].
//   - Shapes from points: [ConvexHull], [SmallestRectangle], [Circle].
//   - Open lines: [Path.At], [Path.Simplify], [ClipPath], [Split].
//   - Grids: [Outline], [Rasterise].
//   - Placement: [Affine], and [Frame] for longitude and latitude.
//
// Every function gives the same bits on every processor, and is safe for concurrent use.
// None takes a context. Time grows with the points and the crossings of edges, and those are
// few unless thousands of shapes cover one place or an offset is far wider than the outline's detail.
package polygon
