// Package ink lifts the contour lines of a picture off its paper, its shadows and its other inks.
package ink

import (
	"context"
	"image"
	"image/color"
)

// Options say what is known about a picture. The zero value leaves all to be found.
type Options struct {
	Colour    color.Color // of the contours
	Threshold float64     // the least contrast of a line with its ground, up to 1
	Tints     bool        // the contours are the edges of tinted bands
	Workers   int
}

// Separate returns the contour ink of a picture that is not empty.
func Separate(ctx context.Context, picture image.Image, o Options) (*Plate, error) {
	p, err := flatten(ctx, picture, o.Workers)
	if err != nil {
		return nil, err
	}
	if o.Tints {
		return p.tintEdges(ctx)
	}
	var given *rgb
	if o.Colour != nil {
		c := color.NRGBAModel.Convert(o.Colour).(color.NRGBA)
		given = &rgb{int(c.R), int(c.G), int(c.B)}
	}
	pale := p.paleInk()
	if pale {
		p.invert()
		if given != nil {
			*given = rgb{255, 255, 255}.sub(*given)
		}
	}
	plate, lines, steps, err := p.strokes(ctx, given, o.Threshold)
	if err != nil || given != nil && lines > 0 || o.Threshold > 0 || len(p.pixels) > MostTinted {
		return plate, err
	}
	// Narrow bands look like lines too, so the plate says if it was a close call.
	if plate.MayBeTinted = 2*steps > lines; steps > 4*lines {
		if pale {
			p.invert()
		}
		return p.tintEdges(ctx) // which also finds ink that is as bright as its paper
	}
	return plate, err
}

// strokes finds dark lines on a page. It also returns their contrast summed along them,
// and likewise that of the edges between areas of colour.
func (p *page) strokes(ctx context.Context, colour *rgb, contrast float64) (plate *Plate, lines, steps int64, err error) {
	ground, err := p.ground(ctx, min(max(max(p.cols, p.rows)/100, 6), 15))
	if err != nil {
		return nil, 0, 0, err
	}
	plate = newPlate(p.cols, p.rows)
	measure := func(strength func(p, ground pixel) uint8) error {
		return eachStrip(ctx, p.workers, p.rows, func(top, bottom int) {
			for y := top; y < bottom; y++ {
				row := plate.Strength[plate.Index(0, y):][:p.cols]
				for x := range row {
					row[x] = strength(p.pixels[y*p.cols+x], ground[y*p.cols+x])
				}
			}
		})
	}
	if err := measure(darkness); err != nil {
		return nil, 0, 0, err
	}
	threshold, grain := plate.threshold()
	if colour == nil {
		if found, rivalled := contourInk(p.dabs(ground, plate, threshold)); rivalled {
			colour = &found
		}
	}
	if colour != nil {
		if err := measure(func(p, ground pixel) uint8 { return share(*colour, p, ground) }); err != nil {
			return nil, 0, 0, err
		}
		threshold, grain = plate.threshold()
	}
	if contrast > 0 {
		threshold = int(contrast * 255)
	}
	length, lines, err := plate.mark(ctx, p.workers, threshold, grain)
	if err == nil && len(p.pixels) <= mostEnlarged && plate.crowded(threshold, length) {
		if plate, err = plate.enlarged(ctx, p.workers); err == nil {
			_, _, err = plate.mark(ctx, p.workers, threshold, grain)
		}
	}
	return plate, lines, p.steps(ground, grain), err
}
