package mesh

import (
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/folder"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// maxFileSize is the size, unpacked, of the largest file that is read.
const maxFileSize = 1 << 30

// A ReadOption changes how [ReadOBJ] and [ReadGLB] read.
type ReadOption func(*readConfig) error

type readConfig struct{ files fs.FS }

// WithFiles gives the folder that a model lies in, so that the material
// libraries, pictures and buffers that it names can be read, in any letter case.
// A name that is missing, or that leads out of the folder, is an error.
func WithFiles(fsys fs.FS) ReadOption {
	return func(c *readConfig) error {
		if fsys == nil {
			return fault.Invalidf("mesh: WithFiles(nil): there is no folder")
		}
		c.files = fsys
		return nil
	}
}

// load returns a file that a model names, relative to the folder dir of c.files.
func (c readConfig) load(dir, name string) ([]byte, error) {
	if c.files == nil {
		return nil, fault.Formatf("it needs the file %.200q; pass its folder in WithFiles", name)
	}
	slashed := strings.ReplaceAll(name, `\`, "/")
	full := path.Join(dir, slashed)
	if path.IsAbs(slashed) || strings.Contains(slashed, ":") || !fs.ValidPath(full) {
		return nil, fault.Formatf("the file %.200q is outside the model's folder", name)
	}
	file, err := folder.Open(c.files, full)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readBytes(file)
}

// readBytes returns all of r, unpacked if it is gzipped.
func readBytes(r io.Reader) ([]byte, error) {
	if r == nil {
		return nil, fault.Invalidf("the reader is nil")
	}
	r, err := text.Gunzip(r)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, fault.Limitf("the file is larger than the limit of 1 GiB")
	}
	return data, err
}

// writing adds the format to an error from the caller's writer.
func writing(format string, err error) error {
	if err != nil {
		return fmt.Errorf("mesh: writing %s: %w", format, err)
	}
	return nil
}
