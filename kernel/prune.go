package kernel

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
	"github.com/zeroone/zeroone/internal/tuning"
)

// A pruner is the kernel Prune. It solves the cube's relaxation once, and tries the sets
// of flips that fit the gap between that bound and the best solution: see package flip.
//
// Each stage of the walk brings in the next dearer variable. The best solutions mostly
// flip only cheap ones, so the gap is nearly final before the stages get long. A block
// that suits the first gap would be far too large, so it starts small, and is built anew
// once the queries have cost enough.
//
// It counts its work in estimated seconds, which are the same on every machine.
type pruner struct {
	relaxation
	columns flip.Columns
	builder flip.Builder
	block   flip.Block
	walker  flip.Walker

	shape   cost.Shape
	goal    flip.Goal
	best    outcome
	covered int     // every set of flips of so many of the cheapest variables has been tried; at first -1
	spent   float64 // seconds
	rival   float64 // the seconds of the kernel that can take over, if there is one

	committed bool // the search expects to beat the rival
	solutions int  // taken so far
}

// The states of the first block, and of the largest.
var (
	firstStates = tuning.Knob{Name: "prune first states", Usual: 256, Least: 2}
	mostStates  = tuning.Knob{Name: "prune most states", Usual: 1 << 16, Least: 32}
)

const (
	// The next block may have blockGrowth times the states. It is built when the queries
	// have cost growthShare of what it may.
	blockGrowth, growthShare = 16, 0.25
	// See flip.Style.
	smallBlock, blockSaving = 32, 2
	// An incumbent is taken to be near the optimum if its gap leaves at most this share
	// of all states. The first block is then passed over.
	nearShare = 1.0 / 64

	// Past its trial, the search must expect to end within this share of its rival's time.
	winningShare = 0.4
)

// pruneBytes returns the memory of the cube and of the search, with its first block.
func pruneBytes(c *cube) int64 {
	const copies = 3 // of the cube, each as large as a walk
	return copies*walkBytes(c) + sieve.Bytes(len(c.room), blockVariables(firstStates.Usual), sieve.LineBits, sieve.MaxLevels)
}

// blockVariables keeps the sieve's tables of half sums smaller than a block's states.
func blockVariables(states int) int {
	return min(max(2*bits.Len(uint(states))-4, 1), flip.MaxVariables)
}

// solve searches a cube, unless it finds that a rival of some seconds would be faster.
// It then returns the best solution so far.
func (p *pruner) solve(ctx context.Context, loops *loop.Set, c *cube, limit int64, rival float64) (_ outcome, done bool, err error) {
	if c.hopeless {
		return outcome{}, true, nil
	}
	if need := pruneBytes(c); need > limit {
		return outcome{}, false, &MemoryError{need, limit}
	}
	p.goal = flip.Goal{Floor: -c.room[0], Worthy: -c.room[0]}
	open, err := p.relax(ctx, loops, c, p.goal.Floor)
	if !open || err != nil {
		return outcome{}, err == nil, err
	}
	p.shape, p.best, p.covered = c.Shape, outcome{}, -1
	p.spent, p.rival = cost.Relax(c.Shape), rival
	p.committed, p.solutions = false, 0
	p.columns.Set(&p.program)
	p.walker.Loops, p.walker.Taker = loops, p

	setting := tuning.Of(ctx)
	states := firstStates.At(setting)
	most := min(mostStates.At(setting), p.columns.StatesIn(limit-pruneBytes(c), sieve.MaxLevels))
	near := p.sets(0) <= math.Ldexp(nearShare, c.Variables)
	if near && blockGrowth*states <= most {
		states *= blockGrowth
	}
	for p.goOn(states, cost.Block(c.Shape, states)) {
		mayGrow := blockGrowth*states <= most
		done, err = p.search(ctx, states, mayGrow)
		if errors.Is(err, flip.ErrStopped) {
			return p.best, false, nil
		}
		if done || err != nil || !mayGrow {
			break
		}
		states *= blockGrowth
	}
	return p.best, done, err
}

// search builds a block of at most so many states, and walks on with it. It stops early
// if this block no longer pays: a larger one, or else the rival, must then go on.
func (p *pruner) search(ctx context.Context, states int, mayGrow bool) (done bool, err error) {
	p.builder.Style = flip.Style{
		Variables: blockVariables(states), States: states, Levels: sieve.MaxLevels,
		Small: smallBlock, Saving: blockSaving,
	}
	if err := p.builder.Build(ctx, &p.block, &p.columns, &p.costs, p.goal.Floor); err != nil {
		return false, err
	}
	built, _ := p.block.Size()
	p.spent += cost.Block(p.shape, built)
	patience := math.Inf(1) // the seconds of queries after which to build the next block
	full := 2*built > states || len(p.block.Vars) == p.builder.Variables
	if full && mayGrow {
		patience = growthShare * cost.Block(p.shape, blockGrowth*states)
	}

	w := &p.walker
	w.Start(&p.block, flip.Node{Values: p.free, Certificate: &p.costs.Certificate, Goal: p.goal}, math.Inf(1))
	before := p.spent
	for stage := max(p.covered+1-len(p.block.Vars), 0); stage < w.Stages(); stage++ {
		walked := p.spent - before // which the next stage may take again
		if walked > patience || !p.goOn(built, walked) {
			return false, nil
		}
		lines := w.Lines
		err := w.Walk(ctx, stage, stage+1)
		p.best.states += (w.Lines - lines) * uint64(min(built, sieve.LineBits))
		if err != nil {
			return false, err
		}
		p.covered = len(p.block.Vars) + stage
		p.spent = before + cost.Queries(p.shape, float64(w.Queries), float64(w.Lines*sieve.LineBits))
	}
	return true, nil
}

// sets estimates how many sets of flips fit the gap, without so many of the cheapest variables.
func (p *pruner) sets(without int) float64 {
	return p.costs.Sets(p.costs.Order[min(without, len(p.costs.Order)):], p.costs.Gap(p.goal.Floor))
}

// goOn decides whether to take a step of some seconds, with a block of so many states. Past
// the trial, a yes is final, since the gap can only narrow.
func (p *pruner) goOn(states int, step float64) bool {
	if p.committed || p.spent+step <= trialSeconds(p.rival) {
		return true
	}
	queries := p.sets(bits.Len(uint(states)) - 1)
	tested := p.sets(0) + float64(queries*sieve.LineBits/2) // a query ends in mid-line, on average
	p.committed = cost.Queries(p.shape, queries, tested) <= winningShare*p.rival
	return p.committed
}

// Take keeps a solution, which beats the last. Where the costs tie, solutions may each gain so
// little that there is no end of them, which no estimate foresees.
func (p *pruner) Take(x []bool) flip.Goal {
	p.solutions++
	if float64(p.solutions)*cost.SolutionSeconds > trialSeconds(p.rival) {
		p.walker.Stop()
	}
	p.best.found, p.best.state = true, 0
	for j, one := range x {
		if one {
			p.best.state |= 1 << j
		}
	}
	better := exact.Dot(p.program.Objective, p.best.state) + 1
	p.goal = flip.Goal{Floor: better, Worthy: better}
	return p.goal
}
