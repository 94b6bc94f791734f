package resolve

import (
	"reflect"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// A reader gives the parts of a request, and refuses those that it is not told to
// expect: with no schema, that is all that keeps a misspelt condition from being
// dropped. It keeps the first fault, and finds no more fields after that.
type reader struct {
	document  *graphql.Document
	options   *resolved.Options
	collector graphql.Collector
	variables variables
	warnings  source.Errors
	warned    map[*gql.Position]bool
	err       error
}

// directiveArguments lists the arguments of each directive but @where, whose
// arguments are properties.
var directiveArguments = map[string][]string{
	"node":     {"label"},
	"edge":     {"type", "direction"},
	"paginate": {"skip", "limit"},
	"cypher":   {"statement", "arguments"},
	"validate": {"type", "minLength", "maxLength", "regex", "min", "max", "required", "error"},
}

func (r *reader) start(given map[string]any) {
	r.collector = graphql.Collector{
		Document: r.document,
		Variable: func(use *gql.Value) (any, error) {
			if !r.variables.has(use.Raw) {
				return nil, r.err // this is how an argument is made optional
			}
			value := r.value(use)
			return value, r.err
		},
		Applies: func(typeName string, at *gql.Position) (bool, error) {
			if typeName != "DGQL" {
				return false, r.document.Errorf(at, `a fragment must be "on DGQL", not "on %s"`, typeName)
			}
			return true, nil
		},
	}
	r.warnings = slices.Clone(r.document.Warnings)
	r.declare(given)
}

func (r *reader) failf(at *gql.Position, format string, args ...any) {
	if r.err == nil {
		r.err = r.document.Errorf(at, format, args...)
	}
}

// warnf warns once of each place, however often its fragment is spread.
func (r *reader) warnf(at *gql.Position, format string, args ...any) {
	if r.warned == nil {
		r.warned = map[*gql.Position]bool{}
	}
	if !r.warned[at] {
		r.warned[at] = true
		r.warnings = append(r.warnings, source.Warningf(r.document.Span(at), format, args...))
	}
}

// unexpected refuses a name that is not among those expected.
func (r *reader) unexpected(at *gql.Position, owner, kind, name string, expected []string) {
	if r.err != nil {
		return
	}
	hint := suggest.Hint(name, expected)
	if hint == "" && len(expected) > 0 {
		hint = "; it takes " + strings.Join(expected, ", ")
	}
	r.failf(at, "%s takes no %s %q%s", owner, kind, name, hint)
}

// children returns the fields in the braces of the parents.
func (r *reader) children(parents ...*gql.Field) []*gql.Field {
	return r.collect(r.collector, parents)
}

// written is children, with those that @skip and @include leave out.
func (r *reader) written(parents []*gql.Field) []*gql.Field {
	everything := r.collector
	everything.Unconditional = true
	return r.collect(everything, parents)
}

// leftOut returns a field of that name that @skip or @include took from the braces
// of the parents, or nil.
func (r *reader) leftOut(name string, kept []*gql.Field, parents ...*gql.Field) *gql.Field {
	named := func(f *gql.Field) bool { return f.Name == name }
	if slices.ContainsFunc(kept, named) {
		return nil
	}
	written := r.written(parents)
	if i := slices.IndexFunc(written, named); i >= 0 {
		return written[i]
	}
	return nil
}

func (r *reader) collect(collector graphql.Collector, parents []*gql.Field) []*gql.Field {
	if r.err != nil {
		return nil
	}
	sets := make([]gql.SelectionSet, len(parents))
	for i, parent := range parents {
		sets[i] = parent.SelectionSet
	}
	fields, err := collector.Fields(sets...)
	if r.err == nil {
		r.err = err
	}
	return fields
}

// block returns the fields of a keyword that takes braces and nothing else.
func (r *reader) block(f *gql.Field) []*gql.Field {
	r.keyword(f)
	return r.children(f)
}

func (r *reader) keyword(f *gql.Field) {
	r.arguments(f.Name, f.Arguments)
	r.directives(f)
	if len(f.SelectionSet) == 0 {
		r.failf(f.Position, "%[1]s needs braces with something in them: %[1]s { … }", f.Name)
	}
}

// leaf refuses braces after a field.
func (r *reader) leaf(f *gql.Field, place string) {
	if len(f.SelectionSet) > 0 {
		r.failf(f.Position, "%q takes no braces in %s", f.Name, place)
	}
}

// arguments refuses any argument but those allowed.
func (r *reader) arguments(owner string, arguments gql.ArgumentList, allowed ...string) {
	for _, argument := range arguments {
		if !slices.Contains(allowed, argument.Name) {
			r.unexpected(argument.Position, owner, "argument", argument.Name, allowed)
		}
	}
}

// directives refuses any directive but those allowed, and checks their arguments.
func (r *reader) directives(f *gql.Field, allowed ...string) {
	for _, d := range f.Directives {
		switch {
		case r.err != nil || graphql.IsConditional(d):
		case !slices.Contains(allowed, d.Name):
			r.unexpectedDirective(f, d, allowed)
		case d.Name != "where" && d.Name != "validate" && f.Directives.ForName(d.Name) != d:
			r.failf(d.Position, "@%s is given twice", d.Name)
		case len(d.Arguments) == 0 && (d.Name == "where" || d.Name == "validate" || d.Name == "paginate"):
			r.failf(d.Position, "@%s needs an argument", d.Name)
		case d.Name != "where":
			r.arguments("@"+d.Name, d.Arguments, directiveArguments[d.Name]...)
		}
	}
}

func (r *reader) unexpectedDirective(f *gql.Field, d *gql.Directive, allowed []string) {
	var expected []string
	for _, name := range slices.Concat(allowed, []string{"skip", "include"}) {
		expected = append(expected, "@"+name)
	}
	r.unexpected(d.Position, "here, "+f.Name, "directive", "@"+d.Name, expected)
}

// oneOf returns the only directive of f that has one of the names, or "".
func (r *reader) oneOf(f *gql.Field, names ...string) (found string) {
	for _, d := range f.Directives {
		if !slices.Contains(names, d.Name) {
			continue
		}
		if found != "" {
			r.failf(d.Position, "@%s and @%s cannot stand together", found, d.Name)
		}
		found = d.Name
	}
	return found
}

func has(f *gql.Field, directive string) bool { return f.Directives.ForName(directive) != nil }

// argumentsOf returns the arguments of a directive of f; none if it is not there.
func argumentsOf(f *gql.Field, directive string) gql.ArgumentList {
	if d := f.Directives.ForName(directive); d != nil {
		return d.Arguments
	}
	return nil
}

// merged groups the fields by response key, as GraphQL does. Those of a group must
// differ only in their braces, so that the first can speak for all.
func (r *reader) merged(fields []*gql.Field) [][]*gql.Field {
	groups := graphql.Group(fields)
	for _, same := range groups {
		if len(same) == 1 {
			continue
		}
		first := r.signature(same[0])
		for _, f := range same[1:] {
			if !reflect.DeepEqual(first, r.signature(f)) {
				r.failf(f.Position, "%q is asked for twice, in different ways; give one an alias, as in other: %s", f.Alias, f.Name)
			}
		}
	}
	return groups
}

// A signature is all of a field but its alias and the content of its braces.
type signature struct {
	name       string
	hasBraces  bool
	arguments  map[string]any
	directives map[string][]map[string]any
}

func (r *reader) signature(f *gql.Field) signature {
	values := func(arguments gql.ArgumentList) map[string]any {
		byName := make(map[string]any, len(arguments))
		for _, argument := range arguments {
			byName[argument.Name] = r.value(argument.Value)
		}
		return byName
	}
	s := signature{f.Name, len(f.SelectionSet) > 0, values(f.Arguments), map[string][]map[string]any{}}
	for _, d := range f.Directives {
		if !graphql.IsConditional(d) {
			s.directives[d.Name] = append(s.directives[d.Name], values(d.Arguments))
		}
	}
	return s
}
