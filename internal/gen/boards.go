package gen

import (
	"errors"
	"math/rand/v2"

	"github.com/sharp2sat/sharp2sat/cnf"
)

// move is a step that a piece can take. Only one of each two opposite steps is listed.
type move struct{ down, right int }

func gridMoves(_, _ int) []move    { return []move{{0, 1}, {1, 0}} }
func hexagonMoves(_, _ int) []move { return []move{{0, 1}, {1, 0}, {1, 1}} }
func kingMoves(_, _ int) []move    { return []move{{0, 1}, {1, -1}, {1, 0}, {1, 1}} }
func knightMoves(_, _ int) []move  { return []move{{1, -2}, {1, 2}, {2, -1}, {2, 1}} }

func queenMoves(rows, columns int) []move {
	// A longer side is past the limit on clauses even without the moves left out here.
	const longestSide = 1 << 15
	var moves []move
	for distance := 1; distance < min(max(rows, columns), longestSide); distance++ {
		for _, step := range kingMoves(rows, columns) {
			moves = append(moves, move{distance * step.down, distance * step.right})
		}
	}
	return moves
}

// board joins the squares that are one move apart. Squares are numbered row by row.
func board(movesOn func(rows, columns int) []move) func([]int, *rand.Rand) (*cnf.Formula, error) {
	return func(args []int, _ *rand.Rand) (*cnf.Formula, error) {
		rows, columns := args[0], args[1]
		moves, edges := movesOn(rows, columns), 0.0
		for _, m := range moves {
			edges += float64(max(rows-m.down, 0)) * float64(max(columns-max(m.right, -m.right), 0))
		}
		p, err := newPairs(float64(rows)*float64(columns), edges)
		if err != nil {
			return nil, err
		}
		for square := range p.variables {
			for _, m := range moves {
				row, column := square/columns+m.down, square%columns+m.right
				if row < rows && 0 <= column && column < columns {
					p.edge(square, row*columns+column)
				}
			}
		}
		return p.formula(cnf.Graph), nil
	}
}

func torus(args []int, _ *rand.Rand) (*cnf.Formula, error) {
	rows, columns := args[0], args[1]
	if min(rows, columns) < 2 {
		return nil, errors.New("each side must be at least 2, or a square would be its own neighbour")
	}
	squares := float64(rows) * float64(columns)
	p, err := newPairs(squares, 2*squares)
	if err != nil {
		return nil, err
	}
	for square := range p.variables {
		// On a side of 2, wrapping around would repeat the edge.
		row, column := square/columns, square%columns
		if columns > 2 || column == 0 {
			p.edge(square, row*columns+(column+1)%columns)
		}
		if rows > 2 || row == 0 {
			p.edge(square, (row+1)%rows*columns+column)
		}
	}
	return p.formula(cnf.Graph), nil
}
