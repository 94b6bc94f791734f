package reference

import (
	"strconv"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
)

var (
	refExists      = snippet.Expr("EXISTS(_1)")
	refQuantifiers = map[ast.QuantifierKind]snippet.Snippet[ast.Expr]{
		ast.All:    snippet.Expr("ALL(_1 IN _2 WHERE _3)"),
		ast.Any:    snippet.Expr("ANY(_1 IN _2 WHERE _3)"),
		ast.None:   snippet.Expr("NONE(_1 IN _2 WHERE _3)"),
		ast.Single: snippet.Expr("SINGLE(_1 IN _2 WHERE _3)"),
	}
)

// where lowers the conditions of an element. Those of a @where come last, and have
// a prefix that depends on where the directive stands.
func (l *reference) where(v *ast.Variable, all resolved.Conjunction, path, directivePrefix string) ast.Expr {
	return l.conjunction(v, all, l.extend(path, "where"), l.extend(path, directivePrefix))
}

// conjunction puts the groups first, and numbers them apart from the rest.
func (l *reference) conjunction(v *ast.Variable, all resolved.Conjunction, path, directivePath string) ast.Expr {
	var groups, rest []ast.Expr
	tests := 0
	for _, c := range all {
		switch c := c.(type) {
		case *resolved.Group:
			groups = append(groups, l.group(v, c, path, len(groups)))
			continue
		case *resolved.EdgeTest:
			rest = append(rest, l.edgeTest(v, c, l.extend(path, "EDGE"+strconv.Itoa(tests))))
		case *resolved.PropertyTest:
			if c.Function != "" {
				l.refuse(c.At, "@"+c.Function+" in a condition")
			}
			for _, comparison := range c.Comparisons {
				rest = append(rest, comparison.Expr(ast.Prop(v, c.Property), func() ast.Expr {
					if c.Directive {
						return l.parameter(l.extend(directivePath, c.Property), comparison.Value)
					}
					return l.parameter(l.extend(path, c.Property+strconv.Itoa(tests)+"_"+comparison.Operator.Name), comparison.Value)
				}))
			}
		}
		tests++
	}
	return chain(ast.And, append(groups, rest...)...)
}

func (l *reference) group(v *ast.Variable, g *resolved.Group, path string, index int) ast.Expr {
	operands := make([]ast.Expr, len(g.Operands))
	for i, operand := range g.Operands {
		own := l.extend(path, string(g.Op)+strconv.Itoa(index)+strconv.Itoa(i))
		operands[i] = l.conjunction(v, operand, own, own)
	}
	return chain(g.Op, operands...)
}

// chain joins operands, with no parentheses around those that have the same operator.
func chain(op ast.Operator, operands ...ast.Expr) ast.Expr {
	var flat []ast.Expr
	for _, operand := range operands {
		if same, ok := operand.(*ast.Logical); ok && same.Op == op {
			flat = append(flat, same.Operands...)
		} else {
			flat = append(flat, operand)
		}
	}
	return ast.Join(op, flat...)
}

func (l *reference) edgeTest(from *ast.Variable, test *resolved.EdgeTest, path string) ast.Expr {
	exists := refExists.Fill(&ast.PatternExpr{Pattern: pattern(test.Hop, from, nil, lower.Node(nil, test.Label))})
	if test.Quantifier == "" {
		return exists
	}
	nodePath := l.extend(path, "node")
	node := l.bind(nodePath)
	defer l.unbind(node)
	list := &ast.PatternComprehension{Pattern: pattern(test.Hop, from, nil, lower.Node(node, test.Label)), Projection: node}
	holds := l.conjunction(node, test.Node, nodePath, nodePath)
	if len(test.Relationship) > 0 {
		// The original drops these. An element cannot be both node and relationship,
		// so the list holds the value of the conditions instead.
		relationshipPath := l.extend(path, "PROPERTIES")
		relationship := l.bind(relationshipPath)
		defer l.unbind(relationship)
		list.Pattern = pattern(test.Hop, from, relationship, lower.Node(node, test.Label))
		list.Projection = chain(ast.And, holds, l.conjunction(relationship, test.Relationship, relationshipPath, relationshipPath))
		holds = node
	}
	return chain(ast.And, exists, refQuantifiers[test.Quantifier].Fill(node, list, holds))
}
