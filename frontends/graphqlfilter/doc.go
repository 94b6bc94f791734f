// Package graphqlfilter translates GraphQL over a schema of plain types to Cypher. It
// has the names and the answers of neo4j-graphql-js, less that library's bugs.
//
// [LoadSchema] reads the types, and generates their root fields, filters and orderings.
// [New] makes a [Dialect] of them, whose [Options] can hold every query to a tenant or a
// page size. [Dialect.Translate] gives one statement for each root field. For a request
// that comes again and again, [Dialect.Prepare] checks the text once.
// [SchemaOptions] turns mutations on, and package server makes GraphQL responses.
//
// docs/graphqlfilter.md describes the language.
package graphqlfilter
