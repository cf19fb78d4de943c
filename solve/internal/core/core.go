// Package core solves knapsacks of any size. It starts from the greedy solution,
// brings items in outward from the first one that does not fit, and keeps a list
// of the undominated states whose linear bound can still win (Pisinger, 1997).
//
// Most knapsacks fall to that at once, with only a few items sorted (quick.go). If the
// work grows, it starts again on a reduced problem (reduce.go), with a second module
// that grows from the outermost items inward (meet.go).
//
// Three scales are in use, each with a word of its own. A value is the program's
// objective. A profit is the sum over the items taken, of one knapsack. A gain is a
// profit less that of the greedy solution.
package core

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/choice"
	"github.com/zeroone/zeroone/solve/internal/search"
)

type item = program.Item

// Takes reports whether Solve can take a linear program. That is any single inequality,
// some rows with two bounds (restate.go), and an inequality with groups (package choice).
func Takes(p *program.Program) bool { return len(p.Rows) <= 1 && takesRow(p) || choice.Takes(p) }

// Solve solves a program that it takes.
func Solve(r search.Run, p *program.Program) error {
	if len(p.Rows) > 1 {
		return choice.SolveProgram(r, p)
	}
	e := acquire(r)
	defer e.release()
	k, ok := restate(p, e.buffer)
	if !ok { // a lone group, of large profits
		return choice.SolveProgram(r, p)
	}
	e.buffer = k.Items
	if k.anyWill {
		r.Findings.Prove(0)
	}
	if k.Low > k.High || r.Findings.Closed() {
		return nil
	}

	if k.Heaviest > k.High {
		k.Items = fitting(k.Items, k.High)
	}
	whole := problem{items: k.Items, capacity: k.High, floor: k.floor, bound: noBound}
	g := goal{enough: target(k.floor), copyBytes: copyBytes(&r.Limits)}
	if !k.anyWill {
		whole.narrow(r.Findings, k.offset)
		g.enough = optimum
		g.public, g.offset = true, k.offset
	}
	best, err := e.solve(whole, g)
	if best.found {
		x := k.Corner
		for _, j := range best.toggled {
			if int(j) < len(x) { // the others fill the slack
				x[j] = !x[j]
			}
		}
		value := best.profit + k.offset
		if k.anyWill {
			value = 0
		}
		r.Findings.Offer(search.Solution{Value: value, X: x})
	}
	return err
}
