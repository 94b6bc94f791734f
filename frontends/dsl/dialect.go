package dsl

import (
	"cmp"
	"errors"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/lex"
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
	// MaxSteps bounds the links between the node that is asked for and any other. The default is 5.
	MaxSteps int
	// MaxTokens bounds the tokens of a request. By default there is no such limit,
	// unless a struct of the grammar contains itself other than through [Boolean] or
	// [Terms]. The parser may then recurse on every token, and the default is 10,000.
	MaxTokens int
	// Lexing says how text is cut into tokens.
	Lexing Lexing
	// Guard holds every request to a tenant and a page size. It must list all that the
	// AllowList has. It applies to an [Answer], and refuses a query of the builder.
	Guard *plan.Guard
}

// resolved returns a copy with the defaults filled in, or the first mistake.
func (o Options) resolved() (_ Options, err error) {
	if o.Operators == nil {
		o.Operators = StandardOperators()
	}
	const defaultSteps = 5
	o.Limits, o.MaxSteps = o.Limits.WithDefaults(), max(cmp.Or(o.MaxSteps, defaultSteps), 0)
	o.AllowList, err = o.AllowList.resolved(o.rules())
	return o, err
}

// A Dialect is a language whose grammar is the struct G. It is a [frontends.Dialect]
// for the targets neo4j5 and cypher25, and is safe for concurrent use.
type Dialect[G any] struct {
	options   Options
	grammar   *grammar[G]
	translate func(*Context, *G) Result
	params    map[string]any
}

// New returns the dialect that parses a request into a G, and has translate make a
// query of that. It is an error if the grammar or the options have a mistake.
func New[G any](translate func(*Context, *G) Result, options Options) (*Dialect[G], error) {
	if translate == nil {
		return nil, errors.New("the translate function is nil")
	}
	options, err := options.resolved()
	if err != nil {
		return nil, err
	}
	g, err := newGrammar[G](options)
	if err != nil {
		return nil, err
	}
	return &Dialect[G]{options: options, grammar: g, translate: translate}, nil
}

// WithParams returns the same dialect with values for the parameters of [Options.Guard]. It is
// cheap enough to call for each request. A translation fails if it needs one that has no value.
func (d *Dialect[G]) WithParams(params map[string]any) *Dialect[G] {
	with := *d
	with.params = params
	return &with
}

// Translate returns the statements of the [Result].
func (d *Dialect[G]) Translate(request frontends.Request) (*frontends.Translation, error) {
	c, err := newContext(request, &d.options)
	if err != nil {
		return nil, err
	}
	parsed, err := d.grammar.parse(c.file)
	if err != nil {
		return nil, err
	}
	return c.finish(d.translate(c, parsed), d.params)
}

// newContext refuses what no dialect of the kit takes.
func newContext(request frontends.Request, options *Options) (*Context, error) {
	request.Target = cmp.Or(request.Target, frontends.Neo4j5)
	file := source.NewFile(request.Name, request.Text)
	switch limit, invalid := options.Limits.MaxRequestBytes, lex.InvalidUTF8(request.Text); {
	case request.Target != frontends.Neo4j5 && request.Target != frontends.Cypher25:
		return nil, source.Errorf(source.Span{}, "this dialect has no target %q; it has %s and %s",
			request.Target, frontends.Neo4j5, frontends.Cypher25)
	case request.Operation != "":
		return nil, source.Errorf(source.Span{}, "this dialect has no operations, so there is none named %q", request.Operation)
	case len(request.Text) > limit:
		return nil, source.Errorf(file.Span(0, 0), "the request is over %d bytes (Limits.MaxRequestBytes)", limit)
	case invalid >= 0:
		return nil, source.Errorf(file.Span(invalid, invalid+1), "the request is not valid UTF-8")
	}
	return &Context{Request: request, options: options, file: file}, nil
}
