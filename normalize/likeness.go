package normalize

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/projected"
)

// A likeness compares expressions as a server does when it looks for a repeat: by the
// trees that its own parser makes. Those differ between versions, so there are two
// tests. Every server takes two expressions for one if they are [likeness.same], and
// none does if their hashes differ. In between are trim(s) and trim(BOTH FROM s).
type likeness struct {
	// spelled says that the tree is to be read as its text was written. If not, it is
	// read as it will be printed, with no layout.
	spelled bool
	hashes  map[ast.Node]uint64
}

// same reports whether a and b differ at most in spacing, quotes, the case of keywords
// and functions, and parentheses that change nothing.
func (l *likeness) same(a, b ast.Expr) bool {
	if !ast.Equal(a, b) && !ast.Equal(leftFlattened(a), leftFlattened(b)) {
		return false
	}
	return !l.spelled || slices.Equal(spellings(a), spellings(b))
}

func spellings(root ast.Node) (all []string) {
	for n := range ast.Preorder(root) {
		if spelling := projected.Spelling(n); spelling != "" {
			all = append(all, spelling)
		}
	}
	return all
}

// leftFlattened returns a copy of e with (a + b) + c as a + b + c. A server nests
// every chain from the left, so it cannot tell the two apart.
func leftFlattened(e ast.Expr) ast.Expr {
	e = ast.Clone(e)
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.Arithmetic:
			n.Operands, n.Ops = leftChain(n)
		case *ast.Logical:
			for {
				left, ok := n.Operands[0].(*ast.Logical)
				if !ok || left.Op != n.Op {
					break
				}
				n.Operands = slices.Concat(left.Operands, n.Operands[1:])
			}
		}
	}
	return e
}

// hash leaves out all that some server overlooks. A clash of two hashes can only make
// the normalizer more careful.
func (l *likeness) hash(n ast.Node) uint64 {
	if ast.LayoutOf(n) == nil {
		return 0
	}
	h, known := l.hashes[n]
	if !known {
		h = l.compute(n)
		l.hashes[n] = h
	}
	return h
}

func (l *likeness) compute(n ast.Node) uint64 {
	switch n := n.(type) {
	case *ast.Logical, *ast.Arithmetic:
		starts := l.starts(n)
		return starts[len(starts)-1]
	case *ast.Comparison:
		if len(n.Ops) == 1 {
			return l.link(n, 0)
		}
	case *ast.Integer, *ast.Float:
		if spelling := l.spelling(n); spelling != "" {
			return hashOf(spelling)
		}
	case *ast.Call:
		return l.call(n)
	case *ast.Trim:
		return l.list("trim", n.Source, n.Characters)
	case *ast.Normalize:
		return l.list("normalize", n.Operand)
	case *ast.Case:
		return l.arms(n)
	case *ast.Subquery:
		if p := onlyPattern(n); p != nil {
			return l.list("exists", p)
		}
	case *ast.PatternExpr:
		return l.hash(n.Pattern)
	case *ast.Pattern: // ANY SHORTEST is SHORTEST 1, and ALL is no selector
		return l.below(l.hash(n.Variable), n, is[ast.PatternElement])
	case *ast.RelationshipPattern:
		return l.below(hashOf(string(opposite[n.Direction])), n, nil)
	case *ast.LabelAnd, *ast.LabelOr:
		return l.labels(hashOf(typeName(n)), n)
	case *ast.IsNormalized, *ast.HasLabels, *ast.Unwind:
		return l.below(hashOf(typeName(n)), n, nil)
	case *ast.Item:
		return l.hash(n.Value)
	case ast.Type:
		return hashOf("type")
	}
	return l.below(label(n), n, nil)
}

func (l *likeness) spelling(n ast.Node) string {
	if !l.spelled {
		return ""
	}
	return projected.Spelling(n)
}

// below adds to h the children of n that pass the test, or all if that is nil.
func (l *likeness) below(h uint64, n ast.Node, test func(ast.Node) bool) uint64 {
	for child := range ast.Children(n) {
		if test == nil || test(child) {
			h = mix(h, l.hash(child))
		}
	}
	return h
}

