package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"os"
	"path/filepath"
)

// Write makes the named file in the output folder. It writes beside the
// file and then renames, so an older one is replaced whole or not at all.
func (j *Job) Write(name string, write func(w io.Writer) error) error {
	path := filepath.Join(j.dir, name)
	draft, err := j.begin(path)
	if err == nil {
		w := bufio.NewWriterSize(draft, 1<<16)
		if err = write(w); err == nil {
			err = w.Flush()
		}
		err = j.finish(draft, path, errors.Join(err, draft.Close()))
	}
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

// WritePNG is [Job.Write] for a picture.
func (j *Job) WritePNG(name string, picture image.Image) error {
	return j.Write(name, func(w io.Writer) error { return png.Encode(w, picture) })
}

func (j *Job) begin(path string) (*os.File, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.abandoned {
		return nil, context.Canceled
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	draft, err := os.Create(fmt.Sprintf("%s.%d.part", path, os.Getpid()))
	if err == nil {
		j.drafts = append(j.drafts, draft)
	}
	return draft, err
}

func (j *Job) finish(draft *os.File, path string, err error) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first error is the one to report
		return err
	}
	j.written = append(j.written, path)
	return nil
}

// abandon removes the files that are half written, and lets no other begin.
func (j *Job) abandon() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.abandoned = true
	for _, draft := range j.drafts {
		_ = draft.Close() // both fail for a file that was finished
		_ = os.Remove(draft.Name())
	}
}

// Read opens the file at path and hands it to read. An error names the file.
func Read[T any](path string, read func(r io.Reader) (T, error)) (T, error) {
	file, err := os.Open(path)
	if err != nil {
		var none T
		return none, err
	}
	defer func() { _ = file.Close() }()
	value, err := read(file)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return value, err
}
