package mesh

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"io"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A Texture is a picture on a surface. Materials share it by pointing to it.
type Texture struct {
	Name string

	// Image is written as a PNG. If it is nil, File is written as it stands.
	Image image.Image
	File  []byte // a whole PNG or JPEG file

	Clamp     bool // beyond its edge the picture is stretched, not repeated
	Pixelated bool // seen close up, pixels stay square

	// Repeat, if not zero, lays so many copies of the picture, across and down, in the place of
	// one: fine bumps over a picture of a whole terrain. A renderer multiplies UVs by it.
	Repeat Vec2
}

func usableRepeat(r Vec2) bool { return r[0] != 0 && r[1] != 0 && inRange(r[:]...) }

// repeated returns t with the given Repeat, if that changes anything and can be used.
func (t *Texture) repeated(r Vec2) *Texture {
	if t == nil || r == (Vec2{1, 1}) || !usableRepeat(r) {
		return t
	}
	changed := *t
	changed.Repeat = r
	return &changed
}

// maxPixels is the size of the largest picture that graphics cards commonly take.
const maxPixels = 16384 * 16384

// Picture returns t.Image, or else decodes t.File.
func (t *Texture) Picture() (image.Image, error) {
	if t == nil {
		return nil, fault.Invalidf("mesh: the texture is nil")
	}
	if t.Image != nil {
		return t.Image, nil
	}
	format, err := sniffPicture(t.File)
	if err != nil {
		return nil, fault.Formatf("mesh: texture %q: %w", t.Name, err)
	}
	picture, err := format.decode(bytes.NewReader(t.File))
	if err != nil {
		return nil, fault.Formatf("mesh: texture %q: %w", t.Name, err)
	}
	return picture, nil
}

// A pictureFormat is one of the two kinds of picture file that glTF allows.
type pictureFormat struct {
	magic, mime, extension string
	header                 func(io.Reader) (image.Config, error)
	decode                 func(io.Reader) (image.Image, error)
}

var pictureFormats = [...]pictureFormat{
	{"\x89PNG", "image/png", ".png", png.DecodeConfig, png.Decode},
	{"\xff\xd8", "image/jpeg", ".jpg", jpeg.DecodeConfig, jpeg.Decode},
}

// sniffPicture returns the format of a file, once its header has been checked.
func sniffPicture(file []byte) (pictureFormat, error) {
	for _, format := range pictureFormats {
		if !bytes.HasPrefix(file, []byte(format.magic)) {
			continue
		}
		size, err := format.header(bytes.NewReader(file))
		if err != nil {
			return format, err
		}
		return format, checkPixels(size.Width, size.Height)
	}
	return pictureFormat{}, fault.Formatf("the picture is neither a PNG nor a JPEG")
}

func checkPixels(width, height int) error {
	if height > 0 && width > maxPixels/height {
		return fault.Limitf("a picture of %d×%d is more than the limit of %d pixels", width, height, maxPixels)
	}
	return nil
}

// encode returns the texture as a file.
func (t *Texture) encode() (file []byte, format pictureFormat, err error) {
	if t.Image == nil {
		file = t.File
		format, err = sniffPicture(file)
	} else if err = checkPixels(t.Image.Bounds().Dx(), t.Image.Bounds().Dy()); err == nil {
		var encoded bytes.Buffer
		err = png.Encode(&encoded, t.Image)
		file, format = encoded.Bytes(), pictureFormats[0]
	}
	if err != nil {
		return nil, format, fault.Invalidf("mesh: texture %q: %w", t.Name, err)
	}
	return file, format, nil
}
