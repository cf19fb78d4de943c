package branch

import (
	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/tuning"
)

// The budgets of the tree. Work is counted in rough nanoseconds, from the
// operations made.
var (
	// taskWork is what a worker spends on one node of a batch.
	taskWork = tuning.Knob{Name: "branch task work", Usual: 2_000_000, Least: 1_000}
	// maxBatch is the most nodes of a batch.
	maxBatch = tuning.Knob{Name: "branch batch", Usual: 128, Least: 1}
	// maxDiveWork caps the dive of round 0.
	maxDiveWork = tuning.Knob{Name: "branch dive work", Usual: 200_000_000, Least: 1_000}
	// warmUpWork is what each shard spends on a common first solution.
	warmUpWork = tuning.Knob{Name: "branch warm-up work", Usual: 40_000_000, Least: 1_000}
	// stackBytes is the most that a worker spends on the tableaus of its path.
	stackBytes = tuning.Knob{Name: "branch stack bytes", Usual: 16 << 20, Least: 0}

	// In a dense program, a round's work follows the number of sets of flips that
	// fit its gap. The first round has this many, and each later one this many times more.
	firstSets = tuning.Knob{Name: "branch first sets", Usual: 400_000, Least: 2}
	setGrowth = tuning.Knob{Name: "branch set growth", Usual: 20, Least: 2}
)

// The limits of the relaxation.
var (
	// maxTableauBytes is the largest tableau. Past it, the search only propagates.
	maxTableauBytes = tuning.Knob{Name: "branch tableau bytes", Usual: 32 << 20, Least: 0}
	// slowTableauBytes is the size from which a solution is guessed before the root is solved.
	slowTableauBytes = tuning.Knob{Name: "branch slow tableau bytes", Usual: 1 << 20, Least: 0}
	// pivotPercent scales the pivots that the relaxation of a root or a node may take.
	pivotPercent = tuning.Knob{Name: "branch pivot percent", Usual: 100, Least: 2}
	// pauseCells is the number of cells to pivot between two looks at the context.
	pauseCells = tuning.Knob{Name: "branch pause cells", Usual: 1 << 20, Least: 0}
	// maxTrials is the most fixings that are tried at one node, each for trialPivots.
	maxTrials   = tuning.Knob{Name: "branch trials", Usual: 16, Least: 0}
	trialPivots = tuning.Knob{Name: "branch trial pivots", Usual: 12, Least: 1}
	// cutRounds is the most times that cuts are added.
	cutRounds = tuning.Knob{Name: "branch cut rounds", Usual: 12, Least: 0}
	// maxLifted limits the sum of a cut's coefficients, and so the time to find them.
	maxLifted = tuning.Knob{Name: "branch lifted sum", Usual: 500, Least: 0}
)

// The limits of a dense program's planes and blocks.
var (
	// maxDenseRows is the most rows of a program that is searched by planes.
	maxDenseRows = tuning.Knob{Name: "branch dense rows", Usual: 40, Least: 0}
	// maxPlanes is the most counts that are worth a root each.
	maxPlanes = tuning.Knob{Name: "branch planes", Usual: 24, Least: 1}
	// A block has at most this many variables and states.
	maxBlockVariables = tuning.Knob{Name: "branch block variables", Usual: flip.MaxVariables, Least: 1}
	maxBlockStates    = tuning.Knob{Name: "branch block states", Usual: 1 << 16, Least: 2}
	// smallBlock is the number of states up to which a variable joins whatever it saves.
	smallBlock = tuning.Knob{Name: "branch small block", Usual: 256, Least: 0}
	// sparedVariables is how many of the cheapest variables the shards leave to the block.
	sparedVariables = tuning.Knob{Name: "branch spared variables", Usual: 18, Least: 0}
	// leafNodes is the most queries that cost less than the nodes which they replace.
	leafNodes = tuning.Knob{Name: "branch leaf nodes", Usual: 1_500, Least: 1}
)

// The usual pivots of a relaxation: some, and some more for each variable.
const (
	rootPivots, rootPivotsEach = 100, 20
	nodePivots, nodePivotsEach = 50, 2
)
