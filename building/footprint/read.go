package footprint

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"unicode"

	"github.com/paulmach/osm"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	maxFileBytes = 4 << 30
	maxPoints    = 50_000_000 // nodes, references to them, and positions
)

// An Option changes how a map is read.
type Option func(*config) error

type config struct {
	frame    *polygon.Frame
	workers  int
	progress func(done float64)
}

// WithFrame sets the frame of the result, so that several files can share one.
func WithFrame(frame polygon.Frame) Option {
	return func(c *config) error {
		if err := frame.Validate(); err != nil {
			return fmt.Errorf("footprint: WithFrame: %w", err)
		}
		c.frame = &frame
		return nil
	}
}

// WithWorkers limits the work to n goroutines. By default there is one for each core.
func WithWorkers(n int) Option {
	return func(c *config) error {
		if n < 1 {
			return fault.Invalidf("footprint: WithWorkers(%d): want 1 or more", n)
		}
		c.workers = n
		return nil
	}
}

// WithProgress has report called after each stage, with a share that rises to 1.
func WithProgress(report func(done float64)) Option {
	return func(c *config) error {
		if report == nil {
			return fault.Invalidf("footprint: WithProgress: the function is nil")
		}
		c.progress = report
		return nil
	}
}

// Read reads OpenStreetMap XML, Overpass JSON or GeoJSON, told apart by their contents.
//
// The properties of GeoJSON features are read as OpenStreetMap tags. If no feature
// has a building tag, every polygon that is neither water nor green is a building.
func Read(ctx context.Context, r io.Reader, opts ...Option) (*Place, error) {
	return load(ctx, opts, func(s *source) error {
		decoded, err := text.NewDeclaredReader(r, maxFileBytes)
		if err != nil {
			return err
		}
		defer func() {
			if decoded.Guessed() {
				s.warnings = append(s.warnings, Warning{Reason: "the file is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8"})
			}
		}()
		in := bufio.NewReader(decoded)
		switch first, err := firstLetter(in); {
		case errors.Is(err, io.EOF):
			return errors.New("the file is empty")
		case err != nil:
			return err
		case first == '<':
			return s.readXML(in)
		case first == '{':
			return s.readJSON(in)
		case first == 0:
			return errors.New("the file is binary; if it is a PBF file, pass an osmpbf.Scanner to Scan")
		}
		return errors.New("the file is not OpenStreetMap XML, Overpass JSON or GeoJSON")
	})
}

// Scan reads what a scanner yields. The caller closes it.
func Scan(ctx context.Context, scanner osm.Scanner, opts ...Option) (*Place, error) {
	return load(ctx, opts, func(s *source) error {
		if scanner == nil {
			return fault.Invalidf("the scanner is nil")
		}
		for scanner.Scan() {
			if err := s.addObject(scanner.Object()); err != nil {
				return err
			}
		}
		return scanner.Err()
	})
}

func load(ctx context.Context, opts []Option, fill func(*source) error) (*Place, error) {
	cfg := config{progress: func(float64) {}}
	if err := option.Apply("footprint", &cfg, opts); err != nil {
		return nil, err
	}
	if ctx == nil {
		return nil, fault.Invalidf("footprint: the context is nil")
	}
	s := newSource(ctx)
	err := fill(s)
	if err != nil && ctx.Err() == nil {
		return nil, text.Wrap("footprint", err)
	}
	place, err := assemble(ctx, s, cfg)
	if err != nil {
		return nil, fmt.Errorf("footprint: %w", err)
	}
	return place, nil
}

// firstLetter returns the first byte that is not a space, and reads none that it need not.
func firstLetter(in *bufio.Reader) (byte, error) {
	for n := 1; ; n++ {
		if n > in.Size() {
			_, _ = in.Discard(n - 1) // they are all buffered
			n = 1
		}
		head, err := in.Peek(n)
		if err != nil {
			return 0, err
		}
		if !unicode.IsSpace(rune(head[n-1])) {
			return head[n-1], nil
		}
	}
}
