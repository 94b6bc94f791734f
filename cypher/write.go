package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/effect"
)

// Create adds CREATE patterns. A node that is already bound is used, not created.
func (s open) Create(patterns ...Pattern) Writing { return s.create("CREATE", false, patterns) }

// Insert is Create in the spelling of GQL.
func (s open) Insert(patterns ...Pattern) Writing { return s.create("INSERT", true, patterns) }

func (s open) create(keyword string, insert bool, patterns []Pattern) Writing {
	own := slices.Clone(patterns)
	return s.then(keyword, func(b *builder) {
		b.add(&ast.Create{Insert: insert, Patterns: some(b, "pattern", own, (*builder).pattern)})
	}).writing()
}

// A MergeStep is a query that ends in MERGE.
type MergeStep struct{ Writing }

// Merge adds MERGE pattern.
func (s open) Merge(pattern Pattern) MergeStep {
	return MergeStep{s.then("MERGE", func(b *builder) { b.add(&ast.Merge{Pattern: b.pattern(pattern)}) }).writing()}
}

// OnCreate adds ON CREATE SET items.
func (s MergeStep) OnCreate(items ...SetItem) MergeStep { return s.on("ON CREATE", true, items) }

// OnMatch adds ON MATCH SET items.
func (s MergeStep) OnMatch(items ...SetItem) MergeStep { return s.on("ON MATCH", false, items) }

func (s MergeStep) on(keyword string, create bool, items []SetItem) MergeStep {
	own := slices.Clone(items)
	return MergeStep{s.then(keyword, func(b *builder) {
		merge := lastAs[ast.Merge](b)
		merge.Actions = append(merge.Actions, &ast.MergeAction{OnCreate: create, Set: b.set(own)})
	}).writing()}
}

// Set adds SET items.
func (s open) Set(items ...SetItem) Writing {
	own := slices.Clone(items)
	return s.then("SET", func(b *builder) { b.add(b.set(own)) }).writing()
}

func (b *builder) set(items []SetItem) *ast.Set {
	return &ast.Set{Items: some(b, "item", items, func(b *builder, item SetItem) ast.SetItem {
		if item == nil {
			item = assignment{}
		}
		return item.setItem(b)
	})}
}

// Remove adds REMOVE items.
func (s open) Remove(items ...RemoveItem) Writing {
	own := slices.Clone(items)
	return s.then("REMOVE", func(b *builder) {
		b.add(&ast.Remove{Items: some(b, "item", own, (*builder).removeItem)})
	}).writing()
}

func (b *builder) removeItem(item RemoveItem) ast.RemoveItem {
	if item == nil {
		item = Property[any]{}
	}
	return item.removeItem(b)
}

// Delete adds DELETE targets, each a node, a relationship or a path.
func (s open) Delete(targets ...AnyValue) Writing { return s.delete(false, targets) }

// DetachDelete adds DETACH DELETE targets, which deletes a node's relationships too.
func (s open) DetachDelete(targets ...AnyValue) Writing { return s.delete(true, targets) }

func (s open) delete(detach bool, targets []AnyValue) Writing {
	own := slices.Clone(targets)
	return s.then("DELETE", func(b *builder) {
		b.add(&ast.Delete{Detach: detach, Targets: some(b, "target", own, (*builder).expr)})
	}).writing()
}

// An Update is a step that ends in a write: a [Writing] or a [MergeStep].
type Update interface {
	Query
	isUpdate()
}

func (Writing) isUpdate() {}

// Foreach adds FOREACH (x IN list | body), from [Each]. The body may only write.
func (s open) Foreach(each Iteration, body Update) Writing {
	return s.then("FOREACH", func(b *builder) {
		loop := &ast.Foreach{}
		loop.Variable, loop.List = b.open(each)
		if query, ok := b.nested(body, b.names).(*ast.SingleQuery); ok {
			loop.Clauses = query.Clauses
		}
		b.leave()
		if !slices.ContainsFunc(loop.Clauses, isRead) {
			b.add(loop)
		} else {
			b.fail("FOREACH may only write; to read as well, use Unwind in a Call")
		}
	}).writing()
}

func isRead(c ast.Clause) bool { return effect.Of(c) != effect.Data }

// A SetItem is one change of a SET: from [Property.To], [SetProperties],
// [AddProperties] or [NodePattern.Labels].
type SetItem interface {
	setItem(*builder) ast.SetItem
}

// A RemoveItem is a [Property], or comes from [NodePattern.Labels].
type RemoveItem interface {
	removeItem(*builder) ast.RemoveItem
}

type assignment struct {
	target, value AnyValue
	add           bool
}

// To returns p = value, for Set.
func (p Property[T]) To(value Value[T]) SetItem { return assignment{target: p, value: value} }

// SetProperties returns entity = properties, which removes those that the map lacks.
func SetProperties[E NodeValue | RelValue](entity Variable[E], properties Value[MapValue]) SetItem {
	return assignment{target: entity, value: properties}
}

// AddProperties returns entity += properties, which keeps those that the map lacks.
func AddProperties[E NodeValue | RelValue](entity Variable[E], properties Value[MapValue]) SetItem {
	return assignment{target: entity, value: properties, add: true}
}

func (a assignment) setItem(b *builder) ast.SetItem {
	target, name := b.expr(a.target), "properties"
	if _, whole := target.(*ast.Variable); !whole {
		name = topic(target)
	}
	return &ast.Assignment{Target: target, Add: a.add, Value: b.exprCalled(name, a.value)}
}

func (p Property[T]) removeItem(b *builder) ast.RemoveItem {
	item, ok := b.expr(p).(ast.RemoveItem)
	if !ok {
		b.zero("property")
	}
	return item
}

// A LabelChange is the labels that Set gives to a node, or Remove takes from it.
type LabelChange struct {
	node   AnyVariable
	labels []LabelExpr
}

// Labels returns n:A:B, for Set and Remove.
func (n NodePattern) Labels(names ...string) LabelChange {
	change := LabelChange{node: n}
	for _, name := range names {
		change.labels = append(change.labels, Label(name))
	}
	return change
}

// DynamicLabels returns n:$(names), for Set and Remove.
func (n NodePattern) DynamicLabels(names Value[[]string]) LabelChange {
	return LabelChange{n, []LabelExpr{DynamicLabel(names)}}
}

func (c LabelChange) setItem(b *builder) ast.SetItem       { return c.change(b) }
func (c LabelChange) removeItem(b *builder) ast.RemoveItem { return c.change(b) }

func (c LabelChange) change(b *builder) *ast.LabelChange {
	return &ast.LabelChange{Variable: b.variable(c.node), Labels: some(b, "label", c.labels, (*builder).labelExpr)}
}
