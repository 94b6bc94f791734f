package guard

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A Stamp is a property that a condition leaves only one value for, as this.tenant = $tenant
// does. A dialect can set it on what it creates. The condition is still checked afterwards.
type Stamp struct {
	Key string
	// Value reads nothing but the application's parameters.
	Value ast.Expr
}

// NodeStamps returns those of a node with all of the labels.
func (r *Rules) NodeStamps(labels ...string) []Stamp {
	if r == nil {
		return nil
	}
	return r.labels.stamps(labels)
}

// RelationshipStamps returns those of a relationship.
func (r *Rules) RelationshipStamps(name string) []Stamp {
	if r == nil {
		return nil
	}
	return r.types.stamps([]string{name})
}

func (t *table) stamps(names []string) (stamps []Stamp) {
	for _, r := range t.restrictions {
		if slices.ContainsFunc(names, func(name string) bool { return slices.Contains(r.Only, name) }) {
			stamps = appendStamps(stamps, r.Condition)
		}
	}
	return stamps
}

func appendStamps(stamps []Stamp, condition ast.Expr) []Stamp {
	switch c := condition.(type) {
	case *ast.Logical:
		for _, operand := range c.Operands {
			if c.Op == ast.And {
				stamps = appendStamps(stamps, operand)
			}
		}
	case *ast.Comparison:
		if len(c.Ops) != 1 || c.Ops[0] != ast.Eq {
			break
		}
		for i, side := range c.Operands {
			key, other := ownKey(side), c.Operands[1-i]
			if key != "" && isParameter(other) && !slices.ContainsFunc(stamps, func(s Stamp) bool { return s.Key == key }) {
				stamps = append(stamps, Stamp{key, other})
			}
		}
	}
	return stamps
}

// ownKey returns the key of this.key, or "".
func ownKey(e ast.Expr) string {
	if p, ok := e.(*ast.Property); ok {
		if v, ok := p.Subject.(*ast.Variable); ok && v.Name == This {
			return p.Key
		}
	}
	return ""
}

// isParameter is true of $tenant, and of $cypherParams.user.tenant.
func isParameter(e ast.Expr) bool {
	if p, ok := e.(*ast.Property); ok {
		return isParameter(p.Subject)
	}
	_, ok := e.(*ast.Parameter)
	return ok
}
