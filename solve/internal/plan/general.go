package plan

// The choice between the two methods that take any program. Branch has the faster node while its dense tableau is small,
// and enumerates the bottom of a dense program's tree. Learn has the smaller tree, and takes integers as they are.

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/branch"
	"github.com/zeroone/zeroone/solve/internal/method"
)

// Up to so many bits, a quantity does not much hinder branch.
const narrowBits = 4

// general returns the method for a linear program that no other takes.
func general(p *program.Program) *method.Method {
	if len(p.Rows) <= 1 || branch.IsDense(p) && p.WidestBits <= narrowBits {
		return branchMethod
	}
	return learnMethod
}

// smallCells is the most rows times variables of a program on which branch is tried before learn.
var smallCells = tuning.Knob{Name: "auto small cells", Usual: 45_000, Least: 0}

func isSmall(p *program.Program, t tuning.Setting) bool {
	return int64(len(p.Rows))*int64(p.Len()) <= int64(smallCells.At(t))
}

func hasQuantities(p *program.Program) bool { return p.WidestBits > 1 }

// The seconds of that trial: for a program with quantities, and for a 0-1 program.
const shortTrial, mediumTrial = 2e-3, 0.1

// A 0-1 program gets longer if it has few rows, and longer still if it has few variables.
const (
	fewRows, fewRowsTrial           = 50, 0.25
	fewVariables, fewVariablesTrial = 64, 1
)

// branchSeconds returns the length of the trial before learn, or 0 for none.
func branchSeconds(p *program.Program, t tuning.Setting) float64 {
	switch {
	case !isSmall(p, t):
		return 0
	case hasQuantities(p):
		return shortTrial
	case p.Len() <= fewVariables:
		return fewVariablesTrial
	case len(p.Rows) <= fewRows:
		return fewRowsTrial
	}
	return mediumTrial
}

// tryBeforeLearn makes no trial that would not get past its root.
func tryBeforeLearn(p *program.Program, t tuning.Setting) []Trial {
	if seconds := branchSeconds(p, t); seconds > branch.RootSeconds(p)*percent(&rootPercent, t) {
		return []Trial{newTrial(branchMethod, p, seconds)}
	}
	return nil
}
