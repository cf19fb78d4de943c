package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/solve"
)

type planLine struct {
	Version  int             `json:"version"`
	Instance string          `json:"instance"`
	Method   solve.Method    `json:"method"`
	Estimate solve.Certainty `json:"estimate"`
	States   float64         `json:"states,omitempty"`
	Bytes    int64           `json:"bytes,omitempty"`
	Seconds  float64         `json:"seconds,omitempty"`
	Auto     bool            `json:"auto"`
}

func (a *app) planCommand() *cobra.Command {
	var in input
	var l limits
	cmd := &cobra.Command{
		Use:     "plan FILE",
		Short:   "Predict each method's states, memory and time on this machine, without solving",
		Example: "  zeroone generate trofymchuk --variables 40 | zeroone plan -",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			a.eachProblem(cmd.Context(), paths, &in, func(p problem) error {
				l.MemoryLimit = a.memory.forSearch()
				plan, err := solve.Plan(cmd.Context(), p.Model, &l.Options)
				if err != nil {
					return err
				}
				rows := [][]string{{p.Name, "states", "bytes", "time", ""}}
				for _, e := range plan {
					row := []string{string(e.Method), "", "", "", string(e.Certainty)}
					if e.Certainty != solve.DependsOnData {
						row[1], row[2], row[3] = fmt.Sprintf("%.3g", e.States), fmt.Sprintf("%.3g", e.Bytes), brief(e.Seconds)
					}
					if e.Chosen {
						row[0] += " (auto)"
					}
					if rows = append(rows, row); a.json {
						printJSON(a, planLine{recordVersion, p.Name, e.Method, e.Certainty, e.States, int64(e.Bytes), e.Seconds, e.Chosen})
					}
				}
				if !a.json {
					a.table(rows...)
				}
				return nil
			})
			return nil
		},
	}
	in.addModel(cmd.Flags())
	a.addLimits(cmd.Flags(), &l, modelMethods())
	return cmd
}
