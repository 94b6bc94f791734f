package plan

import "github.com/cypherkit/cypherkit/ast"

// An Expr is a value or a condition. Logic is three-valued, as in Cypher.
type Expr interface{ isExpr() }

// A Property is that of the node in hand, or of what Of names.
//
//	p.key
type Property struct{ Of, Key string }

// A Param is a value from a request. It is sent as one parameter, however often the plan
// uses it. Name is a hint for the parameter's name.
//
// The value is nil, a bool, a number or a string, or a slice or a string-keyed map of
// those. Send a temporal value as text, and build it in a [Formula].
type Param struct {
	Name  string
	Value any
}

// A Compare applies =, <>, <, <=, >, >=, IN, STARTS WITH, ENDS WITH, CONTAINS or =~.
type Compare struct {
	Left  Expr
	Op    ast.Operator
	Right Expr
}

// A HasLabel is true if the node in hand, or the one that Of names, has any of the labels.
type HasLabel struct {
	Of     string
	Labels []string
}

// A Formula is any other expression of Cypher. In its tree, the variable `this` is the node
// in hand. It may not aggregate outside a subquery, and under a [Guard] with conditions it may
// not hold a pattern or call a procedure, which would get around them.
//
//	toLower(this.name) CONTAINS $part
type Formula struct {
	Tree ast.Expr
	// Params has what takes the place of each parameter of the tree.
	Params map[string]Expr
	// Variables gives the name in the plan that a variable of the tree stands for. The tree
	// must bind its other variables itself.
	Variables map[string]string
}

// And is true if all of its operands are, and so if it has none.
type And []Expr

// Or is true if one of its operands is, and false if it has none.
type Or []Expr

// Xor is true if an odd number of its operands are.
type Xor []Expr

// Not is the negation of its operand, and null if that is.
type Not struct{ Operand Expr }

// IsTrue is its operand, with false in place of null.
type IsTrue struct{ Operand Expr }

// A Quantifier tests what a hop leads to. It is false if that is nothing, whatever its Kind.
// Otherwise it has the value of Cypher's any(), all(), none() or single() over the values of
// Where. A nil Where is true.
type Quantifier struct {
	Kind  ast.QuantifierKind
	Hop   Hop
	Where Expr
}

// A Count is the number of some rows. The page cap of a [Guard] does not apply to it.
type Count struct{ Rows Rows }

// An Aggregate applies a function such as "sum" or "max" to a value of each of some rows.
// The page cap of a [Guard] does not apply to it, so use a [Select] and not "collect".
type Aggregate struct {
	Function string
	Rows     Rows
	Value    Expr
}

// A Select is a list with a value for each of some rows.
type Select struct {
	Rows  Rows
	Yield Expr
	// Single makes it the value of the first row, or null.
	Single bool
}

// An Object is a map about the node in hand, or about what Of names. It is null if that is.
//
//	p {.*, key: value}
type Object struct {
	Of string
	// All takes in every property.
	All    bool
	Fields []Field
}

// A Field is an entry of an [Object], or a property to write.
type Field struct {
	Key   string
	Value Expr
}

// A Case is the Then of its first entry whose If is true, or else null.
type Case []When

// A When is an entry of a [Case]. A nil If is true.
type When struct{ If, Then Expr }

func (*Property) isExpr()   {}
func (*Param) isExpr()      {}
func (*Compare) isExpr()    {}
func (*HasLabel) isExpr()   {}
func (*Formula) isExpr()    {}
func (And) isExpr()         {}
func (Or) isExpr()          {}
func (Xor) isExpr()         {}
func (*Not) isExpr()        {}
func (*IsTrue) isExpr()     {}
func (*Quantifier) isExpr() {}
func (*Count) isExpr()      {}
func (*Aggregate) isExpr()  {}
func (*Select) isExpr()     {}
func (*Object) isExpr()     {}
func (Case) isExpr()        {}
