package lower

import (
	"errors"
	"fmt"
	"math"

	"github.com/cypherkit/cypherkit/internal/govalue"
)

// Plain returns a copy of a value that holds only nil, bool, int64,
// float64, string, []any and map[string]any, nested at most maxDepth levels. The
// error has no position: the caller knows where the value is used.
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

// Late marks, by being embedded in it, a parameter's value that is not known yet. A plan
// passes such a value on as it is, and a prepared request replaces it for each use.
type Late struct{}

func (Late) isLate() {}

// IsLate reports whether a value embeds [Late].
func IsLate(value any) bool {
	_, ok := value.(interface{ isLate() })
	return ok
}
