package format

// The formats maxcut and qubo are a line of counts, and then a line "i j number" for each edge or entry.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// pairComments start the comment lines of these formats. qbsolv's start with c.
const pairComments = "#%cC"

// pairFields is the number of fields in the line of a pair.
const pairFields = 3

// pairLine returns the next line that has any content, without a comment at its end.
func (s *source) pairLine() string {
	line, _, _ := strings.Cut(s.content(pairComments), "#")
	return strings.TrimSpace(line)
}

// splitPair returns the fields of a pair's line, and whether it has just those.
func splitPair(line string) (from, to, weight string, complete bool) {
	from, rest := cutField(line)
	to, rest = cutField(rest)
	weight, rest = cutField(rest)
	return from, to, weight, weight != "" && rest == ""
}

// wholeIndex parses an index, which may be written as a float, as NumPy does.
func wholeIndex(field string) (index int64, whole bool) {
	x, err := model.ParseNumber(field)
	if err != nil {
		return 0, false
	}
	return x.Int64()
}

// A pair is a line of such a file. Its vertices are numbered from 0.
type pair = model.Edge[model.Number]

// A pairFile is the shape of one, as its first line gives it.
type pairFile struct {
	*source
	nouns      pairNouns
	size       int // of the graph or the matrix
	count      int // of the pairs
	firstIndex int // 1, or 0 for qbsolv
	headLine   int
}

// pairNouns are what a format calls its things.
type pairNouns struct{ point, points, pair, pairs string }

var (
	graphNouns  = pairNouns{"vertex", "vertices", "edge", "edges"}
	matrixNouns = pairNouns{"variable", "variables", "entry", "entries"}
)

// readMaxCut reads "n m", and then "i j weight" for each edge, as rudy writes it.
func readMaxCut(s *source) ([]Instance, error) {
	f, err := s.pairCounts(graphNouns)
	if err != nil {
		return nil, err
	}
	edges, lines, err := f.pairs()
	if err != nil {
		return nil, err
	}
	if k := slices.IndexFunc(edges, isDiagonal); k >= 0 {
		s.warn(lines[k], "this edge joins a vertex to itself, so no cut has it; for a matrix, use --format qubo")
	}
	f.warnOfRepeat(findRepeats(edges).either, lines)
	m := new(model.Model)
	m.Maximize(model.Cut(edges, m.Binaries(f.size)))
	return []Instance{{Model: m, line: f.headLine}}, nil
}

func isDiagonal(p pair) bool { return p.From == p.To }

// readQUBO reads a matrix to minimize over, as Biq Mac or qbsolv has it.
func readQUBO(s *source) ([]Instance, error) {
	if s.isQbsolv() {
		return readQbsolv(s)
	}
	f, err := s.pairCounts(matrixNouns)
	if err != nil {
		return nil, err
	}
	entries, lines, err := f.pairs()
	if err != nil {
		return nil, err
	}
	// Biq Mac's files have one triangle of a symmetric matrix, so each entry stands for its mirror image too.
	copies, repeats := model.Num(2), findRepeats(entries)
	if r := repeats.mirrored; r != nil {
		s.warn(lines[r.later], "line %d has the mirror image of this entry, so the file is read as a whole matrix: "+
			"each entry counts once, and not twice as in a triangle", lines[r.earlier])
		copies = model.Num(1)
	}
	f.warnOfRepeat(repeats.alike, lines)
	m := new(model.Model)
	m.Binaries(f.size)
	return f.minimize(m, entries, copies), nil
}

// readQbsolv reads the coefficient of each variable and of each product.
func readQbsolv(s *source) ([]Instance, error) {
	f, err := s.qbsolvCounts()
	if err != nil {
		return nil, err
	}
	entries, lines, err := f.pairs()
	if err != nil {
		return nil, err
	}
	f.warnOfRepeat(findRepeats(entries).either, lines)
	m := new(model.Model)
	for j := range f.size {
		m.Binary("x" + strconv.Itoa(j))
	}
	return f.minimize(m, entries, model.Num(1)), nil
}

// minimize gives a model its objective, in which each entry off the diagonal has some copies.
func (f *pairFile) minimize(m *model.Model, entries []pair, copies model.Number) []Instance {
	var objective model.Expr
	for _, e := range entries {
		if isDiagonal(e) {
			objective.Add(e.Weight, m.Var(e.From))
		} else {
			objective.Add(e.Weight.Mul(copies), m.Var(e.From), m.Var(e.To))
		}
	}
	m.Minimize(objective)
	return []Instance{{Model: m, line: f.headLine}}
}

// isQbsolv reports whether the first line that is no comment starts with "p qubo".
func (s *source) isQbsolv() bool {
	first, rest := cutField(s.head(1, pairComments)[0])
	second, _ := cutField(rest)
	return strings.EqualFold(first, "p") && strings.EqualFold(second, "qubo")
}

