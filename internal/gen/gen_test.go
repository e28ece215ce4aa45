package gen

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func generate(t testing.TB, options Options, name string, args ...int) *cnf.Formula {
	t.Helper()
	f, err := Make(name, options, args...)
	require.NoError(t, err)
	require.NoError(t, f.Validate())
	return f
}

// visitModels backtracks, checking each clause when its last variable gets a value.
func visitModels(f *cnf.Formula, visit func(model []cnf.Lit)) {
	due := make([][]cnf.Clause, f.Variables+1)
	for _, c := range f.Clauses {
		last := max(c[0].Var(), c[1].Var())
		due[last] = append(due[last], c)
	}
	var extend func(model []cnf.Lit)
	extend = func(model []cnf.Lit) {
		isFalse := func(c cnf.Clause) bool { return model[c[0].Var()-1] != c[0] && model[c[1].Var()-1] != c[1] }
		switch next := cnf.Lit(len(model) + 1); {
		case slices.ContainsFunc(due[len(model)], isFalse):
		case len(model) == f.Variables:
			visit(model)
		default:
			extend(append(model, next))
			extend(append(model, -next))
		}
	}
	extend(make([]cnf.Lit, 0, f.Variables))
}

func TestPublishedCounts(t *testing.T) {
	for _, c := range []struct {
		name   string
		first  int
		counts []int
	}{
		{"grid", 0, []int{1, 2, 7, 63, 1234, 55447}}, // OEIS A006506
		{"torus", 2, []int{7, 34, 743, 25531}},       // A027683
		{"kings", 1, []int{2, 5, 35, 314, 6427}},     // A063443
		{"hexagons", 1, []int{2, 6, 42, 524, 13322}},
		{"knights", 1, []int{2, 16, 94, 1365, 55213}}, // A141243
		{"queens", 1, []int{2, 5, 18, 87, 462}},
		{"dedekind", 0, []int{2, 3, 6, 20, 168, 7581}}, // A000372
		{"box", 0, []int{1, 2, 20, 980}},               // A008793
		{"hypercube", 0, []int{2, 3, 7, 35, 743}},      // A027624
		{"path", 0, []int{1, 2, 3, 5, 8, 13}},          // Fibonacci numbers
		{"cycle", 3, []int{4, 7, 11, 18}},              // Lucas numbers
	} {
		for i, want := range c.counts {
			got := 0
			visitModels(generate(t, Options{Shuffle: i < 3}, c.name, c.first+i), func([]cnf.Lit) { got++ })
			assert.Equal(t, want, got, "%s %d", c.name, c.first+i)
		}
	}
}

func TestUnequalSides(t *testing.T) {
	assert.Equal(t, []cnf.Clause{{-1, -2}, {-1, -4}, {-2, -3}, {-2, -5}, {-3, -6}, {-4, -5}, {-5, -6}}, generate(t, Options{}, "grid", 2, 3).Clauses)
	partitions := 0
	visitModels(generate(t, Options{}, "box", 2, 3, 4), func([]cnf.Lit) { partitions++ })
	assert.Equal(t, 490, partitions) // MacMahon's formula
}

// degrees also checks that no clause repeats a variable or another clause.
func degrees(t *testing.T, f *cnf.Formula) []int {
	t.Helper()
	degree, seen := make([]int, f.Variables), map[[2]cnf.Lit]bool{}
	for _, c := range f.Clauses {
		key := [2]cnf.Lit{min(c[0], c[1]), max(c[0], c[1])}
		require.False(t, c[0].Var() == c[1].Var() || seen[key], "%v", c)
		seen[key] = true
		degree[c[0].Var()-1]++
		degree[c[1].Var()-1]++
	}
	return degree
}

func TestRegularGraphsOfEveryDegree(t *testing.T) {
	for n := 1; n <= 24; n++ {
		for degree := 0; degree < n; degree += 1 + n%2 {
			for seed, name := range []string{"regular", "signed"} {
				f := generate(t, Options{Seed: uint64(n + seed)}, name, degree, n)
				require.Equal(t, slices.Repeat([]int{degree}, n), degrees(t, f))
			}
		}
	}
}

