package tabu

import (
	"math"
	"math/bits"
)

// A ranking is a tournament of the variables by their gains, for a large and sparse program without rows. A flip changes few
// of those, so the best one is found without a scan. A variable that is barred stays out until its time has come.
type ranking struct {
	// The winner is at 1, place k has the greater of 2k and 2k+1, and variable j is at n+j. The upper half of
	// an entry is ordered as the gain. Below that come random bits, which break ties, and the variable.
	tree     []uint64
	variable uint64    // the mask of that
	returns  [][]int32 // the variables that are free again at a move, by its remainder
}

func newRanking(n int) *ranking {
	return &ranking{tree: make([]uint64, 2*n), variable: 1<<bits.Len(uint(n)) - 1, returns: make([][]int32, longestBar(n)+1)}
}

// rankWork is that of one change to the tournament.
const rankWork = 45

// rankAll starts the tournament afresh, with every variable free.
func (s *Search) rankAll() {
	r := s.ranking
	clear(s.freeAt)
	for k := range r.returns {
		r.returns[k] = r.returns[k][:0]
	}
	for j := range s.n {
		r.tree[s.n+j] = s.entryOf(int32(j))
	}
	for k := s.n - 1; k > 0; k-- {
		r.tree[k] = max(r.tree[2*k], r.tree[2*k+1])
	}
	s.work += rankWork * s.n
}

func (s *Search) entryOf(j int32) uint64 {
	if s.freeAt[j] > s.moves {
		return uint64(j)
	}
	// The bits of a float are in order once a negative one has all flipped, and any other its sign.
	const sign, golden = 1 << 31, 0x9e3779b97f4a7c15
	gain := math.Float32bits(float32(s.change[j]))
	gain ^= uint32(int32(gain)>>31) | sign
	random := (uint64(j) + uint64(s.moves)*golden) * golden >> 32
	return uint64(gain)<<32 | random&^s.ranking.variable | uint64(j)
}

// rerank brings a variable up to date, and its matches as far as their winners change.
func (s *Search) rerank(j int32) {
	tree, winner := s.ranking.tree, s.entryOf(j)
	for k := s.n + int(j); k > 0 && tree[k] != winner; k /= 2 {
		tree[k] = winner
		winner = max(winner, tree[k^1])
	}
	s.work += rankWork
}

// due returns the list of the variables that are free again at a move.
func (r *ranking) due(move int64) *[]int32 { return &r.returns[move%int64(len(r.returns))] }

// topRanked lets in the variables that are free again at this move, and returns the winner.
func (s *Search) topRanked() int {
	due := s.ranking.due(s.moves)
	for _, j := range *due {
		s.rerank(j)
	}
	*due = (*due)[:0]
	return int(s.ranking.tree[1] & s.ranking.variable)
}

// rerankAround follows the flip of a variable, which has been barred.
func (s *Search) rerankAround(j int) {
	due := s.ranking.due(s.freeAt[j])
	*due = append(*due, int32(j))
	s.rerank(int32(j))
	others, _ := s.pairs.Of(j)
	for _, other := range others {
		s.rerank(other)
	}
	for _, u := range s.termsOf[j] {
		for _, literal := range s.terms[u.term].literals {
			s.rerank(int32(literal.Var()))
		}
	}
}
