// Package scope works out what each name in a query refers to, and builds on that.
//
// [Check] reports the mistakes that show without running a query: variables
// that are unbound, declared twice or of the wrong type, columns that clash,
// aggregates and clauses out of place. It knows no schema and no procedure, and
// where it cannot be sure it says nothing. What only one version of Neo4j refuses
// is for the target package.
//
// [Resolve] ties each variable to its [Symbol]. [CatalogOf] lists the labels, types,
// properties and parameters that a query uses, and says whether it may write.
// [LiftLiterals] moves a query's values into parameters.
package scope
