package plan

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/scope"
)

// inline copies a guard's condition, a formula or the query of a call into the statement:
// this.age > $min becomes p.age > $min2. Each variable that is not in the map gets a new name,
// which is added to it, so that it neither hides one of the statement's nor is taken for one.
func inline[N ast.Node](l *lowering, tree N, variables map[string]*ast.Variable, parameter func(name string) ast.Expr) N {
	rename := func(v *ast.Variable) *ast.Variable {
		if variables[v.Name] == nil {
			variables[v.Name] = l.names.Rename(v.Name)
		}
		return variables[v.Name]
	}
	tree, err := ast.Rewrite(tree, func(c *ast.Cursor) bool {
		switch n := c.Node().(type) {
		case *ast.Variable:
			c.Replace(rename(n))
		case *ast.Parameter:
			c.Replace(parameter(n.Name))
		case *ast.VariableSelector: // in m {name}, the variable is also the key
			if v := n.Variable; v != nil && rename(v).Name != v.Name {
				c.Replace(&ast.MapEntry{Key: v.Name, Value: rename(v)})
			}
		case *ast.YieldItem: // and in YIELD name, also the column
			if v := n.Variable; v != nil && n.Column == "" && rename(v).Name != v.Name {
				c.Replace(&ast.YieldItem{Column: v.Name, Variable: rename(v)})
			}
		default:
			if mayAggregate(n) {
				l.aggregates++
			}
		}
		return true
	}, nil)
	l.fail(err)
	return tree
}

func (l *lowering) formula(scope *binding, f *Formula) ast.Expr {
	if isNil(f.Tree) {
		l.failf("a formula has no tree")
		return &ast.Null{}
	}
	variables, hasOwn := map[string]*ast.Variable{}, false
	l.checkFormula(f.Tree, false, func(v *ast.Variable) {
		if name, outer := f.Variables[v.Name]; outer || v.Name == guard.This {
			variables[v.Name] = l.variable(scope, name)
		} else {
			hasOwn = true
		}
	})
	if hasOwn {
		l.fail(checkScope(f.Tree, variables))
	}
	filled := make(map[string]ast.Expr, len(f.Params))
	tree := inline(l, f.Tree, variables, func(name string) ast.Expr {
		if _, given := f.Params[name]; !given {
			l.failf("a formula has no value for $%s", name)
		}
		if filled[name] == nil {
			filled[name] = l.value(scope, f.Params[name])
		}
		return filled[name]
	})
	if len(filled) < len(f.Params) {
		unread := slices.DeleteFunc(slices.Sorted(maps.Keys(f.Params)), func(name string) bool { return filled[name] != nil })
		l.failf("a formula does not read $%s", unread[0])
	}
	return tree
}

// checkScope refuses a variable that neither the tree nor the plan binds.
func checkScope(tree ast.Expr, outer map[string]*ast.Variable) error {
	var clauses []ast.Clause
	for name := range outer { // a parameter has no known type, so it can stand for a node or a relationship
		clauses = append(clauses, &ast.Unwind{List: ast.Param(name), Variable: ast.Var(name)})
	}
	return scope.Check(ast.Clauses(append(clauses, lower.Return(tree, nil))...)).Err()
}

// checkFormula refuses what a formula may not hold, and passes on each variable.
func (l *lowering) checkFormula(tree ast.Node, inSubquery bool, found func(*ast.Variable)) {
	ast.Walk(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Variable:
			found(n)
		case *ast.Subquery:
			if !inSubquery {
				l.checkFormula(n, true, found)
				return false
			}
		case *ast.NodePattern, *ast.ProcedureCall:
			if l.subqueries++; l.rules.Closed() {
				l.failf("a formula with a pattern or a procedure would get around the guard; use a Hop")
			}
		}
		if !inSubquery && isAggregate(n) {
			l.failf("a formula is about one row, so it cannot aggregate; use a Count or an Aggregate")
		}
		return true
	})
}
