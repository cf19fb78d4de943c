package model_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/zeroone/zeroone/model"
)

func ExampleNumber_Quo() {
	third := model.Num(1).Quo(model.Num(3))
	text, _ := json.Marshal(third)
	fmt.Println(third, string(text), third.Mul(model.Num(0.75)))
	// Output: 1/3 0.333333333333333333333333333333 0.25
}

func TestFractionsAgreeWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	draw := func() (model.Number, *big.Rat) {
		text := fmt.Sprintf("%de%d", (r.Int64()-r.Int64())>>r.IntN(63), r.IntN(41)-20)
		x, _ := model.ParseNumber(text)
		want, _ := new(big.Rat).SetString(text)
		divisor := 1 + r.Int64N(12)
		return x.Quo(model.Num(divisor)), want.Quo(want, big.NewRat(divisor, 1))
	}
	for range 500 {
		x, a := draw()
		y, b := draw()
		check := func(what string, got model.Number, want *big.Rat) {
			spelled, _ := new(big.Rat).SetString(got.String())
			_, isDecimal := want.FloatPrec()
			n, fits := got.Int64()
			wantFits := want.IsInt() && want.Num().IsInt64()
			if spelled.Cmp(want) != 0 || got.IsDecimal() != isDecimal || fits != wantFits || fits && n != want.Num().Int64() {
				t.Fatalf("%s of %v and %v: got %v, want %v", what, x, y, got, want)
			}
		}
		check("sum", x.Add(y), new(big.Rat).Add(a, b))
		check("product", x.Mul(y), new(big.Rat).Mul(a, b))
		check("floor", x.Floor(), new(big.Rat).SetInt(new(big.Int).Div(a.Num(), a.Denom())))
		if b.Sign() != 0 {
			check("quotient", x.Quo(y), new(big.Rat).Quo(a, b))
			check("round trip", x.Quo(y).Mul(y), a)
		}
	}
}

func TestQuotientsOfInfinities(t *testing.T) {
	inf, two := model.Inf(1), model.Num(-2)
	if got := fmt.Sprint(inf.Quo(two), two.Quo(inf), inf.Quo(inf), two.Quo(model.Number{})); got != "-inf 0 NaN NaN" {
		t.Error(got)
	}
}
