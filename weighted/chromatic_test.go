package weighted_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sharp2sat/sharp2sat/cnf"
	"github.com/sharp2sat/sharp2sat/weighted"
)

func ExampleChromatic() {
	pentagon := &cnf.Formula{Variables: 5, Clauses: []cnf.Clause{{-1, -2}, {-2, -3}, {-3, -4}, {-4, -5}, {-5, -1}}}
	colouring, err := weighted.Chromatic(context.Background(), pentagon, weighted.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(colouring.Upper, "colours:", colouring.Colours)
	// Output: 3 colours: [1 2 1 2 3]
}

// leastCover is inclusion-exclusion as it is defined, on the counts of the full ISCOUNT.
func leastCover(t *testing.T, f *cnf.Formula) int {
	sums := make([]big.Int, f.Variables+1)
	for subset := range 1 << f.Variables {
		options := weighted.Options{Engine: weighted.ISCOUNT, Threads: 1}
		for v := range f.Variables {
			if subset>>v&1 == 0 {
				options.Assume = append(options.Assume, cnf.Lit(-v-1))
			}
		}
		count, err := weighted.Count(t.Context(), f, options)
		require.NoError(t, err)
		term := big.NewInt(int64(1 - len(options.Assume)%2*2))
		for k := range sums {
			sums[k].Add(&sums[k], term)
			term.Mul(term, count.Value.Num())
		}
	}
	return slices.IndexFunc(sums, func(n big.Int) bool { return n.Sign() > 0 })
}

func TestChromaticEqualsItsDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		f, density := &cnf.Formula{Variables: rng.IntN(9)}, rng.Float64()
		for v := cnf.Lit(1); int(v) <= f.Variables; v++ {
			for u := cnf.Lit(1); u < v; u++ {
				if rng.Float64() < density {
					f.Clauses = append(f.Clauses, cnf.Clause{-u, -v})
				}
			}
		}
		want := leastCover(t, f)
		for _, engine := range []weighted.Engine{weighted.Auto, weighted.ISCOUNT} {
			got, err := weighted.Chromatic(t.Context(), f, weighted.Options{Engine: engine})
			require.NoError(t, err)
			require.Equal(t, [2]int{want, want}, [2]int{got.Lower, got.Upper}, f)
			require.Len(t, got.Colours, f.Variables)
			for _, edge := range f.Clauses {
				require.NotEqual(t, got.Colours[edge[0].Var()-1], got.Colours[edge[1].Var()-1])
			}
		}
	}
}

func TestChromaticIgnoresLoops(t *testing.T) {
	got, err := weighted.Chromatic(t.Context(), &cnf.Formula{Variables: 2, Clauses: []cnf.Clause{{-1}, {-2, -2}}}, weighted.Options{})
	require.NoError(t, err)
	assert.Equal(t, weighted.Colouring{Lower: 1, Upper: 1, Colours: []int{1, 1}}, got)
}

func TestChromaticRefusesWhatIsNoGraph(t *testing.T) {
	for _, clause := range []cnf.Clause{{}, {1}, {-1, 2}, {-1, -2, -3}, {-1, -4}} {
		f := &cnf.Formula{Variables: 3, Clauses: []cnf.Clause{{-1, -2}, clause}, File: "f", Lines: []int{5, 6}}
		_, err := weighted.Chromatic(t.Context(), f, weighted.Options{})
		assert.ErrorContains(t, err, "f:6: ", clause)
	}
	for _, options := range []weighted.Options{{Assume: []cnf.Lit{1}}, {Engine: "other"}} {
		_, err := weighted.Chromatic(t.Context(), &cnf.Formula{Variables: 1}, options)
		assert.Error(t, err)
	}
}

func TestStoppedChromaticKeepsAColouring(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	triangle := &cnf.Formula{Variables: 3, Clauses: []cnf.Clause{{-1, -2}, {-2, -3}, {-1, -3}}}
	got, err := weighted.Chromatic(ctx, triangle, weighted.Options{})
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, weighted.Colouring{Lower: 2, Upper: 3, Colours: []int{1, 2, 3}}, got)
}
