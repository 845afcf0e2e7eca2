// Package tileset holds the tilesets that the examples share, all drawn in code:
// a [Village] of cubes, a [Garden] to walk in, and pictures of a [Countryside].
package tileset
