// Package dem reads and writes digital elevation models.
//
// [Read] takes SRTM .hgt, ESRI .asc, GeoTIFF, grey PNG, Terrain-RGB, Terrarium and 16-bit
// RAW, each also zipped or gzipped. It returns a [Raster]: the file's own samples, with
// where they lie. Projecting a raster gives a heightmap in metres:
//
//	raster, err := dem.Read(file, "N43E007.hgt.zip")
//	ground, err := raster.Map() // all of it, about its own middle
//
// To line ground up with anything else, project both into one [polygon.Frame]:
//
//	ground, err := raster.Project(polygon.Frame{Lon: 7.42, Lat: 43.74}, lattice)
//
// [WriteASC] and [WriteGeoTIFF] keep every bit of a map's heights. [WritePNG] and
// [WriteRAW] spread a range of heights over 16 bits, as game engines import them, and
// [WriteTiles] cuts a map into squares that share their borders and that range.
package dem
