package cnf_test

import (
	"io"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func drawWritable(t *rapid.T) *cnf.Formula {
	f := &cnf.Formula{Variables: rapid.IntRange(1, 6).Draw(t, "variables"), Kind: cnf.Kind(rapid.IntRange(0, 2).Draw(t, "kind"))}
	variable := rapid.Map(rapid.IntRange(1, f.Variables), func(v int) cnf.Var { return cnf.Var(v) })
	literal := rapid.Custom(func(t *rapid.T) cnf.Lit { return variable.Draw(t, "variable").Lit(rapid.Bool().Draw(t, "value")) })
	clause := rapid.Map(rapid.SliceOfN(literal, 0, 4), func(c []cnf.Lit) cnf.Clause { return c })
	number := rapid.Custom(func(t *rapid.T) *big.Rat {
		return big.NewRat(rapid.Int64().Draw(t, "numerator"), rapid.Int64Range(1, 40).Draw(t, "denominator"))
	})
	f.Clauses = rapid.SliceOfN(clause, 0, 5).Draw(t, "clauses")
	if f.Kind == cnf.MaxSAT {
		for _, c := range rapid.SliceOfN(clause, 0, 5).Draw(t, "soft") {
			f.Soft = append(f.Soft, cnf.SoftClause{Clause: c, Weight: number.Draw(t, "weight")})
		}
	}
	if dialect := rapid.IntRange(-1, 2).Draw(t, "dialect"); dialect >= 0 {
		f.Weights = &cnf.Weights{Dialect: cnf.Dialect(dialect), Given: rapid.MapOf(literal, number).Draw(t, "weights")}
	}
	if rapid.Bool().Draw(t, "projected") {
		f.Show = append([]cnf.Var{}, rapid.SliceOfDistinct(variable, rapid.ID).Draw(t, "show")...)
		slices.Sort(f.Show)
	}
	if rapid.Bool().Draw(t, "named") {
		f.Names = rapid.SliceOfN(rapid.String(), f.Variables, f.Variables).Draw(t, "names")
	}
	return f
}

func TestWriteRoundTrips(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) { checkRoundTrip(t, drawWritable(r)) })
}

func TestWrittenWeightsNeedNoNotes(t *testing.T) {
	notes := regexp.MustCompile(`(?m)^c sharp2sat:.*\n`)
	rapid.Check(t, func(r *rapid.T) {
		f := drawWritable(r)
		if f.Weights == nil {
			r.Skip("no weights")
		}
		var written strings.Builder
		require.NoError(r, cnf.Write(&written, f))
		seen := readString(t, notes.ReplaceAllString(written.String(), "")).Weights
		require.Equal(r, cnf.Competition, seen.Dialect)
		for l := cnf.Lit(1); int(l) <= f.Variables; l++ {
			require.Equal(r, f.Weights.Of(l).String(), seen.Of(l).String())
			require.Equal(r, f.Weights.Of(-l).String(), seen.Of(-l).String())
		}
	})
}

func TestWriteFails(t *testing.T) {
	r, closed := io.Pipe()
	require.NoError(t, r.Close())
	require.ErrorIs(t, cnf.Write(closed, &cnf.Formula{}), io.ErrClosedPipe)

	huge := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 40_000))
	f := &cnf.Formula{Variables: 1, Weights: &cnf.Weights{Given: map[cnf.Lit]*big.Rat{1: huge}}}
	assert.ErrorContains(t, cnf.Write(io.Discard, f), "limit of 10000 digits")
}

func TestValidate(t *testing.T) {
	one := big.NewRat(1, 1)
	for want, f := range map[string]*cnf.Formula{
		"is nil":                         nil,
		"has -1 variables":               {Variables: -1},
		"has 50000001 variables":         {Variables: 50_000_001},
		"kind, 7":                        {Kind: 7},
		"1 names for 2":                  {Variables: 2, Names: []string{"a"}},
		"f:9: clause 1 holds 0":          {Variables: 1, Clauses: []cnf.Clause{{0}}, File: "f", Lines: []int{9}},
		"clause 2 holds -2":              {Variables: 1, Clauses: []cnf.Clause{{1}, {-2}}},
		"holds -2147483648":              {Variables: 1, Clauses: []cnf.Clause{{math.MinInt32}}},
		"shown variable -1":              {Variables: 1, Show: []cnf.Var{-1}},
		"soft clause 1 has a nil weight": {Soft: []cnf.SoftClause{{}}},
		"soft clause 1 holds 1":          {Soft: []cnf.SoftClause{{Clause: cnf.Clause{1}, Weight: one}}},
		"dialect, 5":                     {Weights: &cnf.Weights{Dialect: 5}},
		"literal 1 has a nil weight":     {Variables: 1, Weights: &cnf.Weights{Given: map[cnf.Lit]*big.Rat{1: nil}}},
		"2 has a weight":                 {Variables: 1, Weights: &cnf.Weights{Given: map[cnf.Lit]*big.Rat{2: one, 3: one}}},
	} {
		assert.ErrorContains(t, f.Validate(), want)
		assert.ErrorContains(t, cnf.Write(io.Discard, f), want)
	}
}
