package loop

import "math"

// NoPartner is the profit of a state that fits with none of the other list.
// With any real profit added, it stays negative.
const NoPartner = math.MinInt64

// Scan is the argument of the merge scan. It finds the state of list A that has
// the greatest profit together with its best partner in list B.
//
// Profits are not negative. Both lists are filled up to a multiple of LineWords
// with states too heavy to fit with any other. Capacity less any weight fits
// an int64.
type Scan struct {
	AW, AP, BW, BP []int64
	Capacity       int64
	I, EndI        int // A is scanned from I up to EndI, and B from J down to EndJ,
	J, EndJ        int // until either ends; at first all are multiples of LineWords
	Best, Room     [LineWords]int64
}

// Reset forgets the best pair.
func (s *Scan) Reset() {
	for k := range s.Best {
		s.Best[k] = -1
	}
}

// Result returns the best profit, or -1, and the weight of the first state of A
// that reaches it. Each lane of Best holds a running maximum, and that of Room
// what its state of A left of the capacity.
func (s *Scan) Result() (profit, weight int64) {
	profit = -1
	for k, p := range s.Best {
		w := s.Capacity - s.Room[k]
		earlierTie := p == profit && p >= 0 && w < weight
		if p > profit || earlierTie {
			profit, weight = p, w
		}
	}
	return profit, weight
}
