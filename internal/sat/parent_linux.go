package sat

import (
	"runtime"
	"syscall"
)

// dieWithParent has the kernel end the solver even if this process is killed
// outright. The kernel watches the starting thread, which is held until release.
func dieWithParent(attributes *syscall.SysProcAttr) (release func()) {
	attributes.Pdeathsig = syscall.SIGKILL
	runtime.LockOSThread()
	return runtime.UnlockOSThread
}
