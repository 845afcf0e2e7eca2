package main

import (
	"bytes"
	"encoding/json"
	"image"
	"image/png"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// A header begins the JSON of every chunk.
type header struct {
	Format  string     `json:"format"`
	Version int        `json:"version"`
	Origin  [2]float64 `json:"origin"` // the north-west corner, in metres east and south
	Size    float64    `json:"size"`   // of a side, in metres
}

func (a address) header() header {
	corner := a.area().Min
	return header{"worldsmith/" + a.layer + "-chunk", version, [2]float64{corner.X, corner.Y}, a.size()}
}

func encodeJSON[T any](value T) ([]byte, error) {
	body, err := json.Marshal(value)
	return append(body, '\n'), err
}

func encodePNG(picture image.Image) ([]byte, error) {
	var body bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&body, picture)
	return bytes.Clone(body.Bytes()), err // with no spare capacity for the cache to hold
}

// encodeGLB takes nodes that are measured from the chunk's corner, where float32 is exact
// enough however far out that lies. Only the root's translation is large.
func encodeGLB(a address, nodes ...*mesh.Node) ([]byte, error) {
	var body bytes.Buffer
	err := mesh.WriteGLB(&body, &mesh.Node{Name: "chunk", Placement: mesh.Translation(mesh.Lift(a.area().Min, 0)), Children: nodes})
	return bytes.Clone(body.Bytes()), err
}