// list hashes a name and those of the parts that are not nil.
func (l *likeness) list(name string, parts ...ast.Node) uint64 {
	h := hashOf(name)
	for _, part := range parts {
		if ast.LayoutOf(part) != nil {
			h = mix(h, l.hash(part))
		}
	}
	return h
}

// starts returns the hashes of a, a + b and a + b + c for the last of those, or nil
// if n is no such chain.
func (l *likeness) starts(n ast.Node) []uint64 {
	operands := chainOperands(n)
	if operands == nil {
		return nil
	}
	starts := []uint64{l.hash(operands[0])}
	for i, operand := range operands[1:] {
		var op ast.Operator
		if logical, ok := n.(*ast.Logical); ok {
			op = logical.Op
		} else {
			op = n.(*ast.Arithmetic).Ops[i]
		}
		starts = append(starts, infix(starts[i], op, l.hash(operand)))
	}
	return starts
}

// link returns the hash of the comparison at index i of a < b < c.
func (l *likeness) link(chain *ast.Comparison, i int) uint64 {
	return infix(l.hash(chain.Operands[i]), chain.Ops[i], l.hash(chain.Operands[i+1]))
}

func infix(left uint64, op ast.Operator, right uint64) uint64 {
	if op == ast.BangEq {
		op = ast.Neq
	}
	return mix(mix(left, hashOf(string(op))), right)
}

// olderSynonyms are the second names that functions have had since Neo4j 5.
var olderSynonyms = map[string]string{"upper": "toUpper", "lower": "toLower", "character_length": "char_length"}

func (l *likeness) call(c *ast.Call) uint64 {
	name := strings.ToLower(builtin.Dotted(c.Namespace, c.Name))
	name = strings.ToLower(cmp.Or(builtin.Synonyms[name], olderSynonyms[name], name))
	if name == "nullif" && len(c.Args) == 2 { // Cypher 25 reads it as the CASE that it stands for
		test := ast.Infix(c.Args[0], ast.Eq, c.Args[1])
		return l.list("case", test, &ast.Null{}, c.Args[0])
	}
	if c.Distinct {
		name += " distinct"
	}
	return l.below(hashOf(name), c, nil)
}

// arms reads WHEN 1, 2 THEN x as two arms, and WHEN = 1 as WHEN 1.
func (l *likeness) arms(c *ast.Case) uint64 {
	parts := []ast.Node{c.Subject}
	for _, arm := range c.Arms {
		for _, when := range arm.Whens {
			if test, ok := when.(*ast.Comparison); ok && test.Ops[0] == ast.Eq && is[*ast.CaseSubject](test.Operands[0]) {
				when = test.Operands[1]
			}
			parts = append(parts, when, arm.Then)
		}
	}
	return l.list("case", append(parts, c.Else)...)
}

// labels adds to h the operands of n, and reads A&(B&C) as A&B&C.
func (l *likeness) labels(h uint64, n ast.Node) uint64 {
	for child := range ast.Children(n) {
		if reflect.TypeOf(child) == reflect.TypeOf(n) {
			h = l.labels(h, child)
		} else {
			h = mix(h, l.hash(child))
		}
	}
	return h
}

// onlyPattern returns p for EXISTS { p }, which a server takes for exists(p).
func onlyPattern(s *ast.Subquery) *ast.Pattern {
	q, _ := s.Query.(*ast.SingleQuery)
	if s.Kind != ast.Exists || q == nil || len(q.Clauses) != 1 {
		return nil
	}
	if m, _ := q.Clauses[0].(*ast.Match); m != nil && len(m.Patterns) == 1 && m.Where == nil {
		return m.Patterns[0]
	}
	return nil
}

// chainOperands returns the operands of a chain that a server nests from the left.
func chainOperands(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.Logical:
		return n.Operands
	case *ast.Arithmetic:
		return n.Operands
	}
	return nil
}

// cut returns the first n operands of a chain, as a chain.
func cut(chain ast.Expr, n int) ast.Expr {
	if l, ok := chain.(*ast.Logical); ok {
		return &ast.Logical{Op: l.Op, Operands: l.Operands[:n]}
	}
	a := chain.(*ast.Arithmetic)
	return &ast.Arithmetic{Ops: a.Ops[:n-1], Operands: a.Operands[:n]}
}
