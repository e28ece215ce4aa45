package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sharp2sat/sharp2sat/cnf"
	"github.com/sharp2sat/sharp2sat/internal/gen"
)

func genCommand() command {
	var families []string
	for _, family := range gen.Families() {
		families = append(families, "  "+family.Usage()+strings.Repeat(" ", max(1, 25-len(family.Usage())))+family.Description)
	}
	return command{
		name:     "gen",
		operands: "FAMILY NUMBER...",
		summary:  "write an instance of a named family",
		details:  "Families, and what their models are:\n" + strings.Join(families, "\n"),
		examples: `sharp2sat gen grid 12 | sharp2sat
sharp2sat gen regular 3 100 --seed 7 > cubic.cnf
sharp2sat gen kings 8 10 --weights --shuffle`,
		declare: func(flags *pflag.FlagSet) action {
			var options gen.Options
			flags.Uint64Var(&options.Seed, "seed", 0, "seed `N` for random choices; equal seeds give equal files")
			flags.BoolVar(&options.Shuffle, "shuffle", false, "renumber the variables and reorder the clauses at random")
			flags.BoolVar(&options.Weights, "weights", false, "give the literals random weights")
			return func(_ context.Context, c *console, operands []string) error { return generate(c, options, operands) }
		},
	}
}

func generate(c *console, options gen.Options, operands []string) error {
	if len(operands) == 0 {
		return usageError("name a family, as in \"sharp2sat gen grid 8\"")
	}
	var numbers []int
	for _, operand := range operands[1:] {
		n, err := strconv.Atoi(operand)
		if err != nil {
			return usageError("%q is not a whole number that fits", operand)
		}
		numbers = append(numbers, n)
	}
	f, err := gen.Make(operands[0], options, numbers...)
	if err != nil {
		return usageError("%v", err)
	}
	if err := cnf.Write(c, f); err != nil {
		return fmt.Errorf("writing the formula: %w", err)
	}
	return nil
}
