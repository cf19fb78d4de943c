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

// Fingerprint identifies the model as its user stated it.
func (m *Model) Fingerprint() string { return Fingerprint(m.Source) }

// Fingerprint identifies a model. Checkpoints and the results of shards store it, so what
// it covers must never change: a new property adds text only for a model that has it.
func Fingerprint(source *model.Model) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	for j := range source.Len() {
		d := source.Variable(source.Var(j))
		fmt.Fprintf(w, "%q %v %v\n", d.Name, d.Min, d.Max)
		if d.Continuous || d.Semi {
			fmt.Fprintln(w, d.Continuous, d.Semi)
		}
	}
	goals := source.Goals()
	for _, goal := range goals {
		fmt.Fprint(w, goal.Minimize)
		writeTerms(w, goal.Expr)
		if len(goals) > 1 {
			fmt.Fprintf(w, ";%v %v;", goal.AbsTol, goal.RelTol)
		}
	}
	for _, row := range source.Rows() {
		fmt.Fprintf(w, "\n%v %v:", row.Min, row.Max)
		writeTerms(w, row.Expr)
		if row.SOS != 0 || len(row.When) > 0 {
			fmt.Fprint(w, ";", row.SOS)
			writeFactors(w, row.When)
		}
	}
	_ = w.Flush() // a hash never fails
	return fmt.Sprintf("%x", hash.Sum(nil)[:fingerprintBytes])
}

func writeTerms(w io.Writer, e model.Expr) {
	for t := range e.Terms() {
		fmt.Fprint(w, " ", t.Coef)
		writeFactors(w, t.Vars)
	}
}

func writeFactors(w io.Writer, vars []model.Var) {
	for _, v := range vars {
		fmt.Fprintf(w, "*%d,%t", v.Index(), v.Negated())
	}
}
