package main

import (
	"context"

	"github.com/spf13/pflag"
)

var countCommand = command{
	name:     "count",
	operands: "[FILE]",
	summary:  "the number of models; weighted and projected where the file says so",
	examples: `sharp2sat formula.cnf`,
	declare: func(*pflag.FlagSet) action {
		return func(context.Context, *console, []string) error { return errHelp }
	},
}
