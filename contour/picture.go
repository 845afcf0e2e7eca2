package contour

import (
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/worldsmith-go/worldsmith/contour/internal/exif"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/picture"
)

const maxFileBytes = 1 << 30

// ReadPicture reads a PNG, JPEG, GIF, BMP, TIFF or WebP file, and turns it upright if it has
// a camera's rotation flag. Of several pages or frames it reads the first.
func ReadPicture(r io.Reader) (image.Image, error) {
	if r == nil {
		return nil, fault.Invalidf("contour: the reader is nil")
	}
	file, err := io.ReadAll(io.LimitReader(r, maxFileBytes+1))
	if err != nil {
		return nil, fmt.Errorf("contour: %w", err)
	}
	if len(file) > maxFileBytes {
		return nil, fault.Limitf("contour: the picture's file is larger than %d bytes", maxFileBytes)
	}
	decoded, err := picture.Decode(file, checkPixels)
	if errors.Is(err, ErrLimit) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("contour: %w", err)
	}
	return exif.Upright(decoded, exif.Orientation(file)), nil
}

func checkPixels(cols, rows int) error {
	if float64(cols)*float64(rows) > maxPixels {
		return fault.Limitf("contour: a picture of %d×%d pixels has more than %d", cols, rows, maxPixels)
	}
	return nil
}

// checkPicture reports a picture that is missing or too large, or lacks pixels that it claims.
func checkPicture(picture image.Image) (err error) {
	defer func() {
		if recover() != nil {
			err = fault.Invalidf("contour: the picture is nil, or has fewer pixels than its bounds say")
		}
	}()
	r := picture.Bounds()
	if r.Dx() <= 0 || r.Dy() <= 0 || r.Empty() {
		return fault.Invalidf("contour: the picture is empty")
	}
	if err := checkPixels(r.Dx(), r.Dy()); err != nil {
		return err
	}
	for _, y := range [3]int{r.Min.Y, min(r.Min.Y+1, r.Max.Y-1), r.Max.Y - 1} {
		picture.At(r.Min.X, y).RGBA()
		picture.At(r.Max.X-1, y).RGBA()
	}
	return nil
}
