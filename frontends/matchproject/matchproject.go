package matchproject

import (
	"cmp"
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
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
}

// restricted reports whether there is anything that a request must not do.
func (o *Options) restricted() bool { return o.ReadOnly || o.Labels != nil || o.Types != nil }

// A Dialect translates requests. It is safe for concurrent use.
type Dialect struct {
	options Options
}

// New returns the dialect with those options.
func New(options Options) *Dialect {
	options.Labels, options.Types = slices.Clone(options.Labels), slices.Clone(options.Types)
	return &Dialect{options}
}

// Translate returns the statements of a request, for [frontends.Neo4j5],
// [frontends.Cypher25] or [frontends.Reference].
func (d *Dialect) Translate(request frontends.Request) (*frontends.Translation, error) {
	request.Target = cmp.Or(request.Target, frontends.Neo4j5)
	var lowering func(*plan) (*frontends.Translation, error)
	switch request.Target {
	case frontends.Neo4j5, frontends.Cypher25:
		lowering = lowerPlan
	case frontends.Reference:
		lowering = lowerReference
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
	p, err := resolve(document, request, &options)
	if err != nil {
		return nil, err
	}
	return lowering(p)
}
