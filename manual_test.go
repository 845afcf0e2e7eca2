package worldsmith_test

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// pages returns the text of the README and of each page of the manual, by path.
func pages(t *testing.T) map[string]string {
	t.Helper()
	names, _ := filepath.Glob("docs/*.md")
	texts := map[string]string{}
	for _, name := range append(names, "README.md") {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.ToSlash(name)] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return texts
}

func TestTheManualsProgramsCompileAndTheReadmesRuns(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the compiler")
	}
	dir, overlay := t.TempDir(), map[string]string{}
	var packages []string
	for name, text := range pages(t) {
		for i, found := range regexp.MustCompile("(?s)```go\n(package main\n.*?)```").FindAllStringSubmatch(text, -1) {
			program := fmt.Sprint(strings.TrimSuffix(path.Base(name), ".md"), i)
			source := filepath.Join(dir, program+".go")
			if err := os.WriteFile(source, []byte(found[1]), 0o600); err != nil {
				t.Fatal(err)
			}
			overlay["docs/"+program+"/main.go"], packages = source, append(packages, "./docs/"+program)
		}
	}
	replacements, _ := json.Marshal(struct{ Replace map[string]string }{overlay})
	overlayFile := filepath.Join(dir, "overlay.json")
	if err := os.WriteFile(overlayFile, replacements, 0o600); err != nil {
		t.Fatal(err)
	}
	readme := exec.CommandContext(t.Context(), filepath.Join(dir, "readme.exe"))
	readme.Dir = dir
	for _, command := range []*exec.Cmd{
		exec.CommandContext(t.Context(), "go", append([]string{"build", "-overlay", overlayFile}, packages...)...),
		exec.CommandContext(t.Context(), "go", "build", "-overlay", overlayFile, "-o", readme.Path, "./docs/README0"),
		readme,
	} {
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", command.Args[:1], err, output)
		}
	}
	if file, err := os.ReadFile(filepath.Join(dir, "house.glb")); err != nil || !strings.HasPrefix(string(file), "glTF") {
		t.Errorf("the README's program left no GLB (%v)", err)
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	texts := pages(t)
	for name, text := range texts {
		prose := regexp.MustCompile("(?s)```.*?```|`[^`]*`").ReplaceAllString(text, "")
		for _, link := range regexp.MustCompile(`(?:\]\(|src=")([^):#"]+)[)#"]`).FindAllStringSubmatch(prose, -1) {
			if _, err := os.Stat(path.Join(path.Dir(name), link[1])); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
		if name != "README.md" && !strings.Contains(texts["README.md"], "("+name+")") {
			t.Errorf("the README does not list %s", name)
		}
	}
}

func TestTheManualNamesOnlyWhatIsDeclared(t *testing.T) {
	declared := map[string]bool{}
	var packages []string
	for _, dir := range slices.Concat(layers...) {
		packages = append(packages, path.Base(dir))
		files, _ := filepath.Glob(dir + "/*.go")
		for _, file := range slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
			for _, name := range topLevelNames(t, file) {
				declared[path.Base(dir)+"."+name], declared[name] = true, true
			}
		}
	}
	mention := regexp.MustCompile(`\b(?:(?:` + strings.Join(packages, "|") + `)\.[A-Z]\w*)|` + "`With[A-Z]\\w+")
	for name, text := range pages(t) {
		for _, found := range mention.FindAllString(text, -1) {
			if found = strings.TrimPrefix(found, "`"); !declared[found] {
				t.Errorf("%s names %s", name, found)
			}
		}
	}
}

func topLevelNames(t *testing.T, file string) (names []string) {
	t.Helper()
	syntax, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	ast.Inspect(syntax, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			names = append(names, node.Name.Name)
		case *ast.TypeSpec:
			names = append(names, node.Name.Name)
		case *ast.ValueSpec:
			for _, name := range node.Names {
				names = append(names, name.Name)
			}
		default:
			return true
		}
		return false
	})
	return names
}
