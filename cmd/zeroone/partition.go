package main

import (
	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/solve"
)

func (a *app) partitionCommand() *cobra.Command {
	var in list
	var l limits
	cmd := &cobra.Command{
		Use:     "partition FILE",
		Short:   "Split amounts into two sides whose sums differ least",
		Long:    "Split the amounts into two sides. The objective is the difference; the amounts listed are the smaller side.",
		Example: "  zeroone partition examples/payments/payments.csv --column amount",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := a.readList(cmd.Context(), paths[0], &in); err != nil {
				return err
			}
			return a.searchList(cmd.Context(), &in, &l, solve.Partition)
		},
	}
	in.add(cmd)
	a.addLimits(cmd.Flags(), &l, "auto, match, core, merge or graphic")
	l.addLongRun(cmd.Flags())
	return cmd
}
