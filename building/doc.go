// Package building plans buildings that a player can walk through, on any outline.
package building
