package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A MissingShardsError names the shards that have no finished result. It wraps
// ErrStopped.
type MissingShardsError struct {
	Missing []int // from 1
	Shards  int
}

// longestSpelledRun is the most consecutive shards that an error names one by one.
const longestSpelledRun = 6

func (e *MissingShardsError) Error() string {
	var names []string
	for rest := e.Missing; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n] == rest[n-1]+1 {
			n++
		}
		if n > longestSpelledRun {
			names = append(names, fmt.Sprint(rest[0], " to ", rest[n-1]))
		} else {
			for _, shard := range rest[:n] {
				names = append(names, strconv.Itoa(shard))
			}
		}
		rest = rest[n:]
	}
	return fmt.Sprintf("of %d shards, these are missing or unfinished: %s", e.Shards, strings.Join(names, ", "))
}

func (e *MissingShardsError) Unwrap() error { return ErrStopped }

// Combine joins the results of the shards of one problem, in any order and with
// any repeated. It is Optimal or Infeasible only if every shard has finished;
// otherwise it returns what is known, and a *MissingShardsError.
func Combine(results []Result) (Result, error) {
	if len(results) == 0 {
		return Result{}, errors.New("there are no results to combine")
	}
	first := results[0].Part
	better := 1 // what Cmp returns for a better objective
	if first.Minimize {
		better = -1
	}
	results = slices.Clone(results)
	slices.SortStableFunc(results, func(a, b Result) int { return cmp.Compare(a.Part.Shard, b.Part.Shard) })
	split, err := commonSplit(results, first)
	if err != nil {
		return Result{}, err
	}

	out := Result{Status: Unknown, Bound: model.Inf(-better), Method: results[0].Method, Backend: results[0].Backend}
	latest := map[int]Result{} // of each shard, a finished result if there is one
	for _, r := range results {
		if r.Values != nil && (out.Values == nil || r.Objective.Cmp(out.Objective) == better) {
			out.Status = Feasible
			out.Objective, out.Values, out.Exact = r.Objective, r.Values, r.Exact
		}
		if !finished(latest[r.Part.Shard]) {
			latest[r.Part.Shard] = r
		}
	}

	var missing []int
	for shard := 1; shard <= first.Shards; shard++ {
		r, present := latest[shard]
		if !finished(r) {
			missing = append(missing, shard)
		}
		// The bound of a shard that was cut in another way is of other solutions.
		if !present || !finished(r) && r.Part.Split != split {
			r.Bound = model.Inf(better)
		}
		if r.Status != Infeasible && r.Bound.Cmp(out.Bound) == better {
			out.Bound = r.Bound
		}
		out.States += min(r.States, math.MaxUint64-out.States)
		out.Elapsed += r.Elapsed
	}

	switch {
	case missing != nil:
		if out.Values != nil && out.Objective.Cmp(out.Bound) == better {
			out.Bound = out.Objective
		}
		return out, &MissingShardsError{Missing: missing, Shards: first.Shards}
	case out.Values == nil:
		out.Status = Infeasible
	default:
		out.Status, out.Bound = Optimal, out.Objective
	}
	return out, nil
}

func finished(r Result) bool { return r.Status == Optimal || r.Status == Infeasible }

// commonSplit returns the way in which the finished shards were cut, or else that of the
// first part. It is an error if the results do not belong with that part.
func commonSplit(results []Result, first Part) (string, error) {
	split := ""
	for _, r := range results {
		switch p := r.Part; {
		case p.Shard < 1 || p.Shard > p.Shards || p.Shards > maxShards:
			return "", errors.New("a result is not that of a shard")
		case p.Problem != first.Problem || p.Minimize != first.Minimize:
			return "", errors.New("the results are of different problems")
		case p.Shards != first.Shards:
			return "", fmt.Errorf("the results are of different numbers of shards, %d and %d", first.Shards, p.Shards)
		case finished(r) && split != "" && p.Split != split:
			return "", fmt.Errorf("the shards were cut in different ways, %q and %q; run them all with the same method and release", split, p.Split)
		case finished(r):
			split = p.Split
		}
	}
	return cmp.Or(split, first.Split), nil
}
