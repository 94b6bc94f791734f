package graphqlfilter

import (
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/compile"
)

// A Prepared is a request that is known to be valid. It is safe for concurrent use.
//
// Its Cypher depends on the shape of the variables, such as which keys a filter has, and
// not on their values. It keeps the Cypher for a bounded number of shapes, so that most
// translations only check the variables and fill in the parameters.
type Prepared compile.Prepared

// WithParams is [Dialect.WithParams] for a prepared request. The two share what is kept.
func (p *Prepared) WithParams(params map[string]any) *Prepared {
	with := compile.Prepared(*p)
	with.Caller().Params = params
	return (*Prepared)(&with)
}

// WithAccess is [Dialect.WithAccess] for a prepared request. The two share what is kept.
func (p *Prepared) WithAccess(allows func(Access) bool) *Prepared {
	with := compile.Prepared(*p)
	with.Caller().Allows = compile.Check(allows)
	return (*Prepared)(&with)
}

// Translate returns what [Dialect.Translate] does for the request with those variables.
func (p *Prepared) Translate(variables map[string]any) (*frontends.Translation, error) {
	return (*compile.Prepared)(p).Translate(variables)
}
