package target

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// repeatable reports whether e can be written twice: it is short, and has the same
// value both times.
func repeatable(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Variable, *ast.Parameter, *ast.Integer, *ast.Float, *ast.String, *ast.Boolean, *ast.Null:
		return true
	case *ast.Property:
		return repeatable(e.Subject)
	}
	return false
}

// testsSubject reports whether a When is a condition on the subject of its CASE.
func testsSubject(when ast.Expr) bool {
	for first := range ast.Children(when) {
		return is[*ast.CaseSubject](first)
	}
	return false
}

// newWhen reports whether a When has a form that Neo4j 5 lacks.
func newWhen(when ast.Expr) bool {
	switch when := when.(type) {
	case *ast.Binary:
		return testsSubject(when) && (when.Op == ast.In || when.Op == ast.Contains)
	case *ast.HasLabels:
		return testsSubject(when)
	case *ast.IsTyped:
		return testsSubject(when) && !hasWord(when, "TYPED") && (hasWord(when, "IS") || !parsed(when))
	}
	return false
}

// CASE x WHEN IN list THEN …  →  CASE WHEN x IN list THEN …
func casePredicate(c *converter, e *ast.Case) {
	if !slices.ContainsFunc(original(c, e).Arms, func(arm *ast.CaseArm) bool { return slices.ContainsFunc(arm.Whens, newWhen) }) {
		return
	}
	const form = "IN, CONTAINS, IS :: or a label after the WHEN of a CASE with a subject"
	if name := c.types.variableLike("in", "contains", "is"); name != "" && !c.dryRun {
		c.refuse(e, "after WHEN, Neo4j 5 may read %s as the variable and Cypher 25 as an operator; rename the variable", name)
		return
	}
	if !repeatable(e.Subject) {
		c.refuse(e, "%s needs Cypher 25; give the subject a name, or write CASE WHEN", form)
		return
	}
	subject := ast.Bare(e.Subject)
	searched := &ast.Case{Else: e.Else}
	for _, arm := range e.Arms {
		tests := make([]ast.Expr, len(arm.Whens))
		for i, when := range arm.Whens {
			tests[i] = applied(when, subject)
		}
		searched.Arms = append(searched.Arms, changed(arm, func(arm *ast.CaseArm) { arm.Whens = []ast.Expr{ast.Join(ast.Or, tests...)} }))
	}
	c.rewrite(searched, "Neo4j 5 has no %s; write CASE WHEN", form)
}

// applied returns the condition that a When puts on the subject.
func applied(when, subject ast.Expr) ast.Expr {
	test, _ := ast.Rewrite(when, func(cursor *ast.Cursor) bool {
		if is[*ast.CaseSubject](cursor.Node()) {
			cursor.Replace(subject)
		}
		return !is[*ast.Case](cursor.Node())
	}, nil)
	if test == when {
		return ast.Infix(subject, ast.Eq, when)
	}
	return test
}

// s'a{x}'  →  'a' + toString(x)
func interpolation(c *converter, e *ast.Interpolation) {
	sum := &ast.Arithmetic{}
	for i, text := range e.Texts {
		if text != "" || len(e.Values) == 0 {
			sum.Operands = append(sum.Operands, &ast.String{Value: text})
		}
		if i < len(e.Values) {
			sum.Operands = append(sum.Operands, ast.Func("toString", e.Values[i]))
		}
	}
	const message = "Neo4j 5 has no interpolated strings; write + and toString()"
	switch len(sum.Operands) {
	case 0:
	case 1:
		c.rewrite(sum.Operands[0], message)
	default:
		sum.Ops = slices.Repeat([]ast.Operator{ast.Plus}, len(sum.Operands)-1)
		c.rewrite(sum, message)
	}
}

// property_exists(n, key)  →  CASE WHEN n IS NOT NULL THEN n.key IS NOT NULL END
func propertyExists(c *converter, e *ast.PropertyExists) {
	c.rewrite(&ast.Case{Arms: []*ast.CaseArm{{
		Whens: []ast.Expr{&ast.IsNull{Operand: e.Variable, Not: true}},
		Then:  &ast.IsNull{Operand: ast.Prop(ast.Bare(e.Variable), e.Key), Not: true},
	}}}, "Neo4j 5 has no property_exists(); write IS NOT NULL")
}

// $01  →  $`01`
func parameterName(c *converter, p *ast.Parameter) {
	octal := func(_ lex.Kind, text string) bool {
		return text == p.Name && oldOctal.MatchString(strings.Replace(text, "0o", "0", 1))
	}
	if hasToken(p, octal) {
		c.rewrite(inBackticks(p, octal), "Neo4j 5 reads this as an octal number; put the name in backticks")
	}
}

// INT64  →  INTEGER
func typeName(c *converter, t *ast.NamedType) {
	if c.here().field != "Coordinates" && hasWord(t, "INT64", "INTEGER64", "FLOAT64") {
		c.rewrite(respelt(t, func(_ lex.Kind, text string) string {
			if strings.HasSuffix(text, "64") {
				return string(t.Name)
			}
			return text
		}), "Neo4j 5 has no such name for this type; write %s", t.Name)
	}
}
