package target

import (
	"github.com/cypherkit/cypherkit/ast"
)

// A clause may not read what it is still creating. Neo4j 5 lets MERGE do so, and
// lets CREATE read from another of its patterns.

// A selfReference is a read, in one pattern, of what another or the same one creates.
type selfReference struct {
	read         *ast.Variable
	from, target int
}

func selfReferences(t *types, patterns []*ast.Pattern) []selfReference {
	bound := map[*ast.Variable]int{}
	var reads []selfReference
	for i, p := range patterns {
		ast.Walk(p, func(n ast.Node) bool {
			if v, ok := n.(*ast.Variable); ok {
				bound[v] = i
			} else if is[*ast.Map](n) {
				for inner := range ast.Preorder(n) {
					if v, ok := inner.(*ast.Variable); ok {
						reads = append(reads, selfReference{read: v, from: i})
					}
				}
				return false
			}
			return true
		})
	}
	var references []selfReference
	for _, r := range reads {
		var ok bool
		if r.target, ok = bound[t.declaration(r.read)]; ok {
			references = append(references, r)
		}
	}
	return references
}

func (c *converter) refuseSelfReference(r selfReference) {
	c.refuse(r.read, "%s is read by the clause that creates it; create it in a clause before", r.read.Name)
}

func mergeSelfReference(c *converter, m *ast.Merge) {
	if c.language == Cypher25 {
		for _, r := range selfReferences(c.types, []*ast.Pattern{m.Pattern}) {
			c.refuseSelfReference(r)
		}
	}
}

// CREATE (a {x: 1}), (b {x: a.x})  →  CREATE (a {x: 1}) CREATE (b {x: a.x})
func splitCreate(c *converter, clause *ast.Create) {
	strict := c.language == Cypher25 || clause.Insert
	var splits []selfReference
	start := 0
	for _, r := range selfReferences(c.types, original(c, clause).Patterns) {
		switch {
		case r.target == r.from, strict && (r.target > r.from || c.cursor.Index() < 0):
			c.refuseSelfReference(r)
		case strict && r.target >= start && r.from > start:
			splits, start = append(splits, r), r.from
		}
	}
	if splits == nil {
		return
	}
	c.rewriteFor(splits[0].read, clause, "%s is read by the clause that creates it; start a new clause before this pattern", splits[0].read.Name)
	c.cursor.Replace(changed(clause, func(clause *ast.Create) { clause.Patterns = clause.Patterns[:splits[0].from] }))
	for i, r := range splits {
		end := len(clause.Patterns)
		if i+1 < len(splits) {
			end = splits[i+1].from
		}
		rest := &ast.Create{Insert: clause.Insert, Patterns: clause.Patterns[r.from:end]}
		c.cursor.InsertAfter(ast.Spaced(spaceBefore(clause), rest, ""))
	}
}
