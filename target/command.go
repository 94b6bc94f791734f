package target

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// CREATE INDEX ON :A(x)  →  CREATE INDEX FOR (n:A) ON (n.x)
func legacyIndex(c *converter, index *ast.LegacyIndex) {
	if index.Drop {
		c.refuse(index, "an index is now dropped by its name, which SHOW INDEXES gives")
		return
	}
	current := &ast.CreateIndex{Pattern: ast.Path(&ast.NodePattern{Variable: ast.Var("n"), Labels: index.Label})}
	for _, key := range index.Keys {
		current.Keys = append(current.Keys, ast.Prop(ast.Var("n"), key))
	}
	c.rewrite(current, "this form of CREATE INDEX was removed; write FOR (n:Label) ON (n.key)")
}

// CREATE BTREE INDEX  →  CREATE RANGE INDEX
func btreeIndex(c *converter, index *ast.CreateIndex) {
	switch {
	case index.Kind != ast.BTreeIndex:
	case index.Options != nil:
		c.refuse(index.Options, "BTREE indexes were removed, and their options with them; choose a RANGE, POINT or TEXT index")
	default:
		c.rewrite(changed(index, func(i *ast.CreateIndex) { i.Kind = ast.RangeIndex }), "BTREE indexes were removed; write RANGE")
	}
}

func btreeHint(c *converter, hint *ast.IndexHint) {
	if hint.Kind == ast.BTreeIndex {
		c.rewrite(changed(hint, func(h *ast.IndexHint) { h.Kind = ast.RangeIndex }), "BTREE indexes were removed; write RANGE")
	}
}

// ON (n:A) ASSERT exists(n.x)  →  FOR (n:A) REQUIRE n.x IS NOT NULL
func legacyConstraint(c *converter, constraint *ast.Constraint) {
	current := changed(constraint, func(k *ast.Constraint) {
		if k.Legacy = false; k.Kind == ast.ExistsConstraint {
			k.Kind = ast.NotNullConstraint
		}
	})
	switch {
	case is[*ast.DropConstraint](c.parent()):
		c.refuse(constraint, "a constraint is now dropped by its name, which SHOW CONSTRAINTS gives")
	case constraint.Legacy || constraint.Kind != current.Kind:
		c.rewrite(current, "ON, ASSERT and exists() were removed from constraints; write FOR, REQUIRE and IS NOT NULL")
	}
}

// SHOW INDEXES VERBOSE  →  SHOW INDEXES YIELD *
func legacyShow(c *converter, show *ast.Show) {
	switch {
	case show.Only == string(ast.BTreeIndex):
		c.refuse(show, "BTREE indexes were removed")
	case show.Output != "", strings.HasSuffix(show.Only, "EXISTS"):
		c.rewrite(changed(show, func(s *ast.Show) {
			if s.Output == ast.Verbose {
				s.Yield = &ast.Yield{Star: true}
			}
			s.Output, s.Only = "", strings.Replace(s.Only, "EXISTS", "EXIST", 1)
		}), "BRIEF, VERBOSE and EXISTS were removed from SHOW; write nothing, YIELD * and EXIST")
	}
}

// SHOW PROPERTY UNIQUENESS CONSTRAINTS  →  SHOW UNIQUENESS CONSTRAINTS
func newShow(c *converter, show *ast.Show) {
	if only := strings.Replace(show.Only, "PROPERTY UNIQUE", "UNIQUE", 1); only != show.Only {
		c.rewrite(changed(show, func(s *ast.Show) { s.Only = only }), "Neo4j 5 has no PROPERTY before UNIQUENESS; leave it out")
	}
}

// OPTIONS {indexProvider: 'range-1.0'}  →  OPTIONS {}
func indexProvider(c *converter, options *ast.Map) {
	provider := func(e *ast.MapEntry) bool { return strings.EqualFold(e.Key, "indexProvider") }
	if i := slices.IndexFunc(options.Entries, provider); i >= 0 && c.here().field == "Options" {
		c.rewriteFor(options.Entries[i], changed(options, func(m *ast.Map) { m.Entries = slices.DeleteFunc(slices.Clone(m.Entries), provider) }),
			"Cypher 25 picks the provider of an index itself; leave indexProvider out")
	}
}

func onNodes(p *ast.Pattern) bool { return p != nil && len(p.Elements) == 1 }

func indexShape(c *converter, index *ast.CreateIndex) {
	lookup := "type"
	if onNodes(index.Pattern) {
		lookup = "labels"
	}
	switch kind := index.Kind; {
	case index.OrReplace:
		c.refuse(index, "an index cannot be replaced; drop it first")
	case len(index.Keys) > 1 && (kind == ast.TextIndex || kind == ast.PointIndex || kind == ast.VectorIndex):
		c.refuse(index.Keys[1], "a %s index has one property", kind)
	case kind == ast.LookupIndex && len(index.Keys) == 1:
		if call, ok := index.Keys[0].(*ast.Call); ok && !named(call, lookup) {
			c.refuse(call, "this LOOKUP index is on %s()", lookup)
		}
	}
}

