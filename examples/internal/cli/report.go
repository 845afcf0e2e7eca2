package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
)

// Printf prints a result on standard output.
func (j *Job) Printf(format string, args ...any) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.show("")
	_, _ = fmt.Fprintf(j.Stdout, format, args...)
}

// Warn prints one line on standard error.
func (j *Job) Warn(message string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.show("")
	message = strings.ReplaceAll(strings.TrimPrefix(message, j.name+": "), "\n", "; ")
	_, _ = fmt.Fprintf(j.stderr, "%s: %s\n", j.name, message)
}

// Progress shows that a stage has begun, if standard error is a terminal.
// It returns a function for the WithProgress options.
func (j *Job) Progress(stage string) func(done float64) {
	report := func(line string) {
		j.mu.Lock()
		defer j.mu.Unlock()
		j.show(line)
	}
	report(stage + "…")
	return func(done float64) { report(fmt.Sprintf("%s %3.0f%%", stage, 100*done)) }
}

// show replaces the progress line.
func (j *Job) show(line string) {
	if j.terminal && line != j.shown {
		_, _ = fmt.Fprintf(j.stderr, "\r%*s\r%s", len(j.shown), "", line)
		j.shown = line
	}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
