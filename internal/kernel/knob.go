package kernel

import (
	"fmt"
	"os"
	"strconv"
)

// Knob is temporary.
func Knob(name string, v float64) float64 {
	if x, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return x
	}
	return v
}

var debug = os.Getenv("DBG") != ""

// Debug is temporary.
func Debug(f string, a ...any) {
	if debug {
		fmt.Fprintf(os.Stderr, f+"\n", a...)
	}
}
