// Package voronoi scatters points, triangulates them, and divides the plane among them.
//
// [Scatter] fills a region with points that keep their distance, and
// [NewField] does so for the whole plane, one window at a time.
//
// [Triangulate] joins any finite points into their Delaunay triangulation. Every
// decision is exact, so grids, circles and repeated points need no care. A
// [Triangulation] finds the triangle or the nearest point to a position, and gives
// its edges, its spanning tree and a gonum graph.
//
// [NewDiagram] gives each site its Voronoi cell in a rectangle, with its
// neighbours; [Diagram.Clip] cuts the cells to any region; and [Relax] evens them out:
//
//	sites, err := voronoi.Scatter(rng, island, 40)
//	sites, err = voronoi.Relax(sites, island, 2)
//	diagram, err := voronoi.NewDiagram(sites, island.Bounds())
//	provinces, err := diagram.Clip(island)
package voronoi
