package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/paulmach/osm/osmpbf"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
)

// readPlace reads a map, and keeps the limit buildings nearest its middle, or all if limit is 0.
func readPlace(ctx context.Context, job *cli.Job, path string, limit int) (*footprint.Place, error) {
	progress := footprint.WithProgress(job.Progress("reading the map"))
	place, err := cli.Read(path, func(r io.Reader) (*footprint.Place, error) {
		in := bufio.NewReader(r)
		if head, _ := in.Peek(16); !bytes.Contains(head, []byte("OSMHeader")) {
			return footprint.Read(ctx, in, progress)
		}
		scanner := osmpbf.New(ctx, in, runtime.GOMAXPROCS(0))
		defer scanner.Close()
		return footprint.Scan(ctx, scanner, progress)
	})
	if err != nil {
		return nil, err
	}
	if len(place.Buildings) == 0 {
		return nil, fmt.Errorf("%s holds no buildings (%d warnings)", path, len(place.Warnings))
	}
	if limit > 0 && limit < len(place.Buildings) {
		slices.SortStableFunc(place.Buildings, func(a, b footprint.Footprint) int {
			return cmp.Compare(a.Outline.Centroid().Length(), b.Outline.Centroid().Length())
		})
		place.Buildings = place.Buildings[:limit]
	}
	return place, nil
}

func writeWarnings(job *cli.Job, buildings int, warnings []footprint.Warning) error {
	job.Printf("%d buildings, %d warnings\n", buildings, len(warnings))
	return job.Write("warnings.txt", func(w io.Writer) error {
		for _, warning := range warnings {
			if _, err := fmt.Fprintln(w, warning); err != nil {
				return err
			}
		}
		return nil
	})
}
