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
	var small int64 // the digits, which are right only if they are few
	digits := 0
	point := -1 // how many digits stand before it, if there is one
	end := 0
	for ; end < len(rest); end++ {
		if d := rest[end] - '0'; d <= 9 {
			small = small*10 + int64(d)
			digits++
		} else if rest[end] == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	exp, ok := 0, true
	if end < len(rest) {
		exp, ok = parseExponent(rest[end:])
	}
	if digits == 0 || !ok {
		return Number{}, fmt.Errorf("%.40q is not a number", s)
	}
	if digits > maxDigits || exp > maxDigits || exp < -maxDigits {
		return Number{}, fmt.Errorf("%.40q is past the limit of %d digits and exponents of ±%[2]d", s, maxDigits)
	}
	if point >= 0 {
		exp -= digits - point
	}
	x := Number{small: small, exp: int32(exp)}
	if digits > wordDigits {
		large, _ := new(big.Int).SetString(strings.Replace(rest[:end], ".", "", 1), 10)
		x = fromBig(new(big.Rat).SetInt(large), x.exp)
	}
	// Zeros at the end of a fraction are dropped.
	for x.exp < 0 && x.large == nil && x.small%10 == 0 {
		x.small /= 10
		x.exp++
	}
	if negative {
		x = x.Neg()
	}
	return x, nil
}

// parseExponent reads a text such as "e-3", which is not empty.
func parseExponent(s string) (exp int, ok bool) {
	if s[0] != 'e' && s[0] != 'E' {
		return 0, false
	}
	size, negative := cutSign(s[1:])
	if size == "" || strings.Trim(size, "0123456789") != "" {
		return 0, false
	}
	exp, _ = strconv.Atoi(size) // out of range, it is the greatest int
	if negative {
		return -exp, true
	}
	return exp, true
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

// wholeFloats is the size below which every integer is a float, even of 32 bits,
// and so is its own shortest decimal.
const wholeFloats = 1 << 24

// fromFloat returns the shortest decimal that identifies a float of 32 or 64 bits.
func fromFloat(f float64, bits int) Number {
	switch {
	case math.IsInf(f, 0):
		return Inf(int(math.Copysign(1, f)))
	case f == math.Trunc(f) && math.Abs(f) < wholeFloats:
		return integer(int64(f))
	}
	x, err := ParseNumber(strconv.FormatFloat(f, 'g', -1, bits))
	if err != nil {
		return notANumber
	}
	return x
}

// String returns x in full, with no exponent and no needless zeros. One that is no
// decimal comes as a fraction in lowest terms, such as 7/3.
func (x Number) String() string {
	switch {
	case x.odd:
		return [...]string{"-inf", "NaN", "inf"}[x.small+1]
	case x.Sign() == 0:
		return "0"
	case !x.IsDecimal():
		return x.Rat().String()
	}
	digits := strconv.FormatInt(x.small, 10)
	if x.large != nil {
		digits = x.large.Num().String()
	}
	if x.exp >= 0 {
		return digits + strings.Repeat("0", int(x.exp))
	}
	sign := digits[:strings.IndexByte(digits, '-')+1] // empty if there is none
	digits = digits[len(sign):]
	places := -int(x.exp)
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits // so that one stands before the point
	point := len(digits) - places
	whole, fraction := digits[:point], strings.TrimRight(digits[point:], "0")
	return sign + strings.TrimSuffix(whole+"."+fraction, ".")
}

// jsonPlaces is the number of decimal places to which a fraction is rounded in JSON.
const jsonPlaces = 30

// MarshalJSON writes x as a JSON number, or as null if it is not finite. A decimal is
// exact; any other fraction is rounded to 30 places.
func (x Number) MarshalJSON() ([]byte, error) {
	switch {
	case x.odd:
		return []byte("null"), nil
	case !x.IsDecimal():
		return []byte(x.Rat().FloatString(jsonPlaces)), nil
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
