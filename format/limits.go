package format

import (
	"cmp"
	"errors"
	"fmt"
)

// The limits of any file.
const (
	maxBytes        = 1 << 30
	maxUnpacked     = 1 << 28
	maxVariables    = 50_000_000
	maxCoefficients = 200_000_000
)

// ErrMemoryLimit is wrapped, with an *Error, by the error of a file that needs
// more memory than Options.MemoryLimit.
var ErrMemoryLimit = errors.New("the memory limit is reached")

// freeBytes is the memory that reading may take whatever the limit.
const freeBytes = 32 << 20

// The bytes that the parts of a model take while it is read. Memory is counted by
// these, not measured, so that a file always meets the limit at the same place.
const (
	coefficientBytes = 16
	productBytes     = 80
	columnBytes      = 200 // of LP, MPS and OPB
	rowBytes         = 600
	instanceBytes    = 1000
	splitCellBytes   = 100 // of the one row that is being split
	itemBytes        = 80  // of a knapsack, a table or a list
)

// afford returns an error unless the limit leaves room for some more bytes.
func (s *source) afford(bytes int64) error {
	if s.MemoryLimit == 0 || s.held+bytes <= max(s.MemoryLimit, freeBytes) {
		return nil
	}
	return memoryError{s.fail("reading the file would pass the memory limit of %s; raise --memory-limit",
		sizeText(s.MemoryLimit))}
}

// claim counts bytes against the memory limit.
func (s *source) claim(bytes int64) error {
	s.held += bytes
	return s.afford(0)
}

// spend counts coefficients against their limit, and that of memory.
func (s *source) spend(n int) error {
	return cmp.Or(s.countCells(n), s.claim(int64(n)*coefficientBytes))
}

// countCells counts coefficients or cells against their limit.
func (s *source) countCells(n int) error {
	s.coefficients += n
	if s.coefficients > maxCoefficients {
		return s.fail("the file has more than the limit of %d coefficients", maxCoefficients)
	}
	return nil
}

// A memoryError is an *Error that is ErrMemoryLimit too.
type memoryError struct{ error }

func (e memoryError) Unwrap() []error { return []error{e.error, ErrMemoryLimit} }

func sizeText(bytes int64) string {
	const step = 1024 // from one unit to the next
	units := []string{"bytes", "KiB", "MiB", "GiB", "TiB"}
	size := float64(bytes)
	for size >= step && len(units) > 1 {
		size /= step
		units = units[1:]
	}
	return fmt.Sprintf("%.4g %s", size, units[0])
}
