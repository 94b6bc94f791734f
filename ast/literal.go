package ast

// A Variable is a name for a value, where it is bound and where it is read.
//
//	person
type Variable struct {
	Layout
	Name string
}

// A Parameter is a value that is sent beside the query.
//
//	$name
//	{name}
type Parameter struct {
	Layout
	Name   string
	Braces bool // the second form, which Neo4j 4 removed
}

// An Integer is a whole number, with its sign.
//
//	-42
//	0x2A
type Integer struct {
	Layout
	Value int64
}

// A Float is a floating-point number, with its sign.
//
//	6.02e23
//	NaN
type Float struct {
	Layout
	Value float64
}

// A String is a text.
//
//	'it\'s'
type String struct {
	Layout
	Value string
}

// An Interpolation is a text with values in it. Each value stands between two
// texts, so there is one more text than there are values.
//
//	s'Hello, {name}!'
type Interpolation struct {
	Layout
	Texts  []string
	Values []Expr
}

// A Boolean is true or false.
type Boolean struct {
	Layout
	Value bool
}

// A Null is the missing value.
//
//	null
type Null struct {
	Layout
}

// A List is a list of values.
//
//	[1, 2, 3]
type List struct {
	Layout
	Items []Expr
}

// A Map is a map of values.
//
//	{name: 'Ann', age: 30}
type Map struct {
	Layout
	Entries []*MapEntry
}

// A MapEntry is one entry of a [Map] or a [MapProjection].
//
//	key: value
type MapEntry struct {
	Layout
	Key   string
	Value Expr
}

// A MapProjection builds a map from a node, a relationship or a map. It is null
// if the variable is.
//
//	n {.name, .*, other, age: n.age + 1}
type MapProjection struct {
	Layout
	Variable *Variable
	Items    []MapItem
}

// A PropertySelector copies one property into a [MapProjection].
//
//	.key
type PropertySelector struct {
	Layout
	Key string
}

// A VariableSelector puts a variable into a [MapProjection], under its own name.
//
//	variable
type VariableSelector struct {
	Layout
	Variable *Variable
}

// AllProperties copies every property into a [MapProjection].
//
//	.*
type AllProperties struct {
	Layout
}

func (*Variable) isExpr()      {}
func (*Parameter) isExpr()     {}
func (*Integer) isExpr()       {}
func (*Float) isExpr()         {}
func (*String) isExpr()        {}
func (*Interpolation) isExpr() {}
func (*Boolean) isExpr()       {}
func (*Null) isExpr()          {}
func (*List) isExpr()          {}
func (*Map) isExpr()           {}
func (*MapProjection) isExpr() {}

func (*MapEntry) isMapItem()         {}
func (*PropertySelector) isMapItem() {}
func (*VariableSelector) isMapItem() {}
func (*AllProperties) isMapItem()    {}
