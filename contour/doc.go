// Package contour turns a topographic map or a pen sketch into terrain, and terrain into a map.
//
// The work is done in stages, each usable alone, with a [Sheet] of plain lines between them:
//
//	picture, err := contour.ReadPicture(file)
//	sheet, err := contour.Trace(ctx, picture, 2)      // lines, at 2 m to a pixel
//	sheet, err = contour.Assign(ctx, sheet, 10)       // their heights, 10 m apart
//	sheet, err = contour.Roughen(rng, sheet, 6)       // if the lines are too tidy
//	lattice, err := heightmap.Cover(sheet.Bounds, 1)
//	ground, err := contour.Interpolate(ctx, sheet, lattice)
//	ground, err = contour.AddDetail(rng, ground, 3)
//
// Lines that come with heights, from [ReadGeoJSON] or from your own code, go straight to [Interpolate].
//
// Labels are not read, and lines alone cannot always tell a valley from a ridge. What a stage
// had to guess is listed with its place in the sheet's Doubts, and [Sheet.Proof] draws it.
// [WithSpots] and [WithDepressions] settle it.
//
// The other way, [Extract] finds the contours of any heightmap, and [Sheet.Picture],
// [WriteSVG] and [WriteGeoJSON] put them out.
package contour
