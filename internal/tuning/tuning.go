// Package tuning lets a test shrink the thresholds and budgets that choose among
// the paths of a search, so that a small problem reaches the stages that otherwise
// only a large one does.
//
// A search is exact at every setting; only its speed, its memory and which of equal
// optima it returns may change. Users always get the usual one, on which the
// meaning of their checkpoints depends.
package tuning

import (
	"context"
	"hash/fnv"
	"io"
	"math/bits"
	"math/rand/v2"
)

// A Knob is a tuned number. It is declared beside the code that it steers.
type Knob struct {
	Name         string // tells it from the others, so that each varies on its own
	Usual, Least int    // neither is negative
}

// A Setting gives every knob a value. One above Least is a seed, from which each
// knob draws its usual value, its least, or one between.
type Setting uint64

// The settings at the two ends.
const (
	Usual Setting = iota
	Least
)

// At returns the knob's value in a setting.
func (k *Knob) At(s Setting) int {
	if s == Usual {
		return k.Usual
	}
	return k.shrunk(s)
}

// shrunk is At for the settings of tests. It stands apart so that At is inlined.
func (k *Knob) shrunk(s Setting) int {
	if s == Least {
		return k.Least
	}
	name := fnv.New64a()
	_, _ = io.WriteString(name, k.Name) // a hash never fails
	random := rand.NewPCG(uint64(s), name.Sum64())
	switch random.Uint64() % 3 {
	case 0:
		return k.Usual
	case 1:
		return k.Least
	}
	// Every order of magnitude is about as likely.
	span := uint64(k.Usual - k.Least)
	halvings := random.Uint64() % uint64(bits.Len64(span)+1)
	return k.Least + int(random.Uint64()%(span>>halvings+1))
}

type contextKey struct{}

// With returns a context whose searches use a setting.
func With(ctx context.Context, s Setting) context.Context {
	return context.WithValue(ctx, contextKey{}, s)
}

// Of returns the setting of a context.
func Of(ctx context.Context) Setting {
	s, _ := ctx.Value(contextKey{}).(Setting)
	return s
}
