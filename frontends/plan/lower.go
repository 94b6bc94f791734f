package plan

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/target"
)

// Options are the settings of [Lower].
type Options struct {
	// Target is [frontends.Neo4j5], which is the default, or [frontends.Cypher25].
	Target frontends.Target
	// Guard may be nil.
	Guard *Guard
	// Params are the application's own: those of the guard's conditions, and of a [Call].
	// It is an error if the statement needs one that has no value.
	Params map[string]any
}

// Lower returns the statement that answers a query, or the first mistake in the query. It
// promises the statement's rows; the text may differ from one release to the next.
func Lower(q *Query, options Options) (frontends.Statement, error) {
	tree := &ast.Statement{}
	switch options.Target {
	case "", frontends.Neo4j5:
	case frontends.Cypher25: // which is not every server's default
		tree.Prefixes = []*ast.Prefix{{Kind: ast.Cypher, Version: "25"}}
	default:
		return frontends.Statement{}, fmt.Errorf("a plan has no target %q; it has %s and %s", options.Target, frontends.Neo4j5, frontends.Cypher25)
	}
	if options.Guard != nil && (*guard.Rules)(options.Guard).IsZero() {
		return frontends.Statement{}, errors.New("the guard is not from NewGuard")
	}
	if q == nil {
		return frontends.Statement{}, errors.New("the query is nil")
	}
	l := &lowering{rules: (*guard.Rules)(options.Guard), application: options.Params}
	for name := range options.Params {
		l.names.ReserveParameter(name)
	}
	query := ast.Clauses(l.query(q)...)
	if l.err == nil && l.aggregates > 0 {
		query, l.err = l.withoutComprehensions(query)
	}
	if l.err == nil && l.inlined && options.Target == frontends.Cypher25 {
		query, l.err = target.Convert(query, target.Options{Server: target.Cypher25})
	}
	if l.err != nil {
		return frontends.Statement{}, l.err
	}
	tree.Query = query
	text, err := render.Compact(tree)
	if err != nil {
		return frontends.Statement{}, err
	}
	statement := frontends.Statement{Name: q.Name, Tree: tree, Cypher: text, Params: l.names.Params()}
	if q.Single {
		statement.Shape = frontends.Single
	}
	return statement, nil
}

// A lowering builds one statement. It keeps the first mistake, and goes on.
type lowering struct {
	rules       *guard.Rules
	application map[string]any
	names       lower.Names
	sent        map[*Param]*ast.Parameter
	element     *ast.Variable // of every any(), all(), none() and single() over a hop
	err         error

	// What the statement holds so far:
	inlined    bool // Cypher of the application's, which may be in Neo4j 5's form
	aggregates int
	subqueries int
	branches   int // of a UNION
	outermost  int // the lowest level of a binding that was read; see place
}

func (l *lowering) failf(format string, args ...any) { l.fail(fmt.Errorf(format, args...)) }

func (l *lowering) fail(err error) { l.err = cmp.Or(l.err, err) }

// isNil also finds a nil pointer in an interface.
func isNil(part any) bool {
	v := reflect.ValueOf(part)
	return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil()
}

func (l *lowering) query(q *Query) []ast.Clause {
	var found rows
	switch _, isNode := q.Rows.From.(*Node); {
	case q.Optional && (!isNode || len(q.Writes) > 0):
		l.failf("only a query that reads a Node can be Optional")
	case len(q.Writes) > 0 || creates(q.Rows.From):
		found = l.written(q)
	case q.Yield == nil:
		l.failf("the query neither writes nor yields")
	case q.Rows.From == nil && q.Rows.isPlain():
	default:
		if found = l.rows(nil, &q.Rows, true); q.Optional && l.err == nil {
			found.clauses = []ast.Clause{optional(found)}
		}
		l.page(&found, &q.Rows, q.Single, true)
	}
	if q.Yield == nil {
		return found.clauses
	}
	value := l.yield(&found, q.Yield)
	return append(found.clauses, lower.Return(value, ast.Var(cmp.Or(q.Name, "result"))))
}

func optional(found rows) ast.Clause {
	if found.isOneMatch() {
		match := found.clauses[0].(*ast.Match)
		match.Optional = true
		return match
	}
	call := lower.Call(found.query())
	call.Optional = true
	return call
}
