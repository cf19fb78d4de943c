package program

// A Sum collects the terms of a row, in any order and with repeats.
type Sum struct {
	coefs  []int64 // by variable
	listed []bool
	vars   []int32
}

// NewSum returns an empty sum over n variables.
func NewSum(n int) *Sum { return &Sum{coefs: make([]int64, n), listed: make([]bool, n)} }

// Add adds to the coefficient of a variable.
func (s *Sum) Add(j int, coef int64) {
	s.coefs[j] += coef
	if !s.listed[j] {
		s.listed[j] = true
		s.vars = append(s.vars, int32(j))
	}
}

// Take returns the terms that are not 0, and leaves the sum empty.
func (s *Sum) Take() (vars []int32, coefs []int64) {
	vars, coefs = make([]int32, 0, len(s.vars)), make([]int64, 0, len(s.vars))
	for _, j := range s.vars {
		if s.coefs[j] != 0 {
			vars = append(vars, j)
			coefs = append(coefs, s.coefs[j])
		}
		s.coefs[j], s.listed[j] = 0, false
	}
	s.vars = s.vars[:0]
	return vars, coefs
}
