package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/effect"
)

// singleQuery reads clauses in turn, and checks that each may stand where it does.
func (r *resolver) singleQuery(clauses []ast.Clause) {
	body := clauses
	if len(body) > 1 && is[*ast.Use](body[0]) {
		r.clause(body[0])
		body = body[1:]
	}
	if len(body) == 0 {
		return
	}
	if call, ok := body[0].(*ast.ProcedureCall); ok && len(body) == 1 && r.outermost {
		r.standaloneCall(call)
		return
	}
	for i, c := range body {
		r.checkPlace(body, i)
		if with, ok := c.(*ast.With); ok && r.importing && imports(with) {
			r.importingWith(with)
		} else {
			r.importing = r.importing && ok
			r.clause(c)
		}
		r.importing = false
	}
	last := body[len(body)-1]
	if !r.endsAnyhow && !r.mayEnd(last, len(body) == 1) {
		r.errorf(last, "a query cannot end with %s; end it with RETURN, FINISH or a clause that writes", keyword(last))
	}
	if !is[*ast.Return](last) && !isCommand(last) {
		r.truncate(r.base)
	}
}

func (r *resolver) checkPlace(body []ast.Clause, i int) {
	switch c := body[i]; {
	case (is[*ast.Return](c) || is[*ast.Finish](c)) && i < len(body)-1:
		r.errorf(c, "%s must be the last clause of its query", keyword(c))
	case is[*ast.Use](c) && i > 0 && (i > 1 || !is[*ast.With](body[0]) || r.outermost):
		r.errorf(c, "USE must be the first clause of its query, or follow an importing WITH")
	case changesSchema(c) && len(body) > 1:
		r.errorf(c, "a command on an index or a constraint must be a statement of its own")
	case r.inExpression && writes(c):
		r.errorf(c, "EXISTS, COUNT and COLLECT cannot write; use CALL { … }")
	}
}

// mayEnd reports whether a query may end with c, which has just been read.
func (r *resolver) mayEnd(c ast.Clause, alone bool) bool {
	switch c := c.(type) {
	case *ast.Return, *ast.Finish:
		return true
	case *ast.ProcedureCall:
		return c.Yield == nil || alone
	case *ast.SubqueryCall:
		return !r.callReturned
	}
	return writes(c) || changesSchema(c) || isCommand(c)
}

// lastClause returns nil unless q is a single query.
func lastClause(q ast.Query) ast.Clause {
	if single, _ := q.(*ast.SingleQuery); single != nil && len(single.Clauses) > 0 {
		return single.Clauses[len(single.Clauses)-1]
	}
	return nil
}

func is[C ast.Clause](c ast.Clause) bool {
	_, ok := c.(C)
	return ok
}

func writes(n ast.Node) bool        { return effect.Of(n) == effect.Data }
func changesSchema(n ast.Node) bool { return effect.Of(n) == effect.Schema }

func isCommand(c ast.Clause) bool { return is[*ast.Show](c) || is[*ast.Terminate](c) }

// keyword names a clause for a message.
func keyword(c ast.Clause) string {
	switch c.(type) {
	case *ast.Match:
		return "MATCH"
	case *ast.Unwind:
		return "UNWIND"
	case *ast.With:
		return "WITH"
	case *ast.Return:
		return "RETURN"
	case *ast.Finish:
		return "FINISH"
	case *ast.Filter:
		return "FILTER"
	case *ast.Let:
		return "LET"
	case *ast.LoadCSV:
		return "LOAD CSV"
	case *ast.Use:
		return "USE"
	case *ast.Paging:
		return "ORDER BY, SKIP or LIMIT"
	case *ast.ProcedureCall:
		return "CALL … YIELD"
	case *ast.SubqueryCall:
		return "a CALL that returns columns"
	}
	return "this clause"
}
