// Package wfc fills maps with tiles by wave function collapse, flat or in 3D, bounded or endless.
//
// First make [Rules], in any of four ways:
//
//   - [Declare] tiles with sockets or pairs, on squares, hexagons or cubes.
//   - [Learn] from samples of any comparable type: also [LearnVolume], [LearnPicture] and [LearnBlocks].
//   - Recognise what fits, with [MatchPictures] or [MatchBlocks].
//   - Read them: [ReadTileset], [ReadTMX], [ReadWangSet], [ReadVOX] and [ReadJSON].
//
// Then [Solve]. Each cell of the result is an index into [Rules.Variants], and every
// pair of neighbours, or every window, keeps the rules. The solver takes back a few
// choices at a contradiction, and then clears and solves again a growing zone about it,
// so large maps finish too. Where one does not, the error tells [ErrImpossible] from
// [ErrGaveUp], and [Diagnose] names the tiles and constraints at fault.
//
// A [Constraint] asks for more: [Pin], [Within], [Exclude], [Border], [Beyond], [Count], [Spacing],
// [Connected], [Linked], or one of your own. [WithZones] gives parts of the map their own tiles.
// Afterwards, [Resolve] solves a part again, and [Mend] fills or opens the spaces that are walled in.
//
// A [World] has no edges. Its chunks can be made in any order, on any
// machine, and they fit. A [Stream] makes those nearest a viewer first.
//
// To see a map, use [Tileset.Picture], [WriteTMX], [Scene] or [Blockset.Voxels].
package wfc
