// Package effect says what running a node can change. It lists every type of node, and
// takes one that is not listed to change anything.
package effect

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// An Effect is what a node changes by itself, apart from the nodes below it.
type Effect uint8

// The effects.
const (
	// Unknown is the effect of a type of node that has not been added to [Of].
	Unknown Effect = iota
	None
	// Data is that of a clause that updates nodes and relationships.
	Data
	// Schema is that of a command on an index or a constraint.
	Schema
	// Other is that of TERMINATE, and of a procedure or a shell command that may do anything.
	Other
)

// MayWrite is false only if n, with all that is below it, surely changes nothing.
func MayWrite(n ast.Node) bool {
	for n := range ast.Preorder(n) {
		if Of(n) != None {
			return true
		}
	}
	return false
}

// Of returns the effect of n.
func Of(n ast.Node) Effect {
	switch n := n.(type) {
	case *ast.Create, *ast.Merge, *ast.Set, *ast.Remove, *ast.Delete, *ast.Foreach:
		return Data
	case *ast.CreateIndex, *ast.DropIndex, *ast.LegacyIndex, *ast.CreateConstraint, *ast.DropConstraint:
		return Schema
	case *ast.Terminate:
		return Other
	case *ast.ProcedureCall:
		if slices.Contains(reportingProcedures, builtin.Dotted(n.Namespace, n.Name)) {
			return None
		}
		return Other
	case *ast.ShellCommand:
		if words := strings.Fields(strings.ToLower(n.Text)); len(words) > 0 && slices.Contains(harmlessCommands, words[0]) {
			return None
		}
		return Other

	case // Statements and queries.
		*ast.Script, *ast.Statement, *ast.Prefix, *ast.Setting, *ast.SingleQuery, *ast.Union, *ast.Next, *ast.Conditional,
		*ast.Branch, *ast.Block, *ast.Define, *ast.Definition, *ast.Signature, *ast.Field,
		// Clauses that read.
		*ast.Match, *ast.With, *ast.Return, *ast.Unwind, *ast.Filter, *ast.Let, *ast.Paging, *ast.Finish, *ast.LoadCSV,
		*ast.PeriodicCommit, *ast.Use, *ast.SubqueryCall, *ast.Show,
		// Parts of clauses.
		*ast.Item, *ast.SortKey, *ast.GroupBy, *ast.Binding, *ast.Search, *ast.Yield, *ast.YieldItem, *ast.Imports,
		*ast.InTransactions, *ast.BatchSize, *ast.OnError, *ast.ReportStatus, *ast.DisjointBy,
		*ast.IndexHint, *ast.ScanHint, *ast.JoinHint, *ast.ExpandHint, *ast.ExpandStep,
		*ast.MergeAction, *ast.Assignment, *ast.LabelChange, *ast.Constraint, *ast.Identifier,
		// Patterns, labels and types.
		*ast.Pattern, *ast.NodePattern, *ast.RelationshipPattern, *ast.PathGroup, *ast.ShortestPath, *ast.Selector,
		*ast.Length, *ast.Repeat, *ast.Label, *ast.AnyLabel, *ast.DynamicLabel, *ast.LabelAnd, *ast.LabelOr, *ast.LabelNot,
		*ast.NamedType, *ast.ListType, *ast.UnionType, *ast.VectorType,
		// Expressions.
		*ast.Variable, *ast.Parameter, *ast.Null, *ast.Boolean, *ast.Integer, *ast.Float, *ast.String, *ast.Interpolation,
		*ast.List, *ast.Map, *ast.MapEntry, *ast.MapProjection, *ast.PropertySelector, *ast.VariableSelector, *ast.AllProperties,
		*ast.Property, *ast.Index, *ast.Slice, *ast.Arithmetic, *ast.Unary, *ast.Logical, *ast.Not, *ast.Comparison, *ast.Binary,
		*ast.IsNull, *ast.IsTyped, *ast.IsNormalized, *ast.HasLabels, *ast.Case, *ast.CaseArm, *ast.CaseSubject,
		*ast.ListComprehension, *ast.PatternComprehension, *ast.Quantifier, *ast.Reduce, *ast.Subquery, *ast.PatternExpr,
		*ast.Call, *ast.CountStar, *ast.Trim, *ast.Normalize, *ast.Vector, *ast.VectorMeasure, *ast.PropertyExists:
		return None
	}
	return Unknown
}

var reportingProcedures = strings.Fields(`
	db.awaitIndex db.awaitIndexes db.info db.labels db.ping db.propertyKeys db.relationshipTypes
	db.index.fulltext.listAvailableAnalyzers db.index.fulltext.queryNodes db.index.fulltext.queryRelationships
	db.index.vector.queryNodes db.index.vector.queryRelationships
	db.schema.nodeTypeProperties db.schema.relTypeProperties db.schema.visualization
	dbms.components dbms.info dbms.listCapabilities dbms.listConfig dbms.listConnections`)

// harmlessCommands run no Cypher of the script's own making, as :source and :param do.
var harmlessCommands = strings.Fields(":use :begin :commit :rollback :help :exit :quit")
