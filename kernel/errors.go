package kernel

import "fmt"

// ObjectiveRow is the Row of an error that concerns the objective.
const ObjectiveRow = -1

func rowName(row int) string {
	if row == ObjectiveRow {
		return "the objective"
	}
	return fmt.Sprintf("row %d", row)
}

// An OverflowError reports a row whose absolute values add up to more than 2^62.
type OverflowError struct {
	Row int // an index into Problem.Rows, or ObjectiveRow
}

func (e *OverflowError) Error() string {
	return "the absolute values of " + rowName(e.Row) + " add up to more than 2^62; divide them by a common factor"
}

// A LengthError reports a slice of the wrong length, or too many variables.
type LengthError struct {
	What      string // such as "row 2"
	Got, Want int    // for a limit, Want is the limit
}

func (e *LengthError) Error() string {
	return fmt.Sprintf("%s has length %d, where %d is needed", e.What, e.Got, e.Want)
}

// A MemoryError reports work that would pass the memory limit.
type MemoryError struct {
	Need, Limit int64 // in bytes; the whole work may need more than Need
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("the work needs %d bytes or more, past the memory limit of %d", e.Need, e.Limit)
}

// A BackendError reports a back end that is unknown, or cannot run here.
type BackendError struct {
	Backend Backend
}

func (e *BackendError) Error() string {
	return fmt.Sprintf("back end %q is not available; this build and processor have %v", string(e.Backend), available())
}

// A MethodError reports a method that is unknown, or cannot take the problem.
type MethodError struct {
	Method Method
	Reason string
}

func (e *MethodError) Error() string { return fmt.Sprintf("method %q %s", string(e.Method), e.Reason) }
