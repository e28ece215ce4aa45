package sat

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// reply parses a solver's standard output word by word as it arrives, so that
// memory does not grow with a talkative solver.
type reply struct {
	word     excerpt
	line     string // the current line's first word
	status   string
	model    []bool
	given    []bool
	hasModel bool
	fault    error
}

func newReply(variables int) *reply {
	return &reply{model: make([]bool, variables), given: make([]bool, variables)}
}

func (r *reply) Write(p []byte) (int, error) {
	for i, b := range p {
		if b > ' ' {
			_, _ = r.word.Write(p[i : i+1])
			continue
		}
		r.endWord()
		if b == '\n' {
			r.line = ""
		}
	}
	return len(p), nil
}

func (r *reply) endWord() {
	word := string(r.word.text)
	r.word.text = r.word.text[:0]
	switch {
	case word == "" || r.fault != nil:
	case r.line == "":
		r.line = word
	case r.line == "s":
		if r.status != "" && r.status != word {
			r.fault = fmt.Errorf("answered both %q and %q", r.status, word)
		}
		r.status, r.line = word, "c" // some solvers add the file's name
	case r.line == "v":
		r.hasModel, r.fault = true, r.assign(word)
	}
}

func (r *reply) assign(word string) error {
	n, err := strconv.Atoi(word)
	if err != nil || n < -len(r.model) || n > len(r.model) {
		return fmt.Errorf("its v line holds %q, which is no literal of the formula", word)
	}
	if n == 0 {
		return nil
	}
	l := cnf.Lit(n)
	if r.given[l.Var()-1] && !Holds(r.model, l) {
		return fmt.Errorf("its model holds both %d and %d", l.Not(), l)
	}
	r.given[l.Var()-1], r.model[l.Var()-1] = true, l.Value()
	return nil
}

// verdict returns the answer once the output has ended. A variable that the solver
// leaves out is false; the check of the model shows whether that will do.
func (r *reply) verdict() (model []bool, ok bool, err error) {
	r.endWord()
	switch status := strings.ToUpper(r.status); {
	case r.fault != nil:
		return nil, false, r.fault
	case status == "UNSATISFIABLE":
		return nil, false, nil
	case status == "":
		return nil, false, errors.New(`printed no "s SATISFIABLE" or "s UNSATISFIABLE" line; it must write the SAT Competition's output`)
	case status != "SATISFIABLE":
		return nil, false, fmt.Errorf("answered %q", r.status)
	case !r.hasModel && len(r.model) > 0:
		return nil, false, errors.New("printed no model; add the option that makes it write v lines")
	}
	return r.model, true, nil
}
