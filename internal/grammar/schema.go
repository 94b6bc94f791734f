package grammar

import "github.com/cypherkit/cypherkit/ast"

// SchemaPatternFault says why a pattern cannot be that of an index of the kind, or
// of a constraint if the kind is empty. It returns "" if it can.
func SchemaPatternFault(pattern *ast.Pattern, kind ast.IndexKind) string {
	variable, labels, ok := schemaElement(pattern)
	if !ok || variable == nil {
		return "expected one node or one relationship, as in (n:Label) or ()-[r:TYPE]-()"
	}
	alternatives := []ast.LabelExpr{labels}
	switch or, isOr := labels.(*ast.LabelOr); {
	case kind == ast.LookupIndex && labels != nil:
		return "a lookup index covers every label or type, and names none"
	case kind == ast.LookupIndex:
		return ""
	case isOr && (kind == ast.FulltextIndex || kind == ast.VectorIndex):
		alternatives = or.Operands
	}
	for _, label := range alternatives {
		if _, ok := label.(*ast.Label); !ok {
			return "expected one label or type; only full-text and vector indexes take several, joined by |"
		}
	}
	return ""
}

func schemaElement(pattern *ast.Pattern) (variable *ast.Variable, labels ast.LabelExpr, ok bool) {
	switch elements := pattern.Elements; {
	case pattern.Variable != nil || pattern.Selector != nil:
	case len(elements) == 1:
		if n, ok := elements[0].(*ast.NodePattern); ok && n != nil {
			return n.Variable, n.Labels, !n.Is && n.Properties == nil && n.Where == nil
		}
	case len(elements) == 3 && ast.Equal(elements[0], &ast.NodePattern{}) && ast.Equal(elements[2], &ast.NodePattern{}):
		if r, ok := elements[1].(*ast.RelationshipPattern); ok && r != nil {
			return r.Variable, r.Types, !r.Is && r.Length == nil && r.Repeat == nil && r.Properties == nil && r.Where == nil
		}
	}
	return nil, nil, false
}

// IsSchemaCommand reports whether a clause creates or drops an index or a constraint.
func IsSchemaCommand(clause ast.Clause) bool {
	switch clause.(type) {
	case *ast.CreateIndex, *ast.DropIndex, *ast.LegacyIndex, *ast.CreateConstraint, *ast.DropConstraint:
		return true
	}
	return false
}
