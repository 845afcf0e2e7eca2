package building_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func saved(tb testing.TB) []byte {
	tb.Helper()
	data, err := os.ReadFile("testdata/house.v1.json")
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestJSONKeepsEveryBit(t *testing.T) {
	for seed := range rounds(2, 100) {
		b := ordinary(t, 3*seed)
		var file bytes.Buffer
		if err := building.WriteJSON(&file, b); err != nil {
			t.Fatal(err)
		}
		if again, err := building.ReadJSON(&file); err != nil || !reflect.DeepEqual(again, b) {
			t.Errorf("seed %d: the plan came back changed (%v)", seed, err)
		}
	}
}

func TestAFileOfVersionOneOpensWhole(t *testing.T) {
	data := saved(t)
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(string(data))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for form, file := range [][]byte{data, append([]byte("\ufeff"), data...), wide} {
		b, err := building.ReadJSON(bytes.NewReader(file))
		if err != nil {
			t.Fatalf("form %d: %v", form, err)
		}
		var again bytes.Buffer
		var got, want any
		if err := errors.Join(building.WriteJSON(&again, b), json.Unmarshal(again.Bytes(), &got), json.Unmarshal(data, &want)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("form %d: something was lost (%v)", form, err)
		}
	}
}

func TestOtherJSONIsRefusedByName(t *testing.T) {
	good := string(saved(t))
	for want, file := range map[string]string{
		"not a plan in JSON": good[:len(good)/2],
		"worldsmith/dungeon": `{"format":"worldsmith/dungeon","version":1}`,
		"version 2":          strings.Replace(good, `"version":1`, `"version":2`, 1),
		"castle":             strings.Replace(good, `"use":"house"`, `"use":"castle"`, 1),
		"not on the slab":    strings.Replace(good, `"slab":0.2`, `"slab":0.3`, 1),
	} {
		if _, err := building.ReadJSON(strings.NewReader(file)); !errors.Is(err, building.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestSVGLabelsEachRoomAndKeepsNamesAsText(t *testing.T) {
	const name = `</text><script>"&`
	b := generate(t, 1, box(10, 8), building.WithFloors(1), building.WithProgramme(building.RoomSpec{Kind: name}, building.RoomSpec{Kind: building.Kitchen}))
	var file bytes.Buffer
	if err := building.WriteSVG(&file, b, 0); err != nil {
		t.Fatal(err)
	}
	var sheet struct {
		Texts []string `xml:"text"`
		Paths []struct {
			D string `xml:"d,attr"`
		} `xml:"path"`
	}
	if err := xml.Unmarshal(file.Bytes(), &sheet); err != nil {
		t.Fatal(err)
	}
	swings := 0
	for _, path := range sheet.Paths {
		swings += strings.Count(path.D, "A")
	}
	if doors := len(openingsOf(b.Floors[0], building.Door)); swings != doors {
		t.Errorf("%d doors have %d swings", doors, swings)
	}
	for _, r := range b.Floors[0].Rooms {
		if want := fmt.Sprintf("%s|%.1f m²", r.Kind, r.Shape.Area()); !strings.Contains(strings.Join(sheet.Texts, "|"), want) {
			t.Errorf("%q lacks %q", sheet.Texts, want)
		}
	}
}

func TestGoldenSVG(t *testing.T) {
	b, err := building.ReadJSON(bytes.NewReader(saved(t)))
	var file strings.Builder
	if err := errors.Join(err, building.WriteSVG(&file, b, 0)); err != nil {
		t.Fatal(err)
	}
	testkit.Golden(t, "494ade436f8a9bde", file.String())
}

func FuzzReadJSON(f *testing.F) {
	var shed bytes.Buffer
	if err := building.WriteJSON(&shed, generate(f, 1, box(3, 3), building.WithUse(building.OpenHall))); err != nil {
		f.Fatal(err)
	}
	f.Add(shed.Bytes())
	f.Add(saved(f))
	f.Fuzz(func(t *testing.T, file []byte) {
		b, err := building.ReadJSON(bytes.NewReader(file))
		if err != nil {
			return
		}
		if err := building.WriteSVG(io.Discard, b, len(b.Floors)-1); err != nil {
			t.Error(err)
		}
		if ids := b.RoomIDs(); len(ids) > 0 {
			if _, err := b.Route(ids[0], ids[len(ids)-1]); err != nil {
				t.Error(err)
			}
		}
	})
}

func FuzzParseSurfaceCode(f *testing.F) {
	f.Add("010203")
	f.Fuzz(func(t *testing.T, text string) {
		if code, err := building.ParseSurfaceCode(text); err == nil && !strings.HasPrefix(strings.TrimSpace(text), code.String()) {
			t.Errorf("%q reads as %v", text, code)
		}
	})
}
