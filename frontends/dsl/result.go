package dsl

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A Result is what answers a request: an [Answer], or else a query of the builder, for
// what a plan cannot say. Such a query is sent as it is written, so it has no guard, and
// does not start from an index beyond a link.
type Result struct {
	// Name is the key of the query's result in the response, and Shape its form, as in
	// [frontends.Statement].
	Name  string
	Shape frontends.Shape
	Query cypher.Query

	plans *[]*plan.Query // a pointer keeps Results comparable
}

// Answer returns the result that has a statement for each plan, such as those of [Node.List]
// and [Node.Total].
func Answer(plans ...*plan.Query) Result { return Result{plans: &plans} }

// finish returns the translation, or the first error.
func (c *Context) finish(r Result, params map[string]any) (*frontends.Translation, error) {
	c.checkAllUsed()
	translation := &frontends.Translation{Warnings: c.warnings}
	add := func(s frontends.Statement, err error) {
		if translation.Statements = append(translation.Statements, s); err != nil {
			c.mistakef("%v", err)
		}
	}
	switch {
	case c.err != nil:
	case r.plans == nil && r.Query != nil && c.options.Guard != nil:
		c.mistakef("a query of the builder would get around Options.Guard; return an Answer")
	case r.plans == nil || len(*r.plans) == 0:
		add(r.statement(c.Request.Target))
	case r.Name != "" || r.Shape != frontends.List || r.Query != nil:
		c.mistakef("an Answer takes its names and shapes from its plans, and has no Query")
	default:
		taken := map[string]bool{}
		for _, q := range *r.plans {
			if q != nil { // Lower refuses nil
				if q.Name != "" && taken[q.Name] {
					c.mistakef("the key %q is given twice", q.Name)
				}
				if len(q.Writes) > 0 && c.leftOut {
					c.mistakef("a condition is empty, and the query writes")
				}
				taken[q.Name] = true
			}
			add(plan.Lower(q, plan.Options{Target: c.Request.Target, Guard: c.options.Guard, Params: params}))
		}
	}
	if c.err != nil {
		return nil, c.err
	}
	return translation, nil
}

func (r Result) statement(target frontends.Target) (s frontends.Statement, err error) {
	if r.Query == nil {
		return s, errors.New("the dialect has no query for this request")
	}
	built, err := r.Query.Build()
	if err != nil {
		return s, err
	}
	is25 := func(p *ast.Prefix) bool { return p.Version == "25" }
	if target != frontends.Cypher25 && slices.ContainsFunc(built.Tree.Prefixes, is25) {
		return s, fmt.Errorf("this request needs the target %s", frontends.Cypher25)
	}
	if !isPlain(built.Params) {
		return s, errors.New("a dialect's parameters must be plain data; send a temporal value as text")
	}
	return frontends.Statement{
		Name: r.Name, Shape: r.Shape, Tree: built.Tree, Cypher: built.Cypher, Params: built.Params,
	}, nil
}

// isPlain reports whether [frontends.Statement.Params] may hold value.
func isPlain(value any) bool {
	switch v := value.(type) {
	case nil, bool, int64, float64, string:
		return true
	case []any:
		return !slices.ContainsFunc(v, func(item any) bool { return !isPlain(item) })
	case map[string]any:
		for _, entry := range v {
			if !isPlain(entry) {
				return false
			}
		}
		return true
	}
	return false
}
