package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A LabelExpr tests the labels of a node, or the type of a relationship.
type LabelExpr struct{ build func(*builder) ast.LabelExpr }

// Label asks for the label or type with that name.
func Label(name string) LabelExpr {
	return LabelExpr{func(b *builder) ast.LabelExpr { return b.label(name) }}
}

// AnyLabel returns %, which asks for some label.
func AnyLabel() LabelExpr {
	return LabelExpr{func(*builder) ast.LabelExpr { return &ast.AnyLabel{} }}
}

// DynamicLabel returns $(names): all of the names, known only when the query runs.
func DynamicLabel[T string | []string](names Value[T]) LabelExpr {
	return LabelExpr{func(b *builder) ast.LabelExpr {
		label := &ast.DynamicLabel{Value: b.expr(names)}
		// Every node has all of no labels.
		if b.isEmptyList(label.Value) && b.keyword != "CREATE" && b.keyword != "SET" && b.keyword != "REMOVE" {
			b.noteEmpty()
		}
		return label
	}}
}

// And returns l&other.
func (l LabelExpr) And(other LabelExpr) LabelExpr {
	return LabelExpr{func(b *builder) ast.LabelExpr { return bothLabels(b.labelExpr(l), b.labelExpr(other)) }}
}

// Or returns l|other.
func (l LabelExpr) Or(other LabelExpr) LabelExpr {
	return LabelExpr{func(b *builder) ast.LabelExpr { return eitherLabel(b.labelExpr(l), b.labelExpr(other)) }}
}

// Not returns !l.
func (l LabelExpr) Not() LabelExpr {
	return LabelExpr{func(b *builder) ast.LabelExpr { return &ast.LabelNot{Operand: b.labelExpr(l)} }}
}

// HasLabels returns entity:labels, which tests a node or a relationship.
func HasLabels[E NodeValue | RelValue](entity Value[E], labels LabelExpr) Expr[bool] {
	return Expr[bool]{func(b *builder) ast.Expr {
		return &ast.HasLabels{Operand: b.expr(entity), Labels: b.labelExpr(labels)}
	}}
}

func (b *builder) label(name string) ast.LabelExpr {
	if name == "" {
		b.fail("%s has a label or type with no name", b.keyword)
	}
	return &ast.Label{Name: name}
}

func (b *builder) labelExpr(l LabelExpr) ast.LabelExpr {
	if l.build == nil {
		b.zero("label expression")
		return &ast.AnyLabel{}
	}
	return l.build(b)
}

// bothLabels uses & and never a colon, which a clause may not mix with the other
// operators. Left may be nil.
func bothLabels(left, right ast.LabelExpr) ast.LabelExpr {
	switch chain := left.(type) {
	case nil:
		return right
	case *ast.LabelAnd:
		chain.Operands = append(chain.Operands, right)
		return chain
	}
	return &ast.LabelAnd{Operands: []ast.LabelExpr{left, right}}
}

// eitherLabel returns left|right. Left may be nil.
func eitherLabel(left, right ast.LabelExpr) ast.LabelExpr {
	if chain, ok := left.(*ast.LabelOr); ok {
		chain.Operands = append(chain.Operands, right)
		return chain
	}
	if left == nil {
		return right
	}
	return &ast.LabelOr{Operands: []ast.LabelExpr{left, right}}
}

func (b *builder) isEmptyList(e ast.Expr) bool {
	if list, ok := e.(*ast.List); ok {
		return len(list.Items) == 0
	}
	return slices.ContainsFunc(b.uses, func(u use) bool {
		list, ok := u.arg.value.([]any)
		return u.node == e && ok && len(list) == 0
	})
}
