// Package folder opens the files that other files name.
package folder

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// Open is fsys.Open, but forgives letter case as Windows and macOS do. An exact match goes first.
func Open(fsys fs.FS, name string) (fs.File, error) {
	file, err := fsys.Open(name)
	if !errors.Is(err, fs.ErrNotExist) || !fs.ValidPath(name) {
		return file, err
	}
	found := "."
	for element := range strings.SplitSeq(name, "/") {
		entries, _ := fs.ReadDir(fsys, found) // a folder that cannot be listed has no match
		i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return e.Name() == element })
		if i < 0 {
			i = slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), element) })
		}
		if i < 0 {
			return nil, err
		}
		found = path.Join(found, entries[i].Name())
	}
	return fsys.Open(found)
}
