package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// console is a command's way to the user. Writing to it writes to standard output.
// It is safe for concurrent use, and each write is kept whole. Once the run has
// concluded it drops what it is given, so abandoned work cannot print an answer.
type console struct {
	// stop cancels the command's context; its argument becomes the run's error.
	stop context.CancelCauseFunc

	mu        sync.Mutex
	concluded bool
	progress  int           // the width of the progress line on show
	midLine   bool          // standard output's last line is unfinished
	lastWords func() []byte // for standard output, if the run is stopped
}

func newConsole(stop context.CancelCauseFunc) *console { return &console{stop: stop} }

func (c *console) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.write(p)
}

// writeThen is Write and onStop in one step, for output that a stop must complete.
func (c *console) writeThen(p []byte, lastWords func() []byte) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.lastWords = lastWords
	_, err := c.write(p)
	return err
}

func (c *console) write(p []byte) (int, error) {
	if c.concluded {
		return 0, io.ErrClosedPipe
	}
	c.clearProgress()
	n, err := os.Stdout.Write(p)
	if n > 0 {
		c.midLine = p[n-1] != '\n'
	}
	if isClosedPipe(err) {
		err = errClosedPipe
	}
	return n, err
}

func (c *console) print(text string) error {
	_, err := io.WriteString(c, text)
	return err
}

// note writes a line to standard error.
func (c *console) note(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.concluded {
		c.clearProgress()
		fmt.Fprintln(os.Stderr, line)
	}
}

// warn writes FILE:LINE: warning: cause.
func (c *console) warn(warning *cnf.Error) {
	labelled := *warning
	labelled.Cause = "warning: " + warning.Cause
	c.note(labelled.Error())
}

// showProgress replaces the progress line. It is for a standard error that is a terminal.
func (c *console) showProgress(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if overwrites := c.midLine && isTerminal(os.Stdout); !c.concluded && !overwrites {
		fmt.Fprintf(os.Stderr, "\r%-*s", c.progress, line)
		c.progress = max(c.progress, len(line))
	}
}

func (c *console) clearProgress() {
	if c.progress > 0 {
		fmt.Fprint(os.Stderr, "\r"+strings.Repeat(" ", c.progress)+"\r")
		c.progress = 0
	}
}

// onStop sets what standard output ends with if the run is stopped.
func (c *console) onStop(lastWords func() []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.lastWords = lastWords
}

// conclude reports how the run ended.
func (c *console) conclude(err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.concluded = true
	c.clearProgress()
	if exitCode(err) == exitStopped && c.lastWords != nil {
		_, _ = os.Stdout.Write(c.lastWords()) // the exit code tells the same
	}
	switch fault, ok := errors.AsType[*cnf.Error](err); {
	case err == nil || err.Error() == "":
	case ok && fault.File != "":
		fmt.Fprintln(os.Stderr, err)
	default:
		fmt.Fprintln(os.Stderr, "sharp2sat:", err)
	}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
