package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/solve"
)

type verdict struct {
	Version  int    `json:"version"`
	Instance string `json:"instance"`
	Verdict  string `json:"verdict"` // valid, wrong or unchecked
	Reason   string `json:"reason"`
}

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
			if err == nil && len(records) == 0 {
				err = fmt.Errorf("%s holds no result", displayName(paths[1]))
			}
			if err != nil {
				return err
			}
			for _, r := range records {
				at := slices.IndexFunc(problems, func(p problem) bool { return p.Name == r.Instance || len(problems) == 1 })
				if at < 0 {
					return fmt.Errorf("%s has no instance named %q; choose one with --instance", displayName(paths[0]), r.Instance)
				}
				v := verdict{recordVersion, r.Instance, "unchecked", "a result that is " + string(r.Status) + " has no solution to check"}
				if r.Values != nil {
					v.Verdict, v.Reason = "valid", fmt.Sprintf("the solution is feasible, and its objective is %v", r.Objective)
					if fault := r.verify(problems[at]); fault != nil {
						v.Verdict, v.Reason, err = "wrong", fault.Error(), fmt.Errorf("the check %w", errFailed)
					}
				}
				if a.json {
					printJSON(a, v)
				} else {
					a.table([]string{v.Instance + ": " + v.Verdict + ": " + v.Reason})
				}
			}
			return err
		},
	}
	in.addModel(cmd.Flags())
	return cmd
}

func (r *record) verify(p problem) error {
	if r.Status != solve.Optimal && r.Status != solve.Feasible {
		return errors.New("it has values, but its status says that there is no solution")
	}
	values, err := r.vector(p.Model)
	if err != nil {
		return err
	}
	objective, err := p.Model.Evaluate(values)
	_, minimize := p.Model.Objective()
	switch {
	case err != nil:
		return err
	case objective.Cmp(*r.Objective) != 0:
		return fmt.Errorf("the objective is %v, not %v", objective, r.Objective)
	case r.Bound == nil || r.Bound.Cmp(objective) == 0:
		return nil
	case r.Status == solve.Optimal:
		return fmt.Errorf("it claims to be optimal, but its bound %v is not its objective", r.Bound)
	case r.Bound.Cmp(objective) > 0 == minimize:
		return fmt.Errorf("the solution beats its own bound of %v", r.Bound)
	}
	return nil
}
