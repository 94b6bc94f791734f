package target

import "github.com/cypherkit/cypherkit/ast"

// unknownNode refuses a type of node that is not listed here. Without a rule a node is
// passed on as it is, so a new one is listed only once the rules say which servers take it.
func unknownNode(c *converter, n ast.Node) {
	switch n.(type) {
	case // Statements and queries.
		*ast.Script, *ast.ShellCommand, *ast.Statement, *ast.Prefix, *ast.Setting, *ast.SingleQuery, *ast.Union, *ast.Next,
		*ast.Conditional, *ast.Branch, *ast.Block, *ast.Define, *ast.Definition, *ast.Signature, *ast.Field:
	case // Clauses and commands.
		*ast.Match, *ast.With, *ast.Return, *ast.Unwind, *ast.Filter, *ast.Let, *ast.Paging, *ast.Finish, *ast.LoadCSV,
		*ast.PeriodicCommit, *ast.Use, *ast.SubqueryCall, *ast.ProcedureCall, *ast.Show, *ast.Terminate,
		*ast.Create, *ast.Merge, *ast.Set, *ast.Remove, *ast.Delete, *ast.Foreach,
		*ast.CreateIndex, *ast.DropIndex, *ast.LegacyIndex, *ast.CreateConstraint, *ast.DropConstraint:
	case // Their parts.
		*ast.Item, *ast.SortKey, *ast.GroupBy, *ast.Binding, *ast.Search, *ast.Yield, *ast.YieldItem, *ast.Imports,
		*ast.InTransactions, *ast.BatchSize, *ast.OnError, *ast.ReportStatus, *ast.DisjointBy,
		*ast.IndexHint, *ast.ScanHint, *ast.JoinHint, *ast.ExpandHint, *ast.ExpandStep,
		*ast.MergeAction, *ast.Assignment, *ast.LabelChange, *ast.Constraint, *ast.Identifier:
	case // Patterns, labels and types.
		*ast.Pattern, *ast.NodePattern, *ast.RelationshipPattern, *ast.PathGroup, *ast.ShortestPath, *ast.Selector,
		*ast.Length, *ast.Repeat, *ast.Label, *ast.AnyLabel, *ast.DynamicLabel, *ast.LabelAnd, *ast.LabelOr, *ast.LabelNot,
		*ast.NamedType, *ast.ListType, *ast.UnionType, *ast.VectorType:
	case // Expressions.
		*ast.Variable, *ast.Parameter, *ast.Null, *ast.Boolean, *ast.Integer, *ast.Float, *ast.String, *ast.Interpolation,
		*ast.List, *ast.Map, *ast.MapEntry, *ast.MapProjection, *ast.PropertySelector, *ast.VariableSelector, *ast.AllProperties,
		*ast.Property, *ast.Index, *ast.Slice, *ast.Arithmetic, *ast.Unary, *ast.Logical, *ast.Not, *ast.Comparison, *ast.Binary,
		*ast.IsNull, *ast.IsTyped, *ast.IsNormalized, *ast.HasLabels, *ast.Case, *ast.CaseArm, *ast.CaseSubject,
		*ast.ListComprehension, *ast.PatternComprehension, *ast.Quantifier, *ast.Reduce, *ast.Subquery, *ast.PatternExpr,
		*ast.Call, *ast.CountStar, *ast.Trim, *ast.Normalize, *ast.Vector, *ast.VectorMeasure, *ast.PropertyExists:
	default:
		c.refuse(n, "it is not known which servers take a %T", n)
	}
}