// pairCounts reads the line "n m".
func (s *source) pairCounts(nouns pairNouns) (*pairFile, error) {
	line := s.pairLine()
	if countFields(line) != 2 {
		return nil, s.fail("the first line must be the number of %s and the number of %s, but is %s", nouns.points, nouns.pairs, quote(line))
	}
	counts := &stream{source: s, rest: line}
	size, sizeErr := counts.count(nouns.points)
	count, countErr := counts.count(nouns.pairs)
	f := &pairFile{source: s, nouns: nouns, size: size, count: count, firstIndex: 1, headLine: s.line}
	return f, cmp.Or(sizeErr, countErr)
}

// qbsolvCounts reads the line "p qubo topology variables diagonal others".
func (s *source) qbsolvCounts() (*pairFile, error) {
	const words, numbers = 3, 3
	fields := strings.Fields(s.pairLine())
	if len(fields) != words+numbers {
		return nil, s.fail("this line must be \"p qubo\", a topology, and the numbers of variables, of diagonal entries and of other entries")
	}
	counts := &stream{source: s, rest: strings.Join(fields[words:], " ")}
	size, sizeErr := counts.count("variables")
	diagonal, diagonalErr := counts.count("diagonal entries")
	others, othersErr := counts.count("other entries")
	f := &pairFile{source: s, nouns: matrixNouns, size: size, count: diagonal + others, firstIndex: 0, headLine: s.line}
	return f, cmp.Or(sizeErr, diagonalErr, othersErr)
}

// pairs reads the rest of the file, and returns the line of each pair too.
func (f *pairFile) pairs() (pairs []pair, lines []int, err error) {
	if err := f.claim(int64(f.size) * columnBytes); err != nil {
		return nil, nil, err
	}
	for line := f.pairLine(); line != ""; line = f.pairLine() {
		if len(pairs) == f.count {
			return nil, nil, f.fail("there are more %s than the %d that line %d calls for; correct the count", f.nouns.pairs, f.count, f.headLine)
		}
		p, err := f.pair(line)
		if err != nil {
			return nil, nil, err
		}
		const pairBytes = 2 * productBytes // in this list, and then in the model
		if err := cmp.Or(f.spend(1), f.claim(pairBytes)); err != nil {
			return nil, nil, err
		}
		pairs, lines = append(pairs, p), append(lines, f.line)
	}
	if len(pairs) < f.count {
		return nil, nil, f.fail("the file ends after %d of its %d %s; it is cut short, or the count is wrong", len(pairs), f.count, f.nouns.pairs)
	}
	return pairs, lines, nil
}

func (f *pairFile) pair(line string) (p pair, err error) {
	first, second, third, complete := splitPair(line)
	if !complete {
		return p, f.fail("each %s must be a line of two %s and a number, but this is %s", f.nouns.pair, f.nouns.points, quote(line))
	}
	from, fromErr := f.index(first)
	to, toErr := f.index(second)
	weight, weightErr := f.number(third)
	return pair{From: from, To: to, Weight: weight}, cmp.Or(fromErr, toErr, weightErr)
}

// index returns a vertex or a variable, from 0.
func (f *pairFile) index(field string) (int, error) {
	k, whole := wholeIndex(field)
	first := int64(f.firstIndex)
	if !whole || k < first || k-first >= int64(f.size) {
		return 0, f.fail("there is no %s %s; line %d gives %d, numbered from %d", f.nouns.point, quote(field), f.headLine, f.size, first)
	}
	return int(k - first), nil
}

// A repeat is the places in a list of two pairs that have the same ends.
type repeat struct{ earlier, later int }

// repeats are one example of each kind, or nil.
type repeats struct {
	alike    *repeat // in the same order
	mirrored *repeat // in opposite orders
	either   *repeat
}

func findRepeats(pairs []pair) (found repeats) {
	compareEnds := func(a, b int) int {
		p, q := pairs[a], pairs[b]
		return cmp.Or(min(p.From, p.To)-min(q.From, q.To), max(p.From, p.To)-max(q.From, q.To))
	}
	order := make([]int, len(pairs))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compareEnds(a, b), pairs[a].From-pairs[b].From, a-b) })
	for k := 1; k < len(order); k++ {
		a, b := order[k-1], order[k]
		if compareEnds(a, b) != 0 {
			continue
		}
		r := &repeat{earlier: min(a, b), later: max(a, b)}
		if pairs[a].From == pairs[b].From {
			found.alike = cmp.Or(found.alike, r)
		} else {
			found.mirrored = cmp.Or(found.mirrored, r)
		}
		found.either = cmp.Or(found.either, r)
	}
	return found
}

// warnOfRepeat tells of a repeat, unless that is nil. A file that lists each pair twice would otherwise be doubled in silence.
func (f *pairFile) warnOfRepeat(r *repeat, lines []int) {
	if r != nil {
		f.warn(lines[r.later], "line %d has an %s for the same %s; such lines add up", lines[r.earlier], f.nouns.pair, f.nouns.points)
	}
}
