//go:build unix

package sat

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func script(text string, arguments ...string) Solver {
	return New(append([]string{"sh", "-c", text, "solver"}, arguments...))
}

var onlySecond = []cnf.Clause{{1, 2}, {-1}}

func TestMisbehavingSolvers(t *testing.T) {
	for text, want := range map[string]string{
		`true`:                                        "printed no",
		`echo s UNKNOWN`:                              `answered "UNKNOWN"`,
		`echo s SATISFIABLE`:                          "printed no model",
		`echo s SATISFIABLE; echo v 1 2 0`:            "falsifies the clause [-1]",
		`echo s SATISFIABLE; echo v -1 2 7 0`:         `"7"`,
		`echo s SATISFIABLE; echo v -1 two 0`:         `"two"`,
		`echo s SATISFIABLE; echo v -1 2 -2 0`:        "both 2 and -2",
		`echo s SATISFIABLE; echo s UNSATISFIABLE`:    "answered both",
		`echo s UNSATISFIABLE; exit 10`:               "contradicts its exit code 10",
		`echo s UNSATISFIABLE; kill -9 $$`:            "signal: killed",
		`echo no licence >&2; echo s UNKNOWN; exit 1`: `exit status 1; it said "no licence"`,
	} {
		_, ok, err := script(text).Solve(t.Context(), 2, onlySecond)
		assert.ErrorContains(t, err, want, text)
		assert.False(t, ok)
	}
	_, _, err := New([]string{filepath.Join(t.TempDir(), "absent")}).Solve(t.Context(), 2, onlySecond)
	assert.ErrorContains(t, err, "cannot be started")
}

func TestTolerableReplies(t *testing.T) {
	for _, s := range []Solver{
		script(`printf 'c v 1\r\ns SATISFIABLE\r\nv -1\r\nv 2'; exit 10`),
		script(`echo v 2 0; echo s SATISFIABLE "$1"`),
		script(`grep -q 'p cnf 2 2' "$1" && test $# = 2 && printf 's SATISFIABLE\nv -1 2 0\n'`, "{}", "last"),
	} {
		model, _, err := s.Solve(t.Context(), 2, onlySecond)
		require.NoError(t, err)
		assert.Equal(t, []bool{false, true}, model)
	}
}

// The solver's child holds a named pipe open, so the pipe ends only when the child does.
func TestNothingIsLeftBehind(t *testing.T) {
	for name, ending := range map[string]string{"stopped": "wait", "finished": "echo s UNSATISFIABLE"} {
		t.Run(name, func(t *testing.T) {
			pipe, scratch := filepath.Join(t.TempDir(), "pipe"), t.TempDir()
			require.NoError(t, syscall.Mkfifo(pipe, 0o600))
			t.Setenv("TMPDIR", scratch)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			solved := make(chan error)
			go func() {
				_, _, err := script(`exec 3>"$1"; sleep 1000 & `+ending, pipe).Solve(ctx, 2, onlySecond)
				solved <- err
			}()
			reader, err := os.Open(pipe)
			require.NoError(t, err)
			if name == "stopped" {
				cancel()
			}
			require.ErrorIs(t, <-solved, ctx.Err())
			_, err = io.ReadAll(reader)
			require.NoError(t, err)
			require.NoError(t, reader.Close())
			left, err := os.ReadDir(scratch)
			require.NoError(t, err)
			assert.Empty(t, left)
		})
	}
}
