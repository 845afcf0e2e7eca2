package footprint_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"strings"

	"github.com/worldsmith-go/worldsmith/building/footprint"
)

func Example() {
	file := strings.NewReader(`{"type": "Feature", "id": "way/42",
		"properties": {"building": "apartments", "building:levels": "4", "roof:shape": "mansard"},
		"geometry": {"type": "Polygon", "coordinates":
			[[[9.93, 49.79], [9.9304, 49.79], [9.9304, 49.79012], [9.93, 49.79012], [9.93, 49.79]]]}}`)
	place, err := footprint.Read(context.Background(), file)
	if err != nil {
		log.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, f := range place.Buildings {
		plans, err := f.Generate(rng)
		if err != nil {
			log.Print(err) // it names the building; the rest of the town goes on
			continue
		}
		b := plans[0]
		fmt.Printf("%s: %.0f m², %d floors of %v under a %v roof\n", f.ID, f.Outline.Area(), len(b.Floors), b.Use, b.Roof.Shape)
	}
	// Output: way/42: 384 m², 4 floors of flats under a mansard roof
}
