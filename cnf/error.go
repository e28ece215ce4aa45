package cnf

import "fmt"

// Error is a fault in the input, or a warning about it, with the place where it stands.
type Error struct {
	File  string // empty for a formula built in memory
	Line  int    // 0 where no single line is at fault
	Cause string
}

// Error formats the fault as FILE:LINE: cause, leaving out what is not known.
func (e *Error) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
	case e.File != "":
		return e.File + ": " + e.Cause
	case e.Line > 0:
		return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
	}
	return e.Cause
}
