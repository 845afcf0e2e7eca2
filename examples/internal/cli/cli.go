// Package cli gives the example programs their common behaviour: -h, -seed and -out,
// progress on a terminal, Ctrl-C, one-line failures, and files that are replaced whole.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"github.com/worldsmith-go/worldsmith/grid"
)

// Exit codes.
const (
	failed      = 1
	misused     = 2
	interrupted = 130
)

// Work is what a program does once its flags are parsed.
type Work func(ctx context.Context, job *Job) error

// A Program describes an example.
type Program struct {
	Name  string
	About string // what it does, for -h
	Args  string // the arguments after the flags, as in "A B"; none are accepted if it is empty

	// Setup declares the program's own flags, and returns the work that reads them.
	Setup func(flags *flag.FlagSet) Work

	// Graceful makes Ctrl-C wait for the work to return, as a server wants.
	Graceful bool
}

// A Job is one run of a program.
type Job struct {
	Seed   uint64
	Args   []string
	Stdout io.Writer

	name, dir string
	given     map[string]bool // the flags on the command line
	stderr    io.Writer
	terminal  bool

	mu        sync.Mutex // guards what follows
	drafts    []*os.File
	abandoned bool
	written   []string
	shown     string // the progress line now on the terminal
}

// Main runs the program with the process's arguments, and exits.
func (p Program) Main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills
	os.Exit(p.Run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// Run runs the program and returns its exit code.
func (p Program) Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	job := &Job{name: p.Name, Stdout: stdout, stderr: stderr, terminal: isTerminal(stderr)}
	flags := flag.NewFlagSet(p.Name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Uint64Var(&job.Seed, "seed", 1, "the `number` that decides all chance")
	flags.StringVar(&job.dir, "out", "out", "the `folder` to write to")
	work := p.Setup(flags)

	switch err := p.parse(flags, args, job); {
	case errors.Is(err, flag.ErrHelp):
		_, _ = fmt.Fprintf(stdout, "%s\n\n%s\n\n", strings.TrimSpace("usage: "+p.Name+" [flags] "+p.Args), strings.TrimSpace(p.About))
		flags.SetOutput(stdout)
		flags.PrintDefaults()
		return 0
	case err != nil:
		job.Warn(fmt.Sprintf("%v (see -h)", err))
		return misused
	}

	switch err := p.await(ctx, work, job); {
	case err != nil && ctx.Err() != nil:
		job.Warn("interrupted")
		return interrupted
	case err != nil:
		job.Warn(err.Error())
		return failed
	}
	for _, path := range job.written {
		job.Printf("wrote %s\n", path)
	}
	return 0
}

// parse reads flags wherever they stand among the arguments.
func (p Program) parse(flags *flag.FlagSet, args []string, job *Job) error {
	for {
		if err := flags.Parse(args); err != nil {
			return err
		}
		if flags.NArg() == 0 {
			return job.noteFlags(flags)
		}
		if p.Args == "" {
			return fmt.Errorf("unexpected argument %q", flags.Arg(0))
		}
		job.Args, args = append(job.Args, flags.Arg(0)), flags.Args()[1:]
	}
}

// await returns when the work does or, so that Ctrl-C never waits for a step
// that takes no context, as soon as ctx ends.
func (p Program) await(ctx context.Context, work Work, job *Job) error {
	if p.Graceful {
		return work(ctx, job)
	}
	done := make(chan error, 1)
	go func() { done <- work(ctx, job) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		job.abandon()
		return ctx.Err()
	}
}

// Rand returns the generator for one named stage of the work.
func (j *Job) Rand(stage string) *rand.Rand { return grid.RandFor(j.Seed, stage) }
