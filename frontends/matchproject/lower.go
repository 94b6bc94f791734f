package matchproject

import (
	"cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// lowerPlan gives each root a statement of its own, so that each runs once, sees
// the writes before it, and yields its own list.
func lowerPlan(p *plan) (*frontends.Translation, error) {
	translation := &frontends.Translation{Statements: make([]frontends.Statement, len(p.roots)), Warnings: p.warnings}
	for i, root := range p.roots {
		l := &lowering{options: p.options}
		for _, name := range root.reserved {
			l.names.Reserve(name)
		}
		query := ast.Clauses(l.root(root)...)
		statement, err := lower.Statement(p.target, root.key, frontends.List, query, l.names.Params())
		if err = cmp.Or(l.err, err); err != nil {
			return nil, p.source.Errorf(root.at, "%v", err)
		}
		statement.Rank = root.rank
		translation.Statements[i] = statement
	}
	return translation, nil
}

// A lowering builds one statement.
type lowering struct {
	options *Options
	names   lower.Names
	start   *ast.Variable // the node that the latest MATCH with no relationship looks for
	cyphers int           // how many @cypher it has lowered
	err     error
}

func (l *lowering) root(r *root) []ast.Clause {
	column := ast.Var(cmp.Or(r.key, r.name))
	if r.subquery != nil {
		return l.subquery(nil, r.subquery, column)
	}
	v := l.nodeVariable(r.node)
	var clauses []ast.Clause
	if r.verb == verbCreate {
		clauses = []ast.Clause{create(ast.Path(lower.Node(v, r.node.label)))}
	} else {
		match := l.match(v, r.node)
		match.Optional = r.optional
		clauses = l.appendPage([]ast.Clause{match}, r.page, v, nil)
	}
	if r.verb == verbDelete {
		return l.appendDelete(clauses, v, r.detach)
	}
	returns := r.key != "" || r.verb != verbCreate && len(r.node.writes) == 0
	clauses = l.appendWrites(clauses, rows{node: v, single: r.verb == verbCreate, needed: returns}, r.node.writes)
	if !returns {
		return clauses
	}
	return l.appendReturn(clauses, func() ast.Expr { return l.projection(v, r.node.project) }, column, v)
}

func (l *lowering) match(v *ast.Variable, node *element) *ast.Match {
	l.start = v
	return lower.Match(ast.Path(lower.Node(v, node.label)), lower.Where(l.condition(v, node.where)))
}

// nodeVariable is named as the request names the node, or else after its label.
func (l *lowering) nodeVariable(node *element) *ast.Variable {
	if node.name == "" || node.name == "NODE" {
		return l.names.Variable(lower.Initial(node.label))
	}
	return l.names.Variable(node.name)
}

// relationshipVariable returns nil unless the relationship is read or written.
func (l *lowering) relationshipVariable(needed bool) *ast.Variable {
	if !needed {
		return nil
	}
	return l.names.Variable("r")
}

func (h hop) pattern(from, relationship *ast.Variable, to *ast.NodePattern) *ast.Pattern {
	return lower.Step(from, lower.Relationship(relationship, h.typeName, h.direction), to)
}

// appendPage sorts and cuts the rows before anything is projected from them.
func (l *lowering) appendPage(clauses []ast.Clause, p page, node, relationship *ast.Variable) []ast.Clause {
	if len(p.order) == 0 && p.skip == nil && p.limit == nil {
		return clauses
	}
	paged := keep(node, relationship)
	for _, key := range p.order {
		subject := node
		if key.onRelationship {
			subject = relationship
		}
		paged.OrderBy = append(paged.OrderBy, &ast.SortKey{Value: ast.Prop(subject, key.property), Descending: key.descending})
	}
	if p.skip != nil {
		paged.Skip = l.names.Parameter("skip", *p.skip)
	}
	if p.limit != nil {
		paged.Limit = l.names.Parameter("limit", *p.limit)
	}
	return append(clauses, paged)
}
