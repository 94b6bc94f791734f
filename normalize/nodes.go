package normalize

import (
	"reflect"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// traits are what the passes must know of a type of node.
type traits uint8

const (
	binder        traits = 1 << iota // an expression that has variables of its own
	volatile                         // it may give another result when it runs again
	condition                        // its value is true, false or null
	infallible                       // it cannot fail at run time unless a child does
	needsVariable                    // the variable of its pattern must stay, read or not

	plain traits = 0
)

// nodeTypes lists each type of node that every pass is right for. A tree with any other
// is refused. Before a type is listed, ask of each pass:
//
//	nameColumns          Does it take a name from a variable, or from its text?
//	sortByColumns        Does a server compare its parts with each other? Does its parser
//	                     make the same of two spellings, which [likeness] must then know?
//	renameVariables      Does package scope know what it binds, and which names show?
//	writeInParameters    Does each of its places for a parameter take a literal?
//	respell              Has it a field that only tells two spellings apart?
//	dropUnreadVariables  Can its patterns do without their variables?
//	orientPatterns       Can it tell from which end a pattern in it is written?
//	sortOperands         Does the order of its children matter, and can it fail?
var nodeTypes = []struct {
	traits traits
	nodes  []ast.Node
}{
	// Expressions.
	{binder, []ast.Node{
		&ast.ListComprehension{}, &ast.PatternComprehension{}, &ast.Reduce{},
	}},
	{binder | condition, []ast.Node{
		&ast.Quantifier{},
	}},
	{binder | infallible, []ast.Node{
		&ast.Subquery{},
	}},
	{condition | infallible, []ast.Node{
		&ast.Boolean{}, &ast.Null{}, &ast.Comparison{}, &ast.IsNull{}, &ast.IsTyped{}, &ast.PatternExpr{},
	}},
	{condition, []ast.Node{
		&ast.Logical{}, &ast.Not{}, &ast.Binary{}, &ast.HasLabels{}, &ast.IsNormalized{},
		&ast.PropertyExists{},
	}},
	{infallible, []ast.Node{
		&ast.Variable{}, &ast.Parameter{}, &ast.Integer{}, &ast.Float{}, &ast.String{}, &ast.List{},
		&ast.Map{}, &ast.MapEntry{},
	}},
	{plain, []ast.Node{
		&ast.Interpolation{}, &ast.MapProjection{}, &ast.PropertySelector{}, &ast.VariableSelector{},
		&ast.AllProperties{}, &ast.Arithmetic{}, &ast.Unary{}, &ast.Property{}, &ast.Index{}, &ast.Slice{},
		&ast.Case{}, &ast.CaseArm{}, &ast.CaseSubject{}, &ast.Call{}, &ast.CountStar{}, &ast.Trim{},
		&ast.Normalize{}, &ast.Vector{}, &ast.VectorMeasure{},
	}},

	// Patterns, labels and types.
	{infallible, []ast.Node{
		&ast.Pattern{}, &ast.Length{}, &ast.Repeat{}, &ast.Label{}, &ast.AnyLabel{}, &ast.LabelNot{},
		&ast.LabelAnd{}, &ast.LabelOr{}, &ast.NamedType{}, &ast.ListType{}, &ast.UnionType{},
		&ast.VectorType{},
	}},
	{plain, []ast.Node{
		&ast.NodePattern{}, &ast.RelationshipPattern{}, &ast.PathGroup{}, &ast.ShortestPath{},
		&ast.Selector{}, &ast.DynamicLabel{},
	}},

	// Scripts and queries.
	{infallible, []ast.Node{
		&ast.SingleQuery{},
	}},
	{plain, []ast.Node{
		&ast.Script{}, &ast.ShellCommand{}, &ast.Statement{}, &ast.Prefix{}, &ast.Setting{}, &ast.Union{},
		&ast.Next{}, &ast.Conditional{}, &ast.Branch{}, &ast.Block{}, &ast.Define{}, &ast.Definition{},
		&ast.Signature{}, &ast.Field{},
	}},

	// Clauses that read or project.
	{volatile, []ast.Node{
		&ast.ProcedureCall{},
	}},
	{plain, []ast.Node{
		&ast.Match{}, &ast.Search{}, &ast.IndexHint{}, &ast.ScanHint{}, &ast.JoinHint{}, &ast.ExpandHint{},
		&ast.ExpandStep{}, &ast.Unwind{}, &ast.Filter{}, &ast.Let{}, &ast.Binding{}, &ast.LoadCSV{},
		&ast.PeriodicCommit{}, &ast.Use{}, &ast.Return{}, &ast.With{}, &ast.Item{}, &ast.GroupBy{},
		&ast.SortKey{}, &ast.Paging{}, &ast.Finish{}, &ast.Yield{}, &ast.YieldItem{}, &ast.SubqueryCall{},
		&ast.Imports{}, &ast.InTransactions{}, &ast.BatchSize{}, &ast.OnError{}, &ast.ReportStatus{},
		&ast.DisjointBy{},
	}},

	// Clauses that write, and commands.
	{plain, []ast.Node{
		&ast.Create{}, &ast.Merge{}, &ast.MergeAction{}, &ast.Set{}, &ast.Assignment{}, &ast.LabelChange{},
		&ast.Remove{}, &ast.Delete{}, &ast.Foreach{},
	}},
	{needsVariable, []ast.Node{
		&ast.CreateIndex{}, &ast.Constraint{},
	}},
	{plain, []ast.Node{
		&ast.CreateConstraint{}, &ast.DropConstraint{}, &ast.DropIndex{}, &ast.LegacyIndex{},
		&ast.Identifier{}, &ast.Show{}, &ast.Terminate{},
	}},
}

var traitsOf = func() map[reflect.Type]traits {
	byType := map[reflect.Type]traits{}
	for _, group := range nodeTypes {
		for _, n := range group.nodes {
			byType[reflect.TypeOf(n)] = group.traits
		}
	}
	return byType
}()

func has(n ast.Node, t traits) bool { return traitsOf[reflect.TypeOf(n)]&t != 0 }

// refuseUnknownNodes keeps the passes from a node that they were not written for. They
// would take the variables that it reads for unread, and make different queries one.
func refuseUnknownNodes(root ast.Node) error {
	for n := range ast.Preorder(root) {
		if _, known := traitsOf[reflect.TypeOf(n)]; !known {
			return source.Errorf(n.Span(), "cannot normalize a %T: there are no rules for it", n)
		}
	}
	return nil
}
