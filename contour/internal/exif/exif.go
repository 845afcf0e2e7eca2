// Package exif turns a photograph the way its camera says it was held.
package exif

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/draw"
)

// Orientation returns the Exif orientation of a JPEG, PNG, WebP or TIFF file,
// from 1 to 8. It is 1, for upright, if the file has none.
func Orientation(file []byte) int {
	const tag, entrySize = 0x0112, 12
	tiff := bytes.TrimPrefix(block(file), []byte(marker))
	if len(tiff) < 8 {
		return 1
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := skip(tiff, uint64(order.Uint32(tiff[4:])))
	if len(directory) < 2 {
		return 1
	}
	for n, entries := order.Uint16(directory), directory[2:]; n > 0 && len(entries) >= entrySize; n, entries = n-1, entries[entrySize:] {
		if v := order.Uint16(entries[8:]); order.Uint16(entries) == tag && v >= 1 && v <= 8 {
			return int(v)
		}
	}
	return 1
}

const marker = "Exif\x00\x00"

func skip(b []byte, n uint64) []byte { return b[min(n, uint64(len(b))):] }

// block returns a file from where its Exif data begins, or nothing.
func block(file []byte) []byte {
	switch string(file[:min(len(file), 2)]) {
	case "II", "MM":
		return file
	case "\xff\xd8":
		const app1, scan = 0xe1, 0xda
		for b := file[2:]; len(b) > 4 && b[0] == 0xff && b[1] != scan; b = skip(b, 2+uint64(binary.BigEndian.Uint16(b[2:]))) {
			if b[1] == app1 && bytes.HasPrefix(b[4:], []byte(marker)) {
				return b[4:]
			}
		}
	case "\x89P":
		for b := skip(file, 8); len(b) > 8; b = skip(b, 12+uint64(binary.BigEndian.Uint32(b))) {
			if string(b[4:8]) == "eXIf" {
				return b[8:]
			}
		}
	case "RI":
		for b := skip(file, 12); len(b) > 8; b = skip(b, 8+(uint64(binary.LittleEndian.Uint32(b[4:]))+1)&^1) {
			if string(b[:4]) == "EXIF" {
				return b[8:]
			}
		}
	}
	return nil
}

// Upright returns a picture that was stored with an orientation as it is meant to be seen.
func Upright(picture image.Image, orientation int) image.Image {
	if orientation == 1 {
		return picture
	}
	size := picture.Bounds().Size()
	transposed := orientation >= 5
	flipX := orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8
	flipY := orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7
	upright := image.Rectangle{Max: size}
	if transposed {
		upright = image.Rect(0, 0, size.Y, size.X)
	}
	out, row := image.NewRGBA(upright), image.NewRGBA(image.Rect(0, 0, size.X, 1))
	for y := range size.Y {
		draw.Draw(row, row.Rect, picture, picture.Bounds().Min.Add(image.Pt(0, y)), draw.Src)
		for x := range size.X {
			u, v := x, y
			if flipX {
				u = size.X - 1 - x
			}
			if flipY {
				v = size.Y - 1 - y
			}
			if transposed {
				u, v = v, u
			}
			out.SetRGBA(u, v, row.RGBAAt(x, 0))
		}
	}
	return out
}
