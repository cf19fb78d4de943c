package kernel_test

import (
	"context"
	"fmt"

	"github.com/zeroone/zeroone/kernel"
)

func ExampleSolver() {
	p := kernel.Problem{
		Objective: []int64{7, 2, 4, 5},
		Rows:      []kernel.Row{kernel.AtMost([]int64{2, 4, 8, 3}, 12)},
	}
	var s kernel.Solver
	r, _ := s.Solve(context.Background(), &p, kernel.Node{})
	fmt.Printf("%d at %04b\n", r.Value, r.X)

	// With variable 0 fixed at 0, nothing beats that.
	r, _ = s.Solve(context.Background(), &p, kernel.Node{Fixed: 1, Incumbent: kernel.Beat(r.Value)})
	fmt.Println(r.Found)
	// Output:
	// 14 at 1011
	// false
}

func ExampleBlock() {
	var b kernel.Block
	_ = b.Prepare(context.Background(), &kernel.Problem{
		Objective: []int64{5, 7, 6, 3},
		Rows:      []kernel.Row{kernel.AtMost([]int64{2, 3, 5, 7}, 0)},
	})
	for _, room := range []int64{4, 9} {
		r, _ := b.Query([]int64{room}, kernel.Incumbent{})
		fmt.Printf("room %d: %d at %04b\n", room, r.Value, r.X)
	}
	// Output:
	// room 4: 7 at 0010
	// room 9: 13 at 0110
}
