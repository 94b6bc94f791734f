package dsl

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

// Options are the settings of a dialect. The zero value is the default.
type Options struct {
	// AllowList is all that a request can name. If it is nil, a request can name any
	// label and any property.
	AllowList AllowList
	// Operators is the table that an [Op] reads, by spelling. The default is
	// [StandardOperators].
	Operators map[string]Operator
	// Limits bound a request's bytes, its nesting of brackets, and, as MaxSelections,
	// how many fields it names.
	Limits frontends.Limits
	// MaxSteps bounds the relationships that one name follows. The default is 5.
	MaxSteps int
	// MaxTokens bounds the tokens of a request. By default there is no such limit,
	// unless a struct of the grammar contains itself other than through [Boolean] or
	// [Terms]. The parser may then recurse on every token, and the default is 10,000.
	MaxTokens int
}

// A Result is the query that answers a request.
type Result struct {
	// Name is the key of the result in the response, and Shape its form, as in
	// [frontends.Statement].
	Name  string
	Shape frontends.Shape
	Query cypher.Query
}

// A Dialect is a language whose grammar is the struct G. It is a [frontends.Dialect]
// for the targets neo4j5 and cypher25, and is safe for concurrent use.
type Dialect[G any] struct {
	options   Options
	grammar   *grammar[G]
	translate func(*Context, *G) Result
}

// New returns the dialect that parses a request into a G, and has translate make a
// query of that. It is an error if the grammar or the options have a mistake.
func New[G any](translate func(*Context, *G) Result, options Options) (*Dialect[G], error) {
	if translate == nil {
		return nil, errors.New("the translate function is nil")
	}
	var err error
	if options.AllowList, err = options.AllowList.resolved(); err != nil {
		return nil, err
	}
	if options.Operators == nil {
		options.Operators = StandardOperators()
	}
	const defaultSteps = 5
	options.Limits, options.MaxSteps = options.Limits.WithDefaults(), max(cmp.Or(options.MaxSteps, defaultSteps), 0)
	g, err := newGrammar[G](options)
	if err != nil {
		return nil, err
	}
	return &Dialect[G]{options, g, translate}, nil
}

// Translate returns one statement.
func (d *Dialect[G]) Translate(request frontends.Request) (*frontends.Translation, error) {
	request.Target = cmp.Or(request.Target, frontends.Neo4j5)
	c := &Context{Request: request, options: &d.options, file: source.NewFile(request.Name, request.Text)}
	if err := checkRequest(request); err != nil {
		return nil, err
	}
	parsed, err := d.grammar.parse(c.file)
	if err != nil {
		return nil, err
	}
	result := d.translate(c, parsed)
	if c.err != nil {
		return nil, c.err
	}
	statement, err := result.statement(request.Target)
	if err != nil {
		return nil, source.Errorf(c.file.Span(0, len(request.Text)), "%v", err)
	}
	return &frontends.Translation{Statements: []frontends.Statement{statement}, Warnings: c.warnings}, nil
}

func checkRequest(request frontends.Request) error {
	switch {
	case request.Target != frontends.Neo4j5 && request.Target != frontends.Cypher25:
		return source.Errorf(source.Span{}, "this dialect has no target %q; it has %s and %s",
			request.Target, frontends.Neo4j5, frontends.Cypher25)
	case request.Operation != "":
		return source.Errorf(source.Span{}, "this dialect has no operations, so there is none named %q", request.Operation)
	}
	return nil
}

func (r Result) statement(target frontends.Target) (s frontends.Statement, err error) {
	if r.Query == nil {
		return s, errors.New("the dialect has no query for this request")
	}
	built, err := r.Query.Build()
	if err != nil {
		return s, err
	}
	is25 := func(p *ast.Prefix) bool { return p.Version == "25" }
	if target != frontends.Cypher25 && slices.ContainsFunc(built.Tree.Prefixes, is25) {
		return s, fmt.Errorf("this request needs the target %s", frontends.Cypher25)
	}
	if !isPlain(built.Params) {
		return s, errors.New("a dialect's parameters must be plain data; send a temporal value as text")
	}
	return frontends.Statement{
		Name: r.Name, Shape: r.Shape, Tree: built.Tree, Cypher: built.Cypher, Params: built.Params,
	}, nil
}

// isPlain reports whether [frontends.Statement.Params] may hold value.
func isPlain(value any) bool {
	switch v := value.(type) {
	case nil, bool, int64, float64, string:
		return true
	case []any:
		return !slices.ContainsFunc(v, func(item any) bool { return !isPlain(item) })
	case map[string]any:
		for _, entry := range v {
			if !isPlain(entry) {
				return false
			}
		}
		return true
	}
	return false
}
