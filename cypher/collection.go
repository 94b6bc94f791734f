package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// List returns [items].
func List[T any](items ...Value[T]) Expr[[]T] {
	own := untyped(items)
	return Expr[[]T]{func(b *builder) ast.Expr { return &ast.List{Items: each(b, own, (*builder).expr)} }}
}

func untyped[T any](values []Value[T]) []AnyValue {
	own := make([]AnyValue, len(values))
	for i, v := range values {
		own[i] = v
	}
	return own
}

// At returns list[i]. A negative i counts from the end.
func At[T any](list Value[[]T], i Value[int]) Expr[T] { return index[T](list, i) }

// Slice returns list[from..to].
func Slice[T any](list Value[[]T], from, to Value[int]) Expr[[]T] {
	return Expr[[]T]{func(b *builder) ast.Expr {
		return &ast.Slice{Subject: b.expr(list), From: b.expr(from), To: b.expr(to)}
	}}
}

// SliceFrom returns list[from..].
func SliceFrom[T any](list Value[[]T], from Value[int]) Expr[[]T] {
	return Expr[[]T]{func(b *builder) ast.Expr { return &ast.Slice{Subject: b.expr(list), From: b.expr(from)} }}
}

// Map returns {key: value, …}. The key of an item is its alias, or else the name of
// the property or variable that it is.
func Map(items ...Item) Expr[MapValue] {
	own := slices.Clone(items)
	return Expr[MapValue]{func(b *builder) ast.Expr {
		return b.mapOf(each(b, own, func(b *builder, item Item) *ast.MapEntry { return b.entry(b.item(item)) }))
	}}
}

// Project returns the map projection v {items}, which is null if v is. Keys are as
// in [Map], and [Star] copies every property.
func Project(v AnyVariable, items ...Item) Expr[MapValue] {
	own := slices.Clone(items)
	return Expr[MapValue]{func(b *builder) ast.Expr {
		projection := &ast.MapProjection{Variable: b.variable(v)}
		var entries []*ast.MapEntry
		for _, item := range own {
			if item == Star() {
				projection.Items = append(projection.Items, &ast.AllProperties{})
				continue
			}
			entry := b.entry(b.item(item))
			entries = append(entries, entry)
			projection.Items = append(projection.Items, b.shorthand(projection.Variable, entry))
		}
		b.checkKeys(entries)
		return projection
	}}
}

// shorthand returns .key or a bare variable, where that says the same as entry.
func (b *builder) shorthand(subject *ast.Variable, entry *ast.MapEntry) ast.MapItem {
	switch value := entry.Value.(type) {
	case *ast.Property:
		if value.Key == entry.Key && ast.Equal(value.Subject, subject) {
			b.moveMention(value.Subject, subject)
			return &ast.PropertySelector{Key: entry.Key}
		}
	case *ast.Variable:
		if value.Name == entry.Key {
			return &ast.VariableSelector{Variable: value}
		}
	}
	return entry
}

func (b *builder) entry(item *ast.Item) *ast.MapEntry {
	entry := &ast.MapEntry{Value: item.Value}
	if item.Alias != nil {
		entry.Key = item.Alias.Name
	} else if _, isCall := item.Value.(*ast.Call); !isCall {
		entry.Key = topic(item.Value)
	}
	if entry.Key == "" {
		b.fail("%s has a map entry with no key; give it one with As", b.keyword)
	}
	return entry
}

func (b *builder) mapOf(entries []*ast.MapEntry) *ast.Map {
	b.checkKeys(entries)
	return &ast.Map{Entries: entries}
}

// checkKeys refuses a repeated key, of which the server would keep only the last.
func (b *builder) checkKeys(entries []*ast.MapEntry) {
	if len(entries) < 2 {
		return
	}
	seen := make(map[string]bool, len(entries))
	for _, entry := range entries {
		if seen[entry.Key] {
			b.fail("%s has the key %q twice in one map", b.keyword, entry.Key)
		}
		seen[entry.Key] = true
	}
}

// An Iteration is a variable, and the list whose elements it takes in turn.
type Iteration struct {
	variable AnyVariable
	list     AnyValue
}

// Each returns the iteration of x over list, for Unwind and Foreach.
func Each[T any](x Variable[T], list Value[[]T]) Iteration { return Iteration{x, list} }

// open makes the list, enters a scope, and binds the variable there.
func (b *builder) open(it Iteration) (*ast.Variable, ast.Expr) {
	list := b.expr(it.list)
	b.enter()
	return b.declare(it.variable), list
}

// All returns all(x IN list WHERE c).
func All[T any](x Variable[T], list Value[[]T], c Condition) Expr[bool] {
	return quantifier(ast.All, Each(x, list), c)
}

// Any returns any(x IN list WHERE c).
func Any[T any](x Variable[T], list Value[[]T], c Condition) Expr[bool] {
	return quantifier(ast.Any, Each(x, list), c)
}

// None returns none(x IN list WHERE c).
func None[T any](x Variable[T], list Value[[]T], c Condition) Expr[bool] {
	return quantifier(ast.None, Each(x, list), c)
}

// Single returns single(x IN list WHERE c).
func Single[T any](x Variable[T], list Value[[]T], c Condition) Expr[bool] {
	return quantifier(ast.Single, Each(x, list), c)
}

func quantifier(kind ast.QuantifierKind, it Iteration, c Condition) Expr[bool] {
	return Expr[bool]{func(b *builder) ast.Expr {
		x, list := b.open(it)
		defer b.leave()
		return &ast.Quantifier{Kind: kind, Variable: x, List: list, Predicate: b.expr(c)}
	}}
}

// ListWhere returns [x IN list WHERE c].
func ListWhere[T any](x Variable[T], list Value[[]T], c Condition) Expr[[]T] {
	return comprehension[T](Each(x, list), []Condition{c})
}

// ListOf returns [x IN list WHERE conditions | value].
func ListOf[T, U any](x Variable[T], list Value[[]T], value Value[U], conditions ...Condition) Expr[[]U] {
	return comprehension[U](Each(x, list), slices.Clone(conditions), value)
}

// comprehension takes one projection, or none.
func comprehension[T any](it Iteration, conditions []Condition, projection ...AnyValue) Expr[[]T] {
	return Expr[[]T]{func(b *builder) ast.Expr {
		x, list := b.open(it)
		defer b.leave()
		node := &ast.ListComprehension{Variable: x, List: list, Where: b.narrowing(conditions)}
		if len(projection) > 0 {
			node.Projection = b.expr(projection[0])
		} else if node.Where == nil {
			return list
		}
		return node
	}}
}

// ListOfMatches returns [pattern WHERE conditions | value].
func ListOfMatches[T any](pattern Pattern, value Value[T], conditions ...Condition) Expr[[]T] {
	own := slices.Clone(conditions)
	return Expr[[]T]{func(b *builder) ast.Expr {
		b.enter()
		defer b.leave()
		return &ast.PatternComprehension{Pattern: b.pattern(pattern), Where: b.narrowing(own), Projection: b.expr(value)}
	}}
}

// Reduce returns reduce(total = initial, x IN list | step).
func Reduce[A, T any](total Variable[A], initial Value[A], x Variable[T], list Value[[]T], step Value[A]) Expr[A] {
	return Expr[A]{func(b *builder) ast.Expr {
		node := &ast.Reduce{Initial: b.expr(initial)}
		node.Variable, node.List = b.open(Each(x, list))
		defer b.leave()
		node.Accumulator, node.Step = b.declare(total), b.expr(step)
		return node
	}}
}
