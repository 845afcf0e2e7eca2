package footprint

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/text"
)

// An xmlElement is a node, a way or a relation whose end tag has not come yet.
// It is read here, and not by package osmxml, which does not see JOSM's deletions.
type xmlElement struct {
	kind    string
	deleted bool
	at      position
	way
	members []member
	inWay   bool // within a member that is a way
}

func (s *source) readXML(r io.Reader) error {
	d := xml.NewDecoder(r)
	var open xmlElement
	for depth, began := 0, false; ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) && began {
			return nil
		}
		if err != nil {
			return fmt.Errorf("the XML is malformed or cut short: %w", err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			depth, began = depth+1, true
			err = open.start(t, depth)
		case xml.CharData:
			if open.kind == "remark" && depth == 2 {
				s.remark(string(t))
			}
		case xml.EndElement:
			if depth--; depth == 1 {
				err = s.addXML(&open)
			}
		}
		if err != nil {
			line, _ := d.InputPos()
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
}

func (e *xmlElement) start(t xml.StartElement, depth int) error {
	switch name := strings.ToLower(t.Name.Local); {
	case depth == 1 && name != "osm":
		return fmt.Errorf("the document is <%.40s>, not <osm>", t.Name.Local)
	case depth == 2:
		*e = xmlElement{kind: name, at: xmlPosition(t)}
		e.deleted = strings.EqualFold(attribute(t, "action"), "delete") || strings.EqualFold(attribute(t, "visible"), "false")
		if name == "node" || name == "way" || name == "relation" {
			return xmlID(t, "id", &e.id)
		}
	case name == "tag":
		if e.tags == nil {
			e.tags = tags{}
		}
		e.tags[attribute(t, "k")] = attribute(t, "v")
	case name == "member":
		if e.inWay = strings.EqualFold(attribute(t, "type"), "way"); e.inWay {
			e.members = append(e.members, member{role: attribute(t, "role")})
			return xmlID(t, "ref", &e.members[len(e.members)-1].ref)
		}
	case name == "nd" && e.inWay:
		last := &e.members[len(e.members)-1]
		last.inline = append(last.inline, xmlPosition(t))
	case name == "nd" && e.kind == "way":
		at := xmlPosition(t)
		e.inline = append(e.inline, at)
		if !at.known() || attribute(t, "ref") != "" {
			e.refs = append(e.refs, 0)
			return xmlID(t, "ref", &e.refs[len(e.refs)-1])
		}
	}
	return nil
}

func (s *source) addXML(e *xmlElement) error {
	switch {
	case e.deleted:
	case e.kind == "node":
		return s.addNode(e.id, e.at, e.tags)
	case e.kind == "way":
		return s.addWay(e.way)
	case e.kind == "relation":
		return s.addRelation(relation{e.id, e.tags, e.members})
	}
	return nil
}

// remark passes on what an Overpass server says when a query fails halfway.
func (s *source) remark(words string) {
	if words = strings.TrimSpace(words); words != "" {
		s.warnings = append(s.warnings, Warning{Reason: fmt.Sprintf("the file may be incomplete; its server remarks %.200q", words)})
	}
}

func attribute(t xml.StartElement, name string) string {
	for _, a := range t.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func xmlID(t xml.StartElement, name string, id *int64) (err error) {
	if *id, err = strconv.ParseInt(attribute(t, name), 10, 64); err != nil {
		return fmt.Errorf("the %s of <%s> is %.40q, not a whole number", name, t.Name.Local, attribute(t, name))
	}
	return nil
}

func xmlPosition(t xml.StartElement) position {
	if attribute(t, "lat") == "" {
		return nowhere()
	}
	return parsePosition(attribute(t, "lon"), attribute(t, "lat"))
}

func parsePosition(lonText, latText string) position {
	lon, errLon := text.ParseFloat(lonText)
	lat, errLat := text.ParseFloat(latText)
	if errLon != nil || errLat != nil {
		return nowhere()
	}
	return position{lon, lat}
}
