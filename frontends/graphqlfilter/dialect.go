package graphqlfilter

import (
	"errors"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/compile"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolve"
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

	// TrustedMutations names the @cypher fields of Mutation that keep to the caller's tenant by
	// themselves, through $cypherParams. No condition of Guard or Restrict reaches into a statement,
	// so under one the others are refused.
	TrustedMutations []string
}

// An Access is a rule in the schema, such as @hasRole(roles: [admin, editor]).
type Access struct {
	// Directive is its name: "isAuthenticated", "hasRole" or "hasScope", or one of the application's
	// that looks like them. A check should refuse any that it does not know.
	Directive string
	// Values holds the roles or scopes that it lists. In the original, any one of them is enough.
	Values []string
}

// A Dialect translates requests against one schema. It is a [frontends.Dialect], and is
// safe for concurrent use.
type Dialect compile.Dialect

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
	untrusted, err := untrustedMutations(s.model, rules, options.TrustedMutations)
	if err != nil {
		return nil, err
	}
	settings := resolve.Settings{Schema: s.model, Limits: options.Limits.WithDefaults(), First: first, Untrusted: untrusted}
	return (*Dialect)(compile.New(settings, rules)), nil
}

// WithParams returns the same dialect with values for the application's own
// parameters: those of the guard's conditions, and $cypherParams in @cypher statements. It
// is cheap enough to call for each request. A translation fails if it needs a parameter
// that has no value.
func (d *Dialect) WithParams(params map[string]any) *Dialect {
	with := compile.Dialect(*d)
	with.Caller().Params = params
	return (*Dialect)(&with)
}

// WithAccess returns the same dialect for a caller who passes the rules that allows is true of. A
// request that uses what another rule guards is refused; without a check, that is every rule.
func (d *Dialect) WithAccess(allows func(Access) bool) *Dialect {
	with := compile.Dialect(*d)
	with.Caller().Allows = compile.Check(allows)
	return (*Dialect)(&with)
}

// Translate returns a statement for each root field of the request, and for some mutations one
// more that has no name. It keeps nothing.
func (d *Dialect) Translate(request frontends.Request) (*frontends.Translation, error) {
	p, err := (*compile.Dialect)(d).Read(request)
	if err != nil {
		return nil, err
	}
	return p.Translate(request.Variables)
}

// Prepare parses and checks a request once, for any variables. It does not read
// request.Variables.
func (d *Dialect) Prepare(request frontends.Request) (*Prepared, error) {
	p, err := (*compile.Dialect)(d).Prepare(request)
	return (*Prepared)(p), err
}
