package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkStartUp compares a whole run on a tiny formula with one that does nothing.
func BenchmarkStartUp(b *testing.B) {
	for _, argument := range []string{"--version", "count"} {
		b.Run(argument, func(b *testing.B) {
			for b.Loop() {
				require.Zero(b, execute(b, "p cnf 3 2\n1 2 0\n-2 3 0\n", argument).code)
			}
		})
	}
}
