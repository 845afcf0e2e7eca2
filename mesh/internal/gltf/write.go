package gltf

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"io"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// The words that open a GLB and its two chunks.
const (
	fileMagic   = "glTF"
	jsonChunk   = "JSON"
	binaryChunk = "BIN\x00"

	fileHeaderSize  = 12
	chunkHeaderSize = 8
)

// MaxSize is the size in bytes of the largest file that is written or read.
const MaxSize = math.MaxInt32

// A Builder gathers a document and the contents of its buffer views.
type Builder struct {
	Document
	views [][][]byte // the pieces of each view; a piece is never copied to make room
	size  int64
}

// AddView adds an empty buffer view, and returns its number.
func (b *Builder) AddView(stride, target int) *int {
	b.BufferViews = append(b.BufferViews, BufferView{ByteStride: stride, Target: target})
	b.views = append(b.views, nil)
	return Last(b.views)
}

// Extend adds n bytes to a view, at a multiple of align. It returns their offset, and the bytes to be filled.
func (b *Builder) Extend(view, n, align int) (offset int, space []byte) {
	const largestPiece = 1 << 20
	length, pieces := &b.BufferViews[view].ByteLength, b.views[view]
	gap := -*length & (align - 1)
	if last := len(pieces) - 1; last < 0 || cap(pieces[last])-len(pieces[last]) < gap+n {
		pieces = append(pieces, make([]byte, 0, max(gap+n, min(*length, largestPiece))))
		b.views[view] = pieces
	}
	piece := &pieces[len(pieces)-1]
	*piece = (*piece)[:len(*piece)+gap+n]
	offset = *length + gap
	*length += gap + n
	b.size += int64(gap + n)
	return offset, (*piece)[len(*piece)-n:]
}

// CheckSize reports whether the views have outgrown a file.
func (b *Builder) CheckSize() error { return checkSize(b.size) }

func checkSize(size int64) error {
	if size > MaxSize {
		return fault.Limitf("the file would be larger than the limit of 2 GiB")
	}
	return nil
}

// Last returns the number of the last item of a list, as the document refers to it.
func Last[T any](list []T) *int {
	i := len(list) - 1
	return &i
}

// Write writes the GLB.
func (b *Builder) Write(w io.Writer) error {
	if err := b.CheckSize(); err != nil {
		return err
	}
	binarySize := 0
	for i := range b.BufferViews {
		b.BufferViews[i].ByteOffset = binarySize
		binarySize += padded(b.BufferViews[i].ByteLength)
	}
	size := int64(fileHeaderSize + chunkHeaderSize)
	if binarySize > 0 {
		b.Buffers = []Buffer{{ByteLength: binarySize}}
		size += chunkHeaderSize + int64(binarySize)
	}
	document, err := json.Marshal(&b.Document)
	if err != nil {
		return fault.Invalidf("%w", err)
	}
	size += int64(padded(len(document)))
	if err := checkSize(size); err != nil {
		return err
	}
	word := func(n int) []byte { return binary.LittleEndian.AppendUint32(nil, uint32(n)) }
	pieces := [][]byte{
		[]byte(fileMagic), word(2), word(int(size)),
		word(padded(len(document))), []byte(jsonChunk), document, []byte("   ")[:-len(document)&3],
	}
	if binarySize > 0 {
		pieces = append(pieces, word(binarySize), []byte(binaryChunk))
	}
	for i, view := range b.views {
		pieces = append(append(pieces, view...), make([]byte, -b.BufferViews[i].ByteLength&3))
	}
	out := bufio.NewWriter(w)
	for _, piece := range pieces {
		if _, err := out.Write(piece); err != nil {
			return err
		}
	}
	return out.Flush()
}

func padded(n int) int { return (n + 3) &^ 3 }