func TestRandomClausesAreDistinct(t *testing.T) {
	for name, possible := range map[string]int{"gnm": 45, "random": 180} {
		for m := range possible + 1 {
			f := generate(t, Options{Seed: uint64(m)}, name, 10, m)
			degrees(t, f)
			require.Len(t, f.Clauses, m)
		}
	}
}

func TestDiskHasItsMeanDegree(t *testing.T) {
	f := generate(t, Options{}, "disk", 20_000, 10)
	degrees(t, f)
	assert.InEpsilon(t, 100_000, len(f.Clauses), 0.03)
}

func TestTreesAreTheSixteenOfCayley(t *testing.T) {
	trees := map[int]int{}
	for seed := range uint64(1600) {
		f, edges := generate(t, Options{Seed: seed}, "tree", 4), 0
		require.Len(t, f.Clauses, 3)
		require.NotContains(t, degrees(t, f), 0) // with three edges on four vertices, that makes a tree
		for _, c := range f.Clauses {
			edges |= 1 << (1<<c[0].Var() | 1<<c[1].Var())
		}
		trees[edges]++
	}
	require.Len(t, trees, 16)
	for _, times := range trees {
		assert.InDelta(t, 100, times, 40)
	}
}

func TestShufflingKeepsTheWeightedSum(t *testing.T) {
	sum := func(f *cnf.Formula) string {
		total := new(big.Rat)
		visitModels(f, func(model []cnf.Lit) {
			product := big.NewRat(1, 1)
			for _, l := range model {
				product.Mul(product, f.Weights.Given[l])
			}
			total.Add(total, product)
		})
		return total.String()
	}
	ordered := generate(t, Options{Weights: true}, "signed", 3, 10)
	shuffled := generate(t, Options{Weights: true, Shuffle: true}, "signed", 3, 10)
	assert.NotEqual(t, ordered.Clauses, shuffled.Clauses)
	assert.Equal(t, sum(ordered), sum(shuffled))
}

// A seed names an instance in people's scripts and papers, so its formula must never change.
func TestSeedsKeepTheirFormulas(t *testing.T) {
	digest := func(seed uint64) string {
		hash := sha256.New()
		for _, family := range Families()[:17] {
			args := []int{12, 4, 3}[:len(family.Parameters)]
			if family.Parameters[0] == "DEGREE" {
				args = []int{3, 12}
			}
			f := generate(t, Options{Seed: seed, Shuffle: true, Weights: true}, family.Name, args...)
			_, _ = fmt.Fprint(hash, f.Clauses, f.Weights.Given)
		}
		return fmt.Sprintf("%.8x", hash.Sum(nil))
	}
	assert.Equal(t, "5d5359ae631d979d", digest(1))
	assert.NotEqual(t, digest(1), digest(2))
}

func TestBadArguments(t *testing.T) {
	for _, c := range []struct {
		name  string
		args  []int
		cause string
	}{
		{"gird", []int{3}, "unknown family"},
		{"grid", nil, "write grid ROWS [COLUMNS]"},
		{"box", []int{2, 3}, "wrong number"},
		{"path", []int{-1}, "N is -1"},
		{"grid", []int{100_000}, "too many variables"},
		{"queens", []int{1, 40_000_000}, "too many clauses"},
		{"dedekind", []int{5000}, "too many variables"},
		{"torus", []int{1}, "at least 2"},
		{"cycle", []int{2}, "at least 3"},
		{"regular", []int{3, 5}, "even"},
		{"signed", []int{4, 4}, "below N"},
		{"disk", []int{4, 4}, "below N"},
		{"gnm", []int{4, 7}, "at most 6"},
		{"random", []int{1, 1}, "at most 0"},
	} {
		_, err := Make(c.name, Options{}, c.args...)
		assert.ErrorContains(t, err, c.cause)
	}
}

func BenchmarkMake(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		for _, c := range []struct {
			name string
			args []int
		}{{"regular", []int{3, n}}, {"random", []int{n, n}}, {"disk", []int{n, 6}}, {"tree", []int{n}}, {"grid", []int{100, n / 100}}} {
			b.Run(fmt.Sprintf("%s/variables=%d", c.name, n), func(b *testing.B) {
				for b.Loop() {
					generate(b, Options{Shuffle: true}, c.name, c.args...)
				}
			})
		}
	}
}
