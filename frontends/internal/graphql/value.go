package graphql

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/internal/govalue"
)

// Scalar returns the plain value of a literal that is not a variable, a list or an
// object. A bare word is a string.
func (s *Source) Scalar(literal *gql.Value) (any, error) {
	switch literal.Kind {
	case gql.NullValue:
		return nil, nil
	case gql.BooleanValue:
		return literal.Raw == "true", nil
	case gql.IntValue, gql.FloatValue:
		n, err := govalue.Number(literal.Raw)
		if err != nil {
			return nil, s.Errorf(literal.Position, "%v", err)
		}
		return n, nil
	default:
		return literal.Raw, nil
	}
}

// Plain returns a copy of a variable's value that holds only nil, bool, int64,
// float64, string, []any and map[string]any, nested at most maxDepth levels. The
// error has no position: the caller knows where the variable is used.
func Plain(value any, maxDepth int) (any, error) {
	plain, err := govalue.Copy(value, maxDepth, finiteFloat)
	if errors.Is(err, govalue.ErrTooDeep) {
		return nil, fmt.Errorf("it nests deeper than the limit of %d levels (MaxDepth)", maxDepth)
	}
	return plain, err
}

// finiteFloat refuses the values that JSON cannot carry.
func finiteFloat(leaf any) (any, error) {
	f, ok := leaf.(float64)
	switch {
	case !ok:
		return nil, fmt.Errorf("it holds a %T; use strings, numbers, booleans, slices and maps", leaf)
	case math.IsNaN(f) || math.IsInf(f, 0):
		return nil, fmt.Errorf("it holds %v, which is not a finite number", f)
	}
	return leaf, nil
}

// Describe names a plain value for a message: `the string "a"`, "a list".
func Describe(value any) string {
	switch v := value.(type) {
	case nil:
		return "null"
	case bool:
		return strconv.FormatBool(v)
	case string:
		return fmt.Sprintf("the string %.40q", v)
	case int64, float64:
		return fmt.Sprintf("the number %v", v)
	case []any:
		return "a list"
	}
	return "an object"
}
