package cnf

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"slices"

	"github.com/sharp2sat/sharp2sat/internal/text"
)

// Format names a file format. The empty Format asks for detection.
type Format string

// Formats lists the formats that can be read.
func Formats() []Format {
	return []Format{"dimacs", "wcnf"}
}

// ReadOptions adjusts reading. The zero value detects the format and drops warnings.
type ReadOptions struct {
	// Format is one of [Formats], or empty.
	Format Format
	// Strict makes the first warning an error.
	Strict bool
	// IgnoreLoops drops a graph's loops. Otherwise a vertex with a loop is in no independent set.
	IgnoreLoops bool
	// Warn, unless nil, is told of each oddity that does not stop the reading.
	Warn func(*Error)
}

// ReadFile is [Read] on the file at path.
func ReadFile(ctx context.Context, path string, options ReadOptions) (*Formula, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer func() { _ = file.Close() }() // nothing was written, so nothing can be lost
	return Read(ctx, file, path, options)
}

// Read reads exactly one formula or graph. The name stands in messages, and its extension
// settles the format where the content cannot. A fault in the text is an [*Error].
//
// Read returns soon after ctx ends, even if r is blocked; that call of r.Read is abandoned.
func Read(ctx context.Context, r io.Reader, name string, options ReadOptions) (*Formula, error) {
	var only *Formula
	for f, err := range ReadAll(ctx, r, name, options) {
		if err != nil {
			return nil, err
		}
		if only != nil {
			return nil, &Error{File: name, Cause: "the file holds several graphs, but one is needed here; give each its own file"}
		}
		only = f
	}
	return only, nil
}

// ReadAll is like [Read], but yields each graph of a graph6 or sparse6 stream as it
// arrives. Any other file holds one formula. An error ends the sequence, which is never empty.
func ReadAll(ctx context.Context, r io.Reader, name string, options ReadOptions) iter.Seq2[*Formula, error] {
	return func(yield func(*Formula, error) bool) {
		if options.Format != "" && !slices.Contains(Formats(), options.Format) {
			yield(nil, &Error{File: name, Cause: fmt.Sprintf("unknown format %q; the formats are %v", options.Format, Formats())})
			return
		}
		s := text.NewScanner(ctx, r, options.warner(name))
		f, err := readDIMACS(ctx, s, options)
		if err = s.Finish(err); err != nil {
			yield(nil, inFile(name, err))
			return
		}
		f.File = name
		yield(f, nil)
	}
}

func (o ReadOptions) warner(name string) func(*text.Error) error {
	return func(warning *text.Error) error {
		if o.Strict {
			return text.Errorf(warning.Line, "%s (an error because of --strict)", warning.Cause)
		}
		if o.Warn != nil {
			o.Warn(&Error{File: name, Line: warning.Line, Cause: warning.Cause})
		}
		return nil
	}
}

// inFile puts the file's name before an error. One that is no fault of the text stays open to errors.Is.
func inFile(name string, err error) error {
	if fault, ok := errors.AsType[*text.Error](err); ok {
		return &Error{File: name, Line: fault.Line, Cause: fault.Cause}
	}
	if name == "" {
		return err
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
