package format

// Telling a list of pairs from the other formats of bare numbers, and a graph from a matrix.

import "strconv"

// detectPairs returns the format of a text that is a list of pairs, and for any other the one that detect has told.
func (s *source) detectPairs(told Format) (Format, error) {
	if s.asksOfTable() {
		return told, nil
	}
	if s.isQbsolv() {
		return QUBO, nil
	}
	_, extension := splitName(s.file)
	named := map[string]Format{"mc": MaxCut, "qubo": QUBO}[extension]
	if told == LP || told == MPS || told == OPB {
		named = ""
	}
	shape, isPairs := s.pairShape()
	switch {
	case !isPairs && named == "":
		return told, nil
	case s.isReadableAs(told): // as a few tiny texts are
		if shape.counted || named != "" {
			s.warn(max(shape.headLine, 1), "the file is read as %s; if it is a graph or a matrix, use --format maxcut or --format qubo", told)
		}
		return told, nil
	case named != "":
		return named, nil
	case shape.diagonalLine == 0:
		return "", s.failAt(shape.headLine, "this may be a graph or a matrix; say which with --format maxcut or --format qubo")
	}
	s.note(shape.diagonalLine, "this entry is on a diagonal, so the file is read as a matrix to minimize; for a graph, use --format maxcut")
	return QUBO, nil
}

// isReadableAs reports whether the text is sound in another format of bare numbers. It gives no warnings.
func (s *source) isReadableAs(format Format) bool {
	if format != Knapsack && format != ORLibrary && format != MarketSplit {
		return false
	}
	trial := *s
	trial.Warn = nil
	_, err := readers[format](&trial)
	return err == nil
}

// A pairShape is what a text shows that is two counts, and then lines of two indices and a number.
type pairShape struct {
	headLine     int
	diagonalLine int  // the first that has two equal indices, or 0
	counted      bool // the lines are as many as the second count says
}

// pairShape also takes a text that is miscounted or cut short, so that its own reader names the fault.
func (s *source) pairShape() (shape pairShape, isPairs bool) {
	ahead := *s
	size, rest := cutField(ahead.pairLine())
	count, rest := cutField(rest)
	stated, err := strconv.Atoi(count)
	if err != nil || rest != "" || !allDigits(size) {
		return shape, false
	}
	shape.headLine = ahead.line
	lines := 0
	for line := ahead.pairLine(); line != ""; line = ahead.pairLine() {
		first, second, _, complete := splitPair(line)
		from, fromIsWhole := wholeIndex(first)
		to, toIsWhole := wholeIndex(second)
		if !complete && countFields(line) < pairFields && ahead.pairLine() == "" {
			break
		}
		if !complete || !fromIsWhole || !toIsWhole {
			return shape, false
		}
		if from == to && shape.diagonalLine == 0 {
			shape.diagonalLine = ahead.line
		}
		lines++
	}
	shape.counted = lines > 0 && lines == stated
	const leastToTell = 3 // with fewer lines, or a lower count, it is as likely a market split
	return shape, shape.counted || min(stated, lines) >= leastToTell
}
