package shell

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/govalue"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
)

// parameters are those that a script has set so far. A name is in one map at most.
type parameters struct {
	// values has those that JSON can carry, which a statement gets in its Params.
	values map[string]any
	// constants has those that only a server can build, such as date('2024-01-01').
	// A statement gets that expression in place of the parameter.
	constants map[string]ast.Expr
	// budget is the number of nodes that may still be copied. Each :param a => [$a, $a]
	// doubles a constant.
	budget int
}

func newParameters(variables map[string]any, scriptBytes int) *parameters {
	p := &parameters{values: map[string]any{}, constants: map[string]ast.Expr{}, budget: 1_000_000 + 4*scriptBytes}
	maps.Copy(p.values, variables)
	return p
}

func (p *parameters) clear() {
	clear(p.values)
	clear(p.constants)
}

// set takes the entries of one :param. As in the shell, each sees the parameters from
// before the command: after {x: 1, y: $x}, y has the old x.
func (p *parameters) set(m *ast.Map) error {
	values, constants := make([]any, len(m.Entries)), make([]ast.Expr, len(m.Entries))
	now := time.Now()
	for i, entry := range m.Entries {
		var err error
		if values[i], constants[i], err = p.evaluate(entry.Value, now); err != nil {
			return err
		}
	}
	for i, entry := range m.Entries {
		delete(p.values, entry.Key)
		delete(p.constants, entry.Key)
		if constants[i] != nil {
			p.constants[entry.Key] = constants[i]
		} else {
			p.values[entry.Key] = values[i]
		}
	}
	return nil
}

// evaluate returns the value of e, or else a constant that a server can evaluate.
func (p *parameters) evaluate(e ast.Expr, now time.Time) (value any, constant ast.Expr, err error) {
	if value, err := eval.Value(e, eval.Env{Params: p.values}); err == nil && isPlain(value) {
		return value, nil, nil
	}
	if constant, err = p.closed(e, now); err != nil {
		return nil, nil, err
	}
	if err := checkConstant(constant); err != nil {
		return nil, nil, err
	}
	if program, err := eval.Compile(constant); err == nil && !buildsTemporal(constant) {
		value, err = program.Value(eval.Env{})
		return value, nil, err
	}
	return nil, constant, nil
}

func isPlain(v any) bool {
	switch v := v.(type) {
	case nil, bool, int64, float64, string:
		return true
	case []any:
		return !slices.ContainsFunc(v, func(item any) bool { return !isPlain(item) })
	case map[string]any:
		return isPlain(slices.Collect(maps.Values(v)))
	}
	return false
}

// closed returns e with its parameters, the clock and random numbers replaced by their
// values of this moment, so that it means the same wherever it is copied to.
func (p *parameters) closed(e ast.Expr, now time.Time) (ast.Expr, error) {
	var failed error
	loops := 0
	item, err := ast.Rewrite(&ast.Item{Value: e}, func(c *ast.Cursor) bool {
		if isLoop(c.Node()) {
			loops++
		}
		return true
	}, func(c *ast.Cursor) {
		switch n := c.Node().(type) {
		case *ast.Parameter:
			value, err := p.expression(n)
			if failed = cmp.Or(failed, err); err == nil {
				c.Replace(value)
			}
		case *ast.Call:
			if value := cmp.Or(pinClock(n, now), pinRandom(n, loops > 0)); value != nil {
				c.Replace(value)
			}
		}
		if isLoop(c.Node()) {
			loops--
		}
	})
	if err = cmp.Or(failed, err); err != nil {
		return nil, err
	}
	return item.Value, nil
}

func isLoop(n ast.Node) bool {
	switch n.(type) {
	case *ast.ListComprehension, *ast.Quantifier, *ast.Reduce:
		return true
	}
	return false
}

// expression returns a new tree for the value of a parameter.
func (p *parameters) expression(name *ast.Parameter) (ast.Expr, error) {
	e := p.constants[name.Name]
	if e == nil {
		value, err := p.value(name)
		if err != nil {
			return nil, err
		}
		if e, err = govalue.Literal(value); err != nil {
			return nil, err
		}
	}
	for range ast.Preorder(e) {
		if p.budget--; p.budget < 0 {
			return nil, source.Errorf(name.Span(), "$%s is too large to be copied to each place that reads it; "+
				"set it to text and numbers, and build its temporal values and points in the query", name.Name)
		}
	}
	return ast.Clone(e), nil
}

