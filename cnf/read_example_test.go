package cnf_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"os"
	"strings"

	"github.com/sharp2sat/sharp2sat/cnf"
)

func ExampleRead() {
	const file = `p cnf 3 5
c p weight 1 0.3 0
1 -2 0
2 3 0
`
	options := cnf.ReadOptions{Warn: func(warning *cnf.Error) { fmt.Println(warning) }}
	f, err := cnf.Read(context.Background(), strings.NewReader(file), "small.cnf", options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Variables, f.Clauses, f.Weights.Of(-1))
	// Output:
	// small.cnf:1: the header declares 5 clauses, but the file holds 2
	// 3 [[1 -2] [2 3]] 7/10
}

func ExampleRead_edgeList() {
	const file = "source,target\nash,birch\nbirch,cedar\n"
	f, err := cnf.Read(context.Background(), strings.NewReader(file), "trees.csv", cnf.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Names, f.Clauses)
	// Output: [ash birch cedar] [[-1 -2] [-2 -3]]
}

func ExampleReadAll() {
	for f, err := range cnf.ReadAll(context.Background(), strings.NewReader("DQc\n:Fa@x^\n"), "two.g6", cnf.ReadOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(f.Variables, "vertices,", len(f.Clauses), "edges")
	}
	// Output:
	// 5 vertices, 4 edges
	// 7 vertices, 4 edges
}

func ExampleWrite() {
	f := &cnf.Formula{
		Variables: 2,
		Clauses:   []cnf.Clause{{1, -2}},
		Weights: &cnf.Weights{
			Dialect: cnf.Competition,
			Given:   map[cnf.Lit]*big.Rat{1: big.NewRat(1, 4), 2: big.NewRat(1, 3)},
		},
	}
	if err := cnf.Write(os.Stdout, f); err != nil {
		log.Fatal(err)
	}
	// Output:
	// c t wmc
	// p cnf 2 1
	// c p weight 1 0.25 0
	// c p weight 2 1/3 0
	// 1 -2 0
}
