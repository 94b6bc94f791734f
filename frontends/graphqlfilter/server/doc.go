// Package server answers GraphQL requests of the filter dialect from Neo4j.
//
// [New] makes a [Server] of a dialect and a database. It is an [net/http.Handler] that follows the
// GraphQL over HTTP specification, and [Server.Execute] does the same without HTTP. Responses follow
// the GraphQL specification: values are completed by their types, errors have paths, and
// introspection works. An application adds a [Resolver] for each field of its own, and says who a
// request is from with a [Caller].
//
// docs/server.md is the guide.
package server
