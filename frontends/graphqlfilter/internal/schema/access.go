package schema

import (
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/internal/suggest"
)

// An Access is a use of an access directive. Equal ones are one value.
type Access struct {
	Directive string
	// Values holds the names and texts in its arguments, such as roles.
	Values []string
}

var accessDirectives = []string{"isAuthenticated", "hasRole", "hasScope"}

// isAccess is also true of @auth, and of a name that is a slip away from an access directive's,
// since to pass over one would leave open what it guards.
func isAccess(directive string) bool {
	return directive == "auth" || slices.Contains(accessDirectives, directive) || suggest.Nearest(directive, accessDirectives) != ""
}

// readAccess gives each field all the rules that its use must pass: its own, and those of its
// type and of what it leads to. What holds for an interface holds for its members, and the
// other way round, since a request for either may get the same node.
func (l *loader) readAccess() {
	known := map[string]*Access{}
	read := func(rules []*Access, directives gql.DirectiveList) []*Access {
		for _, use := range directives {
			if !isAccess(use.Name) {
				continue
			}
			rule := &Access{use.Name, l.accessValues(use)}
			key := rule.Directive + "\x00" + strings.Join(rule.Values, "\x00")
			if known[key] == nil {
				known[key] = rule
			}
			rules = withRules(rules, known[key])
		}
		return rules
	}
	for _, t := range l.Types {
		for _, relative := range l.relatives(t) {
			t.access = read(t.access, relative.definition.Directives)
		}
	}
	for _, t := range l.Types {
		relatives := l.relatives(t)
		for _, f := range t.Fields {
			f.Access = slices.Clip(t.access)
			for _, relative := range relatives {
				if same := relative.byName[f.Name]; same != nil {
					f.Access = read(f.Access, same.definition.Directives)
				}
			}
			for _, reached := range []*Type{f.Target, f.Far} {
				if reached != nil {
					f.Access = withRules(f.Access, reached.access...)
				}
			}
		}
	}
}

// relatives returns the types whose rules hold for t.
func (l *loader) relatives(t *Type) []*Type {
	all := []*Type{t}
	for _, member := range t.Members {
		all = append(append(all, member), member.Parents...)
	}
	if t.Origin != nil {
		all = append(all, t.Origin)
		for _, name := range t.Origin.definition.Interfaces { // of which it need not be a member
			if parent := l.Named[name]; parent != nil {
				all = append(all, parent)
			}
		}
	}
	return all
}

func withRules(rules []*Access, more ...*Access) []*Access {
	for _, rule := range more {
		if !slices.Contains(rules, rule) {
			rules = append(slices.Clip(rules), rule)
		}
	}
	return rules
}

func (l *loader) accessValues(use *gql.Directive) (values []string) {
	for _, argument := range use.Arguments {
		values = appendLeaves(values, argument.Value)
	}
	for _, declared := range l.document.Directives.ForName(use.Name).Arguments {
		if declared.DefaultValue != nil && use.Arguments.ForName(declared.Name) == nil {
			values = appendLeaves(values, declared.DefaultValue)
		}
	}
	return values
}

func appendLeaves(leaves []string, literal *gql.Value) []string {
	if literal.Kind != gql.ListValue && literal.Kind != gql.ObjectValue && literal.Kind != gql.NullValue {
		return append(leaves, literal.Raw)
	}
	for _, child := range literal.Children {
		leaves = appendLeaves(leaves, child.Value)
	}
	return leaves
}
