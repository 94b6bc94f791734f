// Package guard says which conditions a node or a relationship must meet to be seen.
// Package plan applies them, and offers [Rules] to its users as plan.Guard.
package guard

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/target"
)

// This is the variable through which a condition sees its node or relationship.
const This = "this"

// Refusal is the text in the error with which a server fails a write that breaks the rules.
const Refusal = "refused: this write would leave a node or a relationship outside the guard"

// Rules are filled once, and then only read. The nil Rules hide nothing.
type Rules struct {
	labels, types table
	// closed refuses the names that are not listed, and holds a node to the conditions of
	// all its labels. Otherwise only those count that it is asked for by.
	closed     bool
	maxRows    int64
	parameters []string
}

type table struct {
	listed       []string
	restrictions []Restriction // one for each distinct condition, with all its names in Only
}

// A Restriction is a condition on [This].
type Restriction struct {
	Condition ast.Expr
	// Only holds the labels or types that it is for, or is nil if it is for every match.
	Only []string
}

// New returns rules that list nothing yet. A maxRows of zero is no cap.
func New(closed bool, maxRows int) *Rules { return &Rules{closed: closed, maxRows: int64(maxRows)} }

// AddLabels lists labels, with a condition that their nodes must meet.
func (r *Rules) AddLabels(condition ast.Expr, labels ...string) error {
	return r.add(&r.labels, ast.Path(lower.Node(ast.Var(This), "")), condition, labels)
}

// AddType lists a type, with a condition that its relationships must meet.
func (r *Rules) AddType(condition ast.Expr, name string) error {
	pattern := lower.Step(nil, lower.Relationship(ast.Var(This), "", ast.Outgoing), lower.Node(nil, ""))
	return r.add(&r.types, pattern, condition, []string{name})
}

func (r *Rules) add(t *table, binding *ast.Pattern, condition ast.Expr, names []string) error {
	if slices.Contains(names, "") {
		return errors.New("the name is empty")
	}
	condition, err := check(binding, condition)
	if err != nil {
		return err
	}
	if t.listed = append(t.listed, names...); lower.IsBoolean(condition, true) {
		return nil
	}
	for n := range ast.Preorder(condition) {
		if p, ok := n.(*ast.Parameter); ok && !slices.Contains(r.parameters, p.Name) {
			r.parameters = append(r.parameters, p.Name)
		}
	}
	i := slices.IndexFunc(t.restrictions, func(old Restriction) bool { return ast.Equal(old.Condition, condition) })
	if i < 0 {
		i, t.restrictions = len(t.restrictions), append(t.restrictions, Restriction{Condition: condition})
	}
	t.restrictions[i].Only = append(t.restrictions[i].Only, names...)
	return nil
}

// check returns a copy of a condition in today's syntax, if it is valid after the pattern.
func check(binding *ast.Pattern, condition ast.Expr) (ast.Expr, error) {
	if _, err := render.Compact(condition); err != nil {
		return nil, err
	}
	query, err := target.Convert(ast.Clauses(lower.Match(binding, condition), lower.Return(ast.Var(This), nil)), target.Options{})
	if err == nil {
		err = scope.Check(query).Err()
	}
	if err != nil {
		return nil, err
	}
	return ast.Bare(query.Clauses[0].(*ast.Match).Where), nil
}

// Closed reports whether all that is not listed is refused.
func (r *Rules) Closed() bool { return r != nil && r.closed }

// HidesNothing reports whether every node and relationship can be seen.
func (r *Rules) HidesNothing() bool {
	return r == nil || !r.closed && len(r.labels.restrictions)+len(r.types.restrictions) == 0
}

// IsZero reports whether the rules neither hide nor cap anything.
func (r *Rules) IsZero() bool { return r.HidesNothing() && r.MaxRows() == 0 }

// HidesEveryRelationship reports whether no type may be reached.
func (r *Rules) HidesEveryRelationship() bool { return r.Closed() && len(r.types.listed) == 0 }

// MaxRows returns the cap on a list, or zero.
func (r *Rules) MaxRows() int64 {
	if r == nil {
		return 0
	}
	return r.maxRows
}

// CheckLimit refuses a limit that is over the cap.
func (r *Rules) CheckLimit(limit int64) error {
	if most := r.MaxRows(); most > 0 && limit > most {
		return fmt.Errorf("the limit can be at most %d (Rules.MaxRows)", most)
	}
	return nil
}

// Parameters returns the names of those that the conditions read.
func (r *Rules) Parameters() []string {
	if r == nil {
		return nil
	}
	return r.parameters
}

// Node returns the labels to match for a node with any of those given, and what the node
// must then meet. With none given, it is any node that can be seen.
func (r *Rules) Node(labels ...string) ([]string, []Restriction, error) {
	if r == nil {
		return labels, nil, nil
	}
	labels, err := r.admit(&r.labels, labels, "label", "Rules.Labels")
	return labels, r.labels.restrictionsOn(labels, r.closed), err
}

// Relationship is [Rules.Node] for a relationship. The empty name is any type.
func (r *Rules) Relationship(name string) (types []string, _ []Restriction, err error) {
	if name != "" {
		types = []string{name}
	}
	if r == nil {
		return types, nil, nil
	}
	types, err = r.admit(&r.types, types, "type", "Rules.Types")
	return types, r.types.restrictionsOn(types, false), err
}

func (r *Rules) admit(t *table, names []string, kind, option string) ([]string, error) {
	switch {
	case !r.closed:
		return names, nil
	case len(names) == 0 && len(t.listed) == 0:
		return nil, fmt.Errorf("no %s is restricted or open (%s)", kind, option)
	case len(names) == 0:
		return t.listed, nil
	}
	for _, name := range names {
		if !slices.Contains(t.listed, name) {
			return nil, fmt.Errorf("the %s %q is neither restricted nor open (%s)%s", kind, name, option, suggest.Hint(name, t.listed))
		}
	}
	return names, nil
}

// restrictionsOn returns those that can apply to a match of any of the names. If others
// is set, the match may have other names too.
func (t *table) restrictionsOn(names []string, others bool) (applying []Restriction) {
	for _, r := range t.restrictions {
		covered := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(r.Only, name) })
		switch {
		case len(covered) == len(names) && len(names) > 0:
			applying = append(applying, Restriction{Condition: r.Condition})
		case others || len(names) == 0:
			applying = append(applying, r)
		case len(covered) > 0:
			applying = append(applying, Restriction{r.Condition, covered})
		}
	}
	return applying
}

// WithMaxRows returns the same rules with another cap.
func (r *Rules) WithMaxRows(maxRows int) *Rules {
	if r == nil {
		return New(false, maxRows)
	}
	capped := *r
	capped.maxRows = int64(maxRows)
	return &capped
}
