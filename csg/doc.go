// Package csg adds, subtracts and intersects solids.
//
// A solid is a closed [mesh.Mesh] whose triangles face outward. For any two, in any
// position, the result is a solid in which every edge has exactly two triangles, and it
// can be the next operand. The empty mesh is a solid too. Normals, UVs, colours and
// materials survive, and cut faces take the cutter's.
//
//	openings, err := csg.UnionAll(windows)
//	…
//	wall, err = csg.Difference(wall, openings)
//
// [Split], [Slice] and [Parts] take a solid apart, and an [Index] answers hit tests.
//
// No call takes a context: a million triangles take about half a second. To be able to stop
// larger work, cut it into several calls.
//
// # Precision
//
// Closedness is a fact about indices and owes nothing to a tolerance. Geometry is right to
// within 16ε, where ε is 2⁻³⁹ of the operands' largest coordinate: 2 nm at a kilometre
// from the origin. Faces within a fraction of ε of each other count as coplanar at any
// angle, so they fuse and leave no sheet. [WithTolerance] raises ε.
//
// # Operands
//
// A mesh that its indices close is used as it is. Any other has its equal positions merged
// first, as one read from an STL file needs. If it is still open, or is inside out, flat or
// not finite, the error names the operand and a place on it.
//
// Solids that touch only along an edge or at a point are not joined there: each keeps its
// own vertices. An operand that passes through itself gives a closed result, but is not
// repaired: where it encloses a place twice, that counts twice. With winding numbers a and b
// the result has a+b−ab, ab or a−ab, less any separate part that is inside out.
// Use [UnionAll], not [mesh.Merge], on solids that touch
// or overlap.
//
// # Method
//
// The frame is that of Julian Smith's "Towards robust inexact geometric computation",
// in which topology never depends on where a rounded point lies. Where edges of one operand
// cross triangles of the other fixes all winding numbers; these say how often each stretch
// of edge is kept; the kept edges of each triangle then close into rings by arithmetic alone;
// and the triangulator keeps every edge of a ring, however rounding has bent it.
//
// The crossings come not from his cascade of rounded comparisons but from filtered exact
// predicates, as in mesh arrangements, with ties broken by an infinitesimal shift. A pair
// of triangles then costs about ten determinants and yields one segment or none. A full
// arrangement was not chosen because its exact points must be rounded to be a mesh again,
// which brings back the faults that it avoided, and because it would faithfully keep the
// sheets that rounding puts between the faces of turned boxes.
package csg
