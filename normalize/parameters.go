package normalize

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

// writeInParameters puts its value in place of each given parameter, and of each
// path of keys into one.
//
//	n.name = $filter.name  →  n.name = 'Ann'
func writeInParameters(q *query) {
	if len(q.params) == 0 {
		return
	}
	root, err := ast.Rewrite(q.root, func(c *ast.Cursor) bool {
		value, given := q.valueOf(c.Node())
		if !given {
			return q.err == nil
		}
		n, err := literalFor(c, value)
		if err != nil {
			q.err = source.Errorf(c.Node().Span(), "cannot write in the value of this parameter: %v", err)
			return false
		}
		c.Replace(placed(n, c.Node()))
		return false
	}, nil)
	if q.root, q.err = root, errors.Join(q.err, err); q.err == nil {
		_, q.err = render.Compact(root) // a value may not fit where its parameter did
	}
}

func (q *query) valueOf(n ast.Node) (value reflect.Value, given bool) {
	switch n := n.(type) {
	case *ast.Parameter:
		v, given := q.params[n.Name]
		return reflect.ValueOf(v), given
	case *ast.Property:
		subject, given := q.valueOf(n.Subject)
		if !given || !subject.IsValid() {
			return subject, given
		}
		if isMap(subject) {
			return unwrap(subject.MapIndex(reflect.ValueOf(n.Key).Convert(subject.Type().Key()))), true
		}
	}
	return reflect.Value{}, false
}

// literalFor returns the literal for a value, if it fits the place.
func literalFor(at *ast.Cursor, value reflect.Value) (ast.Node, error) {
	e, err := literal(value, 0)
	if err != nil {
		return nil, err
	}
	switch field := at.Field(); {
	case field == "Name", field == "Index" && is[*ast.Search](at.Parent()):
		if name, ok := e.(*ast.String); ok {
			return &ast.Identifier{Name: name.Value}, nil
		}
		return nil, errors.New("a name must be a string")
	case (field == "Properties" || field == "Options") && !is[*ast.Map](e):
		return nil, errors.New("it must be a map")
	case field == "Count" && !is[*ast.Integer](e):
		return nil, errors.New("it must be an integer")
	}
	return e, nil
}

// maxValueDepth is the nesting that a query may have. It also stops at a cycle.
const maxValueDepth = 1000

func literal(v reflect.Value, depth int) (ast.Expr, error) {
	switch v = unwrap(v); {
	case depth > maxValueDepth:
		return nil, fmt.Errorf("it is nested more than %d levels deep", maxValueDepth)
	case !v.IsValid():
		return &ast.Null{}, nil
	case v.Type() == reflect.TypeFor[json.Number]():
		return number(json.Number(v.String()))
	case v.Kind() == reflect.Bool:
		return &ast.Boolean{Value: v.Bool()}, nil
	case v.Kind() == reflect.String:
		return &ast.String{Value: v.String()}, nil
	case v.CanInt():
		return &ast.Integer{Value: v.Int()}, nil
	case v.CanUint() && v.Uint() <= math.MaxInt64:
		return &ast.Integer{Value: int64(v.Uint())}, nil //nolint:gosec // the case has checked the range
	case v.CanFloat():
		return &ast.Float{Value: v.Float()}, nil
	case v.Kind() == reflect.Slice && v.Type().Elem().Kind() != reflect.Uint8:
		return listLiteral(v, depth)
	case isMap(v):
		return mapLiteral(v, depth)
	}
	return nil, fmt.Errorf("a query has no literal for this %v", v.Type())
}

func number(n json.Number) (ast.Expr, error) {
	if strings.ContainsAny(string(n), ".eE") {
		value, err := n.Float64()
		return &ast.Float{Value: value}, err
	}
	value, err := n.Int64()
	return &ast.Integer{Value: value}, err
}

func listLiteral(v reflect.Value, depth int) (ast.Expr, error) {
	list := &ast.List{Items: make([]ast.Expr, v.Len())}
	for i := range list.Items {
		var err error
		if list.Items[i], err = literal(v.Index(i), depth+1); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// mapLiteral leaves the order of the keys to [sortOperands].
func mapLiteral(v reflect.Value, depth int) (ast.Expr, error) {
	m := &ast.Map{}
	for key, value := range v.Seq2() {
		e, err := literal(value, depth+1)
		if err != nil {
			return nil, err
		}
		m.Entries = append(m.Entries, &ast.MapEntry{Key: key.String(), Value: e})
	}
	return m, nil
}

func isMap(v reflect.Value) bool {
	return v.Kind() == reflect.Map && v.Type().Key().Kind() == reflect.String
}

func unwrap(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Interface {
		return v.Elem()
	}
	return v
}