// checkConstant refuses an expression that is wrong, or may give another value each time.
func checkConstant(e ast.Expr) error {
	const advice = "; compute it in the query, or run the script in cypher-shell"
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.Pattern, *ast.Subquery, *ast.CountStar:
			return errors.New("a value that depends on the graph cannot be fixed before the script runs" + advice)
		case *ast.Call:
			if f := builtin.Lookup(n.Namespace, n.Name); f == nil || f.Volatile || f.Aggregates {
				return fmt.Errorf("the value of %s() cannot be fixed before the script runs%s", builtin.Dotted(n.Namespace, n.Name), advice)
			}
		}
	}
	result := &ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: e, Alias: ast.Var("value")}}}}
	return scope.Check(&ast.Statement{Query: ast.Clauses(result)}).Err()
}

// buildsTemporal reports whether e calls a function such as date(). The server reads
// more forms of their arguments than package eval does.
func buildsTemporal(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.Call); ok && builtin.Lookup(call.Namespace, call.Name).Result == builtin.Other {
			return true
		}
	}
	return false
}

// inline puts each constant in place of its parameter, and keeps the names of the
// columns: RETURN $d becomes RETURN date('2024-01-01') AS `$d`.
func (p *parameters) inline(s *ast.Statement) (*ast.Statement, error) {
	if len(p.constants) == 0 {
		return s, nil
	}
	var failed error
	s, err := ast.Rewrite(s, nil, func(c *ast.Cursor) {
		switch n := c.Node().(type) {
		case *ast.Parameter:
			if p.constants[n.Name] != nil {
				value, err := p.expression(n)
				if failed = cmp.Or(failed, err); err == nil {
					c.Replace(value)
				}
			}
		case *ast.Item:
			if _, returned := c.Parent().(*ast.Return); returned && n != c.Original() && projected.Name(n) == nil {
				name, err := render.Column(c.Original().(*ast.Item))
				failed = cmp.Or(failed, err)
				c.Replace(&ast.Item{Layout: n.Layout, Value: n.Value, Alias: ast.Var(name)})
			}
		}
	})
	return s, cmp.Or(failed, err)
}

// supply returns the values that a statement reads. It leaves a parameter with no value
// to the server, which refuses it by name.
func (p *parameters) supply(s *ast.Statement) (map[string]any, error) {
	supplied := map[string]any{}
	for n := range ast.Preorder(s) {
		name, ok := n.(*ast.Parameter)
		if !ok {
			continue
		}
		_, done := supplied[name.Name]
		if _, given := p.values[name.Name]; done || !given {
			continue
		}
		value, err := p.value(name)
		if err != nil {
			return nil, err
		}
		supplied[name.Name] = value
	}
	return supplied, nil
}

// value returns a copy of a parameter's value that holds only what JSON can carry.
func (p *parameters) value(name *ast.Parameter) (any, error) {
	value, given := p.values[name.Name]
	if !given {
		return nil, source.Errorf(name.Span(), "$%s has no value", name.Name)
	}
	value, err := govalue.Copy(value, govalue.MaxDepth, plainLeaf)
	if err != nil {
		return nil, source.Errorf(name.Span(), "$%s cannot be sent: %v", name.Name, err)
	}
	return value, nil
}

// plainLeaf takes a float, and reads a struct as a map, as package eval does. The
// driver's structs stand for points and times, which a map of their fields is not.
func plainLeaf(leaf any) (any, error) {
	t := reflect.TypeOf(leaf)
	if t.Kind() == reflect.Float64 {
		return leaf, nil
	}
	if t.Kind() == reflect.Struct && !strings.HasPrefix(t.PkgPath(), "github.com/neo4j/") {
		fields, err := eval.Value(&ast.Parameter{Name: "value"}, eval.Env{Params: map[string]any{"value": leaf}})
		if err == nil && isPlain(fields) {
			return fields, nil
		}
	}
	return nil, fmt.Errorf("a parameter cannot hold a value of type %T; send text or numbers, and build the value in Cypher", leaf)
}
