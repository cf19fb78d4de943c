// Package restate solves a model that cannot be lowered as it stands, by a series of
// plain ones that can: with bounded integers, rows that always apply, one objective,
// and sums within a machine word.
//
// A problem (problem.go) is the model for one of its goals. Each step below changes it in a
// way that keeps as many optima as are demanded, and has its proof in its comment. Rounding may
// add solutions, which search.go weeds out. The steps come in this order:
//
//	switches.go    semi-integers and sets become indicator rows
//	define.go      continuous variables that an equality defines
//	totals.go      those that only report on others
//	pieces.go      those of a set, that equalities define piece by piece
//	grid.go        those whose columns are unimodular (unimodular.go), but for items (items.go)
//	implied.go     bounds that single rows imply
//	dominate.go    bounds beyond which a variable gains nothing
//	cone.go        bounds that the relaxation implies
//	trial.go       a first solution, whose value is one more row for those three
//	ray.go         a proof that the objective has no bound, or has one
//	proximity.go   bounds from the size of the determinants
//	indicator.go   indicator rows become plain ones
//	split.go       wide variables become digits; size.go says what is wide or large
//	lattice.go     large numbers near the multiples of one step become small ones
//	round.go       other large numbers are rounded outward
//	carry.go       a large row becomes exact, digit by digit
//	settle.go      a large objective is settled by its remainder
//
// A stage (stage.go, bounds.go) takes the steps for one goal, and searches (search.go) the plain
// models that they leave (plain.go). A [Job] takes the goals in order (job.go), lists solutions
// (many.go, rank.go), or hands over the restated model (export.go). Every solution is checked
// against the user's own model.
package restate
