// Leaf is a small branch and bound for a knapsack with two rows. It branches on
// the first variables, and leaves the last 24 of each path to package kernel.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/zeroone/zeroone/kernel"
)

const variables, leafSize = 36, 24

type search struct {
	problem kernel.Problem
	solver  kernel.Solver
	best    kernel.Result
}

// branch searches the node in which the variables below depth are fixed to
// ones. The profit and the rooms are what those leave.
func (s *search) branch(depth int, ones uint64, profit, weightRoom, volumeRoom int64) error {
	optimistic := profit
	for _, p := range s.problem.Objective[depth:] {
		optimistic += p
	}
	if weightRoom < 0 || volumeRoom < 0 || optimistic <= s.best.Value {
		return nil
	}
	if variables-depth == leafSize {
		return s.leaf(depth, ones)
	}
	gain := s.problem.Objective[depth]
	weight := s.problem.Rows[0].Coefs[depth]
	volume := s.problem.Rows[1].Coefs[depth]
	if err := s.branch(depth+1, ones|1<<depth, profit+gain, weightRoom-weight, volumeRoom-volume); err != nil {
		return err
	}
	return s.branch(depth+1, ones, profit, weightRoom, volumeRoom)
}

// leaf has the kernel search the rest of a node, for a solution that beats the best.
func (s *search) leaf(depth int, ones uint64) error {
	node := kernel.Node{Fixed: 1<<depth - 1, Ones: ones, Incumbent: kernel.Beat(s.best.Value)}
	r, err := s.solver.Solve(context.Background(), &s.problem, node)
	if r.Found {
		s.best = r
	}
	return err
}

func main() {
	const weightLimit, volumeLimit = 200, 180
	var profits, weights, volumes []int64
	for j := range int64(variables) {
		// The items are made up.
		profits = append(profits, 100-2*j+j*j%7)
		weights = append(weights, 80-2*j+j*5%9)
		volumes = append(volumes, 20+j*j%31)
	}
	s := search{problem: kernel.Problem{
		Objective: profits,
		Rows:      []kernel.Row{kernel.AtMost(weights, weightLimit), kernel.AtMost(volumes, volumeLimit)},
	}}
	if err := s.branch(0, 0, 0, weightLimit, volumeLimit); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("profit %d at %036b\n", s.best.Value, s.best.X)
}
