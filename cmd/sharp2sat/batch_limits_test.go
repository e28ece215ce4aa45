//go:build unix

package main

import (
	"os/exec"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// forkChildren starts sleepers in each way that a solver may lose track of them, and writes their ids to "pids".
func forkChildren() (script string, children int) {
	script = `sleep 600 & echo $! >>pids
(sleep 600 & echo $! >>pids)
(trap '' TERM; exec sleep 600) & echo $! >>pids
`
	if _, err := exec.LookPath("setsid"); err != nil || runtime.GOOS != "linux" {
		return script, 3
	}
	return script + `(setsid sh -c 'echo $$ >daemon; exec sleep 600' &)
until [ -s daemon ]; do sleep 0.01; done; cat daemon >>pids
`, 4
}

func TestBatchEndsASolverThatHangs(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "a.cnf", threeModels)
	succeed(t, "batch", "--out", "run", "--timeout", "0.5", "--jobs", "3", "a.cnf",
		scriptSolver(t, "sleeps", "sleep 600"),
		scriptSolver(t, "deaf", "trap '' TERM; while :; do sleep 1; done"),
		scriptSolver(t, "late", "trap 'say 3; exit 0' TERM; sleep 600 & wait"))
	assert.Equal(t, []string{"sleeps timeout", "deaf timeout", "late timeout"}, reportColumns(t, "run", "solver", "status", "count"))
	for _, row := range reportRows(t, "run") {
		assert.GreaterOrEqual(t, numberIn(t, row, "wall_seconds"), 0.5)
	}
}

func TestBatchLeavesNoChildOfASolverThatForks(t *testing.T) {
	forks, children := forkChildren()
	for status, c := range map[string]struct{ ending, timeout string }{"solved": {"say 3", "0"}, "timeout": {"wait", "3"}} {
		t.Run(status, func(t *testing.T) {
			t.Chdir(t.TempDir())
			put(t, "a.cnf", threeModels)
			succeed(t, "batch", "--out", "run", "--timeout", c.timeout, scriptSolver(t, "forks", forks+c.ending), "a.cnf")
			assert.Equal(t, []string{status}, reportColumns(t, "run", "status"))
			require.Len(t, wordsIn("pids"), children)
			assert.False(t, slices.ContainsFunc(wordsIn("pids"), isRunning))
		})
	}
}

func TestBatchEndsASolverThatEatsMemory(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "a.cnf", threeModels)
	// hold N keeps a string of 2^N bytes.
	const hold = `hold() { exec awk -v n="$1" 'BEGIN { s = "x"; while (n-- > 0) s = s s; system("sleep 600"); print length(s) }'; }` + "\n"
	succeed(t, "batch", "--out", "run", "--memory", "100M", "--timeout", "2m", "a.cnf",
		scriptSolver(t, "eats", hold+"hold 28"),
		scriptSolver(t, "shares", hold+"for i in 1 2 3 4 5 6 7 8 9 10; do (hold 24) & done; wait"),
		scriptSolver(t, "modest", "say 3"))
	assert.Equal(t, []string{"eats memout", "shares memout", "modest solved"}, reportColumns(t, "run", "solver", "status"))
	for _, row := range reportRows(t, "run") {
		assert.Equal(t, row["status"] == "memout", numberIn(t, row, "peak_bytes") > 100<<20)
	}
}

func TestBatchCountsTheTimeOfChildren(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux hands orphans to the supervisor")
	}
	t.Chdir(t.TempDir())
	put(t, "a.cnf", threeModels)
	// The limit of one second of CPU time ends the orphan, which closes the pipe.
	succeed(t, "batch", "--out", "run", "a.cnf", scriptSolver(t, "spins", "( (ulimit -t 1; while :; do :; done) & ) | cat; say 3"))
	assert.Greater(t, numberIn(t, reportRows(t, "run")[0], "cpu_seconds"), 0.9)
}

func TestBatchMakesEachFailureOneRow(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "a.cnf", threeModels)
	cases := []struct{ name, script, want string }{
		{"crashes", "say 3; ulimit -c 0; kill -SEGV $$", "error  the solver was killed by SIGSEGV"},
		{"refuses", "echo 'no good' >&2; exit 1", "error  the solver's exit code is 1: no good"},
		{"silent", "", "error  the solver printed no count"},
		{"babbles", "say many", `error  the solver's count "many" is not a number`},
		{"resigns", "echo 's UNKNOWN'; exit 3", "unknown"},
		{"kills-group", "kill -KILL 0", "error  the solver was killed by SIGKILL"},
		{"kills-parent", "sleep 600 & echo $! >pids; kill -KILL $PPID; wait", "error  the process that watched over the run was ended"},
		{"floods", "yes 'c o busy' | head -n 300000; yes warning | head -n 300000 >&2; say 3", "solved 3"},
		{"reads", "cat; say 3; exit 10", "solved 3"},
	}
	arguments := []string{"batch", "--out", "run", "a.cnf", "--solver", "absent=./absent"}
	want := []string{"error  fork/exec ./absent: no such file or directory"}
	for _, c := range cases {
		arguments, want = append(arguments, scriptSolver(t, c.name, c.script)), append(want, c.want)
	}
	succeed(t, arguments...)
	assert.Equal(t, want, reportColumns(t, "run", "status", "count", "reason"))
	assert.Contains(t, reportRows(t, "run")[8]["warnings"], "warning | [299980 more lines] | warning")
	waitUntil(t, "a run ends without its supervisor too", func() bool { return !isRunning(wordsIn("pids")[0]) })
}
