package target

import (
	"reflect"
	"slices"
	"unicode/utf16"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/effect"
	"github.com/cypherkit/cypherkit/internal/projected"
)

// transactionsPlace refuses batches that are not at the top, or that follow a write
// of the outer transaction.
func transactionsPlace(c *converter, q *ast.SingleQuery) {
	written := false
	for _, clause := range q.Clauses {
		call, _ := clause.(*ast.SubqueryCall)
		switch {
		case call == nil || call.Transactions == nil:
			written = written || effect.Of(clause) == effect.Data
		case c.here().subquery != nil || c.here().inUnion:
			c.refuse(call.Transactions, "IN TRANSACTIONS cannot stand in a subquery or a UNION")
		case written:
			c.refuse(call.Transactions, "IN TRANSACTIONS cannot follow a write that is outside it")
		}
	}
}

func transactionOptions(c *converter, t *ast.InTransactions) {
	positive(c, t.Concurrency)
	goesOn := slices.ContainsFunc(t.Options, func(o ast.TransactionOption) bool {
		onError, ok := o.(*ast.OnError)
		return ok && (onError.Action == ast.Continue || onError.Action == ast.Break)
	})
	seen := map[reflect.Type]bool{}
	for _, option := range t.Options {
		if size, ok := option.(*ast.BatchSize); ok {
			positive(c, size.Rows)
		}
		switch {
		case seen[reflect.TypeOf(option)]:
			c.refuse(option, "this option is given twice")
		case is[*ast.ReportStatus](option) && !goesOn:
			c.refuse(option, "REPORT STATUS needs ON ERROR CONTINUE or ON ERROR BREAK")
		case is[*ast.DisjointBy](option) && !t.Concurrent:
			c.refuse(option, "DISJOINT BY needs CONCURRENT TRANSACTIONS")
		}
		seen[reflect.TypeOf(option)] = true
	}
}

// scope reports this too, but WITH would take it and group the rows.
func letAggregate(c *converter, b *ast.Binding) {
	if projected.Aggregates(b.Value) {
		c.refuse(b.Value, "LET cannot aggregate; write WITH")
	}
}

func callScope(c *converter, call *ast.SubqueryCall) {
	enclosed := []ast.Query{call.Query}
	if union, ok := call.Query.(*ast.Union); ok {
		enclosed = union.Queries
	}
	if call.Imports == nil && slices.ContainsFunc(enclosed, func(q ast.Query) bool { return !is[*ast.SingleQuery](q) }) {
		c.refuse(call, "a subquery with NEXT, WHEN or braces must list its imports, as in CALL (a, b) { … }")
	}
}

func positive(c *converter, e ast.Expr) {
	if n, ok := e.(*ast.Integer); ok && n.Value <= 0 {
		c.refuse(n, "this must be a positive integer")
	}
}

func fieldTerminator(c *converter, clause *ast.LoadCSV) {
	if t := clause.Terminator; t != nil && len(utf16.Encode([]rune(t.Value))) != 1 {
		c.refuse(t, "a FIELDTERMINATOR is one character")
	}
}

func unionType(c *converter, t *ast.UnionType) {
	seen := map[bool]bool{}
	for _, member := range t.Members {
		if named, ok := member.(*ast.NamedType); !ok || named.Name != ast.NothingType {
			seen[notNull(member)] = true
		}
	}
	if t.NotNull || len(seen) > 1 {
		c.refuse(t, "in a union of types, write NOT NULL after each member or after none")
	}
}

func notNull(t ast.Type) bool {
	switch t := t.(type) {
	case *ast.NamedType:
		return t.NotNull
	case *ast.ListType:
		return t.NotNull
	case *ast.VectorType:
		return t.NotNull
	case *ast.UnionType:
		return slices.ContainsFunc(t.Members, notNull)
	}
	return false
}

// unreleased refuses what the grammar of Cypher 25 has and its server does not.
func unreleased(c *converter, n ast.Node) {
	switch n.(type) {
	case *ast.Define:
		c.refuse(n, "this server has no DEFINE")
	case *ast.ExpandHint:
		c.refuse(n, "this server has no USING EXPAND")
	}
}

// removedProcedures says what took the place of each, and in which language it went.
// The columns differ, so none is rewritten.
var removedProcedures = map[string]struct {
	instead string
	in      Server
}{
	"db.indexes":                                {"SHOW INDEXES", Neo4j5},
	"db.indexDetails":                           {"SHOW INDEXES YIELD *", Neo4j5},
	"db.constraints":                            {"SHOW CONSTRAINTS", Neo4j5},
	"db.schemaStatements":                       {"SHOW INDEXES and SHOW CONSTRAINTS", Neo4j5},
	"db.createIndex":                            {"CREATE INDEX", Neo4j5},
	"db.createNodeKey":                          {"CREATE CONSTRAINT", Neo4j5},
	"db.createUniquePropertyConstraint":         {"CREATE CONSTRAINT", Neo4j5},
	"db.index.fulltext.createNodeIndex":         {"CREATE FULLTEXT INDEX", Neo4j5},
	"db.index.fulltext.createRelationshipIndex": {"CREATE FULLTEXT INDEX", Neo4j5},
	"db.index.fulltext.drop":                    {"DROP INDEX", Neo4j5},
	"dbms.functions":                            {"SHOW FUNCTIONS", Neo4j5},
	"dbms.procedures":                           {"SHOW PROCEDURES", Neo4j5},
	"dbms.listQueries":                          {"SHOW TRANSACTIONS", Neo4j5},
	"dbms.listTransactions":                     {"SHOW TRANSACTIONS", Neo4j5},
	"dbms.killQuery":                            {"TERMINATE TRANSACTIONS", Neo4j5},
	"dbms.killQueries":                          {"TERMINATE TRANSACTIONS", Neo4j5},
	"dbms.killTransaction":                      {"TERMINATE TRANSACTIONS", Neo4j5},
	"dbms.killTransactions":                     {"TERMINATE TRANSACTIONS", Neo4j5},
	"db.create.setVectorProperty":               {"db.create.setNodeVectorProperty", Cypher25},
	"db.index.vector.createNodeIndex":           {"CREATE VECTOR INDEX", Cypher25},
	"dbms.upgrade":                              {"CYPHER 5", Cypher25},
	"dbms.upgradeStatus":                        {"CYPHER 5", Cypher25},
}

func removedProcedure(c *converter, call *ast.ProcedureCall) {
	name := builtin.Dotted(call.Namespace, call.Name)
	if p, ok := removedProcedures[name]; ok && (p.in == Neo4j5 || p.in == c.language) {
		c.refuse(call, "the procedure %s was removed; use %s", name, p.instead)
	}
}
