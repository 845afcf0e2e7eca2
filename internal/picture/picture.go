// Package picture decodes PNG, JPEG, GIF, BMP, TIFF and WebP files whose headers may lie.
package picture

import (
	"bytes"
	"errors"
	"image"
	_ "image/gif" // these register their formats
	_ "image/jpeg"
	_ "image/png"
	"io"

	_ "golang.org/x/image/bmp" // and these
	"golang.org/x/image/tiff"
	_ "golang.org/x/image/webp" // and this

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Decode returns the picture in a file, if allow has no error for the size that its header claims.
func Decode(file []byte, allow func(cols, rows int) error) (image.Image, error) {
	measure, decode := image.DecodeConfig, image.Decode
	if bytes.HasPrefix(file, []byte("II*\x00")) || bytes.HasPrefix(file, []byte("MM\x00*")) {
		// Package image would hide that the reader can seek, and the
		// TIFF decoder would then allocate up to any offset that the file names.
		measure, decode = asTIFF(tiff.DecodeConfig), asTIFF(tiff.Decode)
	}
	header, format, err := measure(bytes.NewReader(file))
	if errors.Is(err, image.ErrFormat) {
		return nil, fault.Formatf("the file is not a PNG, JPEG, GIF, BMP, TIFF or WebP picture")
	}
	var picture image.Image
	if err == nil {
		if err := allow(header.Width, header.Height); err != nil {
			return nil, err
		}
		picture, _, err = decode(bytes.NewReader(file))
	}
	if err != nil {
		return nil, fault.Formatf("the %s picture cannot be read: %w", format, err)
	}
	return picture, nil
}

func asTIFF[T any](read func(io.Reader) (T, error)) func(io.Reader) (T, string, error) {
	return func(r io.Reader) (T, string, error) {
		value, err := read(r)
		return value, "tiff", err
	}
}
