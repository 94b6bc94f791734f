package ast

// A Label is the name of a label or of a relationship type.
//
//	Person
type Label struct {
	Layout
	Name string
}

// An AnyLabel matches whatever has a label or a type.
//
//	%
type AnyLabel struct {
	Layout
}

// A DynamicLabel takes its names from a string or a list, at run time.
//
//	$(names)
//	$any(names)
type DynamicLabel struct {
	Layout
	Any   bool // else all of the names
	Value Expr
}

// A LabelNot negates a label expression.
//
//	!A
type LabelNot struct {
	Layout
	Operand LabelExpr
}

// A LabelAnd asks for all of two or more label expressions.
//
//	A&B
//	A:B
type LabelAnd struct {
	Layout
	Colon    bool // the second form, which a clause may not mix with & | ! or %
	Operands []LabelExpr
}

// A LabelOr asks for one of two or more label expressions.
//
//	A|B
//	A|:B
type LabelOr struct {
	Layout
	Colon    bool // the second form, which Neo4j 5 has all but removed
	Operands []LabelExpr
}

func (*Label) isLabelExpr()        {}
func (*AnyLabel) isLabelExpr()     {}
func (*DynamicLabel) isLabelExpr() {}
func (*LabelNot) isLabelExpr()     {}
func (*LabelAnd) isLabelExpr()     {}
func (*LabelOr) isLabelExpr()      {}
