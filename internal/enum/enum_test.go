package enum_test

import (
	"errors"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

func TestNamesReadBackAndOthersAreRefused(t *testing.T) {
	tides, tide := enum.New[int]("sea", "tide", "ebb", "flood"), 0
	if text, err := tides.Marshal(1); string(text) != "flood" || err != nil || tides.Unmarshal(&tide, []byte("FLOOD")) != nil || tide != 1 {
		t.Errorf("wrote %q, %v; read %d", text, err, tide)
	}
	const want = `sea: there is no tide "tide(2)": choose from ebb, flood`
	if _, err := tides.Marshal(2); !errors.Is(err, fault.ErrInvalid) || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
