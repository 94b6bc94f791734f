package graphql

import (
	"fmt"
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
