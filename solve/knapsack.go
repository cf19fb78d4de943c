package solve

import (
	"context"
	"fmt"

	"github.com/zeroone/zeroone/model"
)

// Knapsack returns the most profitable set of items whose weight is within the
// capacity. Values holds 1 for each item taken. Numbers may be negative or
// decimal; for other senses, state the problem with package model, and it will be
// solved in the same way.
func Knapsack[N model.Numeric](ctx context.Context, profits, weights []N, capacity N, o *Options) (Result, error) {
	var m model.Model
	return fill(ctx, &m, m.Binaries(len(profits)), profits, weights, capacity, o)
}

// BoundedKnapsack is Knapsack with up to quantities[j] of item j. Values holds how
// many of each are taken.
func BoundedKnapsack[N model.Numeric](ctx context.Context, profits, weights []N, quantities []int64, capacity N, o *Options) (Result, error) {
	var m model.Model
	items := make([]model.Var, len(quantities))
	for j, most := range quantities {
		if most < 0 {
			return Result{}, fmt.Errorf("the quantity at index %d is negative", j)
		}
		items[j] = m.Integer("", 0, most)
	}
	return fill(ctx, &m, items, profits, weights, capacity, o)
}

// A Pick says how many items to take from each group.
type Pick int

// The picks.
const (
	ExactlyOne Pick = iota
	AtMostOne
)

// MultipleChoice is Knapsack with one item from each group, or at most one.
// groups[j] is any label for the group of item j.
func MultipleChoice[N model.Numeric, G comparable](ctx context.Context, profits, weights []N, groups []G, pick Pick, capacity N, o *Options) (Result, error) {
	var m model.Model
	items, index := m.Binaries(len(groups)), map[G]int{}
	var members [][]model.Var
	for j, label := range groups {
		g, known := index[label]
		if !known {
			g = len(members)
			index[label] = g
			members = append(members, nil)
		}
		members[g] = append(members[g], items[j])
	}
	for _, group := range members {
		if pick == AtMostOne {
			m.AtMostOneOf("", group...)
		} else {
			m.OneOf("", group...)
		}
	}
	return fill(ctx, &m, items, profits, weights, capacity, o)
}

// fill adds the objective and the capacity to a model of some items, and solves it.
func fill[N model.Numeric](ctx context.Context, m *model.Model, items []model.Var, profits, weights []N, capacity N, o *Options) (Result, error) {
	m.Maximize(model.Dot(profits, items))
	m.AtMost("capacity", model.Dot(weights, items), model.Num(capacity))
	return Model(ctx, m, o)
}
