//go:build unix

package main

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// threeModels is a formula with three models.
const threeModels = "p cnf 2 1\n1 2 0\n"

// awkwardNames would each do something else in a shell, a spreadsheet or Slurm's file names.
var awkwardNames = []string{
	"two words", `it's "quoted"`, "$(touch hacked)", "`touch hacked`", "=1+1", "-n", "a;b&c|d<e>", "{}{threads}", "100%j\\", "line\nbreak",
}

// put writes an executable file, and the folders above it.
func put(t testing.TB, path, content string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
	require.NoError(t, os.WriteFile(path, []byte(content), 0o755))
}

// scriptSolver returns the flag for a solver that runs a shell script, with the instance in $1.
// The script may call "say N" to answer with the count N.
func scriptSolver(t *testing.T, name, script string) string {
	t.Helper()
	put(t, name+".sh", "say() { echo 's SATISFIABLE'; echo \"c s exact arb int $1\"; }\n"+script+"\n")
	return "--solver=" + name + "=sh " + name + ".sh {}"
}

func succeed(t testing.TB, arguments ...string) outcome {
	t.Helper()
	got := execute(t, "", arguments...)
	require.Zero(t, got.code, "%s%s", got.stdout, got.stderr)
	return got
}

// startInBackground starts the binary, and kills it at the end of the test if it is still there.
func startInBackground(t *testing.T, arguments ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), binary, arguments...)
	require.NoError(t, cmd.Start())
	return cmd
}

// reportRows returns the CSV of a run folder, each row by its columns' names.
func reportRows(t *testing.T, folder string) (rows []map[string]string) {
	t.Helper()
	got := execute(t, "", "report", folder, "--csv", "-")
	table, err := csv.NewReader(strings.NewReader(got.stdout)).ReadAll()
	require.NoError(t, err)
	require.NotEmpty(t, table, got.stderr)
	for _, cells := range table[1:] {
		row := map[string]string{}
		for i, name := range table[0] {
			row[name] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}

// reportColumns returns some columns of a run folder's CSV, joined by spaces.
func reportColumns(t *testing.T, folder string, names ...string) (lines []string) {
	t.Helper()
	for _, row := range reportRows(t, folder) {
		var cells []string
		for _, name := range names {
			cells = append(cells, row[name])
		}
		lines = append(lines, strings.TrimSpace(strings.Join(cells, " ")))
	}
	return lines
}

func numberIn(t *testing.T, row map[string]string, column string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(row[column], 64)
	require.NoError(t, err)
	return value
}

// wordsIn returns the words of a file, which may not be there yet.
func wordsIn(path string) []string {
	data, _ := os.ReadFile(path)
	return strings.Fields(string(data))
}

func waitUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	require.Eventually(t, holds, 2*time.Minute, 10*time.Millisecond, what)
}

// isRunning takes a process that has ended but is not yet reaped as gone.
func isRunning(pid string) bool {
	if stat, err := os.ReadFile("/proc/" + pid + "/stat"); err == nil {
		return !strings.Contains(string(stat), ") Z ")
	}
	state, _ := exec.Command("ps", "-o", "stat=", "-p", pid).Output()
	return len(state) > 0 && state[0] != 'Z'
}
