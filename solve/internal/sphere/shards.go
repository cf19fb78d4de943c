package sphere

import (
	"cmp"
	"encoding/binary"
	"hash/fnv"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// cut returns the parts of a shard, without bounds, and the mark of the cut. The whole, in which some variables are
// fixed, is cut by the values of the heaviest others into a few parts for each shard.
func cut(root *form, whole *search.Part, limits search.Limits) (parts []search.Part, split uint64) {
	const spareBits = 2
	heaviest := slices.DeleteFunc(slices.Clone(root.spins), func(l program.Literal) bool { return whole.Spins[l.Var()-1].Var() == 0 })
	slices.SortStableFunc(heaviest, func(a, b program.Literal) int { return cmp.Compare(root.totals[b.Var()], root.totals[a.Var()]) })
	heaviest = heaviest[:min(bits.Len(uint(limits.Shards-1))+spareBits, len(heaviest))]

	// The parts are dealt in turn, and each deal starts one shard further on, so that none has a variable always alike.
	shard, shards := uint64(limits.Shard), uint64(limits.Shards)
	for deal := uint64(0); ; deal++ {
		values := deal*shards + (shard+deal)%shards
		if values>>len(heaviest) > 0 {
			return parts, fingerprint(slices.Concat(whole.Spins, heaviest))
		}
		var t ties
		t.reset(root.size())
		for j, l := range whole.Spins {
			if l.Var() == 0 {
				t.fix(j+1, l.Negated())
			}
		}
		for k, l := range heaviest {
			t.fix(l.Var(), values>>k&1 == 1)
		}
		into, _ := t.number()
		parts = append(parts, search.Part{Spins: into[1:]})
	}
}

// fingerprint returns a hash of some literals.
func fingerprint(literals []program.Literal) uint64 {
	text := make([]byte, 0, 2*len(literals))
	for _, l := range literals {
		text = binary.LittleEndian.AppendUint16(text, uint16(l))
	}
	hash := fnv.New64a()
	_, _ = hash.Write(text) // a hash never fails
	return hash.Sum64()
}
