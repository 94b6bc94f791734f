package ast

// A Create adds nodes and relationships.
//
//	CREATE patterns
//	INSERT patterns
type Create struct {
	Layout
	Insert   bool // the second form, of GQL
	Patterns []*Pattern
}

// A Merge finds a pattern, or else creates it.
//
//	MERGE pattern ON CREATE SET … ON MATCH SET …
type Merge struct {
	Layout
	Pattern *Pattern
	Actions []*MergeAction
}

// A MergeAction is a write that depends on what a [Merge] did.
//
//	ON CREATE SET items
//	ON MATCH SET items
type MergeAction struct {
	Layout
	OnCreate bool // else ON MATCH
	Set      *Set
}

// A Set writes properties and labels.
//
//	SET n.key = value, n:Label
type Set struct {
	Layout
	Items []SetItem
}

// An Assignment writes one property, or all those of a variable.
//
//	n.key = value
//	n[key] = value
//	n = map
//	n += map
type Assignment struct {
	Layout
	Target Expr // a *Property, an *Index or a *Variable
	Add    bool // +=
	Value  Expr
}

// A LabelChange lists the labels that a [Set] adds or a [Remove] takes away.
//
//	n:A:$(name)
//	n IS A
type LabelChange struct {
	Layout
	Variable *Variable
	Is       bool        // the second form
	Labels   []LabelExpr // each a *Label or a *DynamicLabel
}

// A Remove takes away properties and labels.
//
//	REMOVE n.key, n:Label
type Remove struct {
	Layout
	Items []RemoveItem
}

// A Delete deletes nodes, relationships and paths.
//
//	DETACH DELETE a, b
type Delete struct {
	Layout
	Detach  bool
	Targets []Expr
}

// A Foreach writes once for each element of a list.
//
//	FOREACH (x IN list | clauses)
type Foreach struct {
	Layout
	Variable *Variable
	List     Expr
	Clauses  []Clause
}

func (*Create) isClause()  {}
func (*Merge) isClause()   {}
func (*Set) isClause()     {}
func (*Remove) isClause()  {}
func (*Delete) isClause()  {}
func (*Foreach) isClause() {}

func (*Assignment) isSetItem()  {}
func (*LabelChange) isSetItem() {}

func (*Property) isRemoveItem()    {}
func (*Index) isRemoveItem()       {}
func (*LabelChange) isRemoveItem() {}
