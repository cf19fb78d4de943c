package solve

import (
	"fmt"

	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/run"
)

// A Method is an algorithm. The zero value is Auto.
type Method string

// The methods that Auto chooses from.
const (
	Auto   Method = "auto"
	Gray   Method = "gray"   // every state, in a lane of its own; also quadratic objectives
	Slice  Method = "slice"  // every state, in a bit of its own
	Merge  Method = "merge"  // one row, by two sorted lists
	Core   Method = "core"   // knapsacks of any size, with groups too
	Match  Method = "match"  // subset sums and equalities, meeting in the middle
	Branch Method = "branch" // anything, by branch and bound; best with few, dense rows
	Learn  Method = "learn"  // anything, by branch and cut with learning; best with sparse rows
	Sphere Method = "sphere" // quadratic objectives with linear rows, by a semidefinite bound
	Pack   Method = "pack"   // items into bins: bin packing, several knapsacks and K parts
)

// The algorithms of the papers, as published.
const (
	OPT1        Method = "opt1"         // Gray order, with sums updated
	OPT2        Method = "opt2"         // Gray order, with sums recomputed
	Greedy      Method = "greedy"       // at least half the optimum, without proof
	Pairs       Method = "pairs"        // Groppen's Algorithm 1
	SortedPairs Method = "sorted-pairs" // Groppen's Algorithm 2
	Graphic     Method = "graphic"      // Lazarev's tables, for Knapsack and Partition
	PLB         Method = "plb"          // Zieliński's implicit enumeration

	Bisection       Method = "bisection"        // for Guarantee, with exact inner solves
	GreedyBisection Method = "greedy-bisection" // for Guarantee, with greedy ones
)

// Methods returns the methods that solve models, other than Auto.
func Methods() []Method {
	names := make([]Method, len(method.Table))
	for k, m := range method.Table {
		names[k] = Method(m.Name)
	}
	return names
}

// A MethodError reports a method that is unknown, or cannot take a problem.
type MethodError struct {
	Method Method
	Reason string
}

func (e *MethodError) Error() string { return fmt.Sprintf("method %q %s", string(e.Method), e.Reason) }

func (m Method) isAuto() bool { return m == Auto || m == "" }

// named returns the method's entry in the table. For Auto, that is nil.
func (m Method) named() (*method.Method, error) {
	if m.isAuto() {
		return nil, nil
	}
	entry := method.Named(string(m))
	if entry == nil {
		return nil, &MethodError{m, fmt.Sprintf("is not one for this job; use auto or one of %v", Methods())}
	}
	return entry, nil
}

// entry is named for a method that must be able to solve a job.
func (m Method) entry(j *run.Job) (*method.Method, error) {
	entry, err := m.named()
	if entry == nil {
		return nil, err
	}
	if reason := entry.Refusal(&j.Subject, j.Limits); reason != "" {
		return nil, &MethodError{m, reason}
	}
	return entry, nil
}
