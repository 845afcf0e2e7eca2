package gltf

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"net/url"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// A File is a document and the means to get at its data.
type File struct {
	Document
	binary []byte
	load   func(name string) ([]byte, error)
	loaded map[string][]byte
	// Accessors may overlap, be used many times or have no data at all, so a small
	// file can claim any amount. This is how many more numbers will be decoded.
	allowance int64
}

// numbersPerByte is how many numbers each byte of a file allows to be decoded.
const numbersPerByte = 16

// Parse reads a GLB, or the JSON of a .gltf file. Load fetches the files that it names.
func Parse(data []byte, load func(name string) ([]byte, error)) (*File, error) {
	f := &File{load: load, loaded: make(map[string][]byte), allowance: 1<<20 + numbersPerByte*int64(len(data))}
	document, err := f.unpack(data)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(document, &f.Document); err != nil {
		return nil, fault.Formatf("its JSON: %w", err)
	}
	if !strings.HasPrefix(f.Asset.Version, "2.") {
		return nil, fault.Formatf("the version is %q, and only glTF 2 is read", f.Asset.Version)
	}
	for _, name := range f.ExtensionsRequired {
		if name != "KHR_mesh_quantization" && name != TextureTransformExtension && name != "KHR_lights_punctual" && !strings.HasPrefix(name, "KHR_materials_") {
			return nil, fault.Formatf("it needs the extension %s, which is not read; export it without", name)
		}
	}
	return f, nil
}

// unpack returns the JSON of a file, and keeps its binary chunk.
func (f *File) unpack(data []byte) (document []byte, err error) {
	if !bytes.HasPrefix(data, []byte(fileMagic)) {
		document, err = text.ReadAll(bytes.NewReader(data), MaxSize)
		if err != nil || !bytes.HasPrefix(bytes.TrimSpace(document), []byte("{")) {
			return nil, fault.Formatf("the file begins with neither %q nor JSON", fileMagic)
		}
		return document, nil
	}
	if len(data) < fileHeaderSize {
		return nil, fault.Formatf("the file is cut short in its header")
	}
	if version := binary.LittleEndian.Uint32(data[4:]); version != 2 {
		return nil, fault.Formatf("the version is %d, and only glTF 2 is read", version)
	}
	size := int64(binary.LittleEndian.Uint32(data[8:]))
	if size > int64(len(data)) || size < fileHeaderSize {
		return nil, fault.Formatf("the header claims %d bytes, but the file has %d", size, len(data))
	}
	for rest := data[fileHeaderSize:size]; len(rest) >= chunkHeaderSize; {
		length, kind := int64(binary.LittleEndian.Uint32(rest)), string(rest[4:chunkHeaderSize])
		if rest = rest[chunkHeaderSize:]; length > int64(len(rest)) {
			return nil, fault.Formatf("a chunk claims %d bytes, but %d are left", length, len(rest))
		}
		switch kind {
		case jsonChunk:
			document = bytes.TrimPrefix(bytes.TrimRight(rest[:length], "\x00"), []byte("\ufeff"))
		case binaryChunk:
			f.binary = rest[:length]
		}
		rest = rest[length:]
	}
	return document, nil
}

// Item returns item i of a list of the document.
func Item[T any](list []T, i int, what string) (*T, error) {
	if i < 0 || i >= len(list) {
		return nil, fault.Formatf("there is no %s %d", what, i)
	}
	return &list[i], nil
}

// resource returns the data in a URI, or in the file that it names.
func (f *File) resource(uri string) (data []byte, err error) {
	if data, ok := f.loaded[uri]; ok {
		return data, nil
	}
	if _, encoded, ok := strings.Cut(uri, ";base64,"); ok && strings.HasPrefix(uri, "data:") {
		data, err = base64.StdEncoding.DecodeString(encoded)
	} else if name, escapeErr := url.PathUnescape(uri); escapeErr == nil {
		data, err = f.load(name)
	} else {
		data, err = f.load(uri)
	}
	f.loaded[uri] = data
	f.allowance += numbersPerByte * int64(len(data))
	return data, err
}

