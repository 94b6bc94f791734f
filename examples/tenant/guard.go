package main

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
)

// key is the property that says whose a node is.
const key = "tenant"

// confine returns the query with {tenant: $tenant} on every node that it can reach.
//
// A WHERE would not do. It needs a name for each node, and a new name shows in
// RETURN *; and it runs after SHORTEST has chosen, perhaps through another tenant.
func confine(text string, params map[string]any, tenant string) (*cypher.Statement, error) {
	tree, err := parse.Statement(text)
	if err != nil {
		return nil, err
	}
	g := &guard{tenant: cypher.Arg(tenant), holes: cypher.Holes{}}
	for n := range ast.Preorder(tree) {
		if err := admit(n); err != nil {
			return nil, err
		}
		if p, ok := n.(*ast.Parameter); ok {
			if g.holes[p.Name], ok = params[p.Name]; !ok {
				return nil, source.Errorf(p.Span(), "parameter %q has no value", p.Name)
			}
		}
	}
	if scope.CatalogOf(tree).MayWrite { // as it is for syntax that is newer than admit
		return nil, refuse(tree, "a query that may write")
	}
	if tree, err = ast.Rewrite(tree, nil, g.rewrite); err != nil {
		return nil, err
	}
	if g.err != nil {
		return nil, g.err
	}
	return cypher.FromStatement(tree, g.holes).Build()
}

// A guard puts holes in a tree, and keeps the built expressions that will fill them.
type guard struct {
	tenant cypher.Expr[string]
	holes  cypher.Holes
	err    error
}

// hole returns a parameter that the query's author has not used.
func (g *guard) hole(filling cypher.AnyValue) *ast.Parameter {
	for name, n := key, len(g.holes); ; name, n = key+strconv.Itoa(n), n+1 {
		if _, taken := g.holes[name]; !taken {
			g.holes[name] = filling
			return ast.Param(name)
		}
	}
}

func (g *guard) rewrite(c *ast.Cursor) {
	switch n := c.Node().(type) {
	case *ast.NodePattern:
		c.Replace(g.node(*n))
	case *ast.Pattern:
		if _, ok := c.Parent().(*ast.ShortestPath); !ok {
			c.Replace(g.pattern(*n))
		}
	case *ast.Match:
		c.Replace(g.match(*n))
	case *ast.Item:
		if _, ok := c.Parent().(*ast.Return); ok && n.Alias == nil && n != c.Original() {
			c.Replace(g.column(n, c.Original()))
		}
	case ast.Expr:
		if subquery := asSubquery(n); subquery != nil {
			c.Replace(subquery)
		}
	}
}

func (g *guard) node(n ast.NodePattern) *ast.NodePattern {
	var properties ast.Map
	if written, ok := n.Properties.(*ast.Map); ok {
		properties = *written
	}
	properties.Entries = append(slices.Clip(properties.Entries), &ast.MapEntry{Key: key, Value: g.hole(g.tenant)})
	n.Properties = &properties
	return &n
}

// pattern spells out the nodes inside each chain: -[r*1..3]-> and -[r]->{1,3} become
// (({tenant})-[r]->({tenant})){1,3}, where r is the same list.
func (g *guard) pattern(p ast.Pattern) *ast.Pattern {
	p.Elements = slices.Clone(p.Elements)
	for i, element := range p.Elements {
		r, ok := element.(*ast.RelationshipPattern)
		if !ok || r.Length == nil && r.Repeat == nil {
			continue
		}
		step := *r
		step.Length, step.Repeat = nil, nil
		group := &ast.PathGroup{Pattern: ast.Path(g.node(ast.NodePattern{}), &step, g.node(ast.NodePattern{})), Repeat: r.Repeat}
		if r.Length != nil {
			group.Repeat, group.Where = asRepeat(r.Length)
		}
		p.Elements[i] = group
	}
	return &p
}

// asRepeat returns the quantifier and the condition of a group that has that length.
//
// No quantifier may end at 0, as -[*0]-> does, or below its start, as -[*3..2]-> does.
// These never take a step, so they become (()-->() WHERE false){0,1} and the same with {1}.
func asRepeat(length *ast.Length) (*ast.Repeat, ast.Expr) {
	if isEmpty(length) || length.Max != nil && *length.Max == 0 {
		return &ast.Repeat{Min: new(min(least(length), 1)), Max: new(int64(1))}, &ast.Boolean{Value: false}
	}
	return &ast.Repeat{Min: new(least(length)), Max: length.Max}, nil
}

func least(length *ast.Length) int64 { return *cmp.Or(length.Min, new(int64(1))) }

func isEmpty(length *ast.Length) bool { return length.Max != nil && *length.Max < least(length) }

// match guards the inside of each shortestPath. That takes no group, but does search
// on until it finds a path that passes the WHERE.
func (g *guard) match(m ast.Match) *ast.Match {
	for _, p := range m.Patterns {
		if _, ok := p.Elements[0].(*ast.ShortestPath); !ok {
			continue
		}
		hop, path := cypher.Node("hop"), cypher.Var[cypher.PathValue](p.Variable.Name)
		inside := g.hole(cypher.All(hop, cypher.Nodes(path), cypher.Prop[string](hop, key).Eq(g.tenant)))
		if m.Where == nil {
			m.Where = inside
		} else {
			m.Where = ast.Infix(m.Where, ast.And, inside)
		}
	}
	return &m
}

// column keeps the name of a column that is named after its text.
func (g *guard) column(guarded *ast.Item, original ast.Node) *ast.Item {
	written, _ := original.(*ast.Item)
	name, err := render.Column(written)
	if err != nil {
		g.err = err
	}
	return &ast.Item{Value: guarded.Value, Alias: ast.Var(name)}
}

// asSubquery returns the same as e in a form that may hold a group, or nil if e need
// not change.
func asSubquery(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.PatternExpr:
		if hasGroup(e.Pattern) {
			return &ast.Subquery{Kind: ast.Exists, Query: ast.Clauses(&ast.Match{Patterns: []*ast.Pattern{e.Pattern}})}
		}
	case *ast.PatternComprehension:
		if hasGroup(e.Pattern) {
			return &ast.Subquery{Kind: ast.Collect, Query: ast.Clauses(
				&ast.Match{Patterns: []*ast.Pattern{e.Pattern}, Where: e.Where},
				&ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: e.Projection}}}},
			)}
		}
	case *ast.Call:
		if e.Name == "exists" && len(e.Args) == 1 {
			if subquery, ok := e.Args[0].(*ast.Subquery); ok {
				return subquery
			}
		}
	}
	return nil
}

func hasGroup(p *ast.Pattern) bool {
	return slices.ContainsFunc(p.Elements, func(e ast.PatternElement) bool {
		_, ok := e.(*ast.PathGroup)
		return ok
	})
}
