// Package where is a dialect for a query that is a JSON object, in the style of Prisma.
//
//	{"people": {"where": {"age": {"gt": 30}, "friends": {"some": {"name": "Ann"}}}, "take": 10}}
package where

import (
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// New returns the dialect for some models. The guard may be nil.
func New(models dsl.AllowList, guard *plan.Guard) (*dsl.JSONDialect, error) {
	return dsl.NewJSON(translate, dsl.Options{AllowList: models, Guard: guard})
}

func translate(c *dsl.Context, request dsl.JSON) dsl.Result {
	var lists []*plan.Query
	for model, query := range request.Entries() {
		n := c.Node(model)
		apply(c, n, query)
		lists = append(lists, n.List(n.Name))
	}
	return dsl.Answer(lists...)
}

func apply(c *dsl.Context, n *dsl.Node, query dsl.JSON) {
	for key, value := range query.Entries("where", "select", "include", "orderBy", "skip", "take") {
		switch key.String() {
		case "where":
			n.Where(where(n, value))
		case "select":
			n.Select()
			for name, wanted := range value.Entries() {
				if n.IsLink(name) {
					include(c, n, name, wanted)
				} else if wanted.Bool() {
					n.Select(name)
				}
			}
		case "include":
			for link, wanted := range value.Entries() {
				include(c, n, link, wanted)
			}
		case "orderBy":
			for _, keys := range value.Items() {
				orderBy(c, n, nil, keys)
			}
		case "skip":
			n.Skip(value.Literal())
		case "take":
			n.Limit(value.Literal())
		}
	}
}

// include takes true, false, or a query of the related nodes.
func include(c *dsl.Context, n *dsl.Node, link dsl.Name, query dsl.JSON) {
	far := n.Follow(link)
	if query.IsObject() {
		apply(c, far, query)
	} else if !query.Bool() {
		return
	}
	n.Include(link.String(), far)
}

// orderBy reads {"age": "desc"}, or {"employer": {"name": "asc"}} over a link.
func orderBy(c *dsl.Context, n *dsl.Node, path []string, keys dsl.JSON) {
	for name, value := range keys.Entries() {
		if name.Parts = append(path, name.Parts...); value.IsObject() {
			orderBy(c, n, name.Parts, value)
		} else if way := value.Literal().Text; way == "asc" || way == "desc" {
			n.OrderBy(name, dsl.Order{Descending: way == "desc"})
		} else {
			c.Errorf(value.Span, `expected "asc" or "desc"`)
		}
	}
}

func where(n *dsl.Node, filter dsl.JSON) dsl.Condition {
	var all []dsl.Condition
	for name, value := range filter.Entries() {
		switch key := name.String(); {
		case key == "AND":
			all = append(all, dsl.And(each(n, value)...))
		case key == "OR":
			all = append(all, dsl.Or(each(n, value)...))
		case key == "NOT":
			all = append(all, dsl.Not(dsl.Or(each(n, value)...)))
		case n.IsLink(name) && !value.IsNull():
			all = append(all, related(n.Follow(name), value))
		default:
			all = append(all, field(n, name, value))
		}
	}
	return dsl.And(all...)
}

func each(n *dsl.Node, filters dsl.JSON) (conditions []dsl.Condition) {
	for _, filter := range filters.Items() {
		conditions = append(conditions, where(n, filter))
	}
	return conditions
}

func related(far *dsl.Node, quantifiers dsl.JSON) dsl.Condition {
	var all []dsl.Condition
	for key, filter := range quantifiers.Entries("some", "every", "none", "is", "isNot") {
		switch c := where(far, filter); key.String() {
		case "some", "is":
			all = append(all, far.Some(c))
		case "every":
			all = append(all, far.Every(c))
		default:
			all = append(all, dsl.Not(far.Some(c)))
		}
	}
	return dsl.And(all...)
}

var operators = map[string]dsl.Op{
	"lt": dsl.Less, "lte": dsl.LessOrEqual, "gt": dsl.Greater, "gte": dsl.GreaterOrEqual,
	"contains": dsl.Contains, "startsWith": dsl.StartsWith, "endsWith": dsl.EndsWith,
}

// field reads null, a value to equal, or an object of operators.
func field(n *dsl.Node, name dsl.Name, test dsl.JSON) dsl.Condition {
	if test.IsNull() {
		return dsl.Not(n.Has(name))
	} else if !test.IsObject() {
		return n.Compare(name, dsl.Equal, test.Literal())
	}
	var all []dsl.Condition
	for key, value := range test.Entries("equals", "not", "in", "notIn", "lt", "lte", "gt", "gte", "contains", "startsWith", "endsWith") {
		switch key.String() {
		case "equals":
			all = append(all, field(n, name, value))
		case "not":
			all = append(all, dsl.Not(field(n, name, value)))
		case "in":
			all = append(all, n.Compare(name, dsl.In, value.Literals()...))
		case "notIn":
			all = append(all, dsl.Not(n.Compare(name, dsl.In, value.Literals()...)))
		default:
			all = append(all, n.Compare(name, operators[key.String()], value.Literal()))
		}
	}
	return dsl.And(all...)
}
