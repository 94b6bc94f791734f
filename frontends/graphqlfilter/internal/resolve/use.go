package resolve

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/source"
)

// Every way in which a request can read or write a field goes through this file: a selection, a
// filter key, a sort key, a search, an aggregate, and an argument of a mutation.

// need notes the access rules of a field.
func (r *resolver) need(f *schema.Field, at *gql.Position) {
	for _, rule := range f.Access {
		if !slices.ContainsFunc(r.root.Needs, func(n resolved.Need) bool { return n.Access == rule }) {
			r.root.Needs = append(r.root.Needs, resolved.Need{Access: rule, Field: f, At: at})
		}
	}
}

// use notes that the query reads a field from the graph, and refuses it if it cannot.
func (r *resolver) use(f *schema.Field, at *gql.Position) {
	switch r.need(f, at); {
	case r.settings.Resolved[f] && !r.trusted:
		r.refuse(at, nil, "%s has a resolver, so the database cannot filter, sort or aggregate by it", f.Arguments.Name)
	case f.Fault != nil:
		r.refuse(at, f.Fault, "%s cannot be served", f.Arguments.Name)
	case f.Of != nil:
		r.use(f.Of, at)
	}
}

// compare is use for a key of a filter. It reports whether the key has a meaning.
func (r *resolver) compare(key *schema.Key, at *gql.Position) bool {
	if key.Fault != nil {
		r.refuse(at, key.Fault, "the key %q cannot be served", key.Name)
	} else if key.Field != nil {
		r.use(key.Field, at)
	}
	return key.Fault == nil
}

// store is compare for a key of a mutation, which is about the property whether or not a
// resolver stands between it and a client.
func (r *resolver) store(key *schema.Key, at *gql.Position) bool {
	r.trusted = true
	defer func() { r.trusted = false }()
	return r.compare(key, at)
}

// refuse fails the root at hand. The cause may quote Cypher, so it is kept apart.
func (r *resolver) refuse(at *gql.Position, cause *source.Error, format string, args ...any) {
	if r.root.Fault == nil {
		r.root.Fault, r.root.Cause = r.Source.Errorf(at, format, args...), cause
	}
}

// checkMutation refuses a root that would write what the guard cannot check, or write nothing in silence.
func (r *resolver) checkMutation() {
	switch f := r.root.Field; {
	case r.Root != r.schema.Mutation, r.settings.Resolved[f]:
	case r.settings.Untrusted[f]:
		r.refuse(r.root.At, nil, "%s is Cypher that the guard cannot check, and it is not among Options.TrustedMutations", f.Arguments.Name)
	case f.Kind == schema.Ignored:
		r.refuse(r.root.At, nil, "%s is not for the database (@neo4j_ignore), and has no resolver", f.Arguments.Name)
	}
}
