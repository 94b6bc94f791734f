package target

import "github.com/cypherkit/cypherkit/ast"

// A rule looks at the nodes of one type, and may rewrite or refuse each. Within a
// table the rules run in order, each on what the one before left.
type rule struct {
	name  string
	apply func(*converter, ast.Node)
}

func on[N ast.Node](name string, apply func(*converter, N)) rule {
	return rule{name, func(c *converter, n ast.Node) {
		if typed, ok := n.(N); ok {
			apply(c, typed)
		}
	}}
}

// limits refuse what the parser reads and no server takes. They see each node as it
// was written; the other tables see it with its children converted.
var limits = []rule{
	on("unknown", unknownNode),
	on("prefix", conflicts),
	on("pattern-shape", patternShape),
	on("path-group", pathGroup),
	on("repeat-bounds", repeatBounds),
	on("path-selector", pathSelector),
	on("shortest-path", shortestPath),
	on("pattern-mix", patternMix),
	on("node-predicate", nodePredicate),
	on("relationship-shape", relationshipShape),
	on("dynamic-any", dynamicAny),
	on("self-reference", mergeSelfReference),
	on("transactions", transactionsPlace),
	on("transactions", transactionOptions),
	on("let", letAggregate),
	on("call-imports", callScope),
	on("field-terminator", fieldTerminator),
	on("union-type", unionType),
	on("index-shape", indexShape),
	on("constraint-shape", constraintShape),
	on("command-place", commandPlace),
	on("unreleased", unreleased),
	on("procedure", removedProcedure),
}

// foreign rewrites the forms of other engines, and those that Neo4j 4 and 5 removed.
var foreign = []rule{
	on("version", version),
	on("not-equal", notEqual),
	on("list-equality", listEquality),
	on("short-edge", shortEdge),
	on("insert", insert),
	on("self-reference", splitCreate),
	on("parentheses", parentheses),
	on("open-slice", openSlice),
	on("exists-property", existsProperty),
	on("pattern-size", patternSize),
	on("pattern-value", patternValue),
	on("list-condition", listCondition),
	on("removed-function", removedFunction),
	on("filter-extract", filterExtract),
	on("brace-parameter", braceParameter),
	on("number", numberSpelling),
	on("colon-or", colonOr),
	on("colon-and", colonAnd),
	on("is-labels", isLabels),
	on("call-alias", callAlias),
	on("periodic-commit", periodicCommit),
	on("legacy-index", legacyIndex),
	on("btree", btreeIndex),
	on("btree", btreeHint),
	on("legacy-constraint", legacyConstraint),
	on("legacy-show", legacyShow),
}

// removedIn25 rewrites the forms of Neo4j 5 for Cypher 25.
var removedIn25 = []rule{
	on("set-entity", setEntity),
	on("name-characters", nameCharacters),
	on("name-characters", whereVariable),
	on("graph-name", graphName),
	on("index-provider", indexProvider),
}

// newIn25 rewrites the forms of Cypher 25 for Neo4j 5. For Cypher 25 it changes
// nothing, but what it finds makes the statement name its language.
var newIn25 = []rule{
	on("filter", filter),
	on("let", let),
	on("for", forIn),
	on("next", next),
	on("braces", braces),
	on("call-imports", callImports),
	on("with-between", withBetween),
	on("return-star", returnStar),
	on("return-all", returnAll),
	on("group-by", groupBy),
	on("match-mode", matchMode),
	on("path-mode", pathMode),
	on("case-predicate", casePredicate),
	on("backticks", labelName),
	on("backticks", parameterName),
	on("labeled", labeled),
	on("interpolation", interpolation),
	on("property-exists", propertyExists),
	on("new-function", newFunction),
	on("type-name", typeName),
	on("new-show", newShow),
	on("composed-command", composedCommand),
	on("no-equivalent", noEquivalent),
}

// closing makes up for what the other rules did.
var closing = []rule{
	on("column-name", keepColumnName),
	on("language", nameLanguage),
	on("version", dropEmptyPrefix),
}
