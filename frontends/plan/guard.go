package plan

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
)

// Rules are what an application holds every request to.
//
// If Labels or Types is set, a request can reach only what the two list. Each entry is
// [Open], or a condition on the variable `this`. To a request, whatever fails a condition
// does not exist, and a node must meet the conditions of all its labels, whichever it was
// asked for by. A write that would leave what it wrote failing one fails its transaction.
//
// The parameters of a condition take their values from [Options.Params], and never from a
// request.
type Rules struct {
	Labels map[string]ast.Expr
	Types  map[string]ast.Expr
	// MaxRows caps each list of nodes or relationships, at every level. A larger limit is
	// refused, and none means the cap. It cuts what a write yields, and not what it reaches.
	// Zero means that there is no cap.
	MaxRows int
}

// Open returns the condition for a label or a type that every tenant may read and write.
func Open() ast.Expr { return &ast.Boolean{Value: true} }

// A Guard is [Rules] that have been checked. It is safe for concurrent use.
type Guard guard.Rules

// NewGuard returns the guard of some rules, or the first mistake in them.
func NewGuard(rules Rules) (*Guard, error) {
	closed := rules.Labels != nil || rules.Types != nil
	switch {
	case rules.MaxRows < 0:
		return nil, errors.New("Rules.MaxRows cannot be negative")
	case rules.MaxRows == 0 && !closed:
		return nil, errors.New("the rules guard nothing; set Labels or MaxRows")
	}
	checked := guard.New(closed, rules.MaxRows)
	for _, label := range slices.Sorted(maps.Keys(rules.Labels)) {
		if err := checked.AddLabels(rules.Labels[label], label); err != nil {
			return nil, fmt.Errorf("Rules.Labels[%q]: %w", label, err)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(rules.Types)) {
		if err := checked.AddType(rules.Types[name], name); err != nil {
			return nil, fmt.Errorf("Rules.Types[%q]: %w", name, err)
		}
	}
	return (*Guard)(checked), nil
}
