package graphqlfilter

import (
	"errors"
	"fmt"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/current"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolve"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

// Options are the settings of a [Dialect].
type Options struct {
	Limits frontends.Limits

	// MaxFirst caps each list of nodes or relationships, at every level. A larger first
	// is refused, and none, or -1, means the cap. Zero means that there is no cap.
	MaxFirst int

	// Restrict holds conditions on the variable `this`, by the name of a node type,
	// interface, union or relationship type. To a request, whatever fails its condition
	// does not exist: at the root, in selections, in filters and counts, and in the
	// results of @cypher fields. What a @cypher statement reads on its way is the
	// statement's own affair.
	//
	// A condition's parameters take their values from [Dialect.WithParams], and never
	// from a request.
	Restrict map[string]ast.Expr
}

// A Dialect translates requests against one schema. It is a [frontends.Dialect], and is
// safe for concurrent use.
type Dialect struct {
	schema     *schema.Schema
	rules      *current.Rules
	limits     frontends.Limits
	maxFirst   int64
	restricted bool
	params     map[string]any
}

// New returns the dialect of a schema, or an error if the options do not fit it.
func New(s *Schema, options Options) (*Dialect, error) {
	if s == nil || s.model == nil {
		return nil, errors.New("the filter dialect needs a schema from LoadSchema")
	}
	if options.MaxFirst < 0 {
		return nil, errors.New("Options.MaxFirst cannot be negative")
	}
	rules, err := current.NewRules(s.model, options.Restrict)
	if err != nil {
		return nil, err
	}
	return &Dialect{
		schema: s.model, rules: rules, limits: options.Limits.WithDefaults(),
		maxFirst: int64(options.MaxFirst), restricted: len(options.Restrict) > 0,
	}, nil
}

// WithParams returns the same dialect with values for the application's own
// parameters: those of [Options.Restrict], and $cypherParams in @cypher statements. It
// is cheap enough to call for each request. A translation fails if it needs a parameter
// that has no value.
func (d *Dialect) WithParams(params map[string]any) *Dialect {
	with := *d
	with.params = params
	return &with
}

// Translate returns a statement for each root field of the request. It keeps nothing.
func (d *Dialect) Translate(request frontends.Request) (*frontends.Translation, error) {
	p, err := d.read(request)
	if err != nil {
		return nil, err
	}
	return p.Translate(request.Variables)
}

// Prepare parses and checks a request once, for any variables. It does not read
// request.Variables.
func (d *Dialect) Prepare(request frontends.Request) (*Prepared, error) {
	p, err := d.read(request)
	if err != nil {
		return nil, err
	}
	p.shapes = &cache{}
	return &p, nil
}

func (d *Dialect) read(request frontends.Request) (p Prepared, err error) {
	p = Prepared{dialect: d, target: request.Target, params: d.params}
	switch p.target {
	case "":
		p.target = frontends.Neo4j5
	case frontends.Neo4j5, frontends.Cypher25:
	case frontends.Reference, frontends.Reference2019:
		if d.restricted || d.maxFirst > 0 {
			return p, fmt.Errorf("the target %s cannot apply Options.Restrict or Options.MaxFirst", p.target)
		}
	default:
		return p, fmt.Errorf("the filter dialect has no target %q; it has %s, %s, %s and %s",
			p.target, frontends.Neo4j5, frontends.Cypher25, frontends.Reference, frontends.Reference2019)
	}
	p.request, err = resolve.Read(d.schema, request, d.limits, d.maxFirst)
	return p, err
}
