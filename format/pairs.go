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
	m := new(model.Model)
	m.Maximize(model.Cut(edges, m.Binaries(f.size)))
	return []Instance{{Model: m, line: f.headLine}}, nil
}

func isDiagonal(p pair) bool { return p.From == p.To }

// readQUBO reads a matrix to minimize over. Biq Mac's files have half of a symmetric one, so an entry
// off the diagonal counts twice. qbsolv's have the coefficient of each product.
func readQUBO(s *source) ([]Instance, error) {
	readHead, offDiagonal := func() (*pairFile, error) { return s.pairCounts(matrixNouns) }, model.Num(2)
	if s.isQbsolv() {
		readHead, offDiagonal = s.qbsolvCounts, model.Num(1)
	}
	f, err := readHead()
	if err != nil {
		return nil, err
	}
	entries, _, err := f.pairs()
	if err != nil {
		return nil, err
	}
	m := new(model.Model)
	for j := range f.size {
		if f.firstIndex == 0 {
			m.Binary("x" + strconv.Itoa(j))
		} else {
			m.Binary("")
		}
	}
	var objective model.Expr
	for _, e := range entries {
		if isDiagonal(e) {
			objective.Add(e.Weight, m.Var(e.From))
		} else {
			objective.Add(e.Weight.Mul(offDiagonal), m.Var(e.From), m.Var(e.To))
		}
	}
	m.Minimize(objective)
	return []Instance{{Model: m, line: f.headLine}}, nil
}

// isQbsolv reports whether the first line that is no comment starts with "p qubo".
func (s *source) isQbsolv() bool {
	first, rest := cutField(s.head(1, pairComments)[0])
	second, _ := cutField(rest)
	return strings.EqualFold(first, "p") && strings.EqualFold(second, "qubo")
}

// pairCounts reads the line "n m".
func (s *source) pairCounts(nouns pairNouns) (*pairFile, error) {
	line := s.content(pairComments)
	if countFields(line) != 2 {
		return nil, s.fail("the first line must be the number of %s and the number of %s, but is %s", nouns.points, nouns.pairs, quote(line))
	}
	counts := &stream{source: s, rest: line}
	size, sizeErr := counts.count(nouns.points)
	count, countErr := counts.count(nouns.pairs)
	return &pairFile{s, nouns, size, count, 1, s.line}, cmp.Or(sizeErr, countErr)
}

// qbsolvCounts reads the line "p qubo topology variables diagonal others".
func (s *source) qbsolvCounts() (*pairFile, error) {
	const words, numbers = 3, 3
	fields := strings.Fields(s.content(pairComments))
	if len(fields) != words+numbers {
		return nil, s.fail("this line must be \"p qubo\", a topology, and the numbers of variables, of diagonal entries and of other entries")
	}
	counts := &stream{source: s, rest: strings.Join(fields[words:], " ")}
	size, sizeErr := counts.count("variables")
	diagonal, diagonalErr := counts.count("diagonal entries")
	others, othersErr := counts.count("other entries")
	return &pairFile{s, matrixNouns, size, diagonal + others, 0, s.line}, cmp.Or(sizeErr, diagonalErr, othersErr)
}

// pairs reads the rest of the file, and returns the line of each pair too.
func (f *pairFile) pairs() (pairs []pair, lines []int, err error) {
	if err := f.claim(int64(f.size) * columnBytes); err != nil {
		return nil, nil, err
	}
	for line := f.content(pairComments); line != ""; line = f.content(pairComments) {
		if len(pairs) == f.count {
			return nil, nil, f.fail("there are more %s than the %d that line %d calls for; correct the count", f.nouns.pairs, f.count, f.headLine)
		}
		p, err := f.pair(line)
		if err = cmp.Or(err, f.spend(1), f.claim(2*productBytes)); err != nil {
			return nil, nil, err
		}
		pairs, lines = append(pairs, p), append(lines, f.line)
	}
	if len(pairs) < f.count {
		return nil, nil, f.fail("the file ends after %d of its %d %s; it is cut short, or the count is wrong", len(pairs), f.count, f.nouns.pairs)
	}
	f.warnOfRepeats(pairs, lines)
	return pairs, lines, nil
}

func (f *pairFile) pair(line string) (p pair, err error) {
	first, rest := cutField(line)
	second, rest := cutField(rest)
	third, rest := cutField(rest)
	if third == "" || rest != "" {
		return p, f.fail("each %s must be a line of two %s and a number, but this is %s", f.nouns.pair, f.nouns.points, quote(line))
	}
	from, fromErr := f.index(first)
	to, toErr := f.index(second)
	weight, weightErr := f.number(third)
	return pair{From: from, To: to, Weight: weight}, cmp.Or(fromErr, toErr, weightErr)
}

// index returns a vertex or a variable, from 0.
func (f *pairFile) index(field string) (int, error) {
	k, err := strconv.Atoi(field)
	if err != nil || k < f.firstIndex || k-f.firstIndex >= f.size {
		return 0, f.fail("there is no %s %s; line %d gives %d, numbered from %d", f.nouns.point, quote(field), f.headLine, f.size, f.firstIndex)
	}
	return k - f.firstIndex, nil
}

// warnOfRepeats tells of one pair that is listed twice, in either order. A file that lists both
// directions of each would otherwise be doubled in silence.
func (f *pairFile) warnOfRepeats(pairs []pair, lines []int) {
	key := func(k int) int64 {
		return int64(min(pairs[k].From, pairs[k].To))*int64(f.size) + int64(max(pairs[k].From, pairs[k].To))
	}
	order := make([]int, len(pairs))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(key(a), key(b)), a-b) })
	for k := 1; k < len(order); k++ {
		if key(order[k-1]) == key(order[k]) {
			f.warn(lines[order[k]], "line %d has an %s for the same %s; such lines add up", lines[order[k-1]], f.nouns.pair, f.nouns.points)
			return
		}
	}
}
