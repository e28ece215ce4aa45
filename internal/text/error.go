package text

import (
	"fmt"
	"strconv"
)

// Error is a fault in the text, or a warning about it.
type Error struct {
	Line  int // 0 where no single line is at fault
	Cause string
}

// Errorf returns a fault on the given line.
func Errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string { return e.Cause }

// Quote makes a piece of the input fit for a message: short, and free of control characters.
func Quote[T string | []byte](piece T) string {
	const shown = 40
	if len(piece) > shown {
		return strconv.Quote(string(piece[:shown])) + "..."
	}
	return strconv.Quote(string(piece))
}
