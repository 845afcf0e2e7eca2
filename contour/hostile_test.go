package contour_test

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestHostileArguments(t *testing.T) {
	ctx, s, m, rng := t.Context(), sample(), hills(8), testkit.Rand(1)
	picture, lattice := sketch(24, 1, ring(12, 12, 8)).RGBA, heightmap.Lattice{Spacing: 10, Cols: 5, Rows: 5}
	stored := must(os.ReadFile("testdata/sheet-v1.geojson"))

	testkit.Hostile(t, contour.ReadPicture, bytes.NewReader(pictureFiles(picture)["png"]))
	testkit.Hostile(t, contour.Trace, ctx, picture, 1, contour.WithWorkers(1))
	testkit.Hostile(t, contour.Assign, ctx, s, 10)
	testkit.Hostile(t, contour.Interpolate, ctx, s, lattice)
	testkit.Hostile(t, contour.Roughen, rng, s, 2)
	testkit.Hostile(t, contour.AddDetail, rng, m, 2)
	testkit.Hostile(t, contour.Extract, ctx, m, 10)
	testkit.Hostile(t, contour.ReadGeoJSON, bytes.NewReader(stored))
	testkit.Hostile(t, contour.WriteGeoJSON, io.Discard, s)
	testkit.Hostile(t, contour.WriteSVG, io.Discard, s, 2)
	testkit.Hostile(t, (*contour.Sheet).Validate, s)
	testkit.Hostile(t, (*contour.Sheet).Picture, s, 2)
	testkit.Hostile(t, (*contour.Sheet).Proof, s, picture, 2)
	testkit.Hostile(t, contour.Side.MarshalText, contour.Left)
	testkit.Hostile(t, contour.DoubtKind.MarshalText, contour.Bridged)
	testkit.Hostile(t, new(contour.Side).UnmarshalText, []byte("left"))
	testkit.Hostile(t, new(contour.DoubtKind).UnmarshalText, []byte("bridged"))

	testkit.Hostile(t, func(ink color.Color, contrast, gap float64, workers int, report func(float64)) (*contour.Sheet, error) {
		return contour.Trace(ctx, picture, 1, contour.WithInk(ink), contour.WithThreshold(contrast), contour.WithGap(gap), contour.WithWorkers(workers), contour.WithProgress(report))
	}, color.RGBA{A: 255}, 0.2, 9, 1, func(float64) {})
	testkit.Hostile(t, func(base float64, every int, spot control.Spot, hollow polygon.Point) (*contour.Sheet, error) {
		return contour.Assign(ctx, s, 10, contour.WithBase(base), contour.WithIndexEvery(every), contour.WithSpots(spot), contour.WithDepressions(hollow))
	}, 10, 5, control.Spot{At: pt(5, 5), Height: 45}, pt(20, 15))
	testkit.Hostile(t, func(passes int, base, wavelength float64) error {
		_, stepped := contour.Interpolate(ctx, s, lattice, contour.WithTerraces(passes))
		_, extracted := contour.Extract(ctx, m, 10, contour.WithBase(base))
		_, rough := contour.Roughen(rng, s, 1, contour.WithWavelength(wavelength))
		_, detailed := contour.AddDetail(rng, m, 1, contour.WithWavelength(wavelength))
		return errors.Join(stepped, extracted, rough, detailed)
	}, 2, 1, 8)
	testkit.Hostile(t, func(paper color.Color, width float64) (*image.RGBA, error) {
		return s.Picture(1, contour.WithPaper(paper), contour.WithLineWidth(width))
	}, color.RGBA{A: 255}, 2)
	testkit.Hostile(t, func(frame polygon.Frame, property string) (*contour.Sheet, error) {
		return contour.ReadGeoJSON(strings.NewReader(`{"type":"Feature","properties":{"h":1},"geometry":{"type":"LineString","coordinates":[[7,46],[7.1,46.1]]}}`),
			contour.WithFrame(frame), contour.WithProperty(property))
	}, polygon.Frame{Lon: 7, Lat: 46}, "h")
}

func TestAnOptionOfAnotherStageIsRefusedByName(t *testing.T) {
	_, err := contour.Assign(context.Background(), sample(), 10, contour.WithTints())
	if !errors.Is(err, contour.ErrInvalid) || !strings.Contains(err.Error(), "WithTints does not apply to Assign") {
		t.Errorf("got %v", err)
	}
}
