package main

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/zeroone/zeroone/internal/loop"
)

// A routine is one loop of loop.Set.
type routine struct {
	field    string // of loop.Set
	argument reflect.Type
	emit     func(Unit, frame)
}

// name returns the name of the routine's function for a unit.
func (r routine) name(u Unit) string {
	name := strings.ReplaceAll(r.field, ".", "")
	return strings.ToLower(name[:1]) + name[1:] + u.Shape().Name
}

func grayRoutines[T loop.Lane]() []routine {
	width := reflect.TypeFor[T]().Bits()
	set := fmt.Sprint("Gray", width)
	gray, quadratic := reflect.TypeFor[loop.Gray[T]](), reflect.TypeFor[loop.Quadratic[T]]()
	return []routine{
		{set + ".Rows", gray, func(u Unit, f frame) { grayRows(u, f, width) }},
		{set + ".Pair", gray, func(u Unit, f frame) { grayPair(u, f, width) }},
		{set + ".Quadratic", quadratic, func(u Unit, f frame) { grayQuadratic(u, f, width) }},
	}
}

// step picks the round of the merge step that suits the unit.
func step(form loop.Form) func(Unit, frame) {
	return func(u Unit, f frame) {
		if wide, ok := u.(Shuffler); ok {
			squareStep(wide, f, form)
		} else {
			scalarStep(u, f, form)
		}
	}
}

// routines lists every loop. Each is generated for every unit.
func routines() []routine {
	all := grayRoutines[int16]()
	all = append(all, grayRoutines[int32]()...)
	all = append(all, grayRoutines[int64]()...)
	return append(all, []routine{
		{"MergeStep", reflect.TypeFor[loop.Merge](), step(loop.Pairs)},
		{"MergeStepPacked", reflect.TypeFor[loop.Merge](), step(loop.Packed)},
		{"MergeStepSums", reflect.TypeFor[loop.Merge](), step(loop.Sums)},
		{"Prune", reflect.TypeFor[loop.Prune](), func(u Unit, f frame) { prune(u, f, false) }},
		{"PrunePacked", reflect.TypeFor[loop.Prune](), func(u Unit, f frame) { prune(u, f, true) }},
		{"MergeScan", reflect.TypeFor[loop.Scan](), mergeScan},
		{"SieveWalk", reflect.TypeFor[loop.Sieve](), sieveWalk},
		{"SieveFind", reflect.TypeFor[loop.Sieve](), sieveFind},
		{"Eliminate", reflect.TypeFor[loop.Matrix](), func(u Unit, f frame) { subtractRows(u, f, true) }},
		{"Combine", reflect.TypeFor[loop.Matrix](), func(u Unit, f frame) { subtractRows(u, f, false) }},
		{"ListRuns", reflect.TypeFor[loop.Runs](), listRuns},
		{"FilterAdd", reflect.TypeFor[loop.Filter](), filterAdd},
		{"FilterFind", reflect.TypeFor[loop.Filter](), filterFind},
		{"SweepNarrow", reflect.TypeFor[loop.Sweep](), func(u Unit, f frame) { sweep(u, f, 1) }},
		{"SweepWide", reflect.TypeFor[loop.Sweep](), func(u Unit, f frame) { sweep(u, f, 2) }},
		{"Deduct", reflect.TypeFor[loop.Deduct](), deduct},
		{"Detour", reflect.TypeFor[loop.Detour](), detour},
		{"Descend", reflect.TypeFor[loop.Descend](), descend},
	}...)
}

func emitAll(u Unit) {
	for _, r := range routines() {
		free := u.Scope()
		argument := u.Begin(r.name(u))
		r.emit(u, frame{core: u, base: argument, typ: r.argument})
		free()
	}
}
