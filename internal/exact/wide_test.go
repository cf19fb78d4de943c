package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func toBig(x Wide) *big.Int {
	n := big.NewInt(x.hi)
	n.Lsh(n, 64)
	return n.Add(n, new(big.Int).SetUint64(x.lo))
}

// wides returns the products of the edges.
func wides() (all []Wide) {
	overPairs(func(a, b int64) { all = append(all, Mul(a, b)) })
	return all
}

func TestMul(t *testing.T) {
	overPairs(func(a, b int64) {
		got, want := Mul(a, b), product(a, b)
		if toBig(got).Cmp(want) != 0 {
			t.Fatalf("%d*%d = %d; want %d", a, b, toBig(got), want)
		}
	})
}

func TestSumsAndOrder(t *testing.T) {
	all := wides()
	random := rand.New(rand.NewPCG(2, 0))
	one := Mul(1, 1)
	for _, x := range all {
		for _, y := range []Wide{x, x.Add(one), x.Sub(one), one, all[random.IntN(len(all))]} {
			a, b := toBig(x), toBig(y)
			sum, difference := new(big.Int).Add(a, b), new(big.Int).Sub(a, b)
			if got := x.Cmp(y); got != difference.Sign() {
				t.Fatalf("%d compares with %d as %d", a, b, got)
			}
			if max(sum.BitLen(), difference.BitLen()) >= 128 {
				continue // as with twice the square of math.MinInt64
			}
			if got := toBig(x.Add(y)); got.Cmp(sum) != 0 {
				t.Fatalf("%d + %d = %d", a, b, got)
			}
			if got := toBig(x.Sub(y)); got.Cmp(difference) != 0 {
				t.Fatalf("%d - %d = %d", a, b, got)
			}
			if got := x.Less(y); got != (difference.Sign() < 0) {
				t.Fatalf("%d < %d is %t", a, b, got)
			}
		}
	}
}

func TestMultiplesAndSizes(t *testing.T) {
	for _, x := range wides() {
		a := toBig(x)
		if got := toBig(x.Abs()); got.CmpAbs(a) != 0 || got.Sign() < 0 || x.Negative() != (a.Sign() < 0) {
			t.Fatalf("the size of %d is %d", a, got)
		}
		for _, k := range edges() {
			want := new(big.Int).Mul(a, big.NewInt(k))
			if k >= 0 && want.BitLen() < 128 && toBig(x.Times(k)).Cmp(want) != 0 {
				t.Fatalf("%d times %d = %d", a, k, toBig(x.Times(k)))
			}
		}
	}
}

func TestCmpNeedsNoDifference(t *testing.T) {
	least, most := Wide{math.MinInt64, 0}, Wide{math.MaxInt64, math.MaxUint64}
	if up, down := least.Cmp(most), most.Cmp(least); up != -1 || down != 1 {
		t.Errorf("got %d and %d", up, down)
	}
}

func TestFloat64IsWithinTwoRoundings(t *testing.T) {
	const rounding = 0x1p-53
	for _, x := range wides() {
		got, want := x.Float64(), toBig(x)
		whole, _ := big.NewFloat(got).Int(nil)
		off, _ := whole.Sub(whole, want).Float64()
		if math.Abs(off) > 2*rounding*math.Abs(got) {
			t.Fatalf("%d became %g, which is off by %g", want, got, off)
		}
	}
}

func TestFloor(t *testing.T) {
	all := wides()
	for _, d := range edges() {
		if d <= 0 {
			continue
		}
		for _, x := range all {
			quotient := new(big.Int).Div(toBig(x), big.NewInt(d))
			var want int64
			switch {
			case quotient.IsInt64():
				want = quotient.Int64()
			case quotient.Sign() < 0:
				want = math.MinInt64
			default:
				want = math.MaxInt64
			}
			if got := x.Floor(d); got != want {
				t.Fatalf("%d/%d = %d, want %d", toBig(x), d, got, want)
			}
		}
	}
}

func TestCeilOfAWidenedNumber(t *testing.T) {
	for _, d := range edges() {
		for _, a := range edges() {
			if d > 0 && Widen(a).Ceil(d) != CeilDiv(a, d) {
				t.Fatalf("%d/%d = %d, want %d", a, d, Widen(a).Ceil(d), CeilDiv(a, d))
			}
		}
	}
}
