package scope

import (
	"fmt"
	"strings"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

func (r *resolver) function(e ast.Expr) builtin.Type {
	outer := r.place
	result := builtin.Any
	switch e := e.(type) {
	case *ast.Call:
		result = r.call(e)
	case *ast.CountStar:
		r.enterAggregate(e, "count")
		result = builtin.Integer
	case *ast.Trim:
		r.exprs(e.Characters, e.Source)
		result = builtin.String
	case *ast.Normalize:
		r.expr(e.Operand)
		result = builtin.String
	case *ast.Vector:
		r.exprs(e.Values, e.Dimension)
	case *ast.VectorMeasure:
		r.exprs(e.From, e.To)
		result = builtin.Float
	case *ast.PropertyExists:
		r.expr(e.Variable)
		result = builtin.Boolean
	default:
		r.unknown(e)
	}
	r.place = outer
	return result
}

func (r *resolver) call(c *ast.Call) builtin.Type {
	f := builtin.Lookup(c.Namespace, c.Name)
	defined := r.defined != nil && r.defined[strings.ToLower(builtin.Dotted(c.Namespace, c.Name))]
	if f == nil || defined {
		if len(c.Namespace) == 0 && !strings.Contains(c.Name, ".") && !defined {
			r.warnf(c, "Neo4j has no function %q%s", c.Name, suggest.Hint(c.Name, functionNames()))
		}
		r.seen |= unknownFunction
		r.exprs(c.Args...)
		return builtin.Any
	}
	r.checkCall(c, f)
	if f.Aggregates {
		r.enterAggregate(c, f.Name)
	}
	for i, arg := range c.Args {
		if _, isPattern := arg.(*ast.PatternExpr); isPattern && f.Name == "exists" {
			r.predicate(arg)
		} else {
			r.expect(arg, f.Arg(i))
		}
	}
	return f.Result
}

var functionNames = sync.OnceValue(builtin.Names)

func (r *resolver) checkCall(c *ast.Call, f *builtin.Function) {
	switch n := len(c.Args); {
	case n < f.MinArgs:
		r.errorf(c, "%s() needs %s, and has %d", f.Name, arguments(f.MinArgs), n)
	case n > f.MaxArgs:
		r.errorf(c, "%s() takes at most %s, and has %d", f.Name, arguments(f.MaxArgs), n)
	case c.Distinct && !f.Aggregates:
		r.errorf(c, "DISTINCT is for aggregates, and %s() is none", f.Name)
	case r.aggregated && (f.Name == "rand" || f.Name == "randomUUID"):
		r.errorf(c, "%s() cannot stand inside an aggregate; compute it in a WITH first", f.Name)
	}
}

func arguments(n int) string {
	if n == 1 {
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", n)
}
