package normalize

import (
	"errors"
	"reflect"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/govalue"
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

func (q *query) valueOf(n ast.Node) (value any, given bool) {
	switch n := n.(type) {
	case *ast.Parameter:
		value, given = q.params[n.Name]
	case *ast.Property:
		if subject, given := q.valueOf(n.Subject); given {
			return entryOf(subject, n.Key)
		}
	}
	return value, given
}

// entryOf returns subject.key, if the subject is a map or null.
func entryOf(subject any, key string) (value any, ok bool) {
	scalar, parts, err := govalue.Open(reflect.ValueOf(subject))
	if parts.Kind() != reflect.Map {
		return nil, scalar == nil && !parts.IsValid() && err == nil
	}
	if entry := parts.MapIndex(reflect.ValueOf(key).Convert(parts.Type().Key())); entry.IsValid() {
		value = entry.Interface()
	}
	return value, true
}

// literalFor returns the literal for a value, if it fits the place.
func literalFor(at *ast.Cursor, value any) (ast.Node, error) {
	e, err := govalue.Literal(value)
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
