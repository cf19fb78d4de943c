package solve

import (
	"context"
	"fmt"
	"math"

	"github.com/zeroone/zeroone/model"
)

// MaxCut splits the vertices of a graph in two, so that the edges between the sides weigh
// most. Values holds the side of each vertex, 0 or 1. Weights may be negative or decimal.
func MaxCut[N model.Numeric](ctx context.Context, vertices int, edges []model.Edge[N], o *Options) (Result, error) {
	if vertices < 0 || vertices > math.MaxInt32 {
		return Result{}, fmt.Errorf("a graph cannot have %d vertices", vertices)
	}
	var m model.Model
	m.Maximize(model.Cut(edges, m.Binaries(vertices)))
	return Model(ctx, &m, o)
}

// QUBO returns the vector x of zeros and ones with the least x'Qx: the sum of q[i][j] over all
// i and j that are both 1. The matrix is square, and need not be symmetric.
func QUBO[N model.Numeric](ctx context.Context, q [][]N, o *Options) (Result, error) {
	var m model.Model
	objective, err := quadraticForm(q, m.Binaries(len(q)))
	if err != nil {
		return Result{}, err
	}
	m.Minimize(objective)
	return Model(ctx, &m, o)
}

// QuadraticKnapsack is Knapsack with a square matrix of profits. A set of items earns profits[i][j]
// for all i and j that are both in it, so the diagonal has what each item earns alone.
func QuadraticKnapsack[N model.Numeric](ctx context.Context, profits [][]N, weights []N, capacity N, o *Options) (Result, error) {
	var m model.Model
	items := m.Binaries(len(profits))
	objective, err := quadraticForm(profits, items)
	if err != nil {
		return Result{}, err
	}
	m.Maximize(objective)
	m.AtMost("capacity", model.Dot(weights, items), model.Num(capacity))
	return Model(ctx, &m, o)
}

// quadraticForm returns x'Qx for binary variables.
func quadraticForm[N model.Numeric](q [][]N, x []model.Var) (e model.Expr, err error) {
	for i, row := range q {
		if len(row) != len(q) {
			return e, fmt.Errorf("the matrix has %d rows, but the one at index %d has %d numbers", len(q), i, len(row))
		}
		for j, entry := range row {
			if !model.Num(entry).IsFinite() {
				return e, fmt.Errorf("the matrix has %v at [%d][%d], which must be a finite number", entry, i, j)
			}
		}
		e.Add(model.Num(row[i]), x[i])
		for j := range i {
			both := model.Num(row[j]).Add(model.Num(q[j][i]))
			if both.Sign() != 0 {
				e.Add(both, x[j], x[i])
			}
		}
	}
	return e, nil
}
