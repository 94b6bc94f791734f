package ast

// A Return gives the result of a query.
//
//	RETURN projection
type Return struct {
	Layout
	Projection
}

// A With chooses the variables that later clauses see.
//
//	WITH projection WHERE predicate
type With struct {
	Layout
	Projection
	Where Expr // may be nil
}

// Projection is what [Return] and [With] have in common. It is not a node.
//
//	DISTINCT *, items GROUP BY keys ORDER BY keys SKIP n LIMIT n
type Projection struct {
	Distinct bool
	Star     bool
	Items    []*Item
	GroupBy  *GroupBy // may be nil
	OrderBy  []*SortKey
	Skip     Expr // may be nil; also spelt OFFSET
	Limit    Expr // may be nil
}

// An Item is one column of a projection. With no Alias, the column is named after
// the text of Value.
//
//	value AS alias
type Item struct {
	Layout
	Value Expr
	Alias *Variable // may be nil
}

// A GroupBy spells out the grouping keys of a projection.
//
//	GROUP BY a, b
//	GROUP BY ALL
//	GROUP BY ()
type GroupBy struct {
	Layout
	All  bool
	Keys []Expr
}

// A SortKey is one key of an ORDER BY.
//
//	value DESC
type SortKey struct {
	Layout
	Value      Expr
	Descending bool
}

// A Paging sorts and cuts rows as a clause of its own. It has at least one part.
//
//	ORDER BY keys SKIP n LIMIT n
type Paging struct {
	Layout
	OrderBy     []*SortKey
	Skip, Limit Expr
}

// A Finish ends a query with no result.
//
//	FINISH
type Finish struct {
	Layout
}

func (*Return) isClause() {}
func (*With) isClause()   {}
func (*Paging) isClause() {}
func (*Finish) isClause() {}
