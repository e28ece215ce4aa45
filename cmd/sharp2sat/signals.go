package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// stopOnSignals turns a request to end into a stop. A signal that is ignored, as
// SIGHUP is under nohup, stays so.
func stopOnSignals(stop context.CancelCauseFunc) {
	// With a handler, a write to a closed pipe fails and does not kill the process.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	received := make(chan os.Signal, 1)
	for _, s := range stopSignals {
		if !signal.Ignored(s) {
			signal.Notify(received, s)
		}
	}
	go func() { stop(stoppedError("received the signal \"" + (<-received).String() + "\"")) }()
}
