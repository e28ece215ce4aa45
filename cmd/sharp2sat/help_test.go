package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryCommandHasHelpWithExamples(t *testing.T) {
	general := execute(t, "", "--help").stdout
	for _, cmd := range commands() {
		assert.Contains(t, general, "\n  "+cmd.name+" ")
		help := execute(t, "", cmd.name, "--help")
		assert.Zero(t, help.code)
		assert.Regexp(t, `(?s)Usage:\n  sharp2sat `+cmd.name+` .*Flags:.*Examples:.*sharp2sat `, help.stdout)
		assert.Equal(t, help, execute(t, "", "help", cmd.name))
	}
}
