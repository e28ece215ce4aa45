//go:build !unix

package sat

import "os/exec"

// runContained runs cmd. Without process groups, a stop ends only the solver itself.
func runContained(cmd *exec.Cmd) error { return cmd.Run() }
