package learn

// Every shard searches the whole program alike, until the tree has enough open nodes. Each then keeps its share
// of those. So all start from the same incumbent, which may be the answer of more than one.

import (
	"encoding/json"
	"hash/fnv"

	"github.com/zeroone/zeroone/internal/tuning"
)

var (
	// nodesEach is the number of open nodes for each shard at which they are shared out.
	nodesEach = tuning.Knob{Name: "learn nodes for a shard", Usual: 16, Least: 1}
	// commonWork is the work of the tree after which they are shared out, however few.
	commonWork = tuning.Knob{Name: "learn common work", Usual: 1_000_000_000, Least: 0}
)

func (s *solver) isTimeToDivide() bool {
	st := s.stage
	if !s.limits.Sharded() || st.Divided {
		return false
	}
	hasMany := len(st.Open)/s.limits.Shards >= s.meter.Tuned(&nodesEach)
	return hasMany || st.Accounts[treeKind].Work > int64(s.meter.Tuned(&commonWork))
}

// divide keeps every Shards-th open node.
func (s *solver) divide() {
	next := *s.stage
	// Shards fit together only if they had the same program and nodes, so their mark is a hash of those.
	hash := fnv.New64a()
	encoder := json.NewEncoder(hash)
	_ = encoder.Encode(next.Reduction) // it has only integers, and a hash never fails
	next.Open, next.Divided = nil, true
	for k, node := range s.stage.Open {
		_ = encoder.Encode(node.Decisions)
		if k%s.limits.Shards == s.limits.Shard {
			next.Open = append(next.Open, node)
		}
	}
	s.host.divide(hash.Sum64())
	s.stage = &next
	s.take(s.given)
}
