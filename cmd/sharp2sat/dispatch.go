package main

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// command is one row of the command table.
type command struct {
	name     string
	operands string // as the usage line shows them
	summary  string // one line, for the list of commands
	details  string // paragraphs for the command's own help; may be empty
	examples string // one a line
	// declare adds the command's flags, and returns what runs once they are parsed.
	declare func(flags *pflag.FlagSet) action
}

// action does a command's work. It must return soon after ctx ends, with an error
// that wraps ctx.Err(); the process does not wait longer than workGrace.
type action func(ctx context.Context, c *console, operands []string) error

// errHelp is an action's way to ask that its help be shown in its place.
var errHelp = errors.New("help is wanted")

// dispatch parses the command line and runs the command that it names.
func dispatch(ctx context.Context, c *console, arguments []string) error {
	if len(arguments) > 0 && arguments[0] == "help" {
		arguments = append(slices.Clone(arguments[1:]), "--help")
	}
	cmd, arguments, named := selectCommand(arguments)
	flags := newFlagSet()
	act := cmd.declare(flags)
	help := flags.BoolP("help", "h", false, "show this help")
	version := flags.Bool("version", false, "show the version")

	err := flags.Parse(arguments)
	switch {
	case err != nil:
		err = usageError("%v", err)
	case *version:
		return c.print("sharp2sat " + buildVersion() + "\n")
	case *help:
		err = errHelp
	default:
		err = act(ctx, c, flags.Args())
	}
	switch {
	case errors.Is(err, errHelp) && named:
		return c.print(commandHelp(cmd, flags))
	case errors.Is(err, errHelp):
		return c.print(generalHelp(flags))
	case exitCode(err) == exitUsage && named:
		return usageError("%v\nRun \"sharp2sat %s --help\" for its usage.", err, cmd.name)
	case exitCode(err) == exitUsage:
		return usageError("%v\nRun \"sharp2sat --help\" for the usage.", err)
	}
	return err
}

func newFlagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("sharp2sat", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	return flags
}

// selectCommand takes the command's name out of the arguments. It is the first
// operand, so the default command's flags may stand before it.
func selectCommand(arguments []string) (cmd command, rest []string, named bool) {
	table := commands()
	at := firstOperand(table[0], arguments)
	for _, cmd := range table {
		if at < len(arguments) && arguments[at] == cmd.name {
			return cmd, slices.Delete(slices.Clone(arguments), at, at+1), true
		}
	}
	return table[0], arguments, false
}

// firstOperand returns the index of the first argument that is neither a flag of
// cmd nor a flag's value. The index is past the end if there is none before "--".
func firstOperand(cmd command, arguments []string) int {
	flags := newFlagSet()
	cmd.declare(flags)
	for at := 0; at < len(arguments) && arguments[at] != "--"; at++ {
		if arguments[at] == "-" || !strings.HasPrefix(arguments[at], "-") {
			return at
		}
		if flag := flags.Lookup(strings.TrimPrefix(arguments[at], "--")); flag != nil && flag.NoOptDefVal == "" {
			at++
		}
	}
	return len(arguments)
}
