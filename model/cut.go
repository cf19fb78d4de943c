package model

import "fmt"

// An Edge joins two vertices of a graph, which are numbered from 0.
type Edge[N Numeric] struct {
	From, To int
	Weight   N
}

// Cut returns the weight of the edges whose ends lie on different sides, given a binary
// variable for the side of each vertex. Parallel edges add up, and a loop counts for nothing.
func Cut[N Numeric](edges []Edge[N], sides []Var) (e Expr) {
	// Two bits differ by x + y - 2xy.
	degrees := make([]Number, len(sides))
	for k, edge := range edges {
		if min(edge.From, edge.To) < 0 || max(edge.From, edge.To) >= len(sides) {
			return Expr{err: fmt.Errorf("has an edge from %d to %d at index %d, but %d vertices, numbered from 0", edge.From, edge.To, k, len(sides))}
		}
		weight := Num(edge.Weight)
		if !weight.IsFinite() {
			return Expr{err: fmt.Errorf("has the weight %v at index %d; it must be a finite number", weight, k)}
		}
		if edge.From != edge.To {
			degrees[edge.From] = degrees[edge.From].Add(weight)
			degrees[edge.To] = degrees[edge.To].Add(weight)
			e.Add(weight.Mul(integer(-2)), sides[edge.From], sides[edge.To])
		}
	}
	for j, degree := range degrees {
		e.Add(degree, sides[j])
	}
	return e
}
