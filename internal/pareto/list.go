// Package pareto keeps lists of undominated (weight, profit) states, and drives
// the merge loops over them.
//
// A state dominates another if it is as light and as profitable. What is left of
// the subsets of some items is then a staircase, in which weight and profit both
// rise strictly. An item is added by merging the staircase with a shifted copy of
// itself, as in Lazarev's graphic approach (2007), and two staircases are joined
// in one pass, up the one and down the other.
//
// A [List] stores its states relative to a base, so that shifting it is free.
// While they lie close enough together it may pack each into one word; a [Merger]
// unpacks them when they no longer do. A list of subset sums needs no profits at all.
// Memory is counted from what a list has asked for, and not from the buffer that it
// happens to have.
package pareto

import (
	"bytes"
	"unsafe"

	"github.com/zeroone/zeroone/internal/loop"
)

// origin is the least stored weight, and profit, of an unpacked list.
const origin = loop.LeastWord

// assignPackedSpan is the span of weights, and of profits, from which Assign no
// longer packs a list: about half of what the packed form holds.
const assignPackedSpan = 1 << 30

// hugeWeight is the most by which the sentinels of a list can be shifted, and still be
// words of the merge step. Of the items added to a list, at most one is heavier.
const hugeWeight = 1 << 61

const (
	wordBytes = 8
	// claimedWordBytes is the memory that reserve claims for each word that it
	// needs, which is half as much again.
	claimedWordBytes = wordBytes + wordBytes/2
)

// A List holds states in which weight and profit both rise strictly. Over its
// life, the weights added to it total at most 2^62 in size, as do the profits.
// The zero value is empty.
type List struct {
	w, p         []int64 // p is nil if w holds packed states, and is w if that holds sums
	form         loop.Form
	baseW, baseP int64 // a state is its stored value plus these
	buf          []int64
	claimed      int // the words that buf would have, had it started empty
}

// Reset makes the list one state. A form of one word is faster for long lists. A packed
// list stays so for as long as it can. A list of sums takes only items whose profit is
// their weight, and no Prune or Union.
func (l *List) Reset(w, p int64, form loop.Form) {
	l.reserve(1, form)
	if form == loop.Packed {
		l.w[0] = loop.Pack(0, 0)
		l.baseW, l.baseP = w, p
	} else {
		l.w[0], l.p[0] = origin, origin
		l.baseW, l.baseP = w-origin, p-origin
	}
}

// Assign makes the list the n states that at returns, packed if they allow it.
func (l *List) Assign(n int, at func(k int) (w, p int64)) {
	if n == 0 {
		l.Keep(0, 0)
		return
	}
	firstW, firstP := at(0)
	lastW, lastP := at(n - 1)
	form := loop.Pairs
	if lastW-firstW < assignPackedSpan && lastP-firstP < assignPackedSpan {
		form = loop.Packed
	}
	l.Reset(firstW, firstP, form)
	l.reserve(n, form)
	for k := range n {
		w, p := at(k)
		if form == loop.Packed {
			l.w[k] = loop.Pack(w-firstW, p-firstP)
		} else {
			l.w[k], l.p[k] = w-l.baseW, p-l.baseP
		}
	}
}

// words returns the buffer that n states need, with room for sentinels and for
// a round that overshoots.
func words(n int, form loop.Form) int {
	n = loop.RoundUp(n+3*loop.Pad, loop.LineWords)
	if form != loop.Pairs {
		return n
	}
	return 2 * n
}

// reserve sets the length to n, and discards the states.
func (l *List) reserve(n int, form loop.Form) {
	need := words(n, form)
	if need > l.claimed {
		l.claimed = need + need/2
	}
	if need > cap(l.buf) {
		l.buf = nil // let the collector have it first
		l.buf = loop.Resize(l.buf, l.claimed)
	}
	l.form = form
	switch form {
	case loop.Packed:
		l.w, l.p = l.buf[:n:need], nil
	case loop.Sums:
		l.w, l.p = l.buf[:n:need], l.buf[:n:need]
	case loop.Pairs:
		half := need / 2
		l.w, l.p = l.buf[:n:half], l.buf[half:half+n:need]
	}
}

// leap is how many times the words that it needs a growing list may take at once.
const leap = 4

// anticipate readies a list for n states and, within some bytes, for many more. A list that
// outgrows its buffer will mostly do so again, and fresh memory costs more to fault in than
// to fill. The room ahead is not counted, so the caller keeps it small beside its limit.
func (l *List) anticipate(n int, form loop.Form, bytes int64) {
	need := words(n, form)
	size := min(leap*int64(need), bytes/wordBytes)
	if need > cap(l.buf) && size >= 2*int64(need) {
		l.buf = nil // let the collector have it first
		l.buf = loop.Resize(l.buf, int(size))
	}
}

// Len returns the number of states.
func (l *List) Len() int { return len(l.w) }

// Bytes returns the memory that the list has needed.
func (l *List) Bytes() int64 { return wordBytes * int64(l.claimed) }

// Recycle makes the list count its memory like a new one, so that where its next
// user meets a limit does not depend on the last. It returns the bytes that it keeps.
func (l *List) Recycle() (kept int64) {
	l.claimed = 0
	return wordBytes * int64(cap(l.buf))
}

