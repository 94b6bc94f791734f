package planner

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// node stands for the nodes of a type: those with all the labels of one of its members.
func node(t *schema.Type) plan.Node {
	n := plan.Node{Labels: t.Labels}
	switch {
	case !slices.ContainsFunc(t.Members, func(member *schema.Type) bool { return len(member.Also) > 0 }):
	case len(t.Members) == 1:
		n.Is = hasAll(theNode, t.Members[0].Also)
	default:
		either := make(plan.Or, len(t.Members))
		for i, member := range t.Members {
			either[i] = isMember(theNode, member)
		}
		n.Is = either
	}
	return n
}

func isMember(of subject, t *schema.Type) plan.Expr {
	return append(plan.And{&plan.HasLabel{Of: of, Labels: t.Labels}}, hasAll(of, t.Also)...)
}

func hasAll(of subject, labels []schema.Label) (all plan.And) {
	for _, label := range labels {
		if !label.IsTemplate() {
			all = append(all, &plan.HasLabel{Of: of, Labels: []string{string(label)}})
			continue
		}
		all = append(all, &plan.Formula{
			Tree:   ast.Infix(ast.Param("label"), ast.In, ast.Func("labels", ast.Var("n"))),
			Params: map[string]plan.Expr{"label": labelParameter(label)}, Variables: map[string]string{"n": of},
		})
	}
	return all
}

// byMember chooses a value by the type of a node. One with the labels of several members is of the
// one that has the most, and then of the first.
func byMember(of subject, members []*schema.Type, value func(index int) plan.Expr) plan.Expr {
	choice := make(plan.Case, len(members))
	for i, member := range members {
		choice[i] = plan.When{If: isMember(of, member), Then: value(i)}
	}
	slices.SortStableFunc(choice, func(a, b plan.When) int { return len(b.If.(plan.And)) - len(a.If.(plan.And)) })
	return choice
}

// further returns the labels of a type beyond its first.
func further(t *schema.Type) (labels plan.Labels) {
	for _, label := range t.Also {
		if label.IsTemplate() {
			labels.Params = append(labels.Params, labelParameter(label))
		} else {
			labels.Names = append(labels.Names, string(label))
		}
	}
	return labels
}
