package dem

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem/internal/geotiff"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// maxFileSize bounds a file, in bytes, both packed and unpacked.
const maxFileSize = 1<<31 - 1

// Read reads an elevation file in any of this package's formats, which may be gzipped or
// be the one such file in a zip archive. The content tells the format, except that an
// .hgt and a RAW (.raw or .r16) have no header and are known by the file's name.
// Nothing is opened by that name.
func Read(r io.Reader, name string, opts ...Option) (*Raster, error) {
	data, name, err := unpack(r, name)
	if err != nil {
		return nil, err
	}
	switch extension := path.Ext(name); {
	case geotiff.Detect(data):
		return decodeGeoTIFF(data, opts)
	case bytes.HasPrefix(data, []byte(pngSignature)):
		return decodePNG(data, opts)
	case extension == ".hgt":
		if _, err := configure("an .hgt", opts); err != nil {
			return nil, err
		}
		return decodeHGT(data, name)
	case extension == ".raw" || extension == ".r16":
		return decodeRAW(data, opts)
	case extension == ".asc" || looksLikeASC(data):
		return ReadASC(bytes.NewReader(data), opts...)
	}
	return nil, fault.Formatf("dem: %q begins with %.12q, which is not a GeoTIFF, a PNG or an .asc, "+
		"and it is not named .hgt, .raw or .r16", name, data)
}

// unpack returns the file in r and its base name, looking inside a zip archive.
func unpack(r io.Reader, name string) ([]byte, string, error) {
	data, err := slurp(r)
	if isZip(data) {
		return unzip(data)
	}
	return data, baseName(name), err
}

// slurp returns all of r, unpacked if it is gzipped.
func slurp(r io.Reader) ([]byte, error) {
	if r == nil {
		return nil, fault.Invalidf("dem: the reader is nil")
	}
	unpacked, err := text.Gunzip(r)
	if err != nil {
		return nil, text.Wrap("dem", err)
	}
	return readAll(unpacked)
}

func readAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize))
	switch {
	case err != nil:
		return nil, text.Wrap("dem", err)
	case len(data) == 0:
		return nil, fault.Formatf("dem: the file is empty")
	case len(data) == maxFileSize:
		return nil, fault.Limitf("dem: the file reaches the limit of 2 GiB")
	}
	return data, nil
}

// baseName returns a file's name in lower case, without its folders or .gz.
func baseName(name string) string {
	return strings.TrimSuffix(strings.ToLower(name[strings.LastIndexAny(name, `/\`)+1:]), ".gz")
}

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// unzip returns the one elevation file in an archive, and its name.
func unzip(data []byte) ([]byte, string, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, "", fault.Formatf("dem: the zip archive is truncated or damaged: %w", err)
	}
	// A picture beside a grid is its preview.
	found := members(archive, ".hgt", ".asc", ".tif", ".tiff", ".raw", ".r16")
	if len(found) == 0 {
		found = members(archive, ".png")
	}
	switch {
	case len(found) == 0:
		return nil, "", fault.Formatf("dem: the zip archive holds no elevation file")
	case len(found) > 1:
		return nil, "", fault.Formatf("dem: the zip archive holds %d elevation files, among them %q and %q: unpack the one to read",
			len(found), found[0].Name, found[1].Name)
	case found[0].UncompressedSize64 >= maxFileSize:
		return nil, "", fault.Limitf("dem: %q unpacks to %d bytes, past the limit of 2 GiB", found[0].Name, found[0].UncompressedSize64)
	}
	member, err := found[0].Open()
	if err != nil {
		return nil, "", text.Wrap("dem", err)
	}
	data, err = readAll(member)
	return data, baseName(found[0].Name), cmp.Or(err, member.Close())
}

// members returns the files with one of the extensions, but not the hidden twins that macOS adds.
func members(archive *zip.Reader, extensions ...string) []*zip.File {
	var found []*zip.File
	for _, f := range archive.File {
		if name := baseName(f.Name); !strings.HasPrefix(name, "._") && slices.Contains(extensions, path.Ext(name)) {
			found = append(found, f)
		}
	}
	return found
}

// checkSize refuses a size that a header claims and no map can have.
func checkSize(cols, rows int) error {
	if cols > heightmap.MaxSamples/rows {
		return fault.Limitf("dem: %d×%d samples are more than the limit of %d", cols, rows, heightmap.MaxSamples)
	}
	return nil
}

// placed returns a raster that has been read, unless its header puts it nowhere.
func placed(r *Raster) (*Raster, error) {
	if problem := r.misplaced(); problem != "" {
		return nil, fault.Formatf("dem: %s", problem)
	}
	return r, nil
}

// checkWrite vets the arguments that every writer takes.
func checkWrite(w io.Writer, m *heightmap.Map) error {
	if w == nil {
		return fault.Invalidf("dem: the writer is nil")
	}
	return wrap(m.Validate())
}

// wrap puts the package's name before an error that keeps its kind.
func wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("dem: %w", err)
}
