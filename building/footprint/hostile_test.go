package footprint_test

import (
	"context"
	"strings"
	"testing"

	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmxml"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestHostileArguments(t *testing.T) {
	file := draw().box(1, "building=shed", 0, 0, 4, 3).box(2, "building=shed", 4, 0, 7, 3).way(3, "natural=coastline", -50, 9, 50, 9).way(4, "highway=road", -9, 6, 9, 6).String()
	testkit.Hostile(t, footprint.Read, t.Context(), strings.NewReader(file), footprint.WithWorkers(1))
	testkit.Hostile(t, func(frame polygon.Frame, workers int, report func(float64)) error {
		_, err := footprint.Read(t.Context(), strings.NewReader(file), footprint.WithFrame(frame), footprint.WithWorkers(workers), footprint.WithProgress(report))
		return err
	}, draw().frame, 2, func(float64) {})
	testkit.Hostile(t, func(ctx context.Context, open func() osm.Scanner) (err error) {
		var scanner osm.Scanner
		if open != nil {
			scanner = open()
		}
		_, err = footprint.Scan(ctx, scanner)
		return err
	}, t.Context(), func() osm.Scanner { return osmxml.New(t.Context(), strings.NewReader(file)) })
	place := read(t, file)
	testkit.Hostile(t, (*footprint.Footprint).Generate, &place.Buildings[0], testkit.Rand(1), building.WithoutHatches())
	testkit.Hostile(t, (*footprint.Place).Sea, &footprint.Place{Coasts: place.Coasts}, place.Bounds().Grow(20))
}