func constraintShape(c *converter, create *ast.CreateConstraint) {
	k := create.Constraint
	if k == nil {
		return
	}
	entity, _, _ := strings.Cut(string(k.Kind), " ")
	switch {
	case create.OrReplace:
		c.refuse(create, "a constraint cannot be replaced; drop it first")
	case entity == "NODE" && !onNodes(k.Pattern), entity == "RELATIONSHIP" && onNodes(k.Pattern):
		c.refuse(k, "IS %s does not fit this pattern", k.Kind)
	case len(k.Keys) > 1 && (k.Kind == ast.NotNullConstraint || k.Kind == ast.TypeConstraint):
		c.refuse(k.Keys[1], "this kind of constraint has one property")
	case k.Kind == ast.TypeConstraint && !storable(k.Type, false):
		c.refuse(k.Type, "a property cannot be held to this type; write a scalar type such as STRING, or LIST<STRING NOT NULL>")
	}
}

var unstorable = []ast.TypeName{
	ast.AnyType, ast.NothingType, ast.NullType, ast.NodeType, ast.RelationshipType, ast.MapType, ast.PathType, ast.PropertyValueType,
}

func storable(t ast.Type, inList bool) bool {
	switch t := t.(type) {
	case *ast.NamedType:
		return t.NotNull == inList && !slices.Contains(unstorable, t.Name)
	case *ast.ListType:
		return !inList && !t.NotNull && storable(t.Element, true)
	case *ast.UnionType:
		return !inList && !slices.ContainsFunc(t.Members, func(member ast.Type) bool { return !storable(member, false) })
	}
	return !inList
}

// listing returns what a SHOW or a TERMINATE yields, and whether it is about transactions.
func listing(n ast.Node) (yield *ast.Yield, transactions, ok bool) {
	switch n := n.(type) {
	case *ast.Show:
		return n.Yield, n.Kind == ast.Transactions, true
	case *ast.Terminate:
		return n.Yield, true, true
	}
	return nil, false, false
}

// afterUse returns the clauses of q, less a USE at the start.
func afterUse(q *ast.SingleQuery) []ast.Clause {
	if len(q.Clauses) > 0 && is[*ast.Use](q.Clauses[0]) {
		return q.Clauses[1:]
	}
	return q.Clauses
}

func (c *converter) isWholeStatement() bool {
	return c.parent() == nil || is[*ast.Statement](c.parent())
}

func computed(count ast.Expr) bool { return count != nil && !is[*ast.Integer](count) }

func commandPlace(c *converter, q *ast.SingleQuery) {
	clauses := afterUse(q)
	alone := len(clauses) == 1 && c.isWholeStatement()
	for _, clause := range clauses {
		yield, _, lists := listing(clause)
		terminate, _ := clause.(*ast.Terminate)
		switch {
		case terminate != nil && terminate.Where != nil:
			c.refuse(terminate.Where, "TERMINATE needs YIELD before WHERE")
		case yield != nil && (computed(yield.Skip) || computed(yield.Limit)) && (alone || c.language == Neo4j5):
			c.refuse(yield, "SKIP and LIMIT after YIELD take only a number")
		case alone:
		case grammar.IsSchemaCommand(clause):
			c.refuse(clause, "an index or constraint command must be a statement of its own")
		case !lists:
		case yield == nil:
			c.refuse(clause, "beside other clauses, this command needs YIELD")
		case yield.Star && (len(clauses) != 2 || !is[*ast.Return](clauses[1])):
			c.refuse(yield, "beside other clauses, YIELD must name its columns")
		case clause == clauses[len(clauses)-1]:
			c.refuse(clause, "after other clauses, this command must be followed by RETURN")
		}
	}
}

// composedCommand refuses a SHOW or a TERMINATE beside more than Neo4j 5 allows: a
// RETURN, and among commands on transactions, each other.
func composedCommand(c *converter, q *ast.SingleQuery) {
	clauses := afterUse(q)
	if n := len(clauses); n > 0 && is[*ast.Return](clauses[n-1]) {
		clauses = clauses[:n-1]
	}
	var command ast.Clause
	onlyTransactions := true
	for _, clause := range clauses {
		_, transactions, lists := listing(clause)
		if onlyTransactions = onlyTransactions && transactions; lists {
			command = clause
		}
	}
	if command != nil && (!c.isWholeStatement() || len(clauses) > 1 && !onlyTransactions) {
		c.refuse(command, "this command needs Cypher 25 to be part of a larger query")
	}
}
