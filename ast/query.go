package ast

// A Script is the content of a file.
//
//	:use movies
//	statement;
//	statement
type Script struct {
	Layout
	Items []ScriptItem
}

// A ShellCommand is a line for cypher-shell, which the server never sees.
//
//	:param name => 'Ann'
type ShellCommand struct {
	Layout
	Text string // from the colon on
}

// A Statement is what a server takes in one request.
//
//	EXPLAIN CYPHER 25 query
type Statement struct {
	Layout
	Prefixes []*Prefix
	Query    Query
}

// A Prefix tells the server how to run a statement.
//
//	PROFILE
//	CYPHER 5 runtime=slotted
type Prefix struct {
	Layout
	Kind     PrefixKind
	Version  string     // CYPHER only; may be empty
	Settings []*Setting // CYPHER only
}

// A PrefixKind is the keyword of a [Prefix].
type PrefixKind string

// The prefixes.
const (
	Explain PrefixKind = "EXPLAIN"
	Profile PrefixKind = "PROFILE"
	Cypher  PrefixKind = "CYPHER"
)

// A Setting is an option of the CYPHER prefix.
//
//	runtime=slotted
type Setting struct {
	Layout
	Name, Value string
}

// A SingleQuery passes rows from each clause to the next.
//
//	MATCH (p:Person) RETURN p
type SingleQuery struct {
	Layout
	Clauses []Clause
}

// A Union puts together the rows of two or more queries, each a [*SingleQuery] or
// a [*Block].
//
//	query UNION ALL query
type Union struct {
	Layout
	All     bool
	Queries []Query
}

// A Next feeds the rows of each of two or more queries to the one after it.
//
//	query NEXT query
type Next struct {
	Layout
	Queries []Query
}

// A Conditional runs the first branch whose condition is true.
//
//	WHEN condition THEN query ELSE query
type Conditional struct {
	Layout
	Branches []*Branch
	Else     Query // a *SingleQuery or a *Block; may be nil
}

// A Branch is one arm of a [Conditional].
//
//	WHEN condition THEN query
type Branch struct {
	Layout
	When Expr
	Then Query // a *SingleQuery or a *Block
}

// A Block makes any query one operand of a [Union] or a [Conditional].
//
//	USE graph { query }
type Block struct {
	Layout
	Use   *Use // may be nil
	Query Query
}

// A Define is a query with functions and procedures of its own.
//
//	DEFINE FUNCTION twice(x) = 2 * x RETURN twice(21)
type Define struct {
	Layout
	Definitions []*Definition
	Query       Query
}

// A Definition is one function or procedure of a [Define].
//
//	DEFINE FUNCTION name(inputs) :: type = value
//	DEFINE PROCEDURE name(inputs) :: (outputs) { body }
type Definition struct {
	Layout
	Procedure bool
	Namespace []string
	Name      string
	Inputs    *Signature
	Outputs   *Signature // of a procedure; may be nil
	Returns   Type       // of a function; may be nil
	Value     Expr       // a function has this or a Body
	Body      Query
}

// A Signature lists the inputs or the outputs of a [Definition].
//
//	(a :: INTEGER, b = 1)
type Signature struct {
	Layout
	Fields []*Field
}

// A Field is one entry of a [Signature].
//
//	name :: type = default
type Field struct {
	Layout
	Variable *Variable
	Type     Type // may be nil
	Default  Expr // may be nil
}

func (*Statement) isScriptItem()    {}
func (*ShellCommand) isScriptItem() {}

func (*SingleQuery) isQuery() {}
func (*Union) isQuery()       {}
func (*Next) isQuery()        {}
func (*Conditional) isQuery() {}
func (*Block) isQuery()       {}
func (*Define) isQuery()      {}
