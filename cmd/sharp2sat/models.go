package main

import (
	"context"
	"math"

	"github.com/spf13/pflag"

	"github.com/sharp2sat/sharp2sat/weighted"
)

var sampleCommand = command{
	name:     "sample",
	operands: "[FILE]",
	summary:  "-n N models, drawn uniformly or by weight",
	details: `The draws are independent and exact. Where the file has weights, a model is as likely as its
weight, and none may be negative. The same --seed gives the same models.`,
	examples: `sharp2sat sample -n 100 formula.cnf
sharp2sat sample -n 5 --seed 42 --json friends.csv`,
	declare: func(flags *pflag.FlagSet) action {
		n := flags.IntP("samples", "n", 1, "draw `N` models")
		s := declareSolveFlags(flags)
		return func(ctx context.Context, c *console, operands []string) error {
			if *n < 1 {
				return usageError("-n wants a number from 1")
			}
			return s.solve(ctx, c, operands, func(ctx context.Context, j *job) error {
				return j.stream(weighted.Sample(ctx, j.formula, *n, j.options), math.MaxUint64)
			})
		}
	},
}

var modelsCommand = command{
	name:     "models",
	operands: "[FILE]",
	summary:  "the models themselves, up to --limit N",
	details:  "Models are written as they are found, and the run ends when its reader closes the pipe.",
	examples: `sharp2sat models --limit 10 formula.cnf
sharp2sat models graph.col | head`,
	declare: func(flags *pflag.FlagSet) action {
		limit := flags.Uint64("limit", 0, "write at most `N` models (default all)")
		return declareSolveFlags(flags).action(func(ctx context.Context, j *job) error {
			if !flags.Changed("limit") {
				*limit = math.MaxUint64
			}
			return j.stream(weighted.Models(ctx, j.formula, j.options), *limit)
		})
	},
}
