package building_test

import (
	"fmt"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// BenchmarkGenerateHouse plans 14 rooms on 3 floors, with a new seed each time.
func BenchmarkGenerateHouse(b *testing.B) {
	for _, layout := range []building.Layout{building.CorridorFirst, building.SeedAndGrow} {
		b.Run(layout.String(), func(b *testing.B) {
			rng := testkit.Rand(1)
			for b.Loop() {
				if _, err := building.Generate(rng, box(12, 9), building.WithFloors(3), building.WithRooms(14), building.WithLayout(layout)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkGenerateBlock plans square blocks of 10 floors.
func BenchmarkGenerateBlock(b *testing.B) {
	for _, use := range []building.Use{building.Flats, building.Offices} {
		for _, side := range []float64{32, 100, 300} {
			b.Run(fmt.Sprintf("%v/%vm", use, side), func(b *testing.B) {
				rng := testkit.Rand(1)
				for b.Loop() {
					if _, err := building.Generate(rng, box(side, side), building.WithFloors(10), building.WithUse(use)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkValidate(b *testing.B) {
	house := generate(b, 1, box(12, 9), building.WithFloors(3), building.WithRooms(14))
	for b.Loop() {
		if err := house.Validate(); err != nil {
			b.Fatal(err)
		}
	}
}
