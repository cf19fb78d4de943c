package format_test

import (
	"testing"

	"github.com/zeroone/zeroone/format"
)

const (
	sampleGraph  = "4 3\n1 2 5\n2 3 -1.5\n1 3 2\n"
	sampleMatrix = "3 4\n1 1 -2\n1 2 3\n3 2 -4\n3 3 1\n"
	sampleQbsolv = "c a comment\np qubo 0 4 2 2\n0 0 -2\n3 3 1\nc couplers\n0 1 3\n1 3 -4.5\n"

	graphModel  = "max 7*x1 3.5*x2 0.5*x3 0*x4 -10*x1*x2 3*x2*x3 -4*x1*x3"
	matrixModel = "min -2*x1 1*x3 6*x1*x2 -8*x3*x2"
	qbsolvModel = "min -2*x0 1*x3 3*x0*x1 -4.5*x1*x3"
)

func TestMaxCut(t *testing.T) {
	runTrials(t, "g", format.Options{Format: format.MaxCut}, []trial{
		{name: "plain", text: sampleGraph, want: graphModel},
		{name: "comments and blanks", text: "# a graph\n\n" + edit(sampleGraph, "1 3 2", "% last\n 1\t3  2 "), want: graphModel},
		{name: "as NumPy writes it", text: edit(sampleGraph, "1 3 2", "1.0 3.000e+00 2.0 # last"), want: graphModel},
		{name: "half a vertex", text: edit(sampleGraph, "1 3", "1.5 3"), line: 4, want: `no vertex "1.5"`},
		{name: "no edges", text: "2 0\n", want: "max 0*x1 0*x2"},
		{name: "a loop", text: "2 2\n1 2 1\n2 2 9\n", want: "max 1*x1 1*x2 -2*x1*x2", warning: "g:3: warning: this edge joins a vertex to itself"},
		{name: "both directions", text: "2 2\n1 2 1\n2 1 1\n", want: "max 2*x1 2*x2 -2*x1*x2 -2*x2*x1", warning: "g:3: warning: line 2 has an edge"},
		{name: "empty", text: "# nothing\n", line: 1, want: "the first line must be the number of vertices"},
		{name: "no counts", text: "1 2 5\n", line: 1, want: "the first line must be"},
		{name: "a negative count", text: "-4 3\n", line: 1, want: "the number of vertices is -4"},
		{name: "from 0", text: edit(sampleGraph, "1 3", "0 3"), line: 4, want: `no vertex "0"; line 1 gives 4, numbered from 1`},
		{name: "past the last", text: edit(sampleGraph, "2 3", "2 5"), line: 3, want: `no vertex "5"`},
		{name: "no weight", text: edit(sampleGraph, "1 2 5", "1 2"), line: 2, want: "two vertices and a number"},
		{name: "a bad weight", text: edit(sampleGraph, "-1.5", "heavy"), line: 3, want: "heavy"},
		{name: "cut short", text: edit(sampleGraph, "1 3 2\n", ""), line: 3, want: "ends after 2 of its 3 edges"},
		{name: "too long", text: sampleGraph + "3 4 1\n", line: 5, want: "more edges than the 3"},
	})
}

func TestQUBO(t *testing.T) {
	runTrials(t, "q", format.Options{Format: format.QUBO}, []trial{
		{name: "Biq Mac", text: sampleMatrix, want: matrixModel},
		{name: "qbsolv", text: sampleQbsolv, want: qbsolvModel},
		{name: "both halves", text: "2 2\n1 2 1\n2 1 1\n", want: "min 1*x1*x2 1*x2*x1", warning: "q:3: warning: line 2 has the mirror image"},
		{name: "a repeat", text: "2 2\n1 2 1\n1 2 1\n", want: "min 2*x1*x2 2*x1*x2", warning: "line 2 has an entry for the same variables"},
		{name: "qbsolv from 1", text: edit(sampleQbsolv, "3 3", "4 4"), line: 4, want: "numbered from 0"},
		{name: "qbsolv without a count", text: edit(sampleQbsolv, "4 2 2", "4 2"), line: 2, want: "a topology"},
		{name: "qbsolv cut short", text: edit(sampleQbsolv, "1 3 -4.5\n", ""), line: 6, want: "3 of its 4 entries"},
	})
}

func TestPairsAreToldApartOrNamed(t *testing.T) {
	runTrials(t, "f", format.Options{}, []trial{
		{name: "qbsolv", text: sampleQbsolv, want: qbsolvModel},
		{name: "a diagonal", text: sampleMatrix, want: matrixModel, warning: "f:2: note: this entry is on a diagonal"},
		{name: "cut short", text: edit(sampleMatrix, "3 3 1\n", ""), line: 4, want: "ends after 3 of its 4", warning: "on a diagonal"},
		{name: "cut within a line", text: edit(sampleMatrix, "3 3 1\n", "3 3"), line: 5, want: "two variables and", warning: "on a diagonal"},
		{name: "no diagonal", text: sampleGraph, line: 1, want: "--format maxcut or --format qubo"},
		{name: "a market split of the same shape", text: "2 2\n1 2 3\n1 1 2\n",
			want: "max; 1*x1 2*x2 in 3..3; 1*x1 1*x2 in 2..2", warning: "read as marketsplit"},
	})
}

func TestAnExtensionTellsAGraphFromAMatrix(t *testing.T) {
	runTrials(t, "f.mc", format.Options{}, []trial{
		{name: "a graph", text: sampleGraph, want: graphModel},
		{name: "no edges", text: "2 0\n", want: "max 0*x1 0*x2"},
		{name: "a field is missing", text: edit(sampleGraph, "1 2 5", "1 2"), line: 2, want: "two vertices and a number"},
		{name: "a market split", text: "1 2\n1 2 3\n", want: "max; 1*x1 2*x2 in 3..3", warning: "read as marketsplit"},
	})
	runTrials(t, "f.qubo", format.Options{}, []trial{{name: "a matrix", text: sampleGraph, want: "min 10*x1*x2 -3*x2*x3 4*x1*x3"}})
}
