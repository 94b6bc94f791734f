package ast

// A ProcedureCall runs a procedure for each row.
//
//	OPTIONAL CALL db.labels(arguments) YIELD label
type ProcedureCall struct {
	Layout
	Optional  bool
	Namespace []string
	Name      string
	Implicit  bool // no parentheses: the arguments are the query's parameters
	Args      []Expr
	Yield     *Yield // may be nil
}

// A Yield binds the columns of a procedure or a command. Only that of a [Show] or
// a [Terminate] may sort and cut.
//
//	YIELD a, b AS c ORDER BY keys SKIP n LIMIT n WHERE predicate
//	YIELD *
type Yield struct {
	Layout
	Star               bool
	Items              []*YieldItem
	OrderBy            []*SortKey
	Skip, Limit, Where Expr // each may be nil
}

// A YieldItem binds one column.
//
//	column AS variable
//	variable
type YieldItem struct {
	Layout
	Column   string // empty in the second form, where the variable names the column
	Variable *Variable
}

// A SubqueryCall runs a query for each row.
//
//	OPTIONAL CALL (a, b) { query } IN TRANSACTIONS
type SubqueryCall struct {
	Layout
	Optional     bool
	Imports      *Imports // if nil, a leading WITH of the query imports
	Query        Query
	Transactions *InTransactions // may be nil
}

// Imports are the outer variables that a [SubqueryCall] sees.
//
//	(a, b)
//	(*)
//	()
type Imports struct {
	Layout
	Star      bool
	Variables []*Variable
}

// InTransactions makes a [SubqueryCall] commit in batches.
//
//	IN 4 CONCURRENT TRANSACTIONS options
type InTransactions struct {
	Layout
	Concurrent  bool
	Concurrency Expr // may be nil
	Options     []TransactionOption
}

// A BatchSize is the number of rows in each transaction.
//
//	OF 1000 ROWS
type BatchSize struct {
	Layout
	Rows Expr
}

// An OnError says what happens when a batch fails.
//
//	ON ERROR CONTINUE
//	ON ERROR RETRY FOR 5 SECONDS THEN FAIL
type OnError struct {
	Layout
	Retry   bool
	Seconds Expr        // with Retry; may be nil
	Action  ErrorAction // may be empty with Retry
}

// An ErrorAction is the last word of an [OnError].
type ErrorAction string

// The error actions.
const (
	Continue ErrorAction = "CONTINUE"
	Break    ErrorAction = "BREAK"
	Fail     ErrorAction = "FAIL"
)

// A ReportStatus binds the outcome of each batch.
//
//	REPORT STATUS AS s
type ReportStatus struct {
	Layout
	Variable *Variable
}

// A DisjointBy keeps batches that share a key from running at once.
//
//	DISJOINT BY (keys)
//	DISJOINT BY AUTO
//	DISJOINT BY NONE
type DisjointBy struct {
	Layout
	Auto bool
	Keys []Expr // NONE if there are none and Auto is false
}

func (*ProcedureCall) isClause() {}
func (*SubqueryCall) isClause()  {}

func (*BatchSize) isTransactionOption()    {}
func (*OnError) isTransactionOption()      {}
func (*ReportStatus) isTransactionOption() {}
func (*DisjointBy) isTransactionOption()   {}
