package building

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

const (
	formatName    = "worldsmith/building"
	formatVersion = 1
	maxFileBytes  = 256 << 20
)

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// WriteJSON saves a valid plan, exactly: [ReadJSON] returns an equal one.
func WriteJSON(w io.Writer, b *Building) error {
	if w == nil {
		return fault.Invalidf("building: the writer is nil")
	}
	if err := b.Validate(); err != nil {
		return err
	}
	err := json.NewEncoder(w).Encode(struct {
		header
		*Building
	}{header{formatName, formatVersion}, b})
	if err != nil {
		return fmt.Errorf("building: writing JSON: %w", err)
	}
	return nil
}

// ReadJSON loads a plan that [WriteJSON] saved, and refuses one that fails [Building.Validate].
func ReadJSON(r io.Reader) (*Building, error) {
	if r == nil {
		return nil, fault.Invalidf("building: the reader is nil")
	}
	data, err := text.ReadAll(r, maxFileBytes)
	if err != nil {
		return nil, text.Wrap("building", err)
	}
	var h header
	switch err := json.Unmarshal(data, &h); {
	case err != nil:
		return nil, fault.Formatf("building: the file is not a plan in JSON: %w", err)
	case h.Format != formatName:
		return nil, fault.Formatf("building: the file's format is %.40q, not %q", h.Format, formatName)
	case h.Version < 1 || h.Version > formatVersion:
		return nil, fault.Formatf("building: the file is of version %d, and this library reads up to %d", h.Version, formatVersion)
	}
	b := new(Building)
	if err = json.Unmarshal(data, b); err == nil {
		err = b.Validate()
	}
	if err != nil {
		return nil, fault.Formatf("building: in the file, %s", strings.TrimPrefix(err.Error(), "building: "))
	}
	return b, nil
}
