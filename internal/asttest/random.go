// Package asttest makes trees for tests.
package asttest

import (
	"math"
	"math/rand/v2"
	"reflect"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/render"
)

// Statement returns the random statement of a seed. It has no layout, and is right in
// its syntax alone: its variables are mostly unbound.
func Statement(seed uint64) *ast.Statement { return random[*ast.Statement](seed, 6) }

// Expr returns the random expression of a seed.
func Expr(seed uint64) ast.Expr { return random[ast.Expr](seed, 4) }

// Unchecked returns a random node that breaks the rules of its type as often as not.
func Unchecked(seed uint64) ast.Node {
	g := newGenerator(seed)
	n := reflect.New(pick(g, Types()).Elem())
	g.fill(n.Elem(), 3)
	return n.Interface().(ast.Node)
}

func random[N ast.Node](seed uint64, depth int) N {
	return newGenerator(seed).node(reflect.TypeFor[N](), depth).Interface().(N)
}

// A generator fills the fields of a node at random, by reflection, and tries again
// until the renderer takes the node. So it needs no word of the grammar, and cannot
// leave out a combination that nobody thought of.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

func pick[T any](g generator, from []T) T { return from[g.IntN(len(from))] }

func (g generator) node(t reflect.Type, depth int) reflect.Value {
	for try := 0; ; try++ {
		n := reflect.New(g.concrete(t, depth).Elem())
		for range 20 {
			g.fill(n.Elem(), depth-min(try, 1))
			g.shape(n.Interface().(ast.Node))
			if renders(n.Interface().(ast.Node)) {
				return n
			}
			if g.thin(n.Elem()); renders(n.Interface().(ast.Node)) {
				return n
			}
			try++
			depth = min(depth, 2)
		}
	}
}

// renders puts a node that cannot stand alone where it can.
func renders(n ast.Node) bool {
	if arm, ok := n.(*ast.CaseArm); ok {
		n = &ast.Case{Subject: &ast.Null{}, Arms: []*ast.CaseArm{arm}}
	}
	_, err := render.Exact(n)
	return err == nil
}

// concrete picks a type that fits, and one with no children once the depth is spent.
func (g generator) concrete(t reflect.Type, depth int) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t
	}
	if leaves := leavesOf[t]; leaves != nil && (depth <= 0 || g.IntN(4) == 0) {
		return pick(g, leaves)
	}
	return pick(g, implementers()[t])
}

func (g generator) fill(v reflect.Value, depth int) {
	switch t := v.Type(); {
	case t == reflect.TypeFor[ast.Layout]():
	case t == reflect.TypeFor[*int64]():
		v.Set(reflect.ValueOf(pick(g, []*int64{nil, nil, new(int64(0)), new(int64(1)), new(int64(3))})))
	case t.Kind() == reflect.Struct:
		for _, field := range v.Fields() {
			g.fill(field, depth)
		}
	case t.Kind() == reflect.Bool:
		v.SetBool(g.IntN(3) == 0)
	case t.Kind() == reflect.Int64:
		v.SetInt(pick(g, []int64{0, 1, -1, 2, 42, math.MaxInt64, math.MinInt64}))
	case t.Kind() == reflect.Float64:
		v.SetFloat(pick(g, []float64{0, math.Copysign(0, -1), 1, -2.5, 1e21, 1e-7, 5e-324, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}))
	case t.Kind() == reflect.String:
		v.SetString(g.text(t))
	case t.Kind() == reflect.Slice:
		length := pick(g, []int{0, 1, 1, 2, 2, 3})
		v.Set(reflect.MakeSlice(t, length, length))
		for i := range length {
			if g.fill(v.Index(i), depth); v.Index(i).IsZero() && t.Elem().Kind() != reflect.String {
				v.Index(i).Set(g.node(t.Elem(), depth-1))
			}
		}
	case g.IntN(4) == 0 || depth < 0 && g.IntN(2) == 0:
		v.SetZero()
	default:
		v.Set(g.node(t, depth-1))
	}
}

// thin clears about half of the fields, as many rules forbid two together.
func (g generator) thin(v reflect.Value) {
	for _, field := range v.Fields() {
		if g.IntN(2) == 0 {
			field.SetZero()
		}
	}
}

func (g generator) text(t reflect.Type) string {
	switch values := enums[t]; {
	case values != nil:
		return pick(g, values)
	case g.IntN(3) > 0:
		return pick(g, []string{"a", "b", "n", "name"})
	}
	return pick(g, HostileNames)
}

// shape keeps the rules that chance would keep too seldom.
func (g generator) shape(n ast.Node) {
	switch n := n.(type) {
	case *ast.Comparison:
		n.Ops = g.operators(len(n.Operands)-1, ast.Eq, ast.Neq, ast.BangEq, ast.Lt, ast.Lte, ast.Gt, ast.Gte)
	case *ast.Arithmetic:
		level := pick(g, [][]ast.Operator{{ast.Plus, ast.Minus, ast.Concat}, {ast.Times, ast.Divide, ast.Modulo}, {ast.Power}})
		n.Ops = g.operators(len(n.Operands)-1, level...)
	case *ast.Logical:
		n.Op = pick(g, []ast.Operator{ast.And, ast.Or, ast.Xor})
	case *ast.Pattern:
		g.shapePattern(n)
	case *ast.PatternExpr:
		plainChain(n.Pattern)
	case *ast.PatternComprehension:
		plainChain(n.Pattern)
	case *ast.CaseArm:
		if len(n.Whens) > 0 && g.IntN(3) == 0 {
			n.Whens[0] = ast.Infix(&ast.CaseSubject{}, pick(g, []ast.Operator{ast.Lt, ast.Eq, ast.StartsWith}), n.Whens[0])
		}
	case *ast.Vector:
		n.Coordinates = &ast.NamedType{Name: pick(g, []ast.TypeName{ast.Integer8Type, ast.FloatType})}
	case *ast.CreateIndex:
		n.Pattern, n.Keys, n.With = schemaPattern(), []ast.Expr{ast.Prop(ast.Var("n"), "key")}, nil
	case *ast.Constraint:
		n.Pattern, n.Keys = schemaPattern(), []*ast.Property{ast.Prop(ast.Var("n"), "key")}
	case *ast.ShellCommand:
		n.Text = pick(g, []string{":use movies", ":param {a: 1}", ":auto"})
	}
}

func (g generator) operators(n int, from ...ast.Operator) (ops []ast.Operator) {
	for range n {
		ops = append(ops, pick(g, from))
	}
	return ops
}

// shapePattern puts nodes around each relationship, and one between two nodes.
func (g generator) shapePattern(n *ast.Pattern) {
	var elements []ast.PatternElement
	afterNode := false
	for _, element := range n.Elements {
		switch element.(type) {
		case *ast.RelationshipPattern:
			if !afterNode {
				elements = append(elements, &ast.NodePattern{Variable: ast.Var("a")})
			}
			elements, afterNode = append(elements, element, &ast.NodePattern{}), true
		case *ast.NodePattern:
			if afterNode {
				elements = append(elements, &ast.RelationshipPattern{Direction: ast.Outgoing})
			}
			elements, afterNode = append(elements, element), true
		default:
			elements, afterNode = append(elements, element), false
		}
	}
	n.Elements = elements
}

func plainChain(n *ast.Pattern) {
	if n != nil {
		n.Selector = nil
	}
}

func schemaPattern() *ast.Pattern {
	return ast.Path(&ast.NodePattern{Variable: ast.Var("n"), Labels: &ast.Label{Name: "L"}})
}
