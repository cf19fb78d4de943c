package main

import "log"

// A pool hands out register numbers below a limit, like a stack. Running out is
// an error of the generator: left to itself, avo would go on to Y16, which
// faults on a processor without AVX-512.
type pool struct {
	kind        string
	next, limit int
}

func (p *pool) take() int {
	if p.next == p.limit {
		log.Panicf("a loop needs more than %d %s registers", p.limit, p.kind)
	}
	p.next++
	return p.next - 1
}

// scope returns a function that frees what the pools hand out from now on.
func scope(pools ...*pool) func() {
	marks := make([]int, len(pools))
	for i, p := range pools {
		marks[i] = p.next
	}
	return func() {
		for i, p := range pools {
			p.next = marks[i]
		}
	}
}
