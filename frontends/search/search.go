package search

import (
	"errors"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// Options are the settings of a dialect. The zero value is the default.
type Options struct {
	// AllowList is all that a search can test, sort by or return. If it is nil, that
	// is any label and any property.
	AllowList dsl.AllowList
	Limits    frontends.Limits
	// MaxSteps bounds the relationships that one field follows. The default is 5.
	MaxSteps int
	// MaxRows is the greatest limit that a search may ask for, and the limit of one
	// that asks for none. By default there is no such bound.
	MaxRows int
	// Guard holds every search to a tenant and a page size, in place of MaxRows. It must list
	// all that the AllowList has.
	Guard *plan.Guard
}

// A Dialect translates searches. It is safe for concurrent use.
type Dialect struct{ kit *dsl.Dialect[request] }

// New returns the dialect, or the mistake in the allow-list.
func New(options Options) (_ *Dialect, err error) {
	if options.MaxRows > 0 {
		if options.Guard != nil {
			return nil, errors.New("Options.Guard takes the place of Options.MaxRows; set Rules.MaxRows")
		}
		if options.Guard, err = plan.NewGuard(plan.Rules{MaxRows: options.MaxRows}); err != nil {
			return nil, err
		}
	}
	kit, err := dsl.New(func(c *dsl.Context, r *request) dsl.Result { return translate(c, r, options.MaxRows) }, dsl.Options{
		AllowList: options.AllowList,
		Limits:    options.Limits,
		MaxSteps:  options.MaxSteps,
		Guard:     options.Guard,
		Operators: map[string]dsl.Operator{
			"=": dsl.Equal, "!=": dsl.NotEqual, "<>": dsl.NotEqual,
			"<": dsl.Less, "<=": dsl.LessOrEqual, ">": dsl.Greater, ">=": dsl.GreaterOrEqual,
		},
	})
	if err != nil {
		return nil, err
	}
	return &Dialect{kit}, nil
}

// WithParams returns the same dialect with values for the parameters of [Options.Guard]. It is
// cheap enough to call for each request. A translation fails if it needs one that has no value.
func (d *Dialect) WithParams(params map[string]any) *Dialect {
	return &Dialect{d.kit.WithParams(params)}
}

// Translate returns one statement, for the target neo4j5 or cypher25.
func (d *Dialect) Translate(r frontends.Request) (*frontends.Translation, error) {
	return d.kit.Translate(r)
}

// The grammar takes more than is valid, so that what is missing can be named.
type request struct {
	Label dsl.Word         `parser:"@@?"`
	Terms *dsl.Terms[term] `parser:"@@?"`
}

type term struct {
	Field dsl.Name `parser:"@@"`
	Colon bool     `parser:"@':'?"`
	Op    dsl.Op   `parser:"@@?"`
	Value dsl.Word `parser:"@@?"`
}

// A search is a request on its way to a query.
type search struct {
	*dsl.Context
	node *dsl.Node
}

func translate(c *dsl.Context, r *request, maxRows int) dsl.Result {
	label, ok := r.Label.Name()
	if !ok {
		c.Errorf(r.Label.Span, "a search starts with a label, as in Person name:Jan")
	}
	s := search{c, c.Node(label)}
	settings := r.Terms.Extract(isSetting)
	s.node.Where(r.Terms.Condition(s.condition))
	s.page(settings, maxRows)
	return dsl.Answer(s.node.List(s.node.Name))
}
