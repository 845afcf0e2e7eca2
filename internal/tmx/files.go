package tmx

import (
	"encoding/xml"
	"errors"
	"image"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/folder"
	"github.com/worldsmith-go/worldsmith/internal/picture"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const (
	maxFileBytes = 64 << 20
	maxPixels    = 1 << 26 // in all the pictures of one tileset or map
	maxCells     = 1 << 24 // in all the layers of a map
)

// DecodeFile reads an XML file, however it was saved, into the struct that doc points to.
func DecodeFile[T any](fsys fs.FS, name string, doc *T) error {
	file, err := open(fsys, name)
	if err != nil {
		return err
	}
	defer file.Close()
	decoded, err := text.NewDeclaredReader(file, maxFileBytes)
	if err == nil {
		err = xml.NewDecoder(decoded).Decode(doc)
	}
	if errors.Is(err, io.EOF) {
		return fault.Formatf("%s holds no XML", name)
	}
	if err != nil {
		return text.Wrap(name, err)
	}
	return nil
}

// open opens a file, in any letter case, if it lies within fsys.
func open(fsys fs.FS, name string) (fs.File, error) {
	if fsys == nil {
		return nil, fault.Invalidf("the file system is nil")
	}
	if !fs.ValidPath(name) {
		return nil, fault.Invalidf("%q lies outside the folder that was given: give one that holds every file", name)
	}
	return folder.Open(fsys, name)
}

// resolve returns the path of a file that another one refers to.
func resolve(from, reference string) string {
	reference = strings.ReplaceAll(reference, `\`, "/")
	if path.IsAbs(reference) {
		return reference // for open to refuse
	}
	return path.Join(path.Dir(from), reference)
}

// A Loader reads pictures, each file once, up to a limit on all their pixels.
type Loader struct {
	FS fs.FS

	loaded map[string]image.Image
	pixels int64
}

// Picture reads a PNG, JPEG, GIF or BMP file.
func (l *Loader) Picture(name string) (image.Image, error) {
	if picture, ok := l.loaded[name]; ok {
		return picture, nil
	}
	file, err := open(l.FS, name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileBytes {
		return nil, fault.Limitf("%s is larger than the limit of %d bytes", name, maxFileBytes)
	}
	picture, err := l.decode(data)
	if err != nil {
		return nil, text.Wrap(name, err)
	}
	if l.loaded == nil {
		l.loaded = map[string]image.Image{}
	}
	l.loaded[name] = picture
	return picture, nil
}

func (l *Loader) decode(data []byte) (image.Image, error) {
	return picture.Decode(data, l.spend)
}

func (l *Loader) spend(width, height int) error {
	if l.pixels += int64(width) * int64(height); l.pixels > maxPixels {
		return fault.Limitf("the pictures have more than the limit of %d pixels", maxPixels)
	}
	return nil
}
