package ast

// A Show lists what the server has. It has a Yield or a Where, or neither.
//
//	SHOW RANGE INDEXES YIELD name
//	SHOW USER DEFINED FUNCTIONS EXECUTABLE BY user WHERE predicate
//	SHOW SETTINGS 'a', 'b'
type Show struct {
	Layout
	// Only holds the words before the kind, in capitals with one space between
	// them, such as "RANGE", "NODE KEY" or "BUILT IN". It may be empty.
	Only       string
	Kind       ShowKind
	Executable bool   // of functions and procedures
	User       string // with Executable; empty for the current user
	Names      []Expr // of settings and transactions: strings, or one expression
	Output     ShowOutput
	Yield      *Yield
	Where      Expr
}

// A ShowKind is what a [Show] lists.
type ShowKind string

// The things that can be shown.
const (
	Indexes      ShowKind = "INDEXES"
	Constraints  ShowKind = "CONSTRAINTS"
	Functions    ShowKind = "FUNCTIONS"
	Procedures   ShowKind = "PROCEDURES"
	Settings     ShowKind = "SETTINGS"
	Transactions ShowKind = "TRANSACTIONS"
)

// A ShowOutput chose the columns of a [Show] before Neo4j 5. The zero value is
// unwritten.
type ShowOutput string

// The outputs.
const (
	Brief   ShowOutput = "BRIEF"
	Verbose ShowOutput = "VERBOSE"
)

// A Terminate ends transactions. It has a Yield or a Where, or neither.
//
//	TERMINATE TRANSACTIONS 'neo4j-transaction-1' YIELD message
type Terminate struct {
	Layout
	IDs   []Expr // strings, or one expression
	Yield *Yield
	Where Expr
}

func (*Show) isClause()      {}
func (*Terminate) isClause() {}
