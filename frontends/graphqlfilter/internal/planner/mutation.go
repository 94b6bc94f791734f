package planner

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A key need not be unique. As in the original, a mutation writes to every node that has it, and
// yields the first, so none of these queries that writes is Single.

func nodeMutation(s *resolved.Selection, rules *guard.Rules) []*plan.Query {
	t, set := s.Field.Target, assignments(s.Write.Set)
	found := plan.Rows{From: new(node(t)), Where: filter(theNode, s.Filter)}
	q := &plan.Query{Name: s.Key, Rows: found, Yield: object(theNode, s.Projections)}

	// A new node also gets the names of its interfaces and unions as labels.
	labels, also := plan.Labels{}, further(t)
	for _, parent := range t.Parents {
		labels.Names = append(labels.Names, parent.Name)
	}
	stamps := rules.NodeStamps(slices.Concat(t.Labels, also.Names, labels.Names)...)

	switch s.Field.Mutation.Verb {
	case schema.Delete: // which reads first, since afterwards there is nothing to read
		q.Single = true
		return []*plan.Query{q, {Rows: found, Writes: []plan.Write{&plan.Delete{Detach: []plan.Hop{{}}}}}}
	case schema.Update:
		labels = plan.Labels{}
	case schema.Create:
		q.Rows = plan.Rows{From: &plan.Create{Label: t.Labels[0]}}
		labels = plan.Labels{Names: append(also.Names, labels.Names...), Params: also.Params}
		set = stamped(set, stamps)
		if t.GeneratesKey() {
			set = withKey(set, t.Key, s.Write.Set)
		}
	default: // a merge looks only among the tenant's own nodes, so two tenants can have one key
		q.Rows = plan.Rows{From: &plan.Merge{Label: t.Labels[0], Also: also, Key: stamped(assignments(s.Filter), stamps)}}
	}
	if len(labels.Names)+len(labels.Params) > 0 {
		q.Writes = append(q.Writes, labels)
	}
	if len(set) > 0 {
		q.Writes = append(q.Writes, set)
	}
	return []*plan.Query{q}
}

// withKey gives the key a random value if it has none, or null.
func withKey(set plan.Set, key *schema.Field, given []resolved.Condition) plan.Set {
	if slices.ContainsFunc(given, func(c resolved.Condition) bool { return c.Field == key && c.IsNull() }) {
		set = slices.DeleteFunc(set, func(f plan.Field) bool { return f.Key == key.Property })
	}
	return withDefault(set, key.Property, &plan.Formula{Tree: ast.Func("randomUUID")})
}

func withDefault(set plan.Set, key string, value plan.Expr) plan.Set {
	if slices.ContainsFunc(set, func(f plan.Field) bool { return f.Key == key }) {
		return set
	}
	return append(set, plan.Field{Key: key, Value: value})
}

// stamped adds the properties that the guard leaves only one value for, unless the request gives them.
func stamped(set plan.Set, stamps []guard.Stamp) plan.Set {
	for _, stamp := range stamps {
		var f formula
		for n := range ast.Preorder(stamp.Value) {
			if p, ok := n.(*ast.Parameter); ok {
				f.put(p.Name, &plan.Param{Name: p.Name, Value: Application{Name: p.Name}})
			}
		}
		set = withDefault(set, stamp.Key, f.of(stamp.Value))
	}
	return set
}

func assignments(values []resolved.Condition) (set plan.Set) {
	for _, c := range values {
		var f formula
		var value plan.Expr = parameter(c.Name, c.Value)
		switch build := c.Field.Constructor; {
		case build == "" || c.IsNull():
		case c.Value.Form == input.List:
			x := ast.Var("x")
			value = f.of(&ast.ListComprehension{Variable: x, List: f.once(value), Projection: ast.Func(build, x)})
		default:
			value = f.of(ast.Func(build, f.once(value)))
		}
		set = append(set, plan.Field{Key: c.Field.Property, Value: value})
	}
	return set
}

var actions = map[schema.Verb]plan.Action{
	schema.Add: plan.CreateRelationship, schema.Merge: plan.Connect, schema.Update: plan.Update, schema.Remove: plan.Disconnect,
}

func relationshipMutation(s *resolved.Selection, rules *guard.Rules) []*plan.Query {
	t, m := s.Field.Target, s.Field.Mutation
	link := &plan.Link{
		Action: actions[m.Verb],
		Hop:    plan.Hop{Name: theRelationship, Type: t.Relation, Direction: m.Direction, To: node(t.To)},
		Where:  filter(theNode, s.Write.To), Set: assignments(s.Write.Set),
	}
	q := &plan.Query{Rows: plan.Rows{From: start(t), Where: filter(theNode, s.Write.From)}, Writes: []plan.Write{link}}
	switch m.Verb {
	case schema.Remove:
		return []*plan.Query{q, ends(s, q.Rows, plan.Rows{From: &link.Hop.To, Where: link.Where})}
	case schema.Add, schema.Merge:
		link.Set = stamped(link.Set, rules.RelationshipStamps(t.Relation))
	}
	q.Name, q.Yield, link.Keep = s.Key, object(theRelationship, s.Projections), true
	return []*plan.Query{q}
}

// ends returns the payload of a Remove, which is there if both nodes are, related or not.
func ends(s *resolved.Selection, from, to plan.Rows) *plan.Query {
	found := &plan.Compare{Left: &plan.Count{Rows: to}, Op: ast.Gt, Right: &plan.Formula{Tree: &ast.Integer{}}}
	from.Where = plan.And{from.Where, found}
	return &plan.Query{Name: s.Key, Rows: from, Single: true, Yield: entries(s.Projections[0], func(end *resolved.Selection) plan.Expr {
		if end.Field.Start {
			return object(theStart, end.Projections)
		}
		return &plan.Select{Rows: to, Yield: object(theNode, end.Projections), Single: true}
	})}
}
