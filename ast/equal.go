package ast

import (
	"math"
	"slices"

	"github.com/cypherkit/cypherkit/internal/builtin"
)

// Equal reports whether a and b are the same tree, whatever their layout. To ask
// whether two queries mean the same, use the normalize package.
func Equal(a, b Node) bool {
	if isNil(a) || isNil(b) {
		return isNil(a) && isNil(b)
	}
	return a == b || a.equal(b)
}

func equalLists[N Node](a, b []N) bool {
	return slices.EqualFunc(a, b, func(a, b N) bool { return Equal(a, b) })
}

func equalBounds(a, b *int64) bool { return a == b || a != nil && b != nil && *a == *b }

// equalFloats tells 0.0 from -0.0, and not one NaN from another.
func equalFloats(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func equalFunctions(namespace []string, a, b string) bool {
	return a == b || builtin.Spelling(namespace, a) == builtin.Spelling(namespace, b)
}
