package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// edges returns the numbers beside 0, beside the powers of two at which a word or
// a row overflows, and a few of any size; each with both signs.
func edges() []int64 {
	values := []int64{0, math.MinInt64, math.MaxInt64, -math.MaxInt64}
	for _, power := range []int64{2, 1 << 31, 1 << 32, Limit / 2, Limit} {
		for _, v := range []int64{power - 1, power, power + 1} {
			values = append(values, v, -v)
		}
	}
	random := rand.New(rand.NewPCG(1, 0))
	for range 6 {
		v := random.Int64() >> random.IntN(63)
		values = append(values, v, -v)
	}
	return values
}

// overPairs calls visit with every two edges.
func overPairs(visit func(a, b int64)) {
	values := edges()
	for _, a := range values {
		for _, b := range values {
			visit(a, b)
		}
	}
}

func product(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }

func withinLimit(x *big.Int) bool { return x.Cmp(big.NewInt(Limit)) <= 0 }

func TestAbs(t *testing.T) {
	for _, x := range edges() {
		want := new(big.Int).Abs(big.NewInt(x)).Uint64()
		if got := Abs(x); got != want {
			t.Errorf("Abs(%d) = %d, want %d", x, got, want)
		}
	}
}

func TestRange(t *testing.T) {
	check := func(coefs ...int64) {
		var wantLeast, wantMost big.Int
		for _, c := range coefs {
			wantLeast.Add(&wantLeast, big.NewInt(min(c, 0)))
			wantMost.Add(&wantMost, big.NewInt(max(c, 0)))
		}
		least, most, ok := Range(coefs)
		if ok != withinLimit(new(big.Int).Sub(&wantMost, &wantLeast)) {
			t.Fatalf("Range(%d) says %t of %d to %d", coefs, ok, &wantLeast, &wantMost)
		}
		if ok && (least != wantLeast.Int64() || most != wantMost.Int64()) {
			t.Fatalf("Range(%d) = %d to %d, want %d to %d", coefs, least, most, &wantLeast, &wantMost)
		}
	}
	check()
	overPairs(func(a, b int64) {
		check(a, b)
		check(a, b, b, a) // some of these wrap round to a small total
	})
}

func TestGCD(t *testing.T) {
	overPairs(func(a, b int64) {
		want := new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b)).Uint64()
		if got := GCD(Abs(a), Abs(b)); got != want {
			t.Fatalf("GCD(|%d|, |%d|) = %d, want %d", a, b, got, want)
		}
	})
}

func TestDivisor(t *testing.T) {
	for _, c := range []struct {
		values []int64
		want   int64
	}{
		{nil, 0},
		{[]int64{0, 0}, 0},
		{[]int64{0, -7, 0}, 7},
		{[]int64{30, -42, 70}, 2},
		{[]int64{6, 10, 15, 30}, 1},
		{[]int64{math.MinInt64, -Limit}, Limit},
	} {
		if got := Divisor(c.values); got != c.want {
			t.Errorf("Divisor(%d) = %d, want %d", c.values, got, c.want)
		}
	}
}

func TestDivisionsRound(t *testing.T) {
	overPairs(func(a, b int64) {
		if b <= 0 {
			return
		}
		quotient, rest := new(big.Int).DivMod(big.NewInt(a), big.NewInt(b), new(big.Int))
		floor := quotient.Int64()
		ceiling := floor + int64(rest.Sign())
		if down, up := FloorDiv(a, b), CeilDiv(a, b); down != floor || up != ceiling {
			t.Fatalf("%d/%d rounds to %d and %d, want %d and %d", a, b, down, up, floor, ceiling)
		}
	})
}

func TestFits(t *testing.T) {
	overPairs(func(a, b int64) {
		if a < 0 || b < 0 {
			return
		}
		if got := Fits(a, b); got != withinLimit(product(a, b)) {
			t.Fatalf("Fits(%d, %d) = %t", a, b, got)
		}
	})
}

// With the powers of two as its coefficients, a subset sums to itself.
func TestDot(t *testing.T) {
	powers := make([]int64, 64)
	for j := range powers {
		powers[j] = 1 << j
	}
	for _, subset := range edges() {
		if got := Dot(powers, uint64(subset)); got != subset {
			t.Errorf("got %d, want %d", got, subset)
		}
	}
}
