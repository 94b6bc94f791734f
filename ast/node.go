package ast

import "github.com/cypherkit/cypherkit/source"

//go:generate go run ../internal/astgen

// A Node is any part of a tree. Only the pointer types of this package are nodes.
type Node interface {
	// Span returns the text that the node was parsed from, for messages.
	Span() source.Span

	layout() *Layout
	shallow() Node
	children(yield func(Node) bool) bool
	rewrite(r *rewriter) Node
	equal(other Node) bool
}

// A ScriptItem is a [*Statement] or a [*ShellCommand].
type ScriptItem interface {
	Node
	isScriptItem()
}

// A Query is a [*SingleQuery], or queries put together: a [*Union], [*Next],
// [*Conditional], [*Block] or [*Define].
type Query interface {
	Node
	isQuery()
}

// A Clause is one step of a [SingleQuery]. Index, constraint, SHOW and TERMINATE
// commands are clauses too.
type Clause interface {
	Node
	isClause()
}

// An Expr has a value.
type Expr interface {
	Node
	isExpr()
}

// A PatternElement is a [*NodePattern], [*RelationshipPattern], [*PathGroup] or
// [*ShortestPath].
type PatternElement interface {
	Node
	isPatternElement()
}

// A LabelExpr tests the labels of a node or the type of a relationship.
type LabelExpr interface {
	Node
	isLabelExpr()
}

// A Type is a [*NamedType], [*ListType], [*UnionType] or [*VectorType].
type Type interface {
	Node
	isType()
}

// A SetItem is an [*Assignment] or a [*LabelChange].
type SetItem interface {
	Node
	isSetItem()
}

// A RemoveItem is a [*Property], an [*Index] or a [*LabelChange].
type RemoveItem interface {
	Node
	isRemoveItem()
}

// A MapItem is one item of a [MapProjection]: a [*MapEntry], [*PropertySelector],
// [*VariableSelector] or [*AllProperties].
type MapItem interface {
	Node
	isMapItem()
}

// A Hint is an [*IndexHint], [*ScanHint], [*JoinHint] or [*ExpandHint].
type Hint interface {
	Node
	isHint()
}

// A TransactionOption is a [*BatchSize], [*OnError], [*ReportStatus] or
// [*DisjointBy].
type TransactionOption interface {
	Node
	isTransactionOption()
}

// A SchemaName names an index or a constraint: an [*Identifier] or a [*Parameter].
type SchemaName interface {
	Node
	isSchemaName()
}
