package cli_test

import (
	"context"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
)

// overwrite runs a program that writes over the file a.txt, and returns all that it leaves.
func overwrite(ctx context.Context, t *testing.T, then func() error, args ...string) (code int, output, file string) {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "a.txt")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	program := cli.Program{Name: "demo", About: "Writes a file.", Setup: func(*flag.FlagSet) cli.Work {
		return func(_ context.Context, job *cli.Job) error {
			return job.Write("a.txt", func(w io.Writer) error {
				_, err := io.WriteString(w, "new")
				return errors.Join(err, then())
			})
		}
	}}
	var printed strings.Builder
	code = program.Run(ctx, append([]string{"-out", dir}, args...), &printed, &printed)
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("left %v", entries)
	}
	data, _ := os.ReadFile(path)
	return code, strings.ReplaceAll(printed.String(), path, "a.txt"), string(data)
}

func TestOutcomes(t *testing.T) {
	for _, c := range []struct {
		err          error
		args         []string
		code         int
		output, file string
	}{
		{nil, nil, 0, "wrote a.txt\n", "new"},
		{errors.New("disk\nfull"), nil, 1, "demo: writing a.txt: disk; full\n", "old"},
		{nil, []string{"stray"}, 2, "demo: unexpected argument \"stray\" (see -h)\n", "old"},
		{nil, []string{"-out="}, 2, "demo: the value of -out is empty (see -h)\n", "old"},
	} {
		code, output, file := overwrite(t.Context(), t, func() error { return c.err }, c.args...)
		if code != c.code || output != c.output || file != c.file {
			t.Errorf("got %d, %q, %q; want %d, %q, %q", code, output, file, c.code, c.output, c.file)
		}
	}
}

func TestAnInterruptLeavesTheOldFile(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	code, output, file := overwrite(ctx, t, func() error { interrupt(); <-t.Context().Done(); return nil })
	if code != 130 || output != "demo: interrupted\n" || file != "old" {
		t.Errorf("got %d, %q, %q", code, output, file)
	}
}

func TestOnlyFlagsThatWereGivenAreRefused(t *testing.T) {
	program := cli.Program{Name: "demo", Setup: func(flags *flag.FlagSet) cli.Work {
		flags.Int("rooms", 3, "")
		return func(_ context.Context, job *cli.Job) error { return job.Refuse("in a cave", "rooms") }
	}}
	for args, want := range map[string]string{"-seed 2": "", "-rooms 3": "demo: -rooms cannot be used in a cave\n"} {
		var printed strings.Builder
		if program.Run(t.Context(), strings.Fields(args), &printed, &printed); printed.String() != want {
			t.Errorf("%s: got %q, want %q", args, &printed, want)
		}
	}
}
