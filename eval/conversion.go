package eval

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	toBooleanKinds = booleanKind | integerKind | stringKind
	toIntegerKinds = booleanKind | numberKind | stringKind
	toFloatKinds   = numberKind | stringKind
)

func orNull(takes kind, convert body) body {
	return func(m *machine, args []any) any {
		if !is(args[0], takes) {
			return nil
		}
		return convert(m, args)
	}
}

func toBoolean(_ *machine, args []any) any {
	switch v := args[0].(type) {
	case int64:
		return v != 0
	case string:
		if word := strings.ToLower(strings.TrimFunc(v, isWhitespace)); word == "true" || word == "false" {
			return word == "true"
		}
		return nil
	}
	return args[0]
}

func toInteger(m *machine, args []any) any {
	switch v := args[0].(type) {
	case bool:
		return bit(v)
	case string:
		i, fits := parseInteger(v)
		if !fits {
			return m.fail("%.40s is too large for an INTEGER", v)
		}
		return i
	}
	return truncate(args[0])
}

func toIntegerOrNull(m *machine, args []any) any {
	if s, ok := args[0].(string); ok {
		i, _ := parseInteger(s)
		return i
	}
	return orNull(toIntegerKinds, toInteger)(m, args)
}

func truncate(number any) int64 {
	if f, ok := number.(float64); ok {
		return saturate(f)
	}
	return as[int64](number)
}

// saturate is Java's cast to a long.
func saturate(f float64) int64 {
	switch {
	case math.IsNaN(f):
		return 0
	case f >= math.MaxInt64:
		return math.MaxInt64
	case f <= math.MinInt64:
		return math.MinInt64
	}
	return int64(f)
}

var (
	decimalSyntax = regexp.MustCompile(`^([+-]?)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?$`)
	floatSyntax   = regexp.MustCompile(`^[+-]?(?:NaN|Infinity|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|0[xX][[:xdigit:].]+[pP][+-]?\d+)[fFdD]?)$`)
)

// parseInteger cuts the fraction off a decimal as text, so that no digit is lost.
func parseInteger(s string) (integer any, fits bool) {
	parts := decimalSyntax.FindStringSubmatch(s)
	if parts == nil || parts[2]+parts[3] == "" {
		return nil, true
	}
	exponent, err := strconv.ParseInt(parts[4], 10, 32)
	if err != nil && parts[4] != "" {
		return nil, true
	}
	digits := strings.TrimLeft(parts[2]+parts[3], "0")
	length := int64(len(digits)-len(parts[3])) + exponent
	if digits == "" || length <= 0 {
		return int64(0), true
	}
	const tooLong = 20
	i, err := strconv.ParseInt(parts[1]+(digits + strings.Repeat("0", tooLong))[:min(length, tooLong)], 10, 64)
	if err != nil {
		return nil, false
	}
	return i, true
}

func toFloatValue(_ *machine, args []any) any {
	s, ok := args[0].(string)
	if !ok {
		return toFloat(args[0])
	}
	s = strings.TrimFunc(s, func(r rune) bool { return r <= ' ' })
	parts := floatSyntax.FindStringSubmatch(s)
	switch {
	case parts == nil:
		return nil
	case strings.HasSuffix(s, "NaN"):
		return math.NaN()
	case parts[1] != "":
		s = strings.TrimRight(s, "fFdD")
	}
	f, err := strconv.ParseFloat(s, 64)
	if err != nil && !math.IsInf(f, 0) {
		return nil
	}
	return f
}

func toString(_ *machine, args []any) any { return text(args[0]) }

// text returns a scalar as toString does.
func text(scalar any) string {
	switch v := scalar.(type) {
	case bool:
		return strconv.FormatBool(v)
	case int64:
		return strconv.FormatInt(v, 10)
	case float64:
		return formatFloat(v)
	case Date:
		return v.String()
	case time.Time:
		return formatDateTime(v)
	}
	return as[string](scalar)
}

// formatFloat is Java's Double.toString.
func formatFloat(f float64) string {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	case size == 0 || size >= 1e-3 && size < 1e7:
		return withPoint(strconv.FormatFloat(f, 'f', -1, 64))
	}
	shortest := strconv.FormatFloat(f, 'e', -1, 64)
	if !strings.Contains(shortest, ".") { // the nearest two digits: 4.9E-324, not 5.0E-324
		shortest = strconv.FormatFloat(f, 'e', 1, 64)
	}
	digits, exponent, _ := strings.Cut(shortest, "e")
	power, _ := strconv.Atoi(exponent)
	return digits + "E" + strconv.Itoa(power)
}

func withPoint(digits string) string {
	if strings.Contains(digits, ".") {
		return digits
	}
	return digits + ".0"
}
