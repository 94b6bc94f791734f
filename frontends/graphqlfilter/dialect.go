package graphqlfilter

import (
	"errors"
	"fmt"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolve"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// Options are the settings of a [Dialect].
type Options struct {
	Limits frontends.Limits

	// Guard holds every request to a tenant and a page size. It must list each node type and
	// each relationship type of the schema, as restricted or as open. What a @cypher statement
	// reads on its way is the statement's own affair; what it returns is guarded.
	Guard *plan.Guard

	// MaxFirst is [plan.Rules.MaxRows] for a dialect with no Guard. A larger first is
	// refused, and none, or -1, means the cap.
	MaxFirst int

	// Restrict holds conditions on the variable `this`, by the name of a node type,
	// interface, union or relationship type, for a dialect with no Guard.
	//
	// Prefer Guard. Here a type that is not listed is open, and a node meets only the
	// conditions of the type that it is asked for as.
	Restrict map[string]ast.Expr
}

// A Dialect translates requests against one schema. It is a [frontends.Dialect], and is
// safe for concurrent use.
type Dialect struct {
	schema *schema.Schema
	rules  *guard.Rules // may be nil
	first  resolve.Cap
	limits frontends.Limits
	params map[string]any
	late   map[string]any // see lateParams
}

// New returns the dialect of a schema, or an error if the options do not fit it.
func New(s *Schema, options Options) (*Dialect, error) {
	if s == nil || s.model == nil {
		return nil, errors.New("the filter dialect needs a schema from LoadSchema")
	}
	rules, err := rulesOf(s.model, options)
	if err != nil {
		return nil, err
	}
	first := resolve.Cap{Most: rules.MaxRows(), Option: "MaxFirst"}
	if options.Guard != nil {
		first.Option = "Rules.MaxRows"
	}
	return &Dialect{schema: s.model, rules: rules, first: first, limits: options.Limits.WithDefaults(), late: lateParams(rules.Parameters())}, nil
}

// WithParams returns the same dialect with values for the application's own
// parameters: those of the guard's conditions, and $cypherParams in @cypher statements. It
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
		if d.rules != nil {
			return p, fmt.Errorf("the target %s cannot apply Options.Restrict, Options.MaxFirst or Options.Guard", p.target)
		}
	default:
		return p, fmt.Errorf("the filter dialect has no target %q; it has %s, %s, %s and %s",
			p.target, frontends.Neo4j5, frontends.Cypher25, frontends.Reference, frontends.Reference2019)
	}
	p.request, err = resolve.Read(d.schema, request, d.limits, d.first)
	return p, err
}
