package method

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/assignment"
	"github.com/zeroone/zeroone/solve/internal/branch"
	"github.com/zeroone/zeroone/solve/internal/core"
	"github.com/zeroone/zeroone/solve/internal/enumerate"
	"github.com/zeroone/zeroone/solve/internal/graphic"
	"github.com/zeroone/zeroone/solve/internal/learn"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/papers"
	"github.com/zeroone/zeroone/solve/internal/plb"
	"github.com/zeroone/zeroone/solve/internal/quadratic"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/sphere"
)

// Table has every method, in the order in which help texts, errors and predictions
// give them. Checkpoints and results store the names.
var Table = []*Method{
	{
		Name: "gray", Search: enumerate.Gray, Resumes: true,
		Takes: enumerate.Takes, Needs: "up to 64 variables", Products: quadratic.Takes,
		Estimate: enumerate.GrayEstimate, Likely: enumerate.GraySeconds, Gauge: Gauge{Kind: ByShard},
	},
	{
		Name: "slice", Search: enumerate.Slice, Resumes: true,
		Takes: enumerate.Takes, Needs: "up to 64 variables",
		Estimate: enumerate.SliceEstimate, Likely: enumerate.SliceSeconds, Gauge: Gauge{Kind: ByShard},
	},
	{
		Name: "merge", Search: enumerate.Merge, Relief: "match",
		Takes: enumerate.MergeTakes, Needs: "up to 64 variables and one row",
		Estimate: enumerate.MergeEstimate, Likely: enumerate.MergeSeconds, Gauge: Gauge{Kind: ByWorstCase, Variables: 32},
	},
	{
		Name: "core", Search: core.Solve, Relief: "match",
		Takes: core.Takes,
		Needs: "one row (if it has two bounds, close together, with weights times profits below 2^61), or one inequality and groups",
	},
	{
		Name: "match", Search: match.Solve, Resumes: true,
		Takes: match.Takes, Needs: "up to 72 variables, and one row or an equality",
		Estimate: match.Estimate, Likely: match.LikelySeconds, Gauge: Gauge{Kind: ByWorstCase, Variables: 42},
	},
	{
		Name: "branch", Search: branch.Solve, Resumes: true,
	},
	{
		Name: "learn", Search: learn.Solve, Resumes: true,
	},
	{
		Name: "sphere", Search: sphere.Solve, Resumes: true,
		Takes: sphere.Takes, Products: sphere.Takes,
		Needs: "up to 4,095 variables, and an objective whose absolute values add up to at most 2^60",
	},
	{
		Name: "pack", Search: assignment.Solve,
		Takes: assignment.Takes,
		Needs: "just the rows that put items into bins, for the fewest bins, the most profit or the least heaviest load",
	},
	{
		Name: "opt1", Search: papers.OPT1,
		Takes: papers.Takes, Needs: "up to 62 variables",
		Estimate: papers.OPTEstimate, Gauge: Gauge{Kind: ByStart},
	},
	{
		Name: "opt2", Search: papers.OPT2,
		Takes: papers.Takes, Needs: "up to 62 variables",
		Estimate: papers.OPTEstimate, Gauge: Gauge{Kind: ByStart},
	},
	{
		Name: "greedy", Search: papers.Greedy, Guesses: true,
		Takes: (*program.Program).IsKnapsack, Needs: "one row that is an inequality",
	},
	{
		Name: "pairs", Search: papers.Pairs,
		Takes: papers.Takes, Needs: "up to 62 variables",
		Estimate: papers.PairsEstimate, Gauge: Gauge{Kind: ByStart},
	},
	{
		Name: "sorted-pairs", Search: papers.SortedPairs,
		Takes: papers.Takes, Needs: "up to 62 variables",
		Estimate: papers.PairsEstimate, Gauge: Gauge{Kind: ByStart, NoSlowerThan: "pairs"},
	},
	{
		Name: "graphic", Search: graphic.Knapsack,
		Takes: (*program.Program).IsKnapsack, Needs: "one row that is an inequality",
	},
	{
		Name: "plb", Search: plb.Solve,
	},
}

// ForBudget returns the method that takes any program and ends within the budget of some
// limits; or nil, for auto, if they have none.
func ForBudget(limits search.Limits) *Method {
	if limits.Budget == 0 {
		return nil
	}
	return Named("learn")
}
