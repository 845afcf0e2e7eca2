package main

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"io"
	"math"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
)

const (
	trialSamples = 257 // along each side of one trial
	trialSpacing = 4   // metres
	trialSide    = (trialSamples - 1) * trialSpacing
	trialSeeds   = 4
)

// compare draws every fractal under every control on the crater, and prints how each fares.
func compare(ctx context.Context, job *cli.Job) error {
	d, err := crater(nil, trialSide)
	if err != nil {
		return err
	}
	l := heightmap.Lattice{Spacing: trialSpacing, Cols: trialSamples, Rows: trialSamples}
	target, err := heightmap.Sample(d.target, l)
	if err != nil {
		return err
	}
	d.target = target // the same heights at every sample, and quicker to read
	var table strings.Builder
	table.WriteString("| Fractal | Control | RMS, m | Worst, m | Roughness | On a bound | Grid marks | Spread, m |\n|---|---|--:|--:|--:|--:|--:|--:|\n")
	sheet, report := newSheet(), job.Progress("comparing")
	for row, f := range fractals {
		var free score
		for col, c := range controls {
			trials := make([]*heightmap.Map, trialSeeds)
			for i := range trials {
				trials[i], err = f.value(job.Rand(fmt.Sprint("trial ", i)), l,
					fractal.WithWavelength(trialSide/2), fractal.WithAmplitude(trialSide/16), fractal.WithControl(c.value(d)))
				if err != nil {
					return err
				}
			}
			s := measure(trials, target, d.tolerance)
			if col == 0 {
				free = s
			}
			fmt.Fprintf(&table, "| %s | %s | %.1f | %.1f | %.0f%% | %.1f%% | %.2f | %.1f |\n",
				f.name, c.name, s.rms, s.worst, 100*s.roughness/free.roughness, 100*s.onBound, s.gridMarks, s.spread)
			if err := paste(sheet, trials[0], col, row, f.name+", "+c.name); err != nil {
				return err
			}
			if report(float64(row*len(controls)+col+1) / float64(len(fractals)*len(controls))); ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	job.Printf("%s", table.String())
	err = job.Write("compare.md", func(w io.Writer) error {
		_, err := io.WriteString(w, table.String())
		return err
	})
	if err != nil {
		return err
	}
	return job.WritePNG("compare.png", sheet)
}

// A score describes the trials of one fractal under one control.
type score struct {
	rms, worst float64 // distance from the target
	roughness  float64 // RMS second difference between neighbouring samples
	onBound    float64 // share of samples that lie at the tolerance
	gridMarks  float64 // roughness across every 16th row and column, over that elsewhere
	spread     float64 // standard deviation of a sample between seeds
}

func measure(trials []*heightmap.Map, target *heightmap.Map, tolerance float64) (s score) {
	var distance, spread, all, onLines, offLines squares
	for i, goal := range target.Cells {
		mean := 0.0
		for _, m := range trials {
			mean += float64(m.Cells[i])
		}
		for _, m := range trials {
			away := math.Abs(float64(m.Cells[i] - goal))
			distance.add(away)
			spread.add(float64(m.Cells[i]) - float64(mean/float64(len(trials))))
			s.worst = max(s.worst, away)
			if math.Abs(away-tolerance) < 1e-4 {
				s.onBound++
			}
		}
	}
	bend := func(line int, before, at, after float32) {
		second := float64(before-at) + float64(after-at)
		if all.add(second); line%16 == 0 {
			onLines.add(second)
		} else {
			offLines.add(second)
		}
	}
	for _, m := range trials {
		for y := 1; y < m.Rows-1; y++ {
			for x := 1; x < m.Cols-1; x++ {
				bend(x, m.At(x-1, y), m.At(x, y), m.At(x+1, y))
				bend(y, m.At(x, y-1), m.At(x, y), m.At(x, y+1))
			}
		}
	}
	n := float64(len(trials))
	s.rms, s.roughness, s.onBound = distance.rms(), all.rms(), s.onBound/distance.count
	s.gridMarks, s.spread = onLines.rms()/offLines.rms(), spread.rms()*math.Sqrt(n/(n-1))
	return s
}

// squares gathers a root mean square.
type squares struct{ sum, count float64 }

func (s *squares) add(v float64) { s.sum, s.count = s.sum+float64(v*v), s.count+1 }
func (s *squares) rms() float64  { return math.Sqrt(s.sum / s.count) }

const cellWidth, captionHeight = trialSamples + 3, 20 // pixels

// newSheet returns a white picture with a row for each fractal and a column for each control.
func newSheet() *image.Gray {
	sheet := image.NewGray(image.Rect(0, 0, len(controls)*cellWidth, len(fractals)*(cellWidth+captionHeight)))
	draw.Draw(sheet, sheet.Rect, image.White, image.Point{}, draw.Src)
	return sheet
}

func paste(sheet *image.Gray, m *heightmap.Map, col, row int, caption string) error {
	shaded, err := m.Hillshade()
	if err != nil {
		return err
	}
	corner := image.Pt(col*cellWidth, row*(cellWidth+captionHeight)+captionHeight)
	draw.Draw(sheet, shaded.Rect.Add(corner), shaded, image.Point{}, draw.Src)
	pen := font.Drawer{Dst: sheet, Src: image.Black, Face: basicfont.Face7x13, Dot: fixed.P(corner.X+2, corner.Y-5)}
	pen.DrawString(caption)
	return nil
}