// At returns state i.
func (l *List) At(i int) (w, p int64) {
	if l.form == loop.Packed {
		w, p = loop.Unpack(l.w[i])
		return w + l.baseW, p + l.baseP
	}
	return l.w[i] + l.baseW, l.p[i] + l.baseP
}

// Shift adds the same weight and profit to every state.
func (l *List) Shift(w, p int64) {
	l.baseW += w
	l.baseP += p
}

// Count returns how many states weigh at most limit.
func (l *List) Count(limit int64) int {
	n := len(l.w)
	if n == 0 {
		return 0
	}
	if first, _ := l.At(0); first > limit {
		return 0
	}
	if last, _ := l.At(n - 1); last <= limit {
		return n
	}
	key := limit - l.baseW
	if l.form == loop.Packed {
		key = loop.Pack(key, 0) // the greatest word of that weight
	}
	at := 0 // the last state known to be within the limit
	for ; n > 1; n -= n / 2 {
		// A binary search without a branch: it moves on unless the probe is too heavy.
		tooHeavy := int((key - l.w[at+n/2]) >> 63) // all ones, or 0
		at += (n / 2) &^ tooHeavy
	}
	return at + 1
}

// Reaches reports whether some state is as light and as profitable as (w, p).
func (l *List) Reaches(w, p int64) bool {
	n := l.Count(w)
	if n == 0 {
		return false
	}
	_, best := l.At(n - 1)
	return best >= p
}

// Keep drops the states outside [from, to).
func (l *List) Keep(from, to int) {
	l.w = l.w[from:to]
	if l.form != loop.Packed {
		l.p = l.p[from:to]
	}
}

// Equal reports whether two lists hold the same states.
func (l *List) Equal(other *List) bool {
	if l.Len() != other.Len() {
		return false
	}
	if l.Len() == 0 {
		return true
	}
	if l.form != other.form {
		return l.equalByState(other)
	}
	// In one form, equal states are stored a fixed distance apart, which the first one shows.
	w1, p1 := l.At(0)
	w2, p2 := other.At(0)
	return w1 == w2 && p1 == p2 && parallel(l.w, other.w) && parallel(l.p, other.p)
}

func (l *List) equalByState(other *List) bool {
	for i := range l.w {
		w1, p1 := l.At(i)
		w2, p2 := other.At(i)
		if w1 != w2 || p1 != p2 {
			return false
		}
	}
	return true
}

// parallel reports whether two slices of one length differ by the same everywhere.
func parallel(a, b []int64) bool {
	if len(a) == 0 {
		return true
	}
	apart := a[0] - b[0]
	if apart == 0 {
		return bytes.Equal(bytesOf(a), bytesOf(b)) // which has vector code
	}
	for k, word := range b[:len(a)] {
		if a[k]-word != apart {
			return false
		}
	}
	return true
}

func bytesOf(words []int64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), wordBytes*len(words))
}

// CopyTo makes dst a copy of the list.
func (l *List) CopyTo(dst *List) {
	dst.reserve(len(l.w), l.form)
	copy(dst.w, l.w)
	copy(dst.p, l.p)
	dst.baseW, dst.baseP = l.baseW, l.baseP
}

// unpackTo makes dst an unpacked copy of the states in [from, to) of a packed list.
func (l *List) unpackTo(dst *List, from, to int) {
	words := l.w[from:to]
	dst.reserve(len(words), loop.Pairs)
	ws, ps := dst.w[:len(words)], dst.p[:len(words)]
	for i, word := range words {
		w, p := loop.Unpack(word)
		ws[i], ps[i] = w+origin, p+origin
	}
	dst.baseW, dst.baseP = l.baseW-origin, l.baseP-origin
}

// raise adds to the stored weights of an unpacked list, whose states stay the same.
func (l *List) raise(by int64) {
	for i := range l.w {
		l.w[i] += by
	}
	l.baseW -= by
}

// grownForm returns the form of the list once an item is added. It stays packed if the
// list, its shifted copy and their sentinels fit that form.
func (l *List) grownForm(dw, dp int64) loop.Form {
	if l.form != loop.Packed {
		return l.form
	}
	if len(l.w) == 0 || dw >= loop.PackedLimit || dp >= loop.PackedLimit {
		return loop.Pairs
	}
	w, p := loop.Unpack(l.w[len(l.w)-1])
	if w+2*dw >= loop.PackedLimit || p+dp >= loop.PackedLimit { // the copy has its sentinels shifted too
		return loop.Pairs
	}
	return loop.Packed
}

// GrowBytes returns the most memory that a Grow of this list allocates for dst.
func (l *List) GrowBytes(dst *List, dw, dp int64) int64 {
	form := l.grownForm(dw, dp)
	need := words(2*l.Len(), form)
	if need <= dst.claimed {
		need = 0
	}
	if form != l.form { // the merger makes an unpacked copy first
		need += 2 * words(l.Len(), form)
	}
	if dw > hugeWeight { // and a second copy
		need += words(l.Len(), form)
	}
	return claimedWordBytes * int64(need)
}
