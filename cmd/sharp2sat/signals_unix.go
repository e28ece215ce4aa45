//go:build unix

package main

import (
	"errors"
	"os"
	"syscall"
)

// SIGXCPU is how ulimit -t and some schedulers say that time is up.
var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGXCPU}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
