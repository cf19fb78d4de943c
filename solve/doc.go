// Package solve solves whole 0-1 problems exactly.
//
// The common jobs are one call on plain slices, of integers or decimals:
//
//	r, err := solve.Knapsack(ctx, []int{5, 7, 6, 3}, []int{2, 3, 5, 7}, 9, nil)
//	fmt.Println(r.Objective, r.Values) // 13 [0 1 1 0]
//
// See also [BoundedKnapsack], [MultipleChoice], [SubsetSum], [Partition],
// [BinPacking], [MultipleKnapsack], [MultiwayPartition],
// [MaxCut], [QUBO], [QuadraticKnapsack], [Capacity] and [Guarantee]. Anything
// else is stated with package model, and given to [Model]; [Best], [All] and
// [Count] give more than one answer, and [Explain] says why there is none.
//
// A nil *[Options] chooses the method, and uses every core and half the memory.
// A problem without a solution is no error: its status is [Infeasible]. If the
// context ends or the memory runs out first, the error wraps [ErrStopped], and
// the result holds the best solution so far and a true bound.
//
// Every answer is checked against the caller's own numbers before it is returned.
// A method gives the same answer on every back end and any number of threads.
// All functions may be called from many goroutines at once.
package solve
