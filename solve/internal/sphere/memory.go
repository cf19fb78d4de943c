package sphere

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
)

// deepestPath is the most branchings within a task, if the nodes are small.
var deepestPath = tuning.Knob{Name: "sphere deepest path", Usual: 40, Least: 1}

// pathShape returns the most branchings within a task, and about the memory of a node.
func pathShape(p *program.Program, t tuning.Setting) (deepest int, nodeBytes int64) {
	const (
		mostPathBytes = 32 << 20
		termBytes     = 12   // a link at one of its ends, or a coefficient
		rowBytes      = 160  // with its penalties
		spinBytes     = 1000 // with its vector and its triangles
	)
	terms := 2*int64(len(p.Products)) + int64(p.Stored())
	nodeBytes = termBytes*terms + rowBytes*int64(len(p.Rows)) + spinBytes*int64(p.Factors()+1)
	return int(min(mostPathBytes/nodeBytes, int64(min(deepestPath.At(t), p.Factors())))), nodeBytes
}

// workerBytes returns about the most memory of one worker.
func workerBytes(p *program.Program, t tuning.Setting) int64 {
	const (
		floatBytes = 4
		squares    = 6 // four matrices, and as much as two for the levels and the candidates
		otherNodes = 7 // the first, a spare and the root, and as much as four for the tabu search and the balls
		// A walk holds a list for each level that outgrows its batch, which takes at least this many.
		freeLevels = 8
	)
	spins := p.Factors() + 1
	deepest, nodeBytes := pathShape(p, t)
	_, listSize := walkShape(spins, t)
	floats := squares*int64(spins)*int64(spins) + int64(max(spins-freeLevels, 2))*int64(listSize)
	return floatBytes*floats + int64(deepest+otherNodes)*nodeBytes
}
