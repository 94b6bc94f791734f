package cypher

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

// A CallStep is a query that ends in a subquery. It is complete if the subquery
// returns nothing.
type CallStep struct{ Reading }

// Call adds CALL (imports) { q }, which runs q for each row. Of the outer variables,
// q sees only the imports.
func (s Reading) Call(q Query, imports ...AnyVariable) CallStep { return s.call(false, q, imports) }

// OptionalCall is Call, but keeps a row for which q returns none.
func (s Reading) OptionalCall(q Query, imports ...AnyVariable) CallStep {
	return s.call(true, q, imports)
}

func (s Reading) call(optional bool, q Query, imports []AnyVariable) CallStep {
	own := slices.Clone(imports)
	return CallStep{s.then("CALL", func(b *builder) {
		variables, imported := each(b, own, (*builder).variable), &frame{}
		for _, v := range variables {
			known, _ := b.names.lookup(v.Name)
			imported.bind(v.Name, known)
		}
		inner := &frame{outer: imported}
		query := b.nested(q, inner)
		if returns(query) {
			b.names.merge(inner)
		}
		b.add(&ast.SubqueryCall{Optional: optional, Imports: &ast.Imports{Variables: variables}, Query: query})
	}).reading()}
}

// returns reports whether q has columns, or may have.
func returns(q ast.Query) bool {
	switch q := q.(type) {
	case *ast.SingleQuery:
		return slices.ContainsFunc(q.Clauses, func(c ast.Clause) bool {
			_, ok := c.(*ast.Return)
			return ok
		})
	case *ast.Union:
		return slices.ContainsFunc(q.Queries, returns)
	}
	return true
}

// InTransactions commits after each batch of that many rows. The statement must then
// run outside a transaction. Unless onError is empty, it says what follows a batch
// that fails.
func (s CallStep) InTransactions(rows int, onError ast.ErrorAction) CallStep {
	return CallStep{s.then("IN TRANSACTIONS", func(b *builder) {
		if rows < 1 {
			b.fail("IN TRANSACTIONS has batches of %d rows; it takes at least one", rows)
		}
		options := []ast.TransactionOption{&ast.BatchSize{Rows: b.exprCalled("rows", Arg(rows))}}
		if onError != "" {
			options = append(options, &ast.OnError{Action: onError})
		}
		lastAs[ast.SubqueryCall](b).Transactions = &ast.InTransactions{Options: options}
	}).reading()}
}

// Build returns the statement, or the first mistake in it.
func (s CallStep) Build() (*Statement, error) { return s.build() }

// A ProcedureStep is a query that ends in the call of a procedure. It is complete if
// the procedure has no columns, or is the whole query.
type ProcedureStep struct{ Reading }

// CallProcedure adds CALL name(args). Dots in the name set off its namespace.
func (s Reading) CallProcedure(name string, args ...AnyValue) ProcedureStep {
	return s.procedure(false, name, args)
}

// OptionalCallProcedure is CallProcedure, but keeps a row for which the procedure
// yields none.
func (s Reading) OptionalCallProcedure(name string, args ...AnyValue) ProcedureStep {
	return s.procedure(true, name, args)
}

func (s Reading) procedure(optional bool, name string, args []AnyValue) ProcedureStep {
	own := slices.Clone(args)
	return ProcedureStep{s.then("CALL", func(b *builder) {
		call := &ast.ProcedureCall{Optional: optional, Args: each(b, own, (*builder).expr)}
		call.Namespace, call.Name = splitName(name)
		b.add(call)
	}).reading()}
}

func splitName(dotted string) (namespace []string, name string) {
	dot := strings.LastIndexByte(dotted, '.')
	if dot < 0 {
		return nil, dotted
	}
	return strings.Split(dotted[:dot], "."), dotted[dot+1:]
}

// Yield binds columns of the procedure. Each is a variable with the column's name,
// or an alias of one.
func (s ProcedureStep) Yield(columns ...Item) WhereStep {
	own := slices.Clone(columns)
	return WhereStep{s.then("YIELD", func(b *builder) {
		lastAs[ast.ProcedureCall](b).Yield = &ast.Yield{Items: some(b, "column", own, (*builder).yieldItem)}
	}).reading()}
}

func (b *builder) yieldItem(column Item) *ast.YieldItem {
	item := b.item(column)
	v, ok := item.Value.(*ast.Variable)
	if !ok {
		b.fail("YIELD takes the names of columns, not other expressions")
		return nil
	}
	yield := &ast.YieldItem{Variable: v}
	if item.Alias != nil {
		yield.Column, yield.Variable = v.Name, item.Alias
	}
	b.names.bind(yield.Variable.Name, nil)
	return yield
}

// Build returns the statement, or the first mistake in it.
func (s ProcedureStep) Build() (*Statement, error) { return s.build() }

// Exists returns EXISTS { q }. The subquery sees every outer variable.
func Exists(q Step) Expr[bool] { return subquery[bool](ast.Exists, q) }

// CountOf returns COUNT { q }, the number of its rows.
func CountOf(q Step) Expr[int] { return subquery[int](ast.Count, q) }

// CollectOf returns COLLECT { q }, the list of the values in its only column.
func CollectOf[T any](q Query) Expr[[]T] { return subquery[[]T](ast.Collect, q) }

func subquery[T any](kind ast.SubqueryKind, q Step) Expr[T] {
	return Expr[T]{func(b *builder) ast.Expr { return &ast.Subquery{Kind: kind, Query: b.nested(q, b.inner())} }}
}

// Union returns the distinct rows of two or more queries with the same columns.
func Union(queries ...Query) Complete { return union("UNION", false, queries) }

// UnionAll returns all the rows of two or more queries with the same columns.
func UnionAll(queries ...Query) Complete { return union("UNION ALL", true, queries) }

func union(keyword string, all bool, queries []Query) Complete {
	own := slices.Clone(queries)
	return Complete{steps{}.then(keyword, func(b *builder) {
		if len(own) < 2 {
			b.fail("%s needs at least two queries", keyword)
		}
		whole := &ast.Union{All: all}
		for _, q := range own {
			branch := &frame{outer: b.names.outer}
			b.addBranch(whole, b.nested(q, branch))
			b.names.merge(branch)
		}
		b.whole = whole
	})}
}

func (b *builder) addBranch(whole *ast.Union, q ast.Query) {
	inner, ok := q.(*ast.Union)
	switch {
	case !ok:
		whole.Queries = append(whole.Queries, q)
	case inner.All != whole.All:
		b.fail("UNION and UNION ALL cannot be mixed; put one of them in a Call")
	case whole.Queries == nil:
		whole.Queries = inner.Queries
	default:
		whole.Queries = append(whole.Queries, inner.Queries...)
	}
}
