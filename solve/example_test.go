package solve_test

import (
	"context"
	"fmt"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

var ctx = context.Background()

func ExampleKnapsack() {
	r, _ := solve.Knapsack(ctx, []int{5, 7, 6, 3}, []int{2, 3, 5, 7}, 9, nil)
	fmt.Println(r.Status, r.Objective, r.Values)
	// Output: optimal 13 [0 1 1 0]
}

func ExampleMultipleChoice() {
	course := []string{"starter", "starter", "main", "main"}
	r, _ := solve.MultipleChoice(ctx, []float64{3, 5, 7, 10}, []float64{4.5, 7, 12, 16.5}, course, solve.ExactlyOne, 21, nil)
	fmt.Println(r.Objective, r.Values)
	// Output: 13 [1 0 0 1]
}

func ExampleSubsetSum() {
	r, _ := solve.SubsetSum(ctx, []float64{0.1, 0.2, 0.45, -0.04}, 0.3, 0, nil)
	fmt.Println(r.Objective, r.Values)
	// Output: 0.3 [1 1 0 0]
}

func ExamplePartition() {
	r, _ := solve.Partition(ctx, []int{8, 7, 6, 5, 5}, nil)
	fmt.Println(r.Objective)
	// Output: 1
}

func ExampleModel() {
	var m model.Model
	tent, stove, cans := m.Binary("tent"), m.Binary("stove"), m.Integer("cans", 0, 6)
	m.Maximize(model.Sum(model.Times(9, tent), model.Times(1, stove), model.Times(1.5, stove, cans)))
	m.AtMost("weight", model.Dot([]float64{2.1, 0.7, 0.4}, []model.Var{tent, stove, cans}), model.Num(4))
	r, _ := solve.Model(ctx, &m, nil)
	fmt.Println(r.Objective, r.Values[cans.Index()])
	// Output: 14.5 3
}

func ExampleBest() {
	var m model.Model
	x := m.Binaries(4)
	m.Maximize(model.Dot([]int{7, 2, 4, 5}, x))
	m.AtMost("", model.Dot([]int{2, 4, 8, 3}, x), model.Num(12))
	for r, err := range solve.Best(ctx, &m, 3, nil) {
		fmt.Println(r.Objective, r.Values, err)
	}
	// Output:
	// 14 [1 1 0 1] <nil>
	// 12 [1 0 0 1] <nil>
	// 11 [1 0 1 0] <nil>
}

func ExampleBinPacking() {
	r, _ := solve.BinPacking(ctx, []float64{0.7, 0.45, 0.3, 0.35, 0.2}, 1, nil)
	for _, bin := range r.Bins {
		fmt.Println(bin.Items, bin.Load)
	}
	// Output:
	// [0 2] 1
	// [1 3 4] 1
}

func ExampleMultipleKnapsack() {
	r, _ := solve.MultipleKnapsack(ctx, []int{5, 7, 6, 3}, []int{2, 3, 5, 7}, []int{4, 7}, nil)
	fmt.Println(r.Objective, r.Bins[0].Items, r.Bins[1].Items)
	// Output: 18 [1] [0 2]
}

func ExampleMultiwayPartition() {
	r, _ := solve.MultiwayPartition(ctx, []int{5, 5, 4, 4, 3, 3, 3}, 3, nil)
	fmt.Println(r.Objective)
	// Output: 9
}
