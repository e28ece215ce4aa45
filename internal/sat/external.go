package sat

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"

	"github.com/sharp2sat/sharp2sat/cnf"
)

const (
	// The SAT Competition's exit codes.
	exitSatisfiable   = 10
	exitUnsatisfiable = 20

	// pipeGrace bounds the wait for output from children that outlive the solver.
	pipeGrace = 200 * time.Millisecond
	// quotedBytes is how much of a solver's complaint is repeated in an error.
	quotedBytes = 200
)

// external is the back end that runs a competition-style program.
type external struct{ command []string }

func (e external) Solve(ctx context.Context, variables int, clauses []cnf.Clause) ([]bool, bool, error) {
	clauses, err := clean(ctx, clauses)
	if err != nil {
		return nil, false, err
	}
	path, err := writeProblem(ctx, variables, clauses)
	if err != nil {
		return nil, false, fmt.Errorf("writing its input: %w", err)
	}
	defer func() { _ = os.Remove(path) }()

	answer, complaint := newReply(variables), &excerpt{}
	cmd := exec.CommandContext(ctx, e.command[0], e.arguments(path)...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = answer, complaint, pipeGrace
	if err := runContained(cmd); cmd.ProcessState == nil {
		return nil, false, fmt.Errorf("cannot be started: %w", err)
	}
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	model, ok, err := answer.verdict()
	switch code := cmd.ProcessState.ExitCode(); {
	case code != 0 && code != exitSatisfiable && code != exitUnsatisfiable:
		err = fmt.Errorf("failed with %v", cmd.ProcessState)
	case err == nil && code != 0 && ok != (code == exitSatisfiable):
		err = fmt.Errorf("its s line contradicts its exit code %d", code)
	}
	if said := bytes.TrimSpace(complaint.text); err != nil && len(said) > 0 {
		err = fmt.Errorf("%w; it said %q", err, said)
	}
	return model, ok, err
}

func (e external) arguments(path string) []string {
	arguments := slices.Clone(e.command[1:])
	if !slices.Contains(arguments, "{}") {
		return append(arguments, path)
	}
	for i, argument := range arguments {
		if argument == "{}" {
			arguments[i] = path
		}
	}
	return arguments
}

// writeProblem writes bare DIMACS to a new temporary file. A file suits every
// solver, whereas not all of them read standard input.
func writeProblem(ctx context.Context, variables int, clauses []cnf.Clause) (path string, err error) {
	file, err := os.CreateTemp("", "sharp2sat-*.cnf")
	if err != nil {
		return "", err
	}
	w := bufio.NewWriter(file) // keeps its first error for Flush
	_, _ = fmt.Fprintf(w, "p cnf %d %d\n", variables, len(clauses))
	var line []byte
	for _, clause := range clauses {
		if ctx.Err() != nil {
			break
		}
		line = line[:0]
		for _, l := range clause {
			line = append(strconv.AppendInt(line, int64(l), 10), ' ')
		}
		line = append(line, "0\n"...)
		_, _ = w.Write(line)
	}
	if err := errors.Join(ctx.Err(), w.Flush(), file.Close()); err != nil {
		_ = os.Remove(file.Name())
		return "", err
	}
	return file.Name(), nil
}

// excerpt keeps the first quotedBytes of what is written to it.
type excerpt struct{ text []byte }

func (e *excerpt) Write(p []byte) (int, error) {
	e.text = append(e.text, p[:min(len(p), quotedBytes-len(e.text))]...)
	return len(p), nil
}
