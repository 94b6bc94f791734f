package ast

// The functions here shorten the literals that a generator writes most.

// Var returns the variable with that name.
func Var(name string) *Variable { return &Variable{Name: name} }

// Param returns the parameter with that name.
func Param(name string) *Parameter { return &Parameter{Name: name} }

// Prop returns subject.key.
func Prop(subject Expr, key string) *Property { return &Property{Subject: subject, Key: key} }

// Func returns a call of a function that has no namespace.
func Func(name string, args ...Expr) *Call { return &Call{Name: name, Args: args} }

// Path returns the pattern of those elements.
func Path(elements ...PatternElement) *Pattern { return &Pattern{Elements: elements} }

// Clauses returns the query of those clauses.
func Clauses(clauses ...Clause) *SingleQuery { return &SingleQuery{Clauses: clauses} }

// Infix returns "left op right", as the kind of node that op belongs to.
func Infix(left Expr, op Operator, right Expr) Expr {
	switch op {
	case Or, Xor, And:
		return &Logical{Op: op, Operands: []Expr{left, right}}
	case Eq, Neq, BangEq, Lt, Lte, Gt, Gte:
		return &Comparison{Operands: []Expr{left, right}, Ops: []Operator{op}}
	case Plus, Minus, Concat, Times, Divide, Modulo, Power:
		return &Arithmetic{Operands: []Expr{left, right}, Ops: []Operator{op}}
	default:
		return &Binary{Left: left, Op: op, Right: right}
	}
}

// Join returns the operands joined by [And], [Or] or [Xor]. One operand is
// returned as it is; none gives true for And, and false for the others.
func Join(op Operator, operands ...Expr) Expr {
	switch len(operands) {
	case 0:
		return &Boolean{Value: op == And}
	case 1:
		return operands[0]
	}
	return &Logical{Op: op, Operands: operands}
}
