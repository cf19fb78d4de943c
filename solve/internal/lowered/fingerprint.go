package lowered

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"

	"github.com/zeroone/zeroone/model"
)

// fingerprintBytes is the part of the hash that a fingerprint keeps.
const fingerprintBytes = 16

// Fingerprint identifies the model as its user stated it. Checkpoints and the results
// of shards store it, so what it covers must never change.
func (m *Model) Fingerprint() string {
	source := m.Source
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	for j := range source.Len() {
		low, high := source.Bounds(source.Var(j))
		fmt.Fprintf(w, "%q %d %d\n", source.Name(source.Var(j)), low, high)
	}
	objective, minimize := source.Objective()
	fmt.Fprint(w, minimize)
	writeTerms(w, objective)
	for _, row := range source.Rows() {
		fmt.Fprintf(w, "\n%v %v:", row.Min, row.Max)
		writeTerms(w, row.Expr)
	}
	_ = w.Flush() // a hash never fails
	return fmt.Sprintf("%x", hash.Sum(nil)[:fingerprintBytes])
}

func writeTerms(w io.Writer, e model.Expr) {
	for t := range e.Terms() {
		fmt.Fprint(w, " ", t.Coef)
		for _, v := range t.Vars {
			fmt.Fprintf(w, "*%d,%t", v.Index(), v.Negated())
		}
	}
}
