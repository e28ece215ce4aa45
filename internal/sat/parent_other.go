//go:build unix && !linux

package sat

import "syscall"

// dieWithParent does nothing: only Linux ties a child's life to its parent's.
func dieWithParent(*syscall.SysProcAttr) (release func()) { return func() {} }
