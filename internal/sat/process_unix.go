//go:build unix

package sat

import (
	"os/exec"
	"syscall"
)

// runContained runs cmd in a process group of its own and ends the whole group
// afterwards, because a solver is often a script that starts the real one.
func runContained(cmd *exec.Cmd) error {
	killGroup := func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = killGroup
	defer dieWithParent(cmd.SysProcAttr)()
	if err := cmd.Start(); err != nil {
		return err
	}
	defer func() { _ = killGroup() }() // fails where the group is empty already
	return cmd.Wait()
}
