package folder_test

import (
	"errors"
	"io"
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/internal/folder"
)

func TestOpenForgivesLetterCaseButPrefersTheSame(t *testing.T) {
	fsys := fstest.MapFS{"Maps/Oak.PNG": {Data: []byte("oak")}, "Maps/A": {Data: []byte("upper")}, "Maps/a": {Data: []byte("lower")}}
	for name, want := range map[string]string{"maps/oak.png": "oak", "Maps/A": "upper", "MAPS/a": "lower"} {
		file, err := folder.Open(fsys, name)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(file); string(got) != want {
			t.Errorf("%s holds %q (%v), want %q", name, got, err, want)
		}
	}
	for _, name := range []string{"maps/elm.png", "maps/oak.png/more", "../maps/a"} {
		if _, err := folder.Open(fsys, name); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}
