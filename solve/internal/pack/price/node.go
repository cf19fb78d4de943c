package price

// A node of the tree is the rules on the way to it. None of them changes the rows of the relaxation: each only
// says which patterns may be used, or how many items and bins are left.

import (
	"encoding/binary"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A kind is an item or, numbered on from the last of those, a bin.
type kind = int

// A pattern is what a bin may hold. Its takes are by rising kind, so the last is the bin itself.
type pattern []stock.Take

func (p pattern) items() []stock.Take { return p[:len(p)-1] }
func (p pattern) bin() kind           { return p[len(p)-1].Item }

// key tells a pattern from all others.
func (p pattern) key() string {
	var text []byte
	for _, t := range p {
		text = binary.AppendUvarint(text, uint64(t.Item))
		text = binary.AppendUvarint(text, uint64(t.Count))
	}
	return string(text)
}

// A verb says what a rule demands. Every solution meets either a rule or its opposite.
type verb int

const (
	join    verb = iota // the last piece of the first kind shares its bin with one of the second, and they become one piece
	part                // it does not
	fix                 // some bins hold just the pattern
	ban                 // none of the others does
	require             // every item of the first kind that is left is packed
	drop                // one of them is not
)

var opposites = [...]verb{join: part, part: join, fix: ban, ban: fix, require: drop, drop: require}

func (v verb) isOnPair() bool { return v == join || v == part }

// A rule has the fields that its verb speaks of.
type rule struct {
	verb          verb
	first, second kind
	pattern       pattern
	times         int64
}

// opposite returns the rule of the other branch. A rule that fixes several bins has none.
func (r rule) opposite() rule {
	r.verb = opposites[r.verb]
	return r
}

// A piece is a kind with whatever has been joined to it.
type piece struct {
	count   int64
	weight  int64  // less the capacity, if it has a bin
	hasBin  bool   // and so opens a pattern
	members []kind // the first is the piece's own
	apart   []kind // the pieces that it may not share a bin with
}

// A node is what some rules leave of a problem.
type node struct {
	rules    []rule
	rest     *stock.Problem // the items and the bins that are neither fixed nor dropped
	fixed    stock.Packing
	loss     int64  // the profit of the items that are dropped
	required []bool // by item
	spare    int64  // the most room that a bin can have left
	pieces   []piece
	banned   map[string]bool

	counts []int64 // by kind; all 0 between the calls of split
}

// newNode follows some rules from the root, at which either all items are required or none is.
func newNode(p *stock.Problem, all bool, rules []rule) *node {
	n := &node{rules: rules, rest: p.After(nil), required: slices.Repeat([]bool{all}, len(p.Items)), banned: map[string]bool{}}
	kinds := len(p.Items) + len(p.Bins)
	n.counts, n.pieces = make([]int64, kinds), make([]piece, 0, kinds)
	for _, it := range p.Items {
		n.pieces = append(n.pieces, piece{count: it.Count, weight: it.Weight})
	}
	for _, b := range p.Bins {
		n.pieces = append(n.pieces, piece{count: b.Count, weight: -b.Capacity, hasBin: true})
	}
	own := make([]kind, kinds)
	for k := range n.pieces {
		own[k] = k
		n.pieces[k].members = own[k : k+1 : k+1]
	}
	for at := range rules {
		n.follow(at)
	}
	var weight int64
	for i, it := range n.rest.Items {
		if n.required[i] {
			weight += it.Count * it.Weight
		}
	}
	n.spare = n.rest.Spare(weight)
	return n
}

// follow applies a rule, after all that come before it.
func (n *node) follow(at int) {
	r := &n.rules[at]
	switch r.verb {
	case join:
		n.join(r.first, r.second)
	case part:
		n.part(r.first, r.second)
	case fix:
		n.split(r.pattern, n.rules[:at], func(k kind, count int64) { n.pieces[k].count -= r.times * count })
		load := n.loadOf(r.pattern, r.times)
		n.fixed = append(n.fixed, load)
		n.rest.Remove(load)
	case ban:
		n.banned[r.pattern.key()] = true
	case require:
		n.required[r.first] = true
	case drop:
		n.pieces[r.first].count--
		n.rest.Items[r.first].Count--
		n.loss += n.rest.Items[r.first].Profit
	}
}

func (n *node) join(first, second kind) {
	head, tail := &n.pieces[first], &n.pieces[second]
	tail.count--
	head.weight += tail.weight
	head.hasBin = head.hasBin || tail.hasBin
	head.members = append(head.members, tail.members...)
	for _, other := range tail.apart {
		n.part(first, other)
	}
	for _, k := range head.members {
		if n.isItem(k) && n.rest.Items[k].Count == 1 {
			n.required[k] = true
		}
	}
}

func (n *node) part(first, second kind) {
	n.pieces[first].apart = append(n.pieces[first].apart, second)
	n.pieces[second].apart = append(n.pieces[second].apart, first)
}

func (n *node) isItem(k kind) bool { return k < len(n.rest.Items) }

func (n *node) loadOf(p pattern, times int64) stock.Load {
	return stock.Load{Bin: p.bin() - len(n.rest.Items), Times: times, Takes: p.items()}
}

// split passes on the pieces that some rules make of a pattern, and reports whether it keeps to those on pairs.
func (n *node) split(p pattern, rules []rule, visit func(k kind, count int64)) (keeps bool) {
	counts := n.counts
	for _, t := range p {
		counts[t.Item] = t.Count
	}
	keeps = true
	for at := 0; at < len(rules) && keeps; at++ {
		r := &rules[at]
		if !r.verb.isOnPair() || counts[r.first] == 0 {
			continue
		}
		together := counts[r.second] > 0
		keeps = together == (r.verb == join)
		if together {
			counts[r.second]--
		}
	}
	for _, t := range p {
		if keeps && counts[t.Item] > 0 {
			visit(t.Item, counts[t.Item])
		}
		counts[t.Item] = 0
	}
	return keeps
}

// copies returns how many bins the node's pieces could fill with a pattern. That is 0 if it breaks a rule.
func (n *node) copies(p pattern) int64 {
	bin := n.rest.Bins[p.bin()-len(n.rest.Items)]
	room := bin.Capacity - n.rest.WeightOf(p.items())
	most := bin.Count
	keeps := n.split(p, n.rules, func(k kind, count int64) { most = min(most, n.pieces[k].count/count) })
	if !keeps || room > n.spare || n.bans(p) {
		return 0
	}
	return most
}

func (n *node) bans(p pattern) bool { return len(n.banned) > 0 && n.banned[p.key()] }
