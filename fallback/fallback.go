// Package fallback is the pure-Go twin of package asm, function for function.
// It runs where there is no assembly, and is the standard that the assembly is
// checked against.
//
// Its arguments are internal types: it is not for use outside this module.
package fallback

import "github.com/zeroone/zeroone/internal/loop"

// Loops is the pure-Go back end.
var Loops = loop.Set{
	Gray16:          graySet[int16](),
	Gray32:          graySet[int32](),
	Gray64:          graySet[int64](),
	MergeStep:       mergeStep,
	MergeStepPacked: mergeStepPacked,
	MergeStepSums:   mergeStepSums,
	Prune:           prune,
	PrunePacked:     prunePacked,
	MergeScan:       mergeScan,
	SieveWalk:       sieveWalk,
	SieveFind:       sieveFind,
	Eliminate:       eliminate,
	Combine:         combine,
	SweepNarrow:     sweepNarrow,
	SweepWide:       sweepWide,
	Deduct:          deduct,
	Detour:          detour,
	Descend:         descend,
	ListRuns:        listRuns,
	FilterAdd:       filterAdd,
	FilterFind:      filterFind,
}
