//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// BenchmarkBatchOverhead times a batch of 1,000 tiny files and a shell loop over them, by turns.
func BenchmarkBatchOverhead(b *testing.B) {
	b.Chdir(b.TempDir())
	for i := range 1000 {
		put(b, fmt.Sprintf("in/%d.cnf", i), fmt.Sprintf("c %d\np cnf 3 2\n1 2 0\n-2 3 0\n", i))
	}
	var loop, batch time.Duration
	for round := 0; b.Loop(); round++ {
		start := time.Now()
		require.NoError(b, exec.Command("sh", "-ec", `for f in in/*; do "$0" count "$f"; done >loop.txt`, binary).Run())
		loop += time.Since(start)

		start = time.Now()
		got := succeed(b, "batch", "--out", "run"+strconv.Itoa(round), "--timeout", "60", "--memory", "1G", "in")
		batch += time.Since(start)
		require.Regexp(b, `sharp2sat +1000 +1000 `, got.stdout)
	}
	b.ReportMetric(loop.Seconds()/float64(b.N), "loop-s")
	b.ReportMetric(batch.Seconds()/float64(b.N), "batch-s")
	b.ReportMetric(batch.Seconds()/loop.Seconds(), "batch/loop")
}
