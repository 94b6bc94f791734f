package govalue

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/cypherkit/cypherkit/ast"
)

// Literal returns the expression that spells a value. A [time.Duration] is a call:
//
//	duration({nanoseconds: 500000000, seconds: 1})
func Literal(value any) (ast.Expr, error) {
	plain, err := Copy(value, MaxDepth, func(leaf any) (any, error) {
		switch leaf.(type) {
		case float64, time.Duration:
			return leaf, nil
		}
		return nil, fmt.Errorf("a query has no literal for this %T", leaf)
	})
	if err != nil {
		return nil, err
	}
	return literal(plain), nil
}

func literal(plain any) ast.Expr {
	switch v := plain.(type) {
	case bool:
		return &ast.Boolean{Value: v}
	case int64:
		return &ast.Integer{Value: v}
	case float64:
		return &ast.Float{Value: v}
	case string:
		return &ast.String{Value: v}
	case time.Duration:
		return &ast.Call{Name: "duration", Args: []ast.Expr{literal(Components(v))}}
	case []any:
		list := &ast.List{}
		for _, item := range v {
			list.Items = append(list.Items, literal(item))
		}
		return list
	case map[string]any:
		m := &ast.Map{}
		for _, key := range slices.Sorted(maps.Keys(v)) {
			m.Entries = append(m.Entries, &ast.MapEntry{Key: key, Value: literal(v[key])})
		}
		return m
	}
	return &ast.Null{}
}

// Components returns the map from which duration() makes d.
func Components(d time.Duration) map[string]any {
	return map[string]any{"seconds": int64(d / time.Second), "nanoseconds": int64(d % time.Second)}
}
