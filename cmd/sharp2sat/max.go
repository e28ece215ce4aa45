package main

import (
	"context"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sharp2sat/sharp2sat/cnf"
	"github.com/sharp2sat/sharp2sat/weighted"
)

// The MaxSAT Evaluation's exit codes.
const (
	exitOptimumFound  = 30
	exitUnsatisfiable = 20
)

var maxCommand = command{
	name:     "max",
	operands: "[FILE]",
	summary:  "the best weight, how many models reach it, and one of them",
	details: `What is maximised follows from the file:
  WCNF                  the weight of the satisfied soft clauses; the cost is that of the others
  CNF with weights      the sum of the true literals' weights, or with --objective their product
  CNF without weights   the number of true variables
  graph                 the sum of the chosen vertices' weights, each 1 unless the file gives one`,
	examples: `sharp2sat max graph.col
sharp2sat max --maxsat-exit-codes problem.wcnf
sharp2sat max --objective product weighted.cnf
sharp2sat max --soft unsatisfiable.cnf`,
	declare: func(flags *pflag.FlagSet) action {
		goal := declareObjectiveFlags(flags)
		ownCodes := flags.Bool("maxsat-exit-codes", false, "exit with 30 for an optimum and 20 where there is no model")
		s := declareSolveFlags(flags)
		return func(ctx context.Context, c *console, operands []string) error {
			objective, err := goal.objective()
			if err != nil {
				return err
			}
			code := exitOptimumFound
			err = s.solve(ctx, c, operands, func(ctx context.Context, j *job) error {
				best, err := weighted.Max(ctx, j.formula, objective, j.options)
				if err != nil {
					return err
				}
				if !best.Satisfiable {
					code = exitUnsatisfiable
				}
				return j.send(j.optimumReply(best))
			})
			if err == nil && *ownCodes {
				return &exitError{code: code}
			}
			return err
		}
	},
}

// objectiveFlags say what to maximise.
type objectiveFlags struct {
	chosen weighted.Objective
	soft   bool
}

func declareObjectiveFlags(flags *pflag.FlagSet) *objectiveFlags {
	o := new(objectiveFlags)
	choiceVar(flags, &o.chosen, "objective", "how literals' weights combine, by default as a sum", weighted.Additive, weighted.Product)
	flags.BoolVar(&o.soft, "soft", false, "make every clause soft with weight 1, and satisfy as many as possible")
	return o
}

func (o *objectiveFlags) given() bool { return o.soft || o.chosen != "" }

func (o *objectiveFlags) objective() (weighted.Objective, error) {
	switch {
	case o.soft && o.chosen == weighted.Product:
		return "", usageError("--soft counts clauses, so it cannot go with --objective product")
	case o.soft:
		return weighted.AllSoft, nil
	}
	return o.chosen, nil
}

// optimumReply writes the MaxSAT Evaluation's lines.
func (j *job) optimumReply(best weighted.Optimum) *reply {
	a := j.newReply()
	if !best.Satisfiable {
		a.status(unsatisfiable).line("c s exact arb int 0")
		member(a, "count", "0")
		return a
	}
	var cost string
	if best.Cost != nil {
		cost = best.Cost.RatString()
		a.line("o ", cost)
	}
	weight, count := best.Weight.RatString(), best.Count.String()
	a.status(optimumFound)
	a.line("c s max-weight ", weight)
	a.line("c s exact arb int ", count)
	member(a, "weight", weight)
	if best.Cost != nil {
		member(a, "cost", cost)
	}
	member(a, "count", count)
	j.addModel(a, best.Model)
	return a
}

func (j *job) addModel(a *reply, model weighted.Model) {
	member(a, "model", append([]cnf.Lit{}, model...))
	j.addNames(a)
	if j.formula.Show != nil { // the v line does not tell which variables it is about
		shown := []string{"c o variables"}
		for _, l := range model {
			shown = append(shown, strconv.Itoa(int(l.Var())))
		}
		a.line(strings.Join(shown, " "))
	}
	values, chosen, names := make([]byte, len(model)), []string{"c o vertices"}, newLabels(j.formula)
	for i, l := range model {
		if values[i] = '0'; l.Value() {
			values[i] = '1'
			if j.formula.Kind == cnf.Graph {
				chosen = append(chosen, names.of(l.Var()))
			}
		}
	}
	a.line("v ", string(values))
	if j.formula.Kind == cnf.Graph {
		a.line(strings.Join(chosen, " "))
	}
}
