// Package target rewrites Cypher for one version of Neo4j, and reports what that
// version refuses.
//
// The parser reads many dialects at once. [Convert] turns such a tree into one that
// a [Server] runs with the same result, touching only what must change: printed
// with render.Exact, the rest keeps its layout and comments. Where no rewrite is
// sure to keep the result, it is an error at that place. [Check] lists both kinds.
//
// The errors that do not depend on the server, such as an unbound variable, are
// those of the scope package.
package target
