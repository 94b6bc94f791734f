package matchproject

import (
	"cmp"
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/planner"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/reference"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolve"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/source"
)

// Options are the settings of a [Dialect]. With the zero value, a request may read
// and write any node and relationship, but may not carry Cypher.
type Options struct {
	// ReadOnly refuses CREATE, UPDATE and DELETE.
	ReadOnly bool
	// Labels, unless it is nil, lists the only labels that a request may name, and
	// every node of a request must then name one. @detach then leaves a relationship
	// to any other node in place, so that the delete fails.
	Labels []string
	// Types does the same for relationships.
	Types []string
	// AllowCypher allows @cypher, with which a request carries a query of its own.
	// That query may only read, and sees only the listed Labels and Types.
	AllowCypher bool
	// Limits bound the size of a request.
	Limits frontends.Limits
	// Guard holds reads and writes to a tenant and a page size. A node with no label, or a
	// relationship with no type, is then any that the guard lists. It refuses @cypher.
	Guard *plan.Guard
}

// A Dialect translates requests. It is safe for concurrent use.
type Dialect struct {
	options resolved.Options
	params  map[string]any
}

// New returns the dialect with those options.
func New(options Options) *Dialect {
	options.Labels, options.Types = slices.Clone(options.Labels), slices.Clone(options.Types)
	return &Dialect{options: resolved.Options(options)}
}

// WithParams returns the same dialect with values for the parameters of [Options.Guard]. It is
// cheap enough to call for each request. A translation fails if it needs one that has no value.
func (d *Dialect) WithParams(params map[string]any) *Dialect { return &Dialect{d.options, params} }

// Translate returns the statements of a request, for [frontends.Neo4j5],
// [frontends.Cypher25] or [frontends.Reference].
func (d *Dialect) Translate(request frontends.Request) (*frontends.Translation, error) {
	request.Target = cmp.Or(request.Target, frontends.Neo4j5)
	lower := d.lower
	switch request.Target {
	case frontends.Neo4j5, frontends.Cypher25:
	case frontends.Reference:
		if lower = reference.Lower; d.options.Guard != nil {
			return nil, source.Errorf(source.Span{}, "the target %s cannot apply Options.Guard", request.Target)
		}
	default:
		return nil, source.Errorf(source.Span{}, "matchproject has no target %q; use %s, %s or %s",
			request.Target, frontends.Neo4j5, frontends.Cypher25, frontends.Reference)
	}
	options := d.options
	options.Limits = options.Limits.WithDefaults()
	document, err := graphql.ParseTruthy(request, options.Limits)
	if err != nil {
		return nil, err
	}
	r, err := resolve.Request(document, request, &options)
	if err != nil {
		return nil, err
	}
	return lower(r)
}

func (d *Dialect) lower(r *resolved.Request) (*frontends.Translation, error) {
	translation := &frontends.Translation{Statements: make([]frontends.Statement, len(r.Roots)), Warnings: r.Warnings}
	for i, root := range r.Roots {
		statement, err := plan.Lower(planner.Query(root, r.Options), plan.Options{Target: r.Target, Guard: r.Options.Guard, Params: d.params})
		if err != nil {
			return nil, r.Source.Errorf(root.At, "%v", err)
		}
		statement.Rank = root.Rank
		translation.Statements[i] = statement
	}
	return translation, nil
}
