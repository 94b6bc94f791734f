package cypher

import "github.com/cypherkit/cypherkit/ast"

// A frame holds the variables of one scope, and for each node the details that
// were written where it was bound. Those are not written again, which CREATE and
// MERGE would refuse.
//
// To forget a detail is safe: it is repeated. To remember one that no longer holds
// would drop a condition, so whatever is in doubt is bound to nil.
type frame struct {
	outer *frame
	bound map[string]*detail
}

func (f *frame) lookup(name string) (known *detail, ok bool) {
	for ; f != nil; f = f.outer {
		if known, ok = f.bound[name]; ok {
			break
		}
	}
	return known, ok
}

func (f *frame) bind(name string, known *detail) {
	if f.bound == nil {
		f.bound = map[string]*detail{}
	}
	f.bound[name] = known
}

// project leaves the variables that a WITH or a RETURN passes on.
func (f *frame) project(p *ast.Projection) {
	before := *f
	if !p.Star {
		f.bound = nil
	}
	for _, item := range p.Items {
		v, isVariable := item.Value.(*ast.Variable)
		switch {
		case isVariable && (item.Alias == nil || item.Alias.Name == v.Name):
			known, _ := before.lookup(v.Name)
			f.bind(v.Name, known)
		case item.Alias != nil:
			f.bind(item.Alias.Name, nil)
		}
	}
}

// merge binds the variables of the frame that one branch of a query ended with.
// Where branches disagree, nothing is known.
func (f *frame) merge(branch *frame) {
	for name, known := range branch.bound {
		if earlier, ok := f.bound[name]; ok && earlier != known {
			known = nil
		}
		f.bind(name, known)
	}
}

// pass follows a parsed clause, which may bind any variable that it names.
func (f *frame) pass(c ast.Clause) {
	if p := projectionOf(c); p != nil {
		f.project(p)
	} else {
		f.bindAll(c)
	}
}

func (f *frame) bindAll(n ast.Node) {
	for n := range ast.Preorder(n) {
		if v, ok := n.(*ast.Variable); ok {
			if _, ok := f.lookup(v.Name); !ok {
				f.bind(v.Name, nil)
			}
		}
	}
}

// inner returns a scope that sees the current one.
func (b *builder) inner() *frame { return &frame{outer: b.names} }

// enter starts an inner scope, which lasts until leave.
func (b *builder) enter() { b.names, b.needsAudit = b.inner(), true }
func (b *builder) leave() { b.names = b.names.outer }

// declare binds v in the current scope.
func (b *builder) declare(v AnyVariable) *ast.Variable {
	variable := b.variable(v)
	b.noteShadow(variable)
	b.names.bind(variable.Name, nil)
	return variable
}

// noteShadow is for a name that is about to be bound.
func (b *builder) noteShadow(v *ast.Variable) {
	_, bound := b.names.lookup(v.Name)
	b.needsAudit = b.needsAudit || bound
}
