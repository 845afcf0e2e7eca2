// Package mesh makes triangle meshes and scenes, and moves them in and out of
// glTF, OBJ and STL.
//
// Space is in metres, right-handed, with Y up: the point (x, y) of the plane at
// height h is Vec3{x, h, y}. Triangles wind counter-clockwise seen from outside.
//
// A [Mesh] is positions and triangles. All the triangles that meet at a position
// share it, so [Mesh.CheckClosed] can tell from indices alone whether a mesh is
// watertight. Normals, UVs and colours are each an [Attribute] with an index of
// its own, and each triangle has a [Material]. Writers split vertices as their
// formats need, and [Mesh.Buffers] does so for a renderer.
//
// Meshes are made from
//   - numbers, by [Box], [Cylinder], [Cone] and [Sphere];
//   - outlines, by [Extrude], [Sheet], [Revolve] and [Sweep];
//   - heightmaps, by [Terrain], on which [Ground.Drape] lays roads and water;
//   - cells, by [Blocks];
//   - files, by [ReadGLB], [ReadOBJ] and [ReadSTL].
//
// Methods such as [Mesh.Transform], [Mesh.Weld] and [Mesh.Paint] change their
// receiver. Clone a mesh first if it is shared.
//
// A scene is a tree of [Node] values, each placed in its parent. Many nodes may
// point to one mesh, which [WriteGLB] stores once:
//
//	tree, err := mesh.Cone(2, 7, 8)
//	...
//	tree.SetMaterial(mesh.Matt("needles", 0x2f5d3a))
//	wood := &mesh.Node{Name: "wood"}
//	for _, spot := range spots {
//		wood.Add(&mesh.Node{Mesh: tree, Placement: mesh.Translation(spot)})
//	}
//	err = mesh.WriteGLB(file, wood)
//
// No call takes a context: a million triangles are made, read or written in a second or two at most.
package mesh
