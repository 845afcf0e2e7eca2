// Render draws a GLB file as a PNG, for the pictures in the manual. It needs no graphics card.
//
//	render IN.glb OUT.png [-node NAME] [-cut Y] [-eye X,Y,Z] [-at X,Y,Z] [-top] [-size WxH]
package main

import (
	"errors"
	"flag"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// A shot is what to draw, and from where.
type shot struct {
	node    string
	cut     float64    // all above this height is hidden
	eye, at *mesh.Vec3 // nil frames the whole scene
	top     bool
	size    image.Point
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "render:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	s := shot{size: image.Pt(1400, 900)}
	flags := flag.NewFlagSet("render", flag.ExitOnError)
	flags.StringVar(&s.node, "node", "", "draw only the node of this `name`")
	flags.Float64Var(&s.cut, "cut", math.Inf(1), "hide all above this `height`")
	flags.BoolVar(&s.top, "top", false, "look straight down, with north up")
	flags.Func("eye", "the camera's position, `X,Y,Z`", point(&s.eye))
	flags.Func("at", "what it looks at, `X,Y,Z`", point(&s.at))
	flags.Func("size", "the picture's size, `WxH`", func(text string) error {
		_, err := fmt.Sscanf(text, "%dx%d", &s.size.X, &s.size.Y)
		return err
	})
	if len(args) < 2 {
		return errors.New("usage: render IN.glb OUT.png [flags]")
	}
	_ = flags.Parse(args[2:]) // it exits on an error

	in, err := os.Open(args[0])
	if err != nil {
		return err
	}
	defer in.Close()
	root, err := mesh.ReadGLB(in)
	if err != nil {
		return err
	}
	picture, err := s.take(root)
	if err != nil {
		return err
	}
	out, err := os.Create(args[1])
	if err != nil {
		return err
	}
	return errors.Join(png.Encode(out, picture), out.Close())
}

func point(into **mesh.Vec3) func(string) error {
	return func(text string) error {
		p := new(mesh.Vec3)
		*into = p
		_, err := fmt.Sscanf(text, "%g,%g,%g", &p[0], &p[1], &p[2])
		return err
	}
}

func (s shot) take(root *mesh.Node) (*image.RGBA, error) {
	sc, err := gather(root, s.node, s.cut)
	if err != nil {
		return nil, err
	}
	centre, span := sc.bounds.Centre(), sc.bounds.Size().Length()
	if s.at != nil {
		centre = *s.at
	}
	eye := centre.Add(mesh.Vec3{0.55, 0.65, 0.95}.Scale(0.85 * span))
	if s.eye != nil {
		eye = *s.eye
	}
	size := s.size.Mul(supersampling)
	view := perspective(eye, centre, size)
	if s.top {
		extent := sc.bounds.Size()
		scale := 0.96 * min(float64(size.X)/extent[0], float64(size.Y)/extent[2])
		view = orthographic(centre.Add(mesh.Vec3{0, span, 0}), mesh.Vec3{0, -1, 0}, scale, size)
	}
	return light(sc, view, eye.Distance(centre)), nil
}
