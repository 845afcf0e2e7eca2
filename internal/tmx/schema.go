package tmx

import "encoding/xml"

// The elements of the format, for both reading and writing.

type mapXML struct {
	XMLName      xml.Name       `xml:"map"`
	Version      string         `xml:"version,attr"`
	Orientation  string         `xml:"orientation,attr"`
	RenderOrder  string         `xml:"renderorder,attr"`
	Width        int            `xml:"width,attr"`
	Height       int            `xml:"height,attr"`
	TileWidth    int            `xml:"tilewidth,attr"`
	TileHeight   int            `xml:"tileheight,attr"`
	HexSide      int            `xml:"hexsidelength,attr,omitempty"`
	StaggerAxis  string         `xml:"staggeraxis,attr,omitempty"`
	StaggerIndex string         `xml:"staggerindex,attr,omitempty"`
	Infinite     int            `xml:"infinite,attr"`
	NextLayerID  int            `xml:"nextlayerid,attr"`
	NextObjectID int            `xml:"nextobjectid,attr"`
	Properties   *propertiesXML `xml:"properties"`
	Tilesets     []tilesetXML   `xml:"tileset"`
	Layers       []layerXML     `xml:",any"`
}

// A layerXML is a layer, an objectgroup or a group: one type keeps them in order.
type layerXML struct {
	XMLName xml.Name
	ID      int    `xml:"id,attr"`
	Name    string `xml:"name,attr"`
	Width   int    `xml:"width,attr,omitempty"`
	Height  int    `xml:"height,attr,omitempty"`
	Visible string `xml:"visible,attr,omitempty"`
	Look
	Properties *propertiesXML `xml:"properties"`
	Data       *dataXML       `xml:"data"`
	Objects    []objectXML    `xml:"object"`
	Children   []layerXML     `xml:",any"`
}

type dataXML struct {
	Encoding    string `xml:"encoding,attr,omitempty"`
	Compression string `xml:"compression,attr,omitempty"`
	Raw         string `xml:",innerxml"` // written: digits and base64 need no escapes, and keep their lines
	cellsXML
	Chunks []chunkXML `xml:"chunk"`
}

type cellsXML struct {
	Text  string `xml:",chardata"`
	Tiles []struct {
		GID GID `xml:"gid,attr"`
	} `xml:"tile"`
}

type chunkXML struct {
	X      int32 `xml:"x,attr"`
	Y      int32 `xml:"y,attr"`
	Width  int32 `xml:"width,attr"`
	Height int32 `xml:"height,attr"`
	cellsXML
}

type objectXML struct {
	ID         int            `xml:"id,attr"`
	Name       string         `xml:"name,attr,omitempty"`
	Type       string         `xml:"type,attr,omitempty"`
	Class      string         `xml:"class,attr,omitempty"` // the name of Type in Tiled 1.9 alone
	GID        GID            `xml:"gid,attr,omitempty"`
	X          float64        `xml:"x,attr"`
	Y          float64        `xml:"y,attr"`
	Width      float64        `xml:"width,attr,omitempty"`
	Height     float64        `xml:"height,attr,omitempty"`
	Properties *propertiesXML `xml:"properties"`
	Point      *struct{}      `xml:"point"`
}

type propertiesXML struct {
	List []propertyXML `xml:"property"`
}

type propertyXML struct {
	Name  string `xml:"name,attr"`
	Type  string `xml:"type,attr,omitempty"`
	Value string `xml:"value,attr"`
	Text  string `xml:",chardata"` // a value of several lines
}

type tilesetXML struct {
	XMLName         xml.Name            `xml:"tileset"`
	FirstGID        GID                 `xml:"firstgid,attr"`
	Source          string              `xml:"source,attr,omitempty"`
	Name            string              `xml:"name,attr"`
	TileWidth       int                 `xml:"tilewidth,attr"`
	TileHeight      int                 `xml:"tileheight,attr"`
	Spacing         int                 `xml:"spacing,attr,omitempty"`
	Margin          int                 `xml:"margin,attr,omitempty"`
	Count           int                 `xml:"tilecount,attr"`
	Columns         int                 `xml:"columns,attr"`
	Offset          *elementXML         `xml:"tileoffset"`
	Properties      *elementXML         `xml:"properties"`
	Image           *imageXML           `xml:"image"`
	Transformations *transformationsXML `xml:"transformations"`
	Tiles           []tileXML           `xml:"tile"`
	WangSets        *wangSetsXML        `xml:"wangsets"`
}

type transformationsXML struct {
	FlipH  int        `xml:"hflip,attr"`
	FlipV  int        `xml:"vflip,attr"`
	Rotate int        `xml:"rotate,attr"`
	Attrs  []xml.Attr `xml:",any,attr"`
}

type imageXML struct {
	Format      string   `xml:"format,attr,omitempty"`
	Source      string   `xml:"source,attr,omitempty"`
	Transparent string   `xml:"trans,attr,omitempty"`
	Width       int      `xml:"width,attr"`
	Height      int      `xml:"height,attr"`
	Data        *dataXML `xml:"data"`
}

type tileXML struct {
	ID          int            `xml:"id,attr"`
	Type        string         `xml:"type,attr,omitempty"`
	Class       string         `xml:"class,attr,omitempty"`
	Probability string         `xml:"probability,attr,omitempty"`
	X           int            `xml:"x,attr,omitempty"`
	Y           int            `xml:"y,attr,omitempty"`
	Width       int            `xml:"width,attr,omitempty"`
	Height      int            `xml:"height,attr,omitempty"`
	Properties  *propertiesXML `xml:"properties"`
	Image       *imageXML      `xml:"image"`
	Collision   *elementXML    `xml:"objectgroup"`
	Animation   *elementXML    `xml:"animation"`
}

// An elementXML is not understood, and is written back as it was read.
type elementXML struct {
	XMLName  xml.Name
	Attrs    []xml.Attr   `xml:",any,attr"`
	Children []elementXML `xml:",any"`
	Text     string       `xml:",chardata"`
}

// trim drops the indentation from within e, which may be nil.
func (e *elementXML) trim() {
	if e != nil && len(e.Children) > 0 {
		e.Text = ""
		for i := range e.Children {
			e.Children[i].trim()
		}
	}
}

type wangSetsXML struct {
	List []wangSetXML `xml:"wangset"`
}

type wangSetXML struct {
	Name    string     `xml:"name,attr"`
	Attrs   []xml.Attr `xml:",any,attr"`
	Colours []struct {
		Name        string     `xml:"name,attr"`
		Probability string     `xml:"probability,attr,omitempty"`
		Attrs       []xml.Attr `xml:",any,attr"`
	} `xml:"wangcolor"`
	Tiles []struct {
		ID     int    `xml:"tileid,attr"`
		WangID string `xml:"wangid,attr"`
	} `xml:"wangtile"`
}
