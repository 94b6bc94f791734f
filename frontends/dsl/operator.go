package dsl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// An Operator tests a field against some values.
type Operator struct {
	// Name is what messages call the operator.
	Name string
	// Types are those of the fields that it can test. Empty means all.
	Types []Type
	// Values is how many it takes. Zero means one or more.
	Values int
	// Test returns the condition. It should be null where the field is.
	Test func(field cypher.Expr[any], values []cypher.Value[any]) cypher.Expr[bool]
	// Negated turns the whole test around: on a list, "no element is", not "some
	// element is not".
	Negated bool
}

// An Op is a grammar for any spelling in [Options.Operators]; the longest wins. An
// [Operator] is one too, for a language that picks operators itself.
type Op interface {
	// Is reports whether it is that operator, under whatever spelling.
	Is(Operator) bool
	// String returns its Name.
	String() string

	operator() Operator
}

func (o Operator) operator() Operator { return o }

// Is reports whether the two have the same Name, Test and Negated.
func (o Operator) Is(other Operator) bool {
	return o.Name == other.Name && o.Negated == other.Negated && address(o.Test) == address(other.Test)
}

// String returns the operator's Name.
func (o Operator) String() string { return o.Name }

// isIn is true of [In] under any name, and negated too.
func (o Operator) isIn() bool { return address(o.Test) == address(in) }

var ordered = []Type{String, Int, Float, Date, DateTime, LocalDateTime, Time, LocalTime}

// The standard operators. Between includes both ends. In sends its values as one list, and
// is false if there are none.
var (
	Equal          = Operator{Name: "=", Values: 1, Test: equal}
	NotEqual       = Operator{Name: "!=", Values: 1, Test: equal, Negated: true}
	Less           = Operator{Name: "<", Types: ordered, Values: 1, Test: less}
	LessOrEqual    = Operator{Name: "<=", Types: ordered, Values: 1, Test: lessOrEqual}
	Greater        = Operator{Name: ">", Types: ordered, Values: 1, Test: greater}
	GreaterOrEqual = Operator{Name: ">=", Types: ordered, Values: 1, Test: greaterOrEqual}
	Between        = Operator{Name: "between", Types: ordered, Values: 2, Test: between}
	In             = Operator{Name: "in", Test: in}
	Contains       = textual("contains", cypher.Contains[string])
	StartsWith     = textual("starts with", cypher.StartsWith[string])
	EndsWith       = textual("ends with", cypher.EndsWith[string])
)

// StandardOperators returns a new table of the standard operators that take one
// value, by their spellings: = != <> < <= > >= contains, starts with, ends with.
func StandardOperators() map[string]Operator {
	table := map[string]Operator{"<>": NotEqual}
	for _, op := range []Operator{
		Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, Contains, StartsWith, EndsWith,
	} {
		table[op.Name] = op
	}
	return table
}

func textual(name string, test func(s, part cypher.Value[string]) cypher.Expr[bool]) Operator {
	return Operator{
		Name: name, Types: []Type{String}, Values: 1,
		Test: func(field cypher.Expr[any], values []cypher.Value[any]) cypher.Expr[bool] {
			return test(cypher.Cast[string](field), cypher.Cast[string](values[0]))
		},
	}
}

func equal(f cypher.Expr[any], v []cypher.Value[any]) cypher.Expr[bool] { return f.Eq(v[0]) }

func less(f cypher.Expr[any], v []cypher.Value[any]) cypher.Expr[bool] { return f.Lt(v[0]) }

func lessOrEqual(f cypher.Expr[any], v []cypher.Value[any]) cypher.Expr[bool] { return f.Lte(v[0]) }

func greater(f cypher.Expr[any], v []cypher.Value[any]) cypher.Expr[bool] { return f.Gt(v[0]) }

func greaterOrEqual(f cypher.Expr[any], v []cypher.Value[any]) cypher.Expr[bool] { return f.Gte(v[0]) }

func between(field cypher.Expr[any], ends []cypher.Value[any]) cypher.Expr[bool] {
	return cypher.And(field.Gte(ends[0]), field.Lte(ends[1]))
}

func in(field cypher.Expr[any], values []cypher.Value[any]) cypher.Expr[bool] {
	return field.In(cypher.List(values...))
}

// An operatorTable reads an [Op].
type operatorTable struct {
	spellings []string
	entries   []spelledOperator // the longest first
}

type spelledOperator struct {
	tokens []lexer.Token
	op     Op
}

func newOperatorTable(operators map[string]Operator, lexing Lexing) (*operatorTable, error) {
	table := &operatorTable{spellings: slices.Sorted(maps.Keys(operators))}
	for _, spelling := range table.spellings {
		op := operators[spelling]
		tokens, err := lexer.ConsumeAll(lexing.scanner("", spelling))
		if err != nil || len(tokens) < 2 || op.Test == nil {
			return nil, fmt.Errorf("operator %q needs a Test, and a spelling in words or punctuation", spelling)
		}
		op.Types = slices.Clone(op.Types)
		table.entries = append(table.entries, spelledOperator{slices.Clone(tokens[:len(tokens)-1]), op})
	}
	slices.SortStableFunc(table.entries, func(a, b spelledOperator) int { return len(b.tokens) - len(a.tokens) })
	return table, nil
}

func (t *operatorTable) parse(lex *lexer.PeekingLexer) (Op, error) {
	start := lex.MakeCheckpoint()
	differs := func(want lexer.Token) bool { return !strings.EqualFold(lex.Next().Value, want.Value) }
	for _, entry := range t.entries {
		if !slices.ContainsFunc(entry.tokens, differs) {
			return entry.op, nil
		}
		lex.LoadCheckpoint(start)
	}
	return nil, &noOperatorError{t, *lex.Peek()}
}

// noOperatorError puts off its message, since the parser may find another way on.
type noOperatorError struct {
	table *operatorTable
	found lexer.Token
}

func (e *noOperatorError) Error() string            { return participle.FormatError(e) }
func (e *noOperatorError) Position() lexer.Position { return e.found.Pos }

func (e *noOperatorError) Message() string {
	hint := suggest.Hint(e.found.Value, e.table.spellings)
	if hint == "" {
		hint = ": " + strings.Join(e.table.spellings, ", ")
	}
	return "unexpected " + describe(e.found) + "; expected an operator" + hint
}