func (f *File) view(i int) (data []byte, stride int, err error) {
	view, err := Item(f.BufferViews, i, "buffer view")
	if err != nil {
		return nil, 0, err
	}
	buffer, err := Item(f.Buffers, view.Buffer, "buffer")
	if err != nil {
		return nil, 0, err
	}
	if data = f.binary; buffer.URI != "" {
		if data, err = f.resource(buffer.URI); err != nil {
			return nil, 0, err
		}
	}
	if min(view.ByteOffset, view.ByteLength, view.ByteStride) < 0 || view.ByteLength > len(data)-view.ByteOffset {
		return nil, 0, fault.Formatf("buffer view %d lies outside its buffer of %d bytes", i, len(data))
	}
	return data[view.ByteOffset:][:view.ByteLength:view.ByteLength], view.ByteStride, nil
}

// Picture returns the file of an image.
func (f *File) Picture(image *Image) ([]byte, error) {
	if image.BufferView == nil {
		return f.resource(image.URI)
	}
	data, _, err := f.view(*image.BufferView)
	return data, err
}

var (
	widths = map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}
	sizes  = map[int]int{Byte: 1, UnsignedByte: 1, Short: 2, UnsignedShort: 2, UnsignedInt: 4, Float: 4}
)

// Numbers decodes accessor i, whose elements must each have from least to most numbers.
func (f *File) Numbers(i, least, most int) (numbers []float64, width int, err error) {
	a, err := Item(f.Accessors, i, "accessor")
	if err != nil {
		return nil, 0, err
	}
	if width = widths[a.Type]; width < least || width > most {
		return nil, 0, fault.Formatf("accessor %d is of the wrong type, %q", i, a.Type)
	}
	if numbers, err = f.decode(*a, width); err == nil && a.Sparse != nil {
		err = f.patch(numbers, *a, width)
	}
	if err != nil {
		return nil, 0, fmt.Errorf("accessor %d: %w", i, err)
	}
	return numbers, width, nil
}

// patch applies the sparse part of an accessor to its numbers.
func (f *File) patch(numbers []float64, a Accessor, width int) error {
	where, what := a.Sparse.Indices, a.Sparse.Values
	where.Count = a.Sparse.Count
	what.Count, what.ComponentType, what.Normalized = a.Sparse.Count, a.ComponentType, a.Normalized
	places, err := f.decode(where, 1)
	if err != nil {
		return err
	}
	values, err := f.decode(what, width)
	if err != nil {
		return err
	}
	for i, place := range places {
		if !(place >= 0 && place < float64(a.Count)) {
			return fault.Formatf("it replaces element %v of %d", place, a.Count)
		}
		copy(numbers[int(place)*width:], values[i*width:][:width])
	}
	return nil
}

func (f *File) decode(a Accessor, width int) (numbers []float64, err error) {
	size := sizes[a.ComponentType]
	if size == 0 || a.Count < 0 || a.ByteOffset < 0 {
		return nil, fault.Formatf("its component type %d, count %d or offset %d is not allowed", a.ComponentType, a.Count, a.ByteOffset)
	}
	var data []byte
	var stride int
	if a.BufferView != nil {
		if data, stride, err = f.view(*a.BufferView); err != nil {
			return nil, err
		}
		stride = max(stride, size*width)
		if room := len(data) - a.ByteOffset; room < size*width || a.Count > (room-size*width)/stride+1 {
			return nil, fault.Formatf("its %d elements do not fit its buffer view of %d bytes", a.Count, len(data))
		}
	}
	if int64(a.Count) > min(f.allowance, MaxSize/8)/int64(width) {
		return nil, fault.Limitf("the file unpacks to more than the limit of %d numbers for each of its bytes", numbersPerByte)
	}
	numbers = make([]float64, a.Count*width)
	f.allowance -= int64(len(numbers))
	if a.BufferView == nil {
		return numbers, nil
	}
	for i := range numbers {
		x, full := component(data[a.ByteOffset+i/width*stride+i%width*size:], a.ComponentType)
		if a.Normalized {
			x = max(x/full, -1)
		}
		numbers[i] = x
	}
	return numbers, nil
}

// component returns the number at the start of data, and the one that stands for 1 if it is normalised.
func component(data []byte, kind int) (x, full float64) {
	switch kind {
	case Byte:
		return float64(int8(data[0])), math.MaxInt8
	case UnsignedByte:
		return float64(data[0]), math.MaxUint8
	case Short:
		return float64(int16(binary.LittleEndian.Uint16(data))), math.MaxInt16
	case UnsignedShort:
		return float64(binary.LittleEndian.Uint16(data)), math.MaxUint16
	case UnsignedInt:
		return float64(binary.LittleEndian.Uint32(data)), math.MaxUint32
	}
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(data))), 1
}
