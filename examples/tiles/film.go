package main

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"io"
	"maps"
	"slices"

	"golang.org/x/image/draw"

	"github.com/worldsmith-go/worldsmith/wfc"
)

const (
	filmWidth  = 480 // pixels, at most
	filmFrames = 48  // for a solve that clears no zone
	maxRepairs = 24  // more frames, for those that do

	frameDelay, lastDelay = 8, 200 // hundredths of a second
)

// A film records a solve.
type film struct {
	draw func(*wfc.View) (image.Image, error)

	frames  []*image.RGBA
	next    float64 // the share done at which the next frame is due
	repairs int
	err     error
}

func (f *film) watch(step wfc.Step) {
	repair := step.Action == wfc.Cleared && f.repairs < maxRepairs
	if f.err != nil || step.Done < f.next && !repair {
		return
	}
	if repair {
		f.repairs++
	}
	f.next = max(f.next, min(step.Done+1.0/filmFrames, 1))
	var picture image.Image
	if picture, f.err = f.draw(step.View); f.err != nil {
		return
	}
	size, scaler := picture.Bounds().Size(), draw.Scaler(draw.NearestNeighbor)
	if longer := max(size.X, size.Y); longer <= filmWidth {
		size = size.Mul(filmWidth / longer)
	} else {
		size, scaler = size.Mul(filmWidth).Div(longer), draw.BiLinear
	}
	frame := image.NewRGBA(image.Rect(0, 0, max(size.X, 1), max(size.Y, 1)))
	scaler.Scale(frame, frame.Rect, picture, picture.Bounds(), draw.Src, nil)
	f.frames = append(f.frames, frame)
}

func (f *film) write(w io.Writer) error {
	if f.err != nil {
		return f.err
	}
	if len(f.frames) == 0 {
		return errors.New("there was no choice to record: the rules decide every cell")
	}
	var out gif.GIF
	palette, nearest := commonColours(f.frames), map[color.RGBA]uint8{}
	for _, frame := range f.frames {
		paletted := image.NewPaletted(frame.Rect, palette)
		for i := range paletted.Pix {
			c := frame.RGBAAt(i%frame.Rect.Dx(), i/frame.Rect.Dx())
			if _, ok := nearest[c]; !ok {
				nearest[c] = uint8(palette.Index(c))
			}
			paletted.Pix[i] = nearest[c]
		}
		out.Image, out.Delay = append(out.Image, paletted), append(out.Delay, frameDelay)
	}
	out.Delay[len(out.Delay)-1] = lastDelay
	return gif.EncodeAll(w, &out)
}

// commonColours returns one colour for each of the 256 most used parts of the colour cube.
func commonColours(frames []*image.RGBA) color.Palette {
	counts, shown := map[int]int{}, map[int]color.RGBA{}
	for _, frame := range frames {
		for p := range slices.Chunk(frame.Pix, 4) {
			part := int(p[0]>>4)<<8 | int(p[1]>>4)<<4 | int(p[2]>>4)
			counts[part]++
			shown[part] = color.RGBA{p[0], p[1], p[2], 255}
		}
	}
	var palette color.Palette
	for _, part := range slices.SortedFunc(maps.Keys(counts), func(a, b int) int { return cmp.Or(counts[b]-counts[a], a-b) }) {
		palette = append(palette, shown[part])
	}
	return palette[:min(len(palette), 256)]
}
