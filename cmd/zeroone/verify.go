package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// A verdict is the outcome of checking one result.
type verdict struct {
	Version  int    `json:"version"`
	Instance string `json:"instance"`
	Verdict  string `json:"verdict"` // one of the words below
	Reason   string `json:"reason"`
}

const (
	verdictValid     = "valid"
	verdictWrong     = "wrong"
	verdictUnchecked = "unchecked"
)

func (a *app) verifyCommand() *cobra.Command {
	var in input
	cmd := &cobra.Command{
		Use:   "verify MODEL RESULT.json",
		Short: "Check a result against its model, by plain exact arithmetic",
		Long: "Check that each solution meets every bound and row, and has the objective that it claims. The exit code\n" +
			"is 1 if one does not. That no better solution exists is not something that arithmetic can check.",
		Example: "  zeroone solve examples/data/camping.lp --json | zeroone verify examples/data/camping.lp -",
		Args:    files(2, 2),
		RunE: func(cmd *cobra.Command, paths []string) error {
			problems, err := a.readProblems(cmd.Context(), paths[0], &in)
			if err != nil {
				return err
			}
			records, err := a.readRecords(cmd.Context(), paths[1])
			if err != nil {
				return err
			}
			if len(records) == 0 {
				return fmt.Errorf("%s holds no result", displayName(paths[1]))
			}
			return a.verifyAll(records, problems, paths[0])
		},
	}
	in.addModel(cmd.Flags())
	return cmd
}

// verifyAll prints a verdict on each record, against the problem that has its name
// or else the only one. The problems are those of the file at path.
func (a *app) verifyAll(records []*record, problems []problem, path string) error {
	var failure error
	for _, r := range records {
		at := slices.IndexFunc(problems, func(p problem) bool { return p.Name == r.Instance || len(problems) == 1 })
		if at < 0 {
			return fmt.Errorf("%s has no instance named %q; choose one with --instance", displayName(path), r.Instance)
		}
		v := verdict{Version: recordVersion, Instance: r.Instance}
		v.Verdict, v.Reason = r.judge(problems[at])
		if v.Verdict == verdictWrong {
			failure = fmt.Errorf("the check %w", errFailed)
		}
		if a.json {
			printJSON(a, v)
		} else {
			a.table([]string{v.Instance + ": " + v.Verdict + ": " + v.Reason})
		}
	}
	return failure
}

func (r *record) judge(p problem) (word, reason string) {
	if r.Values == nil {
		return verdictUnchecked, "a result that is " + string(r.Status) + " has no solution to check"
	}
	if fault := r.verify(p); fault != nil {
		return verdictWrong, fault.Error()
	}
	return verdictValid, fmt.Sprintf("the solution is feasible, and its objective is %v", r.Objective)
}

// verify returns what is wrong with a record that has values, if anything is.
func (r *record) verify(p problem) error {
	if !r.solved() {
		return errors.New("it has values, but its status says that there is no solution")
	}
	values, err := r.vector(p.Model)
	if err != nil {
		return err
	}
	objectives, err := p.Model.Check(values)
	if err != nil {
		return err
	}
	objective, goals := objectives[0], p.Model.Goals()
	equal := func(a, b model.Number) bool { return a.Cmp(b) == 0 }
	switch {
	case !equal(objective, *r.Objective):
		return fmt.Errorf("the objective is %v, not %v", objective, r.Objective)
	case r.Objectives != nil && !slices.EqualFunc(objectives, r.Objectives, equal):
		return fmt.Errorf("the objectives are %v, not %v", objectives, r.Objectives)
	case r.Bound == nil || equal(*r.Bound, objective):
		return nil
	case r.Status == solve.Optimal && (len(goals) == 1 || !tolerates(goals[0], *r.Bound, objective)):
		return fmt.Errorf("it claims to be optimal, but its bound %v is not its objective", r.Bound)
	}
	belowBound := objective.Cmp(*r.Bound) < 0
	if belowBound == goals[0].Minimize {
		return fmt.Errorf("the solution beats its own bound of %v", r.Bound)
	}
	return nil
}

// tolerates reports whether later goals may bring a goal from its optimum to some value.
func tolerates(g model.Goal, optimum, value model.Number) bool {
	if g.Minimize {
		return value.Cmp(g.Tolerated(optimum)) <= 0
	}
	return value.Cmp(g.Tolerated(optimum)) >= 0
}
