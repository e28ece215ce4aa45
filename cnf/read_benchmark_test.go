package cnf_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sharp2sat/sharp2sat/cnf"
	"github.com/sharp2sat/sharp2sat/internal/gen"
)

// BenchmarkRead reads random 2-SAT in plain DIMACS. Where there is a wc, it runs "wc -w"
// on the same file after each read, and reports the reader's speed as a multiple of that.
func BenchmarkRead(b *testing.B) {
	for _, clauses := range []int{500_000, 5_000_000} {
		b.Run(fmt.Sprintf("clauses=%d", clauses), func(b *testing.B) {
			path, size := writeRandomFile(b, clauses)
			wc, wcErr := exec.LookPath("wc")
			var wcTime time.Duration
			b.SetBytes(size)
			b.ReportAllocs()
			for b.Loop() {
				_, err := cnf.ReadFile(b.Context(), path, cnf.ReadOptions{})
				b.StopTimer()
				require.NoError(b, err)
				debug.FreeOSMemory() // a real run reads into fresh pages
				if start := time.Now(); wcErr == nil {
					require.NoError(b, exec.CommandContext(b.Context(), wc, "-w", path).Run())
					wcTime += time.Since(start)
				}
				b.StartTimer()
			}
			if wcErr == nil {
				b.ReportMetric(wcTime.Seconds()/b.Elapsed().Seconds(), "x-wc")
			}
		})
	}
}

// writeRandomFile keeps the number of variables fixed, so the file's size follows its clauses.
func writeRandomFile(b *testing.B, clauses int) (path string, size int64) {
	b.Helper()
	f, err := gen.Make("random", gen.Options{Seed: 1}, 500_000, clauses)
	require.NoError(b, err)
	file, err := os.Create(filepath.Join(b.TempDir(), "random.cnf"))
	require.NoError(b, err)
	require.NoError(b, cnf.Write(file, f))
	info, err := file.Stat()
	require.NoError(b, err)
	require.NoError(b, file.Close())
	debug.FreeOSMemory()
	return file.Name(), info.Size()
}
