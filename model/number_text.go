package model

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// maxDigits limits both the digits and the exponent of a number in text.
const maxDigits = 1000

// ParseNumber reads a decimal such as "12", "-0.5" or "1.5e3", exactly. It takes
// up to 1000 digits, and exponents from -1000 to 1000.
func ParseNumber(s string) (Number, error) {
	rest, negative := cutSign(s)
	var small int64
	digits, point, end := 0, -1, 0
	for ; end < len(rest); end++ {
		if d := rest[end] - '0'; d <= 9 {
			small, digits = small*10+int64(d), digits+1
		} else if rest[end] == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if digits == 0 || end < len(rest) && rest[end]|0x20 != 'e' {
		return Number{}, fmt.Errorf("%.40q is not a number", s)
	}
	exp := 0
	if end < len(rest) {
		size, below := cutSign(rest[end+1:])
		if size == "" || strings.Trim(size, "0123456789") != "" {
			return Number{}, fmt.Errorf("%.40q is not a number", s)
		}
		if exp, _ = strconv.Atoi(size); below { // out of range, it is the greatest int
			exp = -exp
		}
	}
	if digits > maxDigits || exp > maxDigits || exp < -maxDigits {
		return Number{}, fmt.Errorf("%.40q is past the limit of %d digits and exponents of ±%[2]d", s, maxDigits)
	}
	if point >= 0 {
		exp -= digits - point
	}
	x := Number{small: small, exp: int32(exp)}
	if digits >= len(powersOfTen) {
		large, _ := new(big.Int).SetString(strings.Replace(rest[:end], ".", "", 1), 10)
		x = fromBig(large, x.exp)
	}
	for x.exp < 0 && x.large == nil && x.small%10 == 0 {
		x.small, x.exp = x.small/10, x.exp+1
	}
	if negative {
		x = x.Neg()
	}
	return x, nil
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

func fromFloat(f float64, bits int) Number {
	switch {
	case math.IsInf(f, 0):
		return Inf(int(math.Copysign(1, f)))
	case f == math.Trunc(f) && math.Abs(f) < 1<<24:
		return integer(int64(f))
	}
	x, err := ParseNumber(strconv.FormatFloat(f, 'g', -1, bits))
	if err != nil {
		return notANumber
	}
	return x
}

// String returns x in full, with no exponent and no needless zeros.
func (x Number) String() string {
	switch {
	case x.odd:
		return [...]string{"-inf", "NaN", "inf"}[x.small+1]
	case x.Sign() == 0:
		return "0"
	}
	digits := strconv.FormatInt(x.small, 10)
	if x.large != nil {
		digits = x.large.String()
	}
	if x.exp >= 0 {
		return digits + strings.Repeat("0", int(x.exp))
	}
	sign := digits[:strings.IndexByte(digits, '-')+1]
	digits = digits[len(sign):]
	digits = strings.Repeat("0", max(0, 1-int(x.exp)-len(digits))) + digits
	point := len(digits) + int(x.exp)
	return sign + strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// MarshalJSON writes x as an exact JSON number, or as null if it is not finite.
func (x Number) MarshalJSON() ([]byte, error) {
	if x.odd {
		return []byte("null"), nil
	}
	return []byte(x.String()), nil
}

// UnmarshalJSON reads a JSON number exactly, and leaves x alone for null.
func (x *Number) UnmarshalJSON(text []byte) (err error) {
	if string(text) != "null" {
		*x, err = ParseNumber(string(text))
	}
	return err
}
