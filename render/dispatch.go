package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// dispatch writes the tokens and the children of n.
func (p *printer) dispatch(n ast.Node) {
	switch n := n.(type) {
	// Scripts and queries.
	case *ast.Script:
		p.script(n)
	case *ast.ShellCommand:
		p.shellCommand(n)
	case *ast.Statement:
		p.statement(n)
	case *ast.Prefix:
		p.prefix(n)
	case *ast.Setting:
		p.setting(n)
	case *ast.SingleQuery:
		p.singleQuery(n)
	case *ast.Union:
		p.union(n)
	case *ast.Next:
		p.next(n)
	case *ast.Conditional:
		p.conditional(n)
	case *ast.Branch:
		p.branch(n)
	case *ast.Block:
		p.block(n)
	case *ast.Define:
		p.define(n)
	case *ast.Definition:
		p.definition(n)
	case *ast.Signature:
		bracketed(p, "(", n.Fields, ")", line)
	case *ast.Field:
		p.field(n)

	// Reading.
	case *ast.Match:
		p.match(n)
	case *ast.Search:
		p.search(n)
	case *ast.Unwind:
		p.unwind(n)
	case *ast.Filter:
		p.filter(n)
	case *ast.Let:
		p.keyword("LET")
		items(p, n.Bindings)
	case *ast.Binding:
		p.binding(n)
	case *ast.LoadCSV:
		p.loadCSV(n)
	case *ast.PeriodicCommit:
		p.periodicCommit(n)
	case *ast.Use:
		p.use(n)
	case *ast.IndexHint:
		p.indexHint(n)
	case *ast.ScanHint:
		p.scanHint(n)
	case *ast.JoinHint:
		p.keyword("USING", "JOIN", "ON")
		items(p, n.Variables)
	case *ast.ExpandHint:
		p.keyword("USING", "EXPAND")
		items(p, n.Steps)
	case *ast.ExpandStep:
		p.expandStep(n)

	// Projecting.
	case *ast.Return:
		p.keyword("RETURN")
		p.projection(&n.Projection)
	case *ast.With:
		p.keyword("WITH")
		p.projection(&n.Projection)
		p.part(p.clauseGap, "WHERE", n.Where)
	case *ast.Item:
		p.item(n)
	case *ast.GroupBy:
		p.groupBy(n)
	case *ast.SortKey:
		p.sortKey(n)
	case *ast.Paging:
		p.paging(n)
	case *ast.Finish:
		p.keyword("FINISH")

	// Writing.
	case *ast.Create:
		p.create(n)
	case *ast.Merge:
		p.merge(n)
	case *ast.MergeAction:
		p.mergeAction(n)
	case *ast.Set:
		p.keyword("SET")
		items(p, n.Items)
	case *ast.Assignment:
		p.assignment(n)
	case *ast.LabelChange:
		p.labelChange(n)
	case *ast.Remove:
		p.remove(n)
	case *ast.Delete:
		p.delete(n)
	case *ast.Foreach:
		p.foreach(n)

	// Calling.
	case *ast.ProcedureCall:
		p.procedureCall(n)
	case *ast.Yield:
		p.yield(n)
	case *ast.YieldItem:
		p.yieldItem(n)
	case *ast.SubqueryCall:
		p.subqueryCall(n)
	case *ast.Imports:
		p.imports(n)
	case *ast.InTransactions:
		p.inTransactions(n)
	case *ast.BatchSize:
		p.batchSize(n)
	case *ast.OnError:
		p.onError(n)
	case *ast.ReportStatus:
		p.keyword("REPORT", "STATUS")
		p.alias(n.Variable)
	case *ast.DisjointBy:
		p.disjointBy(n)

	// Patterns and labels.
	case *ast.Pattern:
		p.pattern(n)
	case *ast.Selector:
		p.selector(n)
	case *ast.NodePattern:
		p.nodePattern(n)
	case *ast.RelationshipPattern:
		p.relationship(n)
	case *ast.Length:
		p.length(n)
	case *ast.Repeat:
		p.repeat(n)
	case *ast.PathGroup:
		p.pathGroup(n)
	case *ast.ShortestPath:
		p.shortestPath(n)
	case *ast.Label:
		p.name(n.Name, grammar.UnsafeLabel)
	case *ast.AnyLabel:
		p.mark("%")
	case *ast.DynamicLabel:
		p.dynamicLabel(n)
	case *ast.LabelNot:
		p.labelNot(n)
	case *ast.LabelAnd:
		p.labelAnd(n)
	case *ast.LabelOr:
		p.labelOr(n)

	// Names and literals.
	case *ast.Variable:
		p.variable(n)
	case *ast.Parameter:
		p.parameter(n)
	case *ast.Integer:
		p.integer(n)
	case *ast.Float:
		p.float(n)
	case *ast.String:
		p.string(n)
	case *ast.Interpolation:
		p.interpolation(n)
	case *ast.Boolean:
		p.boolean(n)
	case *ast.Null:
		p.word("null")
	case *ast.List:
		p.list(n)
	case *ast.Map:
		bracketed(p, "{", n.Entries, "}", line)
	case *ast.MapEntry:
		p.mapEntry(n)
	case *ast.MapProjection:
		p.mapProjection(n)
	case *ast.PropertySelector:
		p.mark(".")
		p.name(n.Key, nil)
	case *ast.VariableSelector:
		p.bareVariable(n.Variable)
	case *ast.AllProperties:
		p.mark(".")
		p.mark("*")

	// Operators.
	case *ast.Logical:
		p.logical(n)
	case *ast.Not:
		p.not(n)
	case *ast.Comparison:
		p.chain(n.Operands, n.Ops, grammar.Comparison)
	case *ast.Arithmetic:
		p.arithmetic(n)
	case *ast.Unary:
		p.unary(n)
	case *ast.Binary:
		p.binary(n)
	case *ast.IsNull:
		p.isNull(n)
	case *ast.IsTyped:
		p.isTyped(n)
	case *ast.IsNormalized:
		p.isNormalized(n)
	case *ast.HasLabels:
		p.hasLabels(n)
	case *ast.Property:
		p.property(n)
	case *ast.Index:
		p.index(n)
	case *ast.Slice:
		p.slice(n)

	// Other expressions.
	case *ast.Call:
		p.call(n)
	case *ast.CountStar:
		p.countStar()
	case *ast.Trim:
		p.trim(n)
	case *ast.Normalize:
		p.normalize(n)
	case *ast.Vector:
		p.vector(n)
	case *ast.VectorMeasure:
		p.vectorMeasure(n)
	case *ast.PropertyExists:
		p.propertyExists(n)
	case *ast.Case:
		p.caseExpr(n)
	case *ast.CaseArm:
		p.caseArm(n)
	case *ast.CaseSubject:
		p.caseSubject(n)
	case *ast.ListComprehension:
		p.listComprehension(n)
	case *ast.PatternComprehension:
		p.patternComprehension(n)
	case *ast.Quantifier:
		p.quantifier(n)
	case *ast.Reduce:
		p.reduce(n)
	case *ast.Subquery:
		p.subquery(n)
	case *ast.PatternExpr:
		p.chainPattern(n.Pattern, false)

	// Types.
	case *ast.NamedType:
		p.namedType(n)
	case *ast.ListType:
		p.listType(n)
	case *ast.UnionType:
		p.unionType(n)
	case *ast.VectorType:
		p.vectorType(n)

	// Commands.
	case *ast.Identifier:
		p.name(n.Name, nil)
	case *ast.CreateIndex:
		p.createIndex(n)
	case *ast.DropIndex:
		p.dropIndex(n)
	case *ast.LegacyIndex:
		p.legacyIndex(n)
	case *ast.CreateConstraint:
		p.createConstraint(n)
	case *ast.DropConstraint:
		p.dropConstraint(n)
	case *ast.Constraint:
		p.constraint(n)
	case *ast.Show:
		p.show(n)
	case *ast.Terminate:
		p.terminate(n)

	default:
		p.failf("it is not a node of package ast")
	}
}
