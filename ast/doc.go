// Package ast is the syntax tree of Cypher: openCypher 9, Neo4j 5, Cypher 25, and
// the GQL forms that other engines take.
//
// Nodes are plain structs behind closed interfaces, and each one's comment shows
// its syntax. A struct literal is a valid node, and renders in the usual style. A
// parsed node also carries its [Layout], so that it renders as it was written,
// wherever it is moved. Parentheses are layout: the shape of the tree is the
// grouping, and the renderer adds those that it needs.
//
// Treat a tree as immutable once it is shared. [Rewrite] returns a changed tree and
// leaves its input alone; [Walk] and [Preorder] read one; [Clone] and [Equal] copy
// and compare; [EncodeJSON] and [DecodeJSON] store one.
package ast
