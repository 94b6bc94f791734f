package cypher

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// An Item is a column of a RETURN or WITH, or an entry of a map: any expression, an
// [Alias], or [Star].
type Item interface {
	item(*builder) *ast.Item
}

func (e Expr[T]) item(b *builder) *ast.Item { return &ast.Item{Value: b.expr(e)} }

func (b *builder) item(i Item) *ast.Item {
	if i == nil {
		i = Expr[any]{}
	}
	return i.item(b)
}

// An Alias is an expression with a name.
type Alias struct {
	value AnyValue
	name  AnyVariable
}

// As returns e AS name.
func (e Expr[T]) As(name string) Alias { return Alias{e, Var[T](name)} }

// Into returns e AS v, for a variable that later clauses use.
func (e Expr[T]) Into(v Variable[T]) Alias { return Alias{e, v} }

func (a Alias) item(b *builder) *ast.Item {
	item := &ast.Item{Value: b.expr(a.value), Alias: b.variable(a.name)}
	b.noteShadow(item.Alias)
	if p, ok := item.Value.(*ast.Parameter); ok {
		suggestName(p, item.Alias.Name)
	}
	return item
}

type star struct{}

// Star returns *: every variable in a RETURN or WITH, and every property in a
// [Project].
func Star() Item { return star{} }

func (star) item(b *builder) *ast.Item {
	b.fail("%s has a Star outside Return, With and Project", b.keyword)
	return &ast.Item{Value: &ast.Null{}}
}

// A SortKey is an expression with the direction to sort it in.
type SortKey struct {
	value      AnyValue
	descending bool
}

// Asc sorts from the least value up, with null last.
func (e Expr[T]) Asc() SortKey { return SortKey{e, false} }

// Desc sorts from the greatest value down, with null first.
func (e Expr[T]) Desc() SortKey { return SortKey{e, true} }

// A ReturnStep is a query that ends in RETURN, which may be sorted and cut.
type ReturnStep struct{ SkippedReturnStep }

// A SkippedReturnStep is a RETURN that only a limit may follow.
type SkippedReturnStep struct{ Complete }

// Return adds RETURN items.
func (s open) Return(items ...Item) ReturnStep { return s.returning(false, items) }

// ReturnDistinct adds RETURN DISTINCT items.
func (s open) ReturnDistinct(items ...Item) ReturnStep { return s.returning(true, items) }

func (s open) returning(distinct bool, items []Item) ReturnStep {
	own := slices.Clone(items)
	return s.then("RETURN", func(b *builder) {
		clause := &ast.Return{}
		if b.depth > 0 {
			b.addProjection(clause, distinct, own)
			return
		}
		b.fill(&clause.Projection, distinct, own) // No clause follows, so the scope can stay.
		b.add(clause)
	}).returnStep()
}

func (s steps) returnStep() ReturnStep { return ReturnStep{SkippedReturnStep{Complete{s}}} }

// OrderBy adds sort keys, after any earlier ones.
func (s ReturnStep) OrderBy(keys ...SortKey) ReturnStep { return s.orderBy(keys).returnStep() }

// Skip adds SKIP, with n as a parameter.
func (s ReturnStep) Skip(n int) SkippedReturnStep { return s.SkipExpr(rowCount(n)) }

// SkipExpr adds SKIP n.
func (s ReturnStep) SkipExpr(n Value[int]) SkippedReturnStep {
	return SkippedReturnStep{Complete{s.skip(n)}}
}

// Limit adds LIMIT, with n as a parameter.
func (s SkippedReturnStep) Limit(n int) Complete { return s.LimitExpr(rowCount(n)) }

// LimitExpr adds LIMIT n.
func (s SkippedReturnStep) LimitExpr(n Value[int]) Complete { return Complete{s.limit(n)} }

// Finish adds FINISH, which ends a query with no result.
func (s open) Finish() Complete {
	return Complete{s.then("FINISH", func(b *builder) { b.add(&ast.Finish{}) })}
}

// A WithStep is a query that ends in WITH. Its rows are sorted, skipped, limited and
// then tested, and its methods can be called only in that order.
type WithStep struct{ SkippedWithStep }

// A SkippedWithStep is a WITH that may still take a limit, and conditions.
type SkippedWithStep struct{ WhereStep }

