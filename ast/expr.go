package ast

// A Case picks a value. With a Subject, an arm is taken if one of its Whens equals
// the subject; without, each arm has one When, which is a condition.
//
//	CASE subject WHEN 1, 2 THEN 'few' WHEN > 2 THEN 'many' ELSE 'none' END
//	CASE WHEN condition THEN value END
type Case struct {
	Layout
	Subject Expr // may be nil
	Arms    []*CaseArm
	Else    Expr // may be nil
}

// A CaseArm is one arm of a [Case].
//
//	WHEN whens THEN value
type CaseArm struct {
	Layout
	Whens []Expr
	Then  Expr
}

// A CaseSubject is the unwritten left operand in `WHEN > 2` or `WHEN IS NULL`. It
// stands only as the first operand of a When, and makes that When a condition.
type CaseSubject struct {
	Layout
}

// A ListComprehension filters and maps a list.
//
//	[x IN list WHERE predicate | projection]
//	filter(x IN list WHERE predicate)
//	extract(x IN list | projection)
type ListComprehension struct {
	Layout
	Function   bool // filter() or extract(), which Neo4j 4 removed
	Variable   *Variable
	List       Expr
	Where      Expr // may be nil
	Projection Expr // may be nil
}

// A PatternComprehension lists a value for each match of a pattern.
//
//	[p = (a)-->(b) WHERE predicate | projection]
type PatternComprehension struct {
	Layout
	Pattern    *Pattern
	Where      Expr // may be nil
	Projection Expr
}

// A Quantifier tests the elements of a list.
//
//	any(x IN list WHERE predicate)
type Quantifier struct {
	Layout
	Kind      QuantifierKind
	Variable  *Variable
	List      Expr
	Predicate Expr
}

// A QuantifierKind says how many elements a [Quantifier] asks for.
type QuantifierKind string

// The quantifiers.
const (
	All    QuantifierKind = "all"
	Any    QuantifierKind = "any"
	None   QuantifierKind = "none"
	Single QuantifierKind = "single"
)

// A Reduce folds a list. With a Predicate, it tests the accumulator after each
// step instead.
//
//	reduce(sum = initial, x IN list | step)
//	allReduce(sum = initial, x IN list | step, predicate)
type Reduce struct {
	Layout
	Accumulator *Variable
	Initial     Expr
	Variable    *Variable
	List        Expr
	Step        Expr
	Predicate   Expr // may be nil
}

// A Subquery makes a value of the rows of a query, which sees every outer
// variable. The short form is a query of one [Match] whose keyword is left out;
// that is layout, and a Match with none renders short where it can.
//
//	EXISTS { (a)-->(b) WHERE predicate }
//	COLLECT { MATCH (a)-->(b) RETURN b.name }
type Subquery struct {
	Layout
	Kind  SubqueryKind
	Query Query
}

// A SubqueryKind is the keyword of a [Subquery].
type SubqueryKind string

// The subquery kinds.
const (
	Exists  SubqueryKind = "EXISTS"
	Count   SubqueryKind = "COUNT"
	Collect SubqueryKind = "COLLECT"
)

// A PatternExpr tests that a pattern has a match. It binds no variable.
//
//	(a)-[:KNOWS]->(:Person)
type PatternExpr struct {
	Layout
	Pattern *Pattern
}

func (*Case) isExpr()                 {}
func (*CaseSubject) isExpr()          {}
func (*ListComprehension) isExpr()    {}
func (*PatternComprehension) isExpr() {}
func (*Quantifier) isExpr()           {}
func (*Reduce) isExpr()               {}
func (*Subquery) isExpr()             {}
func (*PatternExpr) isExpr()          {}
func (*ShortestPath) isExpr()         {}
