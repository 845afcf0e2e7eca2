package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	chunkSize   = 256     // metres along a side at level 0; each level doubles it
	chunkPixels = 256     // along a side of a picture of terrain or plants
	reach       = 1 << 30 // metres from the origin to each edge of what is served
	version     = 1       // of the routes and their JSON
)

// The kinds of refusal.
var (
	errMalformed = errors.New("malformed address")
	errAbsent    = errors.New("no such chunk")
)

// coarsest holds the highest level of each layer.
var coarsest = map[string]int{"terrain": 7, "plants": 3, "tiles": 2}

var mediaTypes = map[string]string{"glb": "model/gltf-binary", "png": "image/png", "json": "application/json"}

// An address names one file of one chunk.
type address struct {
	layer       string
	level, x, y int
	format      string
}

// parseAddress reads the parts of the path LAYER/LEVEL/X/Y.FORMAT, and checks them against the limits.
func parseAddress(layer, level, x, file string) (address, error) {
	y, format, _ := strings.Cut(file, ".")
	top, known := coarsest[layer]
	if !known || mediaTypes[format] == "" {
		return address{}, fmt.Errorf("%w: the layers are terrain, plants and tiles, and the formats are glb, png and json", errAbsent)
	}
	var numbers [3]int
	for i, word := range [3]string{level, x, y} {
		var err error
		// One that is too large comes back as the largest, and is refused below.
		if numbers[i], err = strconv.Atoi(word); errors.Is(err, strconv.ErrSyntax) {
			return address{}, fmt.Errorf("%w: %.20q is not a whole number", errMalformed, word)
		}
	}
	a := address{layer, numbers[0], numbers[1], numbers[2], format}
	if a.level < 0 || a.level > top {
		return address{}, fmt.Errorf("%w: the levels of %s are 0 to %d", errAbsent, layer, top)
	}
	if n := reach / chunkSize >> a.level; min(a.x, a.y) < -n || max(a.x, a.y) >= n {
		return address{}, fmt.Errorf("%w: at level %d, x and y run from %d to %d", errAbsent, a.level, -n, n-1)
	}
	return a, nil
}

// String returns the address as it stands in a path.
func (a address) String() string {
	return fmt.Sprintf("%s/%d/%d/%d.%s", a.layer, a.level, a.x, a.y, a.format)
}

// size returns the length of the chunk's side in metres.
func (a address) size() float64 { return float64(int(chunkSize) << a.level) }

// area returns the ground that the chunk covers.
func (a address) area() polygon.Rect {
	at := polygon.Point{X: float64(a.x), Y: float64(a.y)}
	return polygon.Rect{Min: at.Scale(a.size()), Max: at.Add(polygon.Point{X: 1, Y: 1}).Scale(a.size())}
}
