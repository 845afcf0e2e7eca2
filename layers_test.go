package worldsmith_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/worldsmith-go/worldsmith/"

// layers lists the public packages. Each imports only from the rows above its own.
var layers = [][]string{
	{"grid"},
	{"polygon"},
	{"heightmap", "voronoi"},
	{"control", "mesh", "heightmap/dem", "heightmap/erosion", "heightmap/biome"},
	{"csg", "fractal"},
	{"contour", "wfc", "dungeon", "building"},
	{"building/footprint"},
}

func layerOf(pkg string) int {
	return slices.IndexFunc(layers, func(row []string) bool { return slices.Contains(row, pkg) })
}

// importGraph maps each of the module's packages to what it imports, all without the module's path.
func importGraph(t *testing.T) map[string][]string {
	t.Helper()
	graph := map[string][]string{}
	err := fs.WalkDir(os.DirFS("."), ".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || dir == "." {
			return err
		}
		if strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if pkg, noCode := build.ImportDir(filepath.FromSlash(dir), 0); noCode == nil {
			graph[dir] = nil
			for _, path := range pkg.Imports {
				graph[dir] = append(graph[dir], strings.TrimPrefix(path, module))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return graph
}

// linked returns all that pkg imports, directly or through the module's other packages.
func linked(graph map[string][]string, pkg string) []string {
	found := slices.Clone(graph[pkg])
	for i := 0; i < len(found); i++ {
		for _, next := range graph[found[i]] {
			if !slices.Contains(found, next) {
				found = append(found, next)
			}
		}
	}
	return found
}

func TestPackagesImportOnlyFromTheLayersAbove(t *testing.T) {
	graph := importGraph(t)
	for pkg := range graph {
		if strings.Contains(pkg, "internal") || strings.HasPrefix(pkg, "examples/") {
			continue
		}
		if layerOf(pkg) < 0 {
			t.Errorf("%s is public but has no layer", pkg)
		}
		for _, used := range linked(graph, pkg) {
			if layerOf(used) >= layerOf(pkg) {
				t.Errorf("%s links %s, which is not in a layer above it", pkg, used)
			}
		}
	}
}

func TestExamplesUseThePublicAPIAlone(t *testing.T) {
	for pkg, imports := range importGraph(t) {
		for _, used := range imports {
			if strings.HasPrefix(pkg, "examples/") && strings.Contains(used, "internal") && !strings.HasPrefix(used, "examples/") {
				t.Errorf("%s imports %s", pkg, used)
			}
		}
	}
}

func TestHeavyDependenciesStayWhereTheyAreNeeded(t *testing.T) {
	graph := importGraph(t)
	for _, used := range linked(graph, "fractal") {
		if used == "encoding/xml" || strings.Contains(used, "paulmach") {
			t.Errorf("fractal links %s", used)
		}
	}
	for pkg, imports := range graph {
		if pkg != "examples/city" && slices.Contains(imports, "github.com/paulmach/osm/osmpbf") {
			t.Errorf("%s imports the PBF reader, which needs zlib's headers when cgo is on", pkg)
		}
	}
}
