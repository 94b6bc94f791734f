// Package odata is a dialect for the query options of OData, once the URL is decoded.
//
//	people?$filter=friends/any(f: f/age gt 30)&$select=name&$expand=friends($top=2)&$count=true
package odata

import (
	"maps"
	"strings"

	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A Request is the grammar of the language.
type Request struct {
	Set     dsl.Name  `parser:"@@"`
	Options []*option `parser:"('?' @@ ('&' @@)*)?"`
}

type option struct {
	Filter  *dsl.Boolean[test] `parser:"  '$filter=' @@"`
	Select  []dsl.Name         `parser:"| '$select=' @@ (',' @@)*"`
	Expand  []*expand          `parser:"| '$expand=' @@ (',' @@)*"`
	OrderBy []*sortKey         `parser:"| '$orderby=' @@ (',' @@)*"`
	Top     *dsl.Literal       `parser:"| '$top=' @@"`
	Skip    *dsl.Literal       `parser:"| '$skip=' @@"`
	Count   bool               `parser:"| '$count=' (@'true' | 'false')"`
}

type expand struct {
	Link    dsl.Name  `parser:"@@"`
	Options []*option `parser:"('(' @@ (';' @@)* ')')?"`
}

type sortKey struct {
	Path       dsl.Name `parser:"@@"`
	Descending bool     `parser:"(@'desc' | 'asc')?"`
}

type test struct {
	Function string             `parser:"  @('contains' | 'startswith' | 'endswith')"`
	Text     dsl.Name           `parser:"  '(' @@"`
	Part     dsl.Literal        `parser:"  ',' @@ ')'"`
	Path     dsl.Name           `parser:"| @@"`
	Lambda   string             `parser:"  ( @('/any' | '/all') '('"`
	Variable string             `parser:"    (@Ident ':'"`
	Body     *dsl.Boolean[test] `parser:"    @@)? ')'"`
	Count    bool               `parser:"  | @'/$count'?"`
	In       []dsl.Literal      `parser:"    ( 'in' '(' (@@ (',' @@)*)? ')'"`
	Op       dsl.Op             `parser:"    | @@"`
	Value    dsl.Literal        `parser:"      @@ ) )"`
}

var functions = map[string]dsl.Op{"contains": dsl.Contains, "startswith": dsl.StartsWith, "endswith": dsl.EndsWith}

// New returns the dialect for some entity sets. The guard may be nil.
func New(sets dsl.AllowList, guard *plan.Guard) (*dsl.Dialect[Request], error) {
	return dsl.New(translate, dsl.Options{
		AllowList: sets, Guard: guard,
		Operators: map[string]dsl.Operator{
			"eq": dsl.Equal, "ne": dsl.NotEqual, "gt": dsl.Greater, "ge": dsl.GreaterOrEqual, "lt": dsl.Less, "le": dsl.LessOrEqual,
		},
		Lexing: dsl.Lexing{
			DoubledQuotes: true, QuotedText: true, Dates: true, PathSeparator: '/',
			Marks: strings.Fields("$filter= $select= $expand= $orderby= $top= $skip= $count= /$count /any /all :"),
		},
	})
}

func translate(c *dsl.Context, r *Request) dsl.Result {
	n := c.Node(r.Set)
	if counts := apply(n, r.Options); counts {
		return dsl.Answer(n.Total("@odata.count"), n.List("value"))
	}
	return dsl.Answer(n.List("value"))
}

// apply asks the options of a node, and reports whether they ask for its count too.
func apply(n *dsl.Node, options []*option) (counts bool) {
	for _, o := range options {
		for _, key := range o.OrderBy {
			n.OrderBy(key.Path, dsl.Order{Descending: key.Descending, MissingFirst: !key.Descending})
		}
		for _, e := range o.Expand {
			far := n.Follow(e.Link)
			if apply(far, e.Options) {
				n.IncludeCount(e.Link.String()+"@odata.count", far)
			}
			n.Include(e.Link.String(), far)
		}
		switch counts = counts || o.Count; {
		case o.Filter != nil:
			n.Where(o.Filter.Condition(variables{"": n}.condition))
		case o.Select != nil:
			n.Select(o.Select...)
		case o.Top != nil:
			n.Limit(*o.Top)
		case o.Skip != nil:
			n.Skip(*o.Skip)
		}
	}
	return counts
}

// variables are those of the lambdas around a test. The filtered node has the empty name.
type variables map[string]*dsl.Node

// start returns the node that a path starts at, and the rest of the path.
func (v variables) start(path dsl.Name) (*dsl.Node, dsl.Name) {
	if n := v[path.Parts[0]]; n != nil && len(path.Parts) > 1 {
		return n, dsl.Name{Parts: path.Parts[1:], Span: path.Span}
	}
	return v[""], path
}

// condition follows OData, where a comparison with a missing value is false, and not null.
func (v variables) condition(t *test) dsl.Condition {
	if t.Function != "" {
		n, field := v.start(t.Text)
		return n.Compare(field, functions[strings.ToLower(t.Function)], t.Part)
	}
	n, name := v.start(t.Path)
	op, values := t.Op, []dsl.Literal{t.Value}
	if op == nil {
		op, values = dsl.In, t.In
	}
	switch isNull := !t.Value.Quoted && t.Value.Text == "null"; {
	case t.Lambda != "":
		far, inner := n.Follow(name), maps.Clone(v)
		inner[t.Variable] = far
		if t.Lambda == "/all" {
			return far.Every(t.Body.Condition(inner.condition))
		}
		return far.Some(t.Body.Condition(inner.condition))
	case t.Count:
		return n.Follow(name).CompareCount(op, values...)
	case isNull && op.Is(dsl.Equal):
		return dsl.Not(n.Has(name))
	case isNull && op.Is(dsl.NotEqual):
		return n.Has(name)
	case op.Is(dsl.NotEqual):
		return dsl.Not(dsl.IsTrue(n.Compare(name, dsl.Equal, values...)))
	}
	return dsl.IsTrue(n.Compare(name, op, values...))
}
