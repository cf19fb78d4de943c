package presolve

// Many models put items into columns that are all alike: colours, bins, machines. Each
// solution then comes in every order of the columns. It is enough to keep the one in which
// they are sorted by their first items (Kaibel and Pfetsch, 2008).

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/bitset"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/packing"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// An orbit is a 0-1 variable for each column, which the symmetries permute as they do the columns.
type orbit []int32

// Two permutations make every order of some columns.
type generators struct {
	swap, turn permutation // of the first two, and of each to the next
	columns    int
}

// orderColumns finds one set of columns that are alike, and puts them in order.
func (r *Reduction) orderColumns(m *effort.Meter, _ bool) {
	choices := choiceRows(r.Integer)
	if len(choices) == len(r.Rows) && !slices.ContainsFunc(r.Rows, func(row program.Row) bool { return row.Equality() }) {
		return // it is a clique problem, which the rows of an order would hide
	}
	g := refiner{r.Integer, m}.findGenerators(choices)
	if g == nil {
		return
	}
	s := r.propagated(m)
	if s == nil || len(s.Trail) > 0 {
		return
	}
	items, others := g.orbits(r.Integer, choices)
	if len(items) == 0 {
		return
	}
	graph := clash.New(s, m)
	apart := r.sortItems(items, graph, m)

	box := Whole(r.Integer)
	for i, item := range items[:min(len(items), g.columns)] {
		for _, j := range item[i+1:] {
			box.Fix(int(j), 0)
		}
	}
	ordered := items[:min(len(items), apart+orderedItems)]
	r.Integer = r.With(r.precedences(ordered)...)
	if isOpen := switchesOf(items, others, graph); isOpen != nil {
		for c := 1; c < g.columns; c++ {
			r.Integer = r.With(r.NewRow([]int32{isOpen[c], isOpen[c-1]}, []int64{1, -1}, program.NoMin, 0))
		}
	}
	r.restate(box, Tidy)
}

// orderedItems is the number of items, beyond those that must be apart, that get rows to
// keep the order. Those get longer and weaker with each.
const orderedItems = 10

// choiceRows returns the variables of each row that lets at most one of them be 1. The
// equalities come first.
func choiceRows(p *program.Integer) (choices [][]int32) {
	for _, equality := range []bool{true, false} {
		for i := range p.Rows {
			row := &p.Rows[i]
			isUnit := func(k int) bool { return row.Coefs[k] == 1 && p.Spans[row.Vars[k]] == 1 }
			isChoice := row.Max == 1 && row.Equality() == equality
			for k := 0; k < len(row.Vars) && isChoice; k++ {
				isChoice = isUnit(k)
			}
			if isChoice {
				choices = append(choices, row.Vars)
			}
		}
	}
	return choices
}

const (
	// maxSeeds is the most rows whose variables are tried as one item's columns.
	maxSeeds = 3
	// plainRounds of refinement tell most variables apart that no symmetry can swap.
	plainRounds = 2
)

// findGenerators returns nil if it finds none. It tries one choice of each length.
func (r refiner) findGenerators(choices [][]int32) *generators {
	if len(choices) < 2 {
		return nil
	}
	colours := r.refine(r.plain(), plainRounds)
	var lengths []int
	for _, choice := range choices {
		if len(lengths) == maxSeeds {
			break
		}
		if slices.Contains(lengths, len(choice)) {
			continue
		}
		lengths = append(lengths, len(choice))
		seed := commonestColour(choice, colours)
		if len(seed) < 2 {
			continue
		}
		from := r.ranking(colours, seed)
		swapped := slices.Concat(seed[1:2], seed[:1], seed[2:])
		g := generators{swap: r.symmetry(from, r.ranking(colours, swapped)), columns: len(seed)}
		if g.swap != nil {
			g.turn = r.symmetry(from, r.ranking(colours, slices.Concat(seed[1:], seed[:1])))
		}
		if g.turn != nil {
			return &g
		}
	}
	return nil
}

// commonestColour returns the most of some variables that have one colour.
func commonestColour(vars []int32, colours colouring) (most []int32) {
	lines := make([]line, len(vars))
	for k, j := range vars {
		lines[k] = line{hash: colours[j], index: j}
	}
	alike(lines, func(group []line) {
		if len(group) > len(most) {
			most = most[:0]
			for _, l := range group {
				most = append(most, l.index)
			}
		}
	})
	return most
}