// With adds WITH items. Only those are in scope after it.
func (s open) With(items ...Item) WithStep { return s.with(false, items) }

// WithDistinct adds WITH DISTINCT items.
func (s open) WithDistinct(items ...Item) WithStep { return s.with(true, items) }

func (s open) with(distinct bool, items []Item) WithStep {
	own := slices.Clone(items)
	return s.then("WITH", func(b *builder) { b.addProjection(&ast.With{}, distinct, own) }).withStep()
}

func (s steps) withStep() WithStep { return WithStep{SkippedWithStep{WhereStep{s.reading()}}} }

// OrderBy adds sort keys, after any earlier ones.
func (s WithStep) OrderBy(keys ...SortKey) WithStep { return s.orderBy(keys).withStep() }

// Skip adds SKIP, with n as a parameter.
func (s WithStep) Skip(n int) SkippedWithStep { return s.SkipExpr(rowCount(n)) }

// SkipExpr adds SKIP n.
func (s WithStep) SkipExpr(n Value[int]) SkippedWithStep { return s.skip(n).withStep().SkippedWithStep }

// Limit adds LIMIT, with n as a parameter.
func (s SkippedWithStep) Limit(n int) WhereStep { return s.LimitExpr(rowCount(n)) }

// LimitExpr adds LIMIT n.
func (s SkippedWithStep) LimitExpr(n Value[int]) WhereStep { return WhereStep{s.limit(n).reading()} }

func (b *builder) fill(p *ast.Projection, distinct bool, items []Item) {
	if len(items) == 0 {
		b.fail("%s needs at least one item", b.keyword)
	}
	p.Distinct = distinct
	for _, item := range items {
		if item == Star() {
			p.Star = true
		} else {
			p.Items = append(slices.Grow(p.Items, len(items)-len(p.Items)), b.item(item))
		}
	}
}

// addProjection adds a WITH or a RETURN, and leaves in scope what it passes on.
func (b *builder) addProjection(c ast.Clause, distinct bool, items []Item) {
	p, start := projectionOf(c), len(b.mentions)
	b.fill(p, distinct, items)
	carried := map[string]*detail{}
	for _, m := range b.mentions[start:] {
		if known, bound := b.names.lookup(m.node.Name); bound && m.inPattern {
			carried[m.node.Name] = known
		}
	}
	b.names.project(p)
	maps.DeleteFunc(carried, func(name string, _ *detail) bool {
		_, stays := b.names.lookup(name)
		return stays
	})
	b.add(c)
	b.carried, b.needsAudit = carried, true
}

// projectionOf returns nil unless c is a WITH or a RETURN.
func projectionOf(c ast.Clause) *ast.Projection {
	switch c := c.(type) {
	case *ast.With:
		return &c.Projection
	case *ast.Return:
		return &c.Projection
	}
	return nil
}

// projection returns that of the last clause.
func (b *builder) projection() *ast.Projection {
	if p := projectionOf(b.last()); p != nil {
		return p
	}
	return &lastAs[ast.Return](b).Projection
}

func (s steps) orderBy(keys []SortKey) steps {
	own := slices.Clone(keys)
	return s.then("ORDER BY", func(b *builder) {
		p := b.projection()
		for _, key := range own {
			value := b.modifier(func() ast.Expr { return b.expr(key.value) })
			p.OrderBy = append(p.OrderBy, &ast.SortKey{Value: value, Descending: key.descending})
		}
	})
}

func (s steps) skip(n Value[int]) steps {
	return s.then("SKIP", func(b *builder) { b.projection().Skip = b.exprCalled("skip", n) })
}

func (s steps) limit(n Value[int]) steps {
	return s.then("LIMIT", func(b *builder) { b.projection().Limit = b.exprCalled("limit", n) })
}

// exprCalled makes v, and suggests a name for it in case it is a parameter.
func (b *builder) exprCalled(name string, v AnyValue) ast.Expr {
	e := b.expr(v)
	suggestName(e, name)
	return e
}

func rowCount(n int) Expr[int] {
	if n >= 0 {
		return Arg(n)
	}
	return Expr[int]{func(b *builder) ast.Expr {
		b.fail("%s is %d, and cannot be negative", b.keyword, n)
		return &ast.Null{}
	}}
}
