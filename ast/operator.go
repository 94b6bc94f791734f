package ast

// An Operator stands before or between operands. [Infix] builds the right node for
// each.
type Operator string

// The operators of a [Logical], from the loosest to the tightest.
const (
	Or  Operator = "OR"
	Xor Operator = "XOR"
	And Operator = "AND"
)

// The operators of a [Comparison].
const (
	Eq  Operator = "="
	Neq Operator = "<>"
	Lt  Operator = "<"
	Lte Operator = "<="
	Gt  Operator = ">"
	Gte Operator = ">="
	// BangEq means Neq, in other engines than Neo4j.
	BangEq Operator = "!="
)

// The operators of a [Binary].
const (
	In         Operator = "IN"
	StartsWith Operator = "STARTS WITH"
	EndsWith   Operator = "ENDS WITH"
	Contains   Operator = "CONTAINS"
	Matches    Operator = "=~"
)

// The operators of an [Arithmetic]. Plus and Minus serve a [Unary] too.
const (
	Plus   Operator = "+"
	Minus  Operator = "-"
	Concat Operator = "||"
	Times  Operator = "*"
	Divide Operator = "/"
	Modulo Operator = "%"
	Power  Operator = "^"
)

// A Logical joins two or more operands with one operator. A long chain is one
// node, so that it adds no depth to the tree.
//
//	a AND b AND c
type Logical struct {
	Layout
	Op       Operator
	Operands []Expr
}

// A Not negates its operand.
//
//	NOT operand
type Not struct {
	Layout
	Operand Expr
}

// A Comparison compares each operand with the next, and is true if all of those
// are. Ops[i] stands between Operands[i] and Operands[i+1].
//
//	a = b
//	1 <= x < 10
type Comparison struct {
	Layout
	Operands []Expr
	Ops      []Operator
}

// An Arithmetic applies operators of one precedence from left to right. Ops[i]
// stands between Operands[i] and Operands[i+1].
//
//	a + b - c
type Arithmetic struct {
	Layout
	Operands []Expr
	Ops      []Operator
}

// A Unary gives its operand a sign. The sign of a number is part of the number.
//
//	-operand
type Unary struct {
	Layout
	Op      Operator
	Operand Expr
}

// A Binary tests a string, or membership of a list.
//
//	name STARTS WITH 'A'
//	x IN list
type Binary struct {
	Layout
	Left  Expr
	Op    Operator
	Right Expr
}

// An IsNull tests for the missing value.
//
//	operand IS NOT NULL
type IsNull struct {
	Layout
	Operand Expr
	Not     bool
}

// An IsTyped tests the type of a value.
//
//	operand IS NOT :: type
type IsTyped struct {
	Layout
	Operand Expr
	Not     bool
	Type    Type
}

// An IsNormalized tests the Unicode form of a string.
//
//	operand IS NOT NFD NORMALIZED
type IsNormalized struct {
	Layout
	Operand Expr
	Not     bool
	Form    NormalForm
}

// A HasLabels tests the labels of a node, or the type of a relationship.
//
//	operand:Labels
//	operand IS NOT LABELED Labels
type HasLabels struct {
	Layout
	Operand Expr
	Is      bool // IS in place of the colon
	Not     bool // needs Is; Cypher 25
	Labeled bool // the word LABELED; needs Is; Cypher 25
	Labels  LabelExpr
}

// A Property reads a property or a map entry.
//
//	subject.key
type Property struct {
	Layout
	Subject Expr
	Key     string
}

// An Index reads an element of a list, or a property by a computed key.
//
//	subject[index]
type Index struct {
	Layout
	Subject, Index Expr
}

// A Slice cuts a list. From and To may be nil.
//
//	subject[from..to]
type Slice struct {
	Layout
	Subject, From, To Expr
}

func (*Logical) isExpr()      {}
func (*Not) isExpr()          {}
func (*Comparison) isExpr()   {}
func (*Arithmetic) isExpr()   {}
func (*Unary) isExpr()        {}
func (*Binary) isExpr()       {}
func (*IsNull) isExpr()       {}
func (*IsTyped) isExpr()      {}
func (*IsNormalized) isExpr() {}
func (*HasLabels) isExpr()    {}
func (*Property) isExpr()     {}
func (*Index) isExpr()        {}
func (*Slice) isExpr()        {}