// orbitOf returns the orbit that starts with a variable, or nil if there is none.
func (g *generators) orbitOf(first int32) orbit {
	second := g.turn[first]
	if second == first || g.swap[first] != second || g.swap[second] != first {
		return nil
	}
	o := orbit{first, second}
	for j := g.turn[second]; j != first; j = g.turn[j] {
		if g.swap[j] != j || len(o) == g.columns {
			return nil
		}
		o = append(o, j)
	}
	if len(o) < g.columns {
		return nil
	}
	return o
}

// orbits returns the orbits that lie within a choice, and so are items, and the others.
func (g *generators) orbits(p *program.Integer, choices [][]int32) (items, others []orbit) {
	taken, within := make([]bool, p.Len()), make([]int, p.Len())
	take := func(list *[]orbit, o orbit) {
		*list = append(*list, o)
		for _, j := range o {
			taken[j] = true
		}
	}
	for k, choice := range choices {
		for _, j := range choice {
			within[j] = k + 1
		}
		for _, j := range choice {
			o := g.orbitOf(j)
			if o != nil && !taken[j] && !slices.ContainsFunc(o, func(j int32) bool { return within[j] != k+1 }) {
				take(&items, o)
			}
		}
	}
	for j := range int32(p.Len()) {
		if o := g.orbitOf(j); o != nil && !taken[j] && p.Spans[j] == 1 {
			take(&others, o)
		}
	}
	return items, others
}

const (
	// Items that must be apart are looked for among so many, with so much work.
	maxApart  = 1024
	apartWork = 2_000_000
)

// sortItems puts first as many items as it can find that must all be in different columns,
// and returns their number. Each of those then has a column of its own. The hardest to place follow.
func (r *Reduction) sortItems(items []orbit, graph *clash.Graph, m *effort.Meter) (apart int) {
	load := make([]float64, r.Len())
	for _, row := range r.Rows {
		for j, a := range row.Terms() {
			load[j] += float64(exact.Abs(a))
		}
	}
	slices.SortStableFunc(items, func(a, b orbit) int { return cmp.Compare(load[b[0]], load[a[0]]) })

	n := min(len(items), maxApart)
	itemOf := map[propagate.Fixing]int{}
	mayShare := bitset.Square(n)
	for i, item := range items[:n] {
		itemOf[propagate.Fix(int(item[0]), true)] = i
		for other := range i {
			mayShare[i].Add(other)
			mayShare[other].Add(i)
		}
	}
	for i := 0; i < n && !m.Stopped(); i++ {
		for _, f := range graph.Of(propagate.Fix(int(items[i][0]), true)) {
			if other, isItem := itemOf[f]; isItem {
				mayShare[i].Remove(other)
				mayShare[other].Remove(i)
			}
		}
	}
	sharing := packing.NewGraph(slices.Repeat([]int64{1}, n), mayShare)
	var most []int32
	keep := func(set []int32, size int64) int64 {
		most = slices.Clone(set)
		return size + 1
	}
	packing.NewSearcher(sharing, m, 2, keep).Search(sharing.Whole(), m.Work()+apartWork)

	isLater := slices.Repeat([]int8{1}, r.Len()) // by an item's first variable
	for _, k := range most {
		isLater[items[sharing.Items[k]][0]] = 0
	}
	slices.SortStableFunc(items, func(a, b orbit) int { return cmp.Compare(isLater[a[0]], isLater[b[0]]) })
	return len(most)
}

// precedences returns the rows that let an item into a column only if an earlier item is in
// the column before.
func (r *Reduction) precedences(items []orbit) (rows []program.Row) {
	for i, item := range items {
		for c := 1; c <= i && c < len(item); c++ {
			vars, coefs := []int32{item[c]}, []int64{1}
			for _, earlier := range items[c-1 : i] {
				vars = append(vars, earlier[c-1])
				coefs = append(coefs, -1)
			}
			rows = append(rows, r.NewRow(vars, coefs, program.NoMin, 0))
		}
	}
	return rows
}

// switchesOf returns an orbit that must be 1 for a column to have any item, or nil. Columns at
// 0 are empty, so they can come last without upsetting the order of the rest.
func switchesOf(items, others []orbit, graph *clash.Graph) orbit {
	var off []propagate.Fixing
	for _, o := range others {
		off = append(off, propagate.Fix(int(o[0]), false))
	}
	for _, item := range items {
		if len(off) > 0 {
			off = graph.Among(off, propagate.Fix(int(item[0]), true))
		}
	}
	if len(off) == 0 {
		return nil
	}
	return others[slices.IndexFunc(others, func(o orbit) bool { return int(o[0]) == off[0].Var() })]
}
