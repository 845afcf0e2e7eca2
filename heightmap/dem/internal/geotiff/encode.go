package geotiff

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"maps"
	"math"
	"slices"
)

// stripBytes is about the size of a strip before it is compressed.
const stripBytes = 1 << 18

// Encode writes img, which must be placed with north up, as little-endian float32 in
// deflated strips with the floating-point predictor. NaN is its no-data value.
func Encode(w io.Writer, img *Image) error {
	var file bytes.Buffer
	file.WriteString("II*\x00....") // the dots will say where the tags are
	stripRows := min(max(stripBytes/(4*img.Cols), 1), img.Rows)
	var offsets, counts []int
	z, line := zlib.NewWriter(&file), make([]byte, 4*img.Cols)
	for top := 0; top < img.Rows; top += stripRows {
		start := file.Len()
		z.Reset(&file)
		for y := top; y < min(top+stripRows, img.Rows); y++ {
			splitPlanes(line, img.Row(y))
			if _, err := z.Write(line); err != nil {
				return err
			}
		}
		if err := z.Close(); err != nil {
			return err
		}
		offsets, counts = append(offsets, start), append(counts, file.Len()-start)
	}
	fields := img.geoFields()
	maps.Copy(fields, map[uint16]field{
		tagWidth: longs(img.Cols), tagHeight: longs(img.Rows), tagRowsPerStrip: longs(stripRows),
		tagStripOffsets: longs(offsets...), tagStripByteCounts: longs(counts...),
		tagBitsPerSample: shorts(32), tagSampleFormat: shorts(floating), tagSamplesPerPixel: shorts(1),
		tagCompression: shorts(deflated), tagPredictor: shorts(floatDifferenced),
		tagPhotometric: shorts(greyscale), tagPlanar: shorts(1),
		tagGDALNoData: {typeASCII, []byte("nan\x00")},
	})
	data := append(file.Bytes(), make([]byte, file.Len()%2)...) // tags start on an even byte
	binary.LittleEndian.PutUint32(data[4:], uint32(len(data)))
	_, err := w.Write(appendDirectory(data, fields))
	return err
}

// splitPlanes applies the floating-point predictor; see [layout.gatherPlanes].
func splitPlanes(line []byte, samples []float32) {
	var previous byte
	for plane := range 4 {
		for x, v := range samples {
			b := byte(math.Float32bits(v) >> (24 - 8*plane))
			line[plane*len(samples)+x], previous = b-previous, b
		}
	}
}

func (img *Image) geoFields() map[uint16]field {
	keys := []int{1, 1, 0, len(img.Codes) + len(img.Numbers)} // version 1, revision 1.0
	var numbers []float64
	all := slices.AppendSeq(slices.Collect(maps.Keys(img.Codes)), maps.Keys(img.Numbers))
	slices.Sort(all)
	for _, key := range all {
		if code, ok := img.Codes[key]; ok {
			keys = append(keys, int(key), 0, 1, code)
		} else {
			keys = append(keys, int(key), tagGeoDoubles, 1, len(numbers))
			numbers = append(numbers, img.Numbers[key])
		}
	}
	fields := map[uint16]field{
		tagPixelScale: doubles(img.Across.X, -img.Down.Y, 0),
		tagTiepoint:   doubles(0, 0, 0, img.Origin.X, img.Origin.Y, 0),
		tagGeoKeys:    shorts(keys...),
	}
	if len(numbers) > 0 {
		fields[tagGeoDoubles] = doubles(numbers...)
	}
	return fields
}

// appendDirectory adds the list of tags, and after it the values too long to fit in it.
func appendDirectory(file []byte, fields map[uint16]field) []byte {
	le := binary.LittleEndian
	end := len(file) + 2 + 12*len(fields) + 4
	var long []byte
	file = le.AppendUint16(file, uint16(len(fields)))
	for _, tag := range slices.Sorted(maps.Keys(fields)) {
		f := fields[tag]
		file = le.AppendUint16(le.AppendUint16(file, tag), f.kind)
		file = le.AppendUint32(file, uint32(len(f.values)/typeSize(f.kind)))
		if len(f.values) <= 4 {
			file = append(append(file, f.values...), make([]byte, 4-len(f.values))...)
		} else {
			file = le.AppendUint32(file, uint32(end+len(long)))
			long = append(long, f.values...)
		}
	}
	return append(le.AppendUint32(file, 0), long...)
}

func shorts(values ...int) field {
	f := field{kind: typeShort}
	for _, v := range values {
		f.values = binary.LittleEndian.AppendUint16(f.values, uint16(v))
	}
	return f
}

func longs(values ...int) field {
	f := field{kind: typeLong}
	for _, v := range values {
		f.values = binary.LittleEndian.AppendUint32(f.values, uint32(v))
	}
	return f
}

func doubles(values ...float64) field {
	f := field{kind: typeDouble}
	for _, v := range values {
		f.values = binary.LittleEndian.AppendUint64(f.values, math.Float64bits(v))
	}
	return f
}
