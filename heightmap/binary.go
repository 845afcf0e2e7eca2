package heightmap

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The binary form is a header, the samples as float32 row by row, and the CRC-32 of both.
// All is little-endian.
const (
	binaryMagic   = "WSHM"
	binaryVersion = 1
	binaryChunk   = 1 << 14 // samples read or written at a time
)

type binaryHeader struct {
	Magic            [len(binaryMagic)]byte
	Version          uint32
	Cols, Rows       uint32
	OriginX, OriginY float64
	Spacing          float64
}

// WriteBinary writes m in a form that [ReadBinary] restores bit for bit.
func WriteBinary(w io.Writer, m *Map) error {
	if err := m.Validate(); err != nil {
		return err
	}
	if w == nil {
		return fault.Invalidf("heightmap: the writer is nil")
	}
	sum := crc32.NewIEEE()
	summed := io.MultiWriter(w, sum)
	header := binaryHeader{[4]byte([]byte(binaryMagic)), binaryVersion, uint32(m.Cols), uint32(m.Rows), m.Origin.X, m.Origin.Y, m.Spacing}
	err := binary.Write(summed, binary.LittleEndian, header)
	for start := 0; err == nil && start < len(m.Cells); start += binaryChunk {
		err = binary.Write(summed, binary.LittleEndian, m.Cells[start:min(start+binaryChunk, len(m.Cells))])
	}
	if err == nil {
		err = binary.Write(w, binary.LittleEndian, sum.Sum32())
	}
	if err != nil {
		return fmt.Errorf("heightmap: %w", err)
	}
	return nil
}

// ReadBinary reads a file of [WriteBinary], which may be gzipped.
func ReadBinary(r io.Reader) (*Map, error) {
	r, err := text.Gunzip(r)
	if err != nil {
		return nil, text.Wrap("heightmap", err)
	}
	sum := crc32.NewIEEE()
	summed := io.TeeReader(r, sum)
	var header binaryHeader
	if err := binary.Read(summed, binary.LittleEndian, &header); err != nil {
		return nil, readError("header", err)
	}
	m, err := header.emptyMap()
	if err != nil {
		return nil, err
	}
	// The samples are appended, so that memory follows the file and not its header.
	for total := m.Cols * m.Rows; len(m.Cells) < total; {
		start := len(m.Cells)
		m.Cells = append(m.Cells, make([]float32, min(binaryChunk, total-start))...)
		if err := binary.Read(summed, binary.LittleEndian, m.Cells[start:]); err != nil {
			return nil, readError(fmt.Sprintf("%d×%d samples", m.Cols, m.Rows), err)
		}
	}
	var stored uint32
	if err := binary.Read(r, binary.LittleEndian, &stored); err != nil {
		return nil, readError("checksum", err)
	}
	if stored != sum.Sum32() {
		return nil, fault.Formatf("heightmap: the file is damaged: its checksum does not match")
	}
	if err := m.Validate(); err != nil {
		return nil, fault.Formatf("%s", err.Error())
	}
	return m, nil
}

// emptyMap returns the map that the header describes, with no samples yet.
func (h binaryHeader) emptyMap() (*Map, error) {
	switch {
	case string(h.Magic[:]) != binaryMagic:
		return nil, fault.Formatf("heightmap: the file begins with %q, not %q", h.Magic[:], binaryMagic)
	case h.Version != binaryVersion:
		return nil, fault.Formatf("heightmap: the file has version %d, but this library reads only version %d", h.Version, binaryVersion)
	case max(uint64(h.Cols)*uint64(h.Rows), uint64(h.Cols), uint64(h.Rows)) > MaxSamples:
		return nil, fault.Limitf("heightmap: the file claims %d×%d samples, more than the limit of %d", h.Cols, h.Rows, MaxSamples)
	}
	m := &Map{Origin: polygon.Point{X: h.OriginX, Y: h.OriginY}, Spacing: h.Spacing}
	m.Cols, m.Rows = int(h.Cols), int(h.Rows)
	if err := m.Lattice().Validate(); err != nil {
		return nil, fault.Formatf("%s, in the file's header", err.Error())
	}
	return m, nil
}

func readError(part string, err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.Formatf("heightmap: the file is truncated in its %s", part)
	}
	return text.Wrap("heightmap", err)
}
