// Package footprint reads the buildings of a real place, with its roads, water and
// green areas, and turns what the map says of each into a plan.
//
// [Read] takes OpenStreetMap XML, Overpass JSON or GeoJSON, gzipped or not. [Scan] takes
// any scanner of github.com/paulmach/osm, which is the way in for PBF files. Both return
// a [Place] in metres, with the frame that puts elevation data under it.
//
// Maps are untidy. A broken element is repaired or left out, with a [Warning] that
// names it, and the rest is read. Only a file that cannot be parsed is an error.
//
// Each [Footprint] holds its tags as typed values, guesses where tags are missing, and what
// its surroundings imply: the walls it shares and the street it faces.
// [Footprint.Generate] plans it.
//
// Whoever shows OpenStreetMap data must credit it: see [Credit].
package footprint
