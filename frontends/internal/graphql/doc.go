// Package graphql holds what the GraphQL dialects share, none of which needs a
// schema: parsing a request within limits, the checks that gqlparser leaves to its
// validator, fragments, @skip and @include, and values.
//
// [Parse] returns a [Document] that is safe to walk recursively, fragments and
// all. A [Collector] then gives the fields of each selection set for one set of
// variables.
package graphql
