package branch

import (
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// explore searches a node until it is done or the budget of work is spent, and
// returns what is then left open. The result depends on nothing that the worker
// did before.
func (w *worker) explore(ctx context.Context, node search.Node, worthy int64, budget uint64) (explored, error) {
	place, s := w.tree.place, w.state
	w.ctx, w.err = ctx, nil
	w.budget, w.held = budget, 0
	w.out = explored{costs: slices.Clone(place.Costs)}
	w.roundAt = budget / 2
	if place.Round == 0 { // the dive is for a first solution
		w.roundAt = 0
	}
	w.plane = w.root.top
	if node.Count != anyCount {
		w.plane = w.root.planes[node.Count]
	}
	if w.plane == nil {
		return w.out, search.ErrPlace
	}

	s.Undo(0)
	w.setCount(node.Count)
	w.floor = place.RoundFloor
	w.raise(worthy)
	s.Wake()
	for _, f := range node.Fixed {
		s.Set(f)
	}
	var lp *simplex.Tableau
	if w.plane.tableau != nil {
		lp = w.stack.at(0, w.plane.tableau)
	}
	w.descend(lp, 0, node.Bound, branching{})
	slices.Reverse(w.out.open)
	return w.out, w.err
}

// roundings is how often a task rounds a relaxation, once it has begun to.
const roundings = 3

// descend searches the current node, whose tableau it uses up. Of two children,
// the first gets a copy, and the second is the next turn of the loop.
func (w *worker) descend(lp *simplex.Tableau, depth int, bound int64, made branching) {
	s := w.state
	for bound >= w.floor && w.err == nil {
		if w.out.work > w.budget {
			w.postpone(bound)
			return
		}
		w.out.states++
		w.out.work += nodeWork + uint64(variableWork*len(s.Value))
		next, open := w.examine(lp, &bound, made)
		if !open {
			return
		}
		if lp != nil && w.out.work >= w.roundAt && !w.listing {
			w.roundAt = w.out.work + w.budget/roundings
			w.round(lp)
		}
		mark := len(s.Trail)
		switch {
		case lp == nil:
			s.Set(next.fixing)
			w.descend(nil, depth+1, bound, branching{})
		case (depth+2)*cellBytes*lp.Cells() > w.root.tuned(&stackBytes):
			// There is no room for a copy, so the first child gets this tableau.
			w.postpone(bound, next.fixing.Opposite())
			s.Set(next.fixing)
			made = next
			continue
		default:
			s.Set(next.fixing)
			w.descend(w.stack.at(depth+1, lp), depth+1, bound, next)
		}
		s.Undo(mark)
		made = next.other()
		s.Set(made.fixing)
	}
}

// postpone leaves the current node open, with more fixings.
func (w *worker) postpone(bound int64, more ...propagate.Fixing) {
	w.held += nodeBytes(len(w.state.Trail))
	if w.err == nil && w.held > w.tree.openBytes() {
		w.err = search.ErrMemory
	}
	if w.err == nil {
		w.out.open = append(w.out.open, search.Node{Count: w.count, Fixed: slices.Concat(w.state.Trail, more), Bound: bound})
	}
}
