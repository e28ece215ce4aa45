//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// endless has more models than anyone can read.
const endless = "p cnf 100 1\n1 2 0\n"

// running is a run of the binary whose output the test reads as it comes.
type running struct {
	cmd    *exec.Cmd
	pipe   io.Closer
	stdout *bufio.Reader
	stderr strings.Builder
}

func launch(t *testing.T, stdin io.Reader, arguments ...string) *running {
	t.Helper()
	r := &running{cmd: exec.CommandContext(t.Context(), binary, arguments...)}
	pipe, err := r.cmd.StdoutPipe()
	require.NoError(t, err)
	r.pipe, r.stdout, r.cmd.Stdin, r.cmd.Stderr = pipe, bufio.NewReader(pipe), stdin, &r.stderr
	require.NoError(t, r.cmd.Start())
	return r
}

func (r *running) exitCode() int {
	_ = r.cmd.Wait() // the state tells more
	return r.cmd.ProcessState.ExitCode()
}

func (r *running) rest(t *testing.T) string {
	t.Helper()
	text, err := io.ReadAll(r.stdout)
	require.NoError(t, err)
	return string(text)
}

func TestClosedPipeEndsModelsQuietly(t *testing.T) {
	r := launch(t, strings.NewReader(endless), "models")
	line, err := r.stdout.ReadString('\n')
	require.NoError(t, err)
	assert.Len(t, strings.Fields(line), 102)
	require.NoError(t, r.pipe.Close())
	assert.Equal(t, exitAnswered, r.exitCode())
	assert.Empty(t, r.stderr.String())
}

func TestSignalLeavesWholeJSON(t *testing.T) {
	r := launch(t, strings.NewReader(endless), "models", "--json")
	_, err := r.stdout.Peek(1)
	require.NoError(t, err)
	require.NoError(t, r.cmd.Process.Signal(syscall.SIGTERM))
	var got struct {
		Status status
		Models [][100]int
	}
	require.NoError(t, json.Unmarshal([]byte(r.rest(t)), &got))
	assert.Equal(t, unknown, got.Status)
	assert.NotEmpty(t, got.Models)
	assert.Equal(t, exitStopped, r.exitCode())
	assert.Contains(t, r.stderr.String(), "terminated")
}

func TestTimeoutEndsBlockedInput(t *testing.T) {
	silent, open, err := os.Pipe()
	require.NoError(t, err)
	r := launch(t, silent, "--timeout", "0.05")
	assert.Equal(t, "s UNKNOWN\n", r.rest(t))
	assert.Equal(t, exitStopped, r.exitCode())
	assert.NoError(t, open.Close())
	assert.NoError(t, silent.Close())
}

func TestTimeoutEndsBlockedOutput(t *testing.T) {
	r := launch(t, strings.NewReader(endless), "models", "--timeout", "0.2")
	assert.Equal(t, exitStopped, r.exitCode())
}

func TestFailedWriteIsAFailure(t *testing.T) {
	readOnly, err := os.Open(binary)
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), binary)
	cmd.Stdin, cmd.Stdout = strings.NewReader(endless), readOnly
	require.Error(t, cmd.Run())
	assert.Equal(t, exitFailure, cmd.ProcessState.ExitCode())
	assert.NoError(t, readOnly.Close())
}
