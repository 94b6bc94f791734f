package eval

import (
	"cmp"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

func float(f func(float64) float64) body {
	return func(_ *machine, args []any) any { return f(toFloat(args[0])) }
}

func atan2(_ *machine, args []any) any { return math.Atan2(toFloat(args[0]), toFloat(args[1])) }

func abs(m *machine, args []any) any {
	i, ok := args[0].(int64)
	switch {
	case !ok:
		return math.Abs(toFloat(args[0]))
	case i < 0:
		return m.calculate(int64(0), ast.Minus, i)
	}
	return i
}

func sign(_ *machine, args []any) any {
	f := toFloat(args[0])
	return bit(f > 0) - bit(f < 0)
}

// log10 is exact on the powers of ten, as Java's is and Go's is not.
func log10(x float64) float64 {
	result := math.Log10(x)
	if n := math.Round(result); math.Abs(n) <= 308 && x == math.Pow10(int(n)) {
		return n
	}
	return result
}

// power follows Java, which has other special cases than Go and is more accurate.
func power(base, exponent float64) float64 {
	if math.IsNaN(exponent) || math.Abs(base) == 1 && math.IsInf(exponent, 0) {
		return math.NaN()
	}
	rough := math.Pow(base, exponent)
	if exponent != math.Trunc(exponent) || math.Abs(exponent) > 1<<20 || rough == 0 || !isFinite(rough) || !isFinite(base) || base == 0 {
		return rough
	}
	const precision = 128
	result, square := big.NewFloat(1).SetPrec(precision), big.NewFloat(base).SetPrec(precision)
	for n := int(math.Abs(exponent)); n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	if exponent < 0 {
		result.Quo(big.NewFloat(1), result)
	}
	exact, _ := result.Float64()
	return exact
}

func isFinite(f float64) bool { return !math.IsNaN(f) && !math.IsInf(f, 0) }

// A remainder is what rounding cuts off a number: never nothing.
type remainder struct {
	negative bool // the number is
	odd      bool // the last digit that is kept is
	half     int  // how the remainder compares with a half
}

// roundingModes say whether to round away from zero.
var roundingModes = map[string]func(remainder) bool{
	"UP":        func(remainder) bool { return true },
	"DOWN":      func(remainder) bool { return false },
	"CEILING":   func(r remainder) bool { return !r.negative },
	"FLOOR":     func(r remainder) bool { return r.negative },
	"HALF_UP":   func(r remainder) bool { return r.half >= 0 },
	"HALF_DOWN": func(r remainder) bool { return r.half > 0 },
	"HALF_EVEN": func(r remainder) bool { return r.half > 0 || r.half == 0 && r.odd },
}

func round(m *machine, args []any) any {
	x, places, away := toFloat(args[0]), 0.0, roundingModes["HALF_UP"]
	if len(args) > 1 {
		places = math.Trunc(toFloat(args[1]))
	}
	if len(args) > 2 {
		if away = roundingModes[as[string](args[2])]; away == nil {
			return m.fail("the mode of round() is one of %s", strings.Join(slices.Sorted(maps.Keys(roundingModes)), ", "))
		}
	}
	switch {
	case places < 0:
		return m.fail("round() cannot take a negative number of places")
	case !isFinite(x):
		return x
	case len(args) < 3 && !(places > 0): // Java's Math.round: a tie goes up, and the result is a long
		whole := math.Floor(x)
		return float64(saturate(whole + float64(bit(x-whole >= 0.5))))
	}
	return roundDecimal(x, int(min(saturate(places), 400)), away)
}

// roundDecimal rounds the digits that x prints as, not its binary value: 1.005 is a tie.
func roundDecimal(x float64, places int, away func(remainder) bool) float64 {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'f', -1, 64), ".")
	if len(fraction) <= places {
		return cmp.Or(x, 0) // a decimal has no -0
	}
	kept, _ := new(big.Int).SetString(whole+fraction[:places], 10)
	if away(remainder{x < 0, kept.Bit(0) == 1, strings.Compare(fraction[places:], "5")}) {
		kept.Add(kept, big.NewInt(1))
	}
	if x < 0 {
		kept.Neg(kept)
	}
	result, _ := strconv.ParseFloat(kept.String()+"e-"+strconv.Itoa(places), 64)
	return result
}
